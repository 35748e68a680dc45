// SPDX-License-Identifier: GPL-2.0-only
/* From bytes to cells. */
#include <linux/limits.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "glyphs.h"
#include "grid.h"

#define BLANK	' '

void auxlcd_grid_init(struct auxlcd_grid *grid, u32 *cells,
		      const struct auxlcd_text_format *format)
{
	int i;

	*grid = (struct auxlcd_grid) {
		.cells = cells,
		.columns = format->columns,
		.rows = format->rows,
		.modes.display = true,
		.modes.two_lines = format->rows > 1,
	};
	for (i = 0; i < grid->columns * grid->rows; i++)
		cells[i] = BLANK;
}

static void advance(struct auxlcd_grid *grid)
{
	if (grid->x < grid->columns)
		grid->row_full = ++grid->x == grid->columns;
}

static void store(struct auxlcd_grid *grid, u32 cell)
{
	grid->previous = NULL;
	if (grid->x < grid->columns && grid->y < grid->rows) {
		grid->previous = &grid->cells[grid->y * grid->columns + grid->x];
		*grid->previous = cell;
		grid->written = true;
	}
	advance(grid);
}

static u32 letter_cell(u32 letter)
{
	letter = auxlcd_glyph_unify(letter);
	return letter < 0x80 ? letter : letter | AUXLCD_CELL_LETTER;
}

static void store_letter(struct auxlcd_grid *grid, u32 letter)
{
	if (!auxlcd_takes_no_cell(letter)) {
		store(grid, letter_cell(letter));
	} else if (grid->previous) {
		letter = auxlcd_accent_compose(*grid->previous, letter);
		if (letter)
			*grid->previous = letter_cell(letter);
	}
}

/* Take the pen back to where the partial sequence began. */
static void retract_partial(struct auxlcd_grid *grid)
{
	grid->partial_len = 0;
	grid->x = grid->partial_x;
	if (grid->x < grid->columns)
		grid->row_full = false;
}

/* What looked like the start of a sequence was ROM bytes after all. */
static void commit_partial(struct auxlcd_grid *grid)
{
	unsigned int i, len = grid->partial_len;

	if (len)
		retract_partial(grid);
	for (i = 0; i < len; i++)
		store(grid, grid->partial[i]);
}

/* Returns false if @byte can neither begin nor continue a sequence. */
static bool extend_partial(struct auxlcd_grid *grid, u8 byte)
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
		retract_partial(grid);
		store_letter(grid, letter);
	} else {
		grid->partial_len++;
		advance(grid);
	}
	return true;
}

void auxlcd_grid_put(struct auxlcd_grid *grid, u8 byte, bool raw)
{
	if (grid->partial_len && extend_partial(grid, byte))
		return;

	commit_partial(grid);
	if (raw || byte < 0x80 || !extend_partial(grid, byte))
		store(grid, byte);
}

void auxlcd_grid_move(struct auxlcd_grid *grid, unsigned long x,
		      unsigned long y)
{
	commit_partial(grid);
	grid->x = min_t(unsigned long, x, U8_MAX);
	grid->y = min_t(unsigned long, y, U8_MAX);
	grid->row_full = false;
	grid->previous = NULL;
}

bool auxlcd_grid_clear(struct auxlcd_grid *grid)
{
	int i;

	auxlcd_grid_move(grid, 0, 0);
	grid->modes.shift = 0;
	if (!grid->written)
		return false;

	/* The last redraw is over: what it did not overwrite can go. */
	auxlcd_grid_settle(grid);
	for (i = 0; i < grid->columns * grid->rows; i++)
		grid->cells[i] |= AUXLCD_CELL_STALE;
	grid->written = false;
	return true;
}

bool auxlcd_grid_redrawing(const struct auxlcd_grid *grid)
{
	return grid->x < grid->columns && grid->y < grid->rows &&
	       grid->cells[grid->y * grid->columns + grid->x] & AUXLCD_CELL_STALE;
}

void auxlcd_grid_settle(struct auxlcd_grid *grid)
{
	int i;

	for (i = 0; i < grid->columns * grid->rows; i++)
		if (grid->cells[i] & AUXLCD_CELL_STALE)
			grid->cells[i] = BLANK;
}

void auxlcd_grid_shift(struct auxlcd_grid *grid, bool left)
{
	unsigned int step = left ? 1 : AUXLCD_SHIFT_PERIOD - 1;

	grid->modes.shift = (grid->modes.shift + step) % AUXLCD_SHIFT_PERIOD;
}

void auxlcd_grid_define(struct auxlcd_grid *grid, unsigned int slot,
			const u8 *rows, unsigned int count)
{
	if (slot >= AUXLCD_USER_GLYPHS)
		return;

	memcpy(grid->user_glyphs[slot], rows, count);
	grid->user_slots |= BIT(slot);

	/* Under the stock driver, too, the cursor leaves a full row here. */
	auxlcd_grid_move(grid, grid->x, grid->y);
}

u32 auxlcd_grid_cell(const struct auxlcd_grid *grid, unsigned int index,
		     bool show_partial)
{
	unsigned int offset = index - grid->y * grid->columns - grid->partial_x;

	if (show_partial && offset < grid->partial_len &&
	    grid->partial_x + offset < grid->columns)
		return grid->partial[offset];
	return grid->cells[index];
}
