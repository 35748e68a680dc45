// SPDX-License-Identifier: GPL-2.0-only
/* Printing, moving, erasing and scrolling at a terminal's cursor. */
#include <linux/minmax.h>

#include "cursor.h"

enum part { PART_AFTER, PART_BEFORE, PART_ALL, PART_SCROLLBACK };

void auxlcd_cursor_move(struct auxlcd_terminal *terminal, int x, int y)
{
	struct auxlcd_grid *grid = terminal->grid;
	int top = terminal->modes.origin ? terminal->top : 0;
	int bottom = terminal->modes.origin ? terminal->bottom : grid->rows - 1;

	auxlcd_grid_move(grid, clamp(x, 0, grid->columns - 1), clamp(y, top, bottom));
}

void auxlcd_cursor_move_from_origin(struct auxlcd_terminal *terminal, int x, int y)
{
	auxlcd_cursor_move(terminal, x, terminal->modes.origin ? terminal->top + y : y);
}

/* Takes the pen back from past a full row, and returns the cursor's cell. */
static unsigned int cursor_onto_cell(struct auxlcd_terminal *terminal)
{
	struct auxlcd_grid *grid = terminal->grid;

	auxlcd_grid_move(grid, auxlcd_cursor_column(terminal), grid->y);
	return grid->y * grid->columns + grid->x;
}

static unsigned int cursor_row_start(const struct auxlcd_grid *grid, unsigned int y)
{
	return y * grid->columns;
}

static unsigned int cursor_row_end(const struct auxlcd_grid *grid)
{
	return cursor_row_start(grid, grid->y + 1);
}

void auxlcd_cursor_erase_screen(struct auxlcd_terminal *terminal, unsigned int part)
{
	struct auxlcd_grid *grid = terminal->grid;
	unsigned int here;

	if (part > PART_SCROLLBACK)
		return;

	here = cursor_onto_cell(terminal);
	if (part == PART_BEFORE) {
		auxlcd_grid_erase(grid, 0, here + 1);
	} else if (part == PART_AFTER && here) {
		auxlcd_grid_erase(grid, here, cursor_row_start(grid, grid->rows));
	} else {
		auxlcd_grid_clear(grid);
		auxlcd_grid_move(grid, here % grid->columns, here / grid->columns);
		terminal->cleared = true;
	}
}

void auxlcd_cursor_erase_row(struct auxlcd_terminal *terminal, unsigned int part)
{
	struct auxlcd_grid *grid = terminal->grid;
	unsigned int here;

	if (part > PART_ALL)
		return;

	here = cursor_onto_cell(terminal);
	auxlcd_grid_erase(grid, part == PART_AFTER ? here : cursor_row_start(grid, grid->y),
			  part == PART_BEFORE ? here + 1 : cursor_row_end(grid));
}

void auxlcd_cursor_erase_cells(struct auxlcd_terminal *terminal, int count)
{
	unsigned int here = cursor_onto_cell(terminal);

	auxlcd_grid_erase(terminal->grid, here, min(here + count, cursor_row_end(terminal->grid)));
}

void auxlcd_cursor_insert_cells(struct auxlcd_terminal *terminal, int count)
{
	unsigned int here = cursor_onto_cell(terminal);

	auxlcd_grid_slide(terminal->grid, here, cursor_row_end(terminal->grid), count);
}

/* Moves the rows from @top to the end of the region down, or up if negative. */
static void cursor_scroll(struct auxlcd_terminal *terminal, unsigned int top, int rows)
{
	struct auxlcd_grid *grid = terminal->grid;

	auxlcd_grid_slide(grid, cursor_row_start(grid, top),
			  cursor_row_start(grid, terminal->bottom + 1), rows * grid->columns);
}

void auxlcd_cursor_insert_rows(struct auxlcd_terminal *terminal, int count)
{
	cursor_onto_cell(terminal);
	if (terminal->grid->y <= terminal->bottom)
		cursor_scroll(terminal, terminal->grid->y, count);
}

void auxlcd_cursor_up(struct auxlcd_terminal *terminal)
{
	struct auxlcd_grid *grid = terminal->grid;

	cursor_onto_cell(terminal);
	if (grid->y == terminal->top)
		cursor_scroll(terminal, terminal->top, 1);
	else if (grid->y)
		grid->y--;
}

/* This leaves the speller alone: a mark may still join the letter that wraps. */
static void cursor_down(struct auxlcd_terminal *terminal)
{
	struct auxlcd_grid *grid = terminal->grid;

	if (grid->y == terminal->bottom)
		cursor_scroll(terminal, terminal->top, -1);
	else if (grid->y < grid->rows - 1)
		grid->y++;
}

static void cursor_release_feed(struct auxlcd_terminal *terminal)
{
	if (terminal->grid->feed_held)
		cursor_down(terminal);
	terminal->grid->feed_held = false;
}

void auxlcd_cursor_print(struct auxlcd_terminal *terminal, u32 cell)
{
	struct auxlcd_grid *grid = terminal->grid;

	cursor_release_feed(terminal);
	if (grid->x == grid->columns) {
		grid->x = 0;
		cursor_down(terminal);
	}
	if (terminal->modes.insert)
		auxlcd_grid_slide(grid, cursor_row_start(grid, grid->y) + grid->x,
				  cursor_row_end(grid), 1);

	auxlcd_grid_store(grid, cell);
	if (terminal->modes.no_wrap && grid->row_full) {
		grid->x--;
		grid->row_full = false;
	}
	terminal->printed = true;
}

void auxlcd_cursor_tab(struct auxlcd_terminal *terminal)
{
	struct auxlcd_grid *grid = terminal->grid;
	unsigned int x = grid->x + 1;

	cursor_release_feed(terminal);
	if (x >= grid->columns)
		return;

	while (x + 1 < grid->columns && !terminal->tab_stops[x])
		x++;
	auxlcd_grid_move(grid, x, grid->y);
}

void auxlcd_cursor_line_feed(struct auxlcd_terminal *terminal, bool may_hold)
{
	struct auxlcd_grid *grid = terminal->grid;

	cursor_release_feed(terminal);
	cursor_onto_cell(terminal);

	/* The redraw has finished with this row. */
	auxlcd_grid_blank_stale_row(grid);

	if (may_hold && grid->y == grid->rows - 1)
		grid->feed_held = true;
	else
		cursor_down(terminal);
}

void auxlcd_cursor_return(struct auxlcd_terminal *terminal)
{
	struct auxlcd_grid *grid = terminal->grid;
	bool feed_held = grid->feed_held;

	auxlcd_grid_move(grid, 0, grid->y);
	grid->feed_held = feed_held;
}
