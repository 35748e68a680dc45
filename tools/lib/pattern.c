// SPDX-License-Identifier: GPL-2.0-only
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "bitmap.h"
#include "figure.h"
#include "pattern.h"

#define CORNER_SIZE	8
#define COMB_HEIGHT	4
#define TICK_SPACING	10

static void fill_box(struct bitmap *bitmap, int left, int top, int width, int height)
{
	for (int y = top; y < top + height; y++)
		for (int x = left; x < left + width; x++)
			bitmap_plot(bitmap, x, y);
}

static void draw_edges(struct bitmap *bitmap)
{
	int width = bitmap->width, height = bitmap->height;

	fill_box(bitmap, 0, 0, width, 1);
	fill_box(bitmap, 0, height - 1, width, 1);
	fill_box(bitmap, 0, 0, 1, height);
	fill_box(bitmap, width - 1, 0, 1, height);
	fill_box(bitmap, 0, 0, CORNER_SIZE, CORNER_SIZE);

	for (int i = 0; i < MAX(width, height); i += TICK_SPACING) {
		int length = i % (5 * TICK_SPACING) ? 3 : 6;

		fill_box(bitmap, i, 0, 1, length);
		fill_box(bitmap, 0, i, length, 1);
	}

	/* Two dots on, two off: any dot added to or dropped from a byte shows. */
	for (int x = 0; x < width; x += 4)
		fill_box(bitmap, x, height - COMB_HEIGHT, 2, COMB_HEIGHT);
}

/* The circle, and lines from it to the corners; the label goes inside. */
static void draw_circle_and_diagonals(struct bitmap *bitmap, int diameter)
{
	int right = bitmap->width - 1, bottom = bitmap->height - 1;

	for (int y = 0; y <= bottom; y++) {
		for (int x = 0; x <= right; x++) {
			/* In half dots, since the centre may lie between two. */
			int dx = abs(2 * x - right), dy = abs(2 * y - bottom);
			int square = dx * dx + dy * dy;

			if (square < (diameter - 1) * (diameter - 1))
				continue;
			if (square < (diameter + 1) * (diameter + 1) ||
			    abs(dx * bottom - dy * right) <= MAX(right, bottom))
				bitmap_plot(bitmap, x, y);
		}
	}
}

static void draw_figure(struct bitmap *bitmap, char figure, int left, int top, int scale)
{
	for (int y = 0; y < FIGURE_HEIGHT; y++)
		for (int x = 0; x < FIGURE_WIDTH; x++)
			if (figure_has_dot(figure, y, x))
				fill_box(bitmap, left + x * scale, top + y * scale, scale, scale);
}

static void draw_size(struct bitmap *bitmap, int room)
{
	char label[32];
	int length = snprintf(label, sizeof(label), "%dx%d", bitmap->width, bitmap->height);
	int width = length * (FIGURE_WIDTH + 1) - 1;
	int scale = MAX(room / (width + 2), 1);

	for (int i = 0; i < length; i++)
		draw_figure(bitmap, label[i],
			    (bitmap->width - width * scale) / 2 + i * (FIGURE_WIDTH + 1) * scale,
			    (bitmap->height - FIGURE_HEIGHT * scale) / 2, scale);
}

void pattern_draw(struct bitmap *bitmap)
{
	int diameter = MIN(bitmap->width, bitmap->height) * 13 / 16;

	draw_edges(bitmap);
	draw_circle_and_diagonals(bitmap, diameter);
	draw_size(bitmap, diameter);
}

char pattern_cell(int column, int row, int columns)
{
	if (column == 0 || column == columns - 1)
		return 'A' + row % 26;

	return '0' + (column + 1) % 10;
}
