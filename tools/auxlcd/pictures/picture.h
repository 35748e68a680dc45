/* SPDX-License-Identifier: GPL-2.0-only */
/* Picture files, in and out. */
#ifndef AUXLCD_PICTURE_H
#define AUXLCD_PICTURE_H

#include <stdio.h>

#include "lib/bitmap.h"
#include "lib/status.h"
#include "scaler.h"

struct picture_frame {
	struct bitmap bitmap;
	unsigned int delay_ms;
};

/**
 * struct picture - a file's frames, each fitted to a panel
 * @width: of the panel
 * @height: likewise
 * @placing: how the picture goes there
 * @first_only: keep no frame but the first
 * @frames: in grey; more than one for an animation
 * @frame_count: how many
 * @ground: as ground_find() gives it for the first frame
 *
 * The caller sets the first four.
 */
struct picture {
	int width, height;
	struct placing placing;
	bool first_only;
	struct picture_frame *frames;
	unsigned int frame_count;
	int ground;
};

/* The content tells the kind. @file need not be seekable. A failure leaves no frames. */
enum status picture_read(struct picture *picture, FILE *file, const char *name);

void picture_free(struct picture *picture);

/* Saves in the format that the name says, or else as PNG. "-" is standard output. */
enum status picture_write(const char *path, const struct bitmap *bitmap);

#endif
