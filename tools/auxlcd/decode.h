/* SPDX-License-Identifier: GPL-2.0-only */
/* From bytes, as any editor or program writes them, to plain text. */
#ifndef AUXLCD_DECODE_H
#define AUXLCD_DECODE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum encoding {
	ENCODING_AUTO,		/* UTF-8 or Latin-1, line by line */
	ENCODING_UTF8,
	ENCODING_LATIN1,	/* with Windows-1252 in place of the C1 controls */
	ENCODING_UTF16LE,
	ENCODING_UTF16BE,
	ENCODING_UTF32LE,
	ENCODING_UTF32BE,
};

/**
 * struct text - Unicode code points
 * @chars: the code points; the owner frees them
 * @length: how many
 */
struct text {
	uint32_t *chars;
	size_t length;
};

/**
 * decode_detect() - recognise an encoding by its byte-order mark or its zeros
 * @bytes: the start of the input
 * @size: in bytes
 *
 * Return: the encoding; %ENCODING_AUTO for any of one byte a unit.
 */
enum encoding decode_detect(const uint8_t *bytes, size_t size);

/**
 * decode_text() - decode, and drop whatever is not text
 * @text: gets printable characters, with '\t', '\f' and '\n' for any line end
 * @bytes: the input
 * @size: in bytes
 * @encoding: of the input
 *
 * Escape sequences go whole, and so do other controls and byte-order marks.
 *
 * Return: false, with @text empty, if the input is binary data.
 */
bool decode_text(struct text *text, const uint8_t *bytes, size_t size, enum encoding encoding);

#endif
