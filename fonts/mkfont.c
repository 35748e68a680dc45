// SPDX-License-Identifier: GPL-2.0-only
/*
 * mkfont WHAT FILE...
 *
 * Makes a table for C, or a console font, from the text files of this folder.
 * It runs on the building machine, under kbuild too.
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "source.h"

/* No honest chain of twins and dropped marks is this long. */
#define MAX_STEPS	8

#define CONSOLE_GLYPHS	512
#define SMALL_GLYPHS	256
#define LATIN_1_END	0x100
/* On a one-bit console, an attribute bit turns each erased cell into this glyph. */
#define ERASED_GLYPH	0x120

#define PSF2_MAGIC		0x864ab572
#define PSF2_HEADER_SIZE	32
#define PSF2_HAS_TABLE		1
#define PSF2_END_OF_GLYPH	0xff

struct console_font {
	unsigned int glyphs, width, height;
	/* The letter whose glyph it shows for @code, or 0. */
	uint32_t (*shows)(uint32_t code);
	void (*put_glyph)(uint32_t code);
};

static struct source source;
static struct letter * const letters = source.letters;

/* The letter whose picture the drivers show for @code, or 0. */
static uint32_t shown_as(uint32_t code)
{
	uint32_t next = code;

	for (int step = 0; step < MAX_STEPS; step++) {
		const struct letter *letter = &letters[next];

		if (letter->twin)
			next = letter->twin;
		else if (letter->picture.shape)
			return next;
		else if (letter->unmarked)
			next = letter->unmarked;
		else if (step)
			fail("U+%04X should look like U+%04X, which has no picture", code, next);
		else
			return 0;
	}
	fail("the twins of U+%04X go round in a circle", code);
}

static void need_picture(uint32_t code)
{
	if (code && !shown_as(code))
		fail("U+%04X is used, but has no picture", code);
}

static void check_source(void)
{
	for (uint32_t code = 0; code < LETTERS; code++) {
		shown_as(code);
		need_picture(letters[code].similar);
		if (shown_as(letters[code].similar) >= PLANE_SIZE)
			fail("the stand-in of U+%04X is past U+FFFF", code);
		need_picture(letters[code].spelling[0]);
		need_picture(letters[code].spelling[1]);
		for (unsigned int rom = 0; rom < source.rom_count; rom++)
			if (letters[code].rom_codes[rom])
				need_picture(code);
	}
}

static bool fills_cell(const struct picture *picture)
{
	return picture->shape != SHAPE_LETTER;
}

static uint8_t fit_row(const struct picture *picture, int y, int width)
{
	uint8_t row = picture->rows[y], fitted = 0;

	if (picture->shape != SHAPE_SPAN)
		return row & ((1 << width) - 1);

	/* Each dot takes the one under its middle, or left of that at a tie. */
	for (int x = 0; x < width; x++) {
		int under = (x * MAX_WIDTH + MAX_WIDTH / 2 - 1) / width;

		fitted = fitted << 1 | (row >> (MAX_WIDTH - 1 - under) & 1);
	}
	return fitted;
}

static void print_rows(const struct picture *picture, int width)
{
	for (int y = 0; y < ROWS; y++)
		printf("%s0x%02x", y ? ", " : "{ ", fit_row(picture, y, width));
	printf(" }");
}

static void print_glyph(uint32_t code, int width)
{
	const struct letter *letter = &letters[code];
	uint32_t base = letter->base ?: code <= '~' ? code : '?';

	printf("\t{ .letter = 0x%04x, .similar = 0x%04x, .base = %u, .base_is_poor = %d,\n",
	       code, shown_as(letter->similar), base, letter->base_is_poor || !letter->base);
	printf("\t  .fills_cell = %d, .rows = ", fills_cell(&letter->picture));
	print_rows(&letter->picture, width);
	puts(" },");
}

/* For drivers/text/portable/glyphs.c. What fills a cell is there once for each width. */
static void write_glyphs(void)
{
	static unsigned int index[LETTERS];
	unsigned int count = 0;

	puts("static const struct auxlcd_glyph glyphs[] = {");
	for (uint32_t code = ' '; code < LETTERS; code++) {
		int widest = fills_cell(&letters[code].picture) ? MAX_WIDTH : LETTER_WIDTH;

		if (shown_as(code) != code)
			continue;
		index[code] = count;
		for (int width = LETTER_WIDTH; width <= widest; width++, count++)
			print_glyph(code, width);
	}

	puts("};\n\nstatic const struct known_letter known_letters[] = {");
	for (uint32_t code = ' '; code < LETTERS; code++)
		if (shown_as(code))
			printf("\t{ 0x%04x, %u },\n", code, index[shown_as(code)]);
	puts("};");
}

static int compare_compositions(const void *left, const void *right)
{
	const struct composition *a = left, *b = right;

	return a->base - b->base ?: a->mark - b->mark;
}

/* For drivers/text/portable/spell.c. */
static void write_spellings(void)
{
	struct composition *all = source.compositions;

	qsort(all, source.composition_count, sizeof(*all), compare_compositions);
	puts("static const struct composition compositions[] = {");
	for (unsigned int i = 0; i < source.composition_count; i++)
		printf("\t{ 0x%04x, 0x%04x, 0x%04x },\n", all[i].base, all[i].mark, all[i].result);

	puts("};\n\nstatic const struct respelling respellings[] = {");
	for (uint32_t code = ' '; code < PLANE_SIZE; code++)
		if (letters[code].spelling[0])
			printf("\t{ 0x%04x, { 0x%04x, 0x%04x } },\n", code,
			       letters[code].spelling[0], letters[code].spelling[1]);
	puts("};");
}

/* For drivers/text/portable/rom.c. A ROM's Cyrillic П serves for its twin, the Greek Π, too. */
static void write_roms(void)
{
	for (unsigned int rom = 0; rom < source.rom_count; rom++) {
		for (uint32_t code = ' '; code < PLANE_SIZE; code++) {
			uint8_t *twins = &letters[shown_as(code)].rom_codes[rom];

			if (shown_as(code) > '~')
				*twins = *twins ?: letters[code].rom_codes[rom];
		}

		printf("static const struct auxlcd_rom_letter %s_letters[] = {\n",
		       source.rom_names[rom]);
		for (uint32_t code = ' '; code < PLANE_SIZE; code++)
			if (letters[code].rom_codes[rom])
				printf("\t{ 0x%04x, 0x%02x },\n", code,
				       letters[code].rom_codes[rom]);
		puts("};\n");
	}
}

/* Where a picture costs no glyph slot, a letter's own comes before its twin's. */
static uint32_t best_picture(uint32_t code)
{
	return letters[code].picture.shape ? code : shown_as(code);
}

/* For the character ROMs of the simulator and of the emulator. */
static void write_pictures(void)
{
	puts("static const struct picture pictures[] = {");
	for (uint32_t code = ' '; code < PLANE_SIZE; code++) {
		if (!best_picture(code))
			continue;
		printf("\t{ 0x%04x, ", code);
		print_rows(&letters[best_picture(code)].picture, LETTER_WIDTH);
		puts(" },");
	}
	puts("};");
}

static uint32_t on_console(uint32_t code)
{
	const struct letter *letter = &letters[code];
	uint32_t shown;

	if (letter->console.shape)
		return code;
	if (letter->spelling[0])
		return letter->spelling[1] ? 0 : on_console(letter->spelling[0]);

	shown = letter->omitted ? shown_as(code) : best_picture(code);
	letter = &letters[shown];
	if (!letter->omitted)
		return shown;
	if (letter->similar && !letters[letter->similar].omitted)
		return shown_as(letter->similar);
	return letter->base;
}

static uint32_t in_small_font(uint32_t code)
{
	const struct letter *letter = &letters[code];

	if (letter->small.shape)
		return code;
	if (letter->spelling[0])
		return letter->spelling[1] ? 0 : in_small_font(letter->spelling[0]);
	if (letter->twin)
		return in_small_font(letter->twin);
	if (letters[letter->similar].small.shape)
		return letter->similar;
	if (letter->base)
		return letter->base;
	return letter->unmarked ? in_small_font(letter->unmarked) : 0;
}

/* Latin-1 sits at its own codes, where programs that know no Unicode expect it. */
static void place_glyphs(const struct console_font *font, uint32_t owners[CONSOLE_GLYPHS])
{
	unsigned int spare = 1;

	owners[ERASED_GLYPH] = ' ';
	for (uint32_t code = ' '; code < PLANE_SIZE; code++) {
		if (font->shows(code) != code)
			continue;
		if (code < LATIN_1_END) {
			owners[code] = code;
			continue;
		}
		while (owners[spare])
			if (++spare == font->glyphs)
				fail("the console font is full at U+%04X; see console.txt", code);
		owners[spare] = code;
	}
}

static void put_console_glyph(uint32_t code)
{
	const struct letter *letter = &letters[code];
	const struct picture *picture = letter->console.shape ? &letter->console : &letter->picture;
	int width = fills_cell(picture) ? CONSOLE_WIDTH : LETTER_WIDTH;

	for (int y = 0; y < ROWS; y++)
		putchar(fit_row(picture, y, width) << (8 - width));
}

static void put_small_glyph(uint32_t code)
{
	for (int y = 0; y < SMALL_ROWS; y++)
		putchar(letters[code].small.rows[y] << (8 - SMALL_WIDTH));
}

static void put_utf8(uint32_t code)
{
	static const uint8_t leads[] = { 0x00, 0xc0, 0xe0 };
	int more = (code > 0x7f) + (code > 0x7ff);

	putchar(leads[more] | code >> 6 * more);
	while (more--)
		putchar(0x80 | (code >> 6 * more & 0x3f));
}

/* A PSF2 file with a Unicode table. */
static void write_psf(const struct console_font *font)
{
	const uint32_t header[] = {
		PSF2_MAGIC, 0, PSF2_HEADER_SIZE, PSF2_HAS_TABLE,
		font->glyphs, font->height, font->height, font->width,
	};
	static uint32_t owners[CONSOLE_GLYPHS];
	static uint16_t shown[PLANE_SIZE];

	place_glyphs(font, owners);
	for (uint32_t code = ' '; code < PLANE_SIZE; code++)
		shown[code] = font->shows(code);

	for (int byte = 0; byte < PSF2_HEADER_SIZE; byte++)
		putchar(header[byte / 4] >> byte % 4 * 8 & 0xff);
	for (unsigned int glyph = 0; glyph < font->glyphs; glyph++)
		font->put_glyph(owners[glyph]);

	for (unsigned int glyph = 0; glyph < font->glyphs; glyph++) {
		for (uint32_t code = ' '; owners[glyph] && code < PLANE_SIZE; code++)
			if (shown[code] == owners[glyph] && glyph != ERASED_GLYPH)
				put_utf8(code);
		putchar(PSF2_END_OF_GLYPH);
	}
}

static void write_console(void)
{
	write_psf(&(const struct console_font) {
		CONSOLE_GLYPHS, CONSOLE_WIDTH, ROWS, on_console, put_console_glyph,
	});
}

static void write_small(void)
{
	write_psf(&(const struct console_font) {
		SMALL_GLYPHS, SMALL_WIDTH, SMALL_ROWS, in_small_font, put_small_glyph,
	});
}

int main(int argc, char **argv)
{
	static const struct {
		const char *name;
		void (*write)(void);
	} outputs[] = {
		{ "glyphs", write_glyphs },
		{ "spellings", write_spellings },
		{ "roms", write_roms },
		{ "pictures", write_pictures },
		{ "console", write_console },
		{ "small", write_small },
		{}
	};

	for (int i = 0; argc > 2 && outputs[i].name; i++) {
		if (strcmp(argv[1], outputs[i].name))
			continue;

		for (int file = 2; file < argc; file++)
			source_read(&source, argv[file]);
		check_source();
		outputs[i].write();
		if (fflush(stdout) || ferror(stdout))
			fail("cannot write the output");
		return EXIT_SUCCESS;
	}
	fail("usage: mkfont glyphs|spellings|roms|pictures|console|small FILE...");
}
