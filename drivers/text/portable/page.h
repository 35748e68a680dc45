/* SPDX-License-Identifier: GPL-2.0-only */
/* What a text display should show, in its controller's own character codes. */
#ifndef AUXLCD_PAGE_H
#define AUXLCD_PAGE_H

#include <linux/types.h>

#define AUXLCD_GLYPH_ROWS	8
#define AUXLCD_MAX_SLOTS	128

/* Display shifts are counted modulo this; every ring of cells divides it. */
#define AUXLCD_SHIFT_PERIOD	80

/**
 * enum auxlcd_rom - a character generator
 * @AUXLCD_ROM_A00: HD44780, Japanese; 8 glyph slots at codes 0x00 and up
 * @AUXLCD_ROM_A02: HD44780, European; likewise
 * @AUXLCD_ROM_EN_RU: HD44780 type, English and Russian; likewise
 * @AUXLCD_ROM_ST7066_0B: ST7066U, European; likewise
 * @AUXLCD_ROM_ASCII: HD44780 type, with only what all such ROMs share; likewise
 * @AUXLCD_ROM_WS0010: the English and Japanese table of a WS0010; likewise
 * @AUXLCD_ROM_T6963C: ASCII minus 0x20; 128 glyph slots at codes 0x80 and up
 */
enum auxlcd_rom {
	AUXLCD_ROM_A00,
	AUXLCD_ROM_A02,
	AUXLCD_ROM_EN_RU,
	AUXLCD_ROM_ST7066_0B,
	AUXLCD_ROM_ASCII,
	AUXLCD_ROM_WS0010,
	AUXLCD_ROM_T6963C,
};

/**
 * struct auxlcd_text_format - the fixed facts of a text display
 * @columns: cells in a row, at least 1
 * @rows: rows, at least 1
 * @cell_width: dots across a cell, 5 to 8; bar-graph blocks span them all
 * @rom: its character generator
 */
struct auxlcd_text_format {
	u8 columns;
	u8 rows;
	u8 cell_width;
	enum auxlcd_rom rom;
};

/**
 * struct auxlcd_text_modes - everything about a page but its cells
 * @display: the text is shown
 * @cursor: the cursor's cell is underlined
 * @blink: the cursor's cell blinks
 * @backlight: the light is on
 * @tall_font: 5x10 dots instead of 5x8
 * @two_lines: the controller scans two lines instead of one
 * @restarts: counts requests to initialise the controller afresh, and wraps
 * @shift: cells that the text has moved left, below %AUXLCD_SHIFT_PERIOD
 * @cursor_x: the cursor's column, which may be off the display
 * @cursor_y: its row, likewise
 */
struct auxlcd_text_modes {
	bool display;
	bool cursor;
	bool blink;
	bool backlight;
	bool tall_font;
	bool two_lines;
	u8 restarts;
	u8 shift;
	u8 cursor_x;
	u8 cursor_y;
};

/**
 * struct auxlcd_text_page - what a text display should show
 * @codes: a character code for each cell, row after row
 * @modes: the rest of the page
 * @slot_used: the glyph slots whose content matters
 * @glyphs: each slot's rows, top first, with the rightmost dot in bit 0
 */
struct auxlcd_text_page {
	u8 *codes;
	struct auxlcd_text_modes modes;
	bool slot_used[AUXLCD_MAX_SLOTS];
	u8 glyphs[AUXLCD_MAX_SLOTS][AUXLCD_GLYPH_ROWS];
};

#endif
