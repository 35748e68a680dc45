// SPDX-License-Identifier: GPL-2.0-only
/*
 * What a user finds after installing: the real udev with our rules, and the
 * main job. install_slowtest.py runs this again on the modules that DKMS built.
 *
 * Guest: udev
 */
#include <errno.h>
#include <fcntl.h>
#include <grp.h>
#include <sys/inotify.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "kselftest_harness.h"

#include "fb.h"
#include "guest.h"
#include "lcd.h"
#include "sim.h"

#define VIDEO_GROUP	44
#define USER		1000
#define PATIENCE_MS	2000

static const char *const panels[] = { "big", "small", "text", "backpack" };

static int wait_for_udev(void)
{
	return guest_sh("udevadm settle");
}

/* Returns 0, or the errno that a user in this one group gets. */
static int write_as_user(const char *path, gid_t group, const char *text)
{
	int status;

	if (!fork()) {
		int fd;

		if (setgroups(1, &group) || setgid(USER) || setuid(USER))
			_exit(255);
		fd = open(path, O_WRONLY);
		_exit(fd < 0 || write(fd, text, strlen(text)) < 0 ? errno : 0);
	}
	wait(&status);
	return WIFEXITED(status) ? WEXITSTATUS(status) : -1;
}

static unsigned int width_behind(const char *link)
{
	struct fb_var_screeninfo var = {};
	int fd = open(link, O_RDONLY);

	ioctl(fd, FBIOGET_VSCREENINFO, &var);
	close(fd);
	return var.xres;
}

FIXTURE(installed) {
};

FIXTURE_SETUP(installed)
{
	fb_console(false);
	guest_log_mark();
}

FIXTURE_TEARDOWN(installed)
{
	guest_unbind(T6963C_DRIVER, "graphic-lcd");
	guest_unbind(T6963C_DRIVER, "graphic-lcd2");
	guest_unbind(HD44780_DRIVER, "auxdisplay");
	guest_unbind(HD44780_DRIVER, "backpack-display");
	for (size_t i = 0; i < ARRAY_SIZE(panels); i++)
		if (guest_exists(SIM_DEBUGFS "/%s", panels[i]))
			EXPECT_EQ(0, sim_rules_broken(panels[i]));
	EXPECT_EQ(0, guest_log_warnings());
}

TEST_F(installed, modules_load_by_themselves)
{
	ASSERT_EQ(0, guest_sh("rmmod t6963c_fb hd44780_charlcd"));
	ASSERT_FALSE(guest_exists("/sys/module/t6963c_fb"));

	/* As at boot, where udev is told again of the devices that came before it. */
	ASSERT_EQ(0, guest_write("add", "/sys/bus/platform/devices/graphic-lcd/uevent"));
	ASSERT_EQ(0, wait_for_udev());
	EXPECT_TRUE(guest_exists("/sys/module/t6963c_fb"));
	EXPECT_FALSE(guest_exists("/sys/module/hd44780_charlcd"));

	ASSERT_EQ(0, guest_write("add", "/sys/bus/platform/devices/auxdisplay/uevent"));
	ASSERT_EQ(0, wait_for_udev());
	EXPECT_TRUE(guest_exists("/sys/module/hd44780_charlcd"));
}

TEST_F(installed, links_find_two_panels_bound_in_either_order)
{
	static const struct {
		const char *device;
		unsigned int width;
	} graphic[] = { { "graphic-lcd", 240 }, { "graphic-lcd2", 128 } };

	for (int first = 0; first < 2; first++) {
		ASSERT_EQ(0, guest_bind(T6963C_DRIVER, graphic[first].device));
		ASSERT_EQ(0, guest_bind(T6963C_DRIVER, graphic[!first].device));
		ASSERT_EQ(0, wait_for_udev());
		EXPECT_EQ(graphic[first].width, width_behind("/dev/fb0"));
		EXPECT_EQ(240, width_behind("/dev/auxlcd/graphic-lcd"));
		EXPECT_EQ(128, width_behind("/dev/auxlcd/graphic-lcd2"));

		ASSERT_EQ(0, guest_unbind(T6963C_DRIVER, graphic[first].device));
		ASSERT_EQ(0, wait_for_udev());
		EXPECT_NE(0, guest_sh("test -L /dev/auxlcd/%s", graphic[first].device));
		EXPECT_TRUE(guest_exists("/dev/auxlcd/%s", graphic[!first].device));
		ASSERT_EQ(0, guest_unbind(T6963C_DRIVER, graphic[!first].device));
	}
}

TEST_F(installed, group_video_writes_without_root)
{
	ASSERT_EQ(0, guest_bind(HD44780_DRIVER, "auxdisplay"));
	ASSERT_EQ(0, guest_bind(T6963C_DRIVER, "graphic-lcd2"));
	ASSERT_EQ(0, wait_for_udev());

	EXPECT_EQ(EACCES, write_as_user("/dev/lcd", USER, "Stranger\n"));
	EXPECT_EQ(0, write_as_user("/dev/lcd", VIDEO_GROUP, "\fHello\n"));
	EXPECT_EQ(0, write_as_user("/dev/auxlcd/text", VIDEO_GROUP, "again"));
	EXPECT_TRUE(sim_wait_text("text", "Hello\nagain", PATIENCE_MS));

	EXPECT_EQ(EACCES, write_as_user("/dev/auxlcd/graphic-lcd2", USER, "\xff"));
	EXPECT_EQ(0, write_as_user("/dev/auxlcd/graphic-lcd2", VIDEO_GROUP, "\xff"));
}

TEST_F(installed, hello_shows_behind_a_backpack)
{
	ASSERT_EQ(0, guest_bind(HD44780_DRIVER, "backpack-display"));
	ASSERT_EQ(0, guest_write("\fHello\n", "/dev/lcd"));
	EXPECT_TRUE(sim_wait_text("backpack", "Hello", PATIENCE_MS));
}

/* While udev has /dev/lcd open, a user's program gets EBUSY. */
TEST_F(installed, udev_opens_dev_lcd_only_when_it_has_something_to_write)
{
	const u32 wanted[] = { IN_CLOSE_NOWRITE, IN_OPEN, IN_CLOSE_WRITE };
	struct inotify_event seen[ARRAY_SIZE(wanted) + 1];
	int watch = inotify_init1(IN_NONBLOCK);

	ASSERT_EQ(0, guest_bind(HD44780_DRIVER, "backpack-display"));
	ASSERT_EQ(0, wait_for_udev());
	ASSERT_LE(0, inotify_add_watch(watch, "/dev/lcd", IN_OPEN | IN_CLOSE));

	ASSERT_EQ(0, guest_unbind(HD44780_DRIVER, "backpack-display"));
	ASSERT_EQ(0, guest_bind(HD44780_DRIVER, "backpack-display"));
	ASSERT_EQ(0, wait_for_udev());
	ASSERT_EQ(-1, read(watch, seen, sizeof(seen)));

	/* charlcd does not see this. The rule must have its bytes before it opens. */
	ASSERT_EQ(0, guest_write("\033]44780;light;off\a", "/dev/auxlcd/backpack-display"));
	ASSERT_LE(0, inotify_add_watch(watch, LCD_CLASS_DEVICE "/light_sequence", IN_CLOSE));
	ASSERT_EQ(0, guest_write("add", LCD_CLASS_DEVICE "/uevent"));
	ASSERT_EQ(0, wait_for_udev());
	ASSERT_EQ(ARRAY_SIZE(wanted) * sizeof(seen[0]), read(watch, seen, sizeof(seen)));
	for (size_t i = 0; i < ARRAY_SIZE(wanted); i++)
		EXPECT_EQ(wanted[i], seen[i].mask);
}

TEST_F(installed, console_shows_on_the_graphic_panel)
{
	struct fb fb;

	ASSERT_EQ(0, guest_bind(T6963C_DRIVER, "graphic-lcd"));
	fb_open(&fb, "graphic-lcd", "big");
	fb_console(true);
	fb_console_print("Installed, and\nthe checkout is gone.\n");
	fb_console_picture(&fb, fb.picture);
	EXPECT_NE(0, memcmp(fb.picture, fb.picture + 1, fb.size - 1));
	EXPECT_TRUE(fb_wait_shown(&fb, fb.picture, PATIENCE_MS));
	fb_close(&fb);
}

TEST_HARNESS_MAIN
