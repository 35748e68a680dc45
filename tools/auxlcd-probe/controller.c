// SPDX-License-Identifier: GPL-2.0-only
#include <errno.h>
#include <glob.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "controller.h"

bool controller_is_pi(const struct gpio_controller *controller)
{
	return !strcmp(controller->label, "pinctrl-bcm2835") ||
	       !strcmp(controller->label, "pinctrl-bcm2711") ||
	       !strcmp(controller->label, "pinctrl-rp1");
}

/* An I2C device is named for its bus and its address, as in 1-0027. */
static bool is_backpack(const struct gpio_controller *controller, unsigned int address)
{
	char link[PATH_MAX], device[PATH_MAX], parent[16];

	snprintf(link, sizeof(link), "/sys/bus/gpio/devices/%s", controller->name);
	snprintf(parent, sizeof(parent), "-%04x/", address);

	return !strncmp(controller->label, "pcf8574", strlen("pcf8574")) &&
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

static enum status fail_not_found(const struct settings *settings, const char *wanted,
				  const char *labels)
{
	unsigned int address = settings->value[PARAM_ADDR];

	if (!wanted && settings->overlay == OVERLAY_BACKPACK)
		return fail(STATUS_NO_DEVICE,
			    "no PCF8574 is set up at 0x%02x; check addr with 'i2cdetect -y 1', then run 'echo pcf8574 0x%02x | sudo tee /sys/bus/i2c/devices/i2c-1/new_device'",
			    address, address);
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
		gpio_close(controller);
	}

	errno = error;
	status = refused ? fail_on_device(refused) : fail_not_found(settings, wanted, labels);
	globfree(&nodes);

	return status;
}
