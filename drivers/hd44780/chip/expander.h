/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Bus cycles as messages to an 8-bit expander that latches each byte as it
 * arrives. Portable: it makes no kernel call.
 */
#ifndef HD44780_EXPANDER_H
#define HD44780_EXPANDER_H

#include "commands.h"
#include "pins.h"

/* With the address before them, these hold a 100 kHz bus for 5 ms. */
#define HD44780_MAX_LATCHES	54

#define HD44780_EXPANDER_LINES	4

/**
 * struct hd44780_expander_wiring - the expander's pins, each as a mask or 0
 * @data: D4 to D7
 * @rs: RS
 * @rw: R/W
 * @enable: each controller's E
 * @light: the backlight's switch
 * @active_low: those of the above that are inverted
 */
struct hd44780_expander_wiring {
	u8 data[HD44780_EXPANDER_LINES];
	u8 rs;
	u8 rw;
	u8 enable[HD44780_MAX_CONTROLLERS];
	u8 light;
	u8 active_low;
};

struct hd44780_expander;

/**
 * struct hd44780_expander_ops - one kind of chip; a failure is a negative error
 * @send: wait out the delay, then send one message of @count latches, if any
 * @delay: keep the next message @pause_ns away from the last one
 * @sample: returns the levels of the pins
 * @prepare: Undo whatever a loss of power does, and make the pins in @outputs
 *	drive. Returns the levels of the pins, as far as the chip can tell.
 */
struct hd44780_expander_ops {
	int (*send)(struct hd44780_expander *expander, const u8 *latches,
		    unsigned int count);
	void (*delay)(struct hd44780_expander *expander, u32 pause_ns);
	int (*sample)(struct hd44780_expander *expander);
	int (*prepare)(struct hd44780_expander *expander, u8 outputs);
};

/**
 * struct hd44780_expander - the transport; the caller fills it in down to @lit
 * @ops: the chip
 * @wiring: which pin does what
 * @bus_hz: the bus's clock, or 0 if that is unknown
 * @max_latches: the most that the adapter takes in one message, at least 1
 * @pulse_ns: the least width of E; no other time of a cycle is longer
 * @lit: the backlight is on
 * @enable: the chosen controller's E
 * @levels: the last latch, with every pin active high
 * @pause_ns: from the last cycle in @queue until the next may end
 * @error: the first failure since the last recover(); nothing is sent after it
 * @count: latches in @queue
 * @queue: the next message
 */
struct hd44780_expander {
	const struct hd44780_expander_ops *ops;
	struct hd44780_expander_wiring wiring;
	u32 bus_hz;
	unsigned int max_latches;
	u32 pulse_ns;
	bool lit;

	u8 enable;
	u8 levels;
	u32 pause_ns;
	int error;
	unsigned int count;
	u8 queue[HD44780_MAX_LATCHES];
};

/* Their @pins is a &struct hd44780_expander. Begin with recover(). */
extern const struct hd44780_pins_ops hd44780_expander_pins_ops;

#endif
