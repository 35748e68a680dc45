/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The wires between a GPIO chip and a module, by role. In @roles and in levels, each
 * role has a bit. Roles that are not wired are ignored.
 */
#ifndef PROBE_WIRES_H
#define PROBE_WIRES_H

#include <linux/bits.h>
#include <stdint.h>

#include "lib/settings.h"
#include "gpio.h"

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
 * @ops: the way to their GPIO chip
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

/* Names the wires, without touching them. */
void wires_init(struct wires *wires, const struct settings *settings, bool on_header);

/* The wires' names for a message, with commas between them. */
struct wires_list wires_list(const struct wires *wires, unsigned int roles, bool with_pins);

/*
 * The one level that every line can have at once: every bit, or none. It is that of an
 * idle strobe. With all lines there, the module is neither written, read nor reset, and
 * no short between two lines carries a current.
 */
unsigned int wires_safe(const struct wires *wires);

/* The levels that leave the module alone, its light on. */
unsigned int wires_at_rest(const struct wires *wires);

/*
 * Takes every line, at the safe level, or touches none if one is not free. Call
 * wires_release() either way.
 */
enum status wires_claim(struct wires *wires, struct gpio_chip *chip);

/* Drives every line to its level at rest. */
void wires_rest(struct wires *wires);

/*
 * Leaves the lines at the safe level, and gives them back. Faulty lines stay inputs. If
 * there is none, FS and the light stay as they are.
 */
void wires_release(struct wires *wires);

/* An input takes its level when it becomes an output again. */
void wires_drive(struct wires *wires, unsigned int roles, unsigned int levels);

/* Takes one line away from its level at rest, or back. */
void wires_assert(struct wires *wires, enum role role, bool asserted);

/* Makes the lines inputs, with GPIO_PULL_DOWN or GPIO_PULL_UP. */
void wires_listen(struct wires *wires, unsigned int roles, enum gpio_mode pull);

/* Makes them inputs that are pulled to the safe level. */
void wires_let_go(struct wires *wires, unsigned int roles);

/* Marks them faulty and lets them go for good, unless that would start a read. */
void wires_condemn(struct wires *wires, unsigned int roles);

/* Makes them outputs again, unless they are faulty. */
void wires_talk(struct wires *wires, unsigned int roles);

/* Reads the levels at the host's pins. */
unsigned int wires_sense(struct wires *wires, unsigned int roles);

/* Keeps the lines as they were last set, for a time that is counted at the pins. */
void wires_hold(struct wires *wires, uint64_t hold_ns);

#endif
