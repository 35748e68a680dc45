/* SPDX-License-Identifier: GPL-2.0-only */
/* What the other commands need to know of the virtual consoles. */
#ifndef AUXLCD_CONSOLE_H
#define AUXLCD_CONSOLE_H

/**
 * console_in_front() - find the console that draws on a framebuffer now
 * @fd: the open framebuffer
 * @index: the N of its /dev/fbN
 *
 * Return: the N of /dev/ttyN, or 0 for none.
 */
int console_in_front(int fd, int index);

#endif
