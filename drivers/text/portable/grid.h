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
 * @x: the pen's column; writing stops at @columns, and moves may go past it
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

/**
 * auxlcd_grid_init() - set up a blank grid, with the display on
 * @grid: the grid
 * @cells: room for its cells
 * @format: its size
 */
void auxlcd_grid_init(struct auxlcd_grid *grid, u32 *cells,
		      const struct auxlcd_text_format *format);

/**
 * auxlcd_grid_store() - write one cell at the pen, and advance the pen
 * @grid: the grid
 * @cell: a byte, or a letter with its flag
 */
void auxlcd_grid_store(struct auxlcd_grid *grid, u32 cell);

/**
 * auxlcd_grid_spell() - take a code point, which may join the cell before the pen
 * @grid: the grid
 * @code_point: any but a control character of ASCII
 *
 * Return: the letters that the caller has still to store.
 */
struct auxlcd_spelling auxlcd_grid_spell(struct auxlcd_grid *grid, u32 code_point);

/**
 * auxlcd_grid_put() - write one byte at the pen, as /dev/lcd does
 * @grid: the grid
 * @byte: any byte
 * @raw: do not begin a UTF-8 sequence
 *
 * ASCII and bytes that are not UTF-8 are ROM codes. The pen steps back when
 * a byte completes a sequence.
 */
void auxlcd_grid_put(struct auxlcd_grid *grid, u8 byte, bool raw);

/**
 * auxlcd_grid_move() - move the pen, which ends a partial sequence and a held feed
 * @grid: the grid
 * @x: any column
 * @y: any row
 */
void auxlcd_grid_move(struct auxlcd_grid *grid, unsigned long x,
		      unsigned long y);

/**
 * auxlcd_grid_clear() - mark all cells stale, undo the shift and go home
 * @grid: the grid
 *
 * Stale cells keep showing until they are overwritten or settled, so that a
 * redraw which begins with a clear never shows a blank page.
 */
void auxlcd_grid_clear(struct auxlcd_grid *grid);

/**
 * auxlcd_grid_blank_stale() - blank the stale cells
 * @grid: the grid
 */
void auxlcd_grid_blank_stale(struct auxlcd_grid *grid);

/**
 * auxlcd_grid_blank_stale_row() - blank the stale cells of the pen's row
 * @grid: a grid whose pen is in one of its rows
 */
void auxlcd_grid_blank_stale_row(struct auxlcd_grid *grid);

/**
 * auxlcd_grid_erase() - blank a run of cells
 * @grid: the grid
 * @first: the first cell, counted row after row
 * @end: the cell after the last
 */
void auxlcd_grid_erase(struct auxlcd_grid *grid, unsigned int first, unsigned int end);

/**
 * auxlcd_grid_slide() - move the text within a run of cells, and blank the gap
 * @grid: the grid
 * @first: the first cell, counted row after row
 * @end: the cell after the last
 * @distance: cells towards @end, or towards @first if negative
 */
void auxlcd_grid_slide(struct auxlcd_grid *grid, unsigned int first, unsigned int end,
		       int distance);

/**
 * auxlcd_grid_shift() - move the whole text by one cell
 * @grid: the grid
 * @left: the direction
 */
void auxlcd_grid_shift(struct auxlcd_grid *grid, bool left);

/**
 * auxlcd_grid_define() - claim a slot for a glyph of the user's
 * @grid: the grid
 * @slot: the slot; one that does not exist is ignored
 * @rows: the picture, from the top
 * @count: at most %AUXLCD_GLYPH_ROWS; further rows stay as they were
 */
void auxlcd_grid_define(struct auxlcd_grid *grid, unsigned int slot,
			const u8 *rows, unsigned int count);

/**
 * auxlcd_grid_cell() - look at a cell
 * @grid: the grid
 * @index: the cell, counted row after row
 * @show_partial: give up waiting, and show a partial sequence as ROM bytes
 *
 * Return: the cell, with its flags.
 */
u32 auxlcd_grid_cell(const struct auxlcd_grid *grid, unsigned int index,
		     bool show_partial);

#endif
