/* SPDX-License-Identifier: GPL-2.0-only */
/* What an emulated display shows at one moment, and in which colours. */
#ifndef AUXLCD_GLASS_H
#define AUXLCD_GLASS_H

#include <stdbool.h>
#include <stdint.h>

#define GLASS_MAX_COLUMNS	40
#define GLASS_MAX_ROWS		4
#define GLASS_MAX_CELLS		(GLASS_MAX_COLUMNS * GLASS_MAX_ROWS)

/* A cell of a character module, with the gap after it. */
#define GLASS_CELL_WIDTH	6
#define GLASS_CELL_HEIGHT	9

/* Few enough that all the colours fit in one GIF palette. */
#define GLASS_FULL_LIGHT	20

enum dot {
	DOT_NONE,	/* between cells, and round the edge */
	DOT_CLEAR,
	DOT_DRIVEN,
	DOT_KINDS,
};

/**
 * struct glass - a display's face
 * @width: in dots
 * @height: likewise
 * @dots: an &enum dot for each, row by row; the owner frees it
 * @light: 0 to %GLASS_FULL_LIGHT
 * @negative: driven dots are white on blue, and not black on green
 * @columns: cells in a row; 0 on a graphic panel
 * @rows: rows of cells, likewise
 * @letters: the code point that each cell shows
 * @cursor: the index of the cell that has the cursor, or -1
 */
struct glass {
	int width, height;
	uint8_t *dots;
	unsigned int light;
	bool negative;
	int columns, rows;
	uint32_t letters[GLASS_MAX_CELLS];
	int cursor;
};

struct colour {
	uint8_t red, green, blue;
};

static inline bool glass_can_be_cells(int width, int height)
{
	return width > 0 && width <= GLASS_MAX_COLUMNS && height > 0 && height <= GLASS_MAX_ROWS;
}

/* These start lit, and without dots. */
struct glass glass_new_dots(int width, int height);
struct glass glass_new_cells(int columns, int rows);

/* Makes @copy, which may be all zeroes, equal to @glass. Returns false if it was already. */
bool glass_copy(struct glass *copy, const struct glass *glass);

/* Any place may be asked for. */
enum dot glass_dot(const struct glass *glass, int x, int y);

struct colour glass_colour(bool negative, unsigned int light, enum dot dot);

/* The colour that lies @part of @whole along the way. */
struct colour colour_mix(struct colour from, struct colour to, int part, int whole);

#endif
