// SPDX-License-Identifier: GPL-2.0-only
/* gpio.h on libgpiod 1.6. */
#include <gpiod.h>
#include <stdio.h>

#include "gpio.h"

const char *gpio_library_version(void)
{
	return gpiod_version_string();
}

static void gpio_close(struct gpio_chip *chip)
{
	gpiod_chip_close(chip->handle);
}

static bool gpio_is_busy(struct gpio_chip *chip, unsigned int offset, char *holder)
{
	struct gpiod_line *line = gpiod_chip_get_line(chip->handle, offset);

	if (!line || !gpiod_line_is_used(line))
		return false;

	snprintf(holder, GPIO_NAME_SIZE, "%s", gpiod_line_consumer(line) ?: "");

	return true;
}

static void *gpio_claim(struct gpio_chip *chip, unsigned int offset, bool high)
{
	struct gpiod_line *line = gpiod_chip_get_line(chip->handle, offset);

	return line && !gpiod_line_request_output(line, GPIO_CONSUMER, high) ? line : NULL;
}

static void gpio_release(void *line)
{
	gpiod_line_release(line);
}

static int gpio_configure(void *line, enum gpio_mode mode)
{
	if (mode == GPIO_LOW || mode == GPIO_HIGH)
		return gpiod_line_set_config(line, GPIOD_LINE_REQUEST_DIRECTION_OUTPUT, 0,
					     mode == GPIO_HIGH);

	return gpiod_line_set_config(line, GPIOD_LINE_REQUEST_DIRECTION_INPUT,
				     mode == GPIO_PULL_UP ? GPIOD_LINE_REQUEST_FLAG_BIAS_PULL_UP :
							    GPIOD_LINE_REQUEST_FLAG_BIAS_PULL_DOWN,
				     0);
}

static int gpio_set(void *line, bool high)
{
	return gpiod_line_set_value(line, high);
}

static int gpio_get(void *line)
{
	return gpiod_line_get_value(line);
}

static const struct gpio_ops ops = {
	.close = gpio_close,
	.is_busy = gpio_is_busy,
	.claim = gpio_claim,
	.release = gpio_release,
	.configure = gpio_configure,
	.set = gpio_set,
	.get = gpio_get,
};

bool gpio_open(struct gpio_chip *chip, const char *path)
{
	struct gpiod_chip *handle = gpiod_chip_open(path);

	if (!handle)
		return false;

	chip->ops = &ops;
	chip->handle = handle;
	snprintf(chip->name, GPIO_NAME_SIZE, "%s", gpiod_chip_name(handle));
	snprintf(chip->label, GPIO_NAME_SIZE, "%s", gpiod_chip_label(handle));
	chip->line_count = gpiod_chip_num_lines(handle);

	return true;
}
