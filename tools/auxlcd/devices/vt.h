/* SPDX-License-Identifier: GPL-2.0-only */
/* A virtual console's font and cells, on whichever framebuffer it is. */
#ifndef AUXLCD_VT_H
#define AUXLCD_VT_H

#include <stdbool.h>

#include "lib/status.h"

/* Where "console on" leaves what "console off" puts back. */
#define CONSOLE_STATE_FOLDER	"/run/auxlcd"

struct font;

/* @tty is the N of /dev/ttyN. Opening creates the console if need be. */
enum status vt_open(int tty, int *tty_fd);

/* Wakes the console in front, as a key press does. */
void vt_unblank(void);

/* Loads the Unicode table too. Returns false, with errno set, if the console refuses. */
bool vt_set_font(int tty_fd, const struct font *font);

/* Keeps the font for vt_restore_font(), unless one is kept already. */
void vt_save_font(int tty_fd, int tty);

bool vt_has_saved_font(int tty);
void vt_restore_font(int tty);

/*
 * Turns the text grey on black. A console that moves from 1 bpp keeps its cells'
 * attributes, and in colour those of plain text mean blue.
 */
void vt_make_plain(int tty);

#endif
