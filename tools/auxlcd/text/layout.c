// SPDX-License-Identifier: GPL-2.0-only
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "text/portable/spell.h"
#include "lib/status.h"
#include "big.h"
#include "decode.h"
#include "layout.h"

/* A terminal's eight would waste half of a small display. */
#define TAB_WIDTH	4

/* Between the end of a scrolling line and its start. */
#define SCROLL_GAP	3

/* Each has a cell of its own, after its kana. */
#define VOICED_MARK		0xff9e
#define SEMI_VOICED_MARK	0xff9f

uint32_t *layout_blank(int count)
{
	uint32_t *cells = allocate(count, sizeof(*cells));

	for (int i = 0; i < count; i++)
		cells[i] = ' ';

	return cells;
}

static int trimmed_length(const uint32_t *cells, int count)
{
	while (count && cells[count - 1] == ' ')
		count--;

	return count;
}

static int most_lines(const struct layout *layout)
{
	return layout->rows / (layout->big ?: 1);
}

static void add_row(const struct layout *layout, struct lines *lines, const uint32_t *cells,
		    int count)
{
	count = trimmed_length(cells, count);
	if (lines->count == most_lines(layout)) {
		if (!layout->tail) {
			lines->left_off |= count;
			return;
		}
		lines->count--;
		memmove(lines->line, lines->line + 1, lines->count * sizeof(*lines->line));
	}

	lines->line[lines->count++] = (struct line){ cells, count };
}

/* How much of an overlong line goes on this row: whole words, if there is one. */
static int break_point(const uint32_t *line, int columns)
{
	for (int count = columns; count; count--) {
		/* A hyphen before a digit may be a minus, or part of a date. */
		bool hyphen = count > 1 && line[count - 1] == '-' && line[count - 2] >= 'A' &&
			      line[count] >= 'A';

		if (hyphen || (line[count] == ' ' && line[count - 1] != ' '))
			return count;
	}

	if (columns > 1 && (line[columns] == VOICED_MARK || line[columns] == SEMI_VOICED_MARK))
		return columns - 1;

	return columns;
}

static void add_line(const struct layout *layout, struct lines *lines, const uint32_t *line,
		     int length)
{
	length = trimmed_length(line, length);
	while (length > layout->columns && !layout->no_wrap && !layout->big) {
		int count = break_point(line, layout->columns);

		add_row(layout, lines, line, count);
		while (line[count] == ' ')
			count++;
		line += count;
		length -= count;
	}

	add_row(layout, lines, line, length);
}

/* Spells the text as the driver does, into the letters of @lines, which have room for it all. */
static void add_text(const struct layout *layout, struct lines *lines, const struct text *text)
{
	uint32_t *line = lines->letters;
	struct auxlcd_speller speller = { 0 };
	int length = 0;

	for (size_t i = 0; i < text->length; i++) {
		uint32_t character = text->chars[i];
		struct auxlcd_spelling spelling;

		if (character < ' ')
			speller = (struct auxlcd_speller){ 0 };

		if (character == '\n' || character == '\f') {
			if (length || character == '\n')
				add_line(layout, lines, line, length);
			/* The old page stays until the new one has begun. */
			if (character == '\f' && layout->tail && i + 1 < text->length)
				lines->count = 0;
			line += length;
			length = 0;
		} else if (character == '\t') {
			do
				line[length++] = ' ';
			while (length % TAB_WIDTH);
		} else {
			spelling = auxlcd_spell(&speller, character);
			if (spelling.amended)
				line[length - 1] = spelling.amended;
			memcpy(line + length, spelling.letters, spelling.count * sizeof(*line));
			length += spelling.count;
		}
	}
	if (length)
		add_line(layout, lines, line, length);
}

static bool is_tight(const struct layout *layout, const struct line *line)
{
	return big_width(line->cells, line->length, false) > layout->columns &&
	       big_width(line->cells, line->length, true) <= layout->columns;
}

static int width_of(const struct layout *layout, const struct line *line)
{
	return layout->big ? big_width(line->cells, line->length, is_tight(layout, line)) :
			     line->length;
}

struct lines layout_break(const struct layout *layout, const struct text *text)
{
	size_t most_cells = MAX(TAB_WIDTH, AUXLCD_SPELLING_MAX);
	struct lines lines = {
		.line = allocate(most_lines(layout), sizeof(*lines.line)),
		.letters = allocate(text->length, most_cells * sizeof(*lines.letters)),
	};

	add_text(layout, &lines, text);
	for (int i = 0; i < lines.count; i++) {
		int width = width_of(layout, &lines.line[i]);

		if (width > layout->columns) {
			lines.line[i].steps = width + SCROLL_GAP;
			lines.cut_off = true;
		}
	}

	return lines;
}

void layout_free(struct lines *lines)
{
	free(lines->line);
	free(lines->letters);
}

static void place_row(const struct layout *layout, const struct line *line, const uint32_t *cells,
		      uint32_t *row)
{
	int width = width_of(layout, line), spare = layout->columns - width;

	if (spare >= 0) {
		if (layout->align != ALIGN_LEFT)
			row += layout->align == ALIGN_RIGHT ? spare : spare / 2;
		memcpy(row, cells, width * sizeof(*row));
		return;
	}

	for (int column = 0; column < layout->columns; column++) {
		int at = (MIN(line->scrolled, line->steps) + column) % line->steps;

		if (at < width)
			row[column] = cells[at];
	}
}

static void place_big(const struct layout *layout, const struct line *line, uint32_t *rows)
{
	uint32_t *cells = allocate(width_of(layout, line), sizeof(*cells));

	for (int row = 0; row < layout->big; row++) {
		big_row(line->cells, line->length, is_tight(layout, line), row, layout->big, cells);
		place_row(layout, line, cells, rows + row * layout->columns);
	}
	free(cells);
}

uint32_t *layout_place(const struct layout *layout, const struct lines *lines)
{
	uint32_t *cells = layout_blank(layout->columns * layout->rows);

	for (int i = 0; i < lines->count; i++) {
		const struct line *line = &lines->line[i];

		if (layout->big)
			place_big(layout, line, cells + i * layout->big * layout->columns);
		else
			place_row(layout, line, line->cells, cells + i * layout->columns);
	}

	return cells;
}
