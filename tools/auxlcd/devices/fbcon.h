/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Which framebuffer each virtual console draws on. @tty is the N of /dev/ttyN, @index
 * that of /dev/fbN, and @fd any open framebuffer.
 */
#ifndef AUXLCD_FBCON_H
#define AUXLCD_FBCON_H

#include <stdbool.h>

#include "lib/status.h"

#define FBCON_NOWHERE	(-1)

int fbcon_front_tty(void);
bool fbcon_is_bound(void);
enum status fbcon_bind(bool bound);
enum status fbcon_map(int fd, int tty, int index);
bool fbcon_uses(int fd, int index);

/* Returns an index or FBCON_NOWHERE, which means nothing while fbcon is unbound. */
int fbcon_mapped_to(int fd, int tty);

/* Returns the console in front if it draws on this framebuffer, else 0. */
int fbcon_front_tty_on(int fd, int index);

#endif
