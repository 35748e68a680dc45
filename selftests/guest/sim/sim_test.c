// SPDX-License-Identifier: GPL-2.0-only
/*
 * The simulator as a module: under a driver from elsewhere, the kernel's own
 * hd44780, and under lines moved through the GPIO character device.
 *
 * Guest: modules=pinctrl-mcp23s08_i2c,spi-gpio,gpio-74x164
 */
#include <errno.h>
#include <fcntl.h>
#include <linux/gpio.h>
#include <linux/kernel.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "kselftest_harness.h"

#include "guest.h"
#include "sim.h"
#include "sim/font.h"

#define SIM_DRIVER	"auxlcd-sim"
#define STOCK_DRIVER	"hd44780"

static struct sim_glass glass;

FIXTURE(stock) {
};

FIXTURE_VARIANT(stock) {
	const char *panel, *device;
	unsigned int bus_width;
	bool expander;
};

FIXTURE_VARIANT_ADD(stock, four_lines) { "four", "stock-four", 4 };
FIXTURE_VARIANT_ADD(stock, eight_lines) { "eight", "stock-eight", 8 };
FIXTURE_VARIANT_ADD(stock, backpack) { "backpack", "stock-backpack", 4, true };
FIXTURE_VARIANT_ADD(stock, mcp23008) { "small", "stock-small", 4 };
FIXTURE_VARIANT_ADD(stock, mcp23017) { "plate", "stock-plate", 4 };
FIXTURE_VARIANT_ADD(stock, shift_register) { "shifted", "stock-shifted", 4 };

FIXTURE_SETUP(stock)
{
	struct sim_counters counters;

	guest_log_mark();
	ASSERT_EQ(0, guest_sh("modprobe " STOCK_DRIVER));
	sim_inject(variant->panel, SIM_FAULT_POWER_CYCLE, 1);
	sim_set(variant->panel, "instruction_ns", 0);
	sim_reset_counters(variant->panel);
	ASSERT_EQ(0, guest_bind(STOCK_DRIVER, variant->device));

	/* An expander starts with E and R/W high, and this driver takes the data lines first. */
	counters = sim_counters(variant->panel);
	EXPECT_EQ(variant->expander ? counters.broken[SIM_RULE_CONTENTION] : 0,
		  counters.rules_broken);
	sim_reset_counters(variant->panel);
}

FIXTURE_TEARDOWN(stock)
{
	EXPECT_EQ(0, guest_unbind(STOCK_DRIVER, variant->device));
	EXPECT_EQ(0, guest_log_warnings());
}

TEST_F(stock, shows_text_and_a_glyph)
{
	static const u8 glyph[8] = { 0x01, 0x02, 0x04, 0x08, 0x10, 0x11, 0x0a, 0x1f };
	u8 dots[8];

	ASSERT_EQ(0, guest_write("\x1b[LG10102040810110a1f;\f\x1b[Lc\x1b[LbHello,\nworld \x01",
				 "/dev/lcd"));
	EXPECT_TRUE(sim_wait_text(variant->panel, "Hello,\nworld \x01", 0));
	EXPECT_FALSE(sim_shows_text(variant->panel, "Hello,\nworld"));
	EXPECT_EQ(0, guest_sh("grep -q '^Hello,  *$' " SIM_DEBUGFS "/%s/text", variant->panel));
	EXPECT_EQ(variant->bus_width, sim_state(variant->panel).bus_width);

	sim_read_glass(variant->panel, &glass);
	sim_cell_dots(&glass, 0, 0, dots);
	EXPECT_EQ(0, memcmp(dots, sim_font_glyph('H'), sizeof(dots)));
	sim_cell_dots(&glass, 6, 1, dots);
	EXPECT_EQ(0, memcmp(dots, glyph, sizeof(dots)));
	EXPECT_EQ(SIM_DOT_NONE, glass.dots[SIM_CELL_PITCH_X - 1]);
	EXPECT_EQ(0, sim_rules_broken(variant->panel));
}

TEST_F(stock, switches_the_backlight)
{
	/* A kernel may be configured to hold the light on for four seconds at first. */
	guest_sleep_ms(5000);
	ASSERT_EQ(0, guest_write("\x1b[L+", "/dev/lcd"));
	sim_read_glass(variant->panel, &glass);
	EXPECT_TRUE(glass.backlight);

	sim_reset_traffic(variant->panel);
	ASSERT_EQ(0, guest_write("\x1b[L-", "/dev/lcd"));
	sim_read_glass(variant->panel, &glass);
	EXPECT_FALSE(glass.backlight);
	EXPECT_EQ(1, sim_counters(variant->panel).backlight_changes);
	EXPECT_EQ(0, sim_rules_broken(variant->panel));
}

TEST_F(stock, overruns_a_slow_chip)
{
	sim_set(variant->panel, "instruction_ns", 5000000);
	ASSERT_EQ(0, guest_write("\fHello", "/dev/lcd"));
	EXPECT_FALSE(sim_shows_text(variant->panel, "Hello"));
	EXPECT_LT(0, sim_counters(variant->panel).broken[SIM_RULE_BUSY]);
}

/* Lines of a simulated controller, held through the character device. */
FIXTURE(lines) {
	const char *panel;
	int fd;
};

static int request_lines(const char *label, const u32 *offsets, unsigned int count, u64 flags,
			 u64 levels)
{
	struct gpio_v2_line_request request = { .num_lines = count, .fd = -1 };

	request.config.flags = flags;
	if (flags & GPIO_V2_LINE_FLAG_OUTPUT) {
		request.config.num_attrs = 1;
		request.config.attrs[0].attr.id = GPIO_V2_LINE_ATTR_ID_OUTPUT_VALUES;
		request.config.attrs[0].attr.values = levels;
		request.config.attrs[0].mask = ~0ULL;
	}
	memcpy(request.offsets, offsets, count * sizeof(*offsets));
	for (int number = 0; number < 32 && request.fd < 0; number++) {
		struct gpiochip_info info;
		char path[32];
		int chip;

		snprintf(path, sizeof(path), "/dev/gpiochip%d", number);
		chip = open(path, O_RDWR);
		if (chip < 0)
			continue;
		if (!ioctl(chip, GPIO_GET_CHIPINFO_IOCTL, &info) && !strcmp(info.label, label))
			ioctl(chip, GPIO_V2_GET_LINE_IOCTL, &request);
		close(chip);
	}
	return request.fd;
}

static int set_lines(int fd, u64 mask, u64 levels)
{
	struct gpio_v2_line_values values = { .mask = mask, .bits = levels };

	return ioctl(fd, GPIO_V2_LINE_SET_VALUES_IOCTL, &values);
}

static long get_lines(int fd, u64 mask)
{
	struct gpio_v2_line_values values = { .mask = mask };

	return ioctl(fd, GPIO_V2_LINE_GET_VALUES_IOCTL, &values) ? -errno : (long)values.bits;
}

#define CD	BIT(SIM_PIN_CD)
#define WR	BIT(SIM_PIN_WR)
#define CE	BIT(SIM_PIN_CE)
#define RD	BIT(SIM_PIN_RD)
#define RESET	BIT(SIM_PIN_RESET)

/* A system call is slower than any of a T6963C's nanosecond figures. */
static void strobe(int fd, bool command, u8 byte)
{
	set_lines(fd, SIM_DATA_PINS | CD, byte | (command ? CD : 0));
	set_lines(fd, WR, 0);
	set_lines(fd, WR, WR);
}

static void put(int fd, bool command, u8 byte)
{
	strobe(fd, command, byte);
	guest_sleep_ms(1);
}

static void put_register(int fd, u8 command, u16 value)
{
	put(fd, false, value);
	put(fd, false, value >> 8);
	put(fd, true, command);
}

static const u32 graphic_lines[] = { 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12 };

FIXTURE_SETUP(lines)
{
	guest_log_mark();
	/* A new controller for each test, which also shows that it survives that. */
	ASSERT_EQ(0, guest_unbind(SIM_DRIVER, "sim-graphic"));
	ASSERT_FALSE(guest_exists(SIM_DEBUGFS "/graphic"));
	ASSERT_EQ(0, guest_bind(SIM_DRIVER, "sim-graphic"));

	self->panel = "graphic";
	self->fd = request_lines("sim-graphic", graphic_lines, ARRAY_SIZE(graphic_lines),
				 GPIO_V2_LINE_FLAG_OUTPUT, WR | RD | RESET);
	ASSERT_LE(0, self->fd);
	sim_reset_counters(self->panel);
}

FIXTURE_TEARDOWN(lines)
{
	close(self->fd);
	EXPECT_EQ(0, guest_log_warnings());
}

#define EXPECT_ONLY_BROKEN(rule) do {						\
	struct sim_counters counters = sim_counters(self->panel);		\
										\
	EXPECT_EQ(1, counters.broken[rule]);					\
	EXPECT_EQ(1, counters.rules_broken);					\
} while (0)

TEST_F(lines, draw_a_picture)
{
	struct sim_counters counters;
	u8 ram[24];

	put_register(self->fd, 0x42, 0);
	put_register(self->fd, 0x43, 3);
	put_register(self->fd, 0x24, 0);
	put(self->fd, true, 0xb0);
	for (int i = 0; i < 24; i++)
		put(self->fd, false, i % 3 ? 0 : 0x80 >> i / 3);
	put(self->fd, true, 0xb2);
	put(self->fd, true, 0x80);
	put(self->fd, true, 0x98);

	sim_read_glass(self->panel, &glass);
	ASSERT_EQ(24, glass.width);
	ASSERT_EQ(8, glass.height);
	for (int i = 0; i < 24 * 8; i++)
		ASSERT_EQ(i % 24 == i / 24, sim_dot(&glass, i % 24, i / 24));
	ASSERT_EQ(sizeof(ram), sim_read_ram(self->panel, ram, sizeof(ram)));
	EXPECT_EQ(0x01, ram[21]);

	counters = sim_counters(self->panel);
	EXPECT_EQ(37, counters.writes);
	EXPECT_EQ(37 * 11, counters.gpio_sets);
	EXPECT_LT(counters.first_strobe_ns + 36000000, counters.last_strobe_ns);
	EXPECT_LT(counters.last_strobe_ns, guest_now_ns());
	EXPECT_EQ(0, sim_rules_broken(self->panel));
}

TEST_F(lines, send_too_soon)
{
	sim_set(self->panel, "clock_hz", 10000);
	strobe(self->fd, false, 1);
	strobe(self->fd, false, 2);
	EXPECT_ONLY_BROKEN(SIM_RULE_BUSY);

	sim_reset_traffic(self->panel);
	EXPECT_EQ(0, sim_counters(self->panel).writes);
	EXPECT_ONLY_BROKEN(SIM_RULE_BUSY);
}

TEST_F(lines, read_while_driving)
{
	set_lines(self->fd, CD, CD);
	set_lines(self->fd, RD, 0);
	set_lines(self->fd, RD, RD);
	EXPECT_ONLY_BROKEN(SIM_RULE_CONTENTION);
}

TEST_F(lines, leave_reset_asserted)
{
	set_lines(self->fd, RESET, 0);
	guest_sleep_ms(600);
	EXPECT_FALSE(sim_state(self->panel).parked);
	EXPECT_ONLY_BROKEN(SIM_RULE_RESET_HELD);
}

TEST_F(lines, posted_writes_bunch_until_a_read)
{
	set_lines(self->fd, CD, CD);
	set_lines(self->fd, SIM_DATA_PINS, 0x98);
	sim_set(self->panel, "posted_ns", 1000000);

	set_lines(self->fd, WR, 0);
	set_lines(self->fd, WR, WR);
	guest_sleep_ms(2);
	EXPECT_ONLY_BROKEN(SIM_RULE_PULSE_WIDTH);
	EXPECT_FALSE(sim_state(self->panel).display_on);

	set_lines(self->fd, WR, 0);
	EXPECT_EQ(0, get_lines(self->fd, WR));
	set_lines(self->fd, WR, WR);
	guest_sleep_ms(2);
	EXPECT_EQ(1, sim_counters(self->panel).broken[SIM_RULE_PULSE_WIDTH]);
	EXPECT_TRUE(sim_state(self->panel).display_on);
}

TEST_F(lines, calls_cost_what_was_set)
{
	u64 start_ns;

	sim_set(self->panel, "get_ns", 100000);
	start_ns = guest_now_ns();
	get_lines(self->fd, CD | WR);
	EXPECT_LE(start_ns + 200000, guest_now_ns());
	EXPECT_EQ(2, sim_counters(self->panel).gpio_gets);
	EXPECT_EQ(0, sim_rules_broken(self->panel));
}

TEST_F(lines, controller_drops_off_and_returns)
{
	sim_set(self->panel, "gpio_absent", 1);
	put(self->fd, true, 0x98);
	EXPECT_EQ(-ENXIO, get_lines(self->fd, WR));
	EXPECT_EQ(0, sim_counters(self->panel).writes);

	sim_set(self->panel, "gpio_absent", 0);
	EXPECT_EQ(0, sim_state(self->panel).driven);
	EXPECT_EQ(0, sim_rules_broken(self->panel));
}

TEST_F(lines, bad_control_lines_are_refused)
{
	static const char control[] = SIM_DEBUGFS "/graphic/control";

	EXPECT_EQ(-ENOENT, guest_write("no_such_thing 1", control));
	EXPECT_EQ(-ENOENT, guest_write("\n", control));
	EXPECT_EQ(-EINVAL, guest_write("ram_size 5000", control));
	EXPECT_EQ(-EINVAL, guest_write("clock_hz fast", control));
	EXPECT_EQ(-EINVAL, guest_write("stuck_low 15", control));
	EXPECT_EQ(-EINVAL, guest_write("half_byte 1", control));
	EXPECT_EQ(0, guest_write("ram_size 0x8000\n", control));
	EXPECT_EQ(0, guest_sh("[ $(wc -c <" SIM_DEBUGFS "/graphic/ram) = 32768 ]"));
}

TEST_F(lines, an_open_file_outlives_its_panel)
{
	int fd = open(SIM_DEBUGFS "/graphic/glass.pgm", O_RDONLY);
	char byte;

	ASSERT_LE(0, fd);
	close(self->fd);
	self->fd = -1;
	ASSERT_EQ(0, guest_unbind(SIM_DRIVER, "sim-graphic"));
	EXPECT_EQ(-1, read(fd, &byte, 1));
	close(fd);
	ASSERT_EQ(0, guest_bind(SIM_DRIVER, "sim-graphic"));
}

TEST(two_panels_share_a_controller_like_a_pi)
{
	static const u32 d7_of_each[] = { 16, 26 }, spare[] = { 40 };
	int fd = request_lines("pinctrl-bcm2835", d7_of_each, 2, GPIO_V2_LINE_FLAG_OUTPUT, 1);

	ASSERT_LE(0, fd);
	EXPECT_EQ(0x80, sim_state("pi-graphic").driven);
	EXPECT_EQ(0x80, sim_state("pi-graphic").pins & 0x80);
	EXPECT_EQ(0x80, sim_state("pi-text").driven);
	EXPECT_EQ(0, sim_state("pi-text").pins & 0x80);

	sim_inject("pi-text", SIM_FAULT_STUCK_HIGH, 7);
	EXPECT_EQ(3, get_lines(fd, 3));
	close(fd);

	fd = request_lines("pinctrl-bcm2835", spare, 1,
			   GPIO_V2_LINE_FLAG_INPUT | GPIO_V2_LINE_FLAG_BIAS_PULL_UP, 0);
	EXPECT_EQ(1, get_lines(fd, 1));
	close(fd);
}

TEST(an_expander_costs_bus_time_and_can_drop_off)
{
	static const u32 backlight[] = { 3 };
	int fd = request_lines("pcf8574", backlight, 1, GPIO_V2_LINE_FLAG_OUTPUT, 0);
	u64 start_ns;

	ASSERT_LE(0, fd);
	sim_reset_counters("backpack");
	start_ns = guest_now_ns();
	EXPECT_EQ(0, get_lines(fd, 1));
	EXPECT_LE(start_ns + 200000, guest_now_ns());
	EXPECT_EQ(1, sim_counters("backpack").i2c_transfers);
	EXPECT_EQ(200000, sim_counters("backpack").i2c_bus_ns);

	sim_set("backpack", "i2c_absent", 1);
	EXPECT_EQ(-ENXIO, get_lines(fd, 1));
	sim_set("backpack", "i2c_absent", 0);
	EXPECT_EQ(1, get_lines(fd, 1));
	close(fd);
}

TEST(a_pwm_output_dims_the_light)
{
	static const char brightness[] = "/sys/class/backlight/light/brightness";

	ASSERT_EQ(0, guest_write("30", brightness));
	EXPECT_EQ(300, sim_state("dimmed").backlight_permille);
	EXPECT_EQ(1000000, sim_state("dimmed").pwm_period_ns);
	EXPECT_EQ(0, sim_state("four").pwm_period_ns);

	sim_reset_counters("dimmed");
	ASSERT_EQ(0, guest_write("0", brightness));
	EXPECT_FALSE(sim_state("dimmed").backlight);
	EXPECT_EQ(1, sim_counters("dimmed").backlight_changes);
}

TEST(an_impossible_panel_is_named)
{
	guest_log_mark();
	EXPECT_EQ(-EINVAL, guest_bind(SIM_DRIVER, "sim-oversize"));
	EXPECT_EQ(1, guest_log_count("oversize: auxlcd,size may be up to 40x4 cells"));
	EXPECT_FALSE(guest_exists(SIM_DEBUGFS "/oversize"));
}

static void __attribute__((constructor)) load_the_kernels_drivers(void)
{
	guest_sh("modprobe -a pinctrl-mcp23s08_i2c spi-gpio gpio-74x164");
	guest_bind("spi_gpio", "spi-shifted");
}

TEST_HARNESS_MAIN
