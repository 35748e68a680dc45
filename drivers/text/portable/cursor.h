/* SPDX-License-Identifier: GPL-2.0-only */
/* What a terminal's controls do to its grid. Rows and columns count from 0. */
#ifndef AUXLCD_CURSOR_H
#define AUXLCD_CURSOR_H

#include "terminal.h"

/* The pen stands past a full row, and the cursor on its last cell. */
static inline int auxlcd_cursor_column(const struct auxlcd_terminal *terminal)
{
	const struct auxlcd_grid *grid = terminal->grid;

	return grid->x < grid->columns ? grid->x : grid->columns - 1;
}

/* These go as near as they can. All that follow drop a held line feed. */
void auxlcd_cursor_move(struct auxlcd_terminal *terminal, int x, int y);
void auxlcd_cursor_move_from_origin(struct auxlcd_terminal *terminal, int x, int y);

/* @part is 0 for what follows the cursor, 1 for what precedes it, or 2 for all. */
void auxlcd_cursor_erase_screen(struct auxlcd_terminal *terminal, unsigned int part);
void auxlcd_cursor_erase_row(struct auxlcd_terminal *terminal, unsigned int part);
void auxlcd_cursor_erase_cells(struct auxlcd_terminal *terminal, int count);

/* A negative @count deletes. */
void auxlcd_cursor_insert_cells(struct auxlcd_terminal *terminal, int count);
void auxlcd_cursor_insert_rows(struct auxlcd_terminal *terminal, int count);

/* One row up, which scrolls at the top of the region. */
void auxlcd_cursor_up(struct auxlcd_terminal *terminal);

/* These carry out a held line feed first. */
void auxlcd_cursor_print(struct auxlcd_terminal *terminal, u32 cell);
void auxlcd_cursor_tab(struct auxlcd_terminal *terminal);
void auxlcd_cursor_line_feed(struct auxlcd_terminal *terminal, bool may_hold);

/* This leaves it held, since programs send CR before or after LF. */
void auxlcd_cursor_return(struct auxlcd_terminal *terminal);

#endif
