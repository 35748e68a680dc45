// SPDX-License-Identifier: GPL-2.0-only
#include <string.h>

#include "lib/status.h"
#include "glass.h"

struct glass glass_new_dots(int width, int height)
{
	return (struct glass){
		.width = width,
		.height = height,
		.dots = allocate(width, height),
		.light = GLASS_FULL_LIGHT,
		.cursor = -1,
	};
}

struct glass glass_new_cells(int columns, int rows)
{
	struct glass glass = glass_new_dots(columns * GLASS_CELL_WIDTH - 1,
					    rows * GLASS_CELL_HEIGHT - 1);

	glass.columns = columns;
	glass.rows = rows;

	return glass;
}

bool glass_copy(struct glass *copy, const struct glass *glass)
{
	size_t size = glass->width * glass->height;
	uint8_t *dots = copy->dots;

	if (dots && copy->light == glass->light && copy->cursor == glass->cursor &&
	    !memcmp(copy->letters, glass->letters, sizeof(glass->letters)) &&
	    !memcmp(dots, glass->dots, size))
		return false;

	*copy = *glass;
	copy->dots = memcpy(dots ?: allocate(size, 1), glass->dots, size);

	return true;
}

enum dot glass_dot(const struct glass *glass, int x, int y)
{
	if (x < 0 || x >= glass->width || y < 0 || y >= glass->height)
		return DOT_NONE;

	return glass->dots[y * glass->width + x];
}

struct colour colour_mix(struct colour from, struct colour to, int part, int whole)
{
	return (struct colour){
		from.red + (to.red - from.red) * part / whole,
		from.green + (to.green - from.green) * part / whole,
		from.blue + (to.blue - from.blue) * part / whole,
	};
}

struct colour glass_colour(bool negative, unsigned int light, enum dot dot)
{
	static const struct {
		struct colour dark[DOT_KINDS], lit[DOT_KINDS];
	} looks[] = {
		[false] = {
			.dark = { { 118, 130, 96 }, { 110, 122, 89 }, { 30, 38, 40 } },
			.lit = { { 172, 208, 58 }, { 158, 194, 52 }, { 26, 44, 30 } },
		},
		[true] = {
			.dark = { { 12, 16, 56 }, { 14, 20, 66 }, { 78, 88, 128 } },
			.lit = { { 20, 52, 196 }, { 28, 66, 214 }, { 236, 244, 255 } },
		},
	};

	return colour_mix(looks[negative].dark[dot], looks[negative].lit[dot], light,
			  GLASS_FULL_LIGHT);
}
