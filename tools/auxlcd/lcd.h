/* SPDX-License-Identifier: GPL-2.0-only */
/* Whole pages of text to /dev/lcd. */
#ifndef AUXLCD_LCD_H
#define AUXLCD_LCD_H

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

#include "../lib/status.h"

struct display;

/**
 * lcd_print() - write a page as UTF-8, with a newline between rows
 * @file: where to
 * @display: gives the size
 * @cells: the page
 * @ascii: replace every other character by an ASCII one
 */
void lcd_print(FILE *file, const struct display *display, const uint32_t *cells, bool ascii);

/**
 * lcd_show() - replace the text on /dev/lcd, which is open only meanwhile
 * @display: the display behind it
 * @cells: the page
 *
 * Return: 0, or a failure after saying why.
 */
enum status lcd_show(const struct display *display, const uint32_t *cells);

#endif
