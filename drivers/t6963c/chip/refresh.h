/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What a panel shows, and the two ways of keeping that right: updates, and
 * repair in slices. Plain C, and not locked: it belongs to the worker.
 */
#ifndef T6963C_REFRESH_H
#define T6963C_REFRESH_H

#include <linux/types.h>

#include "layout.h"
#include "scroll.h"
#include "shadow.h"

/* A round of repair has slices left. */
#define T6963C_REFRESH_MORE	1

struct t6963c_link;

/**
 * struct t6963c_text_scene - the wanted state of the text plane
 * @codes: a character code for each byte of the plane
 * @glyphs: eight rows for each glyph, from %T6963C_FIRST_GLYPH up
 * @glyph_used: for each glyph, whether it must be loaded
 * @mix: one of the T6963C_MIX_* commands
 * @visible: whether the text and its cursor show
 * @cursor: show the cursor as an underline
 * @blink: show it as a blinking block instead
 * @column: of the cursor
 * @row: of the cursor
 */
struct t6963c_text_scene {
	const u8 *codes;
	const u8 *glyphs;
	const bool *glyph_used;
	u8 mix;
	bool visible;
	bool cursor;
	bool blink;
	u8 column;
	u8 row;
};

/**
 * struct t6963c_scene - the wanted state of a panel
 * @frame: the picture, in the panel's format
 * @lit: false to show nothing at all
 * @text: the text plane; NULL if there is none
 */
struct t6963c_scene {
	const u8 *frame;
	bool lit;
	const struct t6963c_text_scene *text;
};

/**
 * struct t6963c_modes - the registers that follow the scene
 * @cursor: the operands of %T6963C_SET_CURSOR
 * @cursor_lines: the command that shapes the cursor
 * @mix: the command that combines the planes
 * @display: the command that turns them on
 */
struct t6963c_modes {
	u16 cursor;
	u8 cursor_lines;
	u8 mix;
	u8 display;
};

/**
 * struct t6963c_refresh - the fields are private, except to read
 * @link: to the panel
 * @layout: of its RAM
 * @shadow: of its RAM
 * @scroll: the graphic plane
 * @known: the registers have been sent, and every byte on show
 * @modes: as last sent
 */
struct t6963c_refresh {
	struct t6963c_link *link;
	struct t6963c_layout layout;
	struct t6963c_shadow shadow;
	struct t6963c_scroll scroll;
	bool known;
	struct t6963c_modes modes;
};

/* The bytes that t6963c_refresh_init() needs, zeroed. Nothing here allocates more. */
unsigned int t6963c_refresh_memory(const struct t6963c_layout *layout);
void t6963c_refresh_init(struct t6963c_refresh *refresh, struct t6963c_link *link,
			 const struct t6963c_layout *layout, u8 *memory);

/*
 * Brings the panel up to @scene, which is not needed afterwards. From an unknown
 * state, the display stays off until its RAM is written. Returns a negative error if
 * the panel does not answer even after a fresh start; the state is then unknown.
 */
int t6963c_refresh_update(struct t6963c_refresh *refresh, const struct t6963c_scene *scene);

/*
 * Sends a slice of the last scene again, invisibly. @first begins a round, and updates
 * may come between its slices. If the state is unknown or the slice fails, it resets
 * the chip and calls @update, which must pass the wanted scene to
 * t6963c_refresh_update(). Returns T6963C_REFRESH_MORE, 0 at the end of the round, or
 * a negative error.
 */
int t6963c_refresh_repair(struct t6963c_refresh *refresh, bool first,
			  int (*update)(struct t6963c_refresh *refresh));

/* Also forgets the panel's state. */
void t6963c_refresh_switch_off(struct t6963c_refresh *refresh);

#endif
