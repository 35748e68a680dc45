/* SPDX-License-Identifier: GPL-2.0-only */
/* From cells to a controller's codes, with letters drawn into free slots. */
#ifndef AUXLCD_RENDER_H
#define AUXLCD_RENDER_H

#include "page.h"

struct auxlcd_grid;
struct auxlcd_rom_info;

/**
 * struct auxlcd_claim - a letter's request for a glyph slot
 * @letter: the letter
 * @cells: how many show it, up to 255, and not counting stale ones
 * @poor_stand_in: its stand-in reads badly
 * @still: a cell that has kept its letter would look worse without this slot
 * @borrows: a cell that has kept this letter shows it from a similar letter's slot
 */
struct auxlcd_claim {
	u32 letter : 21;
	u32 poor_stand_in : 1;
	u32 still : 1;
	u32 borrows : 1;
	u32 cells : 8;
};

/**
 * struct auxlcd_renderer - a display's page, and who has which glyph slot
 * @page: the last page
 * @rom: the character generator
 * @cell_width: dots across a cell
 * @pages: counts the pages
 * @slots: the glyph slots
 * @slots.letter: the letter that was last drawn into the slot, or 0
 * @slots.last_used: the last page that needed the slot
 * @claim_count: entries in @claims
 * @claims: the letters that want a slot; scratch, too large for the stack
 */
struct auxlcd_renderer {
	struct auxlcd_text_page page;
	const struct auxlcd_rom_info *rom;
	u8 cell_width;
	u32 pages;
	struct {
		u32 letter;
		u32 last_used;
	} slots[AUXLCD_MAX_SLOTS];
	unsigned int claim_count;
	struct auxlcd_claim claims[AUXLCD_MAX_SLOTS];
};

/* @codes is room for a code for each cell. */
void auxlcd_renderer_init(struct auxlcd_renderer *renderer, u8 *codes,
			  const struct auxlcd_text_format *format);

/*
 * Brings the renderer's page up to date; @show_partial is as for auxlcd_grid_cell().
 *
 * A letter keeps its slot for as long as it stays on the grid. It gives way to the
 * user's glyphs. If it has left all its cells for others, and has a readable
 * stand-in, it also gives way to a letter that has none.
 */
void auxlcd_render(struct auxlcd_renderer *renderer,
		   const struct auxlcd_grid *grid, bool show_partial);

#endif
