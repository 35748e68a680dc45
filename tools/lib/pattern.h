/* SPDX-License-Identifier: GPL-2.0-only */
/* The test pictures that both tools show. */
#ifndef TOOLS_PATTERN_H
#define TOOLS_PATTERN_H

struct bitmap;

/**
 * pattern_draw() - draw the test picture for a graphic panel
 * @bitmap: a black picture of the panel's size
 *
 * A wrong size opens the frame. A wrong font width breaks the diagonals into
 * steps, flattens the circle and spoils the comb along the bottom edge. The
 * solid corner is the top left one.
 */
void pattern_draw(struct bitmap *bitmap);

/**
 * pattern_cell() - give one cell of the test text for a character display
 * @column: from 0
 * @row: from 0
 * @columns: the display's width
 *
 * A row starts and ends with its letter and counts the columns in between.
 *
 * Return: an ASCII letter or digit.
 */
char pattern_cell(int column, int row, int columns);

#endif
