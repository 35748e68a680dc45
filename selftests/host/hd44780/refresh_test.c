// SPDX-License-Identifier: GPL-2.0-only
/* The driver's refresh and repair, on the simulator's pins, in every mode. */
#include <errno.h>

#include <linux/kernel.h>

#include "kselftest_harness.h"
#include "module_rig.h"

/* Over the four modes, that is ten thousand. */
#define SOAK_FAULTS	2500

struct mode {
	bool four_lines;
	bool read_back;
};

/* Each test runs in a process of its own. */
static struct text_rig *text;
static struct module_rig tested;
static struct module_rig twin;	/* gets the same pages, and no faults */

FIXTURE(module) {};

FIXTURE_VARIANT(module) {
	struct mode mode;
};

FIXTURE_VARIANT_ADD(module, four_lines) { { true, false } };
FIXTURE_VARIANT_ADD(module, eight_lines) { { false, false } };
FIXTURE_VARIANT_ADD(module, four_lines_reading) { { true, true } };
FIXTURE_VARIANT_ADD(module, eight_lines_reading) { { false, true } };

/* The chip is the slowest that the mode is meant for. */
static void plug_in(struct module_rig *module, const struct mode *mode,
		    const struct hd44780_geometry *geometry)
{
	const struct sim_config config = {
		.chip = SIM_SPLC780D,
		.instruction_ns = mode->read_back ? 500000 : 0,
		.seed = rand(),
	};
	const struct module_wiring wiring = {
		.eight_lines = !mode->four_lines, .read_back = mode->read_back,
	};

	module_plug_in(module, config, geometry, &wiring);
}

static int set_up(const struct mode *mode, const struct hd44780_geometry *geometry)
{
	if (text)
		text_rig_free(text);
	text = text_rig_new(geometry->columns, geometry->rows, AUXLCD_ROM_A00);
	plug_in(&tested, mode, geometry);
	plug_in(&twin, mode, geometry);
	return hd44780_refresh_start(&tested.refresh) ?:
	       hd44780_refresh_start(&twin.refresh);
}

FIXTURE_SETUP(module)
{
	srand(1);
	ASSERT_EQ(0, set_up(&variant->mode, &module_geometries[0]));
}

FIXTURE_TEARDOWN(module)
{
	EXPECT_EQ(0, sim_rig_rules_broken(twin.rig));
	text_rig_free(text);
	free(tested.rig);
	free(twin.rig);
}

static int update(void)
{
	const struct auxlcd_text_page *page = text_rig_page(text);

	hd44780_refresh_update(&twin.refresh, page);
	return hd44780_refresh_update(&tested.refresh, page);
}

static int repair_step(unsigned int step)
{
	return hd44780_refresh_repair(&tested.refresh, text_rig_page(text), step);
}

static bool matches_twin(void)
{
	return module_looks_like(&tested, &twin);
}

TEST_F(module, random_pages_are_exact_in_every_geometry)
{
	for (int i = 0; i < MODULE_GEOMETRIES; i++) {
		ASSERT_EQ(0, set_up(&variant->mode, &module_geometries[i]));
		for (int round = 0; round < 200; round++) {
			module_scribble_text(text);
			ASSERT_EQ(0, update());
			ASSERT_TRUE(module_shows(&tested, text_rig_page(text)));
		}
		EXPECT_EQ(0, sim_rig_rules_broken(tested.rig));
		EXPECT_EQ(0, tested.rig->panel.counters.noise_shown);
	}
}

/* The twin is shifted by the chip itself. */
TEST_F(module, shifted_text_is_where_the_chip_would_put_it)
{
	static const u8 shift_left = 0x18;
	struct hd44780_link *link = &twin.refresh.link;

	for (int i = 0; i < MODULE_GEOMETRIES; i++) {
		const struct hd44780_geometry *geometry = &module_geometries[i];

		if (geometry->split)
			continue;
		ASSERT_EQ(0, set_up(&variant->mode, geometry));
		text->grid.modes.cursor = true;
		for (int round = 0; round < 20; round++)
			module_scribble_text(text);
		ASSERT_EQ(0, update());

		for (int shift = 0; shift <= AUXLCD_SHIFT_PERIOD; shift++) {
			auxlcd_grid_shift(&text->grid, true);
			hd44780_refresh_update(&tested.refresh, text_rig_page(text));
			for (int chip = 0; chip < hd44780_controllers(geometry); chip++) {
				link->ops->choose(link->pins, chip);
				hd44780_link_command(link, shift_left);
			}
			ASSERT_TRUE(matches_twin());
		}
	}
}

TEST_F(module, repair_of_a_healthy_module_cannot_be_seen)
{
	for (int i = 0; i < 20 * MODULE_GEOMETRIES; i++) {
		const struct sim_counters *counters;

		if (i % 20 == 0)
			ASSERT_EQ(0, set_up(&variant->mode, &module_geometries[i / 20]));
		counters = &tested.rig->panel.counters;
		module_scribble(text);
		ASSERT_EQ(0, update());
		sim_rig_reset_counters(tested.rig);

		for (unsigned int step = 0; step < HD44780_REPAIR_STEPS; step++) {
			ASSERT_EQ(0, repair_step(step));
			ASSERT_TRUE(matches_twin());
		}
		ASSERT_GT(counters->ram_writes, 0);
		ASSERT_EQ(0, counters->visible_changes + counters->view_changes);
		ASSERT_EQ(0, counters->blank_frames + counters->clears + counters->cursor_moves);
		ASSERT_EQ(0, sim_rig_rules_broken(tested.rig));
	}
}

/* States 0 to 15 are the pending half-bytes. */
static void put_in_state(struct sim_rig *rig, unsigned int state)
{
	sim_rig_wait(rig, 1000000);
	if (state < 16)
		sim_rig_inject(rig, SIM_FAULT_HALF_BYTE, state);
	else
		sim_rig_inject(rig, SIM_FAULT_BUS_WIDTH, state == 16 ? 4 : 8);
	sim_rig_reset_counters(rig);
}

TEST_F(module, repair_and_start_work_from_every_bus_state)
{
	struct sim_rig *rig = tested.rig;

	text_rig_put(text, "OK é");
	ASSERT_EQ(0, update());

	for (unsigned int state = 0; state < 18; state++) {
		put_in_state(rig, state);
		ASSERT_EQ(0, module_repair(&tested, text));
		EXPECT_TRUE(matches_twin());
		EXPECT_EQ(0, rig->panel.counters.clears);
		EXPECT_EQ(0, sim_rig_rules_broken(rig));

		put_in_state(rig, state);
		ASSERT_EQ(0, hd44780_refresh_start(&tested.refresh));
		ASSERT_EQ(0, update());
		EXPECT_TRUE(matches_twin());
		EXPECT_EQ(0, sim_rig_rules_broken(rig));
	}
}

static void find_stuck_lines(struct __test_metadata *_metadata, bool four_lines)
{
	const struct mode mode = { four_lines, true };
	struct module_rig module = {};
	struct hd44780_link *link = &module.refresh.link;
	u8 levels;

	for (int floating = 0; floating <= SIM_FLOAT_HOLD; floating++) {
		for (int i = four_lines ? 8 : 0; i < 16; i++) {
			int line = i / 2, high = i % 2;

			plug_in(&module, &mode, &module_geometries[floating]);
			sim_panel_set(&module.rig->panel, "floating", floating);
			sim_rig_inject(module.rig,
				       high ? SIM_FAULT_STUCK_HIGH : SIM_FAULT_STUCK_LOW, line);
			EXPECT_LT(hd44780_refresh_start(&module.refresh), 0);
			EXPECT_EQ(BIT(line), hd44780_link_find_stuck(link, &levels));
			EXPECT_EQ(high, levels >> line & 1);
		}

		sim_rig_inject(module.rig, SIM_FAULT_REWIRE, 0);
		sim_rig_inject(module.rig, SIM_FAULT_ABSENT, 0);
		EXPECT_LT(hd44780_refresh_start(&module.refresh), 0);
		EXPECT_EQ(four_lines ? 0xf0 : 0xff, hd44780_link_find_stuck(link, &levels));
	}

	plug_in(&module, &mode, &module_geometries[0]);
	EXPECT_EQ(0, hd44780_refresh_start(&module.refresh));
	EXPECT_EQ(0, hd44780_link_find_stuck(link, &levels));
	free(module.rig);
}

TEST(reading_names_each_stuck_line_and_an_absent_module)
{
	find_stuck_lines(_metadata, true);
	find_stuck_lines(_metadata, false);
}

TEST_F_TIMEOUT(module, every_fault_of_a_soak_ends_in_the_exact_picture, 300)
{
	unsigned int harmful = 0;

	for (int round = 0; round < SOAK_FAULTS; round++) {
		if (round % 100 == 0)
			ASSERT_EQ(0, set_up(&variant->mode,
					    &module_geometries[round / 100 % MODULE_GEOMETRIES]));

		/* The fault may fall into a round of repair, too. */
		for (int step = 0, steps = rand() % HD44780_REPAIR_STEPS; step < steps; step++)
			repair_step(step);
		module_inject_any_fault(tested.rig);
		do {
			module_scribble(text);
			update();
		} while (tested.rig->panel.lose_strobe || rand() % 2);
		harmful += !matches_twin();

		sim_rig_wait(tested.rig, 100000000);
		for (unsigned int step = 0; step < HD44780_REPAIR_STEPS; step++) {
			ASSERT_EQ(0, repair_step(step));
			if (rand() % 4 == 0) {
				module_scribble(text);
				ASSERT_EQ(0, update());
			}
		}
		ASSERT_TRUE(matches_twin())
			TH_LOG("round %d", round);
	}
	EXPECT_GT(harmful, SOAK_FAULTS / 4);
}

TEST_HARNESS_MAIN
