/* SPDX-License-Identifier: GPL-2.0-only */
/* Who has a GPIO line, as far as any user can tell from the device tree. */
#ifndef TOOLS_PINS_H
#define TOOLS_PINS_H

#include <limits.h>
#include <stdbool.h>
#include <stdint.h>

#define PINS_MAX	16

/**
 * struct pin - an entry of a "gpios" property
 * @controller: the phandle of the GPIO controller
 * @line: the line's number there
 */
struct pin {
	uint32_t controller;
	uint32_t line;
};

/**
 * struct pin_holder - a platform device that has a driver
 * @device: its name
 * @driver: its driver's
 */
struct pin_holder {
	char device[NAME_MAX + 1];
	char driver[NAME_MAX + 1];
};

/**
 * pins_read() - read a "gpios" property
 * @property: its file
 * @pins: gets up to %PINS_MAX entries
 *
 * Return: how many.
 */
int pins_read(const char *property, struct pin *pins);

/**
 * pins_find_holder() - find the running device whose node lists a line
 * @pin: the line
 * @holder: gets the device
 *
 * It knows the devices that were running at its first call.
 *
 * Return: false if there is none.
 */
bool pins_find_holder(struct pin pin, struct pin_holder *holder);

/**
 * pins_usual_setting() - name what gives a line of a Pi's header to a peripheral
 * @line: its GPIO number
 * @holder: what the kernel calls its holder; it may be empty
 *
 * Return: the words to remove from config.txt, or NULL.
 */
const char *pins_usual_setting(unsigned int line, const char *holder);

#endif
