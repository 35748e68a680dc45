/* SPDX-License-Identifier: GPL-2.0-only */
/* Finds the GPIO chip that a module is wired to. */
#ifndef PROBE_GPIO_CHIP_H
#define PROBE_GPIO_CHIP_H

#include "lib/settings.h"
#include "gpio.h"

/*
 * Opens the Pi's own GPIO chip or an expander, as the overlay says. It goes by the
 * label, since the number varies. @wanted, unless NULL, is the label, name or device
 * node of another. @bus, unless NO_BUS, is the I2C bus of the expander.
 */
enum status gpio_chip_find(struct gpio_chip *chip, const struct settings *settings,
			   const char *wanted, int bus);

bool gpio_chip_is_pi(const struct gpio_chip *chip);

#endif
