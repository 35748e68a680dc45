/* SPDX-License-Identifier: GPL-2.0-only */
/* What each character generator holds, and at which codes. */
#ifndef AUXLCD_ROM_H
#define AUXLCD_ROM_H

#include "page.h"

struct auxlcd_rom_letter;

/**
 * struct auxlcd_rom_info - a character generator
 * @name: as in the device tree and in sysfs
 * @slots: how many glyphs its RAM holds
 * @first_slot: the code that shows slot 0
 * @first_byte: the byte on /dev/lcd that shows code 0
 * @last_byte: the last byte that has a code
 * @has_tall_font: it has the 5x10 font, in which one glyph takes two slots
 * @lacks: the ASCII characters in whose place it has other signs
 * @letters: what it has beyond ASCII, or at another code than ASCII's
 * @letter_count: entries in @letters
 */
struct auxlcd_rom_info {
	const char *name;
	u8 slots;
	u8 first_slot;
	u8 first_byte;
	u8 last_byte;
	bool has_tall_font;
	const char *lacks;
	const struct auxlcd_rom_letter *letters;
	unsigned int letter_count;
};

/* Returns NULL past the last ROM. */
const struct auxlcd_rom_info *auxlcd_rom_info(enum auxlcd_rom rom);

/* Returns a code point's code in the ROM, or -ENOENT. */
int auxlcd_rom_find(const struct auxlcd_rom_info *rom, u32 letter);

/* The other way round. Returns 0 if no letter is known at @code. */
u32 auxlcd_rom_letter(const struct auxlcd_rom_info *rom, u8 code);

#endif
