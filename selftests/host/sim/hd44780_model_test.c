// SPDX-License-Identifier: GPL-2.0-only
/* The simulated HD44780 type's instructions, geometries, ROMs and faults. */
#include <errno.h>
#include <linux/bits.h>
#include <string.h>

#include "kselftest_harness.h"

#include "sim/font.h"
#include "sim/rom.h"
#include "steps.h"

FIXTURE(hd44780) {
	struct sim_rig *rig;
	const struct sim_counters *counters;
	u64 rules_to_break;
};

FIXTURE_VARIANT(hd44780) {
	bool four_lines;
};

FIXTURE_VARIANT_ADD(hd44780, eight_lines) { false };
FIXTURE_VARIANT_ADD(hd44780, four_lines) { true };

FIXTURE_SETUP(hd44780)
{
	struct sim_config config = { .chip = SIM_HD44780U, .width = 8, .height = 2 };

	self->rig = start_hd44780(config, variant->four_lines);
	self->counters = &self->rig->panel.counters;
	ASSERT_EQ(0, self->counters->noise_shown);
	ASSERT_EQ(0, self->counters->rules_broken);
	sim_rig_reset_counters(self->rig);
}

FIXTURE_TEARDOWN(hd44780)
{
	EXPECT_EQ(self->rules_to_break, self->counters->rules_broken)
		sim_rig_rules_broken(self->rig);
	free(self->rig);
}

TEST_F(hd44780, the_address_runs_from_line_to_line)
{
	print_at(self->rig, 0x27, "abc");
	print_at(self->rig, 0x67, "def");
	EXPECT_STREQ("ef      |bc      |", shown(self->rig));
	EXPECT_EQ(8, self->counters->writes);
	EXPECT_EQ(variant->four_lines ? 16 : 8, self->counters->strobes);
	EXPECT_EQ(4, self->counters->visible_changes);

	command(self->rig, 0x04);
	print_at(self->rig, 0x40, "g");
	EXPECT_EQ(0x27, sim_rig_state(self->rig).address);
}

TEST_F(hd44780, the_display_shifts_and_returns_home)
{
	print_at(self->rig, 0x00, "ab");
	print_at(self->rig, 0x67, "z");
	command(self->rig, 0x18);
	EXPECT_STREQ("b       |        |", shown(self->rig));
	command(self->rig, 0x1c);
	command(self->rig, 0x1c);
	EXPECT_STREQ(" ab     |z       |", shown(self->rig));
	EXPECT_EQ(39, sim_rig_state(self->rig).shift);
	command(self->rig, 0x02);
	EXPECT_STREQ("ab      |        |", shown(self->rig));

	command(self->rig, 0x07);
	print_at(self->rig, 0x08, "xy");
	EXPECT_STREQ("      xy|        |", shown(self->rig));
}

TEST_F(hd44780, every_way_to_blank_is_counted)
{
	print_at(self->rig, 0, "ab");
	print_at(self->rig, 0, " ");
	EXPECT_EQ(0, self->counters->blank_frames);
	data(self->rig, ' ');
	EXPECT_EQ(1, self->counters->blank_frames);

	print_at(self->rig, 0, "ab");
	command(self->rig, 0x08);
	EXPECT_STREQ("        |        |", shown(self->rig));
	command(self->rig, 0x0c);
	EXPECT_STREQ("ab      |        |", shown(self->rig));
	command(self->rig, 0x01);
	EXPECT_STREQ("        |        |", shown(self->rig));
	EXPECT_EQ(3, self->counters->blank_frames);
	EXPECT_EQ(1, self->counters->clears);
}

TEST_F(hd44780, glyphs_come_from_cgram_at_two_codes)
{
	command(self->rig, 0x40 | 2 * 8);
	for (int row = 0; row < 8; row++)
		data(self->rig, 0xe0 | row);
	print_at(self->rig, 0x40, "\x02\x0a");
	EXPECT_EQ(7 << 6 | 7, dots_at(self->rig, 0, SIM_CELL_PITCH_Y + 7, 11));
	EXPECT_EQ(0, self->counters->noise_shown);
	data(self->rig, 0x03);
	EXPECT_EQ(1, self->counters->noise_shown);
}

TEST_F(hd44780, the_cursor_moves_and_blinks)
{
	command(self->rig, 0x0e);
	command(self->rig, 0x14);
	EXPECT_EQ(0x1f, dots_at(self->rig, 0, 7, 11));
	EXPECT_EQ(0, dots_at(self->rig, 0, 6, 11));
	command(self->rig, 0x0d);
	EXPECT_EQ(0x1f, dots_at(self->rig, 0, 0, 11));
	sim_panel_set(&self->rig->panel, "blink", SIM_BLINK_HIDDEN);
	EXPECT_EQ(0, dots_at(self->rig, 0, 7, 11));
	EXPECT_EQ(3, self->counters->cursor_changes);

	command(self->rig, 0x88);
	EXPECT_EQ(SIM_OFF_GLASS, sim_rig_state(self->rig).cursor_x);
}

TEST_F(hd44780, a_cursor_counts_as_moved_only_where_it_is_seen)
{
	command(self->rig, 0x83);
	command(self->rig, 0x0e);
	command(self->rig, 0x0c);
	print_at(self->rig, 0, "abc");
	command(self->rig, 0x0e);
	EXPECT_EQ(0, self->counters->cursor_moves);

	print_at(self->rig, 0, "abc");
	EXPECT_EQ(4, self->counters->cursor_moves);

	/* A fault that shifts it is not the host's doing, nor is it a move to put it back. */
	sim_rig_inject(self->rig, SIM_FAULT_STRAY_COMMAND, 0xc0);
	command(self->rig, 0x83);
	EXPECT_EQ(4, self->counters->cursor_moves);
}

TEST_F(hd44780, the_address_moves_after_the_busy_flag_clears)
{
	u8 status;

	command(self->rig, 0xc5);
	sim_rig_write(self->rig, false, 'x');
	EXPECT_EQ(0xc5, sim_rig_read(self->rig, true));
	do
		status = sim_rig_read(self->rig, true);
	while (status & 0x80);
	EXPECT_EQ(0x45, status);
	sim_rig_wait(self->rig, 8000);
	EXPECT_EQ(0x46, sim_rig_read(self->rig, true));
}

TEST_F(hd44780, a_read_needs_an_address_first)
{
	print_at(self->rig, 0, "abc");
	command(self->rig, 0x80);
	EXPECT_EQ('a', read_data(self->rig));
	EXPECT_EQ('b', read_data(self->rig));
	print_at(self->rig, 0, "x");
	EXPECT_NE('b', read_data(self->rig));
}

TEST_F(hd44780, a_byte_sent_while_busy_is_dropped)
{
	sim_rig_write(self->rig, false, 'a');
	data(self->rig, 'b');
	data(self->rig, 'c');
	EXPECT_STREQ("ac      |        |", shown(self->rig));
	self->rules_to_break = 1;
}

TEST_F(hd44780, a_lost_strobe_costs_a_byte_or_the_step)
{
	sim_rig_inject(self->rig, SIM_FAULT_LOSE_STROBE, 0);
	data(self->rig, 0x44);
	data(self->rig, 0x21);
	EXPECT_STREQ(variant->four_lines ? "B       |        |" : "!       |        |",
		     shown(self->rig));
	EXPECT_EQ(variant->four_lines, sim_rig_state(self->rig).half_byte_pending);
	/* Out of step, the last half comes while the chip is busy. */
	self->rules_to_break = variant->four_lines;
}

TEST_F(hd44780, three_wake_ups_mend_any_half_byte)
{
	for (int half = 0; half < 16; half++) {
		sim_rig_inject(self->rig, SIM_FAULT_HALF_BYTE, half);
		for (int i = 0; i < 3; i++) {
			sim_rig_write_cycle(self->rig, true, 0x30);
			sim_rig_wait(self->rig, PATIENCE_NS);
			if (i == 0)
				EXPECT_FALSE(sim_rig_state(self->rig).half_byte_pending);
		}
		EXPECT_EQ(8, sim_rig_state(self->rig).bus_width);
	}
}

TEST_F(hd44780, scrambles_and_a_power_cycle)
{
	sim_rig_inject(self->rig, SIM_FAULT_SCRAMBLE_HIDDEN, 1);
	EXPECT_STREQ("        |        |", shown(self->rig));
	command(self->rig, 0x18);
	EXPECT_EQ(1, self->counters->noise_shown);
	command(self->rig, 0x01);
	sim_rig_inject(self->rig, SIM_FAULT_SCRAMBLE_RAM, 1);
	EXPECT_STRNE("        |        |", shown(self->rig));

	sim_rig_inject(self->rig, SIM_FAULT_POWER_CYCLE, 1);
	EXPECT_FALSE(sim_rig_state(self->rig).display_on);
	EXPECT_FALSE(sim_rig_state(self->rig).two_lines);
	EXPECT_EQ(8, sim_rig_state(self->rig).bus_width);
}

static const char *layout(struct sim_config config, const char *rows)
{
	static const u8 addresses[] = { 0x00, 0x40, 0x08, 0x48 };
	struct sim_rig *rig;
	const char *text;

	config.chip = SIM_NT3881;
	rig = start_hd44780(config, false);
	for (int i = 0; rows[i]; i++) {
		command(rig, 0x80 | addresses[i]);
		data(rig, rows[i]);
	}
	text = shown(rig);
	free(rig);
	return text;
}

TEST(geometries)
{
	EXPECT_STREQ("A       |B       |C       |D       |",
		     layout((struct sim_config){ .width = 8, .height = 4 }, "ABCD"));
	EXPECT_STREQ("A       C       |",
		     layout((struct sim_config){ .width = 16, .height = 1 }, "ABCD"));
	EXPECT_STREQ("A       B       |",
		     layout((struct sim_config){ .width = 16, .height = 1, .split_line = true },
			    "ABCD"));
}

FIXTURE(two_controllers) {
	struct sim_rig *rig;
};

#define UPPER	BIT(SIM_PIN_E)
#define LOWER	BIT(SIM_PIN_E2)

/* The narrowest module that needs two. */
FIXTURE_SETUP(two_controllers)
{
	struct sim_config config = { .chip = SIM_HD44780U, .width = 21, .height = 4 };

	self->rig = sim_rig_new(&config);
	self->rig->enables = UPPER | LOWER;
	for (const char *byte = "\x38\x38\x38\x01\x0c"; *byte; byte++)
		command(self->rig, *byte);
	ASSERT_EQ(10, self->rig->panel.counters.writes);
}

FIXTURE_TEARDOWN(two_controllers)
{
	free(self->rig);
}

static const char *first_column(struct sim_rig *rig)
{
	static char column[5];
	u8 codes[21 * 4];

	sim_panel_text(&rig->panel, codes);
	for (int row = 0; row < 4; row++)
		column[row] = codes[row * 21];
	return column;
}

TEST_F(two_controllers, each_has_two_rows_and_a_cursor)
{
	print_at(self->rig, 0x00, "a");
	self->rig->enables = LOWER;
	print_at(self->rig, 0x40, "b");
	EXPECT_STREQ("a ab", first_column(self->rig));

	command(self->rig, 0x0e);
	EXPECT_EQ(1, sim_rig_state(self->rig).cursors);
	EXPECT_EQ(3, sim_rig_state(self->rig).cursor_y);
	EXPECT_EQ(0x1f, dots_at(self->rig, SIM_CELL_PITCH_X, 3 * SIM_CELL_PITCH_Y + 7, 5));
	self->rig->enables = UPPER;
	command(self->rig, 0x0e);
	EXPECT_EQ(2, sim_rig_state(self->rig).cursors);
	EXPECT_EQ(0, sim_rig_rules_broken(self->rig));
}

TEST_F(two_controllers, each_has_its_own_glyphs)
{
	self->rig->enables = UPPER;
	command(self->rig, 0x40);
	for (int row = 0; row < 8; row++)
		data(self->rig, 0x15);
	self->rig->enables = UPPER | LOWER;
	print_at(self->rig, 0, "\x08");
	EXPECT_EQ(0x15, dots_at(self->rig, 0, 0, 5));
	EXPECT_EQ(1, self->rig->panel.counters.noise_shown);
}

TEST_F(two_controllers, one_is_free_while_the_other_is_busy)
{
	self->rig->enables = UPPER;
	sim_rig_write(self->rig, true, 0x01);
	self->rig->enables = LOWER;
	EXPECT_EQ(0x00, sim_rig_read(self->rig, true));
	self->rig->enables = UPPER;
	EXPECT_EQ(0x80, sim_rig_read(self->rig, true));
	EXPECT_EQ(0, sim_rig_rules_broken(self->rig));

	self->rig->enables = UPPER | LOWER;
	sim_rig_read(self->rig, true);
	EXPECT_EQ(1, self->rig->panel.counters.broken[SIM_RULE_CONTENTION]);
}

TEST_F(two_controllers, a_fault_strikes_both_or_the_one_that_is_picked)
{
	sim_rig_inject(self->rig, SIM_FAULT_STRAY_DATA, 'a');
	EXPECT_STREQ("a a ", first_column(self->rig));
	ASSERT_EQ(0, sim_panel_set(&self->rig->panel, "controller", 2));
	sim_rig_inject(self->rig, SIM_FAULT_STRAY_COMMAND, 0x08);
	EXPECT_STREQ("a   ", first_column(self->rig));
	EXPECT_FALSE(sim_rig_state(self->rig).display_on);
	EXPECT_EQ(-EINVAL, sim_panel_set(&self->rig->panel, "controller", 3));
}

TEST(the_roms_differ)
{
	struct sim_config a00 = { .width = 1 }, a02 = { .width = 1, .rom = SIM_ROM_A02 };

	EXPECT_STREQ("¥|→|", layout(a00, "\x5c\x7e"));
	EXPECT_STREQ("ä|█|", layout(a00, "\xe1\xff"));
	EXPECT_STREQ("\\|~|", layout(a02, "\x5c\x7e"));
	EXPECT_STREQ("á|ÿ|", layout(a02, "\xe1\xff"));
}

/* What a row shows of the @count codes from @first on. */
static const char *codes_from(enum sim_rom rom, u8 first, unsigned int count)
{
	struct sim_config config = { .chip = SIM_NT3881, .width = count, .height = 1, .rom = rom };
	struct sim_rig *rig = start_hd44780(config, false);
	const char *text;

	while (count--)
		data(rig, first++);
	text = shown(rig);
	free(rig);
	return text;
}

TEST(the_roms_have_kana_kanji_greek_and_cyrillic)
{
	EXPECT_STREQ("｡｢｣､･ｦ|", codes_from(SIM_ROM_A00, 0xa1, 6));
	EXPECT_STREQ("ﾜﾝﾞﾟαä|", codes_from(SIM_ROM_A00, 0xdc, 6));
	EXPECT_STREQ("千万円÷|", codes_from(SIM_ROM_A00, 0xfa, 4));
	EXPECT_STREQ("БДЖЗИЙЛПУЦЧШЩЪЫЭα♪Γ|", codes_from(SIM_ROM_A02, 0x80, 19));
	EXPECT_STREQ("«ЮЯ®|", codes_from(SIM_ROM_A02, 0xab, 4));
	EXPECT_STREQ("БГЁЖЗИЙЛПУФЧШЪЫЭЮЯ|", codes_from(SIM_ROM_EN_RU, 0xa0, 18));
	EXPECT_STREQ("бвгёжзийклмнпт|", codes_from(SIM_ROM_EN_RU, 0xb2, 14));
	EXPECT_STREQ("чшъыьэюя|", codes_from(SIM_ROM_EN_RU, 0xc0, 8));
	EXPECT_STREQ("ДЦЩдфцщ|", codes_from(SIM_ROM_EN_RU, 0xe0, 7));
}

TEST(the_european_rom_is_not_a02_and_the_unknown_one_has_only_safe_ascii)
{
	EXPECT_STREQ("Çüéâäàåç|", codes_from(SIM_ROM_ST7066_0B, 0x80, 8));
	EXPECT_STREQ("°|", codes_from(SIM_ROM_ST7066_0B, 0xb2, 1));
	EXPECT_STREQ("[\\]|", codes_from(SIM_ROM_ST7066_0B, 0x5b, 3));
	EXPECT_STREQ("[▒]^_▒a|", codes_from(SIM_ROM_ASCII, 0x5b, 7));
	EXPECT_STREQ("z▒▒|", codes_from(SIM_ROM_ASCII, 0x7a, 3));
}

TEST(the_address_after_the_first_line_is_the_second_line_but_breaks_a_rule)
{
	struct sim_rig *rig = start_hd44780((struct sim_config){ SIM_HD44780U, 4, 2 }, true);

	print_at(rig, 0x28, "two");
	EXPECT_STREQ("    |two |", shown(rig));
	EXPECT_EQ(1, rig->panel.counters.broken[SIM_RULE_NO_SUCH_RAM]);
	free(rig);
}

TEST(every_rom_letter_is_drawn)
{
	for (int code = 0; code < 256; code++) {
		for (int rom = 0; rom <= SIM_ROMS; rom++) {
			u16 letter = rom < SIM_ROMS ? sim_rom_letter(rom, code) :
						      sim_rom_t6963c(code);

			EXPECT_EQ(letter == ' ', sim_font_glyph(letter) == sim_font_glyph(' '));
		}
	}
}

TEST_HARNESS_MAIN
