/* SPDX-License-Identifier: GPL-2.0-only */
/* A module's geometry, and a page laid out in its controller's memory. */
#ifndef HD44780_IMAGE_H
#define HD44780_IMAGE_H

#include "../../text/portable/page.h"
#include "commands.h"

/* A byte that does not matter in a wanted image, or is unknown in a shown one. */
#define HD44780_ANY	(-1)

/* One past the instruction that selects the last cell. */
#define HD44780_RAM_END \
	(HD44780_SET_DDRAM + HD44780_SECOND_LINE + HD44780_LINE_CELLS)

/**
 * struct hd44780_geometry - how the glass is wired to display RAM
 * @columns: cells in a row
 * @rows: 1 to 4
 * @buffer_width: cells of RAM that belong to a row
 * @split: the only row is two lines side by side
 * @two_controllers: the lower two of four rows have a controller of their own
 */
struct hd44780_geometry {
	u8 columns;
	u8 rows;
	u8 buffer_width;
	bool split;
	bool two_controllers;
};

static inline unsigned int hd44780_controllers(const struct hd44780_geometry *geometry)
{
	return geometry->two_controllers ? 2 : 1;
}

/**
 * struct hd44780_image - a controller's state; any field may be %HD44780_ANY
 * @ram: CGRAM and DDRAM, indexed by the instruction that selects each byte
 * @address: the address counter, as such an instruction
 * @function: the line and font bits of "function set"
 * @control: the bits of "display control"
 */
struct hd44780_image {
	s16 ram[HD44780_RAM_END];
	s16 address;
	s16 function;
	s16 control;
};

/* The DDRAM address of a cell, in the controller that has its row. */
u8 hd44780_cell_address(const struct hd44780_geometry *geometry, unsigned int x,
			unsigned int y);

/* Sets the RAM from @start to just before @end to HD44780_ANY. */
void hd44780_image_forget(struct hd44780_image *image, unsigned int start,
			  unsigned int end);

/*
 * Works out the state in which a controller, counted from the top, shows its part of
 * @page. The image is for an unshifted controller, whatever the page's shift.
 */
void hd44780_image_build(struct hd44780_image *image,
			 const struct hd44780_geometry *geometry, unsigned int controller,
			 const struct auxlcd_text_page *page);

#endif
