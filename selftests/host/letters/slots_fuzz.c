// SPDX-License-Identifier: GPL-2.0-only
/*
 * Any run of texts and definitions. Each cell shows its letter unless every slot
 * is on show, no cell shows a wrong picture, and a redraw changes nothing. A letter
 * that stands still loses its picture only to a glyph of the user's.
 */
#include <assert.h>
#include <string.h>

#include <linux/kernel.h>

#include "text/portable/glyphs.h"
#include "text/portable/rom.h"
#include "view.h"

#define COLUMNS	40
#define ROWS	5
#define CELLS	(COLUMNS * ROWS)

/* Each pair of input bytes picks one of these, and something within it. */
enum { SHOW = 0, DEFINE = 1, USER_GLYPH = 2 };
static const wchar_t blocks[] = {
	0x0020, 0x00c0, 0x0300, 0x0390, 0x0410, 0x1e80, 0x2000, 0x2500, 0x2600, 0x3000, 0xff00,
	0x1f1e0, 0x1f3f0, 0x1f500,
};

static void check_cell(const struct text_rig *rig, unsigned int cell, bool slots_full)
{
	const struct auxlcd_rom_info *rom = rig->renderer.rom;
	u32 letter = rig->grid.cells[cell] & AUXLCD_CELL_VALUE;
	int code = rig->renderer.page.codes[cell];
	u64 dots = view_dots(rig, cell);
	struct auxlcd_glyph glyph;

	if (letter - AUXLCD_LETTER_USER_GLYPH < AUXLCD_USER_GLYPHS)
		assert(dots == view_pack(rig->grid.user_glyphs[letter % AUXLCD_USER_GLYPHS]));
	else if (!auxlcd_glyph_draw(letter, 5, &glyph))
		assert(dots == view_picture('?'));
	else if (auxlcd_rom_find(rom, letter) >= 0)
		assert(code == auxlcd_rom_find(rom, letter));
	else if (auxlcd_rom_find(rom, glyph.letter) >= 0)
		assert(code == auxlcd_rom_find(rom, glyph.letter));
	else if (dots != view_pack(glyph.rows))
		assert(slots_full && (dots == view_picture(glyph.base) ||
				      code == auxlcd_rom_find(rom, glyph.similar) ||
				      (glyph.similar && dots == view_picture(glyph.similar))));
}

/* The cell's letter if it shows its own picture from a slot, or else 0. */
static u32 drawn_letter(const struct text_rig *rig, unsigned int cell)
{
	u32 letter = rig->grid.cells[cell] & AUXLCD_CELL_VALUE;
	struct auxlcd_glyph glyph;

	return view_is_drawn(rig, cell) && auxlcd_glyph_draw(letter, 5, &glyph) &&
	       view_dots(rig, cell) == view_pack(glyph.rows) ? letter : 0;
}

static unsigned int show_steadily(struct text_rig *rig, const wchar_t *text)
{
	unsigned int cells;
	u32 before[CELLS];

	for (unsigned int i = 0; i < CELLS; i++)
		before[i] = drawn_letter(rig, i);
	cells = view_show(rig, text);

	for (; *text; text++)
		if ((u32)*text - AUXLCD_LETTER_USER_GLYPH < AUXLCD_USER_GLYPHS)
			return cells;
	for (unsigned int i = 0; i < cells; i++)
		if (before[i] == (rig->grid.cells[i] & AUXLCD_CELL_VALUE))
			assert(drawn_letter(rig, i));
	return cells;
}

static void show_and_check(struct text_rig *rig, const wchar_t *text)
{
	unsigned int cells = show_steadily(rig, text), slots_on_show = 0;
	const u8 *codes = rig->renderer.page.codes;
	wchar_t spelled[CELLS + 1] = {};
	bool on_show[256] = {};
	u8 before[CELLS];

	for (unsigned int i = 0; i < cells; i++) {
		slots_on_show += view_is_drawn(rig, i) && !on_show[codes[i]];
		on_show[codes[i]] = true;
		spelled[i] = rig->grid.cells[i] & AUXLCD_CELL_VALUE;
	}
	for (unsigned int i = 0; i < cells; i++)
		check_cell(rig, i, slots_on_show == rig->renderer.rom->slots);

	/* The tool lays out cells, and the driver then spells them again. */
	memcpy(before, codes, cells);
	assert(view_show(rig, spelled) == cells && !memcmp(before, codes, cells));
}

int LLVMFuzzerTestOneInput(const u8 *data, size_t size)
{
	wchar_t text[CELLS + 1] = {};
	unsigned int length = 0;
	struct text_rig *rig;

	if (!size)
		return 0;
	rig = text_rig_new(COLUMNS, ROWS, data[0] % ROMS);

	for (size_t i = 1; i + 1 < size; i += 2) {
		unsigned int kind = data[i] % (USER_GLYPH + 1 + ARRAY_SIZE(blocks));
		u8 value = data[i + 1];

		if (kind == SHOW || length == CELLS / AUXLCD_SPELLING_MAX) {
			show_and_check(rig, text);
			length = length * value / 256;
		} else if (kind == DEFINE) {
			auxlcd_grid_define(&rig->grid, value % AUXLCD_USER_GLYPHS, &value, 1);
		} else if (kind == USER_GLYPH) {
			text[length++] = AUXLCD_LETTER_USER_GLYPH + value % AUXLCD_USER_GLYPHS;
		} else if (blocks[kind - USER_GLYPH - 1] + value != 0x7f) {
			text[length++] = blocks[kind - USER_GLYPH - 1] + value;
		}
		text[length] = 0;
	}

	show_and_check(rig, text);
	text_rig_free(rig);
	return 0;
}
