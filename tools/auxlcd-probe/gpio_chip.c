// SPDX-License-Identifier: GPL-2.0-only
#include <errno.h>
#include <glob.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "backpack.h"
#include "gpio_chip.h"

bool controller_is_pi(const struct gpio_controller *controller)
{
	return !strcmp(controller->label, "pinctrl-bcm2835") ||
	       !strcmp(controller->label, "pinctrl-bcm2711") ||
	       !strcmp(controller->label, "pinctrl-rp1");
}

/* The kernel's own driver makes one a GPIO chip, below a device such as 1-0027. */
static bool is_backpack(const struct gpio_controller *controller, unsigned int address)
{
	char link[PATH_MAX], device[PATH_MAX], parent[16];

	snprintf(link, sizeof(link), "/sys/bus/gpio/devices/%s", controller->name);
	snprintf(parent, sizeof(parent), "-%04x/", address);

	return (strstr(controller->label, "pcf8574") || strstr(controller->label, "mcp23008")) &&
	       realpath(link, device) && strstr(device, parent);
}

static bool is_wanted(const struct gpio_controller *controller, const char *path,
		      const struct settings *settings, const char *wanted)
{
	if (wanted)
		return !strcmp(wanted, controller->label) || !strcmp(wanted, controller->name) ||
		       !strcmp(wanted, path);
	if (settings->overlay == OVERLAY_BACKPACK)
		return is_backpack(controller, settings->value[PARAM_ADDR]);

	return controller_is_pi(controller);
}

static enum status fail_not_found(const char *wanted, const char *labels)
{
	if (!*labels)
		return fail(STATUS_NO_DEVICE,
			    "this machine has no GPIO chip; run the probe where the module is wired");

	return fail(STATUS_NO_DEVICE, "no GPIO chip is %s; give --chip one of%s",
		    wanted ?: "a Raspberry Pi's", labels);
}

enum status controller_find(struct gpio_controller *controller, const struct settings *settings,
			    const char *wanted)
{
	const char *refused = NULL;
	glob_t nodes = { 0 };
	char labels[512] = "";
	enum status status;
	int error = 0;

	glob("/dev/gpiochip*", 0, NULL, &nodes);
	for (size_t i = 0; i < nodes.gl_pathc; i++) {
		size_t used = strlen(labels);

		if (!gpio_open(controller, nodes.gl_pathv[i])) {
			error = error ?: errno;
			refused = refused ?: nodes.gl_pathv[i];
			continue;
		}
		if (is_wanted(controller, nodes.gl_pathv[i], settings, wanted)) {
			globfree(&nodes);
			return STATUS_OK;
		}
		snprintf(labels + used, sizeof(labels) - used, "%s %s", used ? "," : ":",
			 controller->label);
		controller->ops->close(controller);
	}

	errno = error;
	if (!wanted && settings->overlay == OVERLAY_BACKPACK && !refused)
		status = backpack_open(controller, settings);
	else
		status = refused ? fail_on_device(refused) : fail_not_found(wanted, labels);
	globfree(&nodes);

	return status;
}
