/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A Pi's kernel hands out a pin that serves I2C, I2S or a UART as if it were
 * free, so only the device tree tells.
 */
#ifndef TOOLS_PERIPHERALS_H
#define TOOLS_PERIPHERALS_H

#include "pins.h"
#include "sysfs.h"

#define CHIP_NODE	"/sys/bus/gpio/devices/%s/of_node"

/* Returns the device that has the pin, or "". @chip is a name such as gpiochip0. */
struct sysfs_value peripheral_of_pin(const char *chip, struct pin pin);

#endif
