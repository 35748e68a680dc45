// SPDX-License-Identifier: GPL-2.0-only
/* Reads the text files. Documentation/using/letters.rst describes their format. */
#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "source.h"

#define LINE_BYTES	512
#define SPACES		" \t\r\n"
#define HEX_DIGITS	"0123456789abcdefABCDEF"

/* Letters written without a space between them. */
struct word {
	uint32_t letters[LINE_BYTES];
	unsigned int count;
};

static struct {
	const char *path;
	FILE *file;
	unsigned int line_number;
	char line[LINE_BYTES];
	struct word drawn;	/* the letters of the last pictures */
} input;

void fail(const char *format, ...)
{
	va_list arguments;

	if (input.path)
		fprintf(stderr, "%s:%u: ", input.path, input.line_number);
	else
		fputs("mkfont: ", stderr);
	va_start(arguments, format);
	vfprintf(stderr, format, arguments);
	va_end(arguments);
	fputc('\n', stderr);
	exit(EXIT_FAILURE);
}

static bool next_line(void)
{
	input.line_number++;
	if (!fgets(input.line, sizeof(input.line), input.file))
		return false;
	if (!strchr(input.line, '\n') && !feof(input.file))
		fail("the line is too long");
	return true;
}

/* Takes one letter off @text: UTF-8, or a code point in hex such as <00a0>. */
static uint32_t take_letter(char **text)
{
	unsigned char *next = (unsigned char *)*text;
	size_t digits = strspn(*text + 1, HEX_DIGITS);
	unsigned long letter = *next++;

	if (letter == '<' && digits >= 4 && next[digits] == '>') {
		letter = strtoul(*text + 1, NULL, 16);
		next += digits + 1;
	} else if (letter >= 0x80) {
		int more = (letter >= 0xc0) + (letter >= 0xe0) + (letter >= 0xf0);

		if (!more)
			fail("this is not UTF-8");
		for (letter &= 0x3f >> more; more; more--) {
			if ((*next & 0xc0) != 0x80)
				fail("this is not UTF-8");
			letter = letter << 6 | (*next++ & 0x3f);
		}
	}

	if (letter < ' ' || letter >= LETTERS)
		fail("U+%04lX is out of range", letter);
	*text = (char *)next;
	return letter;
}

static bool next_word(struct word *word)
{
	char *text = strtok(NULL, SPACES);

	for (word->count = 0; text && *text; word->count++)
		word->letters[word->count] = take_letter(&text);
	return word->count;
}

static void rest_of_line(struct word *all)
{
	struct word word;

	for (all->count = 0; next_word(&word); all->count += word.count)
		memcpy(all->letters + all->count, word.letters, word.count * sizeof(uint32_t));
}

static uint16_t in_first_plane(uint32_t letter)
{
	if (letter >= PLANE_SIZE)
		fail("U+%04X is past U+FFFF, so it can only have a picture or be a twin", letter);
	return letter;
}

static uint8_t parse_row(const char *dots, unsigned int width, int rows)
{
	uint8_t row = 0;

	if (!dots || strspn(dots, ".#") != width || dots[width])
		fail("each picture needs %d lines of %u dots, . or #", rows, width);
	while (*dots)
		row = row << 1 | (*dots++ == '#');
	return row;
}

static void read_pictures(struct source *source, enum shape shape, unsigned int width)
{
	const int rows = shape == SHAPE_SMALL ? SMALL_ROWS : ROWS;
	struct picture *pictures[LINE_BYTES];
	struct word *drawn = &input.drawn;

	rest_of_line(drawn);
	for (unsigned int i = 0; i < drawn->count; i++) {
		uint32_t code = drawn->letters[i];
		struct letter *letter = &source->letters[code];

		if (shape == SHAPE_CONSOLE || shape == SHAPE_SMALL)
			in_first_plane(code);
		/* A console knows only the first plane. */
		letter->omitted |= code >= PLANE_SIZE;

		pictures[i] = shape == SHAPE_CONSOLE ? &letter->console :
			      shape == SHAPE_SMALL ? &letter->small : &letter->picture;
		if (pictures[i]->shape)
			fail("U+%04X has a picture already", code);
		pictures[i]->shape = shape;
	}

	for (int y = 0; y < rows; y++) {
		if (!next_line())
			fail("a picture has %d lines", rows);
		for (unsigned int i = 0; i < drawn->count; i++)
			pictures[i]->rows[y] = parse_row(strtok(i ? NULL : input.line, SPACES),
							 width, rows);
		if (strtok(NULL, SPACES))
			fail("there are more pictures than letters");
	}
}

static void read_stand_ins(struct source *source)
{
	struct word word;

	for (unsigned int i = 0; i < input.drawn.count; i++) {
		struct letter *letter = &source->letters[input.drawn.letters[i]];

		if (!next_word(&word))
			fail("U+%04X has no stand-in", input.drawn.letters[i]);

		letter->base_is_poor = word.count > 1 && word.letters[word.count - 1] == '!';
		word.count -= letter->base_is_poor;
		if (word.count > 2 || word.letters[word.count - 1] > '~')
			fail("a stand-in is an ASCII character, perhaps after one other letter");
		letter->base = word.letters[word.count - 1];
		letter->similar = word.count == 2 ? word.letters[0] : 0;
	}
	if (next_word(&word))
		fail("there are more stand-ins than pictures");
}

static void read_twins(struct source *source)
{
	struct word word;

	while (next_word(&word)) {
		if (word.count < 2)
			fail("write a letter and its twins with no space between them");
		for (unsigned int i = 1; i < word.count; i++) {
			if (source->letters[word.letters[i]].twin)
				fail("U+%04X is a twin already", word.letters[i]);
			source->letters[word.letters[i]].twin = word.letters[0];
		}
	}
}

static void read_compositions(struct source *source)
{
	struct word mark, word;

	if (!next_word(&mark) || mark.count != 1)
		fail("expected one combining mark");

	while (next_word(&word)) {
		if (word.count != 2)
			fail("expected a letter, and that letter with the mark");
		if (source->composition_count == MAX_COMPOSITIONS)
			fail("there are too many letters with marks");
		source->compositions[source->composition_count++] = (struct composition) {
			.base = in_first_plane(word.letters[0]),
			.mark = in_first_plane(mark.letters[0]),
			.result = in_first_plane(word.letters[1]),
		};
		source->letters[word.letters[1]].unmarked = word.letters[0];
	}
}

static void read_spellings(struct source *source)
{
	struct word word;

	while (next_word(&word)) {
		struct letter *letter = &source->letters[in_first_plane(word.letters[0])];

		if (word.count < 2 || word.count > 3)
			fail("expected a letter, and the one or two that spell it");
		if (letter->spelling[0])
			fail("U+%04X has a spelling already", word.letters[0]);
		for (unsigned int i = 1; i < word.count; i++)
			letter->spelling[i - 1] = in_first_plane(word.letters[i]);
	}
}

static unsigned int find_rom(struct source *source, const char *name)
{
	for (unsigned int rom = 0; rom < source->rom_count; rom++)
		if (!strcmp(source->rom_names[rom], name))
			return rom;

	if (source->rom_count == MAX_ROMS)
		fail("there are too many ROMs");
	source->rom_names[source->rom_count] = strdup(name);
	return source->rom_count++;
}

static void read_rom_codes(struct source *source)
{
	const char *name = strtok(NULL, SPACES), *first = strtok(NULL, SPACES);
	unsigned int rom, code;
	struct word run;

	if (!first || strspn(first, HEX_DIGITS) != 2 || first[2])
		fail("expected a ROM's name, and a code of two hex digits");
	rom = find_rom(source, name);
	code = strtoul(first, NULL, 16);

	rest_of_line(&run);
	if (code + run.count > UINT8_MAX + 1)
		fail("the letters run past code ff");
	for (unsigned int i = 0; i < run.count; i++)
		source->letters[in_first_plane(run.letters[i])].rom_codes[rom] = code + i;
}

static void read_omissions(struct source *source)
{
	struct word omitted;

	rest_of_line(&omitted);
	for (unsigned int i = 0; i < omitted.count; i++)
		source->letters[omitted.letters[i]].omitted = true;
}

static void read_statement(struct source *source, const char *verb)
{
	if (!strcmp(verb, "draw"))
		read_pictures(source, SHAPE_LETTER, LETTER_WIDTH);
	else if (!strcmp(verb, "span"))
		read_pictures(source, SHAPE_SPAN, MAX_WIDTH);
	else if (!strcmp(verb, "tile"))
		read_pictures(source, SHAPE_TILE, MAX_WIDTH);
	else if (!strcmp(verb, "console"))
		read_pictures(source, SHAPE_CONSOLE, CONSOLE_WIDTH);
	else if (!strcmp(verb, "small"))
		read_pictures(source, SHAPE_SMALL, SMALL_WIDTH);
	else if (!strcmp(verb, "else"))
		read_stand_ins(source);
	else if (!strcmp(verb, "twin"))
		read_twins(source);
	else if (!strcmp(verb, "mark"))
		read_compositions(source);
	else if (!strcmp(verb, "spell"))
		read_spellings(source);
	else if (!strcmp(verb, "rom"))
		read_rom_codes(source);
	else if (!strcmp(verb, "omit"))
		read_omissions(source);
	else
		fail("a line cannot begin with \"%s\"", verb);
}

void source_read(struct source *source, const char *path)
{
	input.file = fopen(path, "r");
	if (!input.file)
		fail("cannot read %s: %s", path, strerror(errno));
	input.path = path;
	input.line_number = 0;
	input.drawn.count = 0;

	while (next_line()) {
		const char *verb = strtok(input.line, SPACES);

		if (verb && verb[0] != '#')
			read_statement(source, verb);
	}

	if (ferror(input.file))
		fail("%s", strerror(errno));
	fclose(input.file);
	input.path = NULL;
}
