// SPDX-License-Identifier: GPL-2.0-only
/*
 * Turns the grid into a page. A letter shows as the first of these that can be
 * had: its code in the ROM, that of a letter of the same shape,
 * its picture in a glyph slot, a stand-in.
 */
#include <linux/errno.h>
#include <linux/limits.h>
#include <linux/string.h>

#include "glyphs.h"
#include "grid.h"
#include "render.h"
#include "rom.h"
#include "spell.h"

#define PLACEHOLDER	'?'

/* Bytes below this show the user's glyphs, twice over. */
#define USER_BYTES	(2 * AUXLCD_USER_GLYPHS)

/* Marks the cells that need a second look once the slots are shared out. */
#define PENDING(rom)	((rom)->first_slot)

/* Text repeats few letters, so each pass over the grid keeps its answers in memos. */
#define MEMOS		64

struct memo {
	u32 cell;
	u8 code;
	u8 claim;	/* an index into the claims, or NO_CLAIM */
	u16 similar;	/* of the claim's letter */
};

#define NO_CLAIM	AUXLCD_MAX_SLOTS

void auxlcd_renderer_init(struct auxlcd_renderer *renderer, u8 *codes,
			  const struct auxlcd_text_format *format)
{
	memset(renderer, 0, sizeof(*renderer));
	renderer->page.codes = memset(codes, 0, format->columns * format->rows);
	renderer->rom = auxlcd_rom_info(format->rom);
	renderer->cell_width = format->cell_width;
}

static void render_use_slot(struct auxlcd_renderer *renderer, unsigned int slot)
{
	renderer->page.slot_used[slot] = true;
	renderer->slots[slot].last_used = renderer->pages;
}

static void render_load_user_glyph(struct auxlcd_renderer *renderer,
				   const struct auxlcd_grid *grid, unsigned int slot)
{
	memcpy(renderer->page.glyphs[slot], grid->user_glyphs[slot],
	       AUXLCD_GLYPH_ROWS);
	renderer->page.slot_used[slot] = true;
	renderer->slots[slot].letter = 0;
}

static int render_find_slot(const struct auxlcd_renderer *renderer, u32 letter)
{
	int slot;

	for (slot = renderer->rom->slots - 1; slot >= 0; slot--)
		if (renderer->slots[slot].letter == letter)
			return slot;
	return -ENOENT;
}

/*
 * The slot that has been idle for longest is the least likely to be on the
 * glass still. One that holds a glyph of the user's is lent last, and since
 * users count their glyphs from 0, ties go to the top.
 */
static int render_find_free_slot(const struct auxlcd_renderer *renderer,
				 const struct auxlcd_grid *grid)
{
	int slot, best = 0;
	u64 highest = 0;

	for (slot = renderer->rom->slots - 1; slot >= 0; slot--) {
		u32 idle = renderer->pages - renderer->slots[slot].last_used;
		bool spare = slot >= AUXLCD_USER_GLYPHS ||
			     !(grid->user_slots & BIT(slot)) ||
			     renderer->slots[slot].letter;
		u64 rank = ((u64)spare << 32 | idle) + 1;

		if (!renderer->page.slot_used[slot] && rank > highest) {
			highest = rank;
			best = slot;
		}
	}
	return best;
}

static u8 render_byte_code(const struct auxlcd_rom_info *rom, u8 byte)
{
	if (byte >= rom->first_byte)
		return byte - rom->first_byte;
	if (byte < USER_BYTES)
		return rom->first_slot + byte % AUXLCD_USER_GLYPHS;
	return ' ' - rom->first_byte;
}

/* Returns the code that @cell has without a slot, or -ENOENT and its @glyph. */
static int render_fixed_code(const struct auxlcd_renderer *renderer, u32 cell,
			     struct auxlcd_glyph *glyph)
{
	const struct auxlcd_rom_info *rom = renderer->rom;
	u32 value = cell & AUXLCD_CELL_VALUE;
	int code;

	/* A byte that the ROM has no code for is taken as Latin-1. */
	if (!(cell & AUXLCD_CELL_LETTER) && value <= rom->last_byte)
		return render_byte_code(rom, value);

	code = auxlcd_rom_find(rom, value);
	if (code >= 0)
		return code;

	if (value - AUXLCD_LETTER_USER_GLYPH < AUXLCD_USER_GLYPHS)
		return render_byte_code(rom, value - AUXLCD_LETTER_USER_GLYPH);

	if (value - AUXLCD_LETTER_ROM_CODE <= U8_MAX) {
		code = value - AUXLCD_LETTER_ROM_CODE;
		/* Past the user's, a T6963C's slots hold whatever letters left. */
		if (code >= rom->first_slot + AUXLCD_USER_GLYPHS &&
		    code < rom->first_slot + rom->slots)
			return render_byte_code(rom, ' ');
		return code;
	}

	if (!auxlcd_glyph_draw(value, renderer->cell_width, glyph))
		return render_byte_code(rom, PLACEHOLDER);
	return auxlcd_rom_find(rom, glyph->letter);
}

static unsigned int render_add_claim(struct auxlcd_renderer *renderer,
				     const struct auxlcd_glyph *glyph)
{
	unsigned int i;

	for (i = 0; i < renderer->claim_count; i++)
		if (renderer->claims[i].letter == glyph->letter)
			return i;
	if (i == AUXLCD_MAX_SLOTS)
		return NO_CLAIM;

	renderer->claims[renderer->claim_count++] = (struct auxlcd_claim) {
		.letter = glyph->letter,
		.poor_stand_in = glyph->base_is_poor &&
			 auxlcd_rom_find(renderer->rom, glyph->similar) < 0,
	};
	return i;
}

static struct memo render_survey_cell(struct auxlcd_renderer *renderer, u32 cell)
{
	const struct auxlcd_rom_info *rom = renderer->rom;
	struct auxlcd_glyph glyph;
	int code = render_fixed_code(renderer, cell, &glyph);

	if (code < 0)
		return (struct memo) {
			cell, PENDING(rom), render_add_claim(renderer, &glyph), glyph.similar
		};

	if (code >= rom->first_slot && code < rom->first_slot + USER_BYTES)
		render_use_slot(renderer, code % AUXLCD_USER_GLYPHS);
	return (struct memo) { cell, code, NO_CLAIM };
}

/* A cell's code on the last page tells whether it has kept its letter. */
static void render_count_cell(struct auxlcd_renderer *renderer, const struct memo *memo,
			      u8 last_code)
{
	struct auxlcd_claim *claim = &renderer->claims[memo->claim];
	unsigned int slot = last_code - renderer->rom->first_slot;

	if (claim->cells < U8_MAX)
		claim->cells++;
	if (claim->still || slot >= renderer->rom->slots)
		return;

	if (renderer->slots[slot].letter == claim->letter)
		claim->still = true;
	else if (memo->similar && renderer->slots[slot].letter == memo->similar)
		claim->borrows = true;
}

/* Gives each cell its code, or claims a slot for it. */
static void render_survey_cells(struct auxlcd_renderer *renderer,
				const struct auxlcd_grid *grid, bool show_partial,
				struct memo *memos)
{
	unsigned int i, cells = grid->columns * grid->rows;

	/* No cell has every bit set. */
	memset(memos, 0xff, MEMOS * sizeof(*memos));
	for (i = 0; i < cells; i++) {
		u32 cell = auxlcd_grid_cell(grid, i, show_partial);
		struct memo *memo = &memos[cell % MEMOS];

		if (memo->cell != cell)
			*memo = render_survey_cell(renderer, cell);
		if (memo->claim != NO_CLAIM && !(cell & AUXLCD_CELL_STALE))
			render_count_cell(renderer, memo, renderer->page.codes[i]);
		renderer->page.codes[i] = memo->code;
	}
}

/* A slot that stands in for a still cell stays, or goes to that cell's own letter. */
static void render_hold_borrowed_slot(struct auxlcd_renderer *renderer,
				      struct auxlcd_claim *borrower)
{
	struct auxlcd_claim *holder = borrower;
	struct auxlcd_glyph glyph;
	unsigned int i;

	auxlcd_glyph_draw(borrower->letter, renderer->cell_width, &glyph);
	for (i = 0; i < renderer->claim_count; i++)
		if (renderer->claims[i].letter == glyph.similar && renderer->claims[i].cells)
			holder = &renderer->claims[i];
	holder->still = true;
}

/*
 * In this order: a letter that stands still, so that the glass does not flicker;
 * one that could not be read without a slot; one that has a slot; the most frequent;
 * the first. Stale letters come last, and of those the first is overwritten soonest.
 */
static u32 render_claim_strength(const struct auxlcd_renderer *renderer,
				 unsigned int index)
{
	const struct auxlcd_claim *claim = &renderer->claims[index];
	bool kept = render_find_slot(renderer, claim->letter) >= 0;

	if (!claim->cells)
		return kept << 7 | index;
	return claim->still << 18 | claim->poor_stand_in << 17 | kept << 16 |
	       claim->cells << 8 | (U8_MAX - index);
}

static void render_drop_weakest_claim(struct auxlcd_renderer *renderer)
{
	struct auxlcd_claim *claims = renderer->claims;
	unsigned int i, weakest = 0;
	u32 lowest = U32_MAX;

	for (i = 0; i < renderer->claim_count; i++) {
		u32 strength = render_claim_strength(renderer, i);

		if (strength < lowest) {
			lowest = strength;
			weakest = i;
		}
	}

	renderer->claim_count--;
	memmove(&claims[weakest], &claims[weakest + 1],
		(renderer->claim_count - weakest) * sizeof(*claims));
}

static void render_share_out_slots(struct auxlcd_renderer *renderer,
				   const struct auxlcd_grid *grid)
{
	unsigned int i, room = renderer->rom->slots;
	struct auxlcd_glyph glyph;
	int slot;

	for (slot = 0; slot < AUXLCD_USER_GLYPHS; slot++)
		room -= renderer->page.slot_used[slot];
	for (i = 0; i < renderer->claim_count; i++)
		if (renderer->claims[i].borrows)
			render_hold_borrowed_slot(renderer, &renderer->claims[i]);
	while (renderer->claim_count > room)
		render_drop_weakest_claim(renderer);

	for (i = 0; i < renderer->claim_count; i++) {
		slot = render_find_slot(renderer, renderer->claims[i].letter);
		if (slot >= 0)
			render_use_slot(renderer, slot);
	}

	for (i = 0; i < renderer->claim_count; i++) {
		const struct auxlcd_claim *claim = &renderer->claims[i];

		/* What is about to go may keep a slot, but gets none. */
		if (!claim->cells || render_find_slot(renderer, claim->letter) >= 0)
			continue;

		slot = render_find_free_slot(renderer, grid);
		auxlcd_glyph_draw(claim->letter, renderer->cell_width, &glyph);
		memcpy(renderer->page.glyphs[slot], glyph.rows, AUXLCD_GLYPH_ROWS);
		renderer->slots[slot].letter = claim->letter;
		render_use_slot(renderer, slot);
	}
}

static int render_slot_code(const struct auxlcd_renderer *renderer, u32 letter)
{
	int slot = render_find_slot(renderer, letter);

	if (slot < 0 || !renderer->page.slot_used[slot])
		return -ENOENT;
	return renderer->rom->first_slot + slot;
}

static u8 render_final_code(const struct auxlcd_renderer *renderer, u32 cell)
{
	struct auxlcd_glyph glyph;
	int code = render_fixed_code(renderer, cell, &glyph);

	if (code < 0)
		code = render_slot_code(renderer, glyph.letter);
	if (code < 0 && glyph.similar)
		code = auxlcd_rom_find(renderer->rom, glyph.similar);
	if (code < 0 && glyph.similar)
		code = render_slot_code(renderer, glyph.similar);
	return code < 0 ? render_byte_code(renderer->rom, glyph.base) : code;
}

static void render_finish_cells(struct auxlcd_renderer *renderer,
				const struct auxlcd_grid *grid, bool show_partial,
				struct memo *memos)
{
	unsigned int i, cells = grid->columns * grid->rows;
	u8 *codes = renderer->page.codes;

	memset(memos, 0xff, MEMOS * sizeof(*memos));
	for (i = 0; i < cells; i++) {
		struct memo *memo;
		u32 cell;

		if (codes[i] != PENDING(renderer->rom))
			continue;

		cell = auxlcd_grid_cell(grid, i, show_partial);
		memo = &memos[cell % MEMOS];
		if (memo->cell != cell)
			*memo = (struct memo) { cell, render_final_code(renderer, cell) };
		codes[i] = memo->code;
	}
}

void auxlcd_render(struct auxlcd_renderer *renderer,
		   const struct auxlcd_grid *grid, bool show_partial)
{
	struct auxlcd_text_page *page = &renderer->page;
	struct memo memos[MEMOS];
	unsigned int slot;

	page->modes = grid->modes;
	page->modes.cursor_x = grid->x - grid->row_full;
	page->modes.cursor_y = grid->y;

	renderer->pages++;
	renderer->claim_count = 0;
	memset(page->slot_used, 0, sizeof(page->slot_used));

	/* Tall glyphs span slots, and only the user knows how to draw them. */
	if (renderer->rom->has_tall_font && grid->modes.tall_font &&
	    !grid->modes.two_lines)
		for (slot = 0; slot < AUXLCD_USER_GLYPHS; slot++)
			page->slot_used[slot] = true;

	/* The survey needs the slots' letters as they were, so the user's glyphs come after it. */
	render_survey_cells(renderer, grid, show_partial, memos);
	for (slot = 0; slot < AUXLCD_USER_GLYPHS; slot++)
		if (page->slot_used[slot])
			render_load_user_glyph(renderer, grid, slot);

	if (renderer->claim_count) {
		render_share_out_slots(renderer, grid);
		render_finish_cells(renderer, grid, show_partial, memos);
	}

	/* A glyph whose slot is not lent waits in it, so printing it is quick. */
	for (slot = 0; slot < AUXLCD_USER_GLYPHS; slot++)
		if (grid->user_slots & BIT(slot) && !renderer->slots[slot].letter)
			render_load_user_glyph(renderer, grid, slot);
}
