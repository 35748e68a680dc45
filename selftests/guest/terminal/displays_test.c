// SPDX-License-Identifier: GPL-2.0-only
/*
 * Eight displays from boot on, with udev as on a user's system. The stock kernels'
 * charlcd is built never to light a display, and the other kernels' to flash it.
 *
 * Guest: autoprobe udev
 */
#include <limits.h>
#include <sys/stat.h>

#include "kselftest_harness.h"

#include "tty.h"

#define VIDEO_GROUP	44
#define BOOT_FLASH_MS	4000

static const char *const nodes[] = TTY_EIGHT;

static bool starts_dark(const char *node)
{
	return !strcmp(node, "pack2") || !strcmp(node, "layer2");
}

static bool is_lit(const char *node)
{
	tty_wait_idle(node);
	return sim_state(node).backlight;
}

static bool has_dev_lcd(const char *node)
{
	char path[PATH_MAX], text[16];

	snprintf(text, sizeof(text), "\f%s", node);
	return realpath(LCD_CLASS_DEVICE "/device", path) && !strcmp(basename(path), node) &&
	       !guest_write(text, "/dev/lcd") && tty_shows(node, node);
}

FIXTURE(eight) {
};

FIXTURE_SETUP(eight)
{
	guest_log_mark();
	guest_write("0", "/sys/class/vtconsole/vtcon1/bind");
	guest_set_repair_ms(HD44780_DRIVER, 0);
	guest_set_repair_ms(T6963C_DRIVER, 0);
}

FIXTURE_TEARDOWN(eight)
{
	for (int i = 0; i < ARRAY_SIZE(nodes); i++)
		EXPECT_EQ(0, sim_rules_broken(nodes[i]));
	EXPECT_EQ(0, guest_log_warnings());
}

/* The first three tests need the displays as boot left them. */
TEST_F(eight, each_is_lit_and_stays_lit_unless_it_starts_dark)
{
	for (int i = 0; i < ARRAY_SIZE(nodes); i++) {
		EXPECT_EQ(!starts_dark(nodes[i]), is_lit(nodes[i])) TH_LOG("%s", nodes[i]);
		sim_reset_traffic(nodes[i]);
	}
	guest_sleep_ms(BOOT_FLASH_MS + 1000);
	for (int i = 0; i < ARRAY_SIZE(nodes); i++)
		EXPECT_EQ(0, sim_counters(nodes[i]).backlight_changes);
}

TEST_F(eight, only_the_main_display_has_the_boot_message)
{
	static struct sim_text shown;

	sim_read_text(nodes[0], &shown);
	EXPECT_EQ(0, memcmp("Linux-", shown.codes, 6));
	for (int i = 1; i < ARRAY_SIZE(nodes); i++)
		EXPECT_TRUE(tty_shows(nodes[i], ""));
}

TEST_F(eight, the_first_sequence_darkens_the_main_display)
{
	lcd_printf(LCD_ESC "-");
	EXPECT_FALSE(is_lit(nodes[0]));
	EXPECT_TRUE(is_lit(nodes[1]));
	lcd_printf(LCD_ESC "+");
	EXPECT_TRUE(is_lit(nodes[0]));
}

TEST_F(eight, each_has_a_terminal_with_a_link_for_the_group_video)
{
	for (int i = 0; i < ARRAY_SIZE(nodes); i++) {
		bool is_layer = !strcmp(tty_driver(nodes[i]), T6963C_DRIVER);
		struct stat device;
		char link[64];

		snprintf(link, sizeof(link), "/dev/auxlcd/%s%s", nodes[i], is_layer ? "-text" : "");
		ASSERT_EQ(0, stat(link, &device));
		EXPECT_EQ(VIDEO_GROUP, device.st_gid);
		EXPECT_EQ(S_IFCHR | 0660, device.st_mode);
		EXPECT_EQ(0, guest_write(nodes[i], "%s", link));
	}
	for (int i = 0; i < ARRAY_SIZE(nodes); i++)
		EXPECT_TRUE(tty_shows(nodes[i], nodes[i]));
}

/* Each display needs more glyphs than it would have if they shared their slots. */
TEST_F(eight, each_has_its_own_decoder_and_glyph_slots)
{
	static const char *const letters[] = { "ąćęłńśźż", "čřšžěůťď" };
	static struct sim_text shown;

	tty_printf(nodes[0], TTY_CLEAR "%.1s", letters[0]);
	tty_printf(nodes[1], TTY_CLEAR "%s", letters[1]);
	tty_printf(nodes[0], "%s", letters[0] + 1);
	for (int i = 0; i < ARRAY_SIZE(letters); i++) {
		unsigned int slots = 0;

		tty_wait_idle(nodes[i]);
		sim_read_text(nodes[i], &shown);
		for (int cell = 0; cell < 8; cell++)
			slots |= shown.codes[cell] < 8 ? 1 << shown.codes[cell] : 0;
		EXPECT_EQ(0xff, slots);
	}
}

TEST_F(eight, a_slow_or_lost_display_delays_no_other)
{
	static const char *const quick[] = { "auxdisplay", "annex", "layer1", "layer2" };
	static const char full[] = "0123456789abcdef\nghijklmnopqrstuv";

	/* A round of repair finds the loss, and then the driver keeps asking. */
	sim_inject("reading", SIM_FAULT_ABSENT, 0);
	guest_set_repair_ms(HD44780_DRIVER, 2000);
	guest_sleep_ms(1000);
	guest_set_repair_ms(HD44780_DRIVER, 0);
	EXPECT_EQ(1, guest_log_count("reading: the panel does not answer"));
	guest_log_mark();

	for (int i = ARRAY_SIZE(nodes) - 1; i >= 0; i--)
		tty_printf(nodes[i], TTY_CLEAR "%s", full);

	guest_sleep_ms(LCD_LATENCY_MS);
	EXPECT_FALSE(sim_shows_text("slow", full));
	for (int i = 0; i < ARRAY_SIZE(quick); i++)
		EXPECT_TRUE(sim_wait_text(quick[i], full, 0));

	/* Between two tries: no driver can know that a module gets its power amid one. */
	guest_sleep_ms(500);
	sim_inject("reading", SIM_FAULT_PRESENT, 1);
	guest_sleep_ms(1000);
	for (int i = 0; i < ARRAY_SIZE(nodes); i++)
		EXPECT_TRUE(sim_wait_text(nodes[i], full, 3000));
}

/* This leaves them all unbound. */
TEST_F(eight, dev_lcd_moves_on_and_its_first_sequence_switches_the_light)
{
	for (int i = 0; i < ARRAY_SIZE(nodes); i++) {
		bool dark = starts_dark(nodes[i]);

		ASSERT_EQ(0, guest_sh("udevadm settle"));
		EXPECT_TRUE(has_dev_lcd(nodes[i])) TH_LOG("%s", nodes[i]);
		EXPECT_EQ(!dark, is_lit(nodes[i])) TH_LOG("%s", nodes[i]);
		lcd_printf(dark ? LCD_ESC "+" : LCD_ESC "-");
		EXPECT_EQ(dark, is_lit(nodes[i])) TH_LOG("%s", nodes[i]);
		ASSERT_EQ(0, guest_unbind(tty_driver(nodes[i]), nodes[i]));
	}
	EXPECT_FALSE(guest_exists(LCD_CLASS_DEVICE));
}

TEST_F(eight, dev_lcd_goes_to_the_same_display_in_any_order)
{
	static const int order[] = { 6, 7, 3, 5, 1, 2, 0, 4 };
	int best = ARRAY_SIZE(nodes);

	/* Its rule would have /dev/lcd open now and then. */
	ASSERT_EQ(0, guest_sh("udevadm control --exit"));
	for (int i = 0; i < ARRAY_SIZE(order); i++) {
		ASSERT_EQ(0, guest_bind(tty_driver(nodes[order[i]]), nodes[order[i]]));
		best = order[i] < best ? order[i] : best;
		EXPECT_TRUE(has_dev_lcd(nodes[best])) TH_LOG("%s", nodes[best]);
	}
}

TEST_HARNESS_MAIN
