// SPDX-License-Identifier: GPL-2.0-only
/*
 * The glyphs must end where a bank does, so they go at the very top, with the
 * text just below. That leaves the picture one piece, as large as can be, to
 * scroll in:
 *
 *	| picture, and room to scroll | text | glyphs |
 */
#include <linux/math.h>
#include <linux/minmax.h>
#include <linux/types.h>

#include "commands.h"
#include "layout.h"

unsigned int t6963c_layout_init(struct t6963c_layout *layout, unsigned int pitch,
				unsigned int height, unsigned int ram_size, bool text)
{
	layout->pitch = pitch;
	layout->height = height;
	layout->frame_size = pitch * height;
	layout->ram_size = min_t(unsigned int, ram_size, T6963C_MAX_USED_RAM);

	layout->glyph_size = text ? T6963C_GLYPHS * T6963C_CELL_HEIGHT : 0;
	layout->text_size = text ? pitch * DIV_ROUND_UP(height, T6963C_CELL_HEIGHT) : 0;

	layout->glyph_home = layout->ram_size - layout->glyph_size;
	layout->text_home = layout->glyph_home - layout->text_size;
	layout->graphic_size = layout->text_home;

	return layout->frame_size + layout->text_size + layout->glyph_size;
}
