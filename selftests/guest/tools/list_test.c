// SPDX-License-Identifier: GPL-2.0-only
/*
 * When nothing shows, "auxlcd list" tells an ordinary user why, and what to type.
 *
 * Guest: slow
 */
#include <fcntl.h>
#include <glob.h>
#include <linux/gpio.h>
#include <sys/ioctl.h>
#include <sys/mount.h>
#include <sys/stat.h>

#include "fb.h"
#include "guest.h"
#include "kselftest_harness.h"
#include "lib/status.h"
#include "sim.h"
#include "tool.h"

#define DEVICES		"/sys/bus/platform/devices"
#define MODULES		"/lib/modules/$(uname -r)"
#define CONFIG		"/boot/firmware/config.txt"

/* Lists one panel as a user or as root, and looks at the one line on stderr. */
static bool explains(int (*run)(const char *command, ...), const char *panel, const char *cause)
{
	run("auxlcd list -d %s", panel);

	return tool_complained("%s", cause);
}

#define EXPECT_CAUSE(panel, cause)	EXPECT_TRUE(explains(tool_run_as_user, panel, cause))
#define EXPECT_ROOTS_CAUSE(panel, cause) EXPECT_TRUE(explains(tool_run, panel, cause))

FIXTURE(list) {
	const char *driver, *bound;
};

FIXTURE_SETUP(list)
{
	fb_console(false);
	ASSERT_EQ(0, guest_write("1", "/proc/sys/kernel/dmesg_restrict"));
}

FIXTURE_TEARDOWN(list)
{
	if (self->bound)
		guest_unbind(self->driver, self->bound);
}

static int bind_panel(FIXTURE_DATA(list) * self, const char *driver, const char *panel)
{
	self->driver = driver;
	self->bound = panel;

	return guest_bind(driver, panel);
}

/* First, since the module for /dev/lcd stays once it has had a display. */
TEST_F(list, no_charlcd)
{
	ASSERT_EQ(0, guest_sh("cd " MODULES "; cp modules.* /tmp;"
			      "sed -i /auxlcd-charlcd/d modules.dep"));
	ASSERT_EQ(0, bind_panel(self, HD44780_DRIVER, "answering"));
	ASSERT_EQ(0, guest_sh("chmod 666 /dev/ttyLCD0"));
	EXPECT_EQ(0, tool_run_as_user("auxlcd text Hello"));
	EXPECT_TRUE(sim_wait_text("answering", "Hello", 200));
	EXPECT_CAUSE("/dev/ttyLCD0", "has no module auxlcd-charlcd; run 'sudo /usr/lib/auxlcd/");

	ASSERT_EQ(0, guest_sh("cd " MODULES "; sed -i -E '/(^|\\/)charlcd.ko/d' modules.*"));
	EXPECT_CAUSE("/dev/ttyLCD0", "works, but there is no /dev/lcd: Linux");
	EXPECT_TRUE(tool_noted("has no module charlcd; run 'sudo /usr/lib/auxlcd/setup modules'"));

	ASSERT_EQ(0, guest_sh("cp /tmp/modules.* " MODULES));
	EXPECT_CAUSE("/dev/ttyLCD0", "is not loaded; run 'sudo modprobe auxlcd-charlcd'");

	ASSERT_EQ(0, guest_sh("modprobe hd44780"));
	guest_bind("hd44780", "stock");
	EXPECT_CAUSE("/dev/ttyLCD0", "/dev/lcd is another driver's; remove that one's line");

	ASSERT_EQ(0, guest_sh("rmmod hd44780 && modprobe auxlcd-charlcd && chmod 666 /dev/lcd"));
	EXPECT_EQ(0, tool_run_as_user("auxlcd list -d lcd"));
	EXPECT_STREQ("", tool_stderr);
}

TEST_F(list, no_overlay_in_the_device_tree)
{
	/* Each step builds on the one before. */
	static const struct {
		const char *change, *cause;
	} steps[] = {
		{ "true", "there is no config.txt" },
		{ "mkdir -p /boot/firmware/overlays; echo '#dtoverlay=auxlcd-hd44780' >" CONFIG,
		  "no dtoverlay=auxlcd-... line; add your panel's with 'sudo nano " CONFIG "'" },
		{ "echo dtoverlay=auxlcd-hd44780 >/boot/config.txt",
		  "the Pi does not read /boot/config.txt" },
		{ "printf '[cm4]\\r\\ndtoverlay=auxlcd-hd44780\\r\\n' >" CONFIG,
		  "names auxlcd-hd44780, and there is no such overlay; 'ls /usr/share/auxlcd" },
		{ "d=/usr/share/auxlcd/overlays; mkdir -p $d; touch $d/auxlcd-hd44780.dtbo",
		  "lacks auxlcd-hd44780; run 'sudo /usr/lib/auxlcd/setup overlays'" },
		{ "touch /boot/firmware/overlays/auxlcd-hd44780.dtbo", "is under [cm4]" },
		{ "printf '[cm4]\\n[all]\\ndtoverlay=auxlcd-hd44780,rom=a02' >" CONFIG,
		  "did not start with it; run 'sudo reboot'" },
		{ "mv " CONFIG " /boot/firmware/more.txt; echo include more.txt >" CONFIG,
		  "did not start with it; run 'sudo reboot'" },
		{ "rm /boot/config.txt; echo include config.txt >" CONFIG, "has no dtoverlay=" },
	};

	ASSERT_EQ(0, mount("none", DEVICES, "tmpfs", 0, NULL));
	for (size_t i = 0; i < ARRAY_SIZE(steps); i++) {
		EXPECT_EQ(0, guest_sh("%s", steps[i].change));
		EXPECT_EQ(STATUS_NO_DEVICE, tool_run_as_user("auxlcd list"));
		EXPECT_TRUE(tool_complained("%s", steps[i].cause));
	}
	EXPECT_EQ(STATUS_NO_DEVICE, tool_run_as_user("auxlcd text Hello"));
	EXPECT_TRUE(tool_complained("no panel found: config.txt has no"));
	ASSERT_EQ(0, umount(DEVICES));
}

/* The modules' own tables say what binds. Each entry gets a device that has it alone. */
TEST_F(list, every_compatible_that_a_driver_takes)
{
	char line[256], compatible[64], module[64];
	int count = 0;
	FILE *aliases;

	ASSERT_EQ(0, guest_sh("grep -E 'of:.*[^*] (t6963c.fb|hd44780.charlcd)$' " MODULES
			      "/modules.alias | grep -v backpack | tr _ - >/tmp/aliases"));
	aliases = fopen("/tmp/aliases", "r");
	ASSERT_EQ(0, mount("none", DEVICES, "tmpfs", 0, NULL));
	EXPECT_EQ(0, guest_sh("mkdir -p " DEVICES "/new/of_node"));
	for (; fgets(line, sizeof(line), aliases); count++) {
		int fields = sscanf(line, "alias of:N*T*C%63s %63s", compatible, module);

		EXPECT_EQ(2, fields);
		guest_sh("printf '%s\\000' >" DEVICES "/new/of_node/compatible", compatible);
		tool_run_as_user("auxlcd list");
		EXPECT_TRUE(tool_complained("new has no driver: %s refused it", module))
			TH_LOG("%s", compatible);
	}
	ASSERT_EQ(0, umount(DEVICES));
	fclose(aliases);
	EXPECT_GE(count, 9);
}

TEST_F(list, no_module_for_this_kernel)
{
	ASSERT_EQ(0, guest_sh("rmmod t6963c-fb"));
	EXPECT_CAUSE("sound", "t6963c-fb is not loaded; run 'sudo modprobe t6963c-fb'");

	ASSERT_EQ(0, guest_sh("cd " MODULES "; cp *.dep /tmp; sed -i /^t6963c/d modules.dep"));
	EXPECT_CAUSE("sound", "has no module t6963c-fb; run 'sudo /usr/lib/auxlcd/setup modules'");

	ASSERT_EQ(0, guest_sh("cp /tmp/modules.dep " MODULES "; mv " MODULES " /lib/modules/new"));
	EXPECT_CAUSE("sound", "is running but not installed; run 'sudo reboot'");
	ASSERT_EQ(0, guest_sh("mv /lib/modules/new " MODULES "; modprobe t6963c-fb"));
}

TEST_F(list, the_driver_refused_the_panel)
{
	ASSERT_NE(0, guest_bind(T6963C_DRIVER, "narrow"));
	EXPECT_CAUSE("narrow", "t6963c-fb refused it; 'sudo auxlcd list' shows the reason");
	EXPECT_ROOTS_CAUSE("narrow", "t6963c-fb refused it: toshiba,width is 3; it must be");

	/* As after auxlcd-probe's advice to unbind. Another panel's reason is not this one's. */
	EXPECT_ROOTS_CAUSE("sound", "'echo sound | sudo tee /sys/bus/platform/drivers/t6963c-fb/b");

	ASSERT_NE(0, guest_bind(T6963C_DRIVER, "unlit"));
	EXPECT_CAUSE("unlit", "it waits for its backlight, unlit-backlight");
}

TEST_F(list, a_driver_holds_a_pin)
{
	ASSERT_NE(0, guest_bind(T6963C_DRIVER, "clashing"));
	EXPECT_CAUSE("clashing",
		     "GPIO 4, in its data-gpios, is held by \"onewire\"; remove dtoverlay=w1-gpio");
}

TEST_F(list, a_program_holds_a_pin)
{
	struct gpio_v2_line_request request = {
		.offsets = { 9 }, .num_lines = 1, .consumer = "blink.py",
	};
	glob_t chips;
	int fd;

	ASSERT_EQ(0, glob(DEVICES "/sim-sound/gpiochip*", 0, NULL, &chips));
	fd = openat(open("/dev", O_PATH), basename(chips.gl_pathv[0]), O_RDWR);
	ASSERT_EQ(0, ioctl(fd, GPIO_V2_GET_LINE_IOCTL, &request));
	ASSERT_NE(0, guest_bind(T6963C_DRIVER, "sound"));

	EXPECT_CAUSE("sound", "'sudo auxlcd list' shows the reason");
	/* Raspberry Pi OS lets its first user open the GPIO devices. */
	ASSERT_EQ(0, fchmod(fd, 0666));
	EXPECT_CAUSE("sound", "GPIO 9, in its write-gpios, is held by \"blink.py\"");
}

TEST_F(list, a_backpack_does_not_answer)
{
	static const char *const panels[] = { "released", "direct" };

	for (size_t i = 0; i < ARRAY_SIZE(panels); i++) {
		ASSERT_NE(0, guest_bind(HD44780_DRIVER, panels[i]));
		EXPECT_CAUSE(panels[i], "no backpack answers at address 0x27");
		EXPECT_TRUE(tool_noted("let 'sudo auxlcd list' search the bus"));
	}
	EXPECT_ROOTS_CAUSE("answering", "the kernel's log gives no reason");

	/* One that falls silent later keeps its driver. */
	guest_set_repair_ms(HD44780_DRIVER, 500);
	ASSERT_EQ(0, bind_panel(self, HD44780_DRIVER, "answering"));
	sim_set("answering", "i2c_absent", 1);
	guest_sleep_ms(1500);
	EXPECT_ROOTS_CAUSE("answering", "no backpack answers at address 0x27");
	sim_set("answering", "i2c_absent", 0);
}

TEST_F(list, a_released_backpack_needs_the_kernels_gpio_driver)
{
	if (guest_sh("rmmod gpio-pcf857x"))
		SKIP(return, "gpio-pcf857x is built into this kernel");
	EXPECT_CAUSE("released", "run 'sudo modprobe gpio-pcf857x'");
	EXPECT_CAUSE("direct", "no backpack answers");
	ASSERT_EQ(0, guest_sh("modprobe gpio-pcf857x"));
}

TEST_F(list, no_permission)
{
	ASSERT_EQ(0, bind_panel(self, T6963C_DRIVER, "sound"));
	EXPECT_CAUSE("/dev/fb0", "permission denied; use sudo\n");

	ASSERT_EQ(0, guest_sh("echo video:x:44: >/etc/group"));
	ASSERT_EQ(0, guest_sh("chgrp 44 /dev/fb0; chmod 660 /dev/fb0"));
	EXPECT_EQ(0, tool_run_unprivileged("auxlcd list"));
	EXPECT_TRUE(tool_noted("narrow has no driver: "));
	EXPECT_TRUE(tool_noted("run 'sudo adduser $USER video' and log in again"));
	EXPECT_EQ(0, tool_run_as_user("auxlcd list -d sound"));
	EXPECT_STREQ("", tool_stderr);
}

TEST_HARNESS_MAIN
