/* SPDX-License-Identifier: GPL-2.0-only */
/* The dtoverlay= line that would make a panel's node in the device tree. */
#ifndef AUXLCD_PANEL_LINE_H
#define AUXLCD_PANEL_LINE_H

struct display;

void panel_line_print(const struct display *display);

#endif
