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
 */
struct layout {
	int columns;
	int rows;
	enum align align;
	bool no_wrap;
	bool tail;
};

/**
 * layout_fit() - fill a display's cells
 * @layout: how
 * @text: as from decode_text()
 * @cells: gets a code point for each cell, row by row
 *
 * Return: false if rows that are not blank had to be left off the end.
 */
bool layout_fit(const struct layout *layout, const struct text *text, uint32_t *cells);

#endif
