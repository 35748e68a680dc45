// SPDX-License-Identifier: GPL-2.0-only
/*
 * Any bytes, moves and definitions on any grid. Text fed a byte at a time must
 * come out as when it is decoded whole, and every page must show its grid.
 */
#include <assert.h>
#include <string.h>

#include <linux/limits.h>

#include "text_rig.h"

/* The bytes below a space stand for the protocol's other operations. */
enum operation { MOVE = 0x18, CLEAR, BLANK_STALE, DEFINE, SHIFT, RENDER, RAW, FONT };

static void check_page(struct text_rig *rig, bool show_partial)
{
	const struct auxlcd_text_page *page = &rig->renderer.page;
	const struct auxlcd_grid *grid = &rig->grid;
	int cells = grid->columns * grid->rows;
	u8 codes[U8_MAX];

	/* A redraw of the same text must cost nothing. */
	auxlcd_render(&rig->renderer, grid, show_partial);
	memcpy(codes, page->codes, cells);
	auxlcd_render(&rig->renderer, grid, show_partial);
	assert(!memcmp(codes, page->codes, cells));

	for (int i = 0; i < cells; i++) {
		u32 cell = auxlcd_grid_cell(grid, i, show_partial);
		u32 value = cell & AUXLCD_CELL_VALUE, slot = value % AUXLCD_USER_GLYPHS;

		if (value < 2 * AUXLCD_USER_GLYPHS)
			assert(page->slot_used[slot] &&
			       !memcmp(page->glyphs[slot], grid->user_glyphs[slot],
				       AUXLCD_GLYPH_ROWS));
	}
}

static void run_operations(struct text_rig *rig, const u8 *next, const u8 *end)
{
	struct auxlcd_grid *grid = &rig->grid;
	bool raw = false;

	while (end - next >= 2) {
		u8 byte = *next++, argument = *next;

		if (byte == MOVE)
			auxlcd_grid_move(grid, argument % 32, argument / 32);
		else if (byte == CLEAR)
			auxlcd_grid_clear(grid);
		else if (byte == BLANK_STALE)
			auxlcd_grid_blank_stale(grid);
		else if (byte == DEFINE && end - next >= AUXLCD_GLYPH_ROWS)
			auxlcd_grid_define(grid, argument % 16, next, argument / 16 % 9);
		else if (byte == SHIFT)
			auxlcd_grid_shift(grid, argument & 1);
		else if (byte == RENDER)
			check_page(rig, argument & 1);
		else if (byte == RAW)
			raw = !raw;
		else if (byte == FONT)
			grid->modes.tall_font = argument & 1;
		else
			auxlcd_grid_put(grid, byte, raw);
	}
	check_page(rig, true);
}

/* The first row, decoded with the whole text in view. */
static void check_decoding(struct text_rig *rig, const u8 *next, const u8 *end)
{
	struct auxlcd_grid *grid = &rig->grid;
	struct auxlcd_speller speller = {};
	unsigned int x = 0;
	u32 row[U8_MAX];

	for (const u8 *byte = next; byte < end; byte++)
		auxlcd_grid_put(grid, *byte, false);

	while (next < end && x <= grid->columns) {
		u32 letter = *next;
		int len = auxlcd_utf8_decode(next, end - next, &letter);
		struct auxlcd_spelling spelling;

		next += len > 0 ? len : 1;
		if (len < 2 && (letter < ' ' || letter > '~')) {
			speller = (struct auxlcd_speller) {};
			row[x++] = letter;
			continue;
		}

		spelling = auxlcd_spell(&speller, letter);
		if (spelling.amended)
			row[x - 1] = spelling.amended | AUXLCD_CELL_LETTER;
		for (unsigned int i = 0; i < spelling.count; i++)
			row[x++] = len < 2 ? letter : spelling.letters[i] | AUXLCD_CELL_LETTER;
	}

	for (unsigned int i = 0; i < grid->columns; i++)
		assert(auxlcd_grid_cell(grid, i, true) == (i < x ? row[i] : ' '));
}

int LLVMFuzzerTestOneInput(const u8 *data, size_t size)
{
	struct text_rig *rig;

	if (size < 2)
		return 0;

	rig = text_rig_new(1 + data[0] % 24, 1 + data[1] % 4, data[1] / 4 % 3);
	check_decoding(rig, data + 2, data + size);
	run_operations(rig, data + 2, data + size);
	text_rig_free(rig);
	return 0;
}
