/* SPDX-License-Identifier: GPL-2.0-only */
/* The simulated character ROMs. A glyph is eight rows of five dots, bit 4 leftmost. */
#ifndef AUXLCD_SIM_FONT_H
#define AUXLCD_SIM_FONT_H

#include <linux/types.h>

#define SIM_FONT_COLUMNS	5
#define SIM_FONT_ROWS		8

/* A Unicode letter's rows, or blank ones if there is no picture of it. */
const u8 *sim_font_glyph(u16 code_point);

#endif
