/* SPDX-License-Identifier: GPL-2.0-only */
/* Brings what a module shows up to a page. Portable; no locking. */
#ifndef HD44780_REFRESH_H
#define HD44780_REFRESH_H

#include "image.h"
#include "link.h"

/* A round of repair is this many calls of hd44780_refresh_repair(). */
#define HD44780_REPAIR_STEPS	7

/* The last step holds the bus for several times as long as the others. */
#define HD44780_SLOW_STEP	(HD44780_REPAIR_STEPS - 1)

/**
 * struct hd44780_controller - one chip
 * @wanted: its part of the last page
 * @shown: what it is believed to hold
 */
struct hd44780_controller {
	struct hd44780_image wanted;
	struct hd44780_image shown;
};

/**
 * struct hd44780_refresh - a module
 * @link: the way to it, filled in by the caller
 * @geometry: its glass, likewise
 * @controllers: room for each of its chips, from the top; likewise
 * @chosen: the one that @link reaches now
 * @restarts: that count of the last update's page, or %HD44780_ANY
 */
struct hd44780_refresh {
	struct hd44780_link link;
	struct hd44780_geometry geometry;
	struct hd44780_controller *controllers;
	struct hd44780_controller *chosen;
	s16 restarts;
};

/*
 * Initialises a module that has had time to power up. The display stays off until the
 * next update has written it. This and the next two return a negative error if the
 * pins cannot be reached, or read-back shows that a controller does not obey.
 */
int hd44780_refresh_start(struct hd44780_refresh *refresh);

/*
 * Sends what differs. If the page asks for a restart, or something fails, it repairs
 * all at once.
 */
int hd44780_refresh_update(struct hd44780_refresh *refresh,
			   const struct auxlcd_text_page *page);

/*
 * Restores one part of the state, trusting nothing. @step counts from 0 through a
 * round, and updates may come between steps. On a healthy module no step changes the
 * picture, but a cursor is hidden while a step lasts. If something fails, it repairs
 * all at once.
 */
int hd44780_refresh_repair(struct hd44780_refresh *refresh,
			   const struct auxlcd_text_page *page,
			   unsigned int step);

/* Switches the display off until the next update. */
void hd44780_refresh_blank(struct hd44780_refresh *refresh);

#endif
