// SPDX-License-Identifier: GPL-2.0-only
/*
 * auxlcd-probe on both versions of libgpiod, against each kind of wiring fault.
 * The host's harm_test and shifter_test go through every line and pair.
 *
 * Guest: files=build/guest-probe:/probe modules=i2c-dev timeout=240
 */
#include <fcntl.h>
#include <glob.h>
#include <linux/bits.h>
#include <linux/gpio.h>
#include <pty.h>
#include <sched.h>
#include <sys/ioctl.h>
#include <sys/mount.h>

#include "guest.h"
#include "kselftest_harness.h"
#include "lcd.h"
#include "lib/status.h"
#include "sim.h"
#include "tool.h"

#define GRAPHIC		"auxlcd-t6963c,width=48,height=16"
#define GRAPHIC_READ	"--read " GRAPHIC ",pin_rd=4"
#define CHARS_READ	"--read auxlcd-hd44780,pin_rw=9"
#define EIGHT		"--chip=sim-eight hd44780,display_width=20,display_height=4," \
			"pin_rs=8,pin_rw=9,pin_en=10,pin_d0=0,pin_d1=1,pin_d2=2,pin_d3=3," \
			"pin_d4=4,pin_d5=5,pin_d6=6,pin_d7=7"
#define PATTERN_16X2	"A23456789012345A\nB23456789012345B"

#define I2C_DEVICES	"/sys/bus/i2c/devices"
#define BACKPACK_DRIVER	"/sys/bus/i2c/drivers/hd44780-backpack"

#define CLOCK_HZ	1966000
#define CYCLE_CLOCKS	16

#define PROBE(...)	tool_run("/probe/auxlcd-probe-%d %s", variant->version, __VA_ARGS__)

static const char *const panels[] = {
	"graphic", "chars", "eight", "backpack", "ours", "adafruit", "usb",
};

FIXTURE(probe) {
};

FIXTURE_VARIANT(probe) {
	int version;
};

FIXTURE_VARIANT_ADD(probe, libgpiod1) { 1 };
FIXTURE_VARIANT_ADD(probe, libgpiod2) { 2 };

/* Bad wires break rules whatever the host does, so each such test ends with this. */
static void mend(const char *panel)
{
	sim_inject(panel, SIM_FAULT_REWIRE, 0);
	sim_inject(panel, SIM_FAULT_PRESENT, 1);
	sim_reset_counters(panel);
}

FIXTURE_SETUP(probe)
{
	guest_log_mark();
	sim_set("graphic", "clock_hz", CLOCK_HZ);
	for (size_t i = 0; i < ARRAY_SIZE(panels); i++)
		mend(panels[i]);
}

static bool is_left_safe(const char *panel)
{
	struct sim_state state = sim_state(panel);

	return !state.driving_short && !state.reset_asserted && !state.module_drives;
}

FIXTURE_TEARDOWN(probe)
{
	for (size_t i = 0; i < ARRAY_SIZE(panels); i++)
		EXPECT_EQ(0, sim_rules_broken(panels[i]));
	EXPECT_TRUE(sim_state("graphic").parked);
	EXPECT_TRUE(sim_state("chars").parked);
	EXPECT_EQ(0, guest_log_warnings());
}

TEST_F(probe, shows_a_picture_without_reading)
{
	u64 start_ns;

	ASSERT_EQ(0, PROBE("--version"));
	EXPECT_TRUE(tool_printed("(libgpiod %d.", variant->version));

	ASSERT_EQ(0, PROBE(GRAPHIC ",pin_rd=4,pin_fs=10,font_width=6"));
	EXPECT_TRUE(tool_printed("GPIO chip: pinctrl-bcm2835"));
	EXPECT_TRUE(tool_printed("With pin_rd, the driver will read from the module.\nWARNING"));
	EXPECT_TRUE(tool_printed("\ndtoverlay=" GRAPHIC ",font_width=6,pin_rd=4,pin_fs=10\n"));
	EXPECT_TRUE(tool_shows_pattern("graphic"));
	EXPECT_EQ(0, sim_counters("graphic").reads);
	ASSERT_EQ(0, PROBE("-n " GRAPHIC ",pin_fs=10"));
	EXPECT_TRUE(tool_shows_pattern("graphic"));

	/* Eight lines, for two seconds each. */
	start_ns = guest_now_ns();
	ASSERT_EQ(0, PROBE("--step=2 dtoverlay=auxlcd-hd44780,pin_rw=9,pin_bl=12"));
	EXPECT_EQ(16, (guest_now_ns() - start_ns) / 1000000000);
	EXPECT_TRUE(tool_printed("\ndtoverlay=auxlcd-hd44780,pin_rw=9,pin_bl=12\n"));
	EXPECT_TRUE(sim_wait_text("chars", PATTERN_16X2, 0));
	EXPECT_TRUE(sim_state("chars").backlight);
	EXPECT_EQ(0, sim_counters("chars").reads);

	ASSERT_EQ(0, PROBE(EIGHT));
	EXPECT_TRUE(sim_wait_text("eight", "A234567890123456789A\nB234567890123456789B\n"
				  "C234567890123456789C\nD234567890123456789D", 0));
}

TEST_F(probe, finds_a_backpack_by_its_address)
{
	ASSERT_EQ(0, PROBE("-n hd44780-i2c"));
	EXPECT_TRUE(sim_wait_text("backpack", PATTERN_16X2, 0));
	ASSERT_EQ(0, PROBE("--read hd44780-i2c"));
	EXPECT_TRUE(tool_printed("\ndtoverlay=auxlcd-hd44780-i2c\n"));
	EXPECT_TRUE(sim_wait_text("backpack", PATTERN_16X2, 0));
}

TEST_F(probe, takes_the_bus_that_is_named)
{
	char arguments[64];
	glob_t buses;
	int bus;

	ASSERT_EQ(0, guest_sh("modprobe i2c-dev"));
	ASSERT_EQ(0, glob("/sys/devices/platform/sim-backpack/i2c-*", 0, NULL, &buses));
	bus = atoi(strrchr(buses.gl_pathv[0], '-') + 1);
	ASSERT_NE(1, bus);

	/* The GPIO chip at 0x27 is on the other bus. */
	sim_reset_traffic("backpack");
	EXPECT_EQ(STATUS_NO_DEVICE, PROBE("-n --bus=1 hd44780-i2c"));
	EXPECT_TRUE(tool_complained("no backpack answers at 0x27"));
	EXPECT_EQ(0, sim_counters("backpack").i2c_transfers);

	snprintf(arguments, sizeof(arguments), "-n --bus=%d hd44780-i2c,rom=a02", bus);
	EXPECT_EQ(0, PROBE(arguments));
	EXPECT_TRUE(sim_wait_text("backpack", PATTERN_16X2, 0));
	EXPECT_TRUE(tool_printed(" auxlcd attach auxlcd-hd44780-i2c,rom=a02 --bus=%d\n", bus));
	EXPECT_EQ(NULL, strstr(tool_stdout, "config.txt"));

	/* And one that is no GPIO chip. */
	EXPECT_EQ(0, PROBE("-n --bus=7 hd44780-i2c,addr=0x3e"));
	EXPECT_TRUE(sim_wait_text("usb", PATTERN_16X2, 0));
}

TEST_F(probe, says_truly_which_bus_is_missing)
{
	EXPECT_EQ(STATUS_NO_DEVICE, PROBE("--bus=99 hd44780-i2c"));
	EXPECT_TRUE(tool_complained("there is no I2C bus 99; give --bus one of: 1 ("));

	ASSERT_EQ(0, unshare(CLONE_NEWNS));
	ASSERT_EQ(0, mount("none", I2C_DEVICES, "tmpfs", 0, NULL));
	EXPECT_EQ(STATUS_NO_DEVICE, PROBE("hd44780-i2c,addr=0x3f"));
	EXPECT_TRUE(tool_complained("this machine has no I2C bus"));

	guest_sh("mkdir " I2C_DEVICES "/i2c-4; echo i2c-tiny-usb >" I2C_DEVICES "/i2c-4/name");
	EXPECT_EQ(STATUS_NO_DEVICE, PROBE("hd44780-i2c,addr=0x3f"));
	EXPECT_TRUE(tool_complained("no I2C bus 1; give --bus one of: 4 (i2c-tiny-usb)\n"));

	guest_sh("echo Raspberry Pi >/tmp/model; mount --bind /tmp/model /proc/device-tree/model");
	EXPECT_EQ(STATUS_NO_DEVICE, PROBE("hd44780-i2c,addr=0x3f"));
	EXPECT_TRUE(tool_complained("I2C is off on the Pi's pins; add dtparam=i2c_arm=on"));
}

TEST_F(probe, reaches_a_backpack_that_is_no_gpio_chip)
{
	guest_sh("exec 2>/dev/null; rmmod i2c-dev; echo 1-0026 >" BACKPACK_DRIVER "/bind");
	EXPECT_EQ(STATUS_NO_DEVICE, PROBE("hd44780-i2c,addr=0x3f"));
	EXPECT_TRUE(tool_complained("there is no /dev/i2c-1; run 'sudo modprobe i2c-dev'"));
	ASSERT_EQ(0, guest_sh("modprobe i2c-dev"));
	EXPECT_EQ(STATUS_NO_DEVICE, PROBE("hd44780-i2c,addr=0x3f"));
	EXPECT_TRUE(tool_complained("no backpack answers at 0x3f; check addr"));

	EXPECT_EQ(STATUS_BUSY, PROBE("hd44780-i2c,addr=0x26"));
	EXPECT_TRUE(tool_complained("'echo 1-0026 | sudo tee " BACKPACK_DRIVER "/unbind'"));
	ASSERT_EQ(0, guest_write("1-0026", BACKPACK_DRIVER "/unbind"));
	EXPECT_EQ(0, PROBE("--read hd44780-i2c,addr=0x26,i2c-path=/sim-header"));
	EXPECT_TRUE(sim_wait_text("ours", PATTERN_16X2, 0));

	EXPECT_EQ(0, PROBE("-n hd44780-i2c,expander=mcp23008"));
	EXPECT_TRUE(sim_wait_text("adafruit", PATTERN_16X2, 0));
	EXPECT_TRUE(sim_state("adafruit").backlight);

	sim_inject("ours", SIM_FAULT_SHORT, BIT(SIM_PIN_RW) | BIT(SIM_PIN_E));
	sim_reset_traffic("ours");
	EXPECT_EQ(STATUS_WIRING, PROBE("-n hd44780-i2c,addr=0x26"));
	EXPECT_TRUE(tool_complained("R/W (P1) is shorted to E (P2)"));
	EXPECT_TRUE(is_left_safe("ours"));
	mend("ours");
}

/* Types @keys at the warning, on a terminal. Returns the probe's wait status. */
static int answer_warning(int version, const char *keys)
{
	char path[32], said[512] = "";
	int terminal, status;
	size_t length = 0;
	pid_t pid;

	snprintf(path, sizeof(path), "/probe/auxlcd-probe-%d", version);
	pid = forkpty(&terminal, NULL, NULL, NULL);
	if (pid < 0)
		return -1;
	if (!pid) {
		signal(SIGINT, SIG_DFL);
		_exit(execl(path, path, "--read", "hd44780,pin_rw=9", NULL));
	}

	while (!strstr(said, "Type yes") && read(terminal, said + length++, 1) > 0)
		continue;
	dprintf(terminal, "%s", keys);
	waitpid(pid, &status, 0);
	close(terminal);

	return status;
}

TEST_F(probe, only_a_clear_yes_passes_the_warning)
{
	static const char *const refusals[] = {
		"\n", "no\n", "yes, but not now\n", "\004", "yes\004\004",
	};

	ASSERT_EQ(0, guest_sh("mkdir -p /dev/pts && mount -t devpts none /dev/pts"));
	for (size_t i = 0; i < ARRAY_SIZE(refusals); i++)
		EXPECT_EQ(W_EXITCODE(STATUS_FAILED, 0),
			  answer_warning(variant->version, refusals[i]));
	EXPECT_EQ(SIGINT, WTERMSIG(answer_warning(variant->version, "\003")));
	EXPECT_EQ(0, sim_counters("chars").gpio_calls);

	EXPECT_EQ(0, answer_warning(variant->version, "Yes\n"));
	EXPECT_GT(sim_counters("chars").module_drove, 0);
}

TEST_F(probe, a_short_is_let_go_and_the_module_stays_silent)
{
	static const u32 shorts[] = {
		BIT(SIM_PIN_D0) | BIT(SIM_PIN_RESET), BIT(SIM_PIN_CE) | BIT(SIM_PIN_RD),
	};

	for (size_t i = 0; i < ARRAY_SIZE(shorts); i++) {
		sim_inject("graphic", SIM_FAULT_SHORT, shorts[i]);
		EXPECT_EQ(STATUS_WIRING, PROBE(GRAPHIC ",pin_rd=4"));
		EXPECT_TRUE(tool_complained("; power off"));
		EXPECT_TRUE(is_left_safe("graphic"));
		EXPECT_EQ(0, sim_state("graphic").driven & shorts[i]);
		EXPECT_EQ(0, sim_counters("graphic").shorts_driven);
		EXPECT_EQ(0, sim_counters("graphic").module_drove);
		mend("graphic");
	}
}

struct walk {
	pid_t pid;
	int keys;
	FILE *says;
};

static struct walk start_walk(int version)
{
	int in[2], out[2];
	char path[32];
	pid_t pid;

	snprintf(path, sizeof(path), "/probe/auxlcd-probe-%d", version);
	if (pipe2(in, O_CLOEXEC) || pipe2(out, O_CLOEXEC))
		abort();

	pid = fork();
	if (!pid) {
		dup2(in[0], STDIN_FILENO);
		dup2(out[1], STDOUT_FILENO);
		_exit(execl(path, path, GRAPHIC ",pin_rd=4", NULL));
	}
	close(in[0]);
	close(out[1]);

	return (struct walk){ pid, in[1], fdopen(out[0], "r") };
}

static bool walk_says(struct walk *walk, const char *text)
{
	char line[256];

	while (fgets(line, sizeof(line), walk->says))
		if (strstr(line, text))
			return true;

	return false;
}

TEST_F(probe, the_walk_moves_one_pin_at_a_time)
{
	const u64 rest = BIT(SIM_PIN_WR) | BIT(SIM_PIN_CE) | BIT(SIM_PIN_RD) | BIT(SIM_PIN_RESET);
	static const struct {
		const char *text;
		u64 moved;
	} steps[] = {
		{ "D0 (GPIO17, header pin 11) is now high", BIT(0) },
		{ "D1 (", BIT(1) }, { "D2 (", BIT(2) }, { "D3 (", BIT(3) }, { "D4 (", BIT(4) },
		{ "D5 (", BIT(5) }, { "D6 (", BIT(6) }, { "D7 (", BIT(7) },
		{ "C/D (GPIO11, header pin 23) is now high", BIT(SIM_PIN_CD) },
		{ "/CE (GPIO7, header pin 26) is now low", BIT(SIM_PIN_CE) },
		{ "/RD (GPIO4, header pin 7) stays high", 0 },
		{ "/WR (GPIO8, header pin 24) is now low", BIT(SIM_PIN_WR) },
		{ "/RESET (GPIO5, header pin 29) stays high", 0 },
	};
	struct walk walk = start_walk(variant->version);
	int status;

	for (size_t i = 0; i < ARRAY_SIZE(steps); i++) {
		ASSERT_TRUE(walk_says(&walk, steps[i].text));
		guest_sleep_ms(1000);
		EXPECT_EQ(rest ^ steps[i].moved, sim_state("graphic").pins & (BIT(SIM_PIN_FS) - 1));
		ASSERT_EQ(1, write(walk.keys, "\n", 1));
	}
	EXPECT_TRUE(walk_says(&walk, "dtoverlay="));
	waitpid(walk.pid, &status, 0);
	EXPECT_EQ(0, status);
}

TEST_F(probe, ctrl_c_leaves_the_lines_at_rest)
{
	struct walk walk = start_walk(variant->version);
	int status;

	ASSERT_EQ(11, write(walk.keys, "\n\n\n\n\n\n\n\n\n\n\n", 11));
	ASSERT_TRUE(walk_says(&walk, "/WR ("));
	guest_sleep_ms(10);
	EXPECT_FALSE(sim_state("graphic").parked);
	kill(walk.pid, SIGINT);
	waitpid(walk.pid, &status, 0);
	EXPECT_EQ(SIGINT, WTERMSIG(status));
}

static unsigned int printed_number(const char *name)
{
	const char *place = strstr(tool_stdout, name);

	return place ? atoi(place + strlen(name)) : 0;
}

TEST_F(probe, measures_ram_and_byte_period)
{
	static const struct {
		u32 ram_size, mirrors, clock_hz;
	} chips[] = { { 8192, 1, CLOCK_HZ }, { 32768, 0, CLOCK_HZ / 2 } };
	char again[128];

	for (size_t i = 0; i < ARRAY_SIZE(chips); i++) {
		unsigned int cycle_ns = CYCLE_CLOCKS * 1000000000ULL / chips[i].clock_hz;
		struct sim_counters counters;
		unsigned int period_ns;

		sim_set("graphic", "ram_size", chips[i].ram_size);
		sim_set("graphic", "ram_mirrors", chips[i].mirrors);
		sim_set("graphic", "clock_hz", chips[i].clock_hz);
		ASSERT_EQ(0, PROBE(GRAPHIC_READ ",pin_fs=10"));
		EXPECT_TRUE(tool_printed("drives 5 V onto the data lines"));
		EXPECT_TRUE(tool_shows_pattern("graphic"));
		EXPECT_EQ(chips[i].ram_size, printed_number("ram_size="));
		period_ns = printed_number("byte_period_ns=");

		/* The debug kernel's GPIO calls are slower than these chips. */
		if (guest_exists("/sys/kernel/debug/kmemleak")) {
			EXPECT_TRUE(tool_printed("this program can go no faster"));
			EXPECT_EQ(0, period_ns);
			mend("graphic");
			continue;
		}
		EXPECT_GE(period_ns, cycle_ns * 125 / 100);
		EXPECT_LE(period_ns, cycle_ns * 125 / 95);
		TH_LOG("a chip that needs %u ns gets %u", cycle_ns, period_ns);

		/* Finding a limit means overstepping it, but only these two. */
		counters = sim_counters("graphic");
		EXPECT_EQ(counters.rules_broken,
			  counters.broken[SIM_RULE_BUSY] + counters.broken[SIM_RULE_NO_SUCH_RAM]);
		mend("graphic");

		snprintf(again, sizeof(again), "-n " GRAPHIC ",byte_period_ns=%u", period_ns);
		ASSERT_EQ(0, PROBE(again));
		EXPECT_EQ(0, sim_rules_broken("graphic"));
	}
}

TEST_F(probe, times_a_slow_clone)
{
	sim_set("chars", "instruction_ns", 500000);
	ASSERT_EQ(0, PROBE(CHARS_READ));
	sim_set("chars", "instruction_ns", 0);
	EXPECT_TRUE(sim_wait_text("chars", PATTERN_16X2, 0));
	EXPECT_GE(printed_number("instruction_time_us="), 700);
	EXPECT_LE(printed_number("instruction_time_us="), 850);

	ASSERT_EQ(0, PROBE("--read " EIGHT));
	EXPECT_LT(printed_number("instruction_time_us="), 100);
	EXPECT_TRUE(tool_printed("\ndtparam="));
}

TEST_F(probe, names_each_kind_of_fault)
{
	static const struct {
		const char *panel, *arguments;
		enum sim_fault fault;
		u32 argument;
		const char *complaint;
	} cases[] = {
#define ON_GRAPHIC	"graphic", GRAPHIC_READ
#define ON_CHARS	"chars", CHARS_READ
		{ ON_GRAPHIC, SIM_FAULT_STUCK_LOW, 3, "D3 (GPIO22, header pin 15) is stuck low" },
		{ ON_GRAPHIC, SIM_FAULT_STUCK_HIGH, 7, "D7 (GPIO16, header pin 36) is stuck high" },
		{ ON_GRAPHIC, SIM_FAULT_OPEN, 5, "D5 (GPIO24, header pin 18) is open" },
		{ ON_GRAPHIC, SIM_FAULT_SHORT, BIT(1) | BIT(6),
		  "pin 12) is shorted to D6 (GPIO25" },
		{ ON_GRAPHIC, SIM_FAULT_SWAP, BIT(0) | BIT(2),
		  "swapped; exchange the wires, or add pin_d0=27,pin_d2=17" },
		{ ON_GRAPHIC, SIM_FAULT_ABSENT, 0, "does not answer; check its 5 V" },
		{ ON_GRAPHIC, SIM_FAULT_STUCK_HIGH, SIM_PIN_WR,
		  "/WR (GPIO8, header pin 24) is stuck high" },
		{ ON_GRAPHIC, SIM_FAULT_STUCK_LOW, SIM_PIN_RD,
		  "/RD (GPIO4, header pin 7) is stuck low" },
		{ ON_GRAPHIC, SIM_FAULT_SHORT, BIT(SIM_PIN_WR) | BIT(SIM_PIN_CE),
		  "pin 26) is shorted to /WR" },
		{ ON_GRAPHIC, SIM_FAULT_OPEN, SIM_PIN_WR, "/WR (GPIO8" },
		{ ON_CHARS, SIM_FAULT_STUCK_LOW, 4, "D4 (GPIO6, header pin 31) is stuck low" },
		{ ON_CHARS, SIM_FAULT_STUCK_HIGH, 6, "D6 (GPIO19, header pin 35) is stuck high" },
		{ ON_CHARS, SIM_FAULT_OPEN, 7, "D7 (GPIO26, header pin 37) is open" },
		{ ON_CHARS, SIM_FAULT_SHORT, BIT(5) | BIT(SIM_PIN_RS), "pin 33) is shorted to RS" },
		{ ON_CHARS, SIM_FAULT_SWAP, BIT(4) | BIT(5), "add pin_d4=13,pin_d5=6" },
		{ ON_CHARS, SIM_FAULT_ABSENT, 0, "does not answer" },
		{ ON_CHARS, SIM_FAULT_OPEN, SIM_PIN_E, "E (GPIO21" },
		{ "chars", "hd44780", SIM_FAULT_STUCK_LOW, SIM_PIN_E,
		  "E (GPIO21, header pin 40) is stuck low" },
		{ "chars", CHARS_READ ",pin_d4=26,pin_d5=19,pin_d6=13,pin_d7=6", SIM_FAULT_REWIRE,
		  0,
		  "in reverse order" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		sim_inject(cases[i].panel, cases[i].fault, cases[i].argument);
		EXPECT_EQ(STATUS_WIRING, PROBE(cases[i].arguments));
		EXPECT_TRUE(tool_complained("%s", cases[i].complaint));
		EXPECT_EQ(NULL, strstr(tool_stdout, "dtoverlay="));
		mend(cases[i].panel);
	}
}

static int hold_line(unsigned int offset, const char *label)
{
	struct gpio_v2_line_request request = { .offsets = { offset }, .num_lines = 1 };
	struct gpiochip_info info = { 0 };
	int fd = -1;

	for (int i = 0; strcmp(info.label, "pinctrl-bcm2835"); i++) {
		char path[32];

		snprintf(path, sizeof(path), "/dev/gpiochip%d", i);
		fd = open(path, O_RDWR | O_CLOEXEC);
		if (ioctl(fd, GPIO_GET_CHIPINFO_IOCTL, &info))
			return -1;
	}
	strcpy(request.consumer, label);

	return ioctl(fd, GPIO_V2_GET_LINE_IOCTL, &request) ? -1 : request.fd;
}

TEST_F(probe, a_refusal_names_the_cause_and_touches_no_line)
{
	char command[64];

	ASSERT_EQ(0, guest_set_repair_ms(HD44780_DRIVER, 0));
	ASSERT_EQ(0, guest_bind(HD44780_DRIVER, "auxdisplay"));
	lcd_printf("\fbefore");
	EXPECT_TRUE(sim_wait_text("chars", "before", 200));
	ASSERT_GE(hold_line(2, "my-daemon"), 0);
	ASSERT_GE(hold_line(10, "spi0 CS0"), 0);
	sim_reset_traffic("chars");

	EXPECT_EQ(STATUS_BUSY, PROBE("hd44780"));
	EXPECT_TRUE(tool_complained("by auxdisplay, driver hd44780-charlcd; free it"));
	EXPECT_TRUE(tool_complained("tee /sys/bus/platform/drivers/hd44780-charlcd/unbind'"));
	EXPECT_EQ(STATUS_BUSY, PROBE("t6963c,pin_reset=2"));
	EXPECT_TRUE(tool_complained("/RESET (GPIO2, header pin 3) is held by \"my-daemon\""));
	EXPECT_EQ(STATUS_BUSY, PROBE("t6963c,pin_fs=10"));
	EXPECT_TRUE(tool_complained("remove dtparam=spi=on"));
	EXPECT_EQ(STATUS_BUSY, PROBE("t6963c,pin_fs=15"));
	EXPECT_TRUE(tool_complained("is held by \"serial-port\"; remove enable_uart=1"));
	EXPECT_EQ(STATUS_BUSY, PROBE("t6963c,pin_fs=3"));
	EXPECT_TRUE(tool_complained("is held by \"i2c1-port\"; remove dtparam=i2c_arm=on"));
	EXPECT_EQ(STATUS_USAGE, PROBE("t6963c,pin_wr=40"));
	EXPECT_TRUE(tool_complained("pin_wr is 40; it may be 0 to 27"));
	EXPECT_EQ(STATUS_NO_DEVICE, PROBE("--chip=nothing t6963c"));
	EXPECT_TRUE(tool_complained("pinctrl-bcm2835"));
	snprintf(command, sizeof(command), "/probe/auxlcd-probe-%d t6963c", variant->version);
	EXPECT_EQ(STATUS_DENIED, tool_run_unprivileged(command));
	EXPECT_TRUE(tool_complained("permission denied; use sudo"));

	EXPECT_EQ(0, sim_counters("chars").gpio_calls);
	EXPECT_TRUE(sim_wait_text("chars", "before", 0));
	EXPECT_EQ(0, guest_unbind(HD44780_DRIVER, "auxdisplay"));
}

TEST_HARNESS_MAIN
