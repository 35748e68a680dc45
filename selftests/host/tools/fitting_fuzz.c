// SPDX-License-Identifier: GPL-2.0-only
/*
 * Whatever "auxlcd text" is given, only printable characters come out, one for each cell.
 * The input that --follow forgets makes no difference to them.
 */
#include <assert.h>
#include <linux/kernel.h>
#include <stdlib.h>
#include <string.h>

#include "auxlcd/text/decode.h"
#include "auxlcd/text/font.h"
#include "auxlcd/text/layout.h"
#include "auxlcd/text/tail.h"
#include "text/portable/spell.h"

#define SETTING_BYTES	4

/* One of each kind: by bytes, with a state, with a letter held back, many letters a byte. */
static const char *const encodings[] = {
	NULL, NULL, "UTF-8", "UTF-16", "UCS-4", "SHIFT_JIS", "ISO-2022-JP", "CP1258", "TSCII",
};

#define STATELESS_ENCODINGS	6

static void check_row(const uint32_t *cells, int columns)
{
	struct auxlcd_speller speller = { 0 };

	for (int i = 0; i < columns; i++) {
		assert(cells[i] >= ' ' && (cells[i] < 0x7f || cells[i] >= 0xa0));
		assert(cells[i] <= 0x10ffff && (cells[i] < 0xd800 || cells[i] > 0xdfff));
		assert(auxlcd_spell(&speller, cells[i]).count == 1);
	}
}

/* Returns NULL for binary data. */
static uint32_t *fit_input(const struct layout *layout, const struct encoded *input, int scrolled)
{
	struct lines lines;
	struct text text;
	uint32_t *cells;

	if (!decode_text(&text, input))
		return NULL;

	lines = layout_break(layout, &text);
	free(text.chars);
	for (int i = 0; i < lines.count; i++)
		lines.line[i].scrolled = scrolled;
	cells = layout_place(layout, &lines);
	layout_free(&lines);

	return cells;
}

/* A zero within a letter may break it, and a form feed does not end the guess for a line. */
static bool may_differ(const struct encoded *input)
{
	const char *encoding = encoding_detect(input);

	if (encoding && encoding_unit(encoding) > 1)
		return input->size >= ENCODING_SAMPLE_BYTES;

	return memchr(input->bytes, '\0', input->size) ||
	       (!encoding && memchr(input->bytes, '\f', input->size));
}

static void check_tail(const struct layout *layout, struct encoded input, int scrolled,
		       const uint32_t *wanted)
{
	uint8_t *bytes = memcpy(allocate(input.size, 1), input.bytes, input.size);
	uint32_t *cells;

	input.bytes = bytes;
	tail_keep_lines(&input, bytes, layout->rows);
	cells = fit_input(layout, &input, scrolled);
	assert(!wanted || !memcmp(cells, wanted, layout->columns * layout->rows * sizeof(*cells)));
	if (input.size >= ENCODING_LEAST_SAMPLE)
		tail_keep_half(&input, bytes);
	free(cells);
	free(bytes);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	static struct font font;
	struct encoded input;
	struct layout layout;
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
	};
	if (data[1] & 0x20)
		layout.big = layout.rows & ~1;
	input = (struct encoded){ data + SETTING_BYTES, size - SETTING_BYTES,
				  encodings[data[2] % ARRAY_SIZE(encodings)] };
	input.stray_zeros = layout.tail;
	cells = fit_input(&layout, &input, data[3]);
	assert(cells || !layout.tail);
	if (!cells)
		return 0;

	for (int row = 0; row < layout.rows; row++)
		check_row(cells + row * layout.columns, layout.columns);
	if (layout.tail) {
		bool same = data[2] % ARRAY_SIZE(encodings) < STATELESS_ENCODINGS &&
			    !may_differ(&input);

		check_tail(&layout, input, data[3], same ? cells : NULL);
	}
	free(cells);

	return 0;
}
