/* SPDX-License-Identifier: GPL-2.0-only */
/* The wires between a GPIO chip and a module, by role. */
#ifndef PROBE_WIRES_H
#define PROBE_WIRES_H

#include <linux/bits.h>
#include <stdint.h>

#include "gpio.h"
#include "settings.h"

#define WIRES_DATA	0xffU
#define WIRES_LOW_DATA	0x0fU
#define WIRES_STROBES	(BIT(ROLE_STROBE) | BIT(ROLE_STROBE2))
#define WIRES_ALL	GENMASK(ROLES - 1, 0)
/* These can move without the module taking any notice. */
#define WIRES_PASSIVE	GENMASK(ROLE_FONT, 0)

/**
 * struct wires - the lines, held or not
 * @settings: their pins
 * @on_header: the pins are those of a Raspberry Pi's header
 * @names: for messages, such as "D3 (GPIO22, header pin 15)"
 * @ops: the way to their chip
 * @lines: each role's line while it is held
 * @levels: a bit for each role that is, or would be, driven high
 * @inputs: a bit for each role that is not driven now
 * @faulty: the roles that have been given up
 * @error: the errno of the first GPIO call that failed, or 0
 */
struct wires {
	const struct settings *settings;
	bool on_header;
	char names[ROLES][48];
	const struct gpio_ops *ops;
	void *lines[ROLES];
	unsigned int levels;
	unsigned int inputs;
	unsigned int faulty;
	int error;
};

struct wires_list {
	char text[ROLES * 50];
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
 * wires_list() - name some wires, for a message
 * @wires: the wires
 * @roles: a bit for each; those not wired are left out
 * @with_pins: say where each is, too
 *
 * Return: the names, with commas between them.
 */
struct wires_list wires_list(const struct wires *wires, unsigned int roles, bool with_pins);

/**
 * wires_safe() - give the one level that every line can have at once
 * @wires: the wires
 *
 * It is that of an idle strobe. With all lines there, the module is neither
 * written, read nor reset, and no short between two lines carries a current.
 *
 * Return: every bit, or none.
 */
unsigned int wires_safe(const struct wires *wires);

/**
 * wires_at_rest() - give the levels that leave the module alone, its light on
 * @wires: the wires
 *
 * Return: a bit for each role that rests high.
 */
unsigned int wires_at_rest(const struct wires *wires);

/**
 * wires_claim() - take every line, at the safe level, or touch none if one is not free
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
 * wires_release() - leave the lines at the safe level, and give them back
 * @wires: the wires
 *
 * Faulty lines stay inputs. If there is none, FS and the light stay as they are.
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
 * wires_listen() - make some lines inputs
 * @wires: the wires
 * @roles: a bit for each
 * @pull: %GPIO_PULL_DOWN or %GPIO_PULL_UP
 */
void wires_listen(struct wires *wires, unsigned int roles, enum gpio_mode pull);

/**
 * wires_let_go() - make some lines inputs that are pulled to the safe level
 * @wires: the wires
 * @roles: a bit for each
 */
void wires_let_go(struct wires *wires, unsigned int roles);

/**
 * wires_condemn() - let some lines go for good, unless that would start a read
 * @wires: the wires
 * @roles: a bit for each
 */
void wires_condemn(struct wires *wires, unsigned int roles);

/**
 * wires_talk() - make some lines outputs again, unless they are faulty
 * @wires: the wires
 * @roles: a bit for each
 */
void wires_talk(struct wires *wires, unsigned int roles);

/**
 * wires_sense() - read the levels at the host's pins
 * @wires: the wires
 * @roles: a bit for each line to read
 *
 * Return: a bit for each of those that is high.
 */
unsigned int wires_sense(struct wires *wires, unsigned int roles);

/**
 * wires_hold() - keep the lines as they were last set
 * @wires: the wires
 * @hold_ns: for how long, counted at the pins
 */
void wires_hold(struct wires *wires, uint64_t hold_ns);

#endif
