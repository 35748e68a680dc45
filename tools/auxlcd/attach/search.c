// SPDX-License-Identifier: GPL-2.0-only
#include <errno.h>
#include <fcntl.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "lib/header.h"
#include "adapters.h"
#include "configfs.h"
#include "search.h"

/* Three pins of each chip give it one of eight addresses. */
#define PCF8574_BASE	0x20	/* an MCP23008's too */
#define PCF8574A_BASE	0x38
#define PIN_ADDRESSES	8

static bool answers(int fd, unsigned int address)
{
	union i2c_smbus_data data;
	struct i2c_smbus_ioctl_data read_byte = {
		.read_write = I2C_SMBUS_READ,
		.size = I2C_SMBUS_BYTE,
		.data = &data,
	};

	return !ioctl(fd, I2C_SLAVE, address) && !ioctl(fd, I2C_SMBUS, &read_byte);
}

int search_bus(unsigned int bus, uint8_t found[SEARCH_ADDRESSES])
{
	char node[32];
	int fd, count = 0;

	snprintf(node, sizeof(node), "/dev/i2c-%u", bus);
	if (access(node, F_OK) && !geteuid())
		load_module("i2c-dev");
	fd = open(node, O_RDONLY | O_CLOEXEC);
	if (fd < 0)
		return -1;

	for (unsigned int i = 0; i < SEARCH_ADDRESSES; i++) {
		found[count] = (i < PIN_ADDRESSES ? PCF8574_BASE : PCF8574A_BASE) +
			       i % PIN_ADDRESSES;
		count += answers(fd, found[count]);
	}
	close(fd);

	return count;
}

static bool is_header_bus(const struct adapters *adapters, const struct adapter *bus)
{
	for (size_t i = 0; i < adapters->count; i++)
		if (adapter_is_pi_chip(&adapters->all[i]))
			return !strcmp(bus->node, HEADER_BUS_NODE);

	return false;
}

static void print_answer(const struct adapters *adapters, const struct adapter *bus,
			 unsigned int address)
{
	char option[32] = "";

	if (!is_header_bus(adapters, bus))
		sprintf(option, " --bus=%u", bus->number);

	printf("Something answers at 0x%02x on bus %u (%s). If it is a backpack, type:\n", address,
	       bus->number, bus->name);
	printf("  sudo auxlcd attach auxlcd-hd44780-i2c,addr=0x%02x%s\n", address, option);

	/* Only a write could tell the two chips apart. */
	if (address == PCF8574_BASE)
		printf("Or, if it is Adafruit's:\n"
		       "  sudo auxlcd attach auxlcd-hd44780-i2c,expander=mcp23008%s\n", option);
}

static enum status fail_to_search(const struct adapter *bus)
{
	if (geteuid())
		return fail(STATUS_DENIED, "only root may search bus %u; use sudo", bus->number);
	if (errno == ENOENT)
		return fail(STATUS_FAILED,
			    "there is no /dev/%s, as the module i2c-dev does not load; attach with the address that your backpack has",
			    bus->node);

	return fail(STATUS_FAILED, "cannot open /dev/%s: %m", bus->node);
}

static enum status search_adapters(const struct adapters *adapters, const struct adapter *only)
{
	char searched[512] = "";
	int total = 0;

	for (size_t i = 0; i < adapters->count; i++) {
		const struct adapter *bus = &adapters->all[i];
		size_t used = strlen(searched);
		uint8_t found[SEARCH_ADDRESSES];
		int count;

		if (only ? bus != only : !bus->is_bus || adapter_is_private(bus))
			continue;

		count = search_bus(bus->number, found);
		if (count < 0)
			return fail_to_search(bus);
		for (int j = 0; j < count; j++)
			print_answer(adapters, bus, found[j]);

		total += count;
		snprintf(searched + used, sizeof(searched) - used, "%s%u (%s)", used ? ", " : "",
			 bus->number, bus->name);
	}

	if (!*searched)
		return fail(STATUS_NO_DEVICE,
			    "this machine has no I2C bus for a backpack; plug the adapter in, or switch I2C on in the board's settings");
	if (!total)
		return fail(STATUS_NO_DEVICE,
			    "no free backpack answers on bus %s; check its four wires, and see 'auxlcd list' for those in use",
			    searched);

	return STATUS_OK;
}

enum status search_and_print(const char *bus)
{
	const struct adapter *only;
	struct adapters adapters;
	enum status status;

	adapters_scan(&adapters);
	only = bus ? adapters_find(&adapters, true, bus) : NULL;
	status = bus && !only ? STATUS_NO_DEVICE : search_adapters(&adapters, only);
	adapters_free(&adapters);

	return status;
}
