/* SPDX-License-Identifier: GPL-2.0-only */
/* The wires between a GPIO chip and a module, by role. */
#ifndef PROBE_WIRES_H
#define PROBE_WIRES_H

#include <linux/bits.h>
#include <stdint.h>

#include "gpio.h"
#include "settings.h"

#define WIRES_DATA	0xffU

/**
 * struct wires - the lines, held or not
 * @settings: their pins
 * @on_header: the pins are those of a Raspberry Pi's header
 * @names: for messages, such as "D3 (GPIO22, header pin 15)"
 * @lines: each role's line while it is held
 * @levels: a bit for each role that is, or would be, driven high
 * @listening: the data lines are inputs
 * @error: the errno of the first GPIO call that failed, or 0
 */
struct wires {
	const struct settings *settings;
	bool on_header;
	char names[ROLES][48];
	struct gpio_line *lines[ROLES];
	unsigned int levels;
	bool listening;
	int error;
};

static inline bool wires_has(const struct wires *wires, enum role role)
{
	return wires->settings->wired & BIT(role);
}

/**
 * wires_init() - name the wires, without touching them
 * @wires: filled in
 * @settings: their pins
 * @on_header: see &struct wires
 */
void wires_init(struct wires *wires, const struct settings *settings, bool on_header);

/**
 * wires_signal() - name a wire as the module does
 * @wires: the wires
 * @role: which; it need not be wired
 *
 * Return: such as "/WR".
 */
const char *wires_signal(const struct wires *wires, enum role role);

/**
 * wires_at_rest() - give the levels that leave the module alone, its light on
 * @wires: the wires
 *
 * Return: a bit for each role that rests high.
 */
unsigned int wires_at_rest(const struct wires *wires);

/**
 * wires_claim() - take every line, at rest, or touch none if one is not free
 * @wires: the wires; call wires_release() either way
 * @controller: their chip
 *
 * Return: 0, or a failure after saying why.
 */
enum status wires_claim(struct wires *wires, struct gpio_controller *controller);

/**
 * wires_rest() - drive every line to its level at rest
 * @wires: the wires
 */
void wires_rest(struct wires *wires);

/**
 * wires_release() - leave the lines at rest, and give them back
 * @wires: the wires
 */
void wires_release(struct wires *wires);

/**
 * wires_drive() - set some lines; inputs take their level when they turn round
 * @wires: the wires
 * @roles: a bit for each line to set; those not wired are ignored
 * @levels: a bit for each line that goes high
 */
void wires_drive(struct wires *wires, unsigned int roles, unsigned int levels);

/**
 * wires_assert() - take one line away from its level at rest, or back
 * @wires: the wires
 * @role: the line
 * @asserted: true for away
 */
void wires_assert(struct wires *wires, enum role role, bool asserted);

/**
 * wires_listen() - make the data lines inputs
 * @wires: the wires
 * @pull: %GPIO_PULL_DOWN or %GPIO_PULL_UP
 */
void wires_listen(struct wires *wires, enum gpio_mode pull);

/**
 * wires_talk() - make the data lines outputs, if they are not
 * @wires: the wires
 */
void wires_talk(struct wires *wires);

/**
 * wires_sense() - read the levels at the host's pins
 * @wires: the wires
 * @roles: a bit for each line to read
 *
 * Return: a bit for each of those that is high.
 */
unsigned int wires_sense(struct wires *wires, unsigned int roles);

#endif
