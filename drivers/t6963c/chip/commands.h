/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The T6963C's base command set, limits and times. Clones add commands, which
 * are left out on purpose. Shared with user space.
 */
#ifndef T6963C_COMMANDS_H
#define T6963C_COMMANDS_H

#include <linux/math.h>
#include <linux/types.h>

/*
 * Two operands come first, the low byte leading. These are the commands below
 * 0x80, which put the chip in a wait state if they come at the end of a scan line.
 */
#define T6963C_SET_CURSOR		0x21	/* column, row */
#define T6963C_SET_GLYPH_BANK		0x22	/* the offset register */
#define T6963C_SET_POINTER		0x24
#define T6963C_SET_TEXT_HOME		0x40
#define T6963C_SET_TEXT_PITCH		0x41
#define T6963C_SET_GRAPHIC_HOME		0x42
#define T6963C_SET_GRAPHIC_PITCH	0x43

/* How the planes combine, with the internal character generator on. */
#define T6963C_MIX_OR			0x80
#define T6963C_MIX_XOR			0x81
#define T6963C_MIX_AND			0x83
#define T6963C_IS_MIX(command)		(((command) & 0xf0) == T6963C_MIX_OR)

/* What shows: the bare command turns everything off. */
#define T6963C_DISPLAY			0x90
#define T6963C_DISPLAY_BLINK		0x01
#define T6963C_DISPLAY_CURSOR		0x02
#define T6963C_DISPLAY_TEXT		0x04
#define T6963C_DISPLAY_GRAPHIC		0x08

#define T6963C_CURSOR_LINES(lines)	(0xa0 + (lines) - 1)

/* Until the end, every byte is data and the pointer counts up. */
#define T6963C_AUTO_WRITE		0xb0
#define T6963C_AUTO_READ		0xb1
#define T6963C_AUTO_END			0xb2

/* One byte at the pointer; a write takes it as its one operand. */
#define T6963C_WRITE_AND_ADVANCE	0xc0
#define T6963C_READ_AND_ADVANCE		0xc1
#define T6963C_WRITE_IN_PLACE		0xc4
#define T6963C_READ_IN_PLACE		0xc5

#define T6963C_STATUS_READY		0x03	/* STA0, STA1: not in auto mode */
#define T6963C_STATUS_AUTO_READ		0x04	/* STA2 */
#define T6963C_STATUS_AUTO_WRITE	0x08	/* STA3 */
#define T6963C_STATUS_RUNNING		0x20	/* STA5 */

#define T6963C_MAX_COLUMNS		80
#define T6963C_MAX_HEIGHT		128	/* with single scan */
#define T6963C_MIN_RAM			2048
#define T6963C_MAX_RAM			65536

/* Codes from T6963C_FIRST_GLYPH up are drawn from the upper half of a bank. */
#define T6963C_CELL_HEIGHT		8
#define T6963C_FIRST_GLYPH		0x80
#define T6963C_GLYPHS			128
#define T6963C_GLYPH_BANK_SIZE		2048

#define T6963C_SETUP_NS			100	/* tCDS */
#define T6963C_PULSE_NS			80	/* tWR, tRD, tDS */
#define T6963C_HOLD_NS			40	/* tDH, which covers tCDH */
#define T6963C_ACCESS_NS		150	/* tACC */
#define T6963C_RELEASE_NS		50	/* tOH */

/* /RESET must last five clocks; this serves a clock down to 50 kHz. */
#define T6963C_RESET_US			100
#define T6963C_POWER_UP_US		1000

/* With 128 rows and 32 columns, the clock is 3.93 MHz: see t6963c_slowed_ns(). */
#define T6963C_PERIOD_NS		8200	/* twice the machine cycle of 16 clocks */
#define T6963C_WAIT_STATE_NS		60000	/* nearly half a scan line */

#define T6963C_MIN_PERIOD_NS		1000
#define T6963C_MAX_PERIOD_NS		200000
#define T6963C_MAX_HOLD_NS		20000

/*
 * Scales a time, given for 128 rows and 32 columns, to the most that as many clocks
 * take on this glass. The clock is in proportion to the text rows and the columns that
 * are scanned, so low panels are slow. No chip scans fewer than 32 columns.
 */
static inline u32 t6963c_slowed_ns(u32 time_ns, unsigned int height)
{
	return DIV_ROUND_UP(time_ns * (T6963C_MAX_HEIGHT / T6963C_CELL_HEIGHT),
			    DIV_ROUND_UP(height, T6963C_CELL_HEIGHT));
}

/* The pause after a byte if the status is not read. */
static inline u32 t6963c_default_period_ns(unsigned int height)
{
	return t6963c_slowed_ns(T6963C_PERIOD_NS, height);
}

/* The least RAM that modules are known to carry. */
static inline u32 t6963c_default_ram_size(unsigned int height)
{
	return height > 64 ? 8192 : 4096;
}

#endif
