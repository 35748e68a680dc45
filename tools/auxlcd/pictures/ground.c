// SPDX-License-Identifier: GPL-2.0-only
#include <stdbool.h>
#include <stdlib.h>
#include <sys/param.h>

#include "ground.h"

/* A ground is one level, within this much of white or black, on this much of the picture. */
#define FARTHEST_GROUND		72
#define LEAST_GROUND_PERCENT	30

/* Tool bars are often a little darker than the document. They count as ground too. */
#define DARKEST_LIGHT		216
#define GROUND_NOISE		6
/* Below the ground, this many levels are stretched to reach white without a step. */
#define KNEE			48

/* A stroke is at most 2 * STROKE_REACH dots wide. A black line shrunk 8 times has this depth. */
#define STROKE_REACH		2
#define LEAST_DEPTH		12

int ground_find(const struct bitmap *bitmap, int margin_dots, uint8_t margin_grey)
{
	const int dots = bitmap->width * bitmap->height;
	int counts[BITMAP_WHITE + 1] = { 0 }, ground = 0;

	for (int i = 0; i < dots; i++)
		counts[bitmap->grey[i]]++;
	counts[margin_grey] -= margin_dots;

	for (int level = 0; level <= BITMAP_WHITE; level++)
		if (counts[level] > counts[ground])
			ground = level;

	if (MIN(ground, BITMAP_WHITE - ground) > FARTHEST_GROUND ||
	    counts[ground] * 100 < (dots - margin_dots) * LEAST_GROUND_PERCENT)
		return GROUND_NONE;

	/* With nothing on it, it is a shade that the user wants to see. */
	return counts[ground] < dots - margin_dots ? ground : GROUND_NONE;
}

/* Each dot becomes the highest, or the lowest, of those within @reach. */
static struct bitmap spread_extreme(const struct bitmap *from, int reach, bool highest)
{
	struct bitmap to = bitmap_new(from->width, from->height);

	for (int i = 0; i < from->width * from->height; i++) {
		const int x = i % from->width, y = i / from->width;
		uint8_t best = from->grey[i];

		for (int v = MAX(y - reach, 0); v <= MIN(y + reach, from->height - 1); v++)
			for (int u = MAX(x - reach, 0); u <= MIN(x + reach, from->width - 1); u++)
				best = highest ? MAX(best, from->grey[v * from->width + u]) :
						 MIN(best, from->grey[v * from->width + u]);
		to.grey[i] = best;
	}

	return to;
}

static uint8_t lighten(int grey, int light)
{
	const int knee = light - KNEE;

	return grey <= knee ? grey :
	       MIN(knee + (grey - knee) * (BITMAP_WHITE - knee) / KNEE, BITMAP_WHITE);
}

static void clean_light(struct bitmap *bitmap, int ground)
{
	const int dots = bitmap->width * bitmap->height;
	const int light = MIN(ground - GROUND_NOISE, DARKEST_LIGHT);
	/* Spreading the light and taking it back leaves the picture without its strokes. */
	struct bitmap widened = spread_extreme(bitmap, STROKE_REACH, true);
	struct bitmap under = spread_extreme(&widened, STROKE_REACH, false);
	struct bitmap depth = widened, deepest;

	for (int i = 0; i < dots; i++)
		depth.grey[i] = under.grey[i] - bitmap->grey[i];
	deepest = spread_extreme(&depth, 1, true);

	/* However faint a stroke is, its middle is ink, and its soft edges are not. */
	for (int i = 0; i < dots; i++) {
		if (under.grey[i] < light)
			bitmap->grey[i] = lighten(bitmap->grey[i], light);
		else if (depth.grey[i] >= LEAST_DEPTH && 2 * depth.grey[i] > deepest.grey[i])
			bitmap->grey[i] = BITMAP_BLACK;
		else
			bitmap->grey[i] = BITMAP_WHITE;
	}

	free(under.grey);
	free(depth.grey);
	free(deepest.grey);
}

void ground_clean(struct bitmap *bitmap, int ground)
{
	if (ground >= BITMAP_MIDDLE) {
		clean_light(bitmap, ground);
	} else if (ground != GROUND_NONE) {
		bitmap_invert(bitmap);
		clean_light(bitmap, BITMAP_WHITE - ground);
		bitmap_invert(bitmap);
	}
}
