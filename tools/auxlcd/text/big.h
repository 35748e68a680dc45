/* SPDX-License-Identifier: GPL-2.0-only */
/* Digits of two or four rows, built from block characters. */
#ifndef AUXLCD_BIG_H
#define AUXLCD_BIG_H

#include <stdint.h>

/* The most cells that a character takes in one row. */
#define BIG_MAX_WIDTH	4

/*
 * Gives one @row of a line that is 2 or 4 rows in @height. Only its digits grow. Returns
 * the count of @cells, which is the same for each row.
 */
int big_row(const uint32_t *line, int length, int row, int height, uint32_t *cells);

#endif
