/* SPDX-License-Identifier: GPL-2.0-only */
/* Figures of 3x5 dots, for the test picture's label and for big digits. */
#ifndef TOOLS_FIGURE_H
#define TOOLS_FIGURE_H

#include <stdbool.h>
#include <stdint.h>

#define FIGURE_WIDTH	3
#define FIGURE_HEIGHT	5

/* @figure is '0' to '9', or 'x'. */
static inline bool figure_has_dot(char figure, int row, int column)
{
	/* Each octal digit is a row of three dots, the top row first. */
	static const uint16_t digits[] = {
		075557, 062227, 071747, 071717, 055711, 074717, 074757, 071111, 075757, 075717,
	};
	const uint16_t dots = figure == 'x' ? 005250 : digits[figure - '0'];

	return dots >> ((FIGURE_HEIGHT - row) * FIGURE_WIDTH - 1 - column) & 1;
}

#endif
