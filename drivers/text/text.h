/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The text core, for a display's driver. Writers only change a picture in memory;
 * the driver is told so, and fetches the picture when its bus is free.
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
 *	text's lock held, from render too, and must not wait for the bus.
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

/**
 * devm_auxlcd_text_register() - give a display its text and its terminal
 * @display: the display; its changed() may be called at once
 *
 * Stop whatever calls auxlcd_text_render() before devres undoes this.
 *
 * Return: 0, or a negative error whose reason has been logged.
 */
int devm_auxlcd_text_register(struct auxlcd_text_display *display);

/**
 * auxlcd_text_render() - fetch the picture that a display should show now
 * @display: a registered display
 *
 * It may sleep, but allocates nothing.
 *
 * Return: the picture, which stays as it is until the next call.
 */
const struct auxlcd_text_page *auxlcd_text_render(struct auxlcd_text_display *display);

/**
 * auxlcd_text_end_hold() - make the next picture final, before the worker stops
 * @display: a registered display
 *
 * Text that was cleared a moment ago is still rendered, in case it is about to
 * be redrawn. This ends that wait.
 */
void auxlcd_text_end_hold(struct auxlcd_text_display *display);

/**
 * auxlcd_text_shutdown() - make the next picture the one that shutdown leaves
 * @display: a registered display
 *
 * Return: true if the whole display is to end blank, a picture included.
 */
bool auxlcd_text_shutdown(struct auxlcd_text_display *display);

#endif
