// SPDX-License-Identifier: GPL-2.0-only
#include <linux/kernel.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "lib/clock.h"
#include "text/portable/glyphs.h"
#include "text/portable/rom.h"
#include "module.h"

/* The codes below this show the eight glyphs, twice over. */
#define GLYPH_CODES	(2 * AUXLCD_USER_GLYPHS)

/* Half of the cursor's period, in a controller that runs at 250 kHz. */
#define BLINK_US	409600

struct picture {
	u16 letter;
	u8 rows[AUXLCD_GLYPH_ROWS];
};

/* pictures[], sorted and so from the space on, made from fonts/ */
#include "pictures-table.h"

enum status module_parse_rom(const char *name, enum auxlcd_rom *rom)
{
	const struct auxlcd_rom_info *info;
	char names[128] = "";

	for (*rom = AUXLCD_ROM_A00; (info = auxlcd_rom_info(*rom)); ++*rom) {
		size_t length = strlen(names);

		if (*rom == AUXLCD_ROM_T6963C)
			continue;
		if (!name || !strcmp(name, info->name))
			return STATUS_OK;
		snprintf(names + length, sizeof(names) - length, "|%s", info->name);
	}

	return fail(STATUS_USAGE, "--rom is '%s'; it may be %s", name, names + 1);
}

void module_init(struct module *module, int columns, int rows, enum auxlcd_rom rom)
{
	const struct auxlcd_text_format format = { columns, rows, AUXLCD_LETTER_WIDTH, rom };

	auxlcd_grid_init(&module->grid, module->cells, &format);
	auxlcd_terminal_init(&module->terminal, &module->grid);
	auxlcd_hold_end(&module->hold);
	auxlcd_renderer_init(&module->renderer, module->codes, &format);
	module->grid.modes.backlight = true;
}

unsigned int module_write(struct module *module, const u8 *bytes, size_t len, uint64_t now_ns)
{
	unsigned int wait_us;

	module->terminal.now_ns = now_ns;
	auxlcd_terminal_write(&module->terminal, bytes, len);
	wait_us = auxlcd_hold_written(&module->hold, &module->terminal);
	auxlcd_hold_changed(&module->hold, &module->grid, now_ns);

	return wait_us;
}

static int compare_picture(const void *key, const void *entry)
{
	return *(const u32 *)key - ((const struct picture *)entry)->letter;
}

static const u8 *rows_of_code(const struct auxlcd_renderer *renderer, u8 code)
{
	const struct picture *found;
	u32 letter;

	if (code < GLYPH_CODES)
		return renderer->page.glyphs[code % AUXLCD_USER_GLYPHS];

	letter = auxlcd_rom_letter(renderer->rom, code);
	found = bsearch(&letter, pictures, ARRAY_SIZE(pictures), sizeof(*found), compare_picture);

	return (found ?: pictures)->rows;
}

/* Letters of one shape share a code, so prefer the one that was written. */
static u32 letter_of_code(const struct auxlcd_renderer *renderer, u8 code, u32 cell)
{
	u32 written = cell & AUXLCD_CELL_VALUE, slot = code % AUXLCD_USER_GLYPHS;
	struct auxlcd_glyph glyph;
	bool known = auxlcd_glyph_draw(written, AUXLCD_LETTER_WIDTH, &glyph);

	if (code < GLYPH_CODES) {
		u32 drawn = renderer->slots[slot].letter;

		if (known && drawn == glyph.letter)
			return written;
		return drawn ?: AUXLCD_LETTER_USER_GLYPH + slot;
	}

	if (auxlcd_rom_find(renderer->rom, written) == code ||
	    (known && auxlcd_rom_find(renderer->rom, glyph.letter) == code))
		return written;

	return auxlcd_rom_letter(renderer->rom, code) ?: ' ';
}

static void draw_cell(struct glass *glass, int index, const u8 *rows)
{
	uint8_t *dots = glass->dots + index / glass->columns * GLASS_CELL_HEIGHT * glass->width +
			index % glass->columns * GLASS_CELL_WIDTH;

	for (int y = 0; y < AUXLCD_GLYPH_ROWS; y++, dots += glass->width)
		for (int x = 0; x < AUXLCD_LETTER_WIDTH; x++)
			dots[x] = rows[y] & BIT(AUXLCD_LETTER_WIDTH - 1 - x) ? DOT_DRIVEN :
									       DOT_CLEAR;
}

static void draw_page(const struct module *module, struct glass *glass, bool blink_shown)
{
	const struct auxlcd_renderer *renderer = &module->renderer;
	const struct auxlcd_text_modes *modes = &renderer->page.modes;

	glass->light = modes->backlight ? GLASS_FULL_LIGHT : 0;
	glass->cursor = -1;
	if (modes->display && (modes->cursor || modes->blink) && modes->cursor_x < glass->columns)
		glass->cursor = modes->cursor_y * glass->columns + modes->cursor_x;

	for (int i = 0; i < glass->columns * glass->rows; i++) {
		u8 code = modes->display ? module->codes[i] : ' ';
		u8 rows[AUXLCD_GLYPH_ROWS];

		memcpy(rows, rows_of_code(renderer, code), sizeof(rows));
		if (i == glass->cursor && modes->cursor)
			rows[AUXLCD_GLYPH_ROWS - 1] = U8_MAX;
		if (i == glass->cursor && modes->blink && blink_shown)
			memset(rows, U8_MAX, sizeof(rows));
		draw_cell(glass, i, rows);
		glass->letters[i] = letter_of_code(renderer, code, module->cells[i]);
	}
}

unsigned int module_show(struct module *module, struct glass *glass, uint64_t now_ns)
{
	uint64_t now_us = now_ns / NS_PER_US;
	unsigned int held_us;

	held_us = auxlcd_hold_render(&module->hold, &module->renderer, &module->grid, now_ns);
	draw_page(module, glass, now_us / BLINK_US % 2 == 0);

	return held_us ?: module->grid.modes.blink ? BLINK_US - now_us % BLINK_US : 0;
}

void module_show_last(struct module *module, struct glass *glass)
{
	auxlcd_hold_end(&module->hold);
	module_show(module, glass, 0);
}
