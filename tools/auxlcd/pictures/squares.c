// SPDX-License-Identifier: GPL-2.0-only
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "lib/bitmap.h"
#include "lib/status.h"
#include "squares.h"

/* Each takes a bit. */
#define MAX_PIXELS	(4096 * 4096)
#define TONES		2

struct squares {
	int width, height;
	uint8_t tones[TONES][2];	/* grey and alpha */
	int tone_count;			/* more than TONES once a third has come */
	uint8_t bits[];			/* each pixel's tone */
};

struct squares *squares_new(int width, int height)
{
	struct squares *squares;

	if (width * height > MAX_PIXELS)
		return NULL;

	squares = allocate(1, sizeof(*squares) + howmany(width * height, 8));
	squares->width = width;
	squares->height = height;

	return squares;
}

static int squares_find_tone(struct squares *squares, const uint8_t *pixel)
{
	int tone;

	/* What is see-through has no shade. */
	for (tone = 0; tone < squares->tone_count; tone++)
		if (squares->tones[tone][1] == pixel[1] &&
		    (squares->tones[tone][0] == pixel[0] || !pixel[1]))
			return tone;

	if (squares->tone_count++ < TONES)
		memcpy(squares->tones[tone], pixel, sizeof(squares->tones[tone]));

	return tone;
}

void squares_add(struct squares *squares, int y, int x, int step, const uint8_t *pixels)
{
	if (!squares)
		return;

	for (; x < squares->width && squares->tone_count <= TONES; x += step, pixels += 2) {
		const int at = y * squares->width + x;

		squares->bits[at / 8] |= (squares_find_tone(squares, pixels) & 1) << at % 8;
	}
}

static int squares_tone_at(const struct squares *squares, int x, int y)
{
	const int at = y * squares->width + x;

	return squares->bits[at / 8] >> at % 8 & 1;
}

static int common_divisor(int a, int b)
{
	return b ? common_divisor(b, a % b) : a;
}

/* The longest side, in pixels, that puts every change of tone on a square's edge. */
static int squares_find_side(const struct squares *squares)
{
	int side = common_divisor(squares->width, squares->height);

	for (int y = 0; y < squares->height && side > 1; y++) {
		for (int x = 0; x < squares->width; x++) {
			const int tone = squares_tone_at(squares, x, y);

			if (x && tone != squares_tone_at(squares, x - 1, y))
				side = common_divisor(x, side);
			if (y && tone != squares_tone_at(squares, x, y - 1))
				side = common_divisor(y, side);
		}
	}

	return side;
}

/* Whether, at a dot a square, the panel cuts only into a plain border and leaves some of it. */
static bool squares_lose_only_border(const struct squares *squares, int side,
				     const struct bitmap *target)
{
	const int columns = squares->width / side, rows = squares->height / side;
	const int left = howmany(MAX(columns - target->width, 0), 2) + 1;
	const int top = howmany(MAX(rows - target->height, 0), 2) + 1;

	for (int y = 0; y < rows; y++)
		for (int x = 0; x < columns; x++)
			if ((x < left || x >= columns - left || y < top || y >= rows - top) &&
			    squares_tone_at(squares, x * side, y * side) !=
			    squares_tone_at(squares, 0, 0))
				return false;

	return true;
}

/* Returns the dots along a square's side, or 0 to scale the picture in the usual way. */
static int squares_choose_dots(const struct squares *squares, int side, const struct bitmap *target)
{
	const int dots = MIN(target->width / (squares->width / side),
			     target->height / (squares->height / side));

	/* Any drawing in two tones has squares of one pixel, but codes are square themselves. */
	if (side == 1 && squares->width != squares->height)
		return 0;

	return dots ?: squares_lose_only_border(squares, side, target);
}

struct scaler *squares_scale(const struct squares *squares, struct bitmap *target,
			     const struct placing *placing)
{
	struct placing dot_for_dot = *placing;
	int side, dots, width, height;
	struct scaler *scaler;
	uint8_t (*row)[2];

	if (!squares || squares->tone_count != TONES)
		return NULL;

	side = squares_find_side(squares);
	dots = squares_choose_dots(squares, side, target);
	if (!dots)
		return NULL;

	width = squares->width / side * dots;
	height = squares->height / side * dots;
	dot_for_dot.fit = FIT_NONE;
	scaler = scaler_new(width, height, target, &dot_for_dot);
	row = allocate(width, sizeof(*row));
	for (int y = 0; y < height; y++) {
		for (int x = 0; x < width; x++) {
			const int tone = squares_tone_at(squares, x / dots * side, y / dots * side);

			memcpy(row[x], squares->tones[tone], sizeof(*row));
		}
		scaler_add(scaler, y, 0, 1, row[0]);
	}
	free(row);

	return scaler;
}

void squares_free(struct squares *squares)
{
	free(squares);
}
