/* SPDX-License-Identifier: GPL-2.0-only */
/* Finds the panels of the device tree and the attached ones, through sysfs. */
#ifndef AUXLCD_PANELS_H
#define AUXLCD_PANELS_H

#include <limits.h>
#include <stdbool.h>

#include "lib/status.h"

#define PANELS_MAX	64
#define PANELS_PATH	"/sys/bus/platform/devices"
#define LCD_NODE	"/dev/lcd"

#define T6963C_DRIVER	"t6963c-fb"
#define HD44780_DRIVER	"hd44780-charlcd"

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
 * @emulated: it belongs to 'auxlcd emulate', and sysfs does not know it
 */
struct display {
	char panel[NAME_MAX + 1];
	char model[64];
	const char *driver;
	char node[NAME_MAX + 1];
	enum display_kind kind;
	int fb_index;
	int width;
	int height;
	int depth;
	bool layer;
	bool has_lcd;
	bool emulated;
};

/* All the displays, in the order of their panels' names. */
struct panels {
	int count;
	struct display displays[PANELS_MAX];
};

void panels_scan(struct panels *panels);

/* Here and below, @name is a panel, a device node or a link to one; NULL fits any. */
bool panels_is_named(const struct display *display, const char *name);

/* Says why there is no display for a command. Returns STATUS_NO_DEVICE. */
enum status panels_fail_to_find(const struct panels *panels, const char *name);

/* Scans until a display of one of these @kinds goes by @name, for at most @wait_s. */
enum status panels_await(struct panels *panels, const char *name, unsigned int kinds,
			 unsigned int wait_s);

/*
 * The same, and picks one display. Text goes before graphics, and the display that has
 * /dev/lcd before the others.
 */
enum status panels_choose(struct display *display, const char *name, unsigned int kinds,
			  unsigned int wait_s);

/* Asks the driver whether the panel has stopped answering. */
bool panels_is_lost(const struct display *display);

/* Tells a panel's /dev/fbN from a monitor's. */
bool panels_own_framebuffer(int index);

#endif
