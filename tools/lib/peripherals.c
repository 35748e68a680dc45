// SPDX-License-Identifier: GPL-2.0-only
#include <glob.h>
#include <stdio.h>
#include <string.h>

#include "peripherals.h"

/* In "brcm,function", 0 and 1 are a plain input and output. */
#define FIRST_PERIPHERAL_FUNCTION	2

static size_t cell_count(const struct sysfs_value *value)
{
	return value->length / sizeof(uint32_t);
}

/* Up to the Pi 4: pins by number, with one function for all or one for each. */
static bool group_has_number(const char *group, unsigned int line)
{
	struct sysfs_value pins = sysfs_read("%s/brcm,pins", group);
	struct sysfs_value functions = sysfs_read("%s/brcm,function", group);

	for (size_t i = 0; i < cell_count(&pins); i++)
		if (sysfs_cell(&pins, i) == line)
			return sysfs_cell(&functions, cell_count(&functions) > 1 ? i : 0) >=
			       FIRST_PERIPHERAL_FUNCTION;

	return false;
}

/* On a Pi 5: pins and function by name. */
static bool group_has_name(const char *group, unsigned int line)
{
	struct sysfs_value pins = sysfs_read("%s/pins", group);
	struct sysfs_value function = sysfs_read("%s/function", group);
	char name[16];

	snprintf(name, sizeof(name), "gpio%u", line);
	for (size_t at = 0; at < pins.length; at += strlen(pins.text + at) + 1)
		if (!strcmp(pins.text + at, name))
			return function.length && strcmp(function.text, "gpio");

	return false;
}

/* Returns the device that has this pin group by default, or "". */
static struct sysfs_value device_of_group(const char *group, uint32_t gpio_chip)
{
	struct sysfs_value phandle = sysfs_read("%s/phandle", group), user = { 0 };
	glob_t nodes = { 0 };

	glob("/sys/bus/{amba,platform}/devices/*/of_node", GLOB_BRACE, NULL, &nodes);
	for (size_t i = 0; i < nodes.gl_pathc && phandle.length; i++) {
		struct sysfs_value groups = sysfs_read("%s/pinctrl-0", nodes.gl_pathv[i]);
		struct sysfs_value own = sysfs_read("%s/phandle", nodes.gl_pathv[i]);

		/* Mainline's trees have the GPIO chip set pins up that nothing uses. */
		if (sysfs_cell(&own, 0) == gpio_chip)
			continue;

		for (size_t at = 0; at < cell_count(&groups); at++)
			if (sysfs_cell(&groups, at) == sysfs_cell(&phandle, 0))
				sscanf(nodes.gl_pathv[i], "/sys/bus/%*[^/]/devices/%255[^/]",
				       user.text);
	}
	globfree(&nodes);

	return user;
}

struct sysfs_value peripheral_of_pin(const char *chip, struct pin pin)
{
	struct sysfs_value user = { 0 };
	char pattern[PATH_MAX];
	glob_t groups = { 0 };

	/* A group may be in parts, which are its child nodes. */
	snprintf(pattern, sizeof(pattern), CHIP_NODE "/{*,*/*}/", chip);
	glob(pattern, GLOB_BRACE, NULL, &groups);
	for (size_t i = 0; i < groups.gl_pathc && !*user.text; i++) {
		char *group = groups.gl_pathv[i];

		if (!group_has_number(group, pin.line) && !group_has_name(group, pin.line))
			continue;

		*strchrnul(strstr(group, "/of_node/") + strlen("/of_node/"), '/') = '\0';
		user = device_of_group(group, pin.gpio_chip);
	}
	globfree(&groups);

	return user;
}
