/* SPDX-License-Identifier: GPL-2.0-only */
/* Brings what a controller shows up to a frame. Portable; no locking. */
#ifndef HD44780_REFRESH_H
#define HD44780_REFRESH_H

#include "image.h"
#include "link.h"

/* A round of repair is this many calls of hd44780_refresh_repair(). */
#define HD44780_REPAIR_STEPS	7

/**
 * struct hd44780_refresh - a controller, and what it is believed to hold
 * @link: the way to it, filled in by the caller
 * @geometry: its module, likewise
 * @wanted: the last frame
 * @shown: the belief
 * @restarts: that count of the last update's frame, or %HD44780_ANY
 */
struct hd44780_refresh {
	struct hd44780_link link;
	struct hd44780_geometry geometry;
	struct hd44780_image wanted;
	struct hd44780_image shown;
	s16 restarts;
};

/**
 * hd44780_refresh_start() - initialise a controller that has had time to power up
 * @refresh: the controller
 *
 * The display stays off until the next update has written it.
 *
 * Return: 0, or with read-back a negative error if the controller does not obey.
 */
int hd44780_refresh_start(struct hd44780_refresh *refresh);

/**
 * hd44780_refresh_update() - send what differs from a frame
 * @refresh: the controller
 * @frame: the wanted picture
 *
 * If the frame asks for a restart, or the controller hangs, it repairs at once.
 *
 * Return: as hd44780_refresh_start().
 */
int hd44780_refresh_update(struct hd44780_refresh *refresh,
			   const struct auxlcd_text_frame *frame);

/**
 * hd44780_refresh_repair() - restore one part of the state, trusting nothing
 * @refresh: the controller
 * @frame: the wanted picture
 * @step: counts from 0 through a round; updates may come between its steps
 *
 * On a healthy controller no step changes the picture.
 *
 * Return: as hd44780_refresh_start().
 */
int hd44780_refresh_repair(struct hd44780_refresh *refresh,
			   const struct auxlcd_text_frame *frame,
			   unsigned int step);

/**
 * hd44780_refresh_blank() - switch the display off until the next update
 * @refresh: the controller
 */
void hd44780_refresh_blank(struct hd44780_refresh *refresh);

#endif
