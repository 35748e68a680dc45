/* SPDX-License-Identifier: GPL-2.0-only */
/* A GIF's packed pixels. giflib refuses first codes of over 8 bits, which browsers show. */
#ifndef AUXLCD_LZW_H
#define AUXLCD_LZW_H

#include <linux/bits.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

#define LZW_MAX_BITS	12
#define LZW_CODES	BIT(LZW_MAX_BITS)
#define LZW_BROKEN	(-1)

struct lzw {
	FILE *file;
	int block_left;			/* bytes; negative after the last block */
	uint32_t bits;			/* read, but not yet used */
	int bit_count;
	int pixel_bits, code_bits;
	int next_code, last_code;
	uint16_t first_pixel;		/* of the last code */
	uint16_t prefix[LZW_CODES], suffix[LZW_CODES];
	uint16_t stack[LZW_CODES];	/* the last code's pixels, the next one on top */
	int stacked;
};

bool lzw_start(struct lzw *lzw, FILE *file);

/* Returns a colour's index, or LZW_BROKEN. */
int lzw_next_pixel(struct lzw *lzw);

/* Skips what follows the last pixel. */
void lzw_finish(struct lzw *lzw);

#endif
