// SPDX-License-Identifier: GPL-2.0-only
#include "view.h"

#include <err.h>
#include <locale.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <linux/kernel.h>

#include "sim/font.h"
#include "sim/rom.h"
#include "text/portable/rom.h"

#define SAMPLES	"selftests/host/letters/samples"

static void __attribute__((constructor)) use_utf8(void)
{
	if (!setlocale(LC_CTYPE, "C.UTF-8"))
		errx(EXIT_FAILURE, "there is no locale C.UTF-8");
}

const wchar_t *view_sample(const char *language)
{
	static wchar_t text[1024];
	unsigned int length = 0;
	char path[64];
	wint_t letter;
	FILE *file;

	snprintf(path, sizeof(path), SAMPLES "/%s.txt", language);
	file = fopen(path, "r");
	if (!file)
		err(EXIT_FAILURE, "cannot read %s", path);
	while ((letter = fgetwc(file)) != WEOF && length < ARRAY_SIZE(text) - 1)
		text[length++] = letter == '\n' ? ' ' : letter;
	text[length] = 0;
	fclose(file);
	return text;
}

u32 view_rom_letter(enum auxlcd_rom rom, u8 code)
{
	switch (rom) {
	case AUXLCD_ROM_A02:
		return sim_rom_a02(code);
	case AUXLCD_ROM_EN_RU:
		return sim_rom_en_ru(code);
	case AUXLCD_ROM_ST7066_0B:
		return sim_rom_letter(SIM_ROM_ST7066_0B, code);
	case AUXLCD_ROM_ASCII:
		return sim_rom_letter(SIM_ROM_ASCII, code);
	case AUXLCD_ROM_T6963C:
		return sim_rom_t6963c(code);
	default:
		return sim_rom_a00(code);
	}
}

u64 view_pack(const u8 *rows)
{
	u64 dots;

	memcpy(&dots, rows, sizeof(dots));
	return dots;
}

u64 view_picture(u32 letter)
{
	return view_pack(sim_font_glyph(letter));
}

unsigned int view_show(struct text_rig *rig, const wchar_t *text)
{
	struct auxlcd_grid *grid = &rig->grid;
	unsigned int cells = 0;

	auxlcd_grid_clear(grid);
	for (; *text; text++) {
		struct auxlcd_spelling spelling = auxlcd_grid_spell(grid, *text);

		for (unsigned int i = 0; i < spelling.count; i++, cells++) {
			if (grid->x == grid->columns)
				auxlcd_grid_move(grid, 0, grid->y + 1);
			auxlcd_grid_store(grid, spelling.letters[i] | AUXLCD_CELL_LETTER);
		}
	}
	text_rig_page(rig);
	return cells;
}

static unsigned int slot_of(const struct text_rig *rig, unsigned int cell)
{
	return rig->renderer.page.codes[cell] - rig->renderer.rom->first_slot;
}

bool view_is_drawn(const struct text_rig *rig, unsigned int cell)
{
	return slot_of(rig, cell) < rig->renderer.rom->slots;
}

u64 view_dots(const struct text_rig *rig, unsigned int cell)
{
	const struct auxlcd_text_page *page = &rig->renderer.page;
	enum auxlcd_rom rom = rig->renderer.rom - auxlcd_rom_info(0);

	if (!view_is_drawn(rig, cell))
		return view_picture(view_rom_letter(rom, page->codes[cell]));

	/* A slot that is not in use is never sent. */
	return page->slot_used[slot_of(rig, cell)] ?
	       view_pack(page->glyphs[slot_of(rig, cell)]) : ~0ULL;
}

bool view_reads(const struct text_rig *rig, const wchar_t *letters)
{
	for (unsigned int cell = 0; letters[cell]; cell++) {
		if (view_dots(rig, cell) != view_picture(letters[cell])) {
			printf("# %s: cell %u is not U+%04X\n", rig->renderer.rom->name, cell,
			       letters[cell]);
			return false;
		}
	}
	return true;
}
