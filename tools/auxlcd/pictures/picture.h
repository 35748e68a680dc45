/* SPDX-License-Identifier: GPL-2.0-only */
/* Picture files, in and out. */
#ifndef AUXLCD_PICTURE_H
#define AUXLCD_PICTURE_H

#include <stdio.h>

#include "lib/bitmap.h"
#include "lib/status.h"
#include "scaler.h"

struct picture_frame {
	struct bitmap bitmap;	/* in grey */
	unsigned int delay_ms;	/* 0 if the file gives it no time */
};

/**
 * struct picture - a file whose frames are fitted to a panel as they are read
 * @width: of the panel
 * @height: likewise
 * @placing: how the picture goes there
 * @dark_ink: a driven dot is dark
 * @first_only: read no further than the first frame with something on it
 * @take_frame: Gets each frame, and frees its bitmap. A failure ends the reading.
 * @frame_count: how many it has got
 * @ground: as ground_find() gives it for the first frame with something on it
 *
 * The caller sets all but the last two.
 */
struct picture {
	int width, height;
	struct placing placing;
	bool dark_ink;
	bool first_only;
	enum status (*take_frame)(struct picture *picture, struct picture_frame *frame);
	unsigned int frame_count;
	int ground;
};

/* The content tells the kind. @file need not be seekable. Only whole frames are given. */
enum status picture_read(struct picture *picture, FILE *file, const char *name);

/* Saves in the format that the name says, or else as PNG. "-" is standard output. */
enum status picture_write(const char *path, const struct bitmap *bitmap);

#endif
