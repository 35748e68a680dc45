// SPDX-License-Identifier: GPL-2.0-only
/* A module on the lines of any GPIO chip, through the paced bus. */
#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/minmax.h>

#include "../bus/bus.h"
#include "chip/link.h"
#include "properties.h"
#include "transport.h"

/**
 * struct hd44780_gpio - the transport
 * @bus: the data and control lines
 * @backlight: the light's line, or NULL
 * @light_is_set: @lit is valid
 * @lit: the level that @backlight was last set to
 */
struct hd44780_gpio {
	struct auxlcd_bus *bus;
	struct gpio_desc *backlight;
	bool light_is_set;
	bool lit;
};

static void hd44780_gpio_write(void *pins, bool is_data, u8 lines)
{
	struct hd44780_gpio *gpio = pins;

	auxlcd_bus_write(gpio->bus, is_data, lines);
}

static int hd44780_gpio_read(void *pins, u8 mask)
{
	struct hd44780_gpio *gpio = pins;

	return auxlcd_bus_read(gpio->bus, false, mask);
}

static void hd44780_gpio_pause(void *pins, u32 pause_ns)
{
	struct hd44780_gpio *gpio = pins;

	auxlcd_bus_pause(gpio->bus, pause_ns);
}

static void hd44780_gpio_choose(void *pins, unsigned int controller)
{
	struct hd44780_gpio *gpio = pins;

	auxlcd_bus_choose_strobe(gpio->bus, controller);
}

static void hd44780_gpio_light(void *pins, bool lit)
{
	struct hd44780_gpio *gpio = pins;

	if (!gpio->light_is_set || gpio->lit != lit)
		gpiod_direction_output(gpio->backlight, lit);
	gpio->light_is_set = true;
	gpio->lit = lit;
}

static int hd44780_gpio_flush(void *pins)
{
	struct hd44780_gpio *gpio = pins;

	auxlcd_bus_park(gpio->bus);
	return 0;
}

static void hd44780_gpio_drain(void *pins)
{
	struct hd44780_gpio *gpio = pins;

	auxlcd_bus_park(gpio->bus);
	auxlcd_bus_drain(gpio->bus);
}

static int hd44780_gpio_recover(void *pins)
{
	struct hd44780_gpio *gpio = pins;
	int ret = auxlcd_bus_recover(gpio->bus);

	/* Unlike a level, this also mends an expander that has lost its power. */
	if (!ret && gpio->light_is_set)
		gpiod_direction_output(gpio->backlight, gpio->lit);
	return ret;
}

static const struct hd44780_pins_ops hd44780_gpio_ops = {
	.write = hd44780_gpio_write,
	.read = hd44780_gpio_read,
	.pause = hd44780_gpio_pause,
	.choose = hd44780_gpio_choose,
	.light = hd44780_gpio_light,
	.flush = hd44780_gpio_flush,
	.drain = hd44780_gpio_drain,
	.recover = hd44780_gpio_recover,
};

bool hd44780_is_on_fast_lines(const struct hd44780_link *link)
{
	const struct hd44780_gpio *gpio = link->pins;

	return link->ops == &hd44780_gpio_ops && !auxlcd_bus_is_slow(gpio->bus);
}

/* A longer pulse is for a slow cable, which needs the other times to grow too. */
static struct auxlcd_bus_timing hd44780_gpio_timing(u32 pulse_ns)
{
	u32 hold_ns = max_t(u32, pulse_ns + pulse_ns * 2 / 3, HD44780_CYCLE_NS) - pulse_ns;

	return (struct auxlcd_bus_timing) {
		.setup_ns = max_t(u32, pulse_ns / 3, HD44780_SETUP_NS),
		.pulse_ns = pulse_ns,
		.hold_ns = hold_ns,
		.access_ns = HD44780_ACCESS_NS,
		.release_ns = hold_ns,
	};
}

int devm_hd44780_gpio_get(struct device *dev, const struct hd44780_properties *props,
			  struct hd44780_link *link)
{
	const struct auxlcd_bus_config config = {
		.select = "rs",
		.strobe = "enable",
		.direction = "rw",
		.allow_four_lines = true,
		.allow_two_strobes = true,
		.timing = hd44780_gpio_timing(props->pulse_ns),
	};
	struct hd44780_gpio *gpio;

	gpio = devm_kzalloc(dev, sizeof(*gpio), GFP_KERNEL);
	if (!gpio)
		return -ENOMEM;

	gpio->bus = devm_auxlcd_bus_get(dev, &config);
	if (IS_ERR(gpio->bus))
		return PTR_ERR(gpio->bus);

	/* A backpack is lit from power-on, and would blink if this chose a level. */
	gpio->backlight = devm_gpiod_get_optional(dev, "backlight", GPIOD_ASIS);
	if (IS_ERR(gpio->backlight))
		return dev_err_probe(dev, PTR_ERR(gpio->backlight),
				     "cannot get backlight-gpios\n");

	link->ops = &hd44780_gpio_ops;
	link->pins = gpio;
	link->four_lines = auxlcd_bus_width(gpio->bus) == 4;
	return 0;
}
