// SPDX-License-Identifier: GPL-2.0-only
/* Windows bitmaps: with a palette, run lengths or bit fields, and either way up. */
#include <string.h>

#include "luma.h"
#include "reader.h"

#define FILE_HEADER_BYTES	14
#define CORE_HEADER_BYTES	12	/* the oldest kind, with a 16-bit size */
#define SHORT_HEADER_BYTES	16	/* OS/2 may end its header anywhere from here on */
#define INFO_HEADER_BYTES	40
#define MAX_HEADER_BYTES	124

enum compression { PLAIN, RUNS_OF_8, RUNS_OF_4, FIELDS, ALPHA_FIELDS = 6 };
enum escape { END_OF_ROW, END_OF_PICTURE, SKIP };
enum channel { RED, GREEN, BLUE, ALPHA, CHANNELS };

struct bmp {
	struct reader *reader;
	uint64_t position;	/* in the file */
	bool ended;		/* too soon */
	uint32_t width, height, depth, compression, colours;
	bool top_down;
	uint32_t masks[CHANNELS];
	uint8_t palette[256];
	uint32_t x, y;		/* of the next pixel, in the file's order */
};

/* A little-endian number. */
static uint32_t read_number(struct bmp *bmp, unsigned int bytes)
{
	uint32_t value = 0;

	for (unsigned int i = 0; i < bytes; i++, bmp->position++) {
		const int byte = getc_unlocked(bmp->reader->file);

		bmp->ended |= byte == EOF;
		value |= (uint32_t)(byte & 0xff) << 8 * i;
	}

	return value;
}

static void skip_to(struct bmp *bmp, uint64_t position)
{
	while (bmp->position < position && !bmp->ended)
		read_number(bmp, 1);
}

static void read_info(struct bmp *bmp, uint32_t header_bytes)
{
	const unsigned int side_bytes = header_bytes == CORE_HEADER_BYTES ? 2 : 4;

	bmp->width = read_number(bmp, side_bytes);
	bmp->height = read_number(bmp, side_bytes);
	bmp->top_down = bmp->height > INT32_MAX;
	if (bmp->top_down)
		bmp->height = -bmp->height;
	read_number(bmp, 2);
	bmp->depth = read_number(bmp, 2);
	if (header_bytes > SHORT_HEADER_BYTES)
		bmp->compression = read_number(bmp, 4);
	if (header_bytes < INFO_HEADER_BYTES)
		return;

	skip_to(bmp, bmp->position + 12);
	bmp->colours = read_number(bmp, 4);
	read_number(bmp, 4);
}

/* They follow the info header, inside a longer header or after it. */
static void read_masks(struct bmp *bmp, uint32_t header_bytes)
{
	static const uint32_t rgb555[] = { 0x7c00, 0x03e0, 0x001f };
	static const uint32_t rgb888[] = { 0xff0000, 0x00ff00, 0x0000ff };
	const bool alpha = bmp->compression == ALPHA_FIELDS ||
			   header_bytes >= INFO_HEADER_BYTES + sizeof(bmp->masks);

	if (bmp->compression < FIELDS)
		memcpy(bmp->masks, bmp->depth == 16 ? rgb555 : rgb888, sizeof(rgb888));
	else
		for (int i = 0; i < (alpha ? CHANNELS : ALPHA); i++)
			bmp->masks[i] = read_number(bmp, 4);
}

static void read_palette(struct bmp *bmp, unsigned int entry_bytes, uint32_t end)
{
	for (uint32_t i = 0; i < (bmp->colours ?: 256) && i < 1U << bmp->depth; i++) {
		uint32_t rgb;

		if (bmp->position + entry_bytes > end)
			return;
		rgb = read_number(bmp, entry_bytes);
		bmp->palette[i] = auxlcd_luma(rgb >> 16 & 0xff, rgb >> 8 & 0xff, rgb & 0xff);
	}
}

static bool is_known_kind(const struct bmp *bmp)
{
	const uint32_t depth = bmp->depth;

	switch (bmp->compression) {
	case PLAIN:
		return depth == 24 || (depth && depth <= 32 && !(depth & (depth - 1)));
	case RUNS_OF_8:
		return depth == 8;
	case RUNS_OF_4:
		return depth == 4;
	case FIELDS:
	case ALPHA_FIELDS:
		return depth == 16 || depth == 32;
	default:
		return false;
	}
}

static enum status read_headers(struct bmp *bmp)
{
	uint32_t pixels_at, header_bytes;

	skip_to(bmp, FILE_HEADER_BYTES - 4);
	pixels_at = read_number(bmp, 4);
	header_bytes = read_number(bmp, 4);
	if (header_bytes != CORE_HEADER_BYTES &&
	    (header_bytes < SHORT_HEADER_BYTES || header_bytes > MAX_HEADER_BYTES))
		return reader_damaged(bmp->reader, bmp->ended ? NULL : "its header is broken");

	read_info(bmp, header_bytes);
	if (bmp->ended)
		return reader_damaged(bmp->reader, NULL);
	if (!is_known_kind(bmp))
		return fail(STATUS_BAD_INPUT,
			    "%s is a rare kind of BMP (depth %u, compression %u); save it as PNG",
			    bmp->reader->name, bmp->depth, bmp->compression);

	read_masks(bmp, header_bytes);
	skip_to(bmp, FILE_HEADER_BYTES + header_bytes);
	if (bmp->depth <= 8)
		read_palette(bmp, header_bytes == CORE_HEADER_BYTES ? 3 : 4, pixels_at);
	if (bmp->position > pixels_at)
		return reader_damaged(bmp->reader, "its header is broken");

	skip_to(bmp, pixels_at);

	return reader_check_size(bmp->reader, bmp->width, bmp->height, READER_MAX_MEGAPIXELS);
}

static uint8_t channel_level(const struct bmp *bmp, uint32_t pixel, enum channel which)
{
	const uint32_t mask = bmp->masks[which];

	return mask ? ((uint64_t)(pixel & mask) * 255 + mask / 2) / mask : 0;
}

/* Runs may go on past the end of a row. */
static void put_pixel(struct bmp *bmp, uint32_t pixel)
{
	uint8_t *out;

	if (bmp->x >= bmp->width || bmp->ended)
		return;

	out = bmp->reader->row + 2 * bmp->x++;
	out[0] = bmp->depth <= 8 ? bmp->palette[pixel] :
		 auxlcd_luma(channel_level(bmp, pixel, RED), channel_level(bmp, pixel, GREEN),
			     channel_level(bmp, pixel, BLUE));
	out[1] = bmp->masks[ALPHA] ? channel_level(bmp, pixel, ALPHA) : ALPHA_OPAQUE;
}

/* The @index-th pixel that a byte holds, starting again when it runs out. */
static uint32_t pixel_in_byte(const struct bmp *bmp, uint32_t byte, uint32_t index)
{
	return byte >> (8 - bmp->depth - index * bmp->depth % 8) & ((1 << bmp->depth) - 1);
}

static void read_pixels(struct bmp *bmp, uint32_t count, unsigned int alignment)
{
	const uint64_t start = bmp->position;
	uint32_t byte = 0;

	for (uint32_t i = 0; i < count; i++) {
		if (bmp->depth > 8) {
			put_pixel(bmp, read_number(bmp, bmp->depth / 8));
			continue;
		}
		if (i * bmp->depth % 8 == 0)
			byte = read_number(bmp, 1);
		put_pixel(bmp, pixel_in_byte(bmp, byte, i));
	}
	read_number(bmp, (start - bmp->position) % alignment);
}

/* Pixels that no run reaches are see-through. */
static void end_rows(struct bmp *bmp, uint32_t count)
{
	for (; count && bmp->y < bmp->height; count--, bmp->y++) {
		reader_add(bmp->reader, bmp->top_down ? bmp->y : bmp->height - 1 - bmp->y, 0, 1,
			   bmp->reader->row);
		memset(bmp->reader->row, 0, 2 * bmp->width);
	}
}

static void read_row(struct bmp *bmp)
{
	read_pixels(bmp, bmp->width, 4);
	if (bmp->ended)
		return;

	bmp->x = 0;
	end_rows(bmp, 1);
}

static void read_run(struct bmp *bmp)
{
	const uint32_t count = read_number(bmp, 1), value = read_number(bmp, 1);

	if (bmp->ended)
		return;

	if (count) {
		for (uint32_t i = 0; i < count; i++)
			put_pixel(bmp, pixel_in_byte(bmp, value, i));
	} else if (value == END_OF_ROW || value == END_OF_PICTURE) {
		bmp->x = 0;
		end_rows(bmp, value == END_OF_ROW ? 1 : bmp->height);
	} else if (value == SKIP) {
		const uint32_t steps = read_number(bmp, 2);

		if (bmp->ended)
			return;
		bmp->x += steps & 0xff;
		end_rows(bmp, steps >> 8);
	} else {
		read_pixels(bmp, value, 2);
	}
}

enum status read_bmp(struct reader *reader)
{
	struct bmp bmp = { .reader = reader };
	const enum status status = read_headers(&bmp);

	if (status)
		return status;

	reader_start(reader, bmp.width, bmp.height);
	while (bmp.y < bmp.height && !bmp.ended) {
		if (bmp.compression == RUNS_OF_8 || bmp.compression == RUNS_OF_4)
			read_run(&bmp);
		else
			read_row(&bmp);
	}
	/* No pixel is lost with the last row's padding, or with the mark that ends it. */
	if (bmp.x >= bmp.width)
		end_rows(&bmp, 1);
	if (bmp.y < bmp.height)
		return reader_damaged(reader, NULL);

	return reader_finish(reader, 0);
}
