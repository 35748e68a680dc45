// SPDX-License-Identifier: GPL-2.0-only
/* The T6963C's pins, and the selftest of its wiring at probe. */
#include <linux/bitops.h>
#include <linux/delay.h>
#include <linux/device.h>
#include <linux/err.h>
#include <linux/gpio/consumer.h>
#include <linux/ktime.h>
#include <linux/log2.h>

#include "../bus/bus.h"
#include "chip/commands.h"
#include "chip/selftest.h"
#include "gpio.h"
#include "properties.h"

static void t6963c_gpio_write(void *pins, bool command, u8 value)
{
	struct t6963c_gpio *gpio = pins;

	if (!gpio->busy_since_ns)
		gpio->busy_since_ns = ktime_get_ns();

	auxlcd_bus_write(gpio->bus, command, value);
}

static int t6963c_gpio_read(void *pins, bool status, u8 mask)
{
	struct t6963c_gpio *gpio = pins;

	return auxlcd_bus_read(gpio->bus, status, mask);
}

static void t6963c_gpio_pause(void *pins, u32 pause_ns)
{
	struct t6963c_gpio *gpio = pins;

	auxlcd_bus_pause(gpio->bus, pause_ns);
}

static u64 t6963c_gpio_now_ns(void *pins)
{
	return ktime_get_ns();
}

static void t6963c_gpio_reset(void *pins)
{
	struct t6963c_gpio *gpio = pins;

	fsleep(T6963C_POWER_UP_US);
	if (!gpio->reset)
		return;

	/* Never for longer: the glass is under DC for as long as this lasts. */
	gpiod_set_value_cansleep(gpio->reset, 1);
	fsleep(T6963C_RESET_US);
	gpiod_set_value_cansleep(gpio->reset, 0);
	fsleep(T6963C_RESET_US);
}

static int t6963c_gpio_recover(void *pins)
{
	struct t6963c_gpio *gpio = pins;
	int ret;

	ret = auxlcd_bus_recover(gpio->bus);
	if (ret)
		return ret;

	/* An expander that has been without power has made its lines inputs. */
	ret = gpiod_direction_output(gpio->reset, 0);
	if (ret)
		return ret;

	return gpiod_direction_output(gpio->font_select, gpio->six_dots);
}

static const struct t6963c_pins_ops t6963c_gpio_ops = {
	.write = t6963c_gpio_write,
	.read = t6963c_gpio_read,
	.pause = t6963c_gpio_pause,
	.now_ns = t6963c_gpio_now_ns,
	.recover = t6963c_gpio_recover,
	.reset = t6963c_gpio_reset,
};

u64 t6963c_gpio_rest(struct t6963c_gpio *gpio)
{
	u64 since_ns = gpio->busy_since_ns;

	auxlcd_bus_drain(gpio->bus);
	auxlcd_bus_park(gpio->bus);
	gpio->busy_since_ns = 0;

	return since_ns ? ktime_get_ns() - since_ns : 0;
}

static int t6963c_report_line(struct device *dev, u8 lines, const char *fault)
{
	return dev_err_probe(dev, -EIO, "data-gpios: D%d is %s\n", ffs(lines) - 1, fault);
}

/*
 * A bad data line garbles the commands too, so most cannot be found by reading
 * RAM. The pins' own levels tell best, unless a level shifter hides them.
 */
static int t6963c_explain_failure(struct device *dev, struct t6963c_gpio *gpio, u8 misread)
{
	const u8 idle = T6963C_STATUS_READY | T6963C_STATUS_RUNNING;
	const u8 automatic = T6963C_STATUS_AUTO_READ | T6963C_STATUS_AUTO_WRITE;
	u8 low, high;
	int status;

	auxlcd_bus_find_stuck(gpio->bus, &low, &high);
	if (low)
		return t6963c_report_line(dev, low, "stuck low");
	if (high)
		return t6963c_report_line(dev, high, "stuck high");

	/* The lines were left low, so those of an empty socket are all alike now. */
	status = t6963c_link_status(&gpio->link);
	if (status < 0)
		return dev_err_probe(dev, status, "data-gpios: the lines cannot be read\n");

	if (status == 0x00 || status == 0xff)
		return dev_err_probe(dev, -ENODEV,
				     "no panel answers: check its supply, its cable and read-gpios\n");

	if (!(status & automatic) && is_power_of_2(idle & ~status))
		return t6963c_report_line(dev, idle & ~status, "open or stuck");

	if (is_power_of_2(misread))
		return t6963c_report_line(dev, misread, "open or stuck");

	return dev_err_probe(dev, -EIO,
			     "the panel's answers are garbled (status %#04x): check its supply, data-gpios, command-gpios and write-gpios\n",
			     status);
}

static int t6963c_run_selftest(struct device *dev, struct t6963c_gpio *gpio, unsigned int ram_size)
{
	struct t6963c_link *link = &gpio->link;
	unsigned int found;
	u8 misread;

	t6963c_link_resync(link);
	t6963c_link_command(link, T6963C_DISPLAY);
	misread = t6963c_selftest_echo(link, 0);
	found = t6963c_selftest_ram_size(link, ram_size);

	if (link->error)
		return t6963c_explain_failure(dev, gpio, misread);

	if (found < ram_size)
		return dev_err_probe(dev, -EINVAL,
				     "toshiba,ram-size is %u, but the panel has %u bytes\n",
				     ram_size, found);

	return 0;
}

static int t6963c_get_line(struct device *dev, const char *name, bool level, struct gpio_desc **pin)
{
	*pin = devm_gpiod_get_optional(dev, name, level ? GPIOD_OUT_HIGH : GPIOD_OUT_LOW);
	if (IS_ERR(*pin))
		return dev_err_probe(dev, PTR_ERR(*pin), "%s-gpios: cannot claim the line\n", name);

	return 0;
}

int devm_t6963c_gpio_get(struct device *dev, struct t6963c_gpio *gpio,
			 const struct t6963c_properties *props)
{
	const struct auxlcd_bus_config bus_config = {
		.select = "command",
		.strobe = "write",
		.read_strobe = "read",
		.chip_enable = "enable",
		.pace_by_latch = true,
		.timing = {
			.setup_ns = T6963C_SETUP_NS,
			.pulse_ns = T6963C_PULSE_NS,
			.hold_ns = props->hold_ns,
			.access_ns = T6963C_ACCESS_NS,
			.release_ns = T6963C_RELEASE_NS,
		},
	};
	enum t6963c_pacing pacing = T6963C_TIMED;
	int ret;

	/* First, so that a line which rests asserted is released whatever follows. */
	ret = t6963c_get_line(dev, "reset", false, &gpio->reset);
	if (ret)
		return ret;

	gpio->six_dots = props->font_width == 6;
	ret = t6963c_get_line(dev, "font-select", gpio->six_dots, &gpio->font_select);
	if (ret)
		return ret;

	gpio->bus = devm_auxlcd_bus_get(dev, &bus_config);
	if (IS_ERR(gpio->bus))
		return PTR_ERR(gpio->bus);

	if (auxlcd_bus_can_read(gpio->bus))
		pacing = props->paced_bursts ? T6963C_PACED_BURSTS : T6963C_HANDSHAKE;
	t6963c_link_init(&gpio->link, &t6963c_gpio_ops, gpio, pacing, props->period_ns,
			 props->height);
	gpio->link.floor_ns = props->floor_ns;
	t6963c_gpio_reset(gpio);

	if (pacing != T6963C_TIMED)
		ret = t6963c_run_selftest(dev, gpio, props->ram_size);
	t6963c_gpio_rest(gpio);

	return ret;
}
