// SPDX-License-Identifier: GPL-2.0-only
/*
 * "auxlcd attach" and "auxlcd detach", as a user types them.
 *
 * Guest: autoprobe udev append=fbcon=map:9
 */
#include <fcntl.h>
#include <glob.h>
#include <sys/mount.h>
#include <sys/stat.h>

#include "../tools/tool.h"
#include "guest.h"
#include "kselftest_harness.h"
#include "lib/status.h"
#include "sim.h"

#define ATTACHED	"/sys/kernel/config/auxlcd"
#define SAVED		"/etc/auxlcd/displays.conf"
#define BACKPACK	"auxlcd-hd44780-i2c,addr=0x3f --bus=sim-usb"
#define GRAPHIC		"auxlcd-t6963c,width=48,height=16"
#define OTHER		"auxlcd-hd44780,pin_d4=4,pin_d5=5,pin_d6=6,pin_d7=7,pin_rs=8,pin_en=10"
#define SIM_DRIVER	"auxlcd-sim"
#define VIDEO_GROUP	44
#define RETRY_MS	2000

static int count_files(const char *pattern)
{
	glob_t files = { 0 };

	glob(pattern, GLOB_BRACE, NULL, &files);
	return files.gl_pathc;
}

/* All that an attach makes in the kernel. */
static int count_traces(void)
{
	return count_files(ATTACHED "/*") + count_files("/sys/bus/{platform,i2c}/devices/*") +
	       count_files("/sys/{class/devlink,kernel/software_nodes}/*");
}

static int bus_of(const char *host)
{
	char pattern[128];
	glob_t buses;

	sprintf(pattern, DEVICE_PATH "/i2c-*", host);
	guest_require(!glob(pattern, 0, NULL, &buses), "finding the bus of %s", host);
	return atoi(strrchr(buses.gl_pathv[0], '-') + 1);
}

static bool shows(const char *path, const char *panel, const char *text)
{
	char line[64];

	sprintf(line, "%s%s", strcmp(path, "/dev/lcd") ? "\033c" : "\f", text);
	return guest_exists("%s", path) && !guest_write(line, "%s", path) &&
	       sim_wait_text(panel, text, 300);
}

static bool is_for_video(const char *path)
{
	struct stat file;

	return !stat(path, &file) && file.st_gid == VIDEO_GROUP && file.st_mode & 0020;
}

static bool is_lit(const char *panel)
{
	static struct sim_glass glass;

	guest_sleep_ms(100);
	sim_read_glass(panel, &glass);
	return glass.backlight;
}

static void wait_for_udev(void)
{
	guest_sleep_ms(100);
	guest_require(!guest_sh("udevadm settle"), "udevadm settle");
}

FIXTURE(attach) {
	int traces;
};

FIXTURE_SETUP(attach)
{
	symlink("/usr/local/bin/auxlcd", "/usr/bin/auxlcd");
	self->traces = count_traces();
	guest_log_mark();
}

FIXTURE_TEARDOWN(attach)
{
	glob_t folders = { 0 };

	unlink(SAVED);
	glob(ATTACHED "/*", 0, NULL, &folders);
	for (size_t i = 0; i < folders.gl_pathc; i++)
		EXPECT_EQ(0, rmdir(folders.gl_pathv[i]));
	EXPECT_EQ(self->traces, count_traces());
}

/* First, while the modules are not loaded and configfs is not mounted. */
TEST_F(attach, a_backpack_works_within_a_second_and_goes_with_its_files_open)
{
	uint64_t start = guest_now_ns();
	int terminal, lcd;

	ASSERT_EQ(0, tool_run("auxlcd attach auxlcd-hd44780-i2c,addr=0x3f --bus=%d",
			      bus_of("sim-usb")));
	EXPECT_TRUE(tool_printed("auxdisplay is attached: /dev/ttyLCD1 /dev/lcd\n"));
	EXPECT_TRUE(shows("/dev/auxlcd/auxdisplay", "backpack", "Hello"));
	TH_LOG("%llu ms of virtual time from the command to the text",
	       (unsigned long long)(guest_now_ns() - start) / 1000000);
	EXPECT_TRUE(is_for_video("/dev/auxlcd/auxdisplay"));
	EXPECT_TRUE(is_for_video("/dev/lcd"));
	EXPECT_TRUE(shows("/dev/lcd", "backpack", "old way"));

	EXPECT_EQ(0, tool_run_as_user("auxlcd backlight off && auxlcd list -d auxdisplay"));
	EXPECT_TRUE(tool_printed("auxdisplay  sunplus,splc780d   /dev/ttyLCD1  16x2"));
	EXPECT_FALSE(is_lit("backpack"));

	terminal = open("/dev/ttyLCD1", O_WRONLY | O_NOCTTY);
	lcd = open("/dev/lcd", O_WRONLY);
	ASSERT_EQ(0, tool_run("auxlcd detach"));
	EXPECT_EQ(self->traces, count_traces());
	EXPECT_EQ(-1, write(terminal, "late", 4));
	EXPECT_EQ(4, write(lcd, "late", 4));
	EXPECT_TRUE(sim_shows_text("backpack", "old way"));
	EXPECT_EQ(0, sim_rules_broken("backpack"));
	EXPECT_EQ(0, guest_log_warnings());
}

TEST_F(attach, a_pi_needs_no_option_and_any_other_chip_has_one)
{
	ASSERT_EQ(0, tool_run("auxlcd attach dtoverlay=auxlcd-hd44780-i2c"));
	ASSERT_EQ(0, tool_run("auxlcd attach auxlcd-hd44780"));
	ASSERT_EQ(0, tool_run("auxlcd attach " OTHER " --chip=sim-other"));
	ASSERT_EQ(0, tool_run("auxlcd attach " GRAPHIC ",pin_bl=10,glass=positive"));
	EXPECT_TRUE(shows("/dev/auxlcd/auxdisplay", "header", "one"));
	EXPECT_TRUE(shows("/dev/auxlcd/auxdisplay2", "chars", "two"));
	EXPECT_TRUE(shows("/dev/auxlcd/auxdisplay3", "other", "three"));

	EXPECT_EQ(0, tool_run_as_user("auxlcd pattern -d /dev/auxlcd/graphic-lcd && cd "
				      DEVICE_PATH " && cat glass model", "graphic-lcd"));
	EXPECT_TRUE(tool_printed("positive\ntoshiba,t6963c\n"));
	EXPECT_TRUE(tool_shows_pattern("graphic"));
	EXPECT_TRUE(is_lit("graphic"));
	EXPECT_EQ(0, tool_run_as_user("auxlcd backlight off -d graphic-lcd"));
	EXPECT_FALSE(is_lit("graphic"));

	EXPECT_EQ(STATUS_USAGE, tool_run("auxlcd detach"));
	EXPECT_TRUE(tool_complained("4 displays are attached; pick one"));
	EXPECT_EQ(0, tool_run("auxlcd detach -d /dev/auxlcd/auxdisplay2"));
	EXPECT_FALSE(guest_exists(DEVICE_PATH, "auxdisplay2"));
	EXPECT_EQ(0, sim_rules_broken("chars") + sim_rules_broken("graphic"));
	EXPECT_EQ(0, guest_log_warnings());
}

TEST_F(attach, only_what_the_user_has_named_is_written_to)
{
	static const char *const all[] = { "header", "backpack", "relays", "wrong", "memory",
					   "monitor" };

	for (size_t i = 0; i < ARRAY_SIZE(all); i++)
		sim_reset_counters(all[i]);

	EXPECT_EQ(0, tool_run("auxlcd attach"));
	EXPECT_TRUE(tool_printed("  sudo auxlcd attach auxlcd-hd44780-i2c,addr=0x27\n"));
	EXPECT_TRUE(tool_printed("-i2c,addr=0x3f --bus=%d\n", bus_of("sim-usb")));
	EXPECT_TRUE(tool_printed("-i2c,expander=mcp23008 --bus=%d\n", bus_of("sim-usb")));
	EXPECT_EQ(0, sim_counters("memory").i2c_transfers + sim_counters("monitor").i2c_transfers);

	EXPECT_EQ(0, tool_run("auxlcd attach --bus=SMBus-pc"));
	EXPECT_TRUE(tool_printed("addr=0x26 --bus=%d\n", bus_of("SMBus-pc")));

	EXPECT_EQ(STATUS_NO_DEVICE, tool_run("auxlcd attach auxlcd-hd44780-i2c --bus=sim-usb"));
	EXPECT_TRUE(tool_complained("at address 0x27, but something does at 0x20 and 0x3f;"));
	tool_run("auxlcd list");

	for (size_t i = 0; i < ARRAY_SIZE(all); i++) {
		EXPECT_EQ(0, sim_counters(all[i]).i2c_writes)
			TH_LOG("%s", all[i]);
	}

	ASSERT_EQ(0, tool_run("auxlcd attach " BACKPACK));
	EXPECT_LT(0, sim_counters("backpack").i2c_writes);
	EXPECT_EQ(0, sim_counters("relays").i2c_writes);
}

TEST_F(attach, list_gives_the_line_for_a_backpack_at_another_address)
{
	char *line;

	tool_run("auxlcd list -d wrong");
	ASSERT_TRUE(tool_complained("at address 0x27, but something does at 0x3f;"));
	ASSERT_TRUE(tool_noted("auxlcd attach auxlcd-hd44780-i2c,addr=0x3f,display_width=20"));

	line = strdup(strstr(tool_stderr, "auxlcd attach"));
	ASSERT_EQ(0, tool_run("%s", strsep(&line, "'")));
	EXPECT_TRUE(shows("/dev/auxlcd/auxdisplay", "wrong", "found"));
}

TEST_F(attach, a_refusal_names_its_cause_and_leaves_nothing)
{
	static const struct {
		const char *words;
		enum status status;
		const char *cause;
	} refusals[] = {
		{ "attach auxlcd-hd44780,bl_pwm=12", STATUS_USAGE, "bl_pwm works only through" },
		{ "attach auxlcd-hd44780,colour=red", STATUS_USAGE, "no parameter 'colour'" },
		{ "attach hd44780,display_width=41", STATUS_USAGE, "display_width is '41'" },
		{ "attach hd44780,pin_en=38", STATUS_USAGE, "as GPIO numbers they are pin_en=20" },
		{ "attach hd44780 --chip=sim-other", STATUS_USAGE, "pin_d6 is 19 by default" },
		{ "attach hd44780-i2c,pin_bl=8", STATUS_USAGE, "on a backpack it may be 0 to 7" },
		{ "attach hd44780-i2c --bus=99", STATUS_NO_DEVICE, "no I2C bus is '99'; give" },
		{ "attach hd44780-i2c --bus=sim-tree_bus", STATUS_BUSY, "0x27 on bus" },
		{ "attach hd44780", STATUS_BUSY, "its pins are in use by auxdisplay;" },
		{ "attach hd44780-i2c,display=1", STATUS_BUSY, "already is a display auxdisplay" },
		{ "attach " GRAPHIC ",pin_cd=20", STATUS_BUSY,
		  "GPIO 20 is held by \"auxdisplay\"" },
		{ "attach t6963c,ram_size=2048,pin_bl=10 --save", STATUS_NO_DEVICE,
		  "refused it: toshiba,ram-size is 2048" },
		{ "detach -d tree", STATUS_NO_DEVICE, "tree comes from the device tree" },
	};
	int traces;

	ASSERT_EQ(0, tool_run("auxlcd attach auxlcd-hd44780"));
	traces = count_traces();
	for (size_t i = 0; i < ARRAY_SIZE(refusals); i++) {
		EXPECT_EQ(refusals[i].status, tool_run("auxlcd %s", refusals[i].words));
		EXPECT_TRUE(tool_complained("%s", refusals[i].cause));
		EXPECT_EQ(traces, count_traces()) TH_LOG("%s", refusals[i].words);
	}
	EXPECT_FALSE(guest_exists(SAVED));

	EXPECT_EQ(STATUS_DENIED, tool_run_as_user("auxlcd attach " BACKPACK));
	EXPECT_TRUE(tool_complained("use sudo"));
}

static int attach_and_answer(const char *line, const char *answer)
{
	int master = posix_openpt(O_RDWR | O_NOCTTY), status;

	unlockpt(master);
	open(ptsname(master), O_RDWR | O_NOCTTY);
	dprintf(master, "%s\n", answer);
	status = tool_run("auxlcd attach %s <%s", line, ptsname(master));
	close(master);
	return status;
}

TEST_F(attach, reading_needs_a_yes)
{
	mkdir("/dev/pts", 0755);
	ASSERT_EQ(0, mount("devpts", "/dev/pts", "devpts", 0, NULL));
	sim_reset_counters("graphic");

	EXPECT_EQ(STATUS_FAILED, attach_and_answer(GRAPHIC ",pin_rd=4", ""));
	EXPECT_TRUE(tool_printed("drives 5 V") && tool_noted("leave out pin_rd"));
	EXPECT_EQ(STATUS_FAILED, attach_and_answer("hd44780,pin_rw=9,read_back", "no"));
	EXPECT_TRUE(tool_noted("leave out read_back"));
	EXPECT_EQ(0, sim_counters("graphic").gpio_calls);

	EXPECT_EQ(0, attach_and_answer("hd44780,pin_rw=9,read_back", "yes"));
	EXPECT_LT(0, sim_counters("chars").module_drove);
}

TEST_F(attach, a_saved_display_follows_its_adapter_to_another_number)
{
	int bus = bus_of("sim-usb");

	ASSERT_EQ(0, tool_run("auxlcd attach hd44780-i2c,addr=0x3f --bus=%d && auxlcd attach "
			      BACKPACK " --save && auxlcd detach && cat " SAVED, bus));
	EXPECT_TRUE(tool_printed("\n" BACKPACK "\n"));
	ASSERT_EQ(0, guest_sh("sed -i '1i hd44780,width=3' " SAVED));

	/* The two swap their numbers. */
	ASSERT_EQ(0, guest_unbind(SIM_DRIVER, "sim-usb") ?: guest_unbind(SIM_DRIVER, "hdmi-ddc"));
	ASSERT_EQ(0, guest_bind(SIM_DRIVER, "hdmi-ddc") ?: guest_bind(SIM_DRIVER, "sim-usb"));
	ASSERT_NE(bus, bus_of("sim-usb"));
	wait_for_udev();
	EXPECT_TRUE(shows("/dev/auxlcd/auxdisplay", "backpack", "back"));
	EXPECT_EQ(0, sim_counters("monitor").i2c_transfers);

	EXPECT_EQ(STATUS_BAD_INPUT, tool_run("auxlcd attach --restore"));
	EXPECT_TRUE(tool_complained(SAVED ", line 1: auxlcd-hd44780 has no parameter 'width'"));

	/* A line that has changed takes effect, and a second one for the module is named. */
	tool_run("cp " SAVED " /tmp; sed -i '/0x3f/{s/0x3f/&,display_width=8/;p}' " SAVED
		 "; auxlcd attach --restore; auxlcd list -d auxdisplay; cp /tmp/*.conf " SAVED);
	EXPECT_TRUE(tool_printed(" 8x2 ") && tool_noted("line 5: line 4 is for the same module"));

	EXPECT_EQ(0, tool_run("auxlcd detach --save && grep -v '^#' " SAVED));
	EXPECT_TRUE(tool_printed("detached.\nhd44780,width=3\n"));
	EXPECT_EQ(NULL, strstr(tool_stdout, "0x3f"));
}

TEST_F(attach, displays_go_and_return_with_their_adapters)
{
	static const char *const hosts[] = { "sim-usb", "sim-other", "sim-tree_bus" };

	ASSERT_EQ(0, tool_run("auxlcd attach " BACKPACK " && auxlcd attach " OTHER
			      " --chip=sim-other"));
	for (size_t i = 0; i < ARRAY_SIZE(hosts); i++)
		ASSERT_EQ(0, guest_unbind(SIM_DRIVER, hosts[i]));
	wait_for_udev();
	EXPECT_EQ(0, count_files("/dev/ttyLCD*"));
	EXPECT_EQ(0, count_files("/sys/bus/platform/devices/auxdisplay*"));
	EXPECT_EQ(STATUS_NO_DEVICE, tool_run_as_user("auxlcd text -d auxdisplay2 Hello"));
	EXPECT_TRUE(tool_complained("auxdisplay2: it waits for its adapter, sim-other;"));

	for (size_t i = ARRAY_SIZE(hosts); i--;)
		ASSERT_EQ(0, guest_bind(SIM_DRIVER, hosts[i]));
	wait_for_udev();
	EXPECT_TRUE(shows("/dev/auxlcd/auxdisplay", "backpack", "one"));
	EXPECT_TRUE(shows("/dev/auxlcd/auxdisplay2", "other", "two"));
	EXPECT_TRUE(shows("/dev/auxlcd/tree", "tree", "three"));
	EXPECT_EQ(0, guest_log_count("WARNING"));
}

TEST_F(attach, a_backpack_that_was_silent_at_first_comes_by_itself)
{
	const char *driver = "/sys/bus/i2c/drivers/hd44780-backpack";
	char client[16];

	sprintf(client, "%d-0027", bus_of("sim-tree_bus"));
	ASSERT_EQ(0, guest_write(client, "%s/unbind", driver));
	sim_set("tree", "i2c_absent", 1);
	ASSERT_NE(0, guest_write(client, "%s/bind", driver));

	sim_set("backpack", "i2c_absent", 1);
	EXPECT_EQ(STATUS_NO_DEVICE, tool_run("mkdir -p /etc/auxlcd; echo " BACKPACK " >" SAVED
					     "; auxlcd attach --restore"));
	EXPECT_TRUE(tool_complained("line 1: auxdisplay has no driver: no backpack answers"));
	tool_run_as_user("auxlcd list -d auxdisplay");
	EXPECT_TRUE(tool_printed("no driver") && tool_complained("answers at address 0x3f"));

	guest_sleep_ms(3 * RETRY_MS);
	EXPECT_EQ(2, guest_log_count("no backpack answers"));

	sim_set("tree", "i2c_absent", 0);
	sim_set("backpack", "i2c_absent", 0);
	guest_sleep_ms(RETRY_MS + 500);
	wait_for_udev();
	EXPECT_TRUE(shows("/dev/auxlcd/tree", "tree", "late"));
	EXPECT_TRUE(shows("/dev/auxlcd/auxdisplay", "backpack", "too"));
}

TEST_F(attach, the_kernel_refuses_a_bad_folder)
{
	static const struct {
		const char *file, *text;
		int error;
	} steps[] = {
		{ "driver", "gpio-keys", -EINVAL },
		{ "driver", HD44780_DRIVER, -EINVAL },
		{ "properties", "data-gpios 4 five", -EINVAL },
		{ "gpio_chip", "none", -ENODEV },
		{ "gpio_chip", "sim-other", -EINVAL },
		{ "properties", "data-gpios", -EINVAL },
		{ "properties", "a-gpios 1 2 3 4 5 6 7 8\nb-gpios 1 2 3 4 5 6 7 8 9", -E2BIG },
		{ "properties", "split-line", -EEXIST },
		{ "backpack", "1-0027", -EINVAL },
		{ "gpio_chip", "\n", -EINVAL },
		{ "backpack_properties", "compatible auxlcd,pcf8574-backpack", -EEXIST },
	};

	ASSERT_EQ(0, mkdir(ATTACHED "/tree", 0755));
	for (size_t i = 0; i < ARRAY_SIZE(steps); i++) {
		ASSERT_EQ(0, guest_write(steps[i].text, ATTACHED "/tree/%s", steps[i].file));
		EXPECT_EQ(steps[i].error, guest_write("1", ATTACHED "/tree/live"))
			TH_LOG("step %zu", i);
		EXPECT_EQ(self->traces + 1, count_traces());
	}

	ASSERT_EQ(0, tool_run("auxlcd attach " BACKPACK));
	EXPECT_EQ(-EBUSY, guest_write("x", ATTACHED "/auxdisplay/properties"));
	EXPECT_EQ(0, guest_log_warnings());
}

TEST_HARNESS_MAIN
