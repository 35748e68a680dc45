/* SPDX-License-Identifier: GPL-2.0-only */
/* Writes the GIF at GIF_PATH, in frames of one row. */
#ifndef AUXLCD_SELFTESTS_GIF_H
#define AUXLCD_SELFTESTS_GIF_H

#include <stdio.h>

#include <linux/types.h>

#define GIF_PATH	"/tmp/a.gif"

enum gif_disposal { KEEP = 1, ERASE, RESTORE };

FILE *gif_start(u8 width, u8 height);

/* In @row, of up to 126 pixels, '#' is white, '.' is black and a space is see-through. */
void gif_frame_at(FILE *file, u8 left, u8 top, const char *row, u8 ticks,
		  enum gif_disposal disposal);

void gif_end(FILE *file);

#endif
