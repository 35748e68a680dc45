/* SPDX-License-Identifier: GPL-2.0-only */
/* PNG files, in and out. */
#ifndef AUXLCD_PICTURE_H
#define AUXLCD_PICTURE_H

#include <stdio.h>

#include "../lib/status.h"
#include "scaler.h"

/* The largest camera sensors give 200 million. */
#define PICTURE_MAX_MEGAPIXELS	250

/**
 * picture_read() - decode a PNG of any kind and fit it to a bitmap
 * @file: the PNG; it need not be seekable
 * @name: what to call it in messages
 * @target: gets the picture in grey, and is untouched on failure
 * @placing: how the picture goes there
 *
 * Return: 0, or %STATUS_BAD_INPUT after saying why.
 */
enum status picture_read(FILE *file, const char *name, struct bitmap *target,
			 const struct placing *placing);

/**
 * picture_write() - save a bitmap as a grey PNG
 * @path: the file, or "-" for standard output
 * @bitmap: the picture
 *
 * Return: 0, or a failure after saying why.
 */
enum status picture_write(const char *path, const struct bitmap *bitmap);

#endif
