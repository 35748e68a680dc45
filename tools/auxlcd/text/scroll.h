/* SPDX-License-Identifier: GPL-2.0-only */
/* Moves the lines that are too long, each from its own start. The caller gives the time. */
#ifndef AUXLCD_SCROLL_H
#define AUXLCD_SCROLL_H

#include "layout.h"

/* Liquid crystal smears at a faster pace. The start of a line stays for longer. */
#define SCROLL_STEP_MS	300
#define SCROLL_START_MS	1200

#define SCROLL_NEVER	UINT64_MAX

/**
 * struct scroll - the pace, which all lines share so that they move together
 * @step_ns: from one step to the next
 * @rounds: how often a line goes round, or 0 for no end
 * @next_ns: no step comes sooner
 */
struct scroll {
	uint64_t step_ns;
	unsigned int rounds;
	uint64_t next_ns;
};

/* Each of the @new lines goes on from where its row was in @old, unless its text is new. */
void scroll_carry_over(const struct scroll *scroll, const struct lines *old, struct lines *new,
		       uint64_t now_ns);

/* When scroll_step() is due, or %SCROLL_NEVER. */
uint64_t scroll_due_ns(const struct scroll *scroll, const struct lines *lines);

void scroll_step(struct scroll *scroll, struct lines *lines, uint64_t now_ns);

#endif
