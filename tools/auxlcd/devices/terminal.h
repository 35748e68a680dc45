/* SPDX-License-Identifier: GPL-2.0-only */
/* What the tool sends to a text display. Each call is one write, so it lands whole. */
#ifndef AUXLCD_DEVICES_TERMINAL_H
#define AUXLCD_DEVICES_TERMINAL_H

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

#include "lib/status.h"

struct display;

/* Writes code points as UTF-8. */
void terminal_print(FILE *file, const uint32_t *cells, int count);

/* Returns a file for terminal_show(), or -1. It never becomes the controlling terminal. */
int terminal_open(const struct display *display);

/*
 * Replaces whole rows, and hides the cursor. If that is all the rows, the terminal is reset
 * too. On failure, errno tells why.
 */
bool terminal_show(int fd, const struct display *display, const uint32_t *cells, int top, int rows);

/*
 * Call it once, after the last terminal_show(). @end_sequence also ends a sequence that was
 * left open on /dev/lcd; that moves the cursor, and makes the device busy for a moment.
 */
void terminal_finish(const struct display *display, bool end_sequence);

enum status terminal_light(const struct display *display, bool on);

#endif
