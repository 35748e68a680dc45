// SPDX-License-Identifier: GPL-2.0-only
/* Finds a letter's picture. */
#include <linux/bsearch.h>
#include <linux/build_bug.h>
#include <linux/export.h>
#include <linux/kernel.h>

#include "glyphs.h"

#define INDEX_BITS	11

struct known_letter {
	u32 letter : 32 - INDEX_BITS;
	u32 index : INDEX_BITS;
};

/* glyphs[], and the sorted known_letters[] that index it, made from fonts/ */
#include "glyphs-table.h"

static_assert(ARRAY_SIZE(glyphs) <= 1 << INDEX_BITS, "an index needs more bits");

static int glyph_compare_letter(const void *key, const void *entry)
{
	return *(const u32 *)key - ((const struct known_letter *)entry)->letter;
}

bool auxlcd_glyph_draw(u32 letter, unsigned int cell_width,
		       struct auxlcd_glyph *glyph)
{
	const struct known_letter *known;
	const struct auxlcd_glyph *found;

	known = bsearch(&letter, known_letters, ARRAY_SIZE(known_letters),
			sizeof(*known), glyph_compare_letter);
	if (!known)
		return false;

	/* What fills a cell is followed by its wider forms. */
	found = &glyphs[known->index];
	*glyph = found[found->fills_cell ? cell_width - AUXLCD_LETTER_WIDTH : 0];
	return true;
}
EXPORT_SYMBOL_GPL(auxlcd_glyph_draw);
