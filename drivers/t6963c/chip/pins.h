/* SPDX-License-Identifier: GPL-2.0-only */
/* What the controller's code asks of a transport, whichever that is. */
#ifndef T6963C_PINS_H
#define T6963C_PINS_H

#include <linux/types.h>

/**
 * struct t6963c_pins_ops - a panel's pins
 * @write: run a write cycle with C/D at @command, once the pause is over
 * @read: Run a read cycle with C/D at @status, once the pause is over. Returns the
 *	data lines in @mask, or a negative error. Never called with timed pacing.
 * @pause: keep the next cycle @pause_ns away from the last one
 * @now_ns: a monotonic clock
 * @recover: Set every pin afresh, trusting nothing. Returns 0, or a negative
 *	error if the pins cannot be reached.
 * @reset: start a controller that may only just have got its power
 *
 * Only repair needs the last two.
 */
struct t6963c_pins_ops {
	void (*write)(void *pins, bool command, u8 value);
	int (*read)(void *pins, bool status, u8 mask);
	void (*pause)(void *pins, u32 pause_ns);
	u64 (*now_ns)(void *pins);
	int (*recover)(void *pins);
	void (*reset)(void *pins);
};

#endif
