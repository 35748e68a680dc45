// SPDX-License-Identifier: GPL-2.0-only
#include <glob.h>
#include <linux/kernel.h>
#include <stdio.h>
#include <string.h>

#include "pins.h"
#include "sysfs.h"

#define DRIVERS_PATH	"/sys/bus/platform/drivers"

/* The GPIO chip, the line and its flags. */
#define CELLS_PER_PIN	3

static const struct {
	unsigned int first, last;
	const char *setting;
} usual_functions[] = {
	{ 2, 3, "dtparam=i2c_arm=on" },
	{ 4, 4, "dtoverlay=w1-gpio" },
	{ 7, 11, "dtparam=spi=on" },
	{ 14, 15, "enable_uart=1" },
	{ 18, 21, "dtparam=i2s=on and any sound card's overlay" },
};

int pins_read(const char *property, struct pin *pins)
{
	struct sysfs_value value = sysfs_read("%s", property);
	int count;

	for (count = 0; count < PINS_MAX; count++) {
		pins[count].gpio_chip = sysfs_cell(&value, count * CELLS_PER_PIN);
		pins[count].line = sysfs_cell(&value, count * CELLS_PER_PIN + 1);
		if (!pins[count].gpio_chip)
			break;
	}

	return count;
}

static bool property_has_pin(const char *property, struct pin pin)
{
	struct pin pins[PINS_MAX];

	for (int i = pins_read(property, pins) - 1; i >= 0; i--)
		if (pins[i].gpio_chip == pin.gpio_chip && pins[i].line == pin.line)
			return true;

	return false;
}

bool pins_find_holder(struct pin pin, struct pin_holder *holder)
{
	/* The search opens hundreds of folders, and a panel has a dozen pins. */
	static glob_t properties;
	static bool searched;
	bool found = false;

	if (!searched)
		glob(DRIVERS_PATH "/*/*/of_node/*gpios", 0, NULL, &properties);
	searched = true;

	for (size_t i = 0; i < properties.gl_pathc && !found; i++)
		found = property_has_pin(properties.gl_pathv[i], pin) &&
			sscanf(properties.gl_pathv[i], DRIVERS_PATH "/%255[^/]/%255[^/]",
			       holder->driver, holder->device) == 2;

	return found;
}

const char *pins_usual_setting(unsigned int line, const char *holder)
{
	/* Pins that serve a peripheral have no label, but for these. */
	if (*holder && !strstr(holder, "spi") && !strstr(holder, "onewire"))
		return NULL;

	for (size_t i = 0; i < ARRAY_SIZE(usual_functions); i++)
		if (line >= usual_functions[i].first && line <= usual_functions[i].last)
			return usual_functions[i].setting;

	return NULL;
}
