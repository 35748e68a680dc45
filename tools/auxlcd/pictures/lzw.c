// SPDX-License-Identifier: GPL-2.0-only
#include "lzw.h"

#define NO_CODE	(-1)

/* The codes lie in blocks that start with their length. An empty one ends them. */
static int lzw_read_byte(struct lzw *lzw)
{
	if (!lzw->block_left)
		lzw->block_left = getc_unlocked(lzw->file) ?: EOF;
	if (lzw->block_left < 0)
		return EOF;

	lzw->block_left--;

	return getc_unlocked(lzw->file);
}

static int lzw_read_code(struct lzw *lzw)
{
	int code;

	for (; lzw->bit_count < lzw->code_bits; lzw->bit_count += 8) {
		const int byte = lzw_read_byte(lzw);

		if (byte == EOF)
			return NO_CODE;
		lzw->bits |= byte << lzw->bit_count;
	}

	code = lzw->bits & ((1 << lzw->code_bits) - 1);
	lzw->bits >>= lzw->code_bits;
	lzw->bit_count -= lzw->code_bits;

	return code;
}

/* The pixels' own codes come first, then one that clears the table, then one that ends. */
static void lzw_clear_table(struct lzw *lzw)
{
	lzw->code_bits = lzw->pixel_bits + 1;
	lzw->next_code = (1 << lzw->pixel_bits) + 2;
	lzw->last_code = NO_CODE;
}

bool lzw_start(struct lzw *lzw, FILE *file)
{
	lzw->file = file;
	lzw->block_left = 0;
	lzw->bits = 0;
	lzw->bit_count = 0;
	lzw->stacked = 0;
	lzw->pixel_bits = getc_unlocked(file);
	if (lzw->pixel_bits < 1 || lzw->pixel_bits >= LZW_MAX_BITS)
		return false;

	lzw_clear_table(lzw);

	return true;
}

static void lzw_add_code(struct lzw *lzw)
{
	lzw->prefix[lzw->next_code] = lzw->last_code;
	lzw->suffix[lzw->next_code++] = lzw->first_pixel;
	if (lzw->next_code >> lzw->code_bits && lzw->code_bits < LZW_MAX_BITS)
		lzw->code_bits++;
}

static bool lzw_unpack_code(struct lzw *lzw)
{
	const int clear = 1 << lzw->pixel_bits, end = clear + 1;
	int code, link;

	while ((code = lzw_read_code(lzw)) == clear)
		lzw_clear_table(lzw);
	if (code == NO_CODE || code == end || code > lzw->next_code)
		return false;

	link = code;
	/* A code may be used just before it is added. It then ends as it starts. */
	if (code == lzw->next_code) {
		if (lzw->last_code == NO_CODE)
			return false;
		lzw->stack[lzw->stacked++] = lzw->first_pixel;
		link = lzw->last_code;
	}
	for (; link > end; link = lzw->prefix[link])
		lzw->stack[lzw->stacked++] = lzw->suffix[link];
	lzw->stack[lzw->stacked++] = link;
	lzw->first_pixel = link;

	if (lzw->last_code != NO_CODE && lzw->next_code < LZW_CODES)
		lzw_add_code(lzw);
	lzw->last_code = code;

	return true;
}

int lzw_next_pixel(struct lzw *lzw)
{
	if (!lzw->stacked && !lzw_unpack_code(lzw))
		return LZW_BROKEN;

	return lzw->stack[--lzw->stacked];
}

void lzw_finish(struct lzw *lzw)
{
	while (lzw_read_byte(lzw) != EOF)
		;
}
