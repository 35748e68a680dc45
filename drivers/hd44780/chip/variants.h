/* SPDX-License-Identifier: GPL-2.0-only */
/* The chips and modules that have a name, for the driver and for auxlcd-probe. */
#ifndef HD44780_VARIANTS_H
#define HD44780_VARIANTS_H

#include <linux/math.h>
#include <linux/types.h>

#include "commands.h"

/**
 * struct hd44780_variant - what a compatible string implies
 * @instruction_us: the longest that an instruction or a data write takes
 * @clear_us: the longest that "clear display" or "return home" takes
 * @is_oled: the chip is a WS0010, or its twin the RS0010
 * @columns: a module's width; 0 for a controller alone
 * @rows: its height, likewise
 */
struct hd44780_variant {
	u32 instruction_us;
	u32 clear_us;
	bool is_oled;
	u32 columns;
	u32 rows;
};

/* These datasheets give times at 250 kHz; an oscillator may run at 190. */
#define HD44780_AT_190_KHZ(us)	DIV_ROUND_UP((us) * 250, 190)

#define HD44780_KS0076B		.instruction_us = HD44780_AT_190_KHZ(46), \
				.clear_us = HD44780_AT_190_KHZ(1640)
#define HD44780_NT3881		.instruction_us = HD44780_AT_190_KHZ(40), \
				.clear_us = HD44780_AT_190_KHZ(1640)
#define HD44780_SPLC780D	.instruction_us = HD44780_SLOWEST_INSTRUCTION_US, \
				.clear_us = HD44780_SLOWEST_CLEAR_US
/* The datasheet times only the clear. Drivers on real modules allow 40 to 50 us. */
#define HD44780_WS0010		.instruction_us = 100, .clear_us = 6200, .is_oled = true

/* Vendor, model, and the fields of a &struct hd44780_variant. The first is the default. */
#define HD44780_VARIANTS(variant) \
	variant(sunplus, splc780d, HD44780_SPLC780D) \
	variant(novatek, nt3881, HD44780_NT3881) \
	variant(samsung, ks0076b, HD44780_KS0076B) \
	variant(winstar, ws0010, HD44780_WS0010) \
	variant(tinsharp, tc1602a, HD44780_SPLC780D, .columns = 16, .rows = 2) \
	variant(powertip, pc2402, HD44780_NT3881, .columns = 24, .rows = 2)

#endif
