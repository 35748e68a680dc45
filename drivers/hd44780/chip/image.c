// SPDX-License-Identifier: GPL-2.0-only
/*
 * Lays a page out in the controller's memory.
 *
 * Display shift is done here and not by the chip. Its shift can only be repaired
 * by returning home and shifting again, in plain view; and this way no RAM off
 * the glass ever matters.
 */
#include <linux/minmax.h>
#include <linux/string.h>

#include "image.h"

/* Where a cell would be on a module that is not split. */
static unsigned int hd44780_plain_address(const struct hd44780_geometry *geometry,
					  unsigned int x, unsigned int y)
{
	if (y >= 2 && !geometry->two_controllers)
		x += geometry->buffer_width;
	return y % 2 * HD44780_SECOND_LINE + x;
}

u8 hd44780_cell_address(const struct hd44780_geometry *geometry, unsigned int x,
			unsigned int y)
{
	unsigned int half = geometry->columns / 2;

	if (geometry->split && x >= half)
		return HD44780_SECOND_LINE + x - half;
	return hd44780_plain_address(geometry, x, y);
}

/* The address whose content a shifted chip would show in place of @address. */
static unsigned int hd44780_shifted_address(unsigned int address, unsigned int shift,
					    bool two_lines)
{
	unsigned int line = address & HD44780_SECOND_LINE;

	if (!two_lines)
		return (address + shift) % HD44780_DDRAM_CELLS;
	return line + (address - line + shift) % HD44780_LINE_CELLS;
}

void hd44780_image_forget(struct hd44780_image *image, unsigned int start,
			  unsigned int end)
{
	while (start < end)
		image->ram[start++] = HD44780_ANY;
}

static void hd44780_place_glyphs(struct hd44780_image *image,
				 const struct auxlcd_text_page *page)
{
	s16 *cgram = &image->ram[HD44780_SET_CGRAM];
	unsigned int slot, row;

	for (slot = 0; slot < HD44780_GLYPHS; slot++, cgram += AUXLCD_GLYPH_ROWS)
		if (page->slot_used[slot])
			for (row = 0; row < AUXLCD_GLYPH_ROWS; row++)
				cgram[row] = page->glyphs[slot][row];
}

static void hd44780_place_cells(struct hd44780_image *image,
				const struct hd44780_geometry *geometry, unsigned int controller,
				const struct auxlcd_text_page *page, bool two_lines)
{
	const unsigned int rows = geometry->rows / hd44780_controllers(geometry);
	const unsigned int top = controller * rows, end = top + rows;
	const struct auxlcd_text_modes *modes = &page->modes;
	u8 unshifted[HD44780_RAM_END - HD44780_SET_DDRAM];
	unsigned int x, y, cursor = sizeof(unshifted);

	memset(unshifted, ' ', sizeof(unshifted));
	for (y = top; y < end; y++)
		memcpy(&unshifted[hd44780_plain_address(geometry, 0, y)],
		       &page->codes[y * geometry->columns], geometry->columns);

	if ((modes->cursor || modes->blink) && modes->cursor_y >= top && modes->cursor_y < end)
		cursor = hd44780_plain_address(geometry,
					       min_t(u8, modes->cursor_x,
						     geometry->buffer_width - 1),
					       modes->cursor_y);

	/* In one-line mode the second line's rows are dark. */
	for (y = top; y < end; y += two_lines ? 1 : 2) {
		for (x = 0; x < geometry->columns; x++) {
			u8 to = HD44780_SET_DDRAM |
				hd44780_cell_address(geometry, x, y);
			u8 from = hd44780_shifted_address(hd44780_plain_address(geometry, x, y),
							  modes->shift, two_lines);

			image->ram[to] = unshifted[from];
			if (from == cursor)
				image->address = to;
		}
	}
}

void hd44780_image_build(struct hd44780_image *image,
			 const struct hd44780_geometry *geometry, unsigned int controller,
			 const struct auxlcd_text_page *page)
{
	const struct auxlcd_text_modes *modes = &page->modes;
	bool two_lines = modes->two_lines || geometry->split;

	hd44780_image_forget(image, 0, HD44780_RAM_END);
	image->address = HD44780_ANY;
	hd44780_place_glyphs(image, page);
	hd44780_place_cells(image, geometry, controller, page, two_lines);

	image->function = (two_lines ? HD44780_FUNCTION_TWO_LINES : 0) |
			  (modes->tall_font ? HD44780_FUNCTION_TALL_FONT : 0);

	/* A cursor that is off this controller's glass has no address, and is not shown. */
	image->control = modes->display ? HD44780_CONTROL_DISPLAY : 0;
	if (image->address != HD44780_ANY)
		image->control |= (modes->cursor ? HD44780_CONTROL_CURSOR : 0) |
				  (modes->blink ? HD44780_CONTROL_BLINK : 0);
}
