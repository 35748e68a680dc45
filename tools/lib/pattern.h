/* SPDX-License-Identifier: GPL-2.0-only */
/* The test pictures that both tools show. */
#ifndef TOOLS_PATTERN_H
#define TOOLS_PATTERN_H

struct bitmap;

/*
 * Draws on a black picture of a graphic panel's size. A wrong size opens the border. A
 * wrong font width breaks the diagonals into steps, flattens the circle and spoils the
 * comb along the bottom edge. The solid corner is the top left one.
 */
void pattern_draw(struct bitmap *bitmap);

/* For a text display. A row starts and ends with its letter, and counts the columns between. */
char pattern_cell(int column, int row, int columns);

#endif
