// SPDX-License-Identifier: GPL-2.0-only
/* Netpbm's PBM, PGM and PPM, each as text (P1 to P3) or as bytes (P4 to P6). */
#include <ctype.h>

#include "luma.h"
#include "reader.h"

#define BAD	(-1L)

struct pnm {
	FILE *file;
	bool text;
	enum { PBM, PGM, PPM, KINDS } kind;
	long most;	/* the value of white */
	int bits;	/* the byte that a PBM's pixels are coming from */
};

/* A comment reads as the line end that closes it. */
static int next_char(FILE *file)
{
	int c = getc_unlocked(file);

	if (c == '#')
		while (c != '\n' && c != '\r' && c != EOF)
			c = getc_unlocked(file);

	return c;
}

static int next_non_space(FILE *file)
{
	int c;

	do
		c = next_char(file);
	while (isspace(c));

	return c;
}

/* It takes the one space after the number too, which is where a header ends. */
static long read_number(FILE *file)
{
	int c = next_non_space(file);
	long number = 0;

	if (!isdigit(c))
		return BAD;

	for (; isdigit(c) && number < INT32_MAX / 10; c = next_char(file))
		number = number * 10 + c - '0';

	return isspace(c) || c == EOF ? number : BAD;
}

/* In a PBM, 1 is black. */
static long read_bit(struct pnm *pnm, int x)
{
	if (pnm->text) {
		const int c = next_non_space(pnm->file);

		return c == '0' || c == '1' ? c == '0' : BAD;
	}

	if (x % 8 == 0)
		pnm->bits = getc_unlocked(pnm->file);

	return pnm->bits == EOF ? BAD : !(pnm->bits & 0x80 >> x % 8);
}

static long read_bytes(const struct pnm *pnm)
{
	const int high = pnm->most > UINT8_MAX ? getc_unlocked(pnm->file) : 0;
	const int low = getc_unlocked(pnm->file);

	return high == EOF || low == EOF ? BAD : high << 8 | low;
}

static long read_sample(struct pnm *pnm, int x)
{
	const long value = pnm->kind == PBM ? read_bit(pnm, x) :
			   pnm->text ? read_number(pnm->file) : read_bytes(pnm);

	if (value == BAD || value > pnm->most)
		return BAD;

	return (value * BITMAP_WHITE + pnm->most / 2) / pnm->most;
}

static long read_grey(struct pnm *pnm, int x)
{
	long rgb[3];

	if (pnm->kind != PPM)
		return read_sample(pnm, x);

	for (int i = 0; i < 3; i++) {
		rgb[i] = read_sample(pnm, x);
		if (rgb[i] == BAD)
			return BAD;
	}

	return auxlcd_luma(rgb[0], rgb[1], rgb[2]);
}

enum status read_pnm(struct reader *reader)
{
	struct pnm pnm = { .file = reader->file };
	long width, height;
	int type;

	getc_unlocked(pnm.file);
	type = getc_unlocked(pnm.file) - '1';
	pnm.text = type < KINDS;
	pnm.kind = type % KINDS;

	width = read_number(pnm.file);
	height = read_number(pnm.file);
	pnm.most = pnm.kind == PBM ? 1 : read_number(pnm.file);
	if (width == BAD || height == BAD || pnm.most < 1 || pnm.most > UINT16_MAX)
		return reader_damaged(reader, feof(pnm.file) ? NULL : "its header is broken");
	if (reader_check_size(reader, width, height, READER_MAX_MEGAPIXELS))
		return STATUS_BAD_INPUT;

	reader_start(reader, width, height);
	for (int y = 0; y < height; y++) {
		for (int x = 0; x < width; x++) {
			const long grey = read_grey(&pnm, x);

			if (grey == BAD)
				return reader_damaged(reader, feof(pnm.file) ? NULL :
							      "a pixel has a wrong value");
			reader->row[2 * x] = grey;
			reader->row[2 * x + 1] = ALPHA_OPAQUE;
		}
		reader_add(reader, y, 0, 1, reader->row);
	}

	return reader_finish(reader, 0);
}
