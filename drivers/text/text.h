/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The text core, for a display's driver. Writers only change the text in memory;
 * the driver is told so, and fetches a page when its bus is free.
 */
#ifndef AUXLCD_TEXT_H
#define AUXLCD_TEXT_H

#include <linux/types.h>

#include "portable/page.h"

struct auxlcd_text;
struct device;

/**
 * struct auxlcd_text_display - a display that shows text
 * @dev: its device, whose node may have the properties character-set,
 *	backlight-default-off and shutdown-display
 * @format: its size and character generator
 * @raw: optional; stands in for character-set, and is true for "raw"
 * @over_picture: the text lies over a picture, so it gets no boot message, and
 *	character modules come before it for /dev/lcd
 * @changed: Asks for a call of auxlcd_text_render() in @delay_us, or at the
 *	time of an earlier request if that comes first. It is called with the
 *	text's lock held, from render too, and must not sleep.
 * @text: the core's own
 */
struct auxlcd_text_display {
	struct device *dev;
	struct auxlcd_text_format format;
	const bool *raw;
	bool over_picture;
	void (*changed)(struct auxlcd_text_display *display,
			unsigned int delay_us);
	struct auxlcd_text *text;
};

/*
 * Gives a display its text and its terminal, or logs why not. changed() may be
 * called at once. Stop whatever calls auxlcd_text_render() before devres undoes this.
 */
int devm_auxlcd_text_register(struct auxlcd_text_display *display);

/* The page to show now, valid until the next call. It may sleep, but allocates nothing. */
const struct auxlcd_text_page *auxlcd_text_render(struct auxlcd_text_display *display);

/*
 * Text that was cleared a moment ago is held on the page, in case it is about to
 * be redrawn. Call this before the worker stops, to make the next page final.
 */
void auxlcd_text_end_hold(struct auxlcd_text_display *display);

/* Makes the next page the one that shutdown leaves. */
void auxlcd_text_shutdown(struct auxlcd_text_display *display);

#endif
