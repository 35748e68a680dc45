/* SPDX-License-Identifier: GPL-2.0-only */
/* What the two halves of auxlcd-text share: the writer's and the display's. */
#ifndef AUXLCD_TEXT_STATE_H
#define AUXLCD_TEXT_STATE_H

#include <linux/ktime.h>
#include <linux/mutex.h>

#include "../compat/charlcd.h"
#include "grid.h"
#include "text.h"

/**
 * struct auxlcd_text_state - the text behind /dev/lcd, which outlives displays
 * @lock: guards the other fields; never held while waiting for a bus
 * @grid: the wanted text
 * @display: the attached display, or NULL
 * @raw: bytes are not decoded, as the last display had it
 * @light_unclaimed: the light is on for a picture, and no writer has set it
 * @stale_until: when the grid's stale cells are due to be blanked
 * @partial_until: when an unfinished sequence is due to show as ROM bytes
 */
struct auxlcd_text_state {
	struct mutex lock; /* see above */
	struct auxlcd_grid grid;
	struct auxlcd_text_display *display;
	bool raw;
	bool light_unclaimed;
	ktime_t stale_until;
	ktime_t partial_until;
};

/* For a &struct charlcd whose drvdata is the state. */
extern const struct charlcd_ops auxlcd_charlcd_ops;

/**
 * auxlcd_charlcd_fit() - tell charlcd of a new grid
 * @lcd: the charlcd; once it is registered, hold the state's lock
 */
void auxlcd_charlcd_fit(struct charlcd *lcd);

#endif
