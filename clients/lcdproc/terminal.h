/* SPDX-License-Identifier: GPL-2.0-only */
/* A display's terminal, which may go away and come back. */
#ifndef AUXLCD_LCDPROC_TERMINAL_H
#define AUXLCD_LCDPROC_TERMINAL_H

#include <limits.h>
#include <stdbool.h>

#include "canvas.h"

struct terminal {
	char path[PATH_MAX];
	int fd;			/* -1 while the display is gone */
	int columns, rows;
	bool fresh;		/* nothing was written since it was opened */
	bool lit;
	int reported_error;	/* so that the log has each cause once */
};

/* Without @path it takes the main display. It tells LCDd's log why it fails. */
bool terminal_open(struct terminal *terminal, const char *path);
void terminal_close(struct terminal *terminal);

/* Sends all of @canvas in one write. */
void terminal_show(struct terminal *terminal, const struct canvas *canvas);

#endif
