// SPDX-License-Identifier: GPL-2.0-only
/*
 * Letters on the glass, through every device.
 *
 * Guest: files=build/fonts/auxlcd-6x8.psf:/usr/share/consolefonts/auxlcd-6x8.psf
 */
#include <wchar.h>

#include "fb.h"
#include "guest.h"
#include "kselftest_harness.h"
#include "lcd.h"
#include "sim.h"
#include "sim/font.h"

#define WAIT_MS		100

/* None has a tail that the console font draws differently. */
#define LATIN		"Łódź Dvořák Œuvre"
#define OTHERS		"Жизнь Καλημέρα ♪ ½ ℃"
#define WIDE(text)	L"" text

/* How a graphic panel lays out a row of text. */
struct cells {
	unsigned int width, margin;
	bool reversed;
};

static const struct cells layer = { 8, 3 }, font = { 6 }, bar = { 6, .reversed = true };

static struct sim_glass glass;

static void to_terminal(const char *node, const char *text)
{
	if (guest_sh("printf %%s '%s%s' >/dev/$(ls /sys/bus/platform/devices/%s/tty)",
		     "\033c\033[?25l", text, node))
		abort();
}

static bool has_picture(const u8 *dots, u32 letter, unsigned int column)
{
	if (!memcmp(dots, sim_font_glyph(letter), SIM_FONT_ROWS))
		return true;
	printf("# column %u is not U+%04X\n", column, letter);
	return false;
}

static bool module_reads(const char *panel, const wchar_t *letters)
{
	u8 dots[SIM_FONT_ROWS];
	bool same = true;

	guest_sleep_ms(WAIT_MS);
	sim_read_glass(panel, &glass);
	for (unsigned int column = 0; letters[column]; column++) {
		sim_cell_dots(&glass, column, 0, dots);
		same &= has_picture(dots, letters[column], column);
	}
	return same;
}

/* The first row of text is @letters, and blank after them. */
static bool graphic_reads(const wchar_t *letters, struct cells cells)
{
	bool same = true;

	guest_sleep_ms(WAIT_MS);
	sim_read_glass("graphic", &glass);
	for (unsigned int column = 0; column < glass.width / cells.width; column++) {
		unsigned int left = column * cells.width + cells.margin;
		u8 dots[SIM_FONT_ROWS] = {};

		for (int y = 0; y < SIM_FONT_ROWS; y++)
			for (int x = 0; x < SIM_FONT_COLUMNS; x++)
				dots[y] = dots[y] << 1 |
					  (sim_dot(&glass, left + x, y) != cells.reversed);
		same &= has_picture(dots, *letters ? *letters++ : ' ', column);
	}
	return same;
}

FIXTURE(module) {
	const char *panel;
};

FIXTURE_SETUP(module)
{
	guest_log_mark();
	guest_set_repair_ms(HD44780_DRIVER, 0);
}

FIXTURE_TEARDOWN(module)
{
	guest_unbind(HD44780_DRIVER, self->panel);
	EXPECT_EQ(0, sim_rules_broken(self->panel) + guest_log_warnings());
}

static int bind_module(FIXTURE_DATA(module) * self, const char *panel)
{
	self->panel = panel;
	return guest_bind(HD44780_DRIVER, panel);
}

TEST_F(module, a00_has_kana_and_draws_the_rest)
{
	ASSERT_EQ(0, bind_module(self, "a00"));

	lcd_printf(LCD_RESET "テスト ラジオ 100円");
	EXPECT_TRUE(sim_wait_text("a00", "\xc3\xbd\xc4 \xd7\xbc\xde\xb5 100\xfc", WAIT_MS));
	lcd_printf("\fПривет, мир 👍🏽~");
	EXPECT_TRUE(module_reads("a00", L"Привет, мир ?→ "));

	to_terminal("a00", "C:\\temp ~/x Καλημέρα");
	EXPECT_TRUE(module_reads("a00", L"C:\\temp ~/x Καλημέρα"));
	ASSERT_EQ(0, guest_sh("auxlcd text -d a00 'C:\\x ~ がっこう'"));
	EXPECT_TRUE(module_reads("a00", L"C:\\x ~ ｶﾞｯｺｳ "));
}

TEST_F(module, glyphs_that_a_program_left_behind_lend_their_slots)
{
	ASSERT_EQ(0, bind_module(self, "a00"));

	/* Each is a full block. */
	lcd_printf(LCD_RESET);
	for (int slot = 0; slot < 8; slot++)
		lcd_printf(LCD_ESC "G%d1f1f1f1f1f1f1f1f;%c", slot, slot);
	EXPECT_TRUE(module_reads("a00", L"████████ "));

	lcd_printf("\fŁódź €");
	EXPECT_TRUE(module_reads("a00", L"Łódź € "));
	lcd_printf("\7\6\5\4");
	EXPECT_TRUE(module_reads("a00", L"Łódź €████ "));
}

TEST_F(module, a02_has_capitals_and_symbols)
{
	ASSERT_EQ(0, bind_module(self, "a02"));

	to_terminal("a02", "ПРИВЕТ ♪ Γ ω");
	EXPECT_TRUE(sim_wait_text("a02", "\x87P\204BET \x91 \x92 \xb8", WAIT_MS));
	EXPECT_TRUE(module_reads("a02", L"ПРИВЕТ ♪ Γ ω"));
}

TEST_F(module, en_ru_has_more_russian_than_slots_could_hold)
{
	ASSERT_EQ(0, bind_module(self, "russian"));

	to_terminal("russian", "Южный дождь шёл | Щи");
	EXPECT_TRUE(module_reads("russian", L"Южный дождь шёл | Щи"));
}

static bool rom_is(const char *panel, const char *rom)
{
	return !guest_sh("grep -qx %s /sys/bus/platform/devices/%s/tty/*/rom", rom, panel);
}

TEST_F(module, st7066_0b_has_western_letters_at_its_own_codes)
{
	ASSERT_EQ(0, bind_module(self, "sitronix"));
	EXPECT_TRUE(rom_is("sitronix", "st7066-0b"));

	to_terminal("sitronix", "°äöü \\~");
	EXPECT_TRUE(sim_wait_text("sitronix", "\xb2\x84\x94\x81 \\~", WAIT_MS));
	EXPECT_TRUE(module_reads("sitronix", L"°äöü \\~ "));

	ASSERT_EQ(0, guest_sh("auxlcd rom -d sitronix B1"));
	EXPECT_TRUE(module_reads("sitronix", L"B1 ¨°`´½¼×"));
}

TEST_F(module, ascii_draws_all_that_roms_differ_in)
{
	ASSERT_EQ(0, bind_module(self, "unknown"));
	EXPECT_TRUE(rom_is("unknown", "ascii"));

	to_terminal("unknown", "°äöü \\~ ⏰\ufe0f.");
	EXPECT_TRUE(module_reads("unknown", L"°äöü \\~ ⏰. "));
}

FIXTURE(graphic) {
	struct fb fb;
};

FIXTURE_SETUP(graphic)
{
	fb_bind(&self->fb, "graphic", "graphic");
}

FIXTURE_TEARDOWN(graphic)
{
	fb_console(false);
	EXPECT_EQ(0, fb_unbind(&self->fb));
}

TEST_F(graphic, the_text_layer)
{
	lcd_printf(LCD_RESET LATIN " ラジオ");
	EXPECT_TRUE(graphic_reads(WIDE(LATIN) " ﾗｼﾞｵ", layer));
	to_terminal("graphic", OTHERS);
	EXPECT_TRUE(graphic_reads(WIDE(OTHERS), layer));
	lcd_printf(LCD_RESET);
}

TEST_F(graphic, the_tool)
{
	ASSERT_EQ(0, guest_sh("auxlcd text -d %s '" LATIN OTHERS "ジ'", self->fb.path));
	EXPECT_TRUE(graphic_reads(WIDE(LATIN OTHERS) "ｼﾞ", font));
}

TEST_F(graphic, the_console)
{
	fb_console(true);
	ASSERT_EQ(0, guest_sh("auxlcd console on -d %s", self->fb.path));
	fb_console_print("\033[?25l\033[2J\033[H" LATIN "\033[1m" OTHERS "\033[0m");
	EXPECT_TRUE(graphic_reads(WIDE(LATIN OTHERS), font));

	/* With 512 glyphs, a colour bit holds the top bit of a letter's number. */
	fb_console_print("\r\033[30;47m" OTHERS "\033[1m" LATIN "\033[K\033[0m");
	EXPECT_TRUE(graphic_reads(WIDE(OTHERS LATIN), bar));
	EXPECT_EQ(0, guest_sh("auxlcd console off"));
}

TEST_HARNESS_MAIN
