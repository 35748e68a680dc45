/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Whole bytes to an HD44780-type controller over four or eight data lines,
 * paced by the clock or by the busy flag. Portable: it makes no kernel call.
 */
#ifndef HD44780_LINK_H
#define HD44780_LINK_H

#include "pins.h"

/**
 * struct hd44780_link - the way to a controller
 * @ops: the bus cycles
 * @pins: their first argument
 * @four_lines: only DB4 to DB7 are wired
 * @read_back: pace by the busy flag
 * @is_oled: the controller is a WS0010
 * @font_table: a WS0010's bits of "function set" for that
 * @instruction_us: the longest that an instruction or a data write takes
 * @clear_us: the longest that "clear display" or "return home" takes
 * @error: The first failure since the link was last started or resynchronised.
 *	While it is set nothing is sent, so a caller checks it once, at the end.
 */
struct hd44780_link {
	const struct hd44780_pins_ops *ops;
	void *pins;
	bool four_lines;
	bool read_back;
	bool is_oled;
	u8 font_table;
	u32 instruction_us;
	u32 clear_us;
	int error;
};

/*
 * Initialises by instruction, from any state. It leaves the display off and cleared,
 * with an incrementing address of 0. Here and below, @function holds the wanted
 * HD44780_FUNCTION_TWO_LINES and _TALL_FONT bits.
 */
void hd44780_link_start(struct hd44780_link *link, u8 function);

/*
 * Regains the bus width and the order of half-bytes, from any state. On a healthy
 * controller it changes nothing but the address counter.
 */
void hd44780_link_resync(struct hd44780_link *link, u8 function);

/* These wait until the controller is ready. */
void hd44780_link_function(struct hd44780_link *link, u8 function);
void hd44780_link_command(struct hd44780_link *link, u8 command);
void hd44780_link_data(struct hd44780_link *link, u8 data);

/*
 * Sends "display control" or "function set" to a chip that may be out of step. It does
 * not ask the busy flag, which such a chip may show for ever.
 */
void hd44780_link_command_blind(struct hd44780_link *link, u8 command);

/* Sets the pins afresh. Returns a negative error if they cannot be reached. */
int hd44780_link_recover(struct hd44780_link *link);

/* Waits until the last instruction is over. This and the above need all of the ops. */
void hd44780_link_finish(struct hd44780_link *link);

/* With read-back, sets the link's error unless the chip obeys. It moves the address counter. */
void hd44780_link_verify(struct hd44780_link *link);

/*
 * Needs read-back, and spoils the RAM and the registers. Returns the data lines that
 * never change, DB0 in bit 0 at either width, or a negative error. @levels gets their
 * levels. If all wired lines are among them, nothing answers.
 */
int hd44780_link_find_stuck(struct hd44780_link *link, u8 *levels);

#endif
