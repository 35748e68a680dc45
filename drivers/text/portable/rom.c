// SPDX-License-Identifier: GPL-2.0-only
/* From Unicode to the codes of each character ROM. */
#include <linux/bsearch.h>
#include <linux/errno.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "rom.h"

struct auxlcd_rom_letter {
	u16 letter;
	u8 code;
};

/* A sorted table for each ROM, made from fonts/roms.txt */
#include "roms-table.h"

#define LETTERS(rom)	.letters = rom##_letters, .letter_count = ARRAY_SIZE(rom##_letters)

#define HD44780_TYPE(rom_name, lacking, ...) {				\
	.name = rom_name,						\
	.slots = 8,							\
	.last_byte = 0xff,						\
	.has_tall_font = true,						\
	.lacks = lacking,						\
	__VA_ARGS__							\
}

static const struct auxlcd_rom_info roms[] = {
	[AUXLCD_ROM_A00] = HD44780_TYPE("a00", "\\~", LETTERS(a00)),
	[AUXLCD_ROM_A02] = HD44780_TYPE("a02", "", LETTERS(a02)),
	/* Makers differ in these codes, and a drawn glyph is right on them all. */
	[AUXLCD_ROM_EN_RU] = HD44780_TYPE("en-ru", "\\{|}~", LETTERS(en_ru)),
	[AUXLCD_ROM_ST7066_0B] = HD44780_TYPE("st7066-0b", "`", LETTERS(st7066_0b)),
	[AUXLCD_ROM_ASCII] = HD44780_TYPE("ascii", "\\`{|}~"),
	[AUXLCD_ROM_WS0010] = HD44780_TYPE("ws0010", "\\~", LETTERS(ws0010)),
	/* Its codes past ASCII differ from mask to mask, and there are slots enough. */
	[AUXLCD_ROM_T6963C] = {
		.name = "t6963c",
		.slots = AUXLCD_MAX_SLOTS,
		.first_slot = 0x80,
		.first_byte = ' ',
		.last_byte = 0x7f,
		.lacks = "",
	},
};

const struct auxlcd_rom_info *auxlcd_rom_info(enum auxlcd_rom rom)
{
	return rom < ARRAY_SIZE(roms) ? &roms[rom] : NULL;
}

static int rom_compare_letter(const void *key, const void *entry)
{
	return *(const u32 *)key - ((const struct auxlcd_rom_letter *)entry)->letter;
}

int auxlcd_rom_find(const struct auxlcd_rom_info *rom, u32 letter)
{
	const struct auxlcd_rom_letter *found;

	if (letter >= ' ' && letter <= '~' && !strchr(rom->lacks, letter))
		return letter - rom->first_byte;
	if (!rom->letters)
		return -ENOENT;

	found = bsearch(&letter, rom->letters, rom->letter_count, sizeof(*found),
			rom_compare_letter);
	return found ? found->code : -ENOENT;
}

u32 auxlcd_rom_letter(const struct auxlcd_rom_info *rom, u8 code)
{
	u32 ascii = code + rom->first_byte;
	unsigned int i = rom->letter_count;

	if (auxlcd_rom_find(rom, ascii) == code && ascii <= '~')
		return ascii;

	/* Where letters share a code, the last is the ROM's own: its kana serve as Latin signs. */
	while (i--)
		if (rom->letters[i].code == code)
			return rom->letters[i].letter;
	return 0;
}
