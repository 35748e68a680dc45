// SPDX-License-Identifier: GPL-2.0-only
#include "lib/figure.h"
#include "big.h"

#define UPPER_BAR	0x2580
#define LOWER_BAR	0x2583
#define FULL_BLOCK	0x2588
#define LEFT_HALF	0x258c
#define BOTH_BARS	0x3013
#define BULLET		0x2022
#define DEGREE		0x00b0
#define MINUS		0x2212

/*
 * A figure's five rows are a bar, a stroke, a bar, a stroke and a bar. These are the
 * ones that give a cell's upper bar, its stroke and its lower bar.
 */
#define NONE	(-1)
static const int8_t two_rows[][3] = { { 0, 1, 2 }, { NONE, 3, 4 } };
static const int8_t four_rows[][3] = {
	{ 0, 1, NONE }, { NONE, 1, 2 }, { NONE, 3, NONE }, { NONE, 3, 4 },
};

static bool has_dot(char figure, int row, int column)
{
	return row != NONE && figure_has_dot(figure, row, column);
}

static uint32_t digit_cell(char figure, const int8_t *rows, int column)
{
	static const uint32_t bars[] = { ' ', UPPER_BAR, LOWER_BAR, BOTH_BARS };

	if (has_dot(figure, rows[1], column))
		return FULL_BLOCK;

	return bars[has_dot(figure, rows[0], column) + 2 * has_dot(figure, rows[2], column)];
}

/* The gap to the next digit comes out of the last column. A 1 is only its stroke then. */
static uint32_t tight_cell(char figure, const int8_t *rows, int column)
{
	uint32_t cell = digit_cell(figure, rows, column);

	if (column == FIGURE_WIDTH - 1)
		return cell == FULL_BLOCK ? LEFT_HALF : ' ';

	return figure == '1' && cell != FULL_BLOCK ? ' ' : cell;
}

static uint32_t small_cell(uint32_t letter, int row, int height)
{
	bool above_middle = row == height / 2 - 1, bottom = row == height - 1;

	switch (letter) {
	case ':':
		return above_middle || row == height / 2 ? BULLET : ' ';
	case '-':
	case MINUS:
		return above_middle ? LOWER_BAR : ' ';
	case DEGREE:
		return row ? ' ' : letter;
	default:
		return bottom ? letter : ' ';
	}
}

static bool is_digit(uint32_t letter)
{
	return letter >= '0' && letter <= '9';
}

/* A bar would run into the digit that follows it. */
static bool needs_gap(const uint32_t *line, int at, bool tight)
{
	uint32_t before = at ? line[at - 1] : ' ';

	return before == '-' || before == MINUS || (is_digit(before) && !tight);
}

int big_width(const uint32_t *line, int length, bool tight)
{
	int width = 0;

	for (int i = 0; i < length; i++)
		width += is_digit(line[i]) ? needs_gap(line, i, tight) + FIGURE_WIDTH : 1;

	return width;
}

void big_row(const uint32_t *line, int length, bool tight, int row, int height, uint32_t *cells)
{
	const int8_t *rows = height == 2 ? two_rows[row] : four_rows[row];

	for (int i = 0; i < length; i++) {
		if (!is_digit(line[i])) {
			*cells++ = small_cell(line[i], row, height);
			continue;
		}

		if (needs_gap(line, i, tight))
			*cells++ = ' ';
		for (int column = 0; column < FIGURE_WIDTH; column++)
			*cells++ = (tight ? tight_cell : digit_cell)(line[i], rows, column);
	}
}
