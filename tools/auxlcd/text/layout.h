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
 */
struct layout {
	int columns;
	int rows;
	enum align align;
	bool no_wrap;
	bool tail;
	int big;
};

/**
 * struct line - a row, or the rows that one line of big digits takes
 * @cells: its letters
 * @length: how many
 * @steps: how many it takes to scroll it once round, or 0 if it is not cut off
 * @scrolled: the steps by which it has moved to the left; scroll.c keeps this and the rest
 * @rounds: how often it has gone round
 * @rest_until_ns: it does not move before then
 */
struct line {
	const uint32_t *cells;
	int length;
	int steps;
	int scrolled;
	unsigned int rounds;
	uint64_t rest_until_ns;
};

/**
 * struct lines - the lines that will show, already broken
 * @line: from the top
 * @count: how many
 * @left_off: lines that are not blank did not fit below them
 * @cut_off: some of them do not fit in the columns
 * @letters: what their cells point into
 */
struct lines {
	struct line *line;
	int count;
	bool left_off;
	bool cut_off;
	uint32_t *letters;
};

/* Returns @count spaces, for free(). */
uint32_t *layout_blank(int count);

/* Takes code points from decode_text(). The result does not point into them. */
struct lines layout_break(const struct layout *layout, const struct text *text);
void layout_free(struct lines *lines);

/* Returns all the cells, row by row, for free(). */
uint32_t *layout_place(const struct layout *layout, const struct lines *lines);

#endif
