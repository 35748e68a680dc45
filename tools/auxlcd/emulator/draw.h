/* SPDX-License-Identifier: GPL-2.0-only */
/* A glass in a terminal's characters and colours, with a frame round it. */
#ifndef AUXLCD_DRAW_H
#define AUXLCD_DRAW_H

#include <stdio.h>

#include "glass.h"

/* The frame's top and bottom. */
#define FRAME_ROWS	2

/* From the best to the worst. */
enum style {
	STYLE_BLOCKS,	/* a character is two dots */
	STYLE_BRAILLE,	/* eight dots */
	STYLE_LETTERS,	/* a cell */
	STYLE_SHRUNK,	/* Braille of a smaller picture */
	STYLE_NONE,	/* only a line of text */
};

enum colours { COLOURS_NONE, COLOURS_256, COLOURS_ALL };

/**
 * struct drawing - how a glass is drawn
 * @style: by which characters
 * @colours: what the terminal can do
 * @columns: the room that it takes, with the frame
 * @rows: likewise
 * @width: the dots across that are drawn; fewer than the glass has if it is shrunk
 * @height: the dots down, likewise
 * @title: stands in the top of the frame
 * @remark: stands in the bottom
 */
struct drawing {
	enum style style;
	enum colours colours;
	int columns, rows;
	int width, height;
	char title[96];
	char remark[96];
};

/* A style that shows every dot, whatever room it takes. The environment tells the colours. */
struct drawing drawing_as(const struct glass *glass, enum style style);

/* The best that fits in this room. */
struct drawing drawing_fit(const struct glass *glass, int columns, int rows);

/* Prints one row without a newline, and leaves the colours plain. */
void drawing_print_row(FILE *file, const struct drawing *drawing, const struct glass *glass,
		       int row);

/* The same without the frame, so with %FRAME_ROWS fewer rows. */
void drawing_print_bare_row(FILE *file, const struct drawing *drawing, const struct glass *glass,
			    int row);

#endif
