/* SPDX-License-Identifier: GPL-2.0-only */
/* Which encoding some bytes have, and their code points, by way of iconv. */
#ifndef AUXLCD_ENCODING_H
#define AUXLCD_ENCODING_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "lib/status.h"

/* Stands for bytes that are not valid in their encoding. */
#define REPLACEMENT	0xfffd

/* Enough to tell UTF-16 from binary data by its zeros; and the least, where they may be stray. */
#define ENCODING_SAMPLE_BYTES	512
#define ENCODING_LEAST_SAMPLE	16

/**
 * struct encoded - input
 * @bytes: from its start
 * @size: how many
 * @encoding: as iconv names it, or NULL to find out
 * @unfinished: it may stop in the middle of a character
 * @detected: the start has gone, and @encoding is what encoding_detect() made of it
 * @stray_zeros: NUL is dropped, and does not make it binary data
 */
struct encoded {
	const uint8_t *bytes;
	size_t size;
	const char *encoding;
	bool unfinished;
	bool detected;
	bool stray_zeros;
};

/**
 * struct text - Unicode code points
 * @chars: the code points; the owner frees them
 * @length: how many
 * @guess: the encoding that was assumed for lines that are not Unicode, or NULL
 */
struct text {
	uint32_t *chars;
	size_t length;
	const char *guess;
};

/* Reads the value of --encoding, for struct encoded. */
enum status encoding_parse(const char *name, const char **encoding);

/* The encoding that @input names; else UTF-16 or UTF-32, by a mark or by zeros; else NULL. */
const char *encoding_detect(const struct encoded *input);

/* The bytes that a space takes. */
size_t encoding_unit(const char *encoding);

/*
 * Keeps control characters. Without an encoding, each line is UTF-8 if it reads as that.
 * Any other has the encoding of the locale, or Windows-1252 where that is UTF-8 or
 * ASCII.
 */
struct text encoding_convert(const struct encoded *input);

#endif
