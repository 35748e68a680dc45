/* SPDX-License-Identifier: GPL-2.0-only */
/* Where a command's result goes: a framebuffer, a terminal, or a preview. */
#ifndef AUXLCD_SCREEN_H
#define AUXLCD_SCREEN_H

#include <stdint.h>
#include <sys/types.h>

#include "framebuffer.h"
#include "panels.h"

struct bitmap;
struct module;

struct screen_choice {
	const char *device;			/* a name for panels_choose() */
	unsigned int wait_s;
	const char *rom;			/* of an emulated module or a preview, or NULL */
	int preview_width, preview_height;	/* 0 for a real display */
};

/**
 * struct screen - a display that is ready to be drawn on
 * @display: its kind and size; a preview has no device node
 * @fb: open while @display is a real graphic one
 * @module: for a preview of a size that a character module can have; else NULL
 * @binding: node_binding() when it was opened
 * @wait_s: how long a drawing waits for a panel that has gone
 * @drawn_rows: of the last drawing since it was opened, in dots or cells; else 0
 * @shared: set by the caller: programs on /dev/lcd are likely to run beside this one
 *
 * It stays with its panel, even if that is bound again and gets another node.
 */
struct screen {
	struct display display;
	struct framebuffer fb;
	struct module *module;
	ino_t binding;
	unsigned int wait_s;
	int drawn_rows;
	bool shared;
};

/* Opens the display that panels_choose() picks, or a preview. */
enum status screen_choose(struct screen *screen, const struct screen_choice *choice,
			  unsigned int kinds);

enum status screen_open(struct screen *screen, const struct display *display);

/* Replaces whole rows of dots, from @top on, by a black and white picture. */
enum status screen_show_band(struct screen *screen, const struct bitmap *bitmap, int top);

/* The same, for a picture of the display's size. */
static inline enum status screen_show_bitmap(struct screen *screen, const struct bitmap *bitmap)
{
	return screen_show_band(screen, bitmap, 0);
}

/* Replaces whole rows of a text display; the first of all is row 0. */
enum status screen_show_cells(struct screen *screen, const uint32_t *cells, int top, int rows);

/* The panel went and has come back, so it may have lost the last drawing. */
bool screen_has_returned(const struct screen *screen);

/* If the panel does not answer, tells the user and returns STATUS_WIRING. */
enum status screen_check(const struct display *display);

/* Tells the user if the result will not be seen. Returns @status, or as screen_check(). */
enum status screen_close(struct screen *screen, enum status status);

#endif
