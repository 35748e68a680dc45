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
struct page {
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

static int trimmed(const uint32_t *cells, int count)
{
	while (count && cells[count - 1] == ' ')
		count--;

	return count;
}

static void add_row(struct page *page, const uint32_t *cells, int count)
{
	count = trimmed(cells, count);
	if (page->used == page->room) {
		if (!page->layout->tail) {
			page->leftover.rows |= count;
			return;
		}
		page->used--;
		memmove(page->lines, page->lines + 1, page->used * sizeof(*page->lines));
	}

	page->lines[page->used++] = (struct line){ cells, count };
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

static void add_line(struct page *page, const uint32_t *line, int length)
{
	const struct layout *layout = page->layout;

	length = trimmed(line, length);
	while (length > layout->columns && !layout->no_wrap && !layout->big) {
		int count = break_point(line, layout->columns);

		add_row(page, line, count);
		while (line[count] == ' ')
			count++;
		line += count;
		length -= count;
	}

	add_row(page, line, length);
}

/* Spells the text as the driver does, into @line, which has room for all of it. */
static void add_text(struct page *page, const struct text *text, uint32_t *line)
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
				add_line(page, line, length);
			/* The old page stays until the new one has begun. */
			if (character == '\f' && page->layout->tail && i + 1 < text->length)
				page->used = 0;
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
		add_line(page, line, length);
}

static void place(struct page *page, struct line line, uint32_t *row)
{
	const struct layout *layout = page->layout;
	int spare = layout->columns - line.length, round = line.length + SCROLL_GAP;

	if (spare >= 0) {
		if (layout->align != ALIGN_LEFT)
			row += layout->align == ALIGN_RIGHT ? spare : spare / 2;
		memcpy(row, line.cells, line.length * sizeof(*row));
		return;
	}

	for (int i = 0; i < line.length; i++)
		page->leftover.hash = page->leftover.hash * 31 + line.cells[i];

	/* A line that has come round waits there for the longest. */
	page->leftover.steps = MAX(page->leftover.steps, round);
	for (int column = 0; column < layout->columns; column++) {
		int at = (MIN(layout->scrolled, round) + column) % round;

		if (at < line.length)
			row[column] = line.cells[at];
	}
}

static void place_big(struct page *page, struct line line, uint32_t *rows)
{
	uint32_t *cells = allocate(line.length, BIG_MAX_WIDTH * sizeof(*cells));
	const struct layout *layout = page->layout;

	for (int row = 0; row < layout->big; row++) {
		int length = big_row(line.cells, line.length, row, layout->big, cells);

		place(page, (struct line){ cells, length }, rows + row * layout->columns);
	}
	free(cells);
}

struct leftover layout_fit(const struct layout *layout, const struct text *text, uint32_t *cells)
{
	size_t most_cells = MAX(TAB_WIDTH, AUXLCD_SPELLING_MAX);
	uint32_t *letters = allocate(text->length, most_cells * sizeof(*letters));
	struct page page = { .layout = layout, .room = layout->rows / (layout->big ?: 1) };

	page.lines = allocate(page.room, sizeof(*page.lines));
	add_text(&page, text, letters);

	for (int i = 0; i < page.used; i++) {
		if (layout->big)
			place_big(&page, page.lines[i], cells + i * layout->big * layout->columns);
		else
			place(&page, page.lines[i], cells + i * layout->columns);
	}
	free(page.lines);
	free(letters);

	return page.leftover;
}
