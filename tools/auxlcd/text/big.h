/* SPDX-License-Identifier: GPL-2.0-only */
/* Digits of two or four rows, built from block characters. */
#ifndef AUXLCD_BIG_H
#define AUXLCD_BIG_H

#include <stdint.h>

/* The most cells that a character takes in one row. */
#define BIG_MAX_WIDTH	4

/**
 * big_row() - give one row of a line in big digits
 * @line: the line's cells; those that are no digits stay small
 * @length: how many
 * @row: which row, from 0
 * @height: 2 or 4
 * @cells: gets up to %BIG_MAX_WIDTH cells for each of @line
 *
 * Return: how many cells it has, which is the same for each row.
 */
int big_row(const uint32_t *line, int length, int row, int height, uint32_t *cells);

#endif
