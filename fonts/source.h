/* SPDX-License-Identifier: GPL-2.0-only */
/* The text files of this folder, once they are read. */
#ifndef AUXLCD_FONTS_SOURCE_H
#define AUXLCD_FONTS_SOURCE_H

#include <stdbool.h>
#include <stdint.h>

#define ROWS		8
#define LETTER_WIDTH	5
#define CONSOLE_WIDTH	6
#define MAX_WIDTH	8
#define SMALL_WIDTH	4
#define SMALL_ROWS	6

/* The second plane has the emoji; most tables can hold only the first. */
#define PLANE_SIZE	0x10000
#define LETTERS		(2 * PLANE_SIZE)

#define MAX_COMPOSITIONS	2048
#define MAX_ROMS		8

enum shape {
	SHAPE_NONE,
	SHAPE_LETTER,	/* five dots in a cell of any width */
	SHAPE_SPAN,	/* squeezed to the cell's width */
	SHAPE_TILE,	/* cut to the cell's width */
	SHAPE_CONSOLE,	/* the whole of a console's cell */
	SHAPE_SMALL,	/* the same for the small font */
};

/* Rows are top first, with the rightmost dot in bit 0. */
struct picture {
	enum shape shape;
	uint8_t rows[ROWS];
};

struct letter {
	struct picture picture;
	struct picture console;
	struct picture small;
	uint32_t twin;
	uint32_t unmarked;	/* what it is without its last mark */
	uint32_t similar;	/* the stand-in, where that is at hand */
	uint32_t base;		/* the stand-in elsewhere */
	bool base_is_poor;
	bool omitted;		/* from the console font */
	uint16_t spelling[2];
	uint8_t rom_codes[MAX_ROMS];
};

struct composition {
	uint16_t base, mark, result;
};

struct source {
	struct letter letters[LETTERS];
	struct composition compositions[MAX_COMPOSITIONS];
	unsigned int composition_count;
	const char *rom_names[MAX_ROMS];
	unsigned int rom_count;
};

/* Says why, with the place if a file is being read, and ends the program. */
_Noreturn void fail(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* Adds a file to @source. The order of the files does not matter. */
void source_read(struct source *source, const char *path);

#endif
