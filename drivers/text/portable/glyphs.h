/* SPDX-License-Identifier: GPL-2.0-only */
/* Pictures of the letters that a ROM may lack, and their stand-ins. */
#ifndef AUXLCD_GLYPHS_H
#define AUXLCD_GLYPHS_H

#include "page.h"

/* Dots across a letter, and across the narrowest cell. */
#define AUXLCD_LETTER_WIDTH	5

/**
 * struct auxlcd_glyph - a picture
 * @letter: the code point that it goes by; letters of the same shape share it
 * @similar: a letter that stands in better than @base if the display has it, or 0
 * @base: the ASCII character that stands in when no slot is free
 * @base_is_poor: @base looks unlike the letter
 * @fills_cell: it is as wide as the cell, and not %AUXLCD_LETTER_WIDTH
 * @rows: top first, with the rightmost dot in bit 0
 */
struct auxlcd_glyph {
	u32 letter;
	u16 similar;
	char base;
	bool base_is_poor : 1;
	bool fills_cell : 1;
	u8 rows[AUXLCD_GLYPH_ROWS];
};

/* Looks up a letter from auxlcd_spell(), for cells of 5 to 8 dots. False if it has no picture. */
bool auxlcd_glyph_draw(u32 letter, unsigned int cell_width,
		       struct auxlcd_glyph *glyph);

#endif
