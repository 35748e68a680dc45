// SPDX-License-Identifier: GPL-2.0-only
/*
 * The terminal against /dev/lcd, and both against unbinding, for a few seconds of
 * real time. The race tests do more, and are slow.
 *
 * Guest: cpus=2
 */
#include <fcntl.h>

#include "kselftest_harness.h"

#include "race.h"
#include "tty.h"

#define RACE_NS		700000000ULL
#define PATIENCE_MS	20000

static int tty, lcd;

/* "large" sorts first, so it has /dev/lcd whenever it is bound. */
FIXTURE(both) {
	u64 end_ns;
};

FIXTURE_SETUP(both)
{
	tty_start("large");
	tty = tty_open("large", O_WRONLY);
	lcd = lcd_open();
	self->end_ns = guest_now_ns() + RACE_NS;
}

FIXTURE_TEARDOWN(both)
{
	EXPECT_EQ(0, tty_finish("large"));
}

/* This leaves the cursor alone. The terminal ignores NUL, which only keeps it busy. */
static void switch_light(void)
{
	static const char padded[2000] = OSC "light;on\a";

	for (int i = 0; i < 50; i++)
		if (write(tty, padded, sizeof(padded)) < 0)
			_exit(1);
}

TEST_F(both, a_write_to_the_terminal_loses_no_move_of_dev_lcd)
{
	static void (*const racers[])(void) = { switch_light };

	race_start(racers, ARRAY_SIZE(racers));
	do
		dprintf(lcd, LCD_ESC "x3y2;b" LCD_ESC "x1y1;a" CSI "H0");
	while (guest_now_ns() < self->end_ns);
	EXPECT_EQ(0, race_stop());
	EXPECT_TRUE(sim_wait_text("large", "0\n a\n   b", PATIENCE_MS));
}

static void switch_light_through_lcd(void)
{
	for (int i = 0; i < 500; i++)
		dprintf(lcd, LCD_ESC "+" LCD_ESC "-");
}

/* Each write moves the text on by one cell, so a loss would show at the end. */
TEST_F(both, writes_that_find_the_text_busy_are_not_lost)
{
	static void (*const racers[])(void) = { switch_light_through_lcd };
	static const char bytes[3000] = ".";

	race_start(racers, ARRAY_SIZE(racers));
	for (int i = 0; i < 3 * 20 + 1; i++)
		EXPECT_EQ(sizeof(bytes), write(tty, bytes, sizeof(bytes)));
	EXPECT_EQ(0, race_stop());
	EXPECT_TRUE(sim_wait_text("large", "....................\n....................\n"
				  "....................\n.", PATIENCE_MS));
}

static void write_noise(void)
{
	int fd = open(rand() % 2 ? "/dev/ttyLCD0" : "/dev/ttyLCD1", O_WRONLY | O_NOCTTY);

	race_write_noise(fd, 64);
	race_write_noise(lcd, 64);
	close(fd);
}

TEST_F(both, dev_lcd_follows_the_main_display_under_writers)
{
	static void (*const racers[])(void) = { write_noise };

	ASSERT_EQ(0, guest_bind(HD44780_DRIVER, "small"));
	race_start(racers, ARRAY_SIZE(racers));
	for (int round = 0; round < 3; round++) {
		EXPECT_EQ(0, guest_unbind(HD44780_DRIVER, "large"));
		EXPECT_TRUE(guest_exists(DEVICE_PATH "/auxlcd/lcd", "small"));
		EXPECT_EQ(0, guest_bind(HD44780_DRIVER, "large"));
		EXPECT_TRUE(guest_exists(DEVICE_PATH "/auxlcd/lcd", "large"));
	}
	EXPECT_EQ(0, race_stop());

	/* Noise may have left /dev/lcd within a sequence. */
	dprintf(lcd, "\n" LCD_RESET "\ffine");
	EXPECT_TRUE(sim_wait_text("large", "fine", PATIENCE_MS));
	EXPECT_EQ(0, tty_finish("small"));
}

TEST_HARNESS_MAIN
