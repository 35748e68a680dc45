/* SPDX-License-Identifier: GPL-2.0-only */
/* Breaks plain text into the rows of a display. */
#ifndef AUXLCD_LAYOUT_H
#define AUXLCD_LAYOUT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

struct text;

enum align {
	ALIGN_LEFT,
	ALIGN_CENTER,
	ALIGN_RIGHT,
};

/**
 * struct layout - how to fit text
 * @columns: of the display
 * @rows: of the display
 * @align: where a short row goes
 * @no_wrap: cut a long line off, instead of breaking it between words
 * @tail: keep the last rows instead of the first; a form feed starts afresh
 * @big: the rows that a line of big digits takes, or 0; such a line is not broken
 * @scrolled: the steps by which a line that is cut off has moved to the left
 */
struct layout {
	int columns;
	int rows;
	enum align align;
	bool no_wrap;
	bool tail;
	int big;
	int scrolled;
};

/**
 * struct leftover - what did not fit
 * @rows: rows that are not blank were left off the end
 * @steps: how many it takes to scroll the lines that were cut off once round, or 0
 * @hash: of those lines, to tell when they change
 */
struct leftover {
	bool rows;
	int steps;
	uint32_t hash;
};

/* Returns @count spaces, for free(). */
uint32_t *layout_blank(int count);

/* Fills blank @cells, row by row, with code points from decode_text(). */
struct leftover layout_fit(const struct layout *layout, const struct text *text, uint32_t *cells);

#endif
