// SPDX-License-Identifier: GPL-2.0-only
#include <fcntl.h>
#include <linux/gpio.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "lib/header.h"
#include "lib/peripherals.h"
#include "lib/pins.h"
#include "lib/sysfs.h"
#include "checks.h"
#include "configfs.h"

#define EXPANDER_PINS	8

static enum status check_range(const struct settings *settings, unsigned int count,
			       const char *owner)
{
	int role;

	for_each_role(role, settings->wired)
		if (settings->value[role] >= count)
			return fail(STATUS_USAGE, "%s is %u%s; on %s it may be 0 to %u",
				    settings_name(settings, role), settings->value[role],
				    settings->text[role] ? "" : " by default", owner, count - 1);

	return STATUS_OK;
}

static enum status check_address(const struct adapter *bus, unsigned int address)
{
	struct sysfs_value user = sysfs_read(I2C_DEVICES "/%u-%04x/name", bus->number, address);

	if (!user.length)
		return STATUS_OK;

	return fail(STATUS_BUSY, "address 0x%02x on bus %u is in use by %s; %s", address,
		    bus->number, strtok(user.text, "\n"),
		    strstr(user.text, "backpack") ? "'auxlcd list' shows its display" :
						    "check addr, or remove that device");
}

/* The kernel calls a display's line just "data", so look for the display that has it. */
static bool find_attached_holder(const struct adapter *chip, unsigned int line, char *holder)
{
	size_t count;
	struct attached *all = attached_list(&count);
	bool found = false;
	int role;

	for (size_t i = 0; i < count; i++) {
		const struct settings *settings = &all[i].request.settings;
		struct sysfs_value label = sysfs_read(ATTACHED_PATH "/%s/gpio_chip", all[i].name);

		if (!all[i].has_request || !all[i].is_live ||
		    strcmp(strtok(label.text, "\n") ?: "", chip->name))
			continue;

		for_each_role(role, settings->wired) {
			if (settings->value[role] == line) {
				strcpy(holder, all[i].name);
				found = true;
			}
		}
	}
	free(all);

	return found;
}

static enum status check_line(const struct adapter *chip, int fd, const char *parameter,
			      unsigned int line)
{
	struct sysfs_value phandle = sysfs_read("%s/of_node/phandle", chip->path);
	struct pin pin = { sysfs_cell(&phandle, 0), line };
	struct sysfs_value peripheral = peripheral_of_pin(chip->node, pin);
	struct gpio_v2_line_info info = { .offset = line };
	const char *name = peripheral.text, *setting = NULL;
	struct pin_holder holder;

	if (!*name) {
		if (ioctl(fd, GPIO_V2_GET_LINEINFO_IOCTL, &info) ||
		    !(info.flags & GPIO_V2_LINE_FLAG_USED))
			return STATUS_OK;

		name = *info.consumer ? info.consumer : "kernel";
		if (find_attached_holder(chip, line, holder.device) ||
		    pins_find_holder(pin, &holder))
			name = holder.device;
	}
	if (adapter_is_pi_chip(chip))
		setting = pins_usual_setting(line, *peripheral.text ? "" : name);

	return fail(STATUS_BUSY, "GPIO %u is held by \"%s\"; %s%s%s, or move the wire and set %s",
		    line, name, setting ? "remove " : "stop that", setting ?: "",
		    setting ? " from config.txt and reboot" : "", parameter);
}

static enum status check_lines(const struct adapter *chip, const struct settings *settings)
{
	enum status status = STATUS_OK;
	char node[64];
	int fd, role;

	snprintf(node, sizeof(node), "/dev/%s", chip->node);
	fd = open(node, O_RDONLY | O_CLOEXEC);
	if (fd < 0)
		return fail_on_device(node);

	for_each_role(role, settings->wired)
		status = status ?: check_line(chip, fd, settings_name(settings, role),
					      settings->value[role]);
	close(fd);

	return status;
}

/* The kernel takes the first chip with the label, and that may drive something else. */
static enum status check_label(const struct adapters *adapters, const struct adapter *chip)
{
	for (size_t i = 0; i < adapters->count; i++) {
		const struct adapter *other = &adapters->all[i];

		if (other != chip && !other->is_bus && !strcmp(other->name, chip->name))
			return fail(STATUS_FAILED,
				    "%s and %s both have the label %s, so the kernel cannot tell them apart; unplug one, or use the device tree",
				    chip->node, other->node, chip->name);
	}

	return STATUS_OK;
}

enum status check_wiring(const struct adapters *adapters, const struct adapter *adapter,
			 const struct settings *settings)
{
	enum status status;

	if (adapter->is_bus)
		return check_range(settings, EXPANDER_PINS, "a backpack") ?:
		       check_address(adapter, settings->value[PARAM_ADDR]);

	/* A Pi's other lines serve its SD card and the like. */
	if (adapter_is_pi_chip(adapter))
		status = header_check_numbers(settings) ?:
			 check_range(settings, HEADER_GPIOS, "the header");
	else
		status = check_range(settings, adapter->lines, adapter->name);

	return status ?: check_label(adapters, adapter) ?: check_lines(adapter, settings);
}
