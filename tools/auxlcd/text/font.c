// SPDX-License-Identifier: GPL-2.0-only
#include <endian.h>
#include <errno.h>
#include <libgen.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>
#include <unistd.h>
#include <zlib.h>

#include "text/portable/glyphs.h"
#include "text/portable/utf8.h"
#include "lib/bitmap.h"
#include "font.h"

#define OWN_PREFIX		"/usr/share/consolefonts/auxlcd-"
#define MAX_FILE_BYTES		(128 * 1024)

#define PSF1_MAGIC		"\x36\x04"
#define PSF1_HEADER_BYTES	4
#define PSF1_512_GLYPHS		0x01
#define PSF1_HAS_TABLE		0x06
#define PSF2_MAGIC		"\x72\xb5\x4a\x86"
#define PSF2_HAS_TABLE		0x01

/* Marks in the Unicode table. Version 2 has their low bytes, between UTF-8. */
#define START_OF_SEQUENCES	0xfffe
#define END_OF_GLYPH		0xffff

/* In the file, little-endian. */
struct psf2_header {
	uint32_t magic, version, header_bytes, flags, glyph_count, glyph_bytes, height, width;
};

struct psf {
	const uint8_t *at, *end;
	bool version_2;
	bool has_table;
	unsigned int glyph_count;
};

static unsigned int row_bytes(const struct font *font)
{
	return howmany(font->width, 8);
}

static bool parse_header(struct psf *psf, struct font *font)
{
	size_t size = psf->end - psf->at, header_bytes = PSF1_HEADER_BYTES;
	struct psf2_header header;

	if (size < sizeof(header))
		return false;

	psf->version_2 = !memcmp(psf->at, PSF2_MAGIC, strlen(PSF2_MAGIC));
	if (psf->version_2) {
		memcpy(&header, psf->at, sizeof(header));
		header_bytes = le32toh(header.header_bytes);
		psf->has_table = le32toh(header.flags) & PSF2_HAS_TABLE;
		psf->glyph_count = le32toh(header.glyph_count);
		font->width = le32toh(header.width);
		font->height = le32toh(header.height);
	} else if (!memcmp(psf->at, PSF1_MAGIC, strlen(PSF1_MAGIC))) {
		psf->has_table = psf->at[2] & PSF1_HAS_TABLE;
		psf->glyph_count = psf->at[2] & PSF1_512_GLYPHS ? 512 : 256;
		font->width = 8;
		font->height = psf->at[3];
	}

	if (!font->width || font->width > FONT_MAX_SIDE || !font->height ||
	    font->height > FONT_MAX_SIDE || psf->glyph_count > FONT_MAX_GLYPHS ||
	    header_bytes > size)
		return false;

	psf->at += header_bytes;
	font->glyph_count = psf->glyph_count > 256 ? 512 : 256;

	return psf->glyph_count * font->height * row_bytes(font) <= size - header_bytes;
}

static bool next_table_entry(struct psf *psf, uint32_t *entry)
{
	size_t left = psf->end - psf->at;
	int length = psf->version_2 ? 1 : 2;

	if (left < (size_t)length)
		return false;

	if (!psf->version_2)
		*entry = psf->at[0] | psf->at[1] << 8;
	else if (*psf->at >= (uint8_t)START_OF_SEQUENCES)
		*entry = 0xff00 | *psf->at;
	else
		length = auxlcd_utf8_decode(psf->at, left, entry);
	psf->at += MAX(length, 0);

	return length > 0;
}

static void add_pair(struct font *font, uint32_t letter, unsigned int glyph)
{
	if (letter <= UINT16_MAX && font->pair_count < FONT_MAX_PAIRS)
		font->pairs[font->pair_count++] = (struct unipair){ letter, glyph };
}

static bool parse_table(struct psf *psf, struct font *font)
{
	for (unsigned int glyph = 0; glyph < psf->glyph_count; glyph++) {
		/* The console has no use for sequences of several characters. */
		bool single = true;
		uint32_t entry = 0;

		while (entry != END_OF_GLYPH) {
			if (!next_table_entry(psf, &entry))
				return false;
			single &= entry != START_OF_SEQUENCES && entry != END_OF_GLYPH;
			if (single)
				add_pair(font, entry, glyph);
		}
	}

	return true;
}

bool font_parse(struct font *font, const uint8_t *bytes, size_t size)
{
	struct psf psf = { .at = bytes, .end = bytes + size };

	memset(font, 0, sizeof(*font));
	if (!parse_header(&psf, font))
		return false;

	for (unsigned int glyph = 0; glyph < psf.glyph_count; glyph++) {
		memcpy(font->glyphs + glyph * FONT_MAX_SIDE * row_bytes(font), psf.at,
		       font->height * row_bytes(font));
		psf.at += font->height * row_bytes(font);
		if (!psf.has_table && glyph <= '~')
			add_pair(font, glyph, glyph);
	}

	return !psf.has_table || parse_table(&psf, font);
}

/* Until the tool is installed, its fonts are in the build folder. */
const char *font_own_path(const char *name)
{
	static char installed[PATH_MAX], built[PATH_MAX];
	char self[PATH_MAX];

	snprintf(installed, sizeof(installed), OWN_PREFIX "%s.psf", name);
	if (!access(installed, F_OK) || !realpath("/proc/self/exe", self))
		return installed;

	snprintf(built, sizeof(built), "%s/../fonts/auxlcd-%s.psf", dirname(self), name);

	return access(built, F_OK) ? installed : built;
}

const char *font_path(const char *name)
{
	const bool is_ours = !strcmp(name, FONT_DEFAULT) || !strcmp(name, FONT_SMALL);

	return is_ours && access(name, F_OK) ? font_own_path(name) : name;
}

enum status font_load(struct font *font, const char *path)
{
	gzFile file = gzopen(path, "rbe");
	uint8_t *bytes;
	bool parsed;
	int size;

	if (!file && errno == ENOENT && !strncmp(path, OWN_PREFIX, strlen(OWN_PREFIX)))
		return fail(STATUS_BAD_INPUT, "%s is missing; install auxlcd, or give --font",
			    path);
	if (!file && errno == ENOENT && !strchr(path, '/'))
		return fail(STATUS_BAD_INPUT, "cannot read %s: %m; give a PSF file, %s or %s",
			    path, FONT_DEFAULT, FONT_SMALL);
	if (!file)
		return fail_on_file("read", path, STATUS_BAD_INPUT);

	bytes = allocate(MAX_FILE_BYTES, 1);
	size = gzread(file, bytes, MAX_FILE_BYTES);
	gzclose(file);
	parsed = size > 0 && font_parse(font, bytes, size);
	free(bytes);

	if (!parsed)
		return fail(STATUS_BAD_INPUT,
			    "%s is not a whole PSF font of up to %d glyphs of %dx%d; pick one from /usr/share/consolefonts",
			    path, FONT_MAX_GLYPHS, FONT_MAX_SIDE, FONT_MAX_SIDE);

	return STATUS_OK;
}

static const uint8_t *find_glyph(const struct font *font, uint32_t letter)
{
	size_t glyph_bytes = FONT_MAX_SIDE * row_bytes(font);

	for (unsigned int i = 0; i < font->pair_count; i++)
		if (font->pairs[i].unicode == letter)
			return font->glyphs + font->pairs[i].fontpos * glyph_bytes;

	return NULL;
}

/* The drivers' pictures suit a font of their own size, and know more than 512 letters. */
static bool suits_font(const struct font *font)
{
	return font->height == AUXLCD_GLYPH_ROWS && font->width > AUXLCD_LETTER_WIDTH &&
	       font->width <= 8;
}

/* Returns NULL if there is only '?'. A picture from the drivers' table lives in @glyph. */
static const uint8_t *nearest_glyph(const struct font *font, uint32_t letter,
				    struct auxlcd_glyph *glyph)
{
	const uint8_t *own = find_glyph(font, letter), *stand_in = NULL;
	bool suits = suits_font(font);

	if (!auxlcd_glyph_draw(letter, suits ? font->width : AUXLCD_LETTER_WIDTH, glyph))
		return own;

	if (glyph->similar)
		stand_in = find_glyph(font, glyph->similar);
	if (!stand_in && glyph->base != '?' && glyph->base != glyph->letter)
		stand_in = find_glyph(font, glyph->base);

	/* A font that is full may itself list a letter under the glyph of its stand-in. */
	own = own ?: find_glyph(font, glyph->letter);
	if (own && own != stand_in)
		return own;
	if (!suits)
		return stand_in;

	for (int y = 0; y < AUXLCD_GLYPH_ROWS; y++)
		glyph->rows[y] <<= 8 - (glyph->fills_cell ? font->width : AUXLCD_LETTER_WIDTH);

	return glyph->rows;
}

bool font_can_show(const struct font *font, uint32_t letter)
{
	struct auxlcd_glyph glyph;

	return nearest_glyph(font, letter, &glyph);
}

void font_draw(const struct font *font, uint32_t letter, struct bitmap *bitmap, int column, int row)
{
	struct auxlcd_glyph drawn;
	const uint8_t *glyph = nearest_glyph(font, letter, &drawn) ?: find_glyph(font, '?');

	for (unsigned int y = 0; glyph && y < font->height; y++)
		for (unsigned int x = 0; x < font->width; x++)
			if (glyph[y * row_bytes(font) + x / 8] & 0x80 >> x % 8)
				bitmap_plot(bitmap, column * font->width + x,
					    row * font->height + y);
}
