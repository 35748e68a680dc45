/* SPDX-License-Identifier: GPL-2.0-only */
/* One display's text, for its two writers: the terminal, and /dev/lcd's module. */
#ifndef AUXLCD_TEXT_DISPLAY_H
#define AUXLCD_TEXT_DISPLAY_H

#include <linux/list.h>
#include <linux/mutex.h>

#include "portable/grid.h"
#include "portable/hold.h"
#include "portable/render.h"
#include "portable/terminal.h"
#include "text.h"

struct attribute_group;

enum auxlcd_charset { AUXLCD_CHARSET_AUTO, AUXLCD_CHARSET_RAW, AUXLCD_CHARSET_UNSET };
enum auxlcd_shutdown { AUXLCD_SHUTDOWN_FAREWELL, AUXLCD_SHUTDOWN_KEEP, AUXLCD_SHUTDOWN_BLANK };

/**
 * struct auxlcd_text - what a display is to show; the main one's outlives it
 * @node: in the registry's list, and under its lock
 * @line: its terminal's number, likewise
 * @rank: its claim to be the main one, likewise; the lowest wins
 * @name: the name of the display's device
 * @format: the display's
 * @renderer: for the driver's calls of auxlcd_text_render(), which are serial
 * @lock: guards the fields below; never held while waiting for a bus
 * @display: NULL while the device is unbound; changes under the registry's
 *	lock too
 * @charset: what its node says
 * @shutdown: likewise
 * @raw: the last answer of auxlcd_text_is_raw()
 * @used: a program has written text or moved the cursor
 * @final: the system is going down, and the terminal changes nothing more
 * @catch_up: optional; carries out the writes that the terminal has queued
 * @cursor_moved: optional; tells /dev/lcd after a write to the terminal
 * @hold: what the next page is waiting for
 * @terminal: the terminal's state, which lasts while nobody has it open
 * @grid: the wanted text
 * @cells: the grid's cells, and after them the renderer's codes
 */
struct auxlcd_text {
	struct list_head node;
	unsigned int line;
	unsigned int rank;
	const char *name;
	struct auxlcd_text_format format;
	struct auxlcd_renderer renderer;

	struct mutex lock; /* see above */
	struct auxlcd_text_display *display;
	enum auxlcd_charset charset;
	enum auxlcd_shutdown shutdown;
	bool raw;
	bool used;
	bool final;
	void (*catch_up)(struct auxlcd_text *text);
	void (*cursor_moved)(const struct auxlcd_grid *grid);
	struct auxlcd_hold hold;
	struct auxlcd_terminal terminal;
	struct auxlcd_grid grid;
	u32 cells[];
};

/* The files columns, rows and rom, for a device whose driver data is a text. */
extern const struct attribute_group auxlcd_text_group;

struct auxlcd_text *auxlcd_text_alloc(const struct auxlcd_text_display *display);
void auxlcd_text_free(struct auxlcd_text *text);

/* Shows an unbound text on a display of its format. It logs the reason for an error. */
int auxlcd_text_bind(struct auxlcd_text *text, struct auxlcd_text_display *display);

/* The text can still be edited afterwards. */
void auxlcd_text_unbind(struct auxlcd_text *text);

/* Locks the text, and brings it up to date with the terminal. */
struct auxlcd_grid *auxlcd_text_begin_edit(struct auxlcd_text *text);

/* Tells the display of a locked text's changes, and to wait @delay_us for more. */
void auxlcd_text_changed(struct auxlcd_text *text, unsigned int delay_us);
/* The same, and unlocks. */
void auxlcd_text_end_edit(struct auxlcd_text *text, unsigned int delay_us);

/* Clears the boot message from a locked text, before a program's first text. */
void auxlcd_text_use(struct auxlcd_text *text);

/* Whether a locked text takes every byte as a ROM code, and not as UTF-8. */
bool auxlcd_text_is_raw(struct auxlcd_text *text);

/**
 * auxlcd_text_follow_main() - be told which display is the main one
 * @follower: Called now if there is a main display, and then whenever another
 *	becomes it or it is bound or unbound. The text lasts until the next call.
 *	There is one follower; NULL removes it.
 *
 * The main display is the node /auxdisplay, or else the character module, or
 * else the text layer, whose name sorts first.
 */
void auxlcd_text_follow_main(void (*follower)(struct auxlcd_text *text));

#endif
