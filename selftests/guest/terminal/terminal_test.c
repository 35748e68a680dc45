// SPDX-License-Identifier: GPL-2.0-only
/* /dev/ttyLCDn as a program meets it. The host tests have each sequence. */
#include <fcntl.h>
#include <poll.h>
#include <sched.h>
#include <sys/ioctl.h>
#include <termios.h>

#include <linux/tty.h>

#include "kselftest_harness.h"

#include "tty.h"

#define CHARSET_FILE	"/sys/module/hd44780_charlcd/parameters/charset"

/* These two come first: /dev/lcd's module stays loaded, and greets only once. */
TEST(without_charlcd_there_is_text_and_every_module_unloads)
{
	int fd;

	ASSERT_EQ(0, guest_sh("mv /lib/modules /lib/away"));
	tty_start("small");
	EXPECT_EQ(0, guest_sh("mv /lib/away /lib/modules"));
	EXPECT_FALSE(guest_exists("/dev/lcd"));

	fd = tty_open("small", O_WRONLY);
	dprintf(fd, "Hello\n");
	EXPECT_TRUE(tty_shows("small", "Hello"));
	EXPECT_EQ(0, guest_sh("rmmod hd44780_charlcd t6963c_fb"));
	EXPECT_NE(0, guest_sh("rmmod auxlcd_text 2>/dev/null"));
	close(fd);

	/* The tty core lets go of the module from a workqueue. */
	guest_sleep_ms(100);
	EXPECT_EQ(0, guest_sh("rmmod auxlcd_text"));
	EXPECT_EQ(0, guest_sh("modprobe -a " HD44780_DRIVER " " T6963C_DRIVER));
	EXPECT_EQ(0, tty_finish("small"));
}

TEST(the_first_text_replaces_the_boot_message)
{
	static struct sim_text shown;

	guest_log_mark();
	ASSERT_EQ(0, guest_bind(HD44780_DRIVER, "small"));
	close(tty_open("small", O_RDWR));
	tty_wait_idle("small");
	sim_read_text("small", &shown);
	EXPECT_EQ(0, memcmp("Linux-", shown.codes, 6));

	EXPECT_EQ(0, guest_sh("echo Hello >/dev/ttyLCD0"));
	EXPECT_TRUE(sim_wait_text("small", "Hello", LCD_LATENCY_MS));

	/* charlcd asks for a clear at its first open. */
	lcd_printf("again");
	EXPECT_TRUE(tty_shows("small", "Hello\nagain"));
	EXPECT_EQ(0, tty_finish("small"));
}

FIXTURE(any) {
};

FIXTURE_VARIANT(any) {
	const char *node;
	unsigned int columns, rows;
	const char *last_of_nine;
};

FIXTURE_VARIANT_ADD(any, module) { "small", 16, 2, "8\n9" };
FIXTURE_VARIANT_ADD(any, layer) { "layer", 30, 8, "2\n3\n4\n5\n6\n7\n8\n9" };

FIXTURE_SETUP(any)
{
	tty_start(variant->node);
}

FIXTURE_TEARDOWN(any)
{
	EXPECT_EQ(0, tty_finish(variant->node));
}

TEST_F(any, its_size_is_that_of_the_glass)
{
	struct winsize size = { .ws_row = 24, .ws_col = 80 };
	int fd = tty_open(variant->node, O_RDWR);

	EXPECT_EQ(-1, ioctl(fd, TIOCSWINSZ, &size));
	close(fd);
	EXPECT_EQ(0, guest_sh("[ \"$(stty size </dev/ttyLCD0)\" = '%u %u' ]", variant->rows,
			      variant->columns));
	EXPECT_EQ(variant->columns, guest_read_number("/sys/class/tty/ttyLCD0/columns"));
	EXPECT_EQ(variant->rows, guest_read_number("/sys/class/tty/ttyLCD0/rows"));
}

TEST_F(any, text_shows_after_any_sequence)
{
	tty_printf(variant->node, "old");
	tty_printf(variant->node, TTY_CLEAR);
	tty_printf(variant->node, CSI "1;31mred" CSI "m\033]0;title\a" CSI "2;1Hword");
	EXPECT_TRUE(tty_shows(variant->node, "red\nword"));
}

TEST_F(any, every_row_holds_one_of_the_last_echoes)
{
	for (int line = 1; line <= 9; line++)
		tty_printf(variant->node, "%d\n", line);
	tty_wait_idle(variant->node);
	EXPECT_TRUE(tty_shows(variant->node, variant->last_of_nine));
}

TEST_F(any, opening_closing_and_reading_do_nothing)
{
	int fds[20];
	char byte;

	tty_printf(variant->node, "text" CSI "6n" CSI "c");
	tty_wait_idle(variant->node);
	sim_reset_traffic(variant->node);

	for (int i = 0; i < ARRAY_SIZE(fds); i++)
		fds[i] = tty_open(variant->node, O_RDWR | O_NONBLOCK);
	EXPECT_EQ(-1, read(fds[0], &byte, 1));
	EXPECT_EQ(EAGAIN, errno);
	for (int i = 0; i < ARRAY_SIZE(fds); i++)
		close(fds[i]);
	EXPECT_EQ(0, tty_wait_idle(variant->node).writes);

	tty_printf(variant->node, "!");
	EXPECT_TRUE(tty_shows(variant->node, "text!"));
}

TEST_F(any, a_redraw_after_a_clear_does_not_flicker)
{
	const char *node = variant->node;

	tty_printf(node, "12:00\n21 C\n");
	tty_wait_idle(node);
	sim_reset_traffic(node);

	/* The next program takes a while to start. */
	tty_printf(node, TTY_CLEAR);
	guest_sleep_ms(40);
	tty_printf(node, "12:00\n");
	guest_sleep_ms(40);
	tty_printf(node, "21 C\n");
	tty_printf(node, TTY_CLEAR "12:00\n21 C\n");
	EXPECT_EQ(0, tty_wait_idle(node).writes);

	tty_printf(node, CSI "H" CSI "2K");
	guest_sleep_ms(5);
	tty_printf(node, "12:00");
	EXPECT_EQ(0, tty_wait_idle(node).writes);

	tty_printf(node, TTY_CLEAR "12:01\n21 C\n");
	EXPECT_EQ(1, tty_wait_idle(node).ram_writes);

	tty_printf(node, TTY_CLEAR);
	EXPECT_TRUE(sim_wait_text(node, "", 50 + LCD_LATENCY_MS));
}

TEST_F(any, the_cursor_and_the_light_switch)
{
	struct sim_state state;

	tty_printf(variant->node, CSI "2;4H" CSI "?25h" OSC "light;off\a");
	tty_wait_idle(variant->node);
	state = sim_state(variant->node);
	EXPECT_TRUE(state.cursor_on && state.cursor_x == 3 && state.cursor_y == 1);
	EXPECT_FALSE(state.backlight);

	tty_printf(variant->node, CSI "?25l" OSC "light;on\a");
	tty_wait_idle(variant->node);
	state = sim_state(variant->node);
	EXPECT_TRUE(!state.cursor_on && state.backlight);
}

TEST_F(any, both_devices_share_the_text_and_the_cursor)
{
	tty_printf(variant->node, "one ");
	lcd_printf("two\n3");
	tty_printf(variant->node, "4" CSI "1;1HO");
	EXPECT_TRUE(tty_shows(variant->node, "One two\n34"));
}

TEST_F(any, unbinding_hangs_up)
{
	struct pollfd old = { tty_open(variant->node, O_RDWR), POLLIN };
	int status;
	char byte;

	if (!fork())
		_exit(read(old.fd, &byte, 1) > 0);
	guest_sleep_ms(10);
	ASSERT_EQ(3, write(old.fd, "bye", 3));
	ASSERT_EQ(0, guest_unbind(tty_driver(variant->node), variant->node));
	EXPECT_TRUE(wait(&status) > 0 && status == 0);
	EXPECT_TRUE(tty_shows(variant->node, "bye"));
	EXPECT_FALSE(guest_exists("/dev/ttyLCD0"));
	EXPECT_TRUE(poll(&old, 1, 0) == 1 && old.revents & POLLHUP);

	/* The old file keeps neither the number nor a way to the glass. */
	ASSERT_EQ(0, guest_bind(tty_driver(variant->node), variant->node));
	EXPECT_EQ(0, guest_write(TTY_CLEAR "back", "/dev/ttyLCD0"));
	EXPECT_EQ(-1, write(old.fd, "lost", 4));
	EXPECT_EQ(EIO, errno);
	close(old.fd);
	EXPECT_TRUE(tty_shows(variant->node, "back"));
}

FIXTURE(small) {
};

FIXTURE_SETUP(small)
{
	tty_start("small");
}

FIXTURE_TEARDOWN(small)
{
	guest_write("auto", CHARSET_FILE);
	EXPECT_EQ(0, tty_finish("small"));
}

static bool cell_shows(unsigned int column, const char *dots)
{
	static struct sim_glass glass;
	u8 shown[8];

	sim_read_glass("small", &glass);
	sim_cell_dots(&glass, column, 0, shown);
	return !memcmp(shown, dots, sizeof(shown));
}

TEST_F(small, letters_glyphs_and_rom_codes)
{
	tty_printf("small", "21\xc2");
	guest_sleep_ms(100);
	tty_printf("small", "\260C \uf0e3");
	EXPECT_TRUE(tty_shows("small", "21\337C \xe3"));

	tty_printf("small", OSC "glyph;3;1f11111111111b15\a\r\ue003");
	tty_wait_idle("small");
	EXPECT_TRUE(cell_shows(0, "\x1f\x11\x11\x11\x11\x11\x1b\x15"));
}

TEST_F(small, a_program_that_turns_onlcr_off_gets_each_line_feed_at_once)
{
	int fd = tty_open("small", O_WRONLY);
	struct termios modes;

	ASSERT_EQ(0, tcgetattr(fd, &modes));
	modes.c_oflag &= ~ONLCR;
	ASSERT_EQ(0, tcsetattr(fd, TCSANOW, &modes));
	dprintf(fd, "1\r\n2\r\n");
	EXPECT_TRUE(tty_shows("small", "2"));

	cfmakeraw(&modes);
	ASSERT_EQ(0, tcsetattr(fd, TCSANOW, &modes));
	dprintf(fd, "3\r\n");
	EXPECT_TRUE(tty_shows("small", "2\n3"));

	/* The next program starts with the usual modes. */
	close(fd);
	tty_printf("small", "4\n5\n");
	EXPECT_TRUE(tty_shows("small", "4\n5"));
}

/* The line discipline cuts a write at each carriage return. */
static void write_row(int row, char first, int round)
{
	char text[17] = "";

	memset(text, first + round % 10, 16);
	tty_printf("small", CSI "%dH\r%s\r%s", row, text, text);
}

TEST_F(small, two_programs_keep_to_a_row_each)
{
	static struct sim_text shown;
	int running = 2, status;

	for (int row = 1; row <= 2; row++) {
		if (fork())
			continue;
		for (int round = 0; round < 300; round++) {
			write_row(row, row == 1 ? 'a' : '0', round);
			sched_yield();
		}
		_exit(0);
	}

	while (running) {
		guest_sleep_ms(2);
		sim_read_text("small", &shown);
		EXPECT_LE(16, strspn((char *)shown.codes, " abcdefghij"));
		EXPECT_LE(16, strspn((char *)shown.codes + 16, " 0123456789"));
		if (waitpid(-1, &status, WNOHANG) > 0) {
			EXPECT_EQ(0, status);
			running--;
		}
	}
	EXPECT_TRUE(tty_shows("small", "jjjjjjjjjjjjjjjj\n9999999999999999"));
}

TEST_F(small, the_glass_never_shows_part_of_a_write)
{
	char bytes[4001] = "";

	for (int i = 0; i < 799; i++)
		strcat(bytes, "XXXX\r");
	strcat(bytes, "same\r");
	tty_printf("small", "same\r");
	tty_wait_idle("small");
	sim_reset_traffic("small");

	for (int i = 0; i < 10; i++)
		tty_printf("small", "%s", bytes);
	EXPECT_EQ(0, tty_wait_idle("small").writes);
}

TEST_F(small, another_line_discipline_writes_where_it_cannot_sleep)
{
	int fd = tty_open("small", O_WRONLY), discipline = N_DEVELOPMENT;

	ASSERT_EQ(0, guest_sh("modprobe auxlcd-test-discipline"));
	ASSERT_EQ(0, ioctl(fd, TIOCSETD, &discipline));
	/* Any request that reaches it makes it write. */
	ASSERT_EQ(0, ioctl(fd, TIOCOUTQ, NULL));
	EXPECT_TRUE(tty_shows("small", "atomic, woken"));
	close(fd);
}

TEST_F(small, noise_does_no_harm)
{
	static u8 noise[1 << 16];
	int fd = tty_open("small", O_WRONLY);

	for (int i = 0; i < sizeof(noise); i++)
		noise[i] = rand();
	EXPECT_EQ(sizeof(noise), write(fd, noise, sizeof(noise)));
	close(fd);
	tty_printf("small", TTY_RESET "fine");
	EXPECT_TRUE(tty_shows("small", "fine"));
}

TEST_F(small, a_program_that_dies_within_a_sequence_swallows_nothing_for_long)
{
	tty_printf("small", "\033]0;tit");
	guest_sleep_ms(2000);
	tty_printf("small", "21 C" CSI "2");
	guest_sleep_ms(1000);
	tty_printf("small", "Hlate");
	EXPECT_TRUE(tty_shows("small", "21 C\nlate"));
}

TEST_F(small, a_bind_keeps_the_text_and_resets_the_terminal)
{
	tty_printf("small", "kept\016" CSI "4h" CSI "?7l\033]0;");
	ASSERT_EQ(0, guest_unbind(HD44780_DRIVER, "small"));
	ASSERT_EQ(0, guest_bind(HD44780_DRIVER, "small"));
	tty_printf("small", "\rs" CSI "16Gagain");
	EXPECT_TRUE(tty_shows("small", "sept           a\ngain"));
}

#define AMBIGUOUS	"O\xe3\xb8\xbd"

static bool both_devices_show(const char *node, const char *text)
{
	lcd_printf("\f" AMBIGUOUS "\n");
	tty_printf(node, AMBIGUOUS);
	return tty_shows(node, text);
}

TEST_F(small, character_set_beats_the_module_parameter)
{
	EXPECT_TRUE(both_devices_show("small", "O?\nO?"));
	ASSERT_EQ(0, guest_write("raw", CHARSET_FILE));
	EXPECT_TRUE(both_devices_show("small", AMBIGUOUS "\n" AMBIGUOUS));
	EXPECT_EQ(0, tty_finish("small"));

	tty_start("small-auto");
	EXPECT_TRUE(both_devices_show("small-auto", "O?\nO?"));
	EXPECT_EQ(0, tty_finish("small-auto"));

	ASSERT_EQ(0, guest_write("auto", CHARSET_FILE));
	tty_start("small-raw");
	EXPECT_TRUE(both_devices_show("small-raw", AMBIGUOUS "\n" AMBIGUOUS));

	/* A client that counts bytes finds its clock where it put it. */
	lcd_printf("\f21°C 12:00" LCD_ESC "x10y0;1");
	EXPECT_TRUE(tty_shows("small-raw", "21°C 12:01"));

	tty_start("large");
	tty_printf("large", AMBIGUOUS);
	EXPECT_TRUE(tty_shows("large", "O?"));
	EXPECT_EQ(0, tty_finish("large") + tty_finish("small-raw"));
}

TEST(a_wrong_setting_is_refused_by_name)
{
	guest_log_mark();
	EXPECT_EQ(-EINVAL, guest_bind(HD44780_DRIVER, "small-bad-set"));
	EXPECT_EQ(1, guest_log_count("character-set is \"utf-8\"; it may be \"auto\" or \"raw\""));
	EXPECT_EQ(-EINVAL, guest_bind(HD44780_DRIVER, "small-bad-end"));
	EXPECT_EQ(1, guest_log_count("shutdown-display is \"\"; it may be \"farewell\""));
	EXPECT_FALSE(guest_exists("/dev/ttyLCD0"));
}

TEST(a_write_does_not_wait_for_the_bus)
{
	int fd;

	tty_start("backpack");
	fd = tty_open("backpack", O_WRONLY);
	for (int i = 0; i < 20; i++) {
		u64 start_ns = guest_now_ns();

		dprintf(fd, "%016d\n", i * 111111);
		EXPECT_GT(1000000, guest_now_ns() - start_ns);
		guest_sleep_ms(3);
	}
	close(fd);
	EXPECT_TRUE(tty_shows("backpack", "0000000001999998\n0000000002111109"));
	EXPECT_EQ(0, tty_finish("backpack"));
}

TEST_HARNESS_MAIN
