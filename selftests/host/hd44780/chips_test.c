// SPDX-License-Identifier: GPL-2.0-only
/* Every chip and wiring, under every reading of the datasheets; slow chips; OLEDs; backpacks. */
#include <linux/kernel.h>

#include "kselftest_harness.h"
#include "module_rig.h"

#define MIXES		300
#define ROUNDS_PER_MIX	12
#define WARM_RESTARTS	100

static const struct hd44780_geometry *const small = &module_geometries[0];
static const struct hd44780_geometry *const large = &module_geometries[MODULE_GEOMETRIES - 1];

static const struct module_wiring wirings[] = {
	{ .bus_hz = 0 },
	{ .bus_hz = 100000 },
	{ .eight_lines = true },
	{ .read_back = true },
	{ .eight_lines = true, .read_back = true },
	{ .bus_hz = 400000 },
	{ .bus_hz = 1000000 },
	{ .bus_hz = 10000 },
	{ .bus_hz = 1000000, .hides_clock = true },
	{ .bus_hz = 1000000, .max_latches = 1 },
	{ .bus_hz = 400000, .max_latches = 7 },
	{ .bus_hz = 400000, .read_back = true },
};

static const struct module_wiring *const backpack = &wirings[1];

/* Each test runs in a process of its own. */
static struct text_rig *text;
static struct module_rig module;
static const struct sim_counters *counters;

FIXTURE(chip) {};

FIXTURE_SETUP(chip)
{
	srand(1);
}

FIXTURE_TEARDOWN(chip)
{
	text_rig_free(text);
	free(module.rig);
}

static int update(void)
{
	return hd44780_refresh_update(&module.refresh, text_rig_page(text));
}

static int start(struct sim_config config, const struct hd44780_geometry *geometry,
		 struct module_wiring wiring)
{
	if (text)
		text_rig_free(text);
	text = text_rig_new(geometry->columns, geometry->rows, AUXLCD_ROM_A00);
	wiring.read_back &= !(wiring.bus_hz && geometry->two_controllers);
	module_plug_in(&module, config, geometry, &wiring);
	counters = &module.rig->panel.counters;
	return hd44780_refresh_start(&module.refresh) ?: update();
}

static int repair_step(unsigned int step)
{
	return hd44780_refresh_repair(&module.refresh, text_rig_page(text), step);
}

static bool is_exact(void)
{
	return module_shows(&module, text_rig_page(text));
}

static void scribble(void)
{
	module_scribble_text(text);
	text->grid.modes.cursor = rand() % 2;
}

/* Updates fall between the steps of a round of repair, and the glass is right after each. */
static bool stays_exact(void)
{
	for (unsigned int step = 0; step < HD44780_REPAIR_STEPS; step++) {
		if (repair_step(step) || !is_exact())
			return false;
		scribble();
		if (rand() % 2 && (update() || !is_exact()))
			return false;
	}
	return !sim_rig_rules_broken(module.rig);
}

TEST_F_TIMEOUT(chip, every_mix_of_settings_is_exact_and_heals, 300)
{
	for (int seed = 0; seed < MIXES; seed++) {
		struct sim_config config = { .chip = SIM_HD44780U + seed % (SIM_CHIPS - 1) };
		const struct hd44780_geometry *geometry;

		srand(seed);
		sim_draw_readings(&config, seed);
		geometry = &module_geometries[rand() % MODULE_GEOMETRIES];
		ASSERT_EQ(0, start(config, geometry, wirings[seed % ARRAY_SIZE(wirings)]))
			TH_LOG("seed %d", seed);
		ASSERT_TRUE(stays_exact())
			TH_LOG("seed %d", seed);

		for (int round = 0; round < ROUNDS_PER_MIX; round++) {
			module_inject_any_fault(module.rig);
			do {
				scribble();
				update();
			} while (module.rig->panel.lose_strobe);

			sim_rig_wait(module.rig, 1000000000);
			ASSERT_TRUE(!module_repair(&module, text) && is_exact())
				TH_LOG("seed %d, round %d", seed, round);
		}
	}
}

TEST_F(chip, rare_instructions_may_take_three_times_their_time)
{
	const u32 slow_ns = 3000 * HD44780_SLOWEST_CLEAR_US;
	const struct sim_config configs[] = {
		{ .chip = SIM_SPLC780D, .home_ns = slow_ns },
		{ .chip = SIM_SPLC780D, .home_ns = slow_ns, .clear_ns = slow_ns },
		{ .chip = SIM_WS0010, .home_ns = 3 * 6200000, .clear_ns = 3 * 6200000 },
		{ .chip = SIM_SPLC780D, .mode_ns = 3000 * HD44780_SLOWEST_INSTRUCTION_US },
	};

	for (int i = 0; i < ARRAY_SIZE(configs) * ARRAY_SIZE(wirings); i++) {
		ASSERT_EQ(0, start(configs[i / ARRAY_SIZE(wirings)], i % 5 ? small : large,
				   wirings[i % ARRAY_SIZE(wirings)]));
		for (int round = 0; round < 3; round++) {
			ASSERT_TRUE(stays_exact())
				TH_LOG("case %d", i);
		}
	}
}

TEST_F(chip, still_text_survives_a_home_of_any_length)
{
	const struct sim_config config = { .chip = SIM_SPLC780D, .home_ns = 500000000 };

	ASSERT_EQ(0, start(config, small, wirings[0]));
	text_rig_put(text, "café");
	for (int round = 0; round < 3; round++) {
		ASSERT_EQ(0, module_repair(&module, text));
		EXPECT_TRUE(is_exact());
		sim_rig_wait(module.rig, 1000000000);
	}
	EXPECT_EQ(0, sim_rig_rules_broken(module.rig));
}

TEST_F(chip, a_cursor_is_seen_nowhere_but_in_its_place)
{
	for (int i = 0; i < 4 * ARRAY_SIZE(wirings); i++) {
		const struct sim_config config = { .chip = SIM_SPLC780D, .cgram_cursor = i % 2 };
		struct auxlcd_grid *grid;

		ASSERT_EQ(0, start(config, i & 2 ? large : small, wirings[i / 4]));
		grid = &text->grid;
		grid->modes.cursor = true;
		auxlcd_grid_move(grid, 5, grid->rows - 1);
		ASSERT_EQ(0, update());
		sim_rig_reset_counters(module.rig);

		auxlcd_grid_move(grid, 0, 0);
		text_rig_put(text, "Łódź, 21°C");
		auxlcd_grid_move(grid, 5, grid->rows - 1);
		ASSERT_EQ(0, update() ?: module_repair(&module, text));
		EXPECT_TRUE(is_exact());
		EXPECT_EQ(0, counters->cursor_moves);

		/* Typing needs no hiding. */
		sim_rig_reset_counters(module.rig);
		text_rig_put(text, "x");
		ASSERT_EQ(0, update());
		EXPECT_TRUE(counters->writes == 1 && counters->cursor_moves == 1);
	}
}

TEST_F(chip, an_oled_starts_right_from_either_phase_every_time)
{
	for (int i = 0; i < 4 * 5; i++) {
		const struct sim_config config = {
			.chip = SIM_WS0010,
			.oled_leaves_four_bits = i & 1,
			.oled_rows_need_power_off = i >> 1 & 1,
		};

		ASSERT_EQ(0, start(config, small, wirings[i / 4]));
		for (int restart = 0; restart < WARM_RESTARTS; restart++) {
			sim_rig_wait(module.rig, 1000000);
			if (restart % 2)
				sim_rig_inject(module.rig, SIM_FAULT_HALF_BYTE, rand() % 16);
			scribble();
			ASSERT_EQ(0, hd44780_refresh_start(&module.refresh) ?: update());
			ASSERT_TRUE(is_exact() && !sim_rig_state(module.rig).rows_swapped)
				TH_LOG("case %d, restart %d", i, restart);
		}
		EXPECT_EQ(0, sim_rig_rules_broken(module.rig));

		sim_rig_reset_counters(module.rig);
		for (int round = 0; round < 5; round++) {
			ASSERT_TRUE(!module_repair(&module, text) && is_exact())
				TH_LOG("case %d, round %d", i, round);
		}
		EXPECT_EQ(0, counters->visible_changes + counters->view_changes)
			TH_LOG("case %d", i);
		EXPECT_EQ(0, counters->blank_frames + counters->cursor_moves);
	}
}

TEST_F(chip, an_oled_keeps_its_rows_through_one_line_mode)
{
	ASSERT_EQ(0, start((struct sim_config){ .chip = SIM_WS0010 }, small, wirings[0]));
	text_rig_put(text, "upper");
	text->grid.modes.two_lines = false;
	ASSERT_EQ(0, update());
	text->grid.modes.two_lines = true;
	ASSERT_EQ(0, update());
	EXPECT_TRUE(is_exact());
}

TEST_F(chip, an_oled_needs_its_own_start)
{
	ASSERT_EQ(0, start((struct sim_config){ .chip = SIM_WS0010 }, small, wirings[0]));
	sim_rig_wait(module.rig, 1000000);
	sim_rig_inject(module.rig, SIM_FAULT_HALF_BYTE, 4);
	module.refresh.link.is_oled = false;
	text_rig_put(text, "text");
	ASSERT_EQ(0, hd44780_refresh_start(&module.refresh) ?: update());
	EXPECT_FALSE(is_exact());
}

TEST_F(chip, no_message_holds_a_known_bus_for_over_5_ms)
{
	for (int i = 0; i < ARRAY_SIZE(wirings); i++) {
		ASSERT_EQ(0, start((struct sim_config){ .chip = SIM_SPLC780D }, large, wirings[i]));
		ASSERT_EQ(0, module_repair(&module, text));
		EXPECT_LE(module.longest_message_ns, 5000000);
		EXPECT_EQ(!!wirings[i].bus_hz, !!module.longest_message_ns);
	}
}

TEST_F(chip, a_message_that_is_cut_anywhere_is_mended_at_once)
{
	const struct sim_config config = { .chip = SIM_SPLC780D };

	for (int i = 0; i < 2; i++) {
		ASSERT_EQ(0, start(config, i ? large : small, *backpack));
		for (unsigned int latch = 1; latch < 1000; latch += 1 + latch / 100) {
			scribble();
			module.cut_after = latch;
			while (module.cut_after) {
				ASSERT_TRUE(!update() && is_exact())
					TH_LOG("latch %u of an update", latch);
				ASSERT_TRUE(!module_repair(&module, text) && is_exact())
					TH_LOG("latch %u of a repair", latch);
			}
		}
		/* A byte that was cut in two may end as the other kind, but none is dropped. */
		EXPECT_EQ(counters->broken[SIM_RULE_PROTOCOL], counters->rules_broken);
	}
}

TEST_HARNESS_MAIN
