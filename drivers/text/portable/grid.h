/* SPDX-License-Identifier: GPL-2.0-only */
/* The wanted text as its writer sees it: cells, a pen and modes. No locking. */
#ifndef AUXLCD_GRID_H
#define AUXLCD_GRID_H

#include <linux/bits.h>

#include "page.h"
#include "spell.h"
#include "utf8.h"

#define AUXLCD_USER_GLYPHS	8

/* A cell is a byte as it was written, or with this flag a code point. */
#define AUXLCD_CELL_LETTER	BIT(30)
/* The cell has been cleared, but shows until auxlcd_grid_blank_stale(). */
#define AUXLCD_CELL_STALE	BIT(31)
#define AUXLCD_CELL_VALUE	GENMASK(20, 0)

/**
 * struct auxlcd_grid - the wanted text
 * @cells: row after row
 * @columns: cells in a row
 * @rows: rows
 * @x: the column of the pen, which is where the next letter goes;
 *	writing stops at @columns, and moves may go past it
 * @y: the pen's row, which may be off the grid
 * @row_full: writing has just filled the row, so the cursor waits on its end
 * @written: something was written since the last clear
 * @stale: some cells may be stale
 * @redrawing: set when cells turn stale or a stale one is overwritten; the
 *	caller resets it
 * @feed_held: a line feed on the last row waits for the terminal's next text
 * @speller: joins the code points that make one letter
 * @previous: the cell that a combining mark would join, or NULL
 * @partial: the start of a UTF-8 sequence, which is not in @cells yet
 * @partial_len: its length
 * @partial_x: where it began; the pen has moved on as if it were ROM bytes
 * @modes: for the caller to change, but for the cursor's position
 * @user_slots: a bit for each slot that the user has claimed
 * @user_glyphs: the user's pictures
 */
struct auxlcd_grid {
	u32 *cells;
	u8 columns;
	u8 rows;
	u8 x;
	u8 y;
	bool row_full;
	bool written;
	bool stale;
	bool redrawing;
	bool feed_held;
	struct auxlcd_speller speller;
	u32 *previous;
	u8 partial[AUXLCD_UTF8_MAX_BYTES];
	u8 partial_len;
	u8 partial_x;
	struct auxlcd_text_modes modes;
	u8 user_slots;
	u8 user_glyphs[AUXLCD_USER_GLYPHS][AUXLCD_GLYPH_ROWS];
};

/* The grid starts blank, with the display on. */
void auxlcd_grid_init(struct auxlcd_grid *grid, u32 *cells,
		      const struct auxlcd_text_format *format);

/* Writes a byte, or a letter with its flag, at the pen, and advances the pen. */
void auxlcd_grid_store(struct auxlcd_grid *grid, u32 cell);

/* As auxlcd_spell(). It amends the cell before the pen; the caller stores the new ones. */
struct auxlcd_spelling auxlcd_grid_spell(struct auxlcd_grid *grid, u32 code_point);

/*
 * Writes one byte at the pen, as /dev/lcd does. ASCII and bytes that are not UTF-8
 * are ROM codes, and with @raw no UTF-8 sequence begins. The pen steps back when
 * a byte completes a sequence.
 */
void auxlcd_grid_put(struct auxlcd_grid *grid, u8 byte, bool raw);

/* Moves the pen, even off the grid. That ends a partial sequence and a held feed. */
void auxlcd_grid_move(struct auxlcd_grid *grid, unsigned long x,
		      unsigned long y);

/*
 * Marks all cells stale, undoes the shift and goes home. Stale cells keep showing
 * until they are overwritten or blanked, so that a redraw which begins with a clear
 * never shows a blank page.
 */
void auxlcd_grid_clear(struct auxlcd_grid *grid);

void auxlcd_grid_blank_stale(struct auxlcd_grid *grid);

/* Only in the pen's row, which must be on the grid. */
void auxlcd_grid_blank_stale_row(struct auxlcd_grid *grid);

/* Cells are counted row after row, and @end is the one after the last. */
void auxlcd_grid_erase(struct auxlcd_grid *grid, unsigned int first, unsigned int end);

/* Moves the text of a run towards @end, or back if negative, and blanks the gap. */
void auxlcd_grid_slide(struct auxlcd_grid *grid, unsigned int first, unsigned int end,
		       int distance);

/* Moves the whole text by one cell. */
void auxlcd_grid_shift(struct auxlcd_grid *grid, bool left);

/* Claims @slot, if it exists, for the user's glyph. Rows past @count stay as they were. */
void auxlcd_grid_define(struct auxlcd_grid *grid, unsigned int slot,
			const u8 *rows, unsigned int count);

/* A cell with its flags. @show_partial shows an unfinished sequence as ROM bytes. */
u32 auxlcd_grid_cell(const struct auxlcd_grid *grid, unsigned int index,
		     bool show_partial);

#endif
