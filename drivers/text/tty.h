/* SPDX-License-Identifier: GPL-2.0-only */
/* /dev/ttyLCDn. The caller orders these calls. */
#ifndef AUXLCD_TEXT_TTY_H
#define AUXLCD_TEXT_TTY_H

struct auxlcd_text;

int auxlcd_tty_init(void);
void auxlcd_tty_exit(void);

/* Gives a bound text the first free terminal. It logs the reason for an error. */
int auxlcd_tty_add(struct auxlcd_text *text);

/* Hangs the terminal up and frees its number. It does not touch @text afterwards. */
void auxlcd_tty_remove(struct auxlcd_text *text);

#endif
