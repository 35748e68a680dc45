// SPDX-License-Identifier: GPL-2.0-only
/*
 * Turns the console font's source, on standard input, into a PSF2 file with a
 * Unicode table. The source describes its own format.
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "sim/font.h"

#define WIDTH		6
#define HEIGHT		8
#define GLYPHS		256
#define CODE_POINTS	0x10000
#define MAX_CODES	16	/* on one line */
#define SPACES		"\n "

#define PSF2_MAGIC		0x864ab572
#define PSF2_HEADER_SIZE	32
#define PSF2_HAS_TABLE		1
#define PSF2_END_OF_GLYPH	0xff

static u8 glyphs[GLYPHS][HEIGHT];
static u8 glyph_of[CODE_POINTS];	/* 0, which stays blank, means none */
static char line[256];
static unsigned int line_number;

static _Noreturn void fail(const char *why)
{
	fprintf(stderr, "mkpsf: line %u: %s\n", line_number, why);
	exit(EXIT_FAILURE);
}

static bool next_line(void)
{
	line_number++;
	return fgets(line, sizeof(line), stdin);
}

/* Latin-1 sits at its own codes; the rest goes where its controls would be. */
static u8 *glyph_for(unsigned int code)
{
	static unsigned int spare = 1;

	if (!glyph_of[code] && code < GLYPHS)
		glyph_of[code] = code;

	if (!glyph_of[code]) {
		if (spare == 0xa0)
			fail("the font is full");
		glyph_of[code] = spare;
		spare = spare == 0x1f ? 0x7f : spare + 1;
	}
	return glyphs[glyph_of[code]];
}

static void borrow(unsigned int first, unsigned int last)
{
	for (unsigned int code = first; code <= last; code++) {
		const u8 *rows = sim_font_glyph(code);
		u8 *glyph = glyph_for(code);

		if (code != ' ' && rows == sim_font_glyph(' '))
			fail("the simulator has no such letter");
		for (int y = 0; y < HEIGHT; y++)
			glyph[y] = rows[y] << (8 - SIM_FONT_COLUMNS);
	}
}

static void draw(const unsigned int *codes, int count)
{
	for (int y = 0; y < HEIGHT; y++) {
		if (!next_line())
			fail("a drawing has eight lines");

		for (int i = 0; i < count; i++) {
			const char *dots = strtok(i ? NULL : line, SPACES);
			u8 row = 0;

			if (!dots || strspn(dots, ".#") != WIDTH || dots[WIDTH])
				fail("each glyph has six dots a line, . or #");
			for (int x = 0; x < WIDTH; x++)
				row |= (dots[x] == '#') << (7 - x);
			glyph_for(codes[i])[y] = row;
		}
	}
}

static void alias(const unsigned int *codes, int count)
{
	if (!glyph_of[codes[0]])
		fail("the first code point has no glyph yet");

	for (int i = 1; i < count; i++) {
		if (glyph_of[codes[i]])
			fail("a later code point has a glyph already");
		glyph_of[codes[i]] = glyph_of[codes[0]];
	}
}

static void read_source(void)
{
	while (next_line()) {
		const char *verb = strtok(line, SPACES);
		unsigned int codes[MAX_CODES];
		char *word, *end;
		int count = 0;

		if (!verb || verb[0] == '#')
			continue;

		while ((word = strtok(NULL, SPACES))) {
			unsigned long code = strtoul(word, &end, 16);

			if (*end || code >= CODE_POINTS || count == MAX_CODES)
				fail("a line takes up to 16 code points, in hex, up to ffff");
			codes[count++] = code;
		}

		if (!strcmp(verb, "borrow") && count == 2)
			borrow(codes[0], codes[1]);
		else if (!strcmp(verb, "draw") && count >= 1)
			draw(codes, count);
		else if (!strcmp(verb, "alias") && count >= 2)
			alias(codes, count);
		else
			fail("expected borrow, draw or alias, with its code points");
	}
}

static void put_utf8(unsigned int code)
{
	if (code < 0x80) {
		putchar(code);
		return;
	}
	if (code < 0x800) {
		putchar(0xc0 | code >> 6);
	} else {
		putchar(0xe0 | code >> 12);
		putchar(0x80 | (code >> 6 & 0x3f));
	}
	putchar(0x80 | (code & 0x3f));
}

static void write_psf(void)
{
	static const u32 header[] = {
		PSF2_MAGIC, 0, PSF2_HEADER_SIZE, PSF2_HAS_TABLE,
		GLYPHS, sizeof(glyphs[0]), HEIGHT, WIDTH,
	};

	for (int byte = 0; byte < PSF2_HEADER_SIZE; byte++)
		putchar(header[byte / 4] >> byte % 4 * 8 & 0xff);
	fwrite(glyphs, sizeof(glyphs), 1, stdout);

	for (int glyph = 0; glyph < GLYPHS; glyph++) {
		for (unsigned int code = 0; glyph && code < CODE_POINTS; code++)
			if (glyph_of[code] == glyph)
				put_utf8(code);
		putchar(PSF2_END_OF_GLYPH);
	}
}

int main(void)
{
	read_source();
	write_psf();

	if (fflush(stdout) || ferror(stdout)) {
		perror("mkpsf");
		return EXIT_FAILURE;
	}
	return EXIT_SUCCESS;
}
