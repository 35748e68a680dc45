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

/* A WS0010's own. Without a further bit, it picks characters and not graphics. */
#define HD44780_OLED_MODE		0x13
#define HD44780_OLED_MODE_POWER		BIT(2)

#define HD44780_FUNCTION		0x20
#define HD44780_FUNCTION_8BIT		BIT(4)
#define HD44780_FUNCTION_TWO_LINES	BIT(3)
#define HD44780_FUNCTION_TALL_FONT	BIT(2)
#define HD44780_FUNCTION_OLED_RUSSIAN	BIT(1)	/* FT1; the font table is else Japanese */

#define HD44780_SET_CGRAM		0x40
#define HD44780_SET_DDRAM		0x80

/* The status byte: this flag, and the address counter below it. */
#define HD44780_STATUS_BUSY		BIT(7)

/* Display RAM is one line of 80 cells, or two lines of 40 at 0x00 and 0x40. */
#define HD44780_DDRAM_CELLS		80
#define HD44780_LINE_CELLS		40
#define HD44780_SECOND_LINE		0x40

#define HD44780_GLYPHS			8

/* A 40x4 has one for its upper two rows, and one for the lower. */
#define HD44780_MAX_CONTROLLERS		2

/* The waits of "initialising by instruction". */
#define HD44780_POWER_ON_US		40000
#define HD44780_FIRST_WAKE_US		4100
#define HD44780_SECOND_WAKE_US		100
#define HD44780_OLED_POWER_ON_US	500000
#define HD44780_OLED_MODE_US		500

/* This many half-bytes of 0 take a WS0010 back to where it starts. */
#define HD44780_OLED_SYNC_CYCLES	5

/* tADD: the address counter moves this long after the busy flag clears. */
#define HD44780_ADDRESS_DELAY_US	8

/* The SPLC780D's times over its temperature range; no other chip is slower. */
#define HD44780_SLOWEST_INSTRUCTION_US	100
#define HD44780_SLOWEST_CLEAR_US	4100

/* Each is the longest among the supported chips, at 5 V or at 3.3 V. */
#define HD44780_SETUP_NS		100	/* tAS, NT3881 */
#define HD44780_PULSE_NS		480	/* PWEH, ST7066U */
#define HD44780_CYCLE_NS		1200	/* tcycE, ST7066U */
#define HD44780_ACCESS_NS		360	/* tDDR, HD44780U */

/* The range of the binding's properties. */
#define HD44780_MAX_ROWS		4
#define HD44780_MIN_INSTRUCTION_US	20
#define HD44780_MAX_INSTRUCTION_US	2000
#define HD44780_MIN_CLEAR_US		500
#define HD44780_MAX_CLEAR_US		100000
#define HD44780_MIN_PULSE_NS		300
#define HD44780_MAX_PULSE_NS		100000

/* Both times scale with the oscillator, and no chip's ratio is higher. */
#define HD44780_CLEAR_PER_INSTRUCTION \
	(HD44780_SLOWEST_CLEAR_US / HD44780_SLOWEST_INSTRUCTION_US)

#endif
