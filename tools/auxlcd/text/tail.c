// SPDX-License-Identifier: GPL-2.0-only
#include <stdlib.h>
#include <string.h>

#include "tail.h"

/* The longest byte-order mark, and the longest character of UTF-8. */
#define MARK_BYTES	4

/**
 * struct units - how an encoding stores a control character
 * @size: in this many bytes
 * @low: of which this one is not zero
 * @kept: the bytes at the start that must stay, as they may be a byte-order mark
 */
struct units {
	size_t size, low, kept;
};

/* The byte order may come from the encoding's name or from a mark, so ask iconv. */
static bool is_little_endian(const char *encoding, const uint8_t *start, size_t unit)
{
	uint8_t bytes[2 * MARK_BYTES] = { [MARK_BYTES] = '\n' };
	struct encoded trial = { memcpy(bytes, start, MARK_BYTES), MARK_BYTES + unit, encoding };
	struct text text = encoding_convert(&trial);
	bool little = text.length && text.chars[text.length - 1] == '\n';

	free(text.chars);

	return little;
}

static struct units units_of(const struct encoded *held)
{
	const char *encoding = encoding_detect(held);
	size_t size = encoding ? encoding_unit(encoding) : 1;

	if (size != 2 && size != 4)
		return (struct units){ .size = 1 };

	return (struct units){
		.size = size,
		.low = is_little_endian(encoding, held->bytes, size) ? 0 : size - 1,
		.kept = MARK_BYTES,
	};
}

/* Returns the unit's value, or -1 if that needs more than a byte. */
static int unit_at(const struct units *units, const uint8_t *at)
{
	for (size_t i = 0; i < units->size; i++)
		if (i != units->low && at[i])
			return -1;

	return at[units->low];
}

/* The start of the input is what tells its encoding. */
static void fix_encoding(struct encoded *held)
{
	held->encoding = encoding_detect(held);
	held->detected = true;
}

static void drop_up_to(struct encoded *held, uint8_t *bytes, const struct units *units, size_t end)
{
	fix_encoding(held);
	memmove(bytes + units->kept, bytes + end, held->size - end);
	held->size -= end - units->kept;
}

/* A log has long runs of them after a crash. They must not push the text out. */
static void drop_zeros(struct encoded *held, uint8_t *bytes, const struct units *units)
{
	size_t to = units->kept;

	fix_encoding(held);
	for (size_t at = to; at < held->size;) {
		if (at + units->size <= held->size && !unit_at(units, bytes + at))
			at += units->size;
		else
			for (size_t i = 0; i < units->size && at < held->size; i++)
				bytes[to++] = bytes[at++];
	}
	held->size = to;
}

/* Finds the line end before the last @lines whole lines, or the start of the last but one page. */
static size_t find_cut(const struct encoded *held, const struct units *units, int lines)
{
	size_t at = held->size - held->size % units->size;
	int pages = 1, next = -1;

	while (at > units->kept) {
		int unit = unit_at(units, held->bytes + (at -= units->size));

		lines -= unit == '\n' || (unit == '\r' && next != '\n' && next != '\r');
		pages -= unit == '\f';
		if (lines < 0 || pages < 0)
			break;
		next = unit ?: next;
	}

	return at;
}

void tail_keep_lines(struct encoded *held, uint8_t *bytes, int lines)
{
	struct units units;
	size_t cut;

	if (held->size < ENCODING_LEAST_SAMPLE)
		return;

	units = units_of(held);
	if (held->size >= ENCODING_SAMPLE_BYTES)
		drop_zeros(held, bytes, &units);

	cut = find_cut(held, &units, lines);
	if (cut > units.kept)
		drop_up_to(held, bytes, &units, cut);
}

void tail_keep_half(struct encoded *held, uint8_t *bytes)
{
	const struct units units = units_of(held);
	size_t half = held->size / 2 / MARK_BYTES * MARK_BYTES, cut = half;

	while (units.size == 1 && cut < half + MARK_BYTES && (bytes[cut] & 0xc0) == 0x80)
		cut++;

	drop_up_to(held, bytes, &units, cut);
}
