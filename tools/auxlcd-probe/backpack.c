// SPDX-License-Identifier: GPL-2.0-only
#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <limits.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "lib/sysfs.h"
#include "backpack.h"

#define I2C_DEVICES	"/sys/bus/i2c/devices"
#define HEADER_BUS	1
#define EXPANDER_PINS	8

/* The MCP23008's. A PCF8574 has no registers; a pin set high is an input. */
enum expander_register {
	IODIR = 0x00,
	GPPU = 0x06,
	GPIO = 0x09,
	OLAT = 0x0a,
};

struct backpack {
	int fd;
	bool is_mcp23008;
	uint8_t registers[OLAT + 1];
	struct backpack_pin {
		struct backpack *backpack;
		uint8_t mask;
	} pins[EXPANDER_PINS];
};

/* SMBus transfers, which every adapter has. Returns the byte, or -1. */
static int smbus_transfer(struct backpack *backpack, bool reading, enum expander_register where)
{
	union i2c_smbus_data data = { .byte = backpack->registers[where] };
	struct i2c_smbus_ioctl_data message = {
		.read_write = reading ? I2C_SMBUS_READ : I2C_SMBUS_WRITE,
		.command = backpack->is_mcp23008 ? where : data.byte,
		.size = backpack->is_mcp23008 ? I2C_SMBUS_BYTE_DATA : I2C_SMBUS_BYTE,
		.data = &data,
	};

	if (ioctl(backpack->fd, I2C_SMBUS, &message))
		return -1;
	backpack->registers[where] = data.byte;

	return data.byte;
}

static int write_pin_bit(struct backpack_pin *pin, enum expander_register where, bool set)
{
	uint8_t *bits = &pin->backpack->registers[where];

	*bits = set ? *bits | pin->mask : *bits & ~pin->mask;

	return smbus_transfer(pin->backpack, false, where) < 0 ? -1 : 0;
}

static int pin_set(void *line, bool high)
{
	return write_pin_bit(line, OLAT, high);
}

static int pin_get(void *line)
{
	struct backpack_pin *pin = line;
	int levels = smbus_transfer(pin->backpack, true, GPIO);

	return levels < 0 ? -1 : !!(levels & pin->mask);
}

/* Neither expander can pull a pin down. */
static int pin_configure(void *line, enum gpio_mode mode)
{
	struct backpack_pin *pin = line;

	if (!pin->backpack->is_mcp23008)
		return pin_set(pin, mode != GPIO_LOW);
	if (mode == GPIO_LOW || mode == GPIO_HIGH)
		return pin_set(pin, mode == GPIO_HIGH) ?: write_pin_bit(pin, IODIR, false);

	return write_pin_bit(pin, GPPU, mode == GPIO_PULL_UP) ?: write_pin_bit(pin, IODIR, true);
}

static void *pin_claim(struct gpio_chip *chip, unsigned int offset, bool high)
{
	struct backpack *backpack = chip->handle;
	struct backpack_pin *pin = &backpack->pins[offset];

	*pin = (struct backpack_pin){ backpack, BIT(offset) };

	return pin_configure(pin, high ? GPIO_HIGH : GPIO_LOW) ? NULL : pin;
}

static void pin_release(void *line)
{
}

static bool pin_is_busy(struct gpio_chip *chip, unsigned int offset, char *holder)
{
	return false;
}

static void backpack_close(struct gpio_chip *chip)
{
	struct backpack *backpack = chip->handle;

	close(backpack->fd);
	free(backpack);
}

static const struct gpio_ops backpack_ops = {
	.close = backpack_close,
	.is_busy = pin_is_busy,
	.claim = pin_claim,
	.release = pin_release,
	.configure = pin_configure,
	.set = pin_set,
	.get = pin_get,
};

/* Returns the number of the bus that has this node in the device tree, or -1. */
static int bus_of_node(const char *path)
{
	char node[PATH_MAX];
	glob_t links = { 0 };
	int bus = -1;

	glob(I2C_DEVICES "/i2c-*/of_node", 0, NULL, &links);
	for (size_t i = 0; i < links.gl_pathc && bus < 0; i++)
		if (realpath(links.gl_pathv[i], node) &&
		    !strcmp(node + strlen("/sys/firmware/devicetree/base"), path))
			bus = atoi(links.gl_pathv[i] + strlen(I2C_DEVICES "/i2c-"));
	globfree(&links);

	return bus;
}

static enum status check_unbound(const char *device)
{
	char link[PATH_MAX], driver[PATH_MAX];

	snprintf(link, sizeof(link), I2C_DEVICES "/%s/driver", device);
	if (!realpath(link, driver))
		return STATUS_OK;

	return fail(STATUS_BUSY,
		    "the backpack is held by driver %s; free it with 'echo %s | sudo tee %s/unbind'",
		    strrchr(driver, '/') + 1, device, driver);
}

static enum status reach_expander(struct backpack *backpack, int bus, unsigned int address)
{
	char path[32];

	snprintf(path, sizeof(path), "/dev/i2c-%d", bus);
	backpack->fd = open(path, O_RDWR | O_CLOEXEC);
	if (backpack->fd < 0 && errno == ENOENT)
		return fail(STATUS_NO_DEVICE, "there is no %s; run 'sudo modprobe i2c-dev'", path);
	if (backpack->fd < 0 || ioctl(backpack->fd, I2C_SLAVE, address))
		return fail_on_device(path);

	if (smbus_transfer(backpack, true, OLAT) < 0 ||
	    (backpack->is_mcp23008 && (smbus_transfer(backpack, true, IODIR) < 0 ||
				       smbus_transfer(backpack, true, GPPU) < 0)))
		return fail(STATUS_NO_DEVICE,
			    "no backpack answers at 0x%02x; check addr with 'i2cdetect -y %d', its four wires, and that it is on bus %d",
			    address, bus, bus);

	return STATUS_OK;
}

static enum status fail_no_bus(int bus, bool named)
{
	char buses[1024] = "";
	glob_t folders = { 0 };

	if (!named && strstr(sysfs_read("/proc/device-tree/model").text, "Raspberry Pi"))
		return fail(STATUS_NO_DEVICE,
			    "I2C is off on the Pi's pins; add dtparam=i2c_arm=on to config.txt and reboot, or name another bus with --bus");

	glob(I2C_DEVICES "/i2c-[0-9]*", 0, NULL, &folders);
	for (size_t i = 0; i < folders.gl_pathc; i++) {
		struct sysfs_value name = sysfs_read("%s/name", folders.gl_pathv[i]);
		size_t used = strlen(buses);

		snprintf(buses + used, sizeof(buses) - used, "%s %s (%.*s)", used ? "," : "",
			 folders.gl_pathv[i] + strlen(I2C_DEVICES "/i2c-"),
			 (int)strcspn(name.text, "\n"), name.text);
	}
	globfree(&folders);

	if (!*buses)
		return fail(STATUS_NO_DEVICE,
			    "this machine has no I2C bus; plug the adapter in, or turn the board's I2C on");

	return fail(STATUS_NO_DEVICE, "there is no I2C bus %d; give --bus one of:%s", bus, buses);
}

enum status backpack_open(struct gpio_chip *chip, const struct settings *settings, int named_bus)
{
	const char *node = settings->text[PARAM_I2C_PATH];
	int bus = named_bus != NO_BUS ? named_bus : node ? bus_of_node(node) : HEADER_BUS;
	unsigned int address = settings->value[PARAM_ADDR];
	struct backpack *backpack;
	enum status status;

	if (bus < 0)
		return fail(STATUS_NO_DEVICE, "no I2C bus is at %s; check i2c-path", node);
	if (!sysfs_exists(I2C_DEVICES "/i2c-%d", bus))
		return fail_no_bus(bus, named_bus != NO_BUS);

	backpack = allocate(1, sizeof(*backpack));
	backpack->fd = -1;
	backpack->is_mcp23008 = settings->value[PARAM_EXPANDER] == EXPANDER_MCP23008;
	*chip = (struct gpio_chip){
		.ops = &backpack_ops,
		.handle = backpack,
		.line_count = EXPANDER_PINS,
	};
	snprintf(chip->name, GPIO_NAME_SIZE, "%d-%04x", bus, address);
	strcpy(chip->label, backpack->is_mcp23008 ? "mcp23008" : "pcf8574");

	status = check_unbound(chip->name) ?: reach_expander(backpack, bus, address);
	if (status)
		backpack_close(chip);

	return status;
}
