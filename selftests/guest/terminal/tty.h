/* SPDX-License-Identifier: GPL-2.0-only */
/* A display's terminal, by its node. A function that cannot do its job aborts the test. */
#ifndef AUXLCD_SELFTESTS_TTY_H
#define AUXLCD_SELFTESTS_TTY_H

#include <linux/kernel.h>

#include "guest.h"
#include "lcd.h"
#include "sim.h"

#define CSI		"\033["
#define OSC		"\033]44780;"
#define TTY_RESET	"\030\033c"
/* What "clear" sends under TERM=linux. */
#define TTY_CLEAR	CSI "H" CSI "J" CSI "3J"

/* Long enough for every cell behind a backpack. */
#define TTY_PATIENCE_MS	500

/* The nodes of eight.dtsi, in the order of their claims to /dev/lcd. */
#define TTY_EIGHT { "auxdisplay", "annex", "pack1", "pack2", "reading", "slow", "layer1", "layer2" }

/* A node whose name begins with "layer" is a graphic panel. */
const char *tty_driver(const char *node);

/* This lasts until the next call. */
const char *tty_path(const char *node);

/* Bind, without repair, and leave the display blank and the counters at 0. */
void tty_start(const char *node);

/* Unbind. Returns the count of broken rules and of warnings. */
int tty_finish(const char *node);

int tty_open(const char *node, int flags);

/* One open, one write and one close. */
void tty_printf(const char *node, const char *format, ...) __printf(2, 3);

/* Whether the glass comes to show @text, which is as for sim_shows_text(). */
bool tty_shows(const char *node, const char *text);

/* Waits until all that was written is on the glass, and returns the traffic. */
struct sim_counters tty_wait_idle(const char *node);

#endif
