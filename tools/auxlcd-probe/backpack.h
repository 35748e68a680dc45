/* SPDX-License-Identifier: GPL-2.0-only */
/* A backpack that the kernel does not offer as a GPIO chip, through /dev/i2c-N. */
#ifndef PROBE_BACKPACK_H
#define PROBE_BACKPACK_H

#include "lib/settings.h"
#include "gpio.h"

#define NO_BUS	(-1)

/* Reaches the expander, and changes none of its pins. With NO_BUS, the overlay's is taken. */
enum status backpack_open(struct gpio_chip *chip, const struct settings *settings, int bus);

#endif
