// SPDX-License-Identifier: GPL-2.0-only
#include <linux/kernel.h>
#include <stdlib.h>
#include <string.h>

#include "../../drivers/text/utf8.h"
#include "../lib/status.h"
#include "decode.h"

#define ESCAPE		0x1b
#define DELETE		0x7f
#define FIRST_C1	0x80
#define NEXT_LINE	0x85
#define C1_CSI		0x9b
#define LAST_C1		0x9f
#define REPLACEMENT	0xfffd
#define LAST_UNICODE	0x10ffff

/* Enough units to tell UTF-16 from binary data by its zeros. */
#define SAMPLE_BYTES	512

/* Windows-1252 from 0x80 on; 0 where it has no character. */
static const uint16_t windows_1252[] = {
	0x20ac, 0,	0x201a, 0x0192, 0x201e, 0x2026, 0x2020, 0x2021,
	0x02c6, 0x2030, 0x0160, 0x2039, 0x0152, 0,	0x017d, 0,
	0,	0x2018, 0x2019, 0x201c, 0x201d, 0x2022, 0x2013, 0x2014,
	0x02dc, 0x2122, 0x0161, 0x203a, 0x0153, 0,	0x017e, 0x0178,
};

static const struct {
	const char *bytes;
	size_t size;
	enum encoding encoding;
} marks[] = {
	{ "\xff\xfe\0\0", 4, ENCODING_UTF32LE },
	{ "\0\0\xfe\xff", 4, ENCODING_UTF32BE },
	{ "\xff\xfe", 2, ENCODING_UTF16LE },
	{ "\xfe\xff", 2, ENCODING_UTF16BE },
};

enum encoding decode_detect(const uint8_t *bytes, size_t size)
{
	size_t zeros[2] = { 0 };

	for (size_t i = 0; i < ARRAY_SIZE(marks); i++)
		if (size >= marks[i].size && !memcmp(bytes, marks[i].bytes, marks[i].size))
			return marks[i].encoding;

	/* In UTF-16 the upper half of a Latin letter is zero. */
	size = size < SAMPLE_BYTES ? size : SAMPLE_BYTES;
	for (size_t i = 0; i < size; i++)
		zeros[i % 2] += !bytes[i];

	if (zeros[1] > size / 4 && zeros[0] <= zeros[1] / 4)
		return ENCODING_UTF16LE;
	if (zeros[0] > size / 4 && zeros[1] <= zeros[0] / 4)
		return ENCODING_UTF16BE;

	return ENCODING_AUTO;
}

static void append(struct text *text, uint32_t character)
{
	text->chars[text->length++] = character;
}

static void decode_latin1(struct text *text, const uint8_t *bytes, size_t size)
{
	for (size_t i = 0; i < size; i++)
		if (bytes[i] >= FIRST_C1 && bytes[i] <= LAST_C1)
			append(text, windows_1252[bytes[i] - FIRST_C1] ?: REPLACEMENT);
		else
			append(text, bytes[i]);
}

/* Returns false if the bytes look more like Latin-1. */
static bool decode_utf8(struct text *text, const uint8_t *bytes, size_t size)
{
	unsigned int good = 0, bad = 0;
	int length;

	for (size_t i = 0; i < size; i += length) {
		uint32_t character;

		length = auxlcd_utf8_decode(bytes + i, size - i, &character);
		/* Cut off by "head -c", say; but alone it is a Latin-1 letter. */
		if (!length)
			return good > bad;

		good += length > 1;
		if (length < 0) {
			bad++;
			length = 1;
			character = REPLACEMENT;
		}
		append(text, character);
	}

	return !bad || good > bad;
}

/* Files are glued together from many sources, so each line is judged by itself. */
static void decode_lines(struct text *text, const uint8_t *bytes, size_t size)
{
	while (size) {
		size_t start = text->length, length = 0;

		while (length < size && bytes[length] != '\n' && bytes[length] != '\r')
			length++;
		if (!decode_utf8(text, bytes, length)) {
			text->length = start;
			decode_latin1(text, bytes, length);
		}
		if (length < size)
			append(text, bytes[length++]);

		bytes += length;
		size -= length;
	}
}

static bool is_surrogate(uint32_t unit, uint32_t first)
{
	return (unit & ~0x3ffU) == first;
}

static void decode_wide(struct text *text, const uint8_t *bytes, size_t size, size_t width,
			bool big_endian)
{
	uint32_t last = 0;

	for (size_t at = 0; at + width <= size; at += width) {
		uint32_t unit = 0;

		for (size_t i = 0; i < width; i++)
			unit = unit << 8 | bytes[at + (big_endian ? i : width - 1 - i)];

		if (is_surrogate(last, 0xd800) && is_surrogate(unit, 0xdc00))
			text->chars[text->length - 1] = 0x10000 + ((last & 0x3ff) << 10 |
								   (unit & 0x3ff));
		else if (is_surrogate(unit, 0xd800) || is_surrogate(unit, 0xdc00) ||
			 unit > LAST_UNICODE)
			append(text, REPLACEMENT);
		else
			append(text, unit);
		last = unit;
	}
}

/* The escape sequences below never run past the end of their line. */
static const uint32_t *skip_range(const uint32_t *at, const uint32_t *end, uint32_t least,
				  uint32_t most)
{
	while (at < end && *at >= least && *at <= most)
		at++;

	return at;
}

static const uint32_t *skip_final(const uint32_t *at, const uint32_t *end)
{
	return at + (at < end && *at >= ' ' && *at < DELETE);
}

/* After "ESC [ L", /dev/lcd takes one letter, or a move or a glyph up to a semicolon. */
static const uint32_t *skip_lcd_code(const uint32_t *at, const uint32_t *end)
{
	if (at < end && (*at == 'x' || *at == 'y' || *at == 'G'))
		while (at < end && *at < DELETE && *at && strchr("Gxy0123456789abcdefABCDEF", *at))
			at++;

	return skip_final(at, end);
}

static const uint32_t *skip_control_sequence(const uint32_t *at, const uint32_t *end)
{
	if (at < end && *at == 'L')
		return skip_lcd_code(at + 1, end);

	return skip_final(skip_range(at, end, ' ', '?'), end);
}

/* Takes what follows ESC, by the grammar of ECMA-48. */
static const uint32_t *skip_escape(const uint32_t *at, const uint32_t *end)
{
	if (at == end)
		return at;

	switch (*at) {
	case '[':
		return skip_control_sequence(at + 1, end);
	case ']':
	case 'P':
	case 'X':
	case '^':
	case '_':
		/* A title or a link; its BEL or "ESC \" is dropped in turn. */
		return skip_range(at, end, ' ', LAST_UNICODE);
	default:
		return skip_final(skip_range(at, end, ' ', '/'), end);
	}
}

static bool is_dropped(uint32_t character)
{
	switch (character) {
	case '\t':
	case '\n':
	case '\f':
		return false;
	case 0x00ad:		/* soft hyphen */
	case 0x202a ... 0x202e:	/* changes of direction */
	case 0x2066 ... 0x2069:
	case 0xfeff:		/* byte-order mark */
		return true;
	default:
		return character < ' ' || (character >= DELETE && character <= LAST_C1);
	}
}

static bool keep_only_text(struct text *text)
{
	const uint32_t *at = text->chars, *end = at + text->length;

	text->length = 0;
	while (at < end) {
		uint32_t character = *at++;

		switch (character) {
		case '\0':
			text->length = 0;
			return false;
		case ESCAPE:
			at = skip_escape(at, end);
			break;
		case C1_CSI:
			at = skip_control_sequence(at, end);
			break;
		case '\r':
			/* CR LF is one line end, and so is the CR CR LF of a double conversion. */
			if (at == end || (*at != '\n' && (*at != '\r' || at + 1 == end ||
							  at[1] != '\n')))
				append(text, '\n');
			break;
		case NEXT_LINE:
		case 0x2028 ... 0x2029:	/* line and paragraph separators */
			append(text, '\n');
			break;
		default:
			if (!is_dropped(character))
				append(text, character);
		}
	}

	return true;
}

bool decode_text(struct text *text, const uint8_t *bytes, size_t size, enum encoding encoding)
{
	*text = (struct text){ .chars = allocate(size, sizeof(*text->chars)) };

	switch (encoding) {
	case ENCODING_AUTO:
		decode_lines(text, bytes, size);
		break;
	case ENCODING_UTF8:
		decode_utf8(text, bytes, size);
		break;
	case ENCODING_LATIN1:
		decode_latin1(text, bytes, size);
		break;
	case ENCODING_UTF16LE:
	case ENCODING_UTF16BE:
		decode_wide(text, bytes, size, 2, encoding == ENCODING_UTF16BE);
		break;
	case ENCODING_UTF32LE:
	case ENCODING_UTF32BE:
		decode_wide(text, bytes, size, 4, encoding == ENCODING_UTF32BE);
		break;
	}

	if (keep_only_text(text))
		return true;

	free(text->chars);
	text->chars = NULL;

	return false;
}
