// SPDX-License-Identifier: GPL-2.0-only
#include <endian.h>
#include <glob.h>
#include <linux/kernel.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "../lib/sysfs.h"
#include "holder.h"

/* A "gpios" property lists these; the cells are big-endian. */
struct gpio_specifier {
	uint32_t phandle, line, flags;
};

/* What config.txt most often gives the header's pins to. */
static const struct {
	unsigned int first, last;
	const char *cure;
} usual_functions[] = {
	{ 2, 3, "remove dtparam=i2c_arm=on" },
	{ 4, 4, "remove dtoverlay=w1-gpio" },
	{ 7, 11, "remove dtparam=spi=on" },
	{ 14, 15, "remove enable_uart=1" },
	{ 18, 21, "remove dtparam=i2s=on and any sound card's overlay" },
};

static bool lists_line(const char *property, const struct sysfs_value *phandle, unsigned int line)
{
	struct sysfs_value value = sysfs_read("%s", property);
	struct gpio_specifier entry;

	for (size_t at = 0; at + sizeof(entry) <= value.length; at += sizeof(entry)) {
		memcpy(&entry, value.text + at, sizeof(entry));
		if (!memcmp(&entry.phandle, phandle->text, sizeof(entry.phandle)) &&
		    be32toh(entry.line) == line)
			return true;
	}

	return false;
}

/* A driver's label is often just "data", so look for its device in the tree. */
static bool report_device(const char *wire, const struct gpio_controller *controller,
			  unsigned int line)
{
	struct sysfs_value phandle =
		sysfs_read("/sys/bus/gpio/devices/%s/of_node/phandle", controller->name);
	bool found = false;
	glob_t properties;

	if (!phandle.length || glob("/sys/bus/platform/drivers/*/*/of_node/*gpios", 0, NULL,
				    &properties))
		return false;

	for (size_t i = 0; i < properties.gl_pathc && !found; i++) {
		char *path = properties.gl_pathv[i], *device;

		found = lists_line(path, &phandle, line);
		if (!found)
			continue;

		*strstr(path, "/of_node/") = '\0';
		device = strrchr(path, '/');
		*device++ = '\0';
		note("%s is held by %s, driver %s; free it with 'echo %s | sudo tee %s/unbind'",
		     wire, device, strrchr(path, '/') + 1, device, path);
	}
	globfree(&properties);

	return found;
}

enum status holder_report(const struct wires *wires, const struct gpio_controller *controller,
			  enum role role, const char *label)
{
	const char *parameter = settings_name(wires->settings, role);
	unsigned int line = wires->settings->value[role];
	const char *wire = wires->names[role];

	if (report_device(wire, controller, line))
		return STATUS_BUSY;

	for (size_t i = 0; i < ARRAY_SIZE(usual_functions) && wires->on_header; i++) {
		/* Pins that serve a peripheral have no label, but for these. */
		bool peripheral = !*label || !strncmp(label, "spi", 3) || strstr(label, "onewire");

		if (peripheral && line >= usual_functions[i].first &&
		    line <= usual_functions[i].last)
			return fail(STATUS_BUSY,
				    "%s is held by \"%s\"; %s from config.txt and reboot, or move the wire and set %s",
				    wire, *label ? label : "kernel", usual_functions[i].cure,
				    parameter);
	}

	return fail(STATUS_BUSY, "%s is held by \"%s\"; stop that, or move the wire and set %s",
		    wire, *label ? label : "kernel", parameter);
}
