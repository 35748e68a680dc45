// SPDX-License-Identifier: GPL-2.0-only
/* gpio.h on libgpiod 2. */
#include <gpiod.h>
#include <stdio.h>
#include <stdlib.h>

#include "lib/status.h"
#include "gpio.h"

struct gpio_line {
	struct gpiod_line_request *request;
	unsigned int offset;
};

const char *gpio_library_version(void)
{
	return gpiod_api_version();
}

static void gpio_close(struct gpio_chip *chip)
{
	gpiod_chip_close(chip->handle);
}

static bool gpio_is_busy(struct gpio_chip *chip, unsigned int offset, char *holder)
{
	struct gpiod_line_info *info = gpiod_chip_get_line_info(chip->handle, offset);
	bool busy = info && gpiod_line_info_is_used(info);

	if (busy)
		snprintf(holder, GPIO_NAME_SIZE, "%s", gpiod_line_info_get_consumer(info) ?: "");
	gpiod_line_info_free(info);

	return busy;
}

static struct gpiod_line_config *config_new(unsigned int offset, enum gpio_mode mode)
{
	struct gpiod_line_settings *settings = allocated(gpiod_line_settings_new());
	struct gpiod_line_config *config = allocated(gpiod_line_config_new());

	if (mode == GPIO_LOW || mode == GPIO_HIGH) {
		gpiod_line_settings_set_direction(settings, GPIOD_LINE_DIRECTION_OUTPUT);
		gpiod_line_settings_set_output_value(settings, mode == GPIO_HIGH);
	} else {
		gpiod_line_settings_set_direction(settings, GPIOD_LINE_DIRECTION_INPUT);
		gpiod_line_settings_set_bias(settings, mode == GPIO_PULL_UP ?
					     GPIOD_LINE_BIAS_PULL_UP : GPIOD_LINE_BIAS_PULL_DOWN);
	}

	/* If this fails, the empty configuration is refused where it is used. */
	gpiod_line_config_add_line_settings(config, &offset, 1, settings);
	gpiod_line_settings_free(settings);

	return config;
}

static void *gpio_claim(struct gpio_chip *chip, unsigned int offset, bool high)
{
	struct gpiod_line_config *config = config_new(offset, high ? GPIO_HIGH : GPIO_LOW);
	struct gpiod_request_config *naming = allocated(gpiod_request_config_new());
	struct gpiod_line_request *request;
	struct gpio_line *line;

	gpiod_request_config_set_consumer(naming, GPIO_CONSUMER);
	request = gpiod_chip_request_lines(chip->handle, naming, config);
	gpiod_request_config_free(naming);
	gpiod_line_config_free(config);
	if (!request)
		return NULL;

	line = allocate(1, sizeof(*line));
	line->request = request;
	line->offset = offset;

	return line;
}

static void gpio_release(void *handle)
{
	struct gpio_line *line = handle;

	gpiod_line_request_release(line->request);
	free(line);
}

static int gpio_configure(void *handle, enum gpio_mode mode)
{
	struct gpio_line *line = handle;
	struct gpiod_line_config *config = config_new(line->offset, mode);
	int ret = gpiod_line_request_reconfigure_lines(line->request, config);

	gpiod_line_config_free(config);

	return ret;
}

static int gpio_set(void *handle, bool high)
{
	struct gpio_line *line = handle;

	return gpiod_line_request_set_value(line->request, line->offset, high);
}

static int gpio_get(void *handle)
{
	struct gpio_line *line = handle;

	return gpiod_line_request_get_value(line->request, line->offset);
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
	struct gpiod_chip_info *info = handle ? gpiod_chip_get_info(handle) : NULL;

	if (!info) {
		gpiod_chip_close(handle);
		return false;
	}

	chip->ops = &ops;
	chip->handle = handle;
	snprintf(chip->name, GPIO_NAME_SIZE, "%s", gpiod_chip_info_get_name(info));
	snprintf(chip->label, GPIO_NAME_SIZE, "%s", gpiod_chip_info_get_label(info));
	chip->line_count = gpiod_chip_info_get_num_lines(info);
	gpiod_chip_info_free(info);

	return true;
}
