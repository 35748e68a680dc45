/* SPDX-License-Identifier: GPL-2.0-only */
/* What the controller's code asks of a transport, whichever that is. */
#ifndef HD44780_PINS_H
#define HD44780_PINS_H

#include <linux/types.h>

/**
 * struct hd44780_pins_ops - a module's pins; the first data line is bit 0
 * @write: run a write cycle with RS at @is_data, once the pause is over
 * @read: Run a read cycle with RS low, once the pause is over. Returns the data
 *	lines in @mask, or a negative error.
 * @pause: keep the next cycle @pause_ns away from the last one
 * @choose: send the next cycles to this controller; a 40x4 has two
 * @light: switch the backlight's pin, if there is one
 * @flush: Deliver what @write and @light have put off, and leave E and R/W low.
 *	Returns 0, or a negative error if something was lost since @recover.
 * @drain: as @flush, and wait until the pause is over
 * @recover: Set every pin afresh, trusting nothing. Returns 0, or a negative
 *	error if the pins cannot be reached.
 *
 * The first three are enough to send and read bytes.
 */
struct hd44780_pins_ops {
	void (*write)(void *pins, bool is_data, u8 lines);
	int (*read)(void *pins, u8 mask);
	void (*pause)(void *pins, u32 pause_ns);
	void (*choose)(void *pins, unsigned int controller);
	void (*light)(void *pins, bool lit);
	int (*flush)(void *pins);
	void (*drain)(void *pins);
	int (*recover)(void *pins);
};

#endif
