/* SPDX-License-Identifier: GPL-2.0-only */
/* The instructions, memory map and times of HD44780-type controllers. */
#ifndef HD44780_COMMANDS_H
#define HD44780_COMMANDS_H

#include <linux/bits.h>

#define HD44780_CLEAR			0x01
#define HD44780_HOME			0x02

#define HD44780_ENTRY_MODE		0x04
#define HD44780_ENTRY_INCREMENT		BIT(1)

#define HD44780_CONTROL			0x08
#define HD44780_CONTROL_DISPLAY		BIT(2)
#define HD44780_CONTROL_CURSOR		BIT(1)
#define HD44780_CONTROL_BLINK		BIT(0)

#define HD44780_FUNCTION		0x20
#define HD44780_FUNCTION_8BIT		BIT(4)
#define HD44780_FUNCTION_TWO_LINES	BIT(3)
#define HD44780_FUNCTION_TALL_FONT	BIT(2)

#define HD44780_SET_CGRAM		0x40
#define HD44780_SET_DDRAM		0x80

/* The status byte: this flag, and the address counter below it. */
#define HD44780_STATUS_BUSY		BIT(7)

/* Display RAM is one line of 80 cells, or two lines of 40 at 0x00 and 0x40. */
#define HD44780_DDRAM_CELLS		80
#define HD44780_LINE_CELLS		40
#define HD44780_SECOND_LINE		0x40

#define HD44780_GLYPHS			8

/* The waits of "initialising by instruction". */
#define HD44780_POWER_ON_US		40000
#define HD44780_FIRST_WAKE_US		4100
#define HD44780_SECOND_WAKE_US		100

/* tADD: the address counter moves this long after the busy flag clears. */
#define HD44780_ADDRESS_DELAY_US	8

/* The SPLC780D's times over its temperature range; no other chip is slower. */
#define HD44780_SLOWEST_INSTRUCTION_US	100
#define HD44780_SLOWEST_CLEAR_US	4100

/* Each is the longest among the supported chips. */
#define HD44780_SETUP_NS		100	/* tAS */
#define HD44780_PULSE_NS		300	/* PWEH */
#define HD44780_CYCLE_NS		500	/* tcycE */
#define HD44780_ACCESS_NS		190	/* tDDR */

/* The range of the binding's properties. */
#define HD44780_MAX_ROWS		4
#define HD44780_MIN_INSTRUCTION_US	20
#define HD44780_MAX_INSTRUCTION_US	2000
#define HD44780_MIN_CLEAR_US		500
#define HD44780_MAX_CLEAR_US		100000
#define HD44780_MAX_PULSE_NS		100000

/* Both times scale with the oscillator, and no chip's ratio is higher. */
#define HD44780_CLEAR_PER_INSTRUCTION \
	(HD44780_SLOWEST_CLEAR_US / HD44780_SLOWEST_INSTRUCTION_US)

#endif
