/* SPDX-License-Identifier: GPL-2.0-only */
/* The one place that divides a panel's RAM between its planes. */
#ifndef T6963C_LAYOUT_H
#define T6963C_LAYOUT_H

#include <linux/types.h>

/* More RAM than this would cost kernel memory and save next to no bus time. */
#define T6963C_MAX_USED_RAM	32768

/**
 * struct t6963c_layout - where everything lies; the graphic plane starts at 0
 * @pitch: bytes in a row of either plane
 * @height: rows of dots on the glass
 * @frame_size: bytes of the graphic plane that show at one time
 * @ram_size: bytes in use
 * @graphic_size: bytes within which the picture may scroll
 * @text_home: address of the text plane
 * @text_size: its bytes; 0 without a text plane
 * @glyph_home: address of the first glyph
 * @glyph_size: bytes for glyphs; 0 without a text plane
 */
struct t6963c_layout {
	unsigned int pitch;
	unsigned int height;
	unsigned int frame_size;
	unsigned int ram_size;
	unsigned int graphic_size;
	unsigned int text_home;
	unsigned int text_size;
	unsigned int glyph_home;
	unsigned int glyph_size;
};

/*
 * @ram_size is a multiple of T6963C_GLYPH_BANK_SIZE. Returns the bytes that the planes
 * need; the layout is usable only if the RAM has as many.
 */
unsigned int t6963c_layout_init(struct t6963c_layout *layout, unsigned int pitch,
				unsigned int height, unsigned int ram_size, bool text);

#endif
