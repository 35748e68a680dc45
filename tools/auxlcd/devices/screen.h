/* SPDX-License-Identifier: GPL-2.0-only */
/* Where a command's result goes: a framebuffer, a terminal, or a preview. */
#ifndef AUXLCD_SCREEN_H
#define AUXLCD_SCREEN_H

#include <stdint.h>

#include "framebuffer.h"
#include "panels.h"

struct bitmap;
struct options;

/**
 * struct screen - a display that is ready to be drawn on
 * @display: its kind and size; a preview has no device node
 * @fb: open while @display is a real graphic one
 */
struct screen {
	struct display display;
	struct framebuffer fb;
};

/**
 * screen_choose() - open the display that the options ask for
 * @screen: filled in, for screen_close()
 * @options: the command line
 * @kinds: as for panels_choose()
 *
 * Return: 0, or a failure after saying why.
 */
enum status screen_choose(struct screen *screen, const struct options *options,
			  unsigned int kinds);

/**
 * screen_open() - open a display
 * @screen: filled in, for screen_close()
 * @display: the display
 *
 * Return: 0, or a failure after saying why.
 */
enum status screen_open(struct screen *screen, const struct display *display);

/**
 * screen_show_band() - replace whole rows of dots on a graphic display
 * @screen: the display
 * @bitmap: black and white, of its width
 * @top: the first row
 *
 * Return: 0, or a failure after saying why.
 */
enum status screen_show_band(const struct screen *screen, const struct bitmap *bitmap, int top);

/* The same, for a picture of the display's size. */
static inline enum status screen_show_bitmap(const struct screen *screen,
					     const struct bitmap *bitmap)
{
	return screen_show_band(screen, bitmap, 0);
}

/**
 * screen_show_cells() - replace whole rows of a text display
 * @screen: the display
 * @cells: of these rows, one after the other
 * @top: the first row, from 0
 * @rows: how many
 *
 * Return: 0, or a failure after saying why.
 */
enum status screen_show_cells(const struct screen *screen, const uint32_t *cells, int top,
			      int rows);

/**
 * screen_check() - tell the user if a panel does not answer
 * @display: one of its displays
 *
 * Return: 0 or %STATUS_WIRING.
 */
enum status screen_check(const struct display *display);

/**
 * screen_close() - finish, and tell the user if the result will not be seen
 * @screen: the display
 * @status: the command's result so far
 *
 * Return: @status, or %STATUS_WIRING if the panel does not answer.
 */
enum status screen_close(struct screen *screen, enum status status);

#endif
