// SPDX-License-Identifier: GPL-2.0-only
/* Every size, chip and wiring; and the nodes that must be refused. */
#include <errno.h>

#include "kselftest_harness.h"
#include "module.h"

FIXTURE(module) {};

FIXTURE_SETUP(module)
{
}

FIXTURE_TEARDOWN(module)
{
	EXPECT_EQ(0, module_finish());
}

static bool ram_holds(unsigned int address, const char *text)
{
	u8 ram[128];

	sim_read_ram(panel, ram, sizeof(ram));
	return !memcmp(&ram[address], text, strlen(text));
}

TEST_F(module, every_module_shows_every_cell_at_its_slowest)
{
	static const char * const nodes[] = {
		"tc4", "tc8", "pc4", "pc8", "ks", "m8x1", "m16x1", "split", "m40x2", "m16x4",
		"m20x4", "posted", "tc4-rw", "tc4-reading", "tc8-reading", "backpack-reading",
		"m40x4", "m40x4-reading", "v33", "v33-reading", "st", "st-reading", "oled",
		"tc4-short",
	};

	for (int i = 0; i < ARRAY_SIZE(nodes); i++) {
		TH_LOG("%s", nodes[i]);
		ASSERT_EQ(0, module_start(nodes[i]));
		EXPECT_TRUE(module_draws(2));
		EXPECT_EQ(sim_state(panel).columns, guest_read_number(LCD_CLASS_DEVICE "/columns"));
		EXPECT_EQ(sim_state(panel).rows, guest_read_number(LCD_CLASS_DEVICE "/rows"));
		EXPECT_EQ(!!strstr(nodes[i], "reading"), sim_counters(panel).reads > 0);
		EXPECT_EQ(0, module_finish());
		EXPECT_FALSE(guest_exists(LCD_CLASS_DEVICE));
	}
}

TEST_F(module, rows_start_at_their_addresses)
{
	static const struct {
		const char *node;
		u8 rows[4];
	} modules[] = {
		{ "m16x4", { 0x00, 0x40, 0x10, 0x50 } },
		{ "m20x4", { 0x00, 0x40, 0x14, 0x54 } },
		{ "m16x4-buffer", { 0x00, 0x40, 0x14, 0x54 } },
	};

	for (int i = 0; i < ARRAY_SIZE(modules); i++) {
		const u8 *rows = modules[i].rows;

		ASSERT_EQ(0, module_start(modules[i].node));
		module_send("A\nB\nC\nD");
		EXPECT_TRUE(ram_holds(rows[0], "A") && ram_holds(rows[1], "B"));
		EXPECT_TRUE(ram_holds(rows[2], "C") && ram_holds(rows[3], "D"));
		EXPECT_EQ(0, module_finish());
	}

	ASSERT_EQ(0, module_start("pc4"));
	module_send(LCD_ESC "x23y1;Z");
	EXPECT_TRUE(ram_holds(0x57, "Z"));
}

TEST_F(module, a_split_row_is_two_lines_that_shift_as_one)
{
	ASSERT_EQ(0, module_start("split"));
	module_send("0123456789ABCDEF");
	EXPECT_TRUE(ram_holds(0x00, "01234567 ") && ram_holds(0x40, "89ABCDEF "));
	EXPECT_TRUE(sim_state(panel).two_lines);

	module_send(LCD_ESC "L" LCD_ESC "x9;" LCD_ESC "C");
	EXPECT_TRUE(sim_wait_text(panel, "123456789ABCDEF", 0));
	EXPECT_EQ(8, sim_state(panel).cursor_x);
}

TEST_F(module, the_european_rom_needs_no_slots)
{
	ASSERT_EQ(0, module_start("a02"));
	module_send("21°C Äé");
	EXPECT_TRUE(sim_wait_text(panel, "21\260C \xc4\xe9", 0));
}

TEST_F(module, the_russian_rom_needs_no_slots)
{
	for (int i = 0; i < 2; i++) {
		ASSERT_EQ(0, module_start(i ? "oled-russian" : "russian"));
		module_send("Жук");
		EXPECT_TRUE(sim_wait_text(panel, "\xa3y\xba", 0));
		EXPECT_EQ(i ? 2 : 0, sim_state(panel).font_table);
		EXPECT_EQ(0, module_finish());
	}
}

TEST_F(module, both_halves_of_a_40x4_have_the_glyphs_and_are_repaired)
{
	for (int i = 0; i < 2; i++) {
		struct sim_state state;

		ASSERT_EQ(0, module_start(i ? "huge" : "m40x4"));
		module_send(LCD_ESC "G1" ARCH_DIGITS LCD_ESC "C\1a\nb\nc\n\1d");
		for (int controller = 1; controller <= 2; controller++) {
			sim_set(panel, "controller", controller);
			sim_inject(panel, SIM_FAULT_POWER_CYCLE, controller);
			sim_set(panel, "controller", 0);
			ASSERT_FALSE(sim_shows_text(panel, "\1a\nb\nc\n\1d"));
			module_repair();
			EXPECT_TRUE(sim_wait_text(panel, "\1a\nb\nc\n\1d", 0));
		}
		EXPECT_TRUE(module_shows_dots(0, 0, ARCH_DOTS));
		EXPECT_TRUE(module_shows_dots(0, 3, ARCH_DOTS));

		state = sim_state(panel);
		EXPECT_TRUE(state.cursors == 1 && state.cursor_x == 2 && state.cursor_y == 3);
		module_send(LCD_ESC "x39y1;");
		state = sim_state(panel);
		EXPECT_TRUE(state.cursors == 1 && state.cursor_x == 39 && state.cursor_y == 1);
		EXPECT_EQ(0, module_finish());
	}
}

/* The host's tests do this a hundred times over. */
TEST_F(module, an_oled_restarts_from_either_phase)
{
	for (int i = 0; i < 2; i++) {
		module_choose(i ? "oledpack" : "oled");
		for (int restart = 0; restart < 4; restart++) {
			ASSERT_EQ(0, module_bind());
			EXPECT_TRUE(module_draws(1));
			EXPECT_EQ(0, module_finish());
			if (restart % 2)
				sim_inject(panel, SIM_FAULT_HALF_BYTE, restart);
		}
	}
}

TEST_F(module, repair_does_no_harm_to_a_chip_with_a_slow_home)
{
	ASSERT_EQ(0, module_start("tc4"));
	sim_set(panel, "home_ns", 3 * 4100000);
	guest_set_repair_ms(HD44780_DRIVER, 1);
	EXPECT_TRUE(module_draws(12));
}

TEST_F(module, a_shift_is_undone_under_text_that_never_rests)
{
	int fd;

	ASSERT_EQ(0, module_start("tc4"));
	sim_inject(panel, SIM_FAULT_STRAY_COMMAND, 0x1c);
	guest_set_repair_ms(HD44780_DRIVER, 100);
	fd = lcd_open();
	for (int page = 0; page < 40; page++) {
		dprintf(fd, page % 2 ? "\f%d" : "\fframe %d", page);
		guest_sleep_ms(4);
	}
	EXPECT_EQ(0, sim_state(panel).shift);
	close(fd);
}

TEST_F(module, probe_shows_no_noise)
{
	module_choose("m20x4");
	ASSERT_EQ(0, module_bind());
	EXPECT_TRUE(sim_state(panel).display_on);
	EXPECT_EQ(0, sim_counters(panel).noise_shown);
}

TEST_F(module, probe_works_from_every_bus_state)
{
	for (int i = 0; i < 2 * 18; i++) {
		int state = i / 2;

		module_choose(i % 2 ? "tc8" : "tc4");
		if (state < 16)
			sim_inject(panel, SIM_FAULT_HALF_BYTE, state);
		else
			sim_inject(panel, SIM_FAULT_BUS_WIDTH, state == 16 ? 4 : 8);
		ASSERT_EQ(0, module_bind());
		module_send("\fOK");
		EXPECT_TRUE(sim_wait_text(panel, "OK", 0));
		EXPECT_EQ(0, module_finish());
	}
}

TEST_F(module, a_chip_at_190_khz_is_never_busy)
{
	int fd;

	ASSERT_EQ(0, module_start("ks"));
	sim_set(panel, "clock_hz", 190000);
	fd = lcd_open();
	for (int page = 0; page < 1000; page++) {
		dprintf(fd, "\f%d\n%d", page, page % 7);
		guest_sleep_ms(1);
	}
	close(fd);
	EXPECT_TRUE(sim_wait_text(panel, "999\n5", LCD_LATENCY_MS));
	EXPECT_GT(sim_counters(panel).writes, 3000);
}

TEST_F(module, a_slow_clone_needs_reading_or_a_property)
{
	static const char * const nodes[] = { "tc4-slow", "tc4-reading", "tc8-reading", "tc4" };

	for (int i = 0; i < ARRAY_SIZE(nodes); i++) {
		module_choose(nodes[i]);
		sim_set(panel, "instruction_ns", 500000);
		ASSERT_EQ(0, module_bind());
		if (!strcmp(nodes[i], "tc4"))
			break;
		guest_set_repair_ms(HD44780_DRIVER, 100);
		EXPECT_TRUE(module_draws(8));
		EXPECT_EQ(0, module_finish());
	}

	EXPECT_GT(sim_counters(panel).broken[SIM_RULE_BUSY], 0);
	module_unbind();
	sim_reset_counters(panel);
}

TEST_F(module, a_long_cable_works_with_a_longer_pulse)
{
	module_choose("tc4-cable");
	sim_set(panel, "latch_delay_ns", 1500);
	ASSERT_EQ(0, module_bind());
	EXPECT_TRUE(module_draws(1));
}

/* Linux 6.1's gpio-pcf857x takes a transfer for each data line that changes. */
static unsigned int extra_transfers(char before, const char *text)
{
	unsigned int changes = 0;

	if (guest_sh("uname -r | grep -q '^6[.]1[.]'"))
		return 0;

	for (; *text; before = *text++)
		changes += __builtin_popcount((before & 0xf) ^ *text >> 4) +
			   __builtin_popcount(*text >> 4 ^ (*text & 0xf));
	return changes;
}

TEST_F(module, gpiolib_takes_four_transfers_a_character)
{
	struct sim_counters counters;

	ASSERT_EQ(0, module_start("backpack"));
	module_send(LCD_ESC "+x");
	counters = module_send("0123456789");
	EXPECT_TRUE(sim_wait_text(panel, "x0123456789", 0));
	EXPECT_TRUE(sim_state(panel).backlight);
	EXPECT_EQ(4 * 10 + extra_transfers('x', "0123456789"), counters.i2c_transfers);

	guest_set_repair_ms(HD44780_DRIVER, 100);
	EXPECT_TRUE(module_draws(4));
	EXPECT_EQ(0, sim_counters(panel).reads);
	EXPECT_EQ(0, sim_counters(panel).backlight_changes);
}

TEST_F(module, text_and_repair_leave_the_backlight_alone)
{
	for (int i = 0; i < 4; i++) {
		bool lit = i % 2;

		ASSERT_EQ(0, module_start(i / 2 ? "low" : "tc4"));
		module_send(lit ? LCD_ESC "+" : LCD_ESC "-");
		module_send("\ftext");
		guest_set_repair_ms(HD44780_DRIVER, 100);
		guest_sleep_ms(150);
		EXPECT_GT(sim_counters(panel).ram_writes, 32);
		EXPECT_EQ(0, sim_counters(panel).backlight_changes);
		EXPECT_EQ(lit, sim_state(panel).backlight);
		EXPECT_EQ(0, module_finish());
	}
}

TEST_F_TIMEOUT(module, the_light_starts_on_unless_the_node_says_off, 120)
{
	static const char * const nodes[] = {
		"tc4", "tc4-dark", "direct", "direct-dark", "dimmed", "dimmed-dark",
	};

	for (int i = 0; i < ARRAY_SIZE(nodes); i++) {
		bool dark = i % 2;

		module_choose(nodes[i]);
		ASSERT_EQ(0, module_bind());
		guest_sleep_ms(6000);
		EXPECT_EQ(!dark, sim_state(panel).backlight)
			TH_LOG("%s", nodes[i]);
		if (dark)
			EXPECT_EQ(0, sim_counters(panel).backlight_changes);
		EXPECT_EQ(0, module_finish());
	}
}

TEST_F(module, a_backlight_device_dims_and_follows_the_switch)
{
	ASSERT_EQ(0, module_start("dimmed"));
	module_send(LCD_ESC "+");
	EXPECT_EQ(1000, sim_state(panel).backlight_permille);

	ASSERT_EQ(0, guest_write("30", LCD_CLASS_DEVICE "/device/backlight/brightness"));
	module_repair();
	EXPECT_EQ(300, sim_state(panel).backlight_permille);
	module_send(LCD_ESC "-");
	EXPECT_EQ(0, sim_state(panel).backlight_permille);
	module_send(LCD_ESC "+");
	EXPECT_EQ(300, sim_state(panel).backlight_permille);

	EXPECT_EQ(0, module_unbind());
	EXPECT_EQ(0, sim_state(panel).backlight_permille);
	EXPECT_FALSE(guest_exists("/sys/bus/platform/devices/dimmed/backlight"));
}

TEST_F(module, impossible_nodes_are_refused_by_name)
{
	static const char * const refusals[][2] = {
		{ "tc4-no-size", "display-width-chars is missing; it must be 1 to 40" },
		{ "tc4-no-rows", "display-height-chars is 0; it must be 1 to 4" },
		{ "tc4-five-rows", "display-height-chars is 5; it must be 1 to 4" },
		{ "tc4-wide", "display-width-chars is 41; it must be 1 to 40" },
		{ "tc4-40x4", "display-width-chars is 40; with 4 rows it must be 1 to 20" },
		{ "m40x4-two-rows", "with two lines in enable-gpios it must be 4" },
		{ "oled-a02", "on a WS0010 it must be \"a00\" or \"en-ru\"" },
		{ "mcp-reading", "read-back does not work through an MCP23008" },
		{ "direct-ninth-pin", "data-gpios: cannot have entry 3" },
		{ "direct-same-pin", "rs-gpios: cannot have entry 0" },
		{ "direct-other-chip", "rw-gpios: cannot have entry 0" },
		{ "tc4-flag-width", "display-width-chars is not one number" },
		{ "tc4-split", "split-line needs one row of even width, not 16x2" },
		{ "tc4-narrow-buffer", "internal-buffer-width is 8; it must be 16 to 40" },
		{ "tc4-wide-buffer", "internal-buffer-width is 40; it must be 20 to 20" },
		{ "tc4-rom",
		  "character-rom is \"a01\"; it must be \"a00\", \"a02\", \"en-ru\", \"st7066-0b\" or"
		},
		{ "tc4-instruction", "instruction-time-us is 2001; it must be 20 to 2000" },
		{ "tc4-clear", "clear-time-us is 499; it must be 500 to 100000" },
		{ "tc4-pulse", "enable-pulse-ns is 299; it must be 300 to 100000" },
		{ "tc4-no-rw", "read-back needs rw-gpios" },
		{ "tc4-no-data", "data-gpios has 0 lines; it must have 4 or 8" },
		{ "tc4-five-lines", "data-gpios has 5 lines; it must have 4 or 8" },
		{ "tc4-no-enable", "enable-gpios has 0 lines" },
		{ "tc4-light-on-rs", "backlight-gpios" },
	};

	ASSERT_EQ(0, module_start("tc8"));
	module_send("first");

	for (int i = 0; i < ARRAY_SIZE(refusals); i++) {
		guest_log_mark();
		EXPECT_LT(guest_bind(HD44780_DRIVER, refusals[i][0]), 0);
		EXPECT_EQ(1, guest_log_count(refusals[i][1]))
			TH_LOG("%s: %d", refusals[i][0], guest_log_warnings());
	}

	guest_log_mark();
	module_send(" still");
	EXPECT_TRUE(sim_wait_text(panel, "first still", 0));
	EXPECT_EQ(16, guest_read_number(LCD_CLASS_DEVICE "/columns"));
}

TEST_HARNESS_MAIN
