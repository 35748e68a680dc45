/* SPDX-License-Identifier: GPL-2.0-only */
/* A virtual console's font and cells, on whichever framebuffer it is. */
#ifndef AUXLCD_CONSOLE_VT_H
#define AUXLCD_CONSOLE_VT_H

#include <stdbool.h>

#include "lib/status.h"

/* Where "console on" leaves what "console off" puts back. */
#define CONSOLE_STATE_FOLDER	"/run/auxlcd"

struct font;

/**
 * vt_open() - open a virtual console, creating it if need be
 * @tty: the N of /dev/ttyN
 * @tty_fd: gets the open file
 *
 * Return: 0, or a failure after saying why.
 */
enum status vt_open(int tty, int *tty_fd);

/**
 * vt_unblank() - wake the console in front, as a key press does
 */
void vt_unblank(void);

/**
 * vt_set_font() - load a font and its Unicode table
 * @tty_fd: the open console
 * @font: the font
 *
 * Return: false, with errno set, if the console refuses it.
 */
bool vt_set_font(int tty_fd, const struct font *font);

/**
 * vt_save_font() - keep a console's font, unless one is kept already
 * @tty_fd: the open console
 * @tty: its N
 */
void vt_save_font(int tty_fd, int tty);

/**
 * vt_restore_font() - load the font that vt_save_font() kept, if any
 * @tty: the N of /dev/ttyN
 */
void vt_restore_font(int tty);

/**
 * vt_make_plain() - turn a console's text grey on black
 * @tty: the N of /dev/ttyN
 *
 * A console that moves from 1 bpp keeps its cells' attributes, and in colour
 * those of plain text mean blue.
 */
void vt_make_plain(int tty);

#endif
