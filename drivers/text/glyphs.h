/* SPDX-License-Identifier: GPL-2.0-only */
/* Pictures of the characters that a ROM may lack. */
#ifndef AUXLCD_GLYPHS_H
#define AUXLCD_GLYPHS_H

#include "frame.h"

/**
 * struct auxlcd_glyph - a drawn character
 * @base: the ASCII character to show when no slot is free
 * @rows: top first, with the rightmost dot in bit 0
 */
struct auxlcd_glyph {
	char base;
	u8 rows[AUXLCD_GLYPH_ROWS];
};

/**
 * auxlcd_glyph_draw() - draw a letter, symbol or block
 * @letter: its code point
 * @cell_width: dots across a block; all else is five dots wide
 * @glyph: receives the picture
 *
 * Return: false if there is no picture of @letter.
 */
bool auxlcd_glyph_draw(u32 letter, unsigned int cell_width,
		       struct auxlcd_glyph *glyph);

/**
 * auxlcd_glyph_unify() - choose one among characters that look the same
 * @letter: a code point
 *
 * Return: the code point under which ROMs and pictures know @letter.
 */
u32 auxlcd_glyph_unify(u32 letter);

/**
 * auxlcd_accent_draw() - draw an accented Latin letter
 * @letter: its code point
 * @glyph: receives the picture
 *
 * Return: false if @letter is not one.
 */
bool auxlcd_accent_draw(u32 letter, struct auxlcd_glyph *glyph);

/**
 * auxlcd_accent_compose() - join a letter and a combining mark
 * @base: the letter's code point
 * @combining: the mark's
 *
 * Return: the accented letter, or 0 if there is no picture of it.
 */
u32 auxlcd_accent_compose(u32 base, u32 combining);

#endif
