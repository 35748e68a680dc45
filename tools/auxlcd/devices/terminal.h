/* SPDX-License-Identifier: GPL-2.0-only */
/* What the tool sends to a text display. Each call is one write, so it lands whole. */
#ifndef AUXLCD_TERMINAL_H
#define AUXLCD_TERMINAL_H

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

#include "lib/status.h"

struct display;

/**
 * terminal_print() - write cells as UTF-8
 * @file: where to
 * @cells: a code point each
 * @count: how many
 */
void terminal_print(FILE *file, const uint32_t *cells, int count);

/**
 * terminal_show() - replace whole rows, and hide the cursor
 * @display: the display
 * @cells: of these rows, one after the other
 * @top: the first row, from 0
 * @rows: how many; if that is all of them, the cursor goes to the top left
 *
 * Return: 0, or a failure after saying why.
 */
enum status terminal_show(const struct display *display, const uint32_t *cells, int top, int rows);

/**
 * terminal_light() - switch the backlight
 * @display: the display
 * @on: which way
 *
 * Return: 0, or a failure after saying why.
 */
enum status terminal_light(const struct display *display, bool on);

#endif
