// SPDX-License-Identifier: GPL-2.0-only
/*
 * auxlcd after other programs and beside them, and while its display comes and goes.
 *
 * Guest: udev files=build/fonts/auxlcd-6x8.psf:/usr/share/consolefonts/auxlcd-6x8.psf
 */
#include <fcntl.h>
#include <linux/tty.h>
#include <sys/inotify.h>
#include <sys/ioctl.h>
#include <termios.h>

#include "fb.h"
#include "guest.h"
#include "kselftest_harness.h"
#include "lcd.h"
#include "lib/status.h"
#include "sim.h"
#include "tool.h"

#define WAIT_MS		2500
#define TERMINAL	"/dev/auxlcd/chars"

#define RUN(...)		ASSERT_EQ(0, tool_run_as_user(__VA_ARGS__))
#define EXPECT_ON(panel, text)	EXPECT_TRUE(sim_wait_text(panel, text, WAIT_MS))
#define EXPECT_TEXT(text)	EXPECT_ON("chars", text)

static const char *const panels[] = { "chars", "large", "layered", "graphic" };

/* The 16x2 "chars" has /dev/lcd, so text goes there. */
FIXTURE(four) {};

FIXTURE_SETUP(four)
{
	guest_log_mark();
	if (!guest_exists(TERMINAL)) {
		fb_console(false);
		guest_set_repair_ms(HD44780_DRIVER, 0);
		guest_set_repair_ms(T6963C_DRIVER, 0);
		for (size_t i = 0; i < ARRAY_SIZE(panels); i++)
			ASSERT_EQ(0, guest_bind(i < 2 ? HD44780_DRIVER : T6963C_DRIVER, panels[i]));
		ASSERT_EQ(0, guest_sh("chmod 1777 /tmp && udevadm settle"));
	}
	ASSERT_EQ(0, guest_write("\030\033cbefore", TERMINAL));
	EXPECT_TEXT("before");
}

FIXTURE_TEARDOWN(four)
{
	for (size_t i = 0; i < ARRAY_SIZE(panels); i++)
		EXPECT_EQ(0, sim_rules_broken(panels[i]));
	EXPECT_EQ(0, guest_log_warnings());
}

/* Runs as the user, like the other commands. */
static FILE *start_following(const char *options)
{
	char command[128];
	FILE *pipe;

	snprintf(command, sizeof(command), "su pi -c 'auxlcd text --follow %s' 2>/tmp/said",
		 options);
	pipe = popen(command, "w");
	setbuf(pipe, NULL);

	return pipe;
}

TEST_F(four, clear_and_text_leave_a_sane_terminal)
{
	static const char *const commands[] = { "clear -d large", "text -d large ''" };
	const char *odd_modes = "\016\033%G\033[2;3r\033[4;20h\033[?6h\033[?7l\033[3g\0337\033P";

	for (size_t i = 0; i < ARRAY_SIZE(commands); i++) {
		/* The raw display shows whether UTF-8 is still selected. */
		ASSERT_EQ(0, guest_write(odd_modes, "/dev/auxlcd/large"));
		RUN("auxlcd %s && printf 'a\\tb\\vc\\r\\n\\343\\n\\r%%020d\\bx' 0 >%s",
		    commands[i], "/dev/auxlcd/large");
		EXPECT_ON("large", "a       b\n         c\n\xe3\n000000000000000000x0");
	}

	ASSERT_EQ(0, guest_write("\016\xc3", TERMINAL));
	RUN("auxlcd text -r2 row && printf later >" TERMINAL);
	EXPECT_TEXT("beforelater\nrow");
}

TEST_F(four, what_another_program_keeps_set_on_the_open_terminal_is_undone)
{
	int fd = open(TERMINAL, O_WRONLY | O_NOCTTY);

	RUN("stty -F " TERMINAL " olcuc -onlcr && auxlcd text -r2 small");
	EXPECT_TEXT("before\nsmall");
	RUN("auxlcd clear -d chars && seq 2 >" TERMINAL);
	EXPECT_TEXT("1\n2");

	ASSERT_EQ(0, tcflow(fd, TCOOFF));
	RUN("timeout 5 auxlcd text stopped");
	EXPECT_TEXT("stopped");

	ASSERT_EQ(0, ioctl(fd, TIOCSETD, &(int){ N_NULL }));
	RUN("auxlcd text null");
	EXPECT_TEXT("null");
	close(fd);
}

TEST_F(four, text_shows_whatever_dev_lcd_did_to_the_display)
{
	static const char *const sequences[] = {
		LCD_ESC "d", LCD_ESC "L", LCD_ESC "n", LCD_ESC "n" LCD_ESC "F",
	};

	for (size_t i = 0; i < 2 * ARRAY_SIZE(sequences); i++) {
		RUN("auxlcd text -l one two");
		EXPECT_TEXT("one\ntwo");
		/* The second time, charlcd must know that the first was undone. */
		lcd_printf("%s", sequences[i / 2]);
		guest_sleep_ms(2 * LCD_LATENCY_MS);
		EXPECT_FALSE(sim_shows_text("chars", "one\ntwo"));
		RUN("auxlcd text %s", i % 2 ? "-l one 2" : "--row=2 2");
		EXPECT_TEXT("one\n2");
	}
}

TEST_F(four, a_blanked_panel_is_switched_on)
{
	ASSERT_EQ(0, tool_run("echo 1 | tee /sys/class/graphics/fb*/blank"));
	RUN("auxlcd pattern -d graphic && auxlcd text -d layered seen");
	EXPECT_TRUE(tool_shows_pattern("graphic"));
	EXPECT_ON("layered", "seen");
}

TEST_F(four, clear_ends_a_sequence_on_dev_lcd)
{
	lcd_printf("\033[0m");
	RUN("auxlcd clear -d chars && echo Hello >/dev/lcd");
	EXPECT_TEXT("Hello");
}

/* Each open is a moment in which another program's open fails. */
TEST_F(four, dev_lcd_is_not_opened_without_need)
{
	int watch = inotify_init1(IN_NONBLOCK);
	struct inotify_event event;
	FILE *pipe;

	RUN("auxlcd text x && auxlcd backlight -d chars on");
	ASSERT_LE(0, inotify_add_watch(watch, "/dev/lcd", IN_OPEN));
	RUN("auxlcd text -r2 y && auxlcd backlight -d chars on");
	pipe = start_following("");
	fputs("one\n", pipe);
	EXPECT_TEXT("one");
	fputs("two\n", pipe);
	EXPECT_EQ(0, pclose(pipe));
	EXPECT_TEXT("one\ntwo");
	EXPECT_EQ(-1, read(watch, &event, sizeof(event)));

	close(lcd_open());
	EXPECT_EQ(sizeof(event), read(watch, &event, sizeof(event)));
	close(watch);
}

/* A service is the leader of a session that has no terminal yet. */
TEST_F(four, a_service_that_ends_hangs_nobody_up)
{
	static const char *const commands[] = {
		"stty -F " TERMINAL " size; :", "echo x >" TERMINAL, "auxlcd text x",
		"auxlcd backlight -d chars on", "auxlcd list",
	};
	int fd = open(TERMINAL, O_WRONLY | O_NOCTTY);

	for (size_t i = 0; i < ARRAY_SIZE(commands); i++) {
		RUN("setsid sh -c '%s' & wait", commands[i]);
		EXPECT_EQ(1, write(fd, "\r", 1));
	}
	RUN("setsid auxlcd text -d large -f " TERMINAL " & sleep 1; kill $!; wait");
	EXPECT_EQ(1, write(fd, "\r", 1));

	/* This is what the manual warns of. */
	RUN("setsid sh -c 'exec 3<" TERMINAL "' & wait");
	EXPECT_EQ(-1, write(fd, "\r", 1));
	close(fd);
}

#define CURE_WITHOUT_SUDO	"sed -n 's/sudo //gp' | cut -d\\' -f2"

TEST_F(four, a_plain_file_in_a_device_s_place_is_named_with_its_cure)
{
	static const struct {
		const char *node, *command;
	} cases[] = {
		{ "/dev/ttyLCD0", "text x" }, { "/dev/ttyLCD0", "backlight -d chars on" },
		{ "/dev/fb1", "pattern -d graphic" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		ASSERT_EQ(0, tool_run("mv %1$s %1$s.real && echo x >%1$s", cases[i].node));
		EXPECT_EQ(STATUS_NO_DEVICE, tool_run("auxlcd %s", cases[i].command));
		EXPECT_TRUE(tool_complained("%s is a plain file", cases[i].node));
		EXPECT_EQ(2, guest_read(tool_stdout, 10, "%s", cases[i].node));

		RUN("auxlcd list | grep %s", cases[i].node);
		EXPECT_TRUE(tool_printed("plain file\n"));
		EXPECT_TRUE(tool_complained("%s is a plain file", cases[i].node));
		ASSERT_EQ(0, tool_run("auxlcd list 2>&1 | %s | sh", CURE_WITHOUT_SUDO));
		RUN("auxlcd %s", cases[i].command);
		ASSERT_EQ(0, tool_run("mv %1$s.real %1$s", cases[i].node));
	}
	EXPECT_TEXT("x");
	EXPECT_TRUE(tool_shows_pattern("graphic"));
}

/* Whether the panel's glass comes to be what a new command draws for @word. */
static bool graphic_shows(const char *word)
{
	static struct sim_glass shown, right;

	guest_sleep_ms(WAIT_MS);
	sim_read_glass("graphic", &shown);
	tool_run_as_user("auxlcd text -d graphic %s", word);
	sim_read_glass("graphic", &right);

	return sim_driven_dots("graphic") && !memcmp(shown.dots, right.dots, 64 * 16);
}

TEST_F(four, the_depth_may_change_under_a_running_command)
{
	static const unsigned int depths[] = { 32, 8, 1 };
	FILE *pipe = start_following("-d graphic");
	struct fb fb;

	fputs("first", pipe);
	EXPECT_TRUE(graphic_shows("first"));
	fb_open(&fb, "graphic", "graphic");
	for (size_t i = 0; i < ARRAY_SIZE(depths); i++) {
		ASSERT_EQ(0, fb_set_depth(&fb, depths[i]));
		fprintf(pipe, "\f%zu", i);
		EXPECT_TRUE(graphic_shows((char []){ '0' + i, '\0' }));
	}
	fb_close(&fb);
	EXPECT_EQ(0, pclose(pipe));
}

static bool swap_numbers(const char *driver, const char *first, const char *second)
{
	return !guest_unbind(driver, first) && !guest_unbind(driver, second) &&
	       !guest_bind(driver, second) && !guest_bind(driver, first);
}

/* These come last, since they change the devices' numbers. */
TEST_F(four, a_running_command_stays_with_its_terminal)
{
	FILE *pipe = start_following("-d large");

	fputs("one\n", pipe);
	EXPECT_ON("large", "one");
	ASSERT_TRUE(swap_numbers(HD44780_DRIVER, "chars", "large"));
	ASSERT_TRUE(guest_exists(DEVICE_PATH "/tty/ttyLCD0", "large"));
	ASSERT_EQ(0, guest_write("\033cother", "/dev/ttyLCD1"));
	fputs("two\n", pipe);
	EXPECT_ON("large", "one\ntwo");

	/* The text comes back with no new input, and new input waits for the display. */
	ASSERT_EQ(0, guest_unbind(HD44780_DRIVER, "large") ?: guest_bind(HD44780_DRIVER, "large"));
	EXPECT_ON("large", "one\ntwo");
	ASSERT_EQ(0, guest_unbind(HD44780_DRIVER, "large"));
	fputs("three\n", pipe);
	guest_sleep_ms(2000);
	ASSERT_EQ(0, guest_bind(HD44780_DRIVER, "large"));
	EXPECT_ON("large", "one\ntwo\nthree");

	ASSERT_EQ(0, guest_unbind(HD44780_DRIVER, "large"));
	fputs("four\n", pipe);
	EXPECT_EQ(STATUS_NO_DEVICE << 8, pclose(pipe));
	EXPECT_EQ(0, guest_sh("grep -q 'large went away' /tmp/said"));
	EXPECT_TEXT("other");
}

TEST_F(four, a_running_command_stays_with_its_framebuffer)
{
	FILE *pipe = start_following("-d graphic");

	fputs("one", pipe);
	EXPECT_TRUE(graphic_shows("one"));
	ASSERT_TRUE(swap_numbers(T6963C_DRIVER, "layered", "graphic"));
	ASSERT_TRUE(guest_exists(DEVICE_PATH "/graphics/fb0", "graphic"));
	fputs("\ftwo", pipe);
	EXPECT_TRUE(graphic_shows("two"));
	EXPECT_EQ(0, sim_driven_dots("layered"));
	EXPECT_EQ(0, pclose(pipe));
}

/* One white pixel, for a tenth of a second. */
#define GIF_HEADER	"GIF89a\1\0\1\0\x80\0\0\xff\xff\xff\0\0\0"
#define GIF_FRAME	"\x21\xf9\4\0\x0a\0\0\0\x2c\0\0\0\0\1\0\1\0\0\2\2\x44\1\0"

TEST_F(four, an_animation_stays_with_its_framebuffer)
{
	static const char gif[] = GIF_HEADER GIF_FRAME GIF_FRAME ";";
	FILE *file = fopen("/tmp/white.gif", "w"), *tool;

	fwrite(gif, sizeof(gif) - 1, 1, file);
	fclose(file);
	tool = popen("auxlcd show -d graphic --loop=15 --fit=stretch /tmp/white.gif", "w");
	guest_sleep_ms(500);
	ASSERT_TRUE(swap_numbers(T6963C_DRIVER, "graphic", "layered"));
	EXPECT_EQ(0, pclose(tool));
	EXPECT_EQ(64 * 16, sim_driven_dots("graphic"));
	EXPECT_EQ(0, sim_driven_dots("layered"));
}

TEST_HARNESS_MAIN
