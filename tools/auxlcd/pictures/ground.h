/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Screenshots, charts and drawings have thin strokes on a flat ground. Dithered
 * like a photo, the ground would speckle and the strokes would break up.
 */
#ifndef AUXLCD_GROUND_H
#define AUXLCD_GROUND_H

#include "lib/bitmap.h"

#define GROUND_NONE	(-1)
#define GROUND_UNKNOWN	(-2)

/*
 * Returns the level of a flat ground, light or dark, with something on it; or
 * GROUND_NONE; or GROUND_UNKNOWN for one shade alone. The dots of the margins around
 * the picture do not count.
 */
int ground_find(const struct bitmap *bitmap, int margin_dots, uint8_t margin_grey);

/* Makes the ground, if any, and its strokes black and white. The rest stays grey. */
void ground_clean(struct bitmap *bitmap, int ground);

#endif
