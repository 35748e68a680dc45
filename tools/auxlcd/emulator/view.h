/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Keeps a glass on show at the foot of the terminal. The program's output scrolls
 * in the rows above, from where it still reaches the terminal's history.
 */
#ifndef AUXLCD_VIEW_H
#define AUXLCD_VIEW_H

#include <termios.h>

#include "draw.h"

/**
 * struct view - standard output, if that is a terminal; if not, nothing is drawn
 * @live: it is one
 * @modes: its modes at the start
 * @title: names the display
 * @drawing: how the glass is drawn; it has no rows while it is not on show
 * @top: the number of rows above it
 * @left: the number of columns before it
 * @sent: a hash of each row as it was last sent
 * @repair_ns: when to send all rows again, as the program may have erased them
 * @message: gathers what is to be sent
 * @bytes: its memory
 * @size: its length
 */
struct view {
	bool live;
	struct termios modes;
	const char *title;
	struct drawing drawing;
	int top, left;
	uint64_t *sent;
	uint64_t repair_ns;
	FILE *message;
	char *bytes;
	size_t size;
};

void view_init(struct view *view, const char *title);

/* Makes room for the glass. Call it again when the terminal's size changes. */
void view_open(struct view *view, const struct glass *glass);

/* Sends the rows that have changed, or all of them from @view->repair_ns on. */
void view_show(struct view *view, const struct glass *glass, uint64_t now_ns);

/* Gives the room back. */
void view_close(struct view *view);

/* Puts the terminal back as it was. @glass, unless it is NULL, stays as plain output. */
void view_end(struct view *view, const struct glass *glass);

#endif
