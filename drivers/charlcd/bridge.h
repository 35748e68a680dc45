/* SPDX-License-Identifier: GPL-2.0-only */
/* What the two halves of auxlcd-charlcd share: the writer's and the display's. */
#ifndef AUXLCD_CHARLCD_BRIDGE_H
#define AUXLCD_CHARLCD_BRIDGE_H

#include <linux/completion.h>
#include <linux/mutex.h>

#include "../compat/charlcd.h"
#include "../text/display.h"

/**
 * struct auxlcd_bridge - what is behind /dev/lcd
 * @starter: the task that is in charlcd_register(), or NULL
 * @attached: done once the first display is behind /dev/lcd
 * @opened: /dev/lcd has been opened; charlcd lets in one opener at a time
 * @lock: guards the fields below, and is taken before a text's lock
 * @text: the main display's text, or NULL while charlcd speaks for itself
 * @spare: takes what charlcd says while @text is NULL, at boot and shutdown
 * @told: the modes that charlcd believes in; it reports only their changes
 * @told_x: the column that charlcd was last given; under @text's lock, if any
 * @told_y: the row, likewise
 */
struct auxlcd_bridge {
	struct task_struct *starter;
	struct completion attached;
	bool opened;

	struct mutex lock; /* see above */
	struct auxlcd_text *text;
	struct auxlcd_grid spare;
	struct auxlcd_text_modes told;
	unsigned long told_x;
	unsigned long told_y;
};

/* For a &struct charlcd whose drvdata is the bridge. */
extern const struct charlcd_ops auxlcd_charlcd_ops;

/* Tells charlcd a locked grid's size and pen. It is safe beside charlcd's parser. */
void auxlcd_charlcd_fit(struct charlcd *lcd, const struct auxlcd_grid *grid);

#endif
