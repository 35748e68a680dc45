// SPDX-License-Identifier: GPL-2.0-only
/*
 * The commands of auxlcd for text and light, run by an ordinary user in the group video.
 *
 * Guest: udev files=build/fonts/auxlcd-6x8.psf:/usr/share/consolefonts/auxlcd-6x8.psf
 */
#include <sys/mount.h>

#include "fb.h"
#include "guest.h"
#include "kselftest_harness.h"
#include "lcd.h"
#include "lib/status.h"
#include "sim.h"
#include "tool.h"

#define WAIT_MS		200
#define TERMINAL	"/dev/auxlcd/chars"
#define TERMINALS_PATH	"/sys/bus/platform/devices/chars/tty"

#define RUN(...)		ASSERT_EQ(0, tool_run_as_user(__VA_ARGS__))
#define EXPECT_ON(panel, text)	EXPECT_TRUE(sim_wait_text(panel, text, WAIT_MS))
#define EXPECT_TEXT(text)	EXPECT_ON("chars", text)

static const char *const panels[] = { "chars", "large", "layered", "graphic" };

static unsigned int light_permille(const char *panel)
{
	guest_sleep_ms(LCD_LATENCY_MS);

	return sim_state(panel).backlight_permille;
}

static const u8 *cell_dots(const char *panel, unsigned int column, unsigned int row)
{
	static struct sim_glass glass;
	static u8 dots[8];

	sim_wait_idle(panel, LCD_LATENCY_MS, WAIT_MS);
	sim_read_glass(panel, &glass);
	sim_cell_dots(&glass, column, row, dots);

	return dots;
}

/* Four panels, which stay bound. The 16x2 "chars" has /dev/lcd, so text goes there. */
FIXTURE(module) {};

FIXTURE_SETUP(module)
{
	guest_log_mark();
	if (!guest_exists(TERMINAL)) {
		fb_console(false);
		guest_set_repair_ms(HD44780_DRIVER, 0);
		for (size_t i = 0; i < ARRAY_SIZE(panels); i++)
			ASSERT_EQ(0, guest_bind(i < 2 ? HD44780_DRIVER : T6963C_DRIVER, panels[i]));
		ASSERT_EQ(0, guest_sh("chmod 1777 /tmp && udevadm settle"));
	}
	ASSERT_EQ(0, guest_write("\033cbefore", TERMINAL));
	EXPECT_TEXT("before");
}

FIXTURE_TEARDOWN(module)
{
	for (size_t i = 0; i < ARRAY_SIZE(panels); i++)
		EXPECT_EQ(0, sim_rules_broken(panels[i]));
	EXPECT_EQ(0, guest_log_warnings());
}

TEST_F(module, list_shows_every_display_with_its_terminal)
{
	RUN("auxlcd list | tr -s ' '");
	EXPECT_STREQ("PANEL MODEL DEVICE SIZE TYPE STATE\n"
		     "chars sunplus,splc780d /dev/lcd 16x2 text ok\n"
		     "chars sunplus,splc780d /dev/ttyLCD0 16x2 terminal ok\n"
		     "graphic toshiba,t6963c /dev/fb1 64x16 1 bpp ok\n"
		     "large sunplus,splc780d /dev/ttyLCD1 20x4 terminal ok\n"
		     "layered toshiba,t6963c /dev/fb0 64x16 1 bpp ok\n"
		     "layered toshiba,t6963c /dev/ttyLCD2 8x2 terminal ok\n", tool_stdout);
	EXPECT_STREQ("", tool_stderr);
}

TEST_F(module, any_display_can_be_picked_by_any_of_its_names)
{
	static const struct {
		const char *name, *panel;
	} names[] = {
		{ "large", "large" }, { "ttyLCD1", "large" }, { "/dev/auxlcd/large", "large" },
		{ "layered", "layered" }, { "/dev/auxlcd/layered-text", "layered" },
		{ "/dev/ttyLCD2", "layered" }, { "/dev/auxlcd/text", "chars" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(names); i++) {
		EXPECT_TEXT("before");
		RUN("auxlcd text -d %s %zu", names[i].name, i);
		EXPECT_ON(names[i].panel, ((char []){ '0' + i, '\0' }));
	}
}

TEST_F(module, other_programs_may_have_the_display_open)
{
	RUN("auxlcd text one 3>/dev/lcd 4>" TERMINAL);
	EXPECT_TEXT("one");
	RUN("auxlcd backlight off 3>/dev/lcd");
	EXPECT_EQ(0, light_permille("chars"));
	RUN("auxlcd backlight on");
}

TEST_F(module, text_from_words_a_file_and_a_pipe)
{
	RUN("auxlcd text The quick brown fox jumps");
	EXPECT_TEXT("The quick brown\nfox jumps");
	RUN("auxlcd text --lines --align=right -- -5 'a b'");
	EXPECT_TEXT("              -5\n             a b");
	RUN("auxlcd text </dev/null");
	EXPECT_TRUE(tool_complained("standard input is empty"));
	EXPECT_TEXT("");
	RUN("seq 3 >/tmp/t && auxlcd text -f /tmp/t");
	EXPECT_TRUE(tool_complained("does not fit in 16x2"));
	EXPECT_TEXT("1\n2");
	RUN("yes 0123456789abcdef | auxlcd text");
	EXPECT_TEXT("0123456789abcdef\n0123456789abcdef");
}

TEST_F(module, crlf_bom_utf16_and_latin1_show_as_utf8_does)
{
	static const char *const files[] = {
		"21\\302\\260C\\n\\303\\244\\n",
		"\\357\\273\\27721\\302\\260C\\r\\n\\303\\244\\r\\n",
		"21\\260C\\r\\n\\344\\r\\n",
		"\\377\\3762\\0001\\0\\260\\0C\\0\\r\\0\\n\\0\\344\\0",
		"\\376\\377\\0002\\0001\\0\\260\\0C\\0\\r\\0\\n\\0\\344",
	};

	for (size_t i = 0; i < ARRAY_SIZE(files); i++) {
		lcd_printf("\fbefore");
		EXPECT_TEXT("before");
		RUN("printf '%s' >/tmp/t && auxlcd text -f /tmp/t", files[i]);
		EXPECT_TEXT("21\337C\n\xe1");
	}
}

TEST_F(module, text_stays_text)
{
	/* The light is on, the display shifted, and a sequence left open. */
	lcd_printf(LCD_ESC "+" LCD_ESC "L" LCD_ESC "x1");
	RUN("auxlcd text 'a\033[L-b\033[Ldc\033[LC\bd\033[2J\033[Lx0y1;e'");
	EXPECT_TEXT("abcde");
	EXPECT_TRUE(sim_state("chars").backlight);
	EXPECT_FALSE(sim_state("chars").cursor_on);

	/* The terminal is within a title, and inserts line drawings in a scroll region. */
	ASSERT_EQ(0, guest_write("\033[4h\033[?6h\016\033]0;", TERMINAL));
	RUN("auxlcd text -r2 'x\033]44780;light;off\ay\ue001\uf0ff'");
	EXPECT_TRUE(tool_complained("U+E001 shows as ?"));
	EXPECT_TEXT("abcde\nxy??");
	EXPECT_TRUE(sim_state("chars").backlight);
}

TEST_F(module, a_backslash_and_a_tilde_are_themselves)
{
	static struct sim_text text;
	const u8 *dots;

	/* Their codes are a yen sign and an arrow in this ROM. */
	RUN("auxlcd text '\\~'");
	dots = cell_dots("chars", 0, 0);
	for (int y = 1; y <= 5; y++)
		EXPECT_EQ(0x20 >> y, dots[y]);
	sim_read_text("chars", &text);
	EXPECT_LT(text.codes[1], 8);
}

TEST_F(module, kana_in_an_old_encoding_are_centred_by_their_cells)
{
	RUN("printf '\\203\\211\\203W\\203I' | auxlcd text -a center --encoding=Shift_JIS");
	EXPECT_STREQ("", tool_stderr);
	EXPECT_TEXT("      \xd7\xbc\xde\xb5");
}

TEST_F(module, a_raw_display_gets_letters_and_stays_raw)
{
	RUN("auxlcd text -d large 21\u00b0C && printf '\\n\\343' >/dev/auxlcd/large");
	EXPECT_ON("large", "21\337C\n\xe3");
}

TEST_F(module, rom_pages_through_the_codes)
{
	RUN("auxlcd rom b0");
	EXPECT_TEXT("B0 \xb0\xb1\xb2\xb3\xb4\xb5\xb6\xb7\nB8 \xb8\xb9\xba\xbb\xbc\xbd\xbe\xbf");
	RUN("printf '\\n\\n\\n\\n' | auxlcd rom");
	EXPECT_TEXT("50 PQRSTUVW\n58 XYZ[\\]^_");
	RUN("yes '' | auxlcd rom");
	EXPECT_TEXT("F0 \xf0\xf1\xf2\xf3\xf4\xf5\xf6\xf7\nF8 \xf8\xf9\xfa\xfb\xfc\xfd\xfe\xff");
	RUN("auxlcd rom -d layered 21");
	EXPECT_ON("layered", "21 ABCD\n25 EFGH");
}

/* Each cell of a row: blank, full, a bar above, a bar below, both, or anything else. */
static const char *blocks(const char *panel, unsigned int row)
{
	static char cells[16 + 1];

	for (unsigned int column = 0; column < 16; column++) {
		const u8 *dots = cell_dots(panel, column, row);
		bool above = dots[0] == 0x1f, below = dots[7] == 0x1f;

		if (above || below)
			cells[column] = dots[4] ? '#' : " ^_="[above + 2 * below];
		else
			cells[column] = dots[3] ? 'o' : ' ';
	}

	return cells;
}

TEST_F(module, big_digits_on_two_and_four_rows)
{
	RUN("auxlcd text --big 12:40");
	EXPECT_STREQ("^#  ==#o#_# #^# ", blocks("chars", 0));
	EXPECT_STREQ("_#_ #__o  # #_# ", blocks("chars", 1));

	RUN("auxlcd text -d large --big 12:40");
	EXPECT_STREQ("^#  ^^# # # #^# ", blocks("large", 0));
	EXPECT_STREQ(" #  __#o#_# # # ", blocks("large", 1));
	EXPECT_STREQ(" #  #  o  # # # ", blocks("large", 2));
	EXPECT_STREQ("_#_ #__   # #_# ", blocks("large", 3));

	RUN("auxlcd text -d large --big=2 --row=3 7");
	EXPECT_STREQ(" #  __#o#_# # # ", blocks("large", 1));
	EXPECT_STREQ("^^#             ", blocks("large", 2));
}

TEST_F(module, a_redraw_costs_only_what_changed)
{
	RUN("auxlcd text 12:00 and a second row");
	EXPECT_TEXT("12:00 and a\nsecond row");
	sim_reset_traffic("chars");
	RUN("auxlcd text 12:01 and a second row");
	EXPECT_TEXT("12:01 and a\nsecond row");
	EXPECT_LE(sim_counters("chars").writes, 2);
}

TEST_F(module, a_slow_pipe_shows_as_it_comes)
{
	FILE *pipe = popen("auxlcd text --follow", "w");

	setbuf(pipe, NULL);
	fputs("one\ntwo\nthr", pipe);
	EXPECT_TRUE(sim_wait_text("chars", "two\nthr", 2000));
	fputs("ee\n", pipe);
	EXPECT_TEXT("two\nthree");
	fputs("\fnew", pipe);
	EXPECT_TEXT("new");
	EXPECT_EQ(0, pclose(pipe));
}

TEST_F(module, the_next_echo_shows_at_the_top_left)
{
	/* A colour, which /dev/lcd takes for the start of a longer sequence. */
	lcd_printf(LCD_ESC "C\033[0m");
	RUN("auxlcd text one two three four && echo Hello >/dev/lcd");
	EXPECT_TEXT("Hello\nfour");
	RUN("auxlcd pattern && echo Hello >/dev/lcd");
	EXPECT_TEXT("Hello\nB23456789012345B");
	RUN("auxlcd pattern && echo Hello >" TERMINAL);
	EXPECT_TEXT("Hello6789012345A\nB23456789012345B");
	/* There, a cursor would cover the first letter. */
	EXPECT_FALSE(sim_state("chars").cursor_on || sim_state("chars").blink_on);
	lcd_printf(LCD_ESC "C");
	guest_sleep_ms(LCD_LATENCY_MS);
	EXPECT_TRUE(sim_state("chars").cursor_on);
}

TEST_F(module, one_row_changes_and_the_others_stay)
{
	RUN("auxlcd text --row=2 Temp -12.5 C -a right");
	EXPECT_TEXT("before\n    Temp -12.5 C");
	RUN("auxlcd text -r1 only this much fits");
	EXPECT_TRUE(tool_complained("does not fit in 16x1"));
	EXPECT_TEXT("only this much\n    Temp -12.5 C");
}

TEST_F(module, a_log_runs_on_below_one_row)
{
	RUN("t=/dev/auxlcd/large; printf '\033c\033[2;4r\033[2H' >$t; seq 4 >$t;"
	    "auxlcd text -d $t --row=1 title && echo 5 >$t");
	EXPECT_ON("large", "title\n3\n4\n5");
}

TEST_F(module, one_row_of_a_graphic_panel)
{
	unsigned int first_row;

	RUN("auxlcd text -d graphic one");
	first_row = sim_driven_dots("graphic");
	RUN("auxlcd text -d graphic -r2 two && auxlcd grab -d graphic /tmp/rows.png");
	EXPECT_GT(sim_driven_dots("graphic"), first_row);
	RUN("auxlcd text -d graphic -l one two");
	EXPECT_EQ(0, tool_run_as_user("auxlcd grab -d graphic - | cmp - /tmp/rows.png"));

	RUN("auxlcd text -d graphic \u9f8d\u9f8e");
	EXPECT_TRUE(tool_complained("U+9F8D shows as ?, since the font lacks it; give --font"));
}

TEST_F(module, a_long_title_scrolls_round)
{
	FILE *tool = popen("auxlcd text --scroll=1 -l 'A title too long for it' Artist", "w");

	EXPECT_TRUE(sim_wait_text("chars", "A title too long\nArtist", 1000));
	guest_sleep_ms(900);
	EXPECT_TRUE(sim_shows_text("chars", "A title too long\nArtist"));
	EXPECT_TRUE(sim_wait_text("chars", " too long for it\nArtist", 2500));
	EXPECT_TRUE(sim_wait_text("chars", "for it   A title\nArtist", 3500));
	EXPECT_EQ(0, pclose(tool));
	EXPECT_TEXT("A title too long\nArtist");

	/* With nothing to scroll, it does not wait. */
	EXPECT_EQ(0, tool_run_as_user("timeout 1 auxlcd text --scroll short"));
}

TEST_F(module, the_speed_can_be_set)
{
	FILE *tool = popen("auxlcd text --scroll=1 --speed=1 'A title too long for it'", "w");

	EXPECT_TRUE(sim_wait_text("chars", " title too long", 2000));
	guest_sleep_ms(2500);
	EXPECT_TRUE(sim_shows_text("chars", "itle too long fo"));
	EXPECT_EQ(0, pclose(tool));
}

TEST_F(module, a_new_title_scrolls_from_its_start)
{
	FILE *pipe = popen("auxlcd text --follow --scroll=1 --row=2", "w");

	setbuf(pipe, NULL);
	fputs("The first long title\n", pipe);
	EXPECT_TRUE(sim_wait_text("chars", "before\nfirst long title", 3000));
	fputs("Another, longer, title\n", pipe);
	EXPECT_TEXT("before\nAnother, longer,");
	/* It has gone round once. The next is just as long. */
	guest_sleep_ms(10000);
	fputs("One more of that size.\n", pipe);
	EXPECT_TRUE(sim_wait_text("chars", "before\nmore of that siz", 3000));
	fputs("Short\n", pipe);
	EXPECT_EQ(0, pclose(pipe));
	EXPECT_TEXT("before\nShort");
}

TEST_F(module, clear_blanks_every_panel_or_the_one_named)
{
	RUN("auxlcd pattern && auxlcd clear -d lcd");
	EXPECT_TEXT("");
	EXPECT_TRUE(tool_shows_pattern("graphic"));

	RUN("auxlcd pattern && auxlcd text -d layered words && auxlcd clear");
	EXPECT_TEXT("");
	EXPECT_ON("large", "");
	EXPECT_ON("layered", "");
	EXPECT_EQ(0, sim_driven_dots("graphic") + sim_driven_dots("layered"));
}

TEST_F(module, backlight_dims_what_it_can_and_switches_the_rest)
{
	static const struct {
		const char *word;
		unsigned int permille;
	} steps[] = { { "off", 0 }, { "1", 10 }, { "0", 0 }, { "30%", 300 }, { "on", 1000 } };

	for (size_t i = 0; i < ARRAY_SIZE(steps); i++) {
		RUN("auxlcd backlight %s", steps[i].word);
		EXPECT_EQ(steps[i].permille ? 1000 : 0, light_permille("chars"));
		EXPECT_EQ(steps[i].permille ? 1000 : 0, light_permille("graphic"));
		EXPECT_EQ(steps[i].permille, light_permille("large"));
		EXPECT_EQ(steps[i].permille, light_permille("layered"));
	}
	EXPECT_TEXT("before");

	RUN("auxlcd backlight -d layered 50");
	EXPECT_EQ(500, light_permille("layered"));
	EXPECT_EQ(1000, light_permille("large"));
}

TEST_F(module, programs_on_dev_lcd_can_still_switch_the_light)
{
	lcd_printf(LCD_ESC "+");
	RUN("auxlcd backlight off");
	lcd_printf(LCD_ESC "+");
	EXPECT_EQ(1000, light_permille("chars"));

	lcd_printf(LCD_ESC "-");
	RUN("auxlcd backlight on");
	lcd_printf(LCD_ESC "-");
	EXPECT_EQ(0, light_permille("chars"));
}

/* As under the drivers of 0.1.0, between an upgrade and the reboot. */
TEST_F(module, without_a_terminal_dev_lcd_serves)
{
	ASSERT_EQ(0, mount("none", TERMINALS_PATH, "tmpfs", 0, NULL));
	EXPECT_EQ(0, tool_run_as_user("auxlcd list | grep chars | grep -v /dev/lcd | wc -l"));
	EXPECT_STREQ("0\n", tool_stdout);
	EXPECT_EQ(0, tool_run_as_user("auxlcd text -l one two && auxlcd text -r2 three"));
	EXPECT_TEXT("one\nthree");
	EXPECT_EQ(0, tool_run_as_user("auxlcd backlight on && echo Hello >/dev/lcd"));
	EXPECT_TEXT("Hello\nthree");
	EXPECT_EQ(1000, light_permille("chars"));
	ASSERT_EQ(0, umount(TERMINALS_PATH));
}

TEST_HARNESS_MAIN
