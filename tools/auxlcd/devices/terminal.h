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

/* Replaces whole rows, and hides the cursor. If that is all the rows, it goes to the top left. */
enum status terminal_show(const struct display *display, const uint32_t *cells, int top, int rows);

enum status terminal_light(const struct display *display, bool on);

#endif
