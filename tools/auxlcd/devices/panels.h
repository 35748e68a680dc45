/* SPDX-License-Identifier: GPL-2.0-only */
/* Finds the panels that the device tree describes, through sysfs. */
#ifndef AUXLCD_PANELS_H
#define AUXLCD_PANELS_H

#include <limits.h>
#include <stdbool.h>

#include "lib/status.h"

#define PANELS_MAX	64
#define PANELS_PATH	"/sys/bus/platform/devices"
#define LCD_NODE	"/dev/lcd"

/* What a device node takes; bits, so that a command can accept both. */
enum display_kind {
	DISPLAY_NONE = 0,	/* the panel has no driver */
	DISPLAY_GRAPHIC = 1,
	DISPLAY_TEXT = 2,
	DISPLAY_ANY = DISPLAY_GRAPHIC | DISPLAY_TEXT,
};

/**
 * struct display - the dots or the text of a panel; one with a text layer has both
 * @panel: the platform device's name
 * @model: its most specific compatible string
 * @driver: the name of its driver, and of that driver's module
 * @node: such as /dev/fb1 or /dev/ttyLCD0; /dev/lcd under a driver without terminals
 * @kind: what @node takes
 * @fb_index: the N of /dev/fbN
 * @width: in dots or in characters
 * @height: likewise
 * @depth: a framebuffer's bits per pixel
 * @layer: this is the text layer of a graphic panel
 * @has_lcd: /dev/lcd leads to it too
 */
struct display {
	char panel[NAME_MAX + 1];
	char model[64];
	const char *driver;
	char node[32];
	enum display_kind kind;
	int fb_index;
	int width;
	int height;
	int depth;
	bool layer;
	bool has_lcd;
};

/**
 * struct panels - all the displays, in the order of their panels' names
 * @count: how many there are
 * @displays: the displays
 */
struct panels {
	int count;
	struct display displays[PANELS_MAX];
};

/**
 * panels_scan() - list the displays
 * @panels: filled in
 */
void panels_scan(struct panels *panels);

/**
 * panels_is_named() - tell whether the user means a display
 * @display: the display
 * @name: a panel, a device node or a link to one; NULL for any
 *
 * Return: true if @name fits it.
 */
bool panels_is_named(const struct display *display, const char *name);

/**
 * panels_fail_to_find() - say why there is no display for a command
 * @panels: as from panels_scan()
 * @name: as for panels_is_named()
 *
 * Return: %STATUS_NO_DEVICE.
 */
enum status panels_fail_to_find(const struct panels *panels, const char *name);

/**
 * panels_await() - list the displays, once there is one for a command
 * @panels: filled in
 * @name: as for panels_is_named()
 * @kinds: those that will do
 * @wait_s: how long to wait for one to appear
 *
 * Return: 0, or a failure after saying why.
 */
enum status panels_await(struct panels *panels, const char *name, unsigned int kinds,
			 unsigned int wait_s);

/**
 * panels_choose() - pick the one display for a command
 * @display: gets it
 * @name: as for panels_await()
 * @kinds: likewise
 * @wait_s: likewise
 *
 * Text goes before graphics, and the display that has /dev/lcd before the others.
 *
 * Return: 0, or a failure after saying why.
 */
enum status panels_choose(struct display *display, const char *name, unsigned int kinds,
			  unsigned int wait_s);

/**
 * panels_is_lost() - ask the driver whether a panel has stopped answering
 * @display: one of the panel's displays
 *
 * Return: true if it has.
 */
bool panels_is_lost(const struct display *display);

/**
 * panels_own_framebuffer() - tell a panel's framebuffer from a monitor's
 * @index: the N of /dev/fbN
 *
 * Return: true for a panel's.
 */
bool panels_own_framebuffer(int index);

#endif
