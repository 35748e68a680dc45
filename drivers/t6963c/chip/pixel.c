// SPDX-License-Identifier: GPL-2.0-only
/* Pixel conversion for T6963C panels: depth, dithering, rotation, font width. */
#include <linux/bitrev.h>
#include <linux/compiler.h>
#include <linux/math.h>
#include <linux/minmax.h>
#include <linux/string.h>
#include <linux/types.h>

#include "../../luma.h"
#include "pixel.h"

#define PATTERN_SIZE	8

/*
 * The level from which a pixel is bright. The Bayer pattern depends on the
 * place alone, so one changed pixel changes at most one dot.
 */
static u8 t6963c_pixel_threshold(const struct t6963c_pixel_format *format,
				 unsigned int x, unsigned int y)
{
	unsigned int rank = 0, bit;

	if (!format->dither)
		return format->threshold;

	for (bit = 1; bit < PATTERN_SIZE; bit <<= 1)
		rank = rank * 4 + ((x ^ y) & bit ? 2 : 0) + (y & bit ? 1 : 0);

	/* The middle of one of 64 steps, so that black and white stay solid. */
	return rank * 4 + 2;
}

static __always_inline unsigned int t6963c_pixel_level(const void *row, unsigned int x,
						       unsigned int depth)
{
	u32 pixel;

	switch (depth) {
	case 8:
		return ((const u8 *)row)[x];
	case 16:
		/* The weights of auxlcd_luma(), for 5, 6 and 5 bits. */
		pixel = ((const u16 *)row)[x];
		return (633 * (pixel >> 11) + 607 * (pixel >> 5 & 0x3f) +
			240 * (pixel & 0x1f)) >> 8;
	default:
		pixel = ((const u32 *)row)[x];
		return auxlcd_luma(pixel >> 16, pixel >> 8, pixel);
	}
}

/* Inlined once for each depth, which takes the switch out of the loop. */
static __always_inline void t6963c_reduce_grey(const struct t6963c_pixel_format *format,
					       const u8 *row, u8 *bitmap,
					       unsigned int depth)
{
	const unsigned int width = format->width;
	const u8 flip = format->positive ? 0xff : 0;
	u8 pattern[PATTERN_SIZE][PATTERN_SIZE];
	unsigned int x, y, i;

	for (y = 0; y < PATTERN_SIZE; y++)
		for (x = 0; x < PATTERN_SIZE; x++)
			pattern[y][x] = t6963c_pixel_threshold(format, x, y);

	for (y = 0; y < format->height; y++) {
		const u8 *threshold = pattern[y % PATTERN_SIZE];

		for (x = 0; x < width; x += 8) {
			const unsigned int count = min(width - x, 8U);
			unsigned int bits = 0;

			for (i = count; i--;)
				bits = 2 * bits + (t6963c_pixel_level(row, x + i, depth) >=
						   threshold[i]);
			*bitmap++ = bits ^ flip >> (8 - count);
		}
		row += t6963c_pixel_pitch(width, depth);
	}
}

/* At depth 1, picture and bitmap differ in their bit order at most. */
static void t6963c_copy_mono(const struct t6963c_pixel_format *format, const u8 *from,
			     u8 *to)
{
	size_t size = t6963c_pixel_pitch(format->width, 1) * format->height;

	if (!format->msb_first)
		memcpy(to, from, size);
	else
		while (size--)
			*to++ = bitrev8(*from++);
}

void t6963c_pixel_reduce(const struct t6963c_pixel_format *format,
			 const void *pixels, u8 *bitmap)
{
	switch (format->depth) {
	case 1:
		t6963c_copy_mono(format, pixels, bitmap);
		break;
	case 8:
		t6963c_reduce_grey(format, pixels, bitmap, 8);
		break;
	case 16:
		t6963c_reduce_grey(format, pixels, bitmap, 16);
		break;
	default:
		t6963c_reduce_grey(format, pixels, bitmap, 32);
		break;
	}
}

void t6963c_pixel_expand(const struct t6963c_pixel_format *format,
			 const u8 *bitmap, void *pixels)
{
	const u32 white = t6963c_pixel_white(format->depth);
	unsigned int x, y, at = 0;

	if (format->depth == 1) {
		t6963c_copy_mono(format, bitmap, pixels);
		return;
	}

	for (y = 0; y < format->height; y++) {
		for (x = 0; x < format->width; x++, at++) {
			bool driven = bitmap[x / 8] >> x % 8 & 1;
			u32 pixel = driven != format->positive ? white : 0;

			if (format->depth == 8)
				((u8 *)pixels)[at] = pixel;
			else if (format->depth == 16)
				((u16 *)pixels)[at] = pixel;
			else
				((u32 *)pixels)[at] = pixel;
		}
		bitmap += t6963c_pixel_pitch(format->width, 1);
	}
}

/* The glass's left edge is the bitmap's, so each byte is mirrored. */
static void t6963c_pack_upright(const u8 *row, u8 *out, unsigned int width,
				unsigned int dots, u8 flip)
{
	const u8 *end = row + t6963c_pixel_pitch(width, 1);
	unsigned int bits = 0, held = 0, x;

	if (dots == 8) {
		while (row < end)
			*out++ = bitrev8(*row++) ^ flip;
		return;
	}

	for (x = 0; x < width; x += dots) {
		if (held < dots) {
			bits |= row < end ? *row++ << held : 0;
			held += 8;
		}
		*out++ = bitrev8(bits) >> (8 - dots) ^ flip;
		bits >>= dots;
		held -= dots;
	}
}

/* Read from its end, a row is in the controller's bit order already. */
static void t6963c_pack_upside_down(const u8 *row, u8 *out, unsigned int width,
				    unsigned int dots, u8 flip)
{
	const u8 *next = row + t6963c_pixel_pitch(width, 1);
	unsigned int bits = *--next, held = (width - 1) % 8 + 1, x;

	for (x = 0; x < width; x += dots) {
		if (held < dots) {
			bits = bits << 8 | (next > row ? *--next : 0);
			held += 8;
		}
		held -= dots;
		*out++ = (bits >> held & ((1U << dots) - 1)) ^ flip;
	}
}

static void t6963c_pack_rows(const struct t6963c_pixel_format *format,
			     const u8 *bitmap, u8 *frame, unsigned int columns,
			     u8 flip)
{
	const unsigned int pitch = t6963c_pixel_pitch(format->width, 1);
	unsigned int y;

	for (y = 0; y < format->height; y++, bitmap += pitch) {
		if (format->rotation == 0)
			t6963c_pack_upright(bitmap, frame + y * columns, format->width,
					    format->font_width, flip);
		else
			t6963c_pack_upside_down(bitmap,
						frame + (format->height - 1 - y) * columns,
						format->width, format->font_width, flip);
	}
}

/* Bit j of byte i becomes bit i of byte j, by swapping ever larger blocks. */
static u64 t6963c_transpose(u64 tile)
{
	u64 swap;

	swap = (tile ^ tile >> 7) & 0x00aa00aa00aa00aaULL;
	tile ^= swap | swap << 7;
	swap = (tile ^ tile >> 14) & 0x0000cccc0000ccccULL;
	tile ^= swap | swap << 14;
	swap = (tile ^ tile >> 28) & 0x00000000f0f0f0f0ULL;
	return tile ^ (swap | swap << 28);
}

/* Sideways, a few rows of the bitmap make one column of RAM bytes. */
static void t6963c_pack_sideways(const struct t6963c_pixel_format *format,
				 const u8 *bitmap, u8 *frame, unsigned int columns,
				 u8 flip)
{
	const unsigned int width = format->width, height = format->height;
	const unsigned int dots = format->font_width;
	int next_dot = t6963c_pixel_pitch(width, 1), next_row = columns;
	unsigned int column, x, i;

	if (format->rotation == 90) {
		bitmap += (height - 1) * next_dot;
		next_dot = -next_dot;
	} else {
		frame += (width - 1) * next_row;
		next_row = -next_row;
	}

	for (column = 0; column < columns; column++) {
		const unsigned int shown = min(height - column * dots, dots);
		int out = column;

		for (x = 0; x < width; x += 8) {
			int in = (int)(column * dots) * next_dot + (int)(x / 8);
			u64 tile = 0;

			for (i = shown; i--; in += next_dot)
				tile = tile << 8 | bitmap[in];
			tile = t6963c_transpose(tile << 8 * (dots - shown));
			for (i = min(width - x, 8U); i--; out += next_row) {
				frame[out] = tile ^ flip;
				tile >>= 8;
			}
		}
	}
}

void t6963c_pixel_pack(const struct t6963c_pixel_format *format,
		       const u8 *bitmap, u8 *frame)
{
	const bool sideways = format->rotation % 180;
	const unsigned int across = sideways ? format->height : format->width;
	const unsigned int rows = sideways ? format->width : format->height;
	const unsigned int columns = DIV_ROUND_UP(across, format->font_width);
	const unsigned int spare = columns * format->font_width - across;
	const u8 flip = format->invert ? (1U << format->font_width) - 1 : 0;
	unsigned int y;

	if (sideways)
		t6963c_pack_sideways(format, bitmap, frame, columns, flip);
	else
		t6963c_pack_rows(format, bitmap, frame, columns, flip);

	/* Whatever lies beyond the edge must not look like a change. */
	for (y = 1; spare && y <= rows; y++)
		frame[y * columns - 1] &= 0xff << spare;
}
