// SPDX-License-Identifier: GPL-2.0-only
/* The driver's refresh and repair, on the simulator's pins, in every mode. */
#include <errno.h>

#include <linux/kernel.h>

#include "hd44780/refresh.h"
#include "kselftest_harness.h"
#include "sim/rig.h"
#include "text/text_rig.h"

/* Over the four modes, that is ten thousand. */
#define SOAK_FAULTS	2500
#define MAX_DOTS	(HD44780_DDRAM_CELLS * SIM_CELL_PITCH_X * SIM_CELL_PITCH_Y)

struct module {
	struct sim_rig *rig;
	struct hd44780_refresh refresh;
};

static void port_write(void *port, bool is_data, u8 lines)
{
	struct sim_rig *rig = port;

	sim_rig_write_cycle(rig, !is_data, rig->four_lines ? lines << 4 : lines);
}

static int port_read(void *port, u8 mask)
{
	struct sim_rig *rig = port;

	return sim_rig_read_cycle(rig, true) >> (rig->four_lines ? 4 : 0) & mask;
}

static void port_pause(void *port, unsigned int us)
{
	sim_rig_pace(port, us * 1000ULL);
}

static const struct hd44780_port_ops port_ops = {
	.write = port_write,
	.read = port_read,
	.pause = port_pause,
};

static const struct hd44780_geometry geometries[] = {
	{ 16, 2, 40 }, { 20, 4, 20 }, { 16, 1, 40 }, { 16, 1, 40, true }, { 40, 2, 40 },
};

struct mode {
	bool four_lines;
	bool read_back;
};

/* Each test runs in a process of its own. */
static struct text_rig *text;
static struct module tested;
static struct module twin;	/* gets the same frames, and no faults */

FIXTURE(module) {};

FIXTURE_VARIANT(module) {
	struct mode mode;
};

FIXTURE_VARIANT_ADD(module, four_lines) { { true, false } };
FIXTURE_VARIANT_ADD(module, eight_lines) { { false, false } };
FIXTURE_VARIANT_ADD(module, four_lines_reading) { { true, true } };
FIXTURE_VARIANT_ADD(module, eight_lines_reading) { { false, true } };

/* The chip is the slowest that the mode is meant for. */
static void plug_in(struct module *module, const struct mode *mode,
		    const struct hd44780_geometry *geometry)
{
	const struct sim_config config = {
		.chip = SIM_SPLC780D,
		.width = geometry->columns,
		.height = geometry->rows,
		.split_line = geometry->split,
		.instruction_ns = mode->read_back ? 500000 : 0,
		.seed = rand(),
	};

	free(module->rig);
	module->rig = sim_rig_new(&config);
	module->rig->four_lines = mode->four_lines;
	module->refresh.geometry = *geometry;
	module->refresh.link = (struct hd44780_link) {
		.ops = &port_ops,
		.port = module->rig,
		.four_lines = mode->four_lines,
		.read_back = mode->read_back,
		.instruction_us = HD44780_SLOWEST_INSTRUCTION_US,
		.clear_us = HD44780_SLOWEST_CLEAR_US,
	};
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
	ASSERT_EQ(0, set_up(&variant->mode, &geometries[0]));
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
	const struct auxlcd_text_frame *frame = text_rig_frame(text);

	hd44780_refresh_update(&twin.refresh, frame);
	return hd44780_refresh_update(&tested.refresh, frame);
}

static int repair_step(unsigned int step)
{
	return hd44780_refresh_repair(&tested.refresh, text_rig_frame(text), step);
}

static int repair(void)
{
	int ret = 0;

	for (unsigned int step = 0; step < HD44780_REPAIR_STEPS && !ret; step++)
		ret = repair_step(step);
	return ret;
}

static bool matches_twin(void)
{
	struct sim_state state = sim_rig_state(twin.rig);
	u8 dots[MAX_DOTS];

	memcpy(dots, sim_rig_glass(twin.rig), state.width * state.height);
	return !memcmp(dots, sim_rig_glass(tested.rig), state.width * state.height);
}

static bool shows_frame(void)
{
	const struct auxlcd_text_frame *frame = text_rig_frame(text);
	const struct auxlcd_grid *grid = &text->grid;
	const struct sim_panel *panel = &tested.rig->panel;
	u8 codes[HD44780_DDRAM_CELLS];
	size_t size;
	const u8 *cgram = sim_panel_cgram(panel, &size);

	for (int slot = 0; slot < HD44780_GLYPHS; slot++, cgram += AUXLCD_GLYPH_ROWS)
		if (frame->slot_used[slot] && memcmp(cgram, frame->glyphs[slot], AUXLCD_GLYPH_ROWS))
			return false;

	sim_panel_text(panel, codes);
	return !memcmp(codes, frame->codes, grid->columns * grid->rows);
}

static void scribble_text(void)
{
	static const char * const words[] = {
		"a", "word ", "21°C", "é", "Łódź", "€", "▁▃▅▇",
		"\1\2", "\xff", "        ",
	};
	struct auxlcd_grid *grid = &text->grid;
	u8 rows[AUXLCD_GLYPH_ROWS];

	if (rand() % 16 == 0)
		auxlcd_grid_clear(grid);
	if (rand() % 8 == 0) {
		for (int i = 0; i < AUXLCD_GLYPH_ROWS; i++)
			rows[i] = rand() % 32;
		auxlcd_grid_define(grid, rand() % 3, rows, AUXLCD_GLYPH_ROWS);
	}
	auxlcd_grid_move(grid, rand() % grid->columns, rand() % grid->rows);
	text_rig_put(text, words[rand() % ARRAY_SIZE(words)]);
}

static void scribble(void)
{
	struct auxlcd_text_modes *modes = &text->grid.modes;

	scribble_text();
	if (rand() % 4 == 0)
		auxlcd_grid_shift(&text->grid, rand() % 2);
	modes->cursor = rand() % 2;
	modes->blink = rand() % 4 == 0;
	modes->display = rand() % 16;
	modes->tall_font = rand() % 32 == 0;
	modes->two_lines = (text->grid.rows > 1) ^ (rand() % 32 == 0);
}

static void inject_random_fault(struct sim_rig *rig)
{
	static const struct {
		enum sim_fault fault;
		unsigned int range;
	} faults[] = {
		{ SIM_FAULT_STRAY_STROBE, 1 },
		{ SIM_FAULT_STRAY_COMMAND, 256 },
		{ SIM_FAULT_STRAY_COMMAND, 64 },
		{ SIM_FAULT_STRAY_DATA, 256 },
		{ SIM_FAULT_LOSE_STROBE, 2 },
		{ SIM_FAULT_HALF_BYTE, 16 },
		{ SIM_FAULT_SCRAMBLE_RAM, RAND_MAX },
		{ SIM_FAULT_SCRAMBLE_HIDDEN, RAND_MAX },
		{ SIM_FAULT_SCRAMBLE_CGRAM, RAND_MAX },
		{ SIM_FAULT_SCRAMBLE_REGISTERS, RAND_MAX },
		{ SIM_FAULT_POWER_CYCLE, RAND_MAX },
		{ SIM_FAULT_POWER_ON, RAND_MAX },
	};
	int i = rand() % ARRAY_SIZE(faults);

	sim_rig_inject(rig, faults[i].fault, rand() % faults[i].range);
}

TEST_F(module, random_frames_are_exact_in_every_geometry)
{
	for (int i = 0; i < ARRAY_SIZE(geometries); i++) {
		ASSERT_EQ(0, set_up(&variant->mode, &geometries[i]));
		for (int round = 0; round < 200; round++) {
			scribble_text();
			ASSERT_EQ(0, update());
			ASSERT_TRUE(shows_frame());
		}
		EXPECT_EQ(0, sim_rig_rules_broken(tested.rig));
		EXPECT_EQ(0, tested.rig->panel.counters.noise_shown);
	}
}

/* The twin is shifted by the chip itself. */
TEST_F(module, shifted_text_is_where_the_chip_would_put_it)
{
	static const u8 shift_left = 0x18;

	for (int i = 0; i < ARRAY_SIZE(geometries); i++) {
		if (geometries[i].split)
			continue;
		ASSERT_EQ(0, set_up(&variant->mode, &geometries[i]));
		text->grid.modes.cursor = true;
		for (int round = 0; round < 20; round++)
			scribble_text();
		ASSERT_EQ(0, update());

		for (int shift = 0; shift <= AUXLCD_SHIFT_PERIOD; shift++) {
			auxlcd_grid_shift(&text->grid, true);
			hd44780_refresh_update(&tested.refresh, text_rig_frame(text));
			hd44780_link_command(&twin.refresh.link, shift_left);
			ASSERT_TRUE(matches_twin());
		}
	}
}

TEST_F(module, repair_of_a_healthy_module_cannot_be_seen)
{
	for (int i = 0; i < 20 * ARRAY_SIZE(geometries); i++) {
		const struct sim_counters *counters;

		if (i % 20 == 0)
			ASSERT_EQ(0, set_up(&variant->mode, &geometries[i / 20]));
		counters = &tested.rig->panel.counters;
		scribble();
		ASSERT_EQ(0, update());
		sim_rig_reset_counters(tested.rig);

		for (unsigned int step = 0; step < HD44780_REPAIR_STEPS; step++) {
			ASSERT_EQ(0, repair_step(step));
			ASSERT_TRUE(matches_twin());
		}
		ASSERT_GT(counters->ram_writes, 0);
		ASSERT_EQ(0, counters->visible_changes + counters->view_changes);
		ASSERT_EQ(0, counters->blank_frames + counters->clears);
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
		ASSERT_EQ(0, repair());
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
	struct module module = {};
	struct hd44780_link *link = &module.refresh.link;
	u8 levels;

	for (int floating = 0; floating <= SIM_FLOAT_HOLD; floating++) {
		for (int i = four_lines ? 8 : 0; i < 16; i++) {
			int line = i / 2, high = i % 2;

			plug_in(&module, &mode, &geometries[floating]);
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

	plug_in(&module, &mode, &geometries[0]);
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
					    &geometries[round / 100 % ARRAY_SIZE(geometries)]));

		/* The fault may fall into a round of repair, too. */
		for (int step = 0, steps = rand() % HD44780_REPAIR_STEPS; step < steps; step++)
			repair_step(step);
		inject_random_fault(tested.rig);
		do {
			scribble();
			update();
		} while (tested.rig->panel.lose_strobe || rand() % 2);
		harmful += !matches_twin();

		sim_rig_wait(tested.rig, 100000000);
		for (unsigned int step = 0; step < HD44780_REPAIR_STEPS; step++) {
			ASSERT_EQ(0, repair_step(step));
			if (rand() % 4 == 0) {
				scribble();
				ASSERT_EQ(0, update());
			}
		}
		ASSERT_TRUE(matches_twin())
			TH_LOG("round %d", round);
	}
	EXPECT_GT(harmful, SOAK_FAULTS / 4);
}

TEST_HARNESS_MAIN
