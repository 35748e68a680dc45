// SPDX-License-Identifier: GPL-2.0-only
/* From a terminal's bytes to cells. The guest compares more with the console itself. */
#include "kselftest_harness.h"
#include "text/portable/terminal.h"
#include "text_rig.h"

#define CSI		"\033["
#define OSC		"\033]44780;"
#define COLUMNS		10
#define ROWS		3
#define FULL		"abcdefghijklmnopqrstuvwxyzABCD"

/* In @rows, "|" ends a row, and "#" stands for any letter beyond ASCII. */
struct example {
	const char *bytes;
	const char *rows;
};

FIXTURE(terminal) {
	struct text_rig *rig;
	struct auxlcd_terminal terminal;
};

FIXTURE_SETUP(terminal)
{
	self->rig = text_rig_new(COLUMNS, ROWS, AUXLCD_ROM_A00);
	auxlcd_terminal_init(&self->terminal, &self->rig->grid);
}

FIXTURE_TEARDOWN(terminal)
{
	text_rig_free(self->rig);
}

static void type(struct auxlcd_terminal *terminal, const char *bytes)
{
	auxlcd_terminal_write(terminal, (const u8 *)bytes, strlen(bytes));
}

/* Without the blanks at the end of each row, and the blank rows at the end. */
static const char *rows_of(struct auxlcd_grid *grid)
{
	static char rows[ROWS * (COLUMNS + 1) + 1];
	char *end = rows;

	auxlcd_grid_blank_stale(grid);
	for (int i = 0; i < ROWS * COLUMNS; i++) {
		u32 value = grid->cells[i] & AUXLCD_CELL_VALUE;

		*end++ = value < 0x80 ? value : '#';
		if ((i + 1) % COLUMNS)
			continue;
		while (end > rows && end[-1] == ' ')
			end--;
		*end++ = '|';
	}
	while (end > rows && end[-1] == '|')
		end--;
	*end = '\0';
	return rows;
}

/* Each example is written at once, and then again a byte at a time. */
static int count_wrong(struct auxlcd_terminal *terminal, const struct example *example)
{
	int wrong = 0;

	for (; example->bytes; example++) {
		size_t len = strlen(example->bytes), steps[] = { len, 1 };

		for (int i = 0; i < ARRAY_SIZE(steps); i++) {
			type(terminal, "\030\033c");
			for (size_t at = 0; at < len; at += steps[i])
				auxlcd_terminal_write(terminal, (const u8 *)example->bytes + at,
						      steps[i]);
			if (!strcmp(example->rows, rows_of(terminal->grid)))
				continue;
			fprintf(stderr, "# wanted \"%s\", got \"%s\"\n", example->rows,
				rows_of(terminal->grid));
			wrong++;
		}
	}
	return wrong;
}

#define EXPECT_EXAMPLES(...) \
	EXPECT_EQ(0, count_wrong(&self->terminal, (const struct example[]) { __VA_ARGS__, {} }))

TEST_F(terminal, control_characters)
{
	EXPECT_EXAMPLES({ "one\r\ntwo", "one|two" },
			{ "one\ntwo\vx\f", "one|   two|      x" },
			{ "one\rX", "Xne" },
			{ "one\b\bX", "oXe" },
			{ "\b\bX", "X" },
			{ "a\a\001\177b", "ab" },
			{ CSI "20ha\nb", "a|b" });
}

TEST_F(terminal, tab_stops)
{
	EXPECT_EXAMPLES({ "a\tb", "a       b" },
			{ "\t\t\tb", "         b" },
			{ FULL "\r\tX", "abcdefghij|klmnopqrst|uvwxyzABXD" },
			{ "abc\033H\r\tX", "abcX" },
			{ "\t" CSI "g\r\tX", "         X" },
			{ "ab\033H" CSI "3g\r\tX", "ab       X" });
}

TEST_F(terminal, a_full_row_wraps_only_when_more_text_comes)
{
	EXPECT_EXAMPLES({ "0123456789ab", "0123456789|ab" },
			{ "0123456789\r\nab", "0123456789|ab" },
			{ "0123456789\bX", "01234567X9" },
			{ FULL, "abcdefghij|klmnopqrst|uvwxyzABCD" },
			{ FULL "!", "klmnopqrst|uvwxyzABCD|!" },
			{ CSI "?7l0123456789abc", "012345678c" });
}

TEST_F(terminal, a_line_feed_on_the_last_row_is_held)
{
	EXPECT_EXAMPLES({ "1\r\n2\r\n3\r\n4\r\n5\r\n", "3|4|5" },
			{ "1\r\n2\r\n3\n\r4", "2|3|4" },
			{ "1\r\n2\r\n3\r\n\r\n", "2|3" },
			{ "1\r\n2\r\n3\r\n\t4", "2|3|        4" },
			{ "1\r\n2\r\n3\r\n" CSI "31m" OSC "light;on\a", "1|2|3" },
			{ "1\r\n2\r\n3\r\n" CSI "31m4", "2|3|4" },
			{ "1\r\n2\r\n3\r\n\0337" CSI "1;9H*\03384", "2|3|4" },
			{ "1\r\n2\r\n3\033D", "2|3" });
}

TEST_F(terminal, a_move_or_an_erase_drops_the_held_line_feed)
{
	EXPECT_EXAMPLES({ "1\r\n2\r\n3\r\n" CSI "HX", "X|2|3" },
			{ "1\r\n2\r\n3\r\n" CSI "2CX", "1|2|3 X" },
			{ "1\r\n2\r\n3\r\n" CSI "KX", "1|2|X" },
			{ "1\r\n2\r\n3\r\n" CSI "JX", "1|2|X" });
}

TEST_F(terminal, a_full_screen_program_gets_each_line_feed_at_once)
{
	self->terminal.never_hold = true;
	EXPECT_EXAMPLES({ "1\r\n2\r\n3\r\n", "2|3" });
}

TEST_F(terminal, cursor_moves)
{
	EXPECT_EXAMPLES({ CSI "2;3HX" CSI "HY" CSI "3;2fZ", "Y|  X| Z" },
			{ CSI "2Ba" CSI "Ab" CSI "3Cc" CSI "2Dd", "| b  dc|a" },
			{ "abc" CSI "2Ed" CSI "Fe", "abc|e|d" },
			{ CSI "5Ga" CSI "3db" CSI "2`c", "    a|| c   b" },
			{ CSI "99;99999999999999HX" CSI "99A" CSI "99DY", "Y||         X" },
			{ "ab\0337\r\nc\0338d", "abd|c" },
			{ "ab" CSI "s\r\nc" CSI "ud", "abd|c" },
			{ "a\033Eb\033Dc\033Md", "a|b d| c" });
}

TEST_F(terminal, erasing)
{
	EXPECT_EXAMPLES({ FULL CSI "2;4H" CSI "J", "abcdefghij|klm" },
			{ FULL CSI "2;4H" CSI "1J", "|    opqrst|uvwxyzABCD" },
			{ FULL CSI "2;4H" CSI "2JX", "|   X" },
			{ FULL CSI "H" CSI "J" CSI "3JX", "X" },
			{ FULL CSI "2;4H" CSI "K", "abcdefghij|klm|uvwxyzABCD" },
			{ FULL CSI "2;4H" CSI "1K", "abcdefghij|    opqrst|uvwxyzABCD" },
			{ FULL CSI "2;4H" CSI "2K", "abcdefghij||uvwxyzABCD" },
			{ FULL CSI "2;4H" CSI "2X", "abcdefghij|klm  pqrst|uvwxyzABCD" },
			{ FULL CSI "2;4H" CSI "99X", "abcdefghij|klm|uvwxyzABCD" });
}

TEST_F(terminal, inserting_and_deleting)
{
	EXPECT_EXAMPLES({ FULL CSI "2;4H" CSI "2@", "abcdefghij|klm  nopqr|uvwxyzABCD" },
			{ FULL CSI "2;4H" CSI "2P", "abcdefghij|klmpqrst|uvwxyzABCD" },
			{ FULL CSI "2;4H" CSI "99P", "abcdefghij|klm|uvwxyzABCD" },
			{ FULL CSI "2;4H" CSI "4hXY", "abcdefghij|klmXYnopqr|uvwxyzABCD" },
			{ FULL CSI "2;4H" CSI "L", "abcdefghij||klmnopqrst" },
			{ FULL CSI "2;4H" CSI "M", "abcdefghij|uvwxyzABCD" },
			{ FULL CSI "2;4H" CSI "99M", "abcdefghij" });
}

TEST_F(terminal, scroll_regions)
{
	EXPECT_EXAMPLES({ "top" CSI "2;3r" CSI "2H1\r\n2\r\n3\r\n4\r\n", "top|3|4" },
			{ CSI "3Hend" CSI "1;2r1\r\n2\r\n3", "2|3|end" },
			{ "1\r\n2\r\n3" CSI "2;3r" CSI "2H\033M", "1||2" },
			{ CSI "2;3r" CSI "?6hX" CSI "9AY", "|XY" },
			{ "a" CSI "2;2r" CSI "2;9rb", "ab" });
}

TEST_F(terminal, other_sequences_show_nothing)
{
	EXPECT_EXAMPLES({ "a" CSI "1;31mb" CSI "38;2;1;2;3mc" CSI "38:5:1md" CSI "m", "abcd" },
			{ "a\033]0;ti\ntle é\ab\033]2;title\033\\c", "abc" },
			{ "a\033Pq#0\033\\b\033_x\033\\c\033^x\033\\d\033Xx\033\\e", "abcde" },
			{ "a\033]P1ff0000b\033]Rc" CSI "[Ad", "abcd" },
			{ "a\033(Bb\033=c\033#8d\033$)Ce", "abcde" },
			{ "a" CSI "?1049hb" CSI ">0cc" CSI "2 qd" CSI "6ne" CSI "?2Jf", "abcdef" },
			{ "a" CSI "1;1;1;1;1;1;1;1;1;1;1;1;1;1;1;1;1;1Hb", "ab" });
}

TEST_F(terminal, can_sub_and_esc_end_a_sequence)
{
	EXPECT_EXAMPLES({ CSI "2\030Ja", "Ja" },
			{ "\033]0;x\032a", "a" },
			{ "a\342\202\030b", "ab" },
			{ "\033P" CSI "2Ca", "  a" },
			{ "ab" CSI "\r1Cc", "ac" });
}

TEST_F(terminal, a_sequence_that_never_ends_is_given_up)
{
	static const char *const starts[] = { CSI, "\033]", "\033P" };

	for (int i = 0; i < ARRAY_SIZE(starts); i++) {
		type(&self->terminal, "\033c");
		type(&self->terminal, starts[i]);
		for (int sent = 0; sent < 4096; sent++)
			type(&self->terminal, "1");
		EXPECT_STREQ("", rows_of(&self->rig->grid));
		type(&self->terminal, "23");
		EXPECT_STREQ("23", rows_of(&self->rig->grid));
	}
}

static void type_at(struct auxlcd_terminal *terminal, unsigned int ms, const char *bytes)
{
	terminal->now_ns = ms * 1000000ULL;
	type(terminal, bytes);
}

TEST_F(terminal, a_sequence_that_stalls_is_given_up)
{
	static const char *const starts[] = {
		"\033", "\033(", CSI "1", CSI "[", "\033]0;tit", "\033]P1", "\033P", "\xc2\x9b",
	};
	unsigned int ms = 0;

	for (int i = 0; i < ARRAY_SIZE(starts); i++) {
		type_at(&self->terminal, ms += 60000, "\033c");
		type(&self->terminal, starts[i]);
		type_at(&self->terminal, ms += 2000, "21 C");
		EXPECT_STREQ("21 C", rows_of(&self->rig->grid));
	}
}

TEST_F(terminal, a_sequence_s_time_counts_from_its_start)
{
	type_at(&self->terminal, 5000, "\033]0;tit");
	type_at(&self->terminal, 6000, "1");
	type_at(&self->terminal, 7000, "2" CSI);
	type_at(&self->terminal, 8000, "2C3" CSI);
	type_at(&self->terminal, 9000, "2C4\xc3");
	/* The start of a letter swallows nothing, so it may wait. */
	type_at(&self->terminal, 60000, "\xa4");
	EXPECT_STREQ("2  3  4#", rows_of(&self->rig->grid));
}

TEST_F(terminal, what_dev_lcd_did_to_the_display_can_be_undone_alone)
{
	struct auxlcd_text_modes *modes = &self->rig->grid.modes;

	*modes = (struct auxlcd_text_modes) { .shift = 3, .tall_font = true, .cursor = true };
	type(&self->terminal, "kept" OSC "display;normal\a");
	EXPECT_TRUE(modes->display && modes->two_lines && modes->cursor);
	EXPECT_FALSE(modes->shift || modes->tall_font);
	EXPECT_STREQ("kept", rows_of(&self->rig->grid));
}

TEST_F(terminal, a_letter_takes_one_cell)
{
	EXPECT_EXAMPLES({ "21°C €!", "21#C #!" },
			{ "012345678e\u0301x", "012345678#|x" },
			{ "0123456789e\u0301x", "0123456789|#x" },
			{ "a\377b\342\202c\303" CSI "2Hd", "a#b#c#|d" },
			{ "\033)0\016lqk\017lqk", "+-+lqk" },
			{ "\0337\016q\0338" CSI "Cq", "-q" });
}

TEST_F(terminal, raw_bytes_are_rom_codes_unless_utf8_is_selected)
{
	self->terminal.raw = true;
	type(&self->terminal, "O\xe3\xb8\xbd\033%G°\033%@\xc2\xb0");
	EXPECT_EQ(0, memcmp("O\xe3\xb8\xbd\xdf\xc2\xb0 ", text_rig_page(self->rig)->codes, 8));
}

TEST_F(terminal, the_cursor_and_the_light)
{
	const struct auxlcd_text_modes *modes = &self->rig->grid.modes;

	type(&self->terminal, CSI "?25h" OSC "light;on\a");
	EXPECT_TRUE(modes->cursor && modes->backlight);
	type(&self->terminal, CSI "?25l" OSC "light;offf\a" OSC "light;off\030");
	EXPECT_TRUE(!modes->cursor && modes->backlight);
	type(&self->terminal, OSC "light;off\033\\");
	EXPECT_FALSE(modes->backlight);
	EXPECT_STREQ("", rows_of(&self->rig->grid));
}

TEST_F(terminal, a_blinking_block_takes_the_place_of_the_underline)
{
	const struct auxlcd_text_modes *modes = &self->rig->grid.modes;

	type(&self->terminal, CSI "?25h" OSC "cursor;blink\a");
	EXPECT_TRUE(modes->blink && !modes->cursor);
	type(&self->terminal, CSI "?25h");
	EXPECT_TRUE(!modes->blink && modes->cursor);
	type(&self->terminal, OSC "cursor;blink\a" CSI "?25l");
	EXPECT_TRUE(!modes->blink && !modes->cursor);
}

TEST_F(terminal, only_a_well_formed_glyph_is_defined)
{
	const struct auxlcd_grid *grid = &self->rig->grid;

	type(&self->terminal, OSC "glyph;8;0102030405060708\a" OSC "glyph;/;0102030405060708\a"
	     OSC "glyph;1;01020304050607\a" OSC "glyph;1;010203040506070809\a"
	     OSC "glyph;1;01020304050607xx\a" OSC "glyph;\a");
	EXPECT_EQ(0, grid->user_slots);

	type(&self->terminal, OSC "glyph;7;0102030405061f1F\a");
	EXPECT_EQ(BIT(7), grid->user_slots);
	EXPECT_EQ(0, memcmp("\1\2\3\4\5\6\x1f\x1f", grid->user_glyphs[7], AUXLCD_GLYPH_ROWS));
}

TEST_F(terminal, reset_undoes_all_but_the_light_and_the_glyphs)
{
	const struct auxlcd_grid *grid = &self->rig->grid;

	type(&self->terminal, OSC "light;on\a" OSC "glyph;0;0102030405060708\a");
	type(&self->terminal, "old" CSI "2;3r" CSI "?6;25h" CSI "?7l" CSI "4h" CSI "3g\016\033c");
	type(&self->terminal, "x\tqrs\r" CSI "AX");
	EXPECT_STREQ("X       qr|s", rows_of(&self->rig->grid));
	EXPECT_TRUE(!grid->modes.cursor && grid->modes.backlight && grid->user_slots);
}

TEST_F(terminal, it_takes_over_a_pen_that_dev_lcd_left_anywhere)
{
	auxlcd_grid_move(&self->rig->grid, 3, 200);
	type(&self->terminal, "a");
	text_rig_put(self->rig, "b\xc3");
	type(&self->terminal, "c");
	EXPECT_STREQ("||   ab#c", rows_of(&self->rig->grid));
}

TEST_HARNESS_MAIN
