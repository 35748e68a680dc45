/* SPDX-License-Identifier: GPL-2.0-only */
/* A terminal like the Linux console, on a grid. No locking. */
#ifndef AUXLCD_TERMINAL_H
#define AUXLCD_TERMINAL_H

#include <linux/limits.h>

#include "escape.h"
#include "grid.h"

/**
 * struct auxlcd_terminal - a terminal's state; its cursor is the grid's pen
 * @grid: the grid
 * @raw: set by the caller: text is ROM codes, unless the writer selects UTF-8
 * @never_hold: set by the caller: a line feed on the last row scrolls at once
 * @now_ns: set by the caller: the time of the write, from a monotonic clock
 * @printed: the last write had text
 * @cleared: the last write cleared the screen
 * @escape: the sequence being read
 * @partial: the start of a UTF-8 sequence
 * @partial_len: its length
 * @modes: what a reset zeroes
 * @modes.utf8: the writer has selected UTF-8
 * @modes.insert: text pushes the rest of its row to the right
 * @modes.newline: a line feed also returns the carriage
 * @modes.origin: the cursor stays in the scroll region, and counts from its top
 * @modes.no_wrap: text stops in the last column
 * @modes.shifted: the second character set is in use
 * @modes.second_is_text: that set is not the line drawings
 * @modes.saved_x: the saved cursor's column
 * @modes.saved_y: its row
 * @modes.saved_feed: a line feed was held there
 * @modes.saved_shifted: the second character set was in use
 * @top: the first row of the scroll region
 * @bottom: its last row
 * @tab_stops: by column
 */
struct auxlcd_terminal {
	struct auxlcd_grid *grid;
	bool raw;
	bool never_hold;
	u64 now_ns;
	bool printed;
	bool cleared;
	struct auxlcd_escape escape;
	u8 partial[AUXLCD_UTF8_MAX_BYTES];
	u8 partial_len;
	struct {
		bool utf8;
		bool insert;
		bool newline;
		bool origin;
		bool no_wrap;
		bool shifted;
		bool second_is_text;
		u8 saved_x;
		u8 saved_y;
		bool saved_feed;
		bool saved_shifted;
	} modes;
	u8 top;
	u8 bottom;
	bool tab_stops[U8_MAX];
};

/* The grid stays as it is, and others may write to it as well. */
void auxlcd_terminal_init(struct auxlcd_terminal *terminal, struct auxlcd_grid *grid);

/* A letter or a sequence may go on in the next call. */
void auxlcd_terminal_write(struct auxlcd_terminal *terminal, const u8 *bytes, size_t len);

#endif
