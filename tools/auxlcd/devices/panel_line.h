/* SPDX-License-Identifier: GPL-2.0-only */
/* The line that would make a panel again. */
#ifndef AUXLCD_PANEL_LINE_H
#define AUXLCD_PANEL_LINE_H

struct display;

void panel_line_print(const struct display *display);

#endif
