// SPDX-License-Identifier: GPL-2.0-only
#include <fcntl.h>
#include <fnmatch.h>
#include <glob.h>
#include <linux/gpio.h>
#include <linux/kernel.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "lib/header.h"
#include "lib/sysfs.h"
#include "adapters.h"

#define DEVICE_TREE		"/sys/firmware/devicetree/base"
#define PCI_DISPLAY_CLASS	"0x03"

/* Goes from a device's folder to its parent's. Returns false above the topmost. */
static bool go_up(char *path)
{
	*strrchr(path, '/') = '\0';

	return strlen(path) > strlen("/sys/devices");
}

/* A HID device gets a new number each time, so go on to the USB interface above it. */
static void find_device(struct adapter *adapter)
{
	char path[PATH_MAX];

	strcpy(path, adapter->path);
	for (bool is_parent = true; !adapter->on_usb && go_up(path); is_parent = false) {
		adapter->on_usb = sysfs_exists("%s/bInterfaceNumber", path);
		if (is_parent || adapter->on_usb)
			snprintf(adapter->device, sizeof(adapter->device), "%s", basename(path));
	}
}

static bool read_bus(struct adapter *adapter)
{
	/* As in "i2c-tiny-usb at bus 001 device 005" and "CP2112 SMBus Bridge on hidraw0". */
	static const char *const changing[] = { "\n", " at bus ", " at USB bus ", " on hidraw" };

	snprintf(adapter->name, sizeof(adapter->name), "%.63s",
		 sysfs_read("%s/name", adapter->path).text);
	for (size_t i = 0; i < ARRAY_SIZE(changing); i++) {
		char *tail = strstr(adapter->name, changing[i]);

		if (tail)
			*tail = '\0';
	}

	return true;
}

static bool read_chip(struct adapter *adapter)
{
	struct gpiochip_info info = { 0 };
	char node[64];
	int fd;

	snprintf(node, sizeof(node), "/dev/%s", adapter->node);
	fd = open(node, O_RDONLY | O_CLOEXEC);
	if (fd < 0)
		return false;

	ioctl(fd, GPIO_GET_CHIPINFO_IOCTL, &info);
	close(fd);
	strcpy(adapter->name, info.label);
	adapter->lines = info.lines;

	return info.lines;
}

static int compare_nodes(const void *one, const void *other)
{
	return strverscmp(*(char *const *)one, *(char *const *)other);
}

void adapters_scan(struct adapters *adapters)
{
	glob_t links = { 0 };

	glob("/sys/bus/{i2c/devices/i2c-,gpio/devices/gpiochip}[0-9]*", GLOB_BRACE, NULL, &links);
	if (links.gl_pathc)
		qsort(links.gl_pathv, links.gl_pathc, sizeof(*links.gl_pathv), compare_nodes);

	adapters->count = 0;
	adapters->all = allocate(links.gl_pathc, sizeof(*adapters->all));
	for (size_t i = 0; i < links.gl_pathc; i++) {
		struct adapter *adapter = &adapters->all[adapters->count];
		const char *node = basename(links.gl_pathv[i]);

		*adapter = (struct adapter){ 0 };
		adapter->is_bus = node[0] == 'i';
		adapter->number = atoi(node + strlen(adapter->is_bus ? "i2c-" : "gpiochip"));
		snprintf(adapter->node, sizeof(adapter->node), "%s", node);
		if (!realpath(links.gl_pathv[i], adapter->path))
			continue;

		find_device(adapter);
		adapters->count += adapter->is_bus ? read_bus(adapter) : read_chip(adapter);
	}
	globfree(&links);
}

void adapters_free(struct adapters *adapters)
{
	free(adapters->all);
}

static bool goes_by(const struct adapter *adapter, const char *name)
{
	char number[16];

	sprintf(number, "%u", adapter->number);
	if (!strncmp(name, "/dev/", strlen("/dev/")))
		name += strlen("/dev/");

	return !strcmp(name, number) || !strcmp(name, adapter->node) ||
	       !strcmp(name, adapter->name) || !strcmp(name, adapter->device);
}

/* Counts the adapters that go by @name, and gives the last. */
static int match(const struct adapters *adapters, bool is_bus, const char *name,
		 const struct adapter **found)
{
	int matches = 0;

	for (size_t i = 0; i < adapters->count; i++) {
		if (adapters->all[i].is_bus == is_bus && goes_by(&adapters->all[i], name)) {
			*found = &adapters->all[i];
			matches++;
		}
	}

	return matches;
}

static void note_choices(const struct adapters *adapters, bool is_bus, const char *trouble)
{
	char choices[1024] = "";

	for (size_t i = 0; i < adapters->count; i++) {
		const struct adapter *adapter = &adapters->all[i];
		size_t used = strlen(choices);

		if (adapter->is_bus == is_bus && !adapter_is_private(adapter))
			snprintf(choices + used, sizeof(choices) - used, "%s%u (%s)",
				 used ? ", " : "", adapter->number, adapter->name);
	}

	if (*choices)
		note("%s; give --%s one of: %s", trouble, is_bus ? "bus" : "chip", choices);
	else
		note("%s; there is no %s, so plug it in, or switch it on in the board's settings",
		     trouble, is_bus ? "I2C bus for a backpack" : "GPIO chip");
}

const struct adapter *adapters_find(const struct adapters *adapters, bool is_bus, const char *name)
{
	const struct adapter *found;
	int matches = match(adapters, is_bus, name, &found);
	char trouble[REQUEST_ADAPTER_BYTES + 64];

	if (matches == 1)
		return found;

	snprintf(trouble, sizeof(trouble), "%s %s is '%.*s'", matches ? "more than one" : "no",
		 is_bus ? "I2C bus" : "GPIO chip", REQUEST_ADAPTER_BYTES, name);
	note_choices(adapters, is_bus, trouble);

	return NULL;
}

bool adapter_is_pi_chip(const struct adapter *adapter)
{
	return !adapter->is_bus && header_is_on_chip(adapter->name);
}

static const struct adapter *find_bus_by_path(const struct adapters *adapters, const char *wanted)
{
	char link[PATH_MAX + 16], node[PATH_MAX];

	for (size_t i = 0; i < adapters->count; i++) {
		snprintf(link, sizeof(link), "%s/of_node", adapters->all[i].path);
		if (adapters->all[i].is_bus && realpath(link, node) &&
		    !strcmp(node + strlen(DEVICE_TREE), wanted))
			return &adapters->all[i];
	}
	note("no I2C bus is at %s; check i2c-path", wanted);

	return NULL;
}

const struct adapter *adapters_choose(const struct adapters *adapters,
				      const struct request *request)
{
	const char *path = request->settings.text[PARAM_I2C_PATH];
	bool is_bus = request_is_backpack(request);
	const struct adapter *found = NULL;

	if (*request->adapter)
		return adapters_find(adapters, is_bus, request->adapter);
	if (path)
		return find_bus_by_path(adapters, path);

	for (size_t i = 0; i < adapters->count; i++)
		if (adapter_is_pi_chip(&adapters->all[i]))
			found = &adapters->all[i];

	if (!found) {
		note_choices(adapters, is_bus, "this is no Raspberry Pi");
	} else if (is_bus && !match(adapters, true, HEADER_BUS_NODE, &found)) {
		note("I2C is off; switch it on with 'sudo raspi-config', or give another --bus");
		return NULL;
	}

	return found;
}

const char *adapters_lasting_name(const struct adapters *adapters, const struct adapter *adapter)
{
	/* A board's buses often share one name, and a multiplexer's device is a bus's number. */
	bool by_name = adapter->on_usb || !adapter->is_bus ||
		       !strncmp(adapter->device, "i2c-", strlen("i2c-"));
	const char *best = by_name ? adapter->name : adapter->device;
	const char *next = by_name ? adapter->device : adapter->name;
	const struct adapter *found;

	if (*best && match(adapters, adapter->is_bus, best, &found) == 1)
		return best;

	return *next && match(adapters, adapter->is_bus, next, &found) == 1 ? next : adapter->node;
}

static bool is_a_monitors_link(const struct adapter *adapter)
{
	char target[PATH_MAX];
	glob_t links = { 0 };
	bool found = false;

	glob("/sys/class/drm/*/ddc", 0, NULL, &links);
	for (size_t i = 0; i < links.gl_pathc && !found; i++)
		found = realpath(links.gl_pathv[i], target) && !strcmp(target, adapter->path);
	globfree(&links);

	return found;
}

bool adapter_is_private(const struct adapter *adapter)
{
	static const char *const names[] = { "SMBus*", "*ddc*", "*hdmi*", "DPMST*", "*dp?aux*" };
	char path[PATH_MAX];

	if (!adapter->is_bus || adapter->on_usb)
		return false;

	for (size_t i = 0; i < ARRAY_SIZE(names); i++)
		if (!fnmatch(names[i], adapter->name, FNM_CASEFOLD))
			return true;

	for (strcpy(path, adapter->path); go_up(path);)
		if (sysfs_exists("%s/drm", path) ||
		    !strncmp(sysfs_read("%s/class", path).text, PCI_DISPLAY_CLASS,
			     strlen(PCI_DISPLAY_CLASS)))
			return true;

	return is_a_monitors_link(adapter);
}
