/* SPDX-License-Identifier: GPL-2.0-only */
/* The I2C buses and the GPIO chips, and the names that they go by. */
#ifndef AUXLCD_ADAPTERS_H
#define AUXLCD_ADAPTERS_H

#include <limits.h>

#include "request.h"

#define I2C_DEVICES	"/sys/bus/i2c/devices"

/**
 * struct adapter - an I2C bus or a GPIO chip
 * @is_bus: which of them
 * @number: the N of @node
 * @node: i2c-N or gpiochipN, as in /dev
 * @name: a bus's, less what changes when it is plugged in again; or a chip's label
 * @device: the USB port that it is in, or else the device that it belongs to; or ""
 * @path: its folder in sysfs
 * @on_usb: it can be unplugged
 * @lines: how many a chip has
 */
struct adapter {
	bool is_bus;
	unsigned int number;
	char node[32];
	char name[64];
	char device[REQUEST_ADAPTER_BYTES];
	char path[PATH_MAX];
	bool on_usb;
	unsigned int lines;
};

/* Only the chips that this user may open are listed. */
struct adapters {
	size_t count;
	struct adapter *all;
};

void adapters_scan(struct adapters *adapters);
void adapters_free(struct adapters *adapters);

/* By its number, node, name or device. These return NULL after saying why. */
const struct adapter *adapters_find(const struct adapters *adapters, bool is_bus, const char *name);
/* With no name, a request is for the pins of a Raspberry Pi's header. */
const struct adapter *adapters_choose(const struct adapters *adapters,
				      const struct request *request);

/* A name that finds it again after a reboot or a replug, if it has one; else its node. */
const char *adapters_lasting_name(const struct adapters *adapters, const struct adapter *adapter);

bool adapter_is_pi_chip(const struct adapter *adapter);

/* A PC's SMBus, or a monitor's bus. No backpack is there, and a stray read may do harm. */
bool adapter_is_private(const struct adapter *adapter);

#endif
