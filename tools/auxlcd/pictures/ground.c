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

	/* With nothing on it, it is a shade that the user wants to see. */
	if (counts[ground] >= dots - margin_dots)
		return GROUND_UNKNOWN;

	if (MIN(ground, BITMAP_WHITE - ground) > FARTHEST_GROUND ||
	    counts[ground] * 100 < (dots - margin_dots) * LEAST_GROUND_PERCENT)
		return GROUND_NONE;

	return ground;
}

/* Each of @count dots, @step apart, becomes the highest or lowest of those within @reach. */
static void spread_along(const uint8_t *from, uint8_t *to, int count, int step, int reach,
			 bool highest)
{
	for (int i = 0; i < count; i++) {
		uint8_t best = from[i * step];

		for (int j = MAX(i - reach, 0); j <= MIN(i + reach, count - 1); j++)
			best = highest ? MAX(best, from[j * step]) : MIN(best, from[j * step]);
		to[i * step] = best;
	}
}

/* The same over a square around each dot: across, and then down. */
static struct bitmap spread_extreme(const struct bitmap *from, int reach, bool highest)
{
	const int width = from->width, height = from->height;
	struct bitmap across = bitmap_new(width, height), to = bitmap_new(width, height);

	for (int y = 0; y < height; y++)
		spread_along(from->grey + y * width, across.grey + y * width, width, 1, reach,
			     highest);
	for (int x = 0; x < width; x++)
		spread_along(across.grey + x, to.grey + x, height, width, reach, highest);
	free(across.grey);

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
	} else if (ground >= BITMAP_BLACK) {
		bitmap_invert(bitmap);
		clean_light(bitmap, BITMAP_WHITE - ground);
		bitmap_invert(bitmap);
	}
}
