/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Keeps half-finished text off the glass for a moment. No locking. The caller
 * gives the time, from a monotonic clock.
 */
#ifndef AUXLCD_HOLD_H
#define AUXLCD_HOLD_H

#include "render.h"
#include "terminal.h"

/*
 * How long a redraw after a clear may pause, and a UTF-8 sequence may take to
 * be finished. It leaves time for a repaint within 25 ms of the write.
 */
#define AUXLCD_HOLD_US		10000

/* Writes that follow each other this closely reach the display together. */
#define AUXLCD_GATHER_US	100

/**
 * struct auxlcd_hold - what a grid's page is waiting for
 * @redraw_us: how long the redraw after the last clear may pause
 * @stale_until_ns: when the grid's stale cells are due to be blanked
 * @partial_until_ns: when an unfinished sequence is due to show as ROM bytes
 */
struct auxlcd_hold {
	unsigned int redraw_us;
	u64 stale_until_ns;
	u64 partial_until_ns;
};

/* Makes the next page final. A hold starts like this too. */
static inline void auxlcd_hold_end(struct auxlcd_hold *hold)
{
	*hold = (struct auxlcd_hold) { .redraw_us = AUXLCD_HOLD_US };
}

/* Call it after auxlcd_terminal_write(). Returns how many us to wait for more writes. */
unsigned int auxlcd_hold_written(struct auxlcd_hold *hold, const struct auxlcd_terminal *terminal);

/* Call it last, after any change to the grid. */
void auxlcd_hold_changed(struct auxlcd_hold *hold, struct auxlcd_grid *grid, u64 now_ns);

/* As auxlcd_render(). Returns in how many us to call it again, or 0 if nothing is held. */
unsigned int auxlcd_hold_render(const struct auxlcd_hold *hold, struct auxlcd_renderer *renderer,
				struct auxlcd_grid *grid, u64 now_ns);

#endif
