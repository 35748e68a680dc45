/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Screenshots, charts and drawings have thin strokes on a flat ground. Dithered
 * like a photo, the ground would speckle and the strokes would break up.
 */
#ifndef AUXLCD_GROUND_H
#define AUXLCD_GROUND_H

#include "lib/bitmap.h"

#define GROUND_NONE	(-1)

/**
 * ground_find() - look for a flat ground, light or dark, with something on it
 * @bitmap: the picture
 * @margin_dots: how many of its dots lie outside the picture
 * @margin_grey: their level
 *
 * Return: the ground's level, or %GROUND_NONE.
 */
int ground_find(const struct bitmap *bitmap, int margin_dots, uint8_t margin_grey);

/**
 * ground_clean() - make the ground and its strokes black and white; the rest stays grey
 * @bitmap: the picture
 * @ground: from ground_find(), which may have found none
 */
void ground_clean(struct bitmap *bitmap, int ground);

#endif
