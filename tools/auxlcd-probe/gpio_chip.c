// SPDX-License-Identifier: GPL-2.0-only
#include <errno.h>
#include <glob.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "lib/header.h"
#include "backpack.h"
#include "gpio_chip.h"

bool gpio_chip_is_pi(const struct gpio_chip *chip)
{
	return header_is_on_chip(chip->label);
}

/* The kernel's own driver makes a backpack a GPIO chip, below a device such as 1-0027. */
static bool is_backpack(const struct gpio_chip *chip, int bus, unsigned int address)
{
	char link[PATH_MAX], device[PATH_MAX], parent[24];

	snprintf(link, sizeof(link), "/sys/bus/gpio/devices/%s", chip->name);
	if (bus == NO_BUS)
		snprintf(parent, sizeof(parent), "-%04x/", address);
	else
		snprintf(parent, sizeof(parent), "/%d-%04x/", bus, address);

	return (strstr(chip->label, "pcf8574") || strstr(chip->label, "mcp23008")) &&
	       realpath(link, device) && strstr(device, parent);
}

static bool is_wanted(const struct gpio_chip *chip, const char *path,
		      const struct settings *settings, const char *wanted, int bus)
{
	if (wanted)
		return !strcmp(wanted, chip->label) || !strcmp(wanted, chip->name) ||
		       !strcmp(wanted, path);
	if (settings->overlay == OVERLAY_BACKPACK)
		return is_backpack(chip, bus, settings->value[PARAM_ADDR]);

	return gpio_chip_is_pi(chip);
}

static enum status fail_not_found(const char *wanted, const char *labels)
{
	if (!*labels)
		return fail(STATUS_NO_DEVICE,
			    "this machine has no GPIO chip; run the probe where the module is wired");

	return fail(STATUS_NO_DEVICE, "no GPIO chip is %s; give --chip one of%s",
		    wanted ?: "a Raspberry Pi's", labels);
}

enum status gpio_chip_find(struct gpio_chip *chip, const struct settings *settings,
			   const char *wanted, int bus)
{
	const char *refused = NULL;
	glob_t nodes = { 0 };
	char labels[512] = "";
	enum status status;
	int error = 0;

	glob("/dev/gpiochip*", 0, NULL, &nodes);
	for (size_t i = 0; i < nodes.gl_pathc; i++) {
		size_t used = strlen(labels);

		if (!gpio_open(chip, nodes.gl_pathv[i])) {
			error = error ?: errno;
			refused = refused ?: nodes.gl_pathv[i];
			continue;
		}
		if (is_wanted(chip, nodes.gl_pathv[i], settings, wanted, bus)) {
			globfree(&nodes);
			return STATUS_OK;
		}
		snprintf(labels + used, sizeof(labels) - used, "%s %s", used ? "," : ":",
			 chip->label);
		chip->ops->close(chip);
	}

	errno = error;
	if (!wanted && settings->overlay == OVERLAY_BACKPACK && !refused)
		status = backpack_open(chip, settings, bus);
	else
		status = refused ? fail_on_device(refused) : fail_not_found(wanted, labels);
	globfree(&nodes);

	return status;
}
