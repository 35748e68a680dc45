/* SPDX-License-Identifier: GPL-2.0-only */
/* A glass as a picture of a module, with its bezel and the gaps between its dots. */
#ifndef AUXLCD_PAINT_H
#define AUXLCD_PAINT_H

#include "glass.h"

#define PAINT_COLOURS	128

/* No pixel has this one, so a GIF can use it for "as before". */
#define PAINT_UNUSED	(PAINT_COLOURS - 1)

/**
 * struct painting - a picture in indexed colour
 * @width: in pixels
 * @height: likewise
 * @pixels: row by row; the owner frees it
 * @palette: serves the glass at any brightness
 */
struct painting {
	int width, height;
	uint8_t *pixels;
	struct colour palette[PAINT_COLOURS];
};

struct painting painting_new(const struct glass *glass);

/* Paints a later state of the same glass. */
void painting_redo(struct painting *painting, const struct glass *glass);

#endif
