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

/**
 * hd44780_link_start() - initialise by instruction, from any state
 * @link: the link
 * @function: the wanted HD44780_FUNCTION_TWO_LINES and _TALL_FONT bits
 *
 * It leaves the display off and cleared, with an incrementing address of 0.
 */
void hd44780_link_start(struct hd44780_link *link, u8 function);

/**
 * hd44780_link_resync() - regain the bus width and the order of half-bytes
 * @link: the link
 * @function: as for hd44780_link_start()
 *
 * It works from any state. On a healthy controller it changes nothing but the
 * address counter.
 */
void hd44780_link_resync(struct hd44780_link *link, u8 function);

/**
 * hd44780_link_function() - send "function set" for the link's width
 * @link: the link
 * @function: as for hd44780_link_start()
 */
void hd44780_link_function(struct hd44780_link *link, u8 function);

/**
 * hd44780_link_command() - send an instruction once the controller is ready
 * @link: the link
 * @command: the instruction
 */
void hd44780_link_command(struct hd44780_link *link, u8 command);

/**
 * hd44780_link_command_blind() - send an instruction to a chip that may be out of step
 * @link: the link
 * @command: a "display control" or a "function set"
 *
 * It does not ask the busy flag, which such a chip may show for ever.
 */
void hd44780_link_command_blind(struct hd44780_link *link, u8 command);

/**
 * hd44780_link_recover() - set the port's pins afresh
 * @link: a link whose port has all operations
 *
 * Return: 0, or a negative error if the pins cannot be reached.
 */
int hd44780_link_recover(struct hd44780_link *link);

/**
 * hd44780_link_finish() - wait until the last instruction is over
 * @link: a link whose port has all operations
 */
void hd44780_link_finish(struct hd44780_link *link);

/**
 * hd44780_link_data() - write to RAM once the controller is ready
 * @link: the link
 * @data: a character code, or a row of a glyph
 */
void hd44780_link_data(struct hd44780_link *link, u8 data);

/**
 * hd44780_link_verify() - check by reading that the controller obeys
 * @link: the link; without read-back nothing happens
 *
 * It moves the address counter, and sets the link's error on a wrong answer.
 */
void hd44780_link_verify(struct hd44780_link *link);

/**
 * hd44780_link_find_stuck() - find the data lines that never change
 * @link: a link with read-back
 * @levels: receives the level of each such line
 *
 * It spoils the controller's RAM and registers.
 *
 * Return: those lines, DB0 in bit 0 at either width, or a negative error. If
 * all wired lines are among them, nothing answers.
 */
int hd44780_link_find_stuck(struct hd44780_link *link, u8 *levels);

#endif
