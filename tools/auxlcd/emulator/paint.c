// SPDX-License-Identifier: GPL-2.0-only
#include <assert.h>
#include <string.h>

#include "lib/status.h"
#include "paint.h"

#define BEZEL_PIXELS	12
#define LIP_PIXELS	2
#define CORNER_PIXELS	6
#define MARGIN_DOTS	3

/* After these, the palette has each kind of dot at each brightness. */
enum { BEZEL, LIP, FIRST_DOT };

static_assert(FIRST_DOT + (GLASS_FULL_LIGHT + 1) * DOT_KINDS <= PAINT_UNUSED, "too many colours");

/* Pixels from one dot to the next. One of them is the gap. */
static int pitch_of(const struct glass *glass)
{
	return glass->columns ? 5 : 4;
}

static int edge_of(const struct glass *glass)
{
	return BEZEL_PIXELS + MARGIN_DOTS * pitch_of(glass);
}

static uint8_t index_of(unsigned int light, enum dot dot)
{
	return FIRST_DOT + light * DOT_KINDS + dot;
}

/* Fills all but a border of @inset pixels, with round corners. */
static void paint_window(struct painting *painting, int inset, int radius, uint8_t index)
{
	const int last = painting->height - 1, reach = radius * (radius + 1);

	for (int y = inset; y <= last - inset; y++) {
		int above = inset + radius - (y < last - y ? y : last - y), left = inset;

		for (int x = radius; above > 0 && x * x + above * above > reach; x--)
			left++;
		memset(painting->pixels + y * painting->width + left, index,
		       painting->width - 2 * left);
	}
}

void painting_redo(struct painting *painting, const struct glass *glass)
{
	const int pitch = pitch_of(glass), edge = edge_of(glass);

	paint_window(painting, BEZEL_PIXELS, CORNER_PIXELS, index_of(glass->light, DOT_NONE));
	for (int y = 0; y < glass->height; y++) {
		uint8_t *row = painting->pixels + (edge + y * pitch) * painting->width + edge;

		for (int x = 0; x < glass->width; x++)
			memset(row + x * pitch, index_of(glass->light, glass_dot(glass, x, y)),
			       pitch - 1);
		for (int again = 1; again < pitch - 1; again++)
			memcpy(row + again * painting->width, row, glass->width * pitch);
	}
}

struct painting painting_new(const struct glass *glass)
{
	struct painting painting = {
		.width = glass->width * pitch_of(glass) - 1 + 2 * edge_of(glass),
		.height = glass->height * pitch_of(glass) - 1 + 2 * edge_of(glass),
		.palette = { [BEZEL] = { 36, 37, 41 }, [LIP] = { 10, 10, 12 } },
	};

	for (unsigned int light = 0; light <= GLASS_FULL_LIGHT; light++)
		for (enum dot dot = DOT_NONE; dot < DOT_KINDS; dot++)
			painting.palette[index_of(light, dot)] =
				glass_colour(glass->negative, light, dot);

	painting.pixels = allocate(painting.width, painting.height);
	paint_window(&painting, BEZEL_PIXELS - LIP_PIXELS, CORNER_PIXELS + LIP_PIXELS, LIP);
	painting_redo(&painting, glass);

	return painting;
}
