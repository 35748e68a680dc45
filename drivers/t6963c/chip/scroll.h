/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The graphic plane: a window onto the RAM that moves when a frame turns out
 * to be the last one shifted up or down.
 */
#ifndef T6963C_SCROLL_H
#define T6963C_SCROLL_H

#include <linux/types.h>

#include "commands.h"

struct t6963c_layout;
struct t6963c_shadow;

/**
 * struct t6963c_scroll - the fields are private, except to read the counters
 * @shadow: of the RAM
 * @pitch: bytes in a row
 * @height: rows in the window
 * @last_top: the highest @top that keeps the window within the plane
 * @ring: the plane repeats after its end, so any @top will do
 * @top: the row of RAM at the top of the glass
 * @upward: the content last moved up, and so the window to higher addresses
 * @reversed: @upward has changed since the window last ran out of room
 * @missed_saving_ns: what scrolling would have saved since the window ran out of room
 * @hashes: scratch, for each row on the glass
 * @votes: scratch, for each shift
 * @scrolls: frames that were shown by moving the window along
 * @restarts: frames that were shown by starting again at the other end
 */
struct t6963c_scroll {
	struct t6963c_shadow *shadow;
	int pitch;
	int height;
	int last_top;
	bool ring;
	int top;
	bool upward;
	bool reversed;
	u64 missed_saving_ns;
	u32 hashes[T6963C_MAX_HEIGHT];
	u16 votes[2 * T6963C_MAX_HEIGHT];
	u64 scrolls;
	u64 restarts;
};

void t6963c_scroll_init(struct t6963c_scroll *scroll, struct t6963c_shadow *shadow,
			const struct t6963c_layout *layout);

/*
 * Puts the window back at the start, while nothing shows. @ring says that the plane
 * fills the RAM, and that the RAM is known to mirror.
 */
void t6963c_scroll_start(struct t6963c_scroll *scroll, bool ring);

/* The graphic home address. */
unsigned int t6963c_scroll_home(const struct t6963c_scroll *scroll);

/* Shows a frame, and moves the window if that is cheaper. */
void t6963c_scroll_draw(struct t6963c_scroll *scroll, const u8 *frame);

#endif
