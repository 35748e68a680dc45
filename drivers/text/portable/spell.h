/* SPDX-License-Identifier: GPL-2.0-only */
/* From a stream of code points to letters of one cell each, on any display. */
#ifndef AUXLCD_SPELL_H
#define AUXLCD_SPELL_H

#include <linux/types.h>

/* A kana and its voiced mark. */
#define AUXLCD_SPELLING_MAX	2

/* Private-use letters: add a user glyph's number, or a code of the ROM. */
#define AUXLCD_LETTER_USER_GLYPH	0xe000
#define AUXLCD_LETTER_ROM_CODE		0xf000

/**
 * struct auxlcd_speller - what the next code point may join
 * @last: the last letter, or 0
 * @joining: it is an emoji, and a joiner has come after it
 * @half_flag: it is the first of the two code points of a flag
 *
 * Zero it to begin, and whenever the last cell is no longer before the pen.
 */
struct auxlcd_speller {
	u32 last;
	bool joining;
	bool half_flag;
};

/**
 * struct auxlcd_spelling - what one code point does to the cells
 * @amended: if not 0, the letter that replaces the one in the last cell
 * @count: how many new cells follow, which may be none
 * @letters: their letters
 */
struct auxlcd_spelling {
	u32 amended;
	unsigned int count;
	u32 letters[AUXLCD_SPELLING_MAX];
};

/**
 * auxlcd_spell() - take the next code point of a text
 * @speller: the text's state
 * @code_point: any but a control character of ASCII
 *
 * A combining mark amends its letter, an invisible character and the rest of
 * an emoji sequence take no cell, and a voiced kana takes two. ASCII is always
 * one cell of itself. The letters, spelled again, give the same cells.
 *
 * Return: the change to the cells.
 */
struct auxlcd_spelling auxlcd_spell(struct auxlcd_speller *speller,
				    u32 code_point);

#endif
