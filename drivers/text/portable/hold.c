// SPDX-License-Identifier: GPL-2.0-only
/* When cleared text goes, and when the start of a letter shows as bytes. */
#include "hold.h"

#define HOLD_NS_PER_US		1000

/* What follows a bare "clear" comes from programs that have yet to start. */
#define BARE_CLEAR_HOLD_US	50000

unsigned int auxlcd_hold_written(struct auxlcd_hold *hold, const struct auxlcd_terminal *terminal)
{
	if (terminal->cleared)
		hold->redraw_us = terminal->grid->written ? AUXLCD_HOLD_US : BARE_CLEAR_HOLD_US;

	/* A write that only moves or erases is likely to be followed by text. */
	return terminal->printed ? AUXLCD_GATHER_US : AUXLCD_HOLD_US;
}

void auxlcd_hold_changed(struct auxlcd_hold *hold, struct auxlcd_grid *grid, u64 now_ns)
{
	/* On a slow CPU, redrawing a large display takes longer than the hold. */
	if (grid->redrawing)
		hold->stale_until_ns = now_ns + hold->redraw_us * HOLD_NS_PER_US;
	grid->redrawing = false;

	if (grid->partial_len)
		hold->partial_until_ns = now_ns + AUXLCD_HOLD_US * HOLD_NS_PER_US;
}

/* No hold is as long as the 4 s that 32 bits can count. */
static unsigned int hold_left_us(u64 until_ns, u64 now_ns)
{
	return until_ns > now_ns ? (u32)(until_ns - now_ns) / HOLD_NS_PER_US : 0;
}

unsigned int auxlcd_hold_render(const struct auxlcd_hold *hold, struct auxlcd_renderer *renderer,
				struct auxlcd_grid *grid, u64 now_ns)
{
	unsigned int stale_us = hold_left_us(hold->stale_until_ns, now_ns);
	unsigned int partial_us = 0;

	if (!stale_us)
		auxlcd_grid_blank_stale(grid);
	if (grid->partial_len)
		partial_us = hold_left_us(hold->partial_until_ns, now_ns);
	auxlcd_render(renderer, grid, grid->partial_len && !partial_us);

	return partial_us && (!stale_us || partial_us < stale_us) ? partial_us : stale_us;
}
