// SPDX-License-Identifier: GPL-2.0-only
#include <string.h>
#include <sys/param.h>

#include "lib/clock.h"
#include "scroll.h"

/* A spinner or the tip of a bar changes this many cells. */
#define MOST_TICKING_CELLS	2

static bool is_scrolling(const struct scroll *scroll, const struct line *line)
{
	return line->steps && (!scroll->rounds || line->rounds < scroll->rounds);
}

static bool is_back_at_start(const struct line *line)
{
	return line->steps && line->scrolled >= line->steps;
}

static void rest_at_start(struct line *line, uint64_t now_ns)
{
	line->scrolled = 0;
	line->rest_until_ns = now_ns + SCROLL_START_MS * NS_PER_MS;
}

/* A line that is back at its start waits there until the others are too. */
static void end_round_if_all_back(struct lines *lines, uint64_t now_ns)
{
	for (int i = 0; i < lines->count; i++)
		if (lines->line[i].scrolled && !is_back_at_start(&lines->line[i]))
			return;

	for (int i = 0; i < lines->count; i++) {
		if (is_back_at_start(&lines->line[i])) {
			rest_at_start(&lines->line[i], now_ns);
			lines->line[i].rounds++;
		}
	}
}

/* Returns the cell at *@at or after it that is no part of a number, or 0 past the end. */
static uint32_t next_word_cell(const struct line *line, int *at)
{
	while (*at < line->length) {
		uint32_t cell = line->cells[(*at)++];

		if (cell != ' ' && (cell < '0' || cell > '9'))
			return cell;
	}

	return 0;
}

/* Otherwise a clock within a line would hold it at its start for ever. */
static bool has_only_ticked(const struct line *old, const struct line *new)
{
	int old_at = 0, new_at = 0, changed = 0;

	while (old_at < old->length || new_at < new->length)
		changed += next_word_cell(old, &old_at) != next_word_cell(new, &new_at);

	return changed <= MOST_TICKING_CELLS;
}

static bool is_same_text(const struct scroll *scroll, const struct line *old,
			 const struct line *new)
{
	if (!old->steps || !new->steps)
		return false;
	if (is_scrolling(scroll, old))
		return has_only_ticked(old, new);

	return old->length == new->length &&
	       !memcmp(old->cells, new->cells, new->length * sizeof(*new->cells));
}

void scroll_carry_over(const struct scroll *scroll, const struct lines *old, struct lines *new,
		       uint64_t now_ns)
{
	for (int i = 0; i < new->count; i++) {
		struct line *line = &new->line[i];

		if (i >= old->count || !is_same_text(scroll, &old->line[i], line)) {
			rest_at_start(line, now_ns);
			continue;
		}

		line->scrolled = MIN(old->line[i].scrolled, line->steps);
		line->rounds = old->line[i].rounds;
		line->rest_until_ns = old->line[i].rest_until_ns;
	}
	end_round_if_all_back(new, now_ns);
}

static uint64_t line_due_ns(const struct scroll *scroll, const struct line *line)
{
	if (!is_scrolling(scroll, line) || is_back_at_start(line))
		return SCROLL_NEVER;

	return MAX(line->rest_until_ns, scroll->next_ns);
}

uint64_t scroll_due_ns(const struct scroll *scroll, const struct lines *lines)
{
	uint64_t due_ns = SCROLL_NEVER;

	for (int i = 0; i < lines->count; i++)
		due_ns = MIN(due_ns, line_due_ns(scroll, &lines->line[i]));

	return due_ns;
}

void scroll_step(struct scroll *scroll, struct lines *lines, uint64_t now_ns)
{
	for (int i = 0; i < lines->count; i++)
		lines->line[i].scrolled += line_due_ns(scroll, &lines->line[i]) <= now_ns;

	scroll->next_ns = now_ns + scroll->step_ns;
	end_round_if_all_back(lines, now_ns);
}
