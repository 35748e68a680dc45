// SPDX-License-Identifier: GPL-2.0-only
/* From bytes to cells. */
#include <linux/export.h>
#include <linux/limits.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "grid.h"

#define BLANK	' '
#define DEL	0x7f

void auxlcd_grid_init(struct auxlcd_grid *grid, u32 *cells,
		      const struct auxlcd_text_format *format)
{
	*grid = (struct auxlcd_grid) {
		.cells = cells,
		.columns = format->columns,
		.rows = format->rows,
		.modes.display = true,
		.modes.two_lines = format->rows > 1,
	};
	auxlcd_grid_erase(grid, 0, grid->columns * grid->rows);
}
EXPORT_SYMBOL_GPL(auxlcd_grid_init);

static void grid_advance(struct auxlcd_grid *grid)
{
	if (grid->x < grid->columns)
		grid->row_full = ++grid->x == grid->columns;
}

void auxlcd_grid_store(struct auxlcd_grid *grid, u32 cell)
{
	grid->previous = NULL;
	if (grid->x < grid->columns && grid->y < grid->rows) {
		grid->previous = &grid->cells[grid->y * grid->columns + grid->x];
		if (*grid->previous & AUXLCD_CELL_STALE)
			grid->redrawing = true;
		*grid->previous = cell;
		grid->written = true;
	}
	grid_advance(grid);
}

struct auxlcd_spelling auxlcd_grid_spell(struct auxlcd_grid *grid, u32 code_point)
{
	struct auxlcd_spelling spelling = auxlcd_spell(&grid->speller, code_point);

	if (spelling.amended && grid->previous)
		*grid->previous = spelling.amended | AUXLCD_CELL_LETTER;
	return spelling;
}

/* A mark may join a byte of ASCII, but no other ROM code. */
static void grid_store_byte(struct auxlcd_grid *grid, u8 byte)
{
	if (byte >= ' ' && byte < DEL)
		auxlcd_grid_spell(grid, byte);
	else
		grid->speller = (struct auxlcd_speller) {};
	auxlcd_grid_store(grid, byte);
}

static void grid_store_code_point(struct auxlcd_grid *grid, u32 code_point)
{
	struct auxlcd_spelling spelling = auxlcd_grid_spell(grid, code_point);
	unsigned int i;

	for (i = 0; i < spelling.count; i++)
		auxlcd_grid_store(grid, spelling.letters[i] | AUXLCD_CELL_LETTER);
}

/* Take the pen back to where the partial sequence began. */
static void grid_retract_partial(struct auxlcd_grid *grid)
{
	grid->partial_len = 0;
	grid->x = grid->partial_x;
	if (grid->x < grid->columns)
		grid->row_full = false;
}

/* What looked like the start of a sequence was ROM bytes after all. */
static void grid_commit_partial(struct auxlcd_grid *grid)
{
	unsigned int i, len = grid->partial_len;

	if (len)
		grid_retract_partial(grid);
	for (i = 0; i < len; i++)
		grid_store_byte(grid, grid->partial[i]);
}

/* Returns false if @byte can neither begin nor continue a sequence. */
static bool grid_extend_partial(struct auxlcd_grid *grid, u8 byte)
{
	u32 letter;
	int len;

	if (!grid->partial_len)
		grid->partial_x = grid->x;
	grid->partial[grid->partial_len] = byte;

	len = auxlcd_utf8_decode(grid->partial, grid->partial_len + 1, &letter);
	if (len < 0)
		return false;

	if (len) {
		grid_retract_partial(grid);
		grid_store_code_point(grid, letter);
	} else {
		grid->partial_len++;
		grid_advance(grid);
	}
	return true;
}

void auxlcd_grid_put(struct auxlcd_grid *grid, u8 byte, bool raw)
{
	grid->feed_held = false;
	if (grid->partial_len && grid_extend_partial(grid, byte))
		return;

	grid_commit_partial(grid);
	if (raw || byte < 0x80 || !grid_extend_partial(grid, byte))
		grid_store_byte(grid, byte);
}
EXPORT_SYMBOL_GPL(auxlcd_grid_put);

void auxlcd_grid_move(struct auxlcd_grid *grid, unsigned long x,
		      unsigned long y)
{
	grid_commit_partial(grid);
	grid->x = min_t(unsigned long, x, U8_MAX);
	grid->y = min_t(unsigned long, y, U8_MAX);
	grid->row_full = false;
	grid->feed_held = false;
	grid->speller = (struct auxlcd_speller) {};
	grid->previous = NULL;
}
EXPORT_SYMBOL_GPL(auxlcd_grid_move);

void auxlcd_grid_clear(struct auxlcd_grid *grid)
{
	int i;

	auxlcd_grid_move(grid, 0, 0);
	grid->modes.shift = 0;
	if (!grid->written)
		return;

	/* The last redraw is over: what it did not overwrite can go. */
	auxlcd_grid_blank_stale(grid);
	for (i = 0; i < grid->columns * grid->rows; i++)
		grid->cells[i] |= AUXLCD_CELL_STALE;
	grid->written = false;
	grid->stale = true;
	grid->redrawing = true;
}
EXPORT_SYMBOL_GPL(auxlcd_grid_clear);

static void grid_blank_stale_run(struct auxlcd_grid *grid, unsigned int first, unsigned int end)
{
	if (!grid->stale)
		return;

	for (; first < end; first++)
		if (grid->cells[first] & AUXLCD_CELL_STALE)
			grid->cells[first] = BLANK;
}

void auxlcd_grid_blank_stale(struct auxlcd_grid *grid)
{
	grid_blank_stale_run(grid, 0, grid->columns * grid->rows);
	grid->stale = false;
}

void auxlcd_grid_blank_stale_row(struct auxlcd_grid *grid)
{
	grid_blank_stale_run(grid, grid->y * grid->columns, (grid->y + 1) * grid->columns);
}

void auxlcd_grid_erase(struct auxlcd_grid *grid, unsigned int first, unsigned int end)
{
	while (first < end)
		grid->cells[first++] = BLANK;
}

void auxlcd_grid_slide(struct auxlcd_grid *grid, unsigned int first, unsigned int end,
		       int distance)
{
	unsigned int gap = min_t(unsigned int, max(distance, -distance), end - first);
	size_t size = (end - first - gap) * sizeof(*grid->cells);
	u32 *run = grid->cells + first;

	/* Cleared text may linger, but must not be seen to move. */
	grid_blank_stale_run(grid, first, end);

	if (distance > 0) {
		memmove(run + gap, run, size);
		auxlcd_grid_erase(grid, first, first + gap);
	} else {
		memmove(run, run + gap, size);
		auxlcd_grid_erase(grid, end - gap, end);
	}
}

void auxlcd_grid_shift(struct auxlcd_grid *grid, bool left)
{
	unsigned int step = left ? 1 : AUXLCD_SHIFT_PERIOD - 1;

	grid->modes.shift = (grid->modes.shift + step) % AUXLCD_SHIFT_PERIOD;
}
EXPORT_SYMBOL_GPL(auxlcd_grid_shift);

void auxlcd_grid_define(struct auxlcd_grid *grid, unsigned int slot,
			const u8 *rows, unsigned int count)
{
	if (slot >= AUXLCD_USER_GLYPHS)
		return;

	memcpy(grid->user_glyphs[slot], rows, count);
	grid->user_slots |= BIT(slot);
}
EXPORT_SYMBOL_GPL(auxlcd_grid_define);

u32 auxlcd_grid_cell(const struct auxlcd_grid *grid, unsigned int index,
		     bool show_partial)
{
	unsigned int offset = index - grid->y * grid->columns - grid->partial_x;

	if (show_partial && offset < grid->partial_len &&
	    grid->partial_x + offset < grid->columns)
		return grid->partial[offset];
	return grid->cells[index];
}
