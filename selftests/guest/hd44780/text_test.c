// SPDX-License-Identifier: GPL-2.0-only
/* The /dev/lcd protocol, UTF-8, and what each redraw costs. */
#include <errno.h>

#include "kselftest_harness.h"
#include "module.h"
#include "text/portable/glyphs.h"

#define FULL_SCREEN	"0123456789abcdef\nghijklmnopqrstuv"

FIXTURE(lcd) {};

FIXTURE_SETUP(lcd)
{
	ASSERT_EQ(0, module_start("tc4"));
}

FIXTURE_TEARDOWN(lcd)
{
	EXPECT_EQ(0, module_finish());
}

static bool gives(const char *bytes, const char *text)
{
	module_send(bytes);
	return sim_wait_text(panel, text, 100);
}

static bool shows_letter(unsigned int column, u32 letter)
{
	struct auxlcd_glyph glyph;

	return auxlcd_glyph_draw(letter, 5, &glyph) && module_shows_dots(column, 0, glyph.rows);
}

static u8 code_at(unsigned int column)
{
	static struct sim_text text;

	sim_read_text(panel, &text);
	return text.codes[column];
}

static void write_bytewise(const char *bytes, unsigned int pause_ms)
{
	while (*bytes) {
		lcd_write(bytes++, 1);
		guest_sleep_ms(pause_ms);
	}
	guest_sleep_ms(LCD_LATENCY_MS);
}

TEST_F(lcd, control_characters)
{
	EXPECT_TRUE(gives("Hello\nworld", "Hello\nworld"));
	EXPECT_TRUE(gives("\b\b!", "Hello\nwor!"));
	EXPECT_TRUE(gives("\rW\t", "Hello\nW r!"));
	EXPECT_TRUE(gives("\nJ", "Jello\nW"));
	EXPECT_TRUE(gives("\f\ba line that is too long", "a line that is t"));
	EXPECT_TRUE(gives("\b", "a line that is"));
	EXPECT_TRUE(gives("\033[HA", "A line that is"));
	EXPECT_TRUE(gives("\033[2J", ""));
}

TEST_F(lcd, cr_lf_blanks_the_row)
{
	EXPECT_TRUE(gives("gone\r\nkept", "\nkept"));
}

TEST_F(lcd, moves)
{
	EXPECT_TRUE(gives(FULL_SCREEN LCD_ESC "x4y0;" LCD_ESC "k*", "0123*\nghijklmnopqrstuv"));
	EXPECT_TRUE(gives(LCD_ESC "y1;" LCD_ESC "r+", "0123*\nghijkl+nopqrstuv"));
	EXPECT_TRUE(gives(LCD_ESC "l" LCD_ESC "l-", "0123*\nghijk-+nopqrstuv"));
}

TEST_F(lcd, moves_off_the_display_harm_nothing)
{
	static const char * const places[] = {
		"x16", "x40", "x0y2", "x0y4", "x2147483648", "x18446744073709551615",
#ifdef __LP64__
		/* A 32-bit charlcd reads these as 0, before the driver sees them. */
		"x4294967296", "x0y4294967296",
#endif
	};
	u64 start_ns = guest_now_ns();

	module_send(FULL_SCREEN);
	for (int i = 0; i < ARRAY_SIZE(places); i++) {
		lcd_printf("\033[H" LCD_ESC "%s;ä!" LCD_ESC "k" LCD_ESC "r?", places[i]);
		EXPECT_TRUE(gives("", FULL_SCREEN));
	}
	EXPECT_LT(guest_now_ns() - start_ns, 1000000000);
}

TEST_F(lcd, modes)
{
	struct sim_state state;

	module_send("ab" LCD_ESC "C" LCD_ESC "+" LCD_ESC "F");
	state = sim_state(panel);
	EXPECT_TRUE(state.cursor_on && !state.blink_on && state.backlight && state.tall_font);
	EXPECT_TRUE(state.cursor_x == 2 && state.cursor_y == 0);

	module_send("\n0123456789abcdefgh" LCD_ESC "c" LCD_ESC "B" LCD_ESC "-" LCD_ESC "f");
	state = sim_state(panel);
	EXPECT_TRUE(!state.cursor_on && state.blink_on && !state.backlight && !state.tall_font);
	EXPECT_TRUE(state.cursor_x == 15 && state.cursor_y == 1);

	EXPECT_TRUE(gives(LCD_ESC "d", ""));
	EXPECT_TRUE(gives(LCD_ESC "D" LCD_ESC "n", "ab"));
	EXPECT_FALSE(sim_state(panel).two_lines);
	EXPECT_TRUE(gives(LCD_ESC "N", "ab\n0123456789abcdef"));

	/* This repairs the module too, and the cursor is hidden until that ends. */
	EXPECT_TRUE(gives(LCD_ESC "+" LCD_ESC "I", ""));
	EXPECT_TRUE(sim_wait_idle(panel, MODULE_QUIET_MS, 100));
	state = sim_state(panel);
	EXPECT_TRUE(state.cursor_on && state.blink_on && !state.backlight);
}

TEST_F(lcd, backlight_flash_ends_by_itself)
{
	module_send(LCD_ESC "*");
	EXPECT_TRUE(sim_state(panel).backlight);
	guest_sleep_ms(4500);
	EXPECT_FALSE(sim_state(panel).backlight);
}

TEST_F(lcd, display_shift)
{
	EXPECT_TRUE(gives("abc\ndef" LCD_ESC "R", " abc\n def"));
	EXPECT_TRUE(gives(LCD_ESC "L" LCD_ESC "Lg", "bc\nefg"));
	EXPECT_TRUE(gives("\fabc", "abc"));
}

TEST_F(lcd, user_glyphs)
{
	module_send(LCD_ESC "G3" ARCH_DIGITS "\3" LCD_ESC "G8ff;" LCD_ESC "G;\13");
	EXPECT_TRUE(module_shows_dots(0, 0, ARCH_DOTS));
	EXPECT_TRUE(module_shows_dots(1, 0, ARCH_DOTS));

	/* One row changes, and one row is sent. */
	EXPECT_EQ(2, module_send(LCD_ESC "G31F0a1;").writes);
	EXPECT_TRUE(module_shows_dots(0, 0, "\x1f\x0a\x11\x11\x11\x11\x1b\x15"));
}

TEST_F(lcd, utf8_whole_and_bytewise)
{
	static const char shown[] = "21\337C \xe1\xef\xf5";

	EXPECT_TRUE(gives("21°C äöü", shown));

	/* No half of a letter shows on the way, so nothing changes. */
	sim_reset_traffic(panel);
	write_bytewise("\r21°C äöü", 2);
	EXPECT_EQ(0, sim_counters(panel).writes);

	write_bytewise("\f21°C äöü", 30);
	EXPECT_TRUE(gives("", shown));
}

TEST_F(lcd, utf8_in_the_last_column)
{
	EXPECT_TRUE(gives("0123456789abcde→→\n0123456789abcdeu\u0308",
			  "0123456789abcde~\n0123456789abcde\xf5"));
	write_bytewise("\f0123456789abcde°\nx", 0);
	EXPECT_TRUE(gives("", "0123456789abcde\xdf\nx"));
}

TEST_F(lcd, rom_bytes_show_as_they_are)
{
	EXPECT_TRUE(gives("21\337C\xe1\xef\xf5\xff", "21\337C\xe1\xef\xf5\xff"));
	EXPECT_TRUE(gives("\f21\xdf", "21\xdf"));
	EXPECT_TRUE(gives("\nC", "21\xdf\nC"));
	EXPECT_TRUE(gives("\f0123456789abcde\xdf", "0123456789abcde\xdf"));
	EXPECT_TRUE(gives("lost\nx", "0123456789abcde\xdf\nx"));
	EXPECT_TRUE(gives("\f\xdf" LCD_ESC "y1;C", "\xdf\n C"));
	EXPECT_TRUE(gives("\f\xdf\bx", "x"));
}

TEST_F(lcd, charset_raw_decodes_nothing)
{
	char value[8] = "";

	EXPECT_EQ(-EINVAL, guest_write("latin1", CHARSET_FILE));
	ASSERT_EQ(0, guest_write("raw\n", CHARSET_FILE));
	guest_read(value, sizeof(value) - 1, CHARSET_FILE);
	EXPECT_STREQ("raw\n", value);
	EXPECT_TRUE(gives("ä!", "\xc3\xa4!"));
}

TEST_F(lcd, missing_letters_are_drawn)
{
	static const struct {
		const char *bytes;
		const wchar_t *cells;
	} words[] = {
		{ "\fÄrger", L"Ärger " }, { "\fcafé", L"café " }, { "\fŁódź", L"Łódź " },
		{ "\f5 €", L"5 € " }, { "\fe\u0301!", L"é! " }, { "\f\ufeffok", L"ok " },
		{ "\f↑↓▁▂▃▄▅▆", L"↑↓▁▂▃▄▅▆ " }, { "\f中", L"? " },
		{ "\fáéíóúàèìŁ", L"áéíóúàèìL " },
	};

	for (int i = 0; i < ARRAY_SIZE(words); i++) {
		const wchar_t *cells = words[i].cells;

		module_send(words[i].bytes);
		for (int x = 0; cells[x]; x++) {
			EXPECT_TRUE(cells[x] < 0x80 ? code_at(x) == cells[x] :
						      shows_letter(x, cells[x]))
				TH_LOG("cell %d of %s", x, words[i].bytes + 1);
		}
	}
}

TEST_F(lcd, letters_leave_the_slots_of_glyphs_on_show_alone)
{
	for (int slot = 1; slot < 8; slot++)
		lcd_printf(LCD_ESC "G%d" ARCH_DIGITS, slot);
	module_send("éŁ\7\6\5\4\3\2\1");
	EXPECT_TRUE(shows_letter(0, L'é'));
	EXPECT_EQ('L', code_at(1));
	EXPECT_TRUE(module_shows_dots(2, 0, ARCH_DOTS));
}

TEST_F(lcd, an_unchanged_redraw_costs_nothing)
{
	module_send(FULL_SCREEN);
	EXPECT_EQ(0, module_send("\033[H" FULL_SCREEN).gpio_calls);
	EXPECT_EQ(0, module_send("\f" FULL_SCREEN).gpio_calls);

	module_send("\fcafé" LCD_ESC "C");
	EXPECT_EQ(0, module_send("\fcafé").gpio_calls);
}

TEST_F(lcd, one_changed_cell_costs_two_writes)
{
	static const char * const redraws[] = {
		"\033[H21°C\n45%", "\f22°C\n45%", "\f22°C\n45", "\f22°C\n45ä",
	};

	module_send("20°C\n45%");
	for (int i = 0; i < ARRAY_SIZE(redraws); i++) {
		struct sim_counters counters = module_send(redraws[i]);

		EXPECT_LE(counters.writes, 2);
		EXPECT_EQ(1, counters.visible_changes);
		EXPECT_EQ(0, counters.clears);
	}
	EXPECT_LE(module_send("\f" FULL_SCREEN).writes, 34);
}

TEST_F(lcd, text_soon_after_a_form_feed_shows_no_blank_frame)
{
	module_send("old text");
	sim_reset_traffic(panel);
	lcd_printf("\f");
	guest_sleep_ms(8);
	lcd_printf("\nnew");
	EXPECT_TRUE(sim_wait_text(panel, "\nnew", LCD_LATENCY_MS));
	EXPECT_EQ(0, sim_counters(panel).blank_frames);
	EXPECT_TRUE(gives("\f", ""));
}

TEST_F(lcd, a_slow_redraw_of_the_same_text_sends_nothing)
{
	static const char text[] = "0123456789abcdef";

	module_send(text);
	sim_reset_traffic(panel);
	lcd_printf("\f");
	for (const char *letter = text; *letter; letter++) {
		guest_sleep_ms(3);
		lcd_printf("%c", *letter);
	}
	guest_sleep_ms(LCD_LATENCY_MS);
	EXPECT_TRUE(sim_wait_text(panel, text, 0));
	EXPECT_EQ(0, sim_counters(panel).writes);
}

TEST_F(lcd, a_fast_writer_builds_no_queue)
{
	int fd = lcd_open();

	for (int i = 0; i <= 3000; i++)
		ASSERT_GT(dprintf(fd, "\fframe %d", i), 0);
	close(fd);

	guest_sleep_ms(LCD_LATENCY_MS);
	EXPECT_TRUE(sim_wait_text(panel, "frame 3000", 0));
	EXPECT_EQ(0, sim_counters(panel).blank_frames);
	EXPECT_LT(sim_counters(panel).writes, 3000);
}

TEST_F(lcd, random_bytes_are_safe)
{
	static const char alphabet[] = "\033[L;GxyklrRnNFfdDCB0179\n\b\f\xc3\xa4\xcc\x81\xe2\x96";
	char bytes[256];

	srand(1);
	for (int round = 0; round < 60; round++) {
		for (int i = 0; i < sizeof(bytes); i++) {
			bytes[i] = round % 2 ? rand() : alphabet[rand() % sizeof(alphabet)];
			if (i >= 2 && rand() % 4 == 0)
				memcpy(&bytes[i - 2], LCD_ESC, 3);
			if (bytes[i] == '*')
				bytes[i] = '+';
		}
		lcd_write(bytes, sizeof(bytes));
		guest_sleep_ms(round % 16);
	}
	module_send("\n" LCD_RESET);
	EXPECT_TRUE(gives("fine", "fine"));
}

TEST_HARNESS_MAIN
