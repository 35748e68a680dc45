/* SPDX-License-Identifier: GPL-2.0-only */
/* Moves virtual consoles between a panel and the other framebuffer, if any. */
#ifndef AUXLCD_CONSOLE_H
#define AUXLCD_CONSOLE_H

#include <stdbool.h>

#include "../lib/status.h"

struct font;

/**
 * console_attach() - show a virtual console on a framebuffer
 * @fd: the open framebuffer
 * @index: the N of its /dev/fbN
 * @tty: the N of /dev/ttyN, or 0 for the console in front
 * @font: to use there; the console's own is kept for console_detach()
 *
 * Return: 0, or a failure after saying why.
 */
enum status console_attach(int fd, int index, int tty, const struct font *font);

/**
 * console_detach() - take every virtual console off a framebuffer
 * @fd: the open framebuffer
 * @index: the N of its /dev/fbN
 *
 * They go to the framebuffer that shows the other consoles, else to one that
 * is no panel, else nowhere.
 *
 * Return: 0, or a failure after saying why.
 */
enum status console_detach(int fd, int index);

/**
 * console_uses() - tell whether any console, in front or not, has a framebuffer
 * @fd: the open framebuffer
 * @index: the N of its /dev/fbN
 *
 * Return: true if one has.
 */
bool console_uses(int fd, int index);

/**
 * console_in_front() - find the console that draws on a framebuffer now
 * @fd: the open framebuffer
 * @index: the N of its /dev/fbN
 *
 * Return: the N of /dev/ttyN, or 0 for none.
 */
int console_in_front(int fd, int index);

#endif
