/* SPDX-License-Identifier: GPL-2.0-only */
/* A grey picture in memory. As on the framebuffer, white is a driven dot. */
#ifndef TOOLS_BITMAP_H
#define TOOLS_BITMAP_H

#include <stdint.h>

#define BITMAP_BLACK	0
#define BITMAP_MIDDLE	128
#define BITMAP_WHITE	255

struct bitmap {
	int width;
	int height;
	uint8_t *grey;	/* a byte for each dot, row by row; the owner frees it */
};

/* It starts black. */
struct bitmap bitmap_new(int width, int height);

/* Makes a dot white. One that lies outside is ignored. */
void bitmap_plot(struct bitmap *bitmap, int x, int y);

void bitmap_invert(struct bitmap *bitmap);

/* Makes each dot black, or white from @level up. */
void bitmap_threshold(struct bitmap *bitmap, uint8_t level);

/* Makes each dot black or white, keeping each area's brightness. */
void bitmap_dither(struct bitmap *bitmap);

#endif
