/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * From a framebuffer's pixels to a T6963C's RAM bytes, in two steps.
 *
 * Between them stands a bitmap: the picture the way up that programs draw it,
 * one bit a pixel, leftmost in bit 0, each row starting on a byte. A
 * set bit stands for a driven dot.
 */
#ifndef T6963C_PIXEL_H
#define T6963C_PIXEL_H

#include <linux/types.h>

#define T6963C_THRESHOLD_MIN		1
#define T6963C_THRESHOLD_DEFAULT	128
#define T6963C_THRESHOLD_MAX		255

/**
 * struct t6963c_pixel_format - how pixels become dots
 * @width: of the picture, in pixels
 * @height: of the picture, in pixels
 * @depth: bits a pixel: 1, 8 (grey), 16 (RGB565) or 32 (XRGB8888)
 * @rotation: the glass is mounted 0, 90, 180 or 270 degrees anticlockwise
 * @font_width: dots in a RAM byte, 6 or 8
 * @threshold: without @dither, the lowest grey level that counts as bright
 * @dither: 1 to show grey as an ordered pattern
 * @invert: 1 to swap driven and clear dots, at every depth
 * @positive: above depth 1, dark pixels drive their dots instead of bright ones
 * @msb_first: at depth 1, the leftmost pixel is in bit 7
 */
struct t6963c_pixel_format {
	unsigned int width;
	unsigned int height;
	unsigned int depth;
	unsigned int rotation;
	unsigned int font_width;
	u8 threshold;
	u8 dither;
	u8 invert;
	bool positive;
	bool msb_first;
};

/* The distance between rows, in bytes. */
static inline unsigned int t6963c_pixel_pitch(unsigned int width,
					      unsigned int depth)
{
	return (width * depth + 7) / 8;
}

/* Black is 0 at every depth. */
static inline u32 t6963c_pixel_white(unsigned int depth)
{
	return depth == 32 ? 0xffffff : (1U << depth) - 1;
}

/* Decides which pixels drive their dots. @pixels must be aligned for its depth. */
void t6963c_pixel_reduce(const struct t6963c_pixel_format *format,
			 const void *pixels, u8 *bitmap);

/* Draws in black and white what t6963c_pixel_reduce() turns back into @bitmap. */
void t6963c_pixel_expand(const struct t6963c_pixel_format *format,
			 const u8 *bitmap, void *pixels);

/* Turns and inverts a bitmap, and lays it out as RAM bytes. Bits that no dot shows are clear. */
void t6963c_pixel_pack(const struct t6963c_pixel_format *format,
		       const u8 *bitmap, u8 *frame);

#endif
