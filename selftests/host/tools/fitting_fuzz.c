// SPDX-License-Identifier: GPL-2.0-only
/* Whatever "auxlcd text" is given, only printable characters come out, one for each cell. */
#include <assert.h>
#include <linux/kernel.h>
#include <stdlib.h>

#include "auxlcd/text/decode.h"
#include "auxlcd/text/font.h"
#include "auxlcd/text/layout.h"
#include "text/portable/spell.h"

#define SETTING_BYTES	4

/* One of each kind: by bytes, with a state, with a letter held back, many letters a byte. */
static const char *const encodings[] = {
	NULL, NULL, "UTF-8", "UTF-16", "UCS-4", "SHIFT_JIS", "ISO-2022-JP", "CP1258", "TSCII",
};

static void check_row(const uint32_t *cells, int columns)
{
	struct auxlcd_speller speller = { 0 };

	for (int i = 0; i < columns; i++) {
		assert(cells[i] >= ' ' && (cells[i] < 0x7f || cells[i] >= 0xa0));
		assert(cells[i] <= 0x10ffff && (cells[i] < 0xd800 || cells[i] > 0xdfff));
		assert(auxlcd_spell(&speller, cells[i]).count == 1);
	}
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	static struct font font;
	struct encoded input;
	struct layout layout;
	struct text text;
	uint32_t *cells;

	font_parse(&font, data, size);
	if (size < SETTING_BYTES)
		return 0;

	layout = (struct layout){
		.columns = data[0] % 40 + 1,
		.rows = data[0] / 64 + 1,
		.align = data[1] % 3,
		.no_wrap = data[1] & 0x40,
		.tail = data[1] & 0x80,
		.scrolled = data[3],
	};
	if (data[1] & 0x20)
		layout.big = layout.rows & ~1;
	input = (struct encoded){ data + SETTING_BYTES, size - SETTING_BYTES,
				  encodings[data[2] % ARRAY_SIZE(encodings)] };
	if (!decode_text(&text, &input))
		return 0;

	cells = layout_blank(layout.columns * layout.rows);
	layout_fit(&layout, &text, cells);
	for (int row = 0; row < layout.rows; row++)
		check_row(cells + row * layout.columns, layout.columns);
	free(cells);
	free(text.chars);

	return 0;
}
