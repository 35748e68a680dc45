/* SPDX-License-Identifier: GPL-2.0-only */
/* What the other commands need to know of the virtual consoles. */
#ifndef AUXLCD_CONSOLE_H
#define AUXLCD_CONSOLE_H

int console_in_front(int fd, int index);

#endif
