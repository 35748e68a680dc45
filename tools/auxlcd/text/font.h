/* SPDX-License-Identifier: GPL-2.0-only */
/* Console fonts in the PSF format, versions 1 and 2, plain or gzipped. */
#ifndef AUXLCD_FONT_H
#define AUXLCD_FONT_H

#include <linux/kd.h>
#include <stdbool.h>
#include <stdint.h>

#include "lib/status.h"

/* The short names of our own fonts. */
#define FONT_DEFAULT		"6x8"
#define FONT_SMALL		"4x6"

/* The limits of KDFONTOP, which also gives each glyph this many rows. */
#define FONT_MAX_SIDE		32
#define FONT_MAX_GLYPHS		512
#define FONT_MAX_PAIRS		4096

struct bitmap;

/**
 * struct font - a font, laid out as the console takes it; free of pointers
 * @width: of a glyph, in dots
 * @height: likewise
 * @glyph_count: 256 or 512
 * @pair_count: entries in @pairs
 * @glyphs: %FONT_MAX_SIDE rows a glyph, in whole bytes, the leftmost dot in bit 7
 * @pairs: which character each glyph shows
 */
struct font {
	unsigned int width;
	unsigned int height;
	unsigned int glyph_count;
	unsigned int pair_count;
	uint8_t glyphs[FONT_MAX_GLYPHS * FONT_MAX_SIDE * FONT_MAX_SIDE / 8];
	struct unipair pairs[FONT_MAX_PAIRS];
};

/* Takes an uncompressed file. Returns false if it is no font that the console can take. */
bool font_parse(struct font *font, const uint8_t *bytes, size_t size);

/* The file of a short name. It lasts until the next call of either of these. */
const char *font_own_path(const char *name);

/* The same for what the user gave, which may be a file already. */
const char *font_path(const char *name);

enum status font_load(struct font *font, const char *path);

/* False if font_draw() would draw '?' in its place. */
bool font_can_show(const struct font *font, uint32_t letter);

/* Draws a code point, or the nearest that the font has. @column and @row count glyphs. */
void font_draw(const struct font *font, uint32_t letter, struct bitmap *bitmap, int column,
	       int row);

#endif
