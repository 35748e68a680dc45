// SPDX-License-Identifier: GPL-2.0-only
/* gpio.h on libgpiod 1.6. */
#include <gpiod.h>
#include <stdio.h>
#include <stdlib.h>

#include "../lib/status.h"
#include "gpio.h"

struct gpio_line {
	struct gpiod_line *line;
};

const char *gpio_library_version(void)
{
	return gpiod_version_string();
}

bool gpio_open(struct gpio_controller *controller, const char *path)
{
	struct gpiod_chip *chip = gpiod_chip_open(path);

	if (!chip)
		return false;

	controller->chip = chip;
	snprintf(controller->name, GPIO_NAME_SIZE, "%s", gpiod_chip_name(chip));
	snprintf(controller->label, GPIO_NAME_SIZE, "%s", gpiod_chip_label(chip));
	controller->line_count = gpiod_chip_num_lines(chip);

	return true;
}

void gpio_close(struct gpio_controller *controller)
{
	gpiod_chip_close(controller->chip);
}

bool gpio_is_busy(struct gpio_controller *controller, unsigned int offset, char *holder)
{
	struct gpiod_line *line = gpiod_chip_get_line(controller->chip, offset);

	if (!line || !gpiod_line_is_used(line))
		return false;

	snprintf(holder, GPIO_NAME_SIZE, "%s", gpiod_line_consumer(line) ?: "");

	return true;
}

struct gpio_line *gpio_claim(struct gpio_controller *controller, unsigned int offset, bool high)
{
	struct gpiod_line *inner = gpiod_chip_get_line(controller->chip, offset);
	struct gpio_line *line;

	if (!inner || gpiod_line_request_output(inner, GPIO_CONSUMER, high))
		return NULL;

	line = allocate(1, sizeof(*line));
	line->line = inner;

	return line;
}

void gpio_release(struct gpio_line *line)
{
	gpiod_line_release(line->line);
	free(line);
}

int gpio_configure(struct gpio_line *line, enum gpio_mode mode)
{
	if (mode == GPIO_LOW || mode == GPIO_HIGH)
		return gpiod_line_set_config(line->line, GPIOD_LINE_REQUEST_DIRECTION_OUTPUT, 0,
					     mode == GPIO_HIGH);

	return gpiod_line_set_config(line->line, GPIOD_LINE_REQUEST_DIRECTION_INPUT,
				     mode == GPIO_PULL_UP ? GPIOD_LINE_REQUEST_FLAG_BIAS_PULL_UP :
							    GPIOD_LINE_REQUEST_FLAG_BIAS_PULL_DOWN,
				     0);
}

int gpio_set(struct gpio_line *line, bool high)
{
	return gpiod_line_set_value(line->line, high);
}

int gpio_get(struct gpio_line *line)
{
	return gpiod_line_get_value(line->line);
}
