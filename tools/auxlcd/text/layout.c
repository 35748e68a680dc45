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

struct line {
	const uint32_t *cells;
	int length;
};

/* The lines that will show, already broken. */
struct shown_lines {
	const struct layout *layout;
	struct line *lines;
	int used, room;
	struct leftover leftover;
};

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

static void add_row(struct shown_lines *shown, const uint32_t *cells, int count)
{
	count = trimmed_length(cells, count);
	if (shown->used == shown->room) {
		if (!shown->layout->tail) {
			shown->leftover.rows |= count;
			return;
		}
		shown->used--;
		memmove(shown->lines, shown->lines + 1, shown->used * sizeof(*shown->lines));
	}

	shown->lines[shown->used++] = (struct line){ cells, count };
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

static void add_line(struct shown_lines *shown, const uint32_t *line, int length)
{
	const struct layout *layout = shown->layout;

	length = trimmed_length(line, length);
	while (length > layout->columns && !layout->no_wrap && !layout->big) {
		int count = break_point(line, layout->columns);

		add_row(shown, line, count);
		while (line[count] == ' ')
			count++;
		line += count;
		length -= count;
	}

	add_row(shown, line, length);
}

/* Spells the text as the driver does, into @line, which has room for all of it. */
static void add_text(struct shown_lines *shown, const struct text *text, uint32_t *line)
{
	struct auxlcd_speller speller = { 0 };
	int length = 0;

	for (size_t i = 0; i < text->length; i++) {
		uint32_t character = text->chars[i];
		struct auxlcd_spelling spelling;

		if (character < ' ')
			speller = (struct auxlcd_speller){ 0 };

		if (character == '\n' || character == '\f') {
			if (length || character == '\n')
				add_line(shown, line, length);
			/* The old page stays until the new one has begun. */
			if (character == '\f' && shown->layout->tail && i + 1 < text->length)
				shown->used = 0;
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
		add_line(shown, line, length);
}

static void place_line(struct shown_lines *shown, struct line line, uint32_t *row)
{
	const struct layout *layout = shown->layout;
	int spare = layout->columns - line.length, round = line.length + SCROLL_GAP;

	if (spare >= 0) {
		if (layout->align != ALIGN_LEFT)
			row += layout->align == ALIGN_RIGHT ? spare : spare / 2;
		memcpy(row, line.cells, line.length * sizeof(*row));
		return;
	}

	for (int i = 0; i < line.length; i++)
		shown->leftover.hash = shown->leftover.hash * 31 + line.cells[i];

	/* A line that is back at its start waits there until the longest line is too. */
	shown->leftover.steps = MAX(shown->leftover.steps, round);
	for (int column = 0; column < layout->columns; column++) {
		int at = (MIN(layout->scrolled, round) + column) % round;

		if (at < line.length)
			row[column] = line.cells[at];
	}
}

static void place_big(struct shown_lines *shown, struct line line, uint32_t *rows)
{
	uint32_t *cells = allocate(line.length, BIG_MAX_WIDTH * sizeof(*cells));
	const struct layout *layout = shown->layout;

	for (int row = 0; row < layout->big; row++) {
		int length = big_row(line.cells, line.length, row, layout->big, cells);

		place_line(shown, (struct line){ cells, length }, rows + row * layout->columns);
	}
	free(cells);
}

struct leftover layout_fit(const struct layout *layout, const struct text *text, uint32_t *cells)
{
	size_t most_cells = MAX(TAB_WIDTH, AUXLCD_SPELLING_MAX);
	uint32_t *letters = allocate(text->length, most_cells * sizeof(*letters));
	struct shown_lines shown = { .layout = layout, .room = layout->rows / (layout->big ?: 1) };

	shown.lines = allocate(shown.room, sizeof(*shown.lines));
	add_text(&shown, text, letters);

	for (int i = 0; i < shown.used; i++) {
		if (layout->big)
			place_big(&shown, shown.lines[i],
				  cells + i * layout->big * layout->columns);
		else
			place_line(&shown, shown.lines[i], cells + i * layout->columns);
	}
	free(shown.lines);
	free(letters);

	return shown.leftover;
}
