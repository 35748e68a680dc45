// SPDX-License-Identifier: GPL-2.0-only
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "auxlcd/devices/terminal.h"
#include "draw.h"

#define PLAIN		"\033[m"
#define BOLD		"\033[1m"
#define FAINT		"\033[2m"

#define UPPER_HALF	0x2580
#define BRAILLE		0x2800
#define BRAILLE_WIDTH	2
#define BRAILLE_HEIGHT	4
#define BRAILLE_DOTS	(BRAILLE_WIDTH * BRAILLE_HEIGHT)

/* The frame takes a character on each side. Within it, a column of ground follows. */
#define FRAME_COLUMNS	4

/* A smaller picture tells nothing. */
#define MIN_SHRUNK_DOTS	8

#define FULL_COVER	255
/* A line that is one dot thick must survive shrinking to a half. */
#define DOT_COVER	100
/* Few shades make for few changes of colour, and so for less to send. */
#define SHADE_STEP	32

/* One character of the terminal. */
struct mark {
	uint32_t letter;
	struct colour ink, ground;
	bool underlined;
};

static enum colours find_colours(void)
{
	const char *kind = getenv("COLORTERM") ?: "", *none = getenv("NO_COLOR");

	if (none && *none)
		return COLOURS_NONE;

	return strcmp(kind, "truecolor") && strcmp(kind, "24bit") ? COLOURS_256 : COLOURS_ALL;
}

/* Cells look cramped without a dot of ground above and below. */
static int margin_of(const struct glass *glass)
{
	return glass->columns ? 1 : 0;
}

static void measure(struct drawing *drawing, const struct glass *glass)
{
	int height = drawing->height + 2 * margin_of(glass);

	if (drawing->style == STYLE_BLOCKS) {
		drawing->columns = drawing->width;
		drawing->rows = howmany(height, 2);
	} else if (drawing->style == STYLE_LETTERS) {
		drawing->columns = glass->columns;
		drawing->rows = glass->rows;
	} else {
		drawing->columns = howmany(drawing->width, BRAILLE_WIDTH);
		drawing->rows = howmany(height, BRAILLE_HEIGHT);
	}
	drawing->columns += FRAME_COLUMNS;
	drawing->rows += FRAME_ROWS;
}

static bool try_style(struct drawing *drawing, const struct glass *glass, int columns, int rows)
{
	if (drawing->style == STYLE_BLOCKS && !drawing->colours)
		return false;
	if (drawing->style == (glass->columns ? STYLE_SHRUNK : STYLE_LETTERS))
		return false;

	if (drawing->style == STYLE_SHRUNK) {
		drawing->width = MIN((columns - FRAME_COLUMNS) * BRAILLE_WIDTH,
				     (rows - FRAME_ROWS) * BRAILLE_HEIGHT * glass->width /
				     glass->height);
		drawing->height = drawing->width * glass->height / glass->width;
		if (MIN(drawing->width, drawing->height) < MIN_SHRUNK_DOTS)
			return false;
	}
	measure(drawing, glass);

	return drawing->columns <= columns && drawing->rows <= rows;
}

struct drawing drawing_as(const struct glass *glass, enum style style)
{
	struct drawing drawing = {
		.style = style,
		.colours = find_colours(),
		.width = glass->width,
		.height = glass->height,
	};

	measure(&drawing, glass);

	return drawing;
}

struct drawing drawing_fit(const struct glass *glass, int columns, int rows)
{
	struct drawing drawing = drawing_as(glass, STYLE_BLOCKS);

	while (drawing.style < STYLE_NONE && !try_style(&drawing, glass, columns, rows))
		drawing.style++;
	if (drawing.style == STYLE_NONE) {
		drawing.columns = columns;
		drawing.rows = 1;
	}

	return drawing;
}

static struct colour colour_of(const struct glass *glass, enum dot dot)
{
	return glass_colour(glass->negative, glass->light, dot);
}

static struct mark plain_mark(const struct glass *glass, uint32_t letter)
{
	return (struct mark){ letter, colour_of(glass, DOT_DRIVEN), colour_of(glass, DOT_NONE) };
}

/* How many dots of ground lie above the picture, if a row of characters holds @per_row. */
static int top_of(const struct drawing *drawing, int per_row)
{
	return ((drawing->rows - FRAME_ROWS) * per_row - drawing->height) / 2;
}

/* Among 256 colours, a clear dot would be far from the ground or the same. */
static struct colour block_colour(const struct drawing *drawing, const struct glass *glass, int x,
				  int y)
{
	enum dot dot = glass_dot(glass, x, y);

	if (dot == DOT_CLEAR && drawing->colours != COLOURS_ALL)
		dot = DOT_NONE;

	return colour_of(glass, dot);
}

static struct mark block_mark(const struct drawing *drawing, const struct glass *glass, int column,
			      int row)
{
	int y = 2 * row - top_of(drawing, 2);

	return (struct mark){ UPPER_HALF, block_colour(drawing, glass, column, y),
			      block_colour(drawing, glass, column, y + 1) };
}

/* @dot counts along the rows. */
static uint32_t braille_bit(int dot)
{
	static const uint8_t bits[] = { 0x01, 0x08, 0x02, 0x10, 0x04, 0x20, 0x40, 0x80 };

	return bits[dot];
}

static struct mark braille_mark(const struct drawing *drawing, const struct glass *glass,
				int column, int row)
{
	int left = column * BRAILLE_WIDTH;
	int top = row * BRAILLE_HEIGHT - top_of(drawing, BRAILLE_HEIGHT);
	uint32_t bits = 0;

	for (int dot = 0; dot < BRAILLE_DOTS; dot++)
		if (glass_dot(glass, left + dot % 2, top + dot / 2) == DOT_DRIVEN)
			bits |= braille_bit(dot);

	return plain_mark(glass, bits ? BRAILLE | bits : ' ');
}

/*
 * How much of a part of the glass is driven, from 0 to FULL_COVER. The part is the one at
 * @x and @y, when the glass is cut into @across by @down.
 */
static int cover_of(const struct glass *glass, int x, int y, int across, int down)
{
	const int left = x * glass->width, right = left + glass->width;
	const int top = y * glass->height, bottom = top + glass->height;
	int area = 0;

	if (x < 0 || y < 0)
		return 0;

	for (int j = top / down; j * down < bottom; j++)
		for (int i = left / across; i * across < right; i++)
			if (glass_dot(glass, i, j) == DOT_DRIVEN)
				area += (MIN(right, (i + 1) * across) - MAX(left, i * across)) *
					(MIN(bottom, (j + 1) * down) - MAX(top, j * down));

	return area * FULL_COVER / (glass->width * glass->height);
}

static struct mark shrunk_mark(const struct drawing *drawing, const struct glass *glass, int column,
			       int row)
{
	int top = row * BRAILLE_HEIGHT - top_of(drawing, BRAILLE_HEIGHT);
	int least = FULL_COVER, sum = 0, tone;
	uint32_t bits = 0;
	struct mark mark;

	for (int dot = 0; dot < BRAILLE_DOTS; dot++) {
		int cover = cover_of(glass, column * BRAILLE_WIDTH + dot % 2, top + dot / 2,
				     drawing->width, drawing->height);

		if (cover > DOT_COVER)
			bits |= braille_bit(dot);
		least = MIN(least, cover);
		sum += cover;
	}

	/* Shrinking loses the dither, so the ground takes its tone. 256 colours are too few. */
	mark = plain_mark(glass, bits ? BRAILLE | bits : ' ');
	tone = (least + sum / BRAILLE_DOTS) / 2 / SHADE_STEP * SHADE_STEP;
	if (drawing->colours == COLOURS_ALL)
		mark.ground = colour_mix(mark.ground, mark.ink, tone, 2 * FULL_COVER);

	return mark;
}

/* A terminal has no letter for a glyph of the user's, so Braille gives its rough shape. */
static uint32_t shape_of_cell(const struct glass *glass, int column, int row)
{
	uint32_t bits = 0;

	for (int dot = 0; dot < BRAILLE_DOTS; dot++) {
		int left = column * GLASS_CELL_WIDTH + dot % 2 * 2;
		int top = row * GLASS_CELL_HEIGHT + dot / 2 * 2, driven = 0;

		for (int i = 0; i < 3 * 2; i++)
			driven += glass_dot(glass, left + i % 3, top + i / 3) == DOT_DRIVEN;
		if (driven >= 2)
			bits |= braille_bit(dot);
	}

	return BRAILLE | bits;
}

/* Kanji and emoji take two columns, which would bend the frame. */
static bool is_narrow(uint32_t letter)
{
	switch (letter) {
	case 0x231a ... 0x231b:
	case 0x23e9 ... 0x23f3:
	case 0x25fd ... 0x25fe:
	case 0x2614 ... 0x2615:
	case 0x267f ... 0x2712:
	case 0x2728 ... 0x27bf:
		return false;
	default:
		return letter < 0x2b00 || (letter >= 0xff61 && letter <= 0xff9f);
	}
}

static struct mark letter_mark(const struct glass *glass, int column, int row)
{
	int index = row * glass->columns + column;
	struct mark mark = plain_mark(glass, ' ');

	if (column < 0 || column >= glass->columns)
		return mark;

	mark.letter = glass->letters[index];
	mark.underlined = index == glass->cursor;
	if (!is_narrow(mark.letter))
		mark.letter = shape_of_cell(glass, column, row);

	return mark;
}

static struct mark mark_at(const struct drawing *drawing, const struct glass *glass, int column,
			   int row)
{
	switch (drawing->style) {
	case STYLE_BLOCKS:
		return block_mark(drawing, glass, column, row);
	case STYLE_LETTERS:
		return letter_mark(glass, column, row);
	case STYLE_SHRUNK:
		return shrunk_mark(drawing, glass, column, row);
	default:
		return braille_mark(drawing, glass, column, row);
	}
}

/* The nearest of the six levels in a terminal's colour cube: 0, 95, 135 ... 255. */
static int cube_level(uint8_t level)
{
	return level < 48 ? 0 : level < 115 ? 1 : (level - 35) / 40;
}

/* @layer is 38 for the ink, and 48 for the ground. */
static void print_colour(FILE *file, enum colours colours, int layer, struct colour colour)
{
	if (colours == COLOURS_ALL)
		fprintf(file, "\033[%d;2;%d;%d;%dm", layer, colour.red, colour.green, colour.blue);
	else if (colours == COLOURS_256)
		fprintf(file, "\033[%d;5;%dm", layer, 16 + 36 * cube_level(colour.red) +
			6 * cube_level(colour.green) + cube_level(colour.blue));
}

/* @last is the mark before it in the row, or NULL. */
static void print_mark(FILE *file, enum colours colours, const struct mark *mark,
		       const struct mark *last)
{
	if (!last || memcmp(&last->ink, &mark->ink, sizeof(mark->ink)))
		print_colour(file, colours, 38, mark->ink);
	if (!last || memcmp(&last->ground, &mark->ground, sizeof(mark->ground)))
		print_colour(file, colours, 48, mark->ground);
	if (mark->underlined != (last && last->underlined))
		fputs(mark->underlined ? "\033[4m" : "\033[24m", file);

	terminal_print(file, &mark->letter, 1);
}

/* @words are ASCII, and are cut off where they do not fit. */
static void print_frame(FILE *file, int columns, const char *left, const char *words,
			const char *right)
{
	int length = MIN((int)strlen(words), columns - 6), lines = columns - 2;

	fprintf(file, FAINT "%s", left);
	if (length > 0) {
		fprintf(file, "─ " PLAIN "%.*s" FAINT " ", length, words);
		lines -= length + 3;
	}
	while (lines-- > 0)
		fputs("─", file);
	fprintf(file, "%s" PLAIN, right);
}

void drawing_print_bare_row(FILE *file, const struct drawing *drawing, const struct glass *glass,
			    int row)
{
	struct mark mark, last;

	/* Most fonts have thin Braille. */
	if (drawing->style == STYLE_BRAILLE || drawing->style == STYLE_SHRUNK)
		fputs(BOLD, file);
	for (int column = -1; column <= drawing->columns - FRAME_COLUMNS; column++) {
		mark = mark_at(drawing, glass, column, row);
		print_mark(file, drawing->colours, &mark, column < 0 ? NULL : &last);
		last = mark;
	}
	fputs(PLAIN, file);
}

void drawing_print_row(FILE *file, const struct drawing *drawing, const struct glass *glass,
		       int row)
{
	fputs(PLAIN, file);
	if (drawing->style == STYLE_NONE) {
		fprintf(file, "%.*s", drawing->columns, drawing->remark);
	} else if (row == 0) {
		print_frame(file, drawing->columns, "╭", drawing->title, "╮");
	} else if (row == drawing->rows - 1) {
		print_frame(file, drawing->columns, "╰", drawing->remark, "╯");
	} else {
		fputs(FAINT "│" PLAIN, file);
		drawing_print_bare_row(file, drawing, glass, row - 1);
		fputs(FAINT "│" PLAIN, file);
	}
}
