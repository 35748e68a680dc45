/* SPDX-License-Identifier: GPL-2.0-only */
/* A grid as a reader sees it: its page, through the simulator's own ROMs. */
#ifndef AUXLCD_SELFTESTS_VIEW_H
#define AUXLCD_SELFTESTS_VIEW_H

#include <wchar.h>

#include "text/text_rig.h"

#define ROMS	(AUXLCD_ROM_T6963C + 1)

/* The sentences of @language on one line, which lasts until the next call. */
const wchar_t *view_sample(const char *language);

/* The letter that the simulator's @rom has at @code. */
u32 view_rom_letter(enum auxlcd_rom rom, u8 code);

/* Eight rows of dots in one number. */
u64 view_pack(const u8 *rows);

/* The picture of @letter in fonts/. */
u64 view_picture(u32 letter);

/* Clears the grid, writes @text as the terminal does, renders, and counts its cells. */
unsigned int view_show(struct text_rig *rig, const wchar_t *text);

/* These look at a cell of the last page. */
bool view_is_drawn(const struct text_rig *rig, unsigned int cell);
u64 view_dots(const struct text_rig *rig, unsigned int cell);

/* Whether the page begins with the pictures of @letters; names the first that differs. */
bool view_reads(const struct text_rig *rig, const wchar_t *letters);

#endif
