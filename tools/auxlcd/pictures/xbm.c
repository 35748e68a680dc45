// SPDX-License-Identifier: GPL-2.0-only
/* X bitmaps: two #defines and an array in C, the usual form of a logo for these panels. */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "reader.h"

struct xbm {
	FILE *file;
	char word[256];		/* a name, a number or one sign; empty at the file's end */
	uint32_t width, height;
	unsigned int unit_bits;	/* in each number of the array */
};

static bool xbm_skip_comment(FILE *file)
{
	const int kind = getc_unlocked(file);
	int last = 0, c;

	if (kind != '*' && kind != '/') {
		ungetc(kind, file);
		return false;
	}

	while ((c = getc_unlocked(file)) != EOF) {
		if (kind == '/' ? c == '\n' || c == '\r' : last == '*' && c == '/')
			break;
		last = c;
	}

	return true;
}

static bool xbm_read_word(struct xbm *xbm)
{
	size_t length = 0;
	int c;

	do
		c = getc_unlocked(xbm->file);
	while (!c || isspace(c) || (c == '/' && xbm_skip_comment(xbm->file)));

	for (; isalnum(c) || c == '_'; c = getc_unlocked(xbm->file))
		if (length < sizeof(xbm->word) - 1)
			xbm->word[length++] = c;

	if (length)
		ungetc(c, xbm->file);
	else if (c != EOF)
		xbm->word[length++] = c;
	xbm->word[length] = '\0';

	return length;
}

static bool xbm_word_ends_in(const struct xbm *xbm, const char *end)
{
	const size_t length = strlen(xbm->word);

	return length >= strlen(end) && !strcasecmp(xbm->word + length - strlen(end), end);
}

static bool xbm_read_number(struct xbm *xbm, uint32_t most, uint32_t *value)
{
	unsigned long long number;
	char *end;

	while (xbm_read_word(xbm) && !strcmp(xbm->word, ","))
		;

	number = strtoull(xbm->word, &end, 0);
	*value = number;

	return end != xbm->word && !*end && number <= most;
}

/* Reads up to the array's brace, whatever a compiler wants to have before it. */
static void xbm_read_header(struct xbm *xbm)
{
	while (xbm_read_word(xbm) && strcmp(xbm->word, "{")) {
		if (!xbm->width && xbm_word_ends_in(xbm, "width"))
			xbm_read_number(xbm, UINT32_MAX, &xbm->width);
		else if (!xbm->height && xbm_word_ends_in(xbm, "height"))
			xbm_read_number(xbm, UINT32_MAX, &xbm->height);
		else if (!strcmp(xbm->word, "short"))
			xbm->unit_bits = 16;
	}
}

enum status read_xbm(struct reader *reader)
{
	/* A set bit is ink, so it drives its dot on either glass. */
	const uint8_t ink = reader->picture->dark_ink ? BITMAP_BLACK : BITMAP_WHITE;
	struct xbm xbm = { .file = reader->file, .unit_bits = 8 };
	uint32_t unit = 0;

	xbm_read_header(&xbm);
	if (!xbm.width || !xbm.height)
		return fail(STATUS_BAD_INPUT,
			    "%s is C source but no XBM picture; it needs '#define NAME_width' and '#define NAME_height' before its array",
			    reader->name);
	if (reader_check_size(reader, xbm.width, xbm.height, READER_MAX_MEGAPIXELS))
		return STATUS_BAD_INPUT;

	reader_start(reader, xbm.width, xbm.height);
	for (uint32_t y = 0; y < xbm.height; y++) {
		for (uint32_t x = 0; x < xbm.width; x++, unit >>= 1) {
			/* A number that the file's end has cut may look sound. */
			if (x % xbm.unit_bits == 0 &&
			    (!xbm_read_number(&xbm, (1 << xbm.unit_bits) - 1, &unit) ||
			     feof(xbm.file)))
				return reader_damaged(reader, feof(xbm.file) ? NULL :
						      "its array is too short, or has a wrong value");
			reader->row[2 * x] = unit & 1 ? ink : BITMAP_WHITE - ink;
			reader->row[2 * x + 1] = ALPHA_OPAQUE;
		}
		reader_add(reader, y, 0, 1, reader->row);
	}

	return reader_finish(reader, 0);
}
