/* SPDX-License-Identifier: GPL-2.0-only */
/* Digits of two or four rows, built from block characters. */
#ifndef AUXLCD_BIG_H
#define AUXLCD_BIG_H

#include <stdbool.h>
#include <stdint.h>

/* Digits that are @tight have no empty cell between them. They are narrower instead. */
int big_width(const uint32_t *line, int length, bool tight);

/* Gives big_width() @cells of one @row of a line, 2 or 4 in @height. Only its digits grow. */
void big_row(const uint32_t *line, int length, bool tight, int row, int height, uint32_t *cells);

#endif
