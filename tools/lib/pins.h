/* SPDX-License-Identifier: GPL-2.0-only */
/* Who has a GPIO line, as far as any user can tell from the device tree. */
#ifndef TOOLS_PINS_H
#define TOOLS_PINS_H

#include <limits.h>
#include <stdbool.h>
#include <stdint.h>

#define PINS_MAX	16

/* An entry of a "gpios" property. */
struct pin {
	uint32_t gpio_chip;	/* its phandle */
	uint32_t line;
};

/* The names of a platform device and of its driver. */
struct pin_holder {
	char device[NAME_MAX + 1];
	char driver[NAME_MAX + 1];
};

/* Reads up to PINS_MAX entries from the file of a "gpios" property. Returns how many. */
int pins_read(const char *property, struct pin *pins);

/* Finds the device whose node lists @pin, among those that ran at the first call. */
bool pins_find_holder(struct pin pin, struct pin_holder *holder);

/*
 * The words in config.txt that give a line of a Pi's header to a peripheral, or NULL.
 * @holder is what the kernel calls the line's holder, and may be empty.
 */
const char *pins_usual_setting(unsigned int line, const char *holder);

#endif
