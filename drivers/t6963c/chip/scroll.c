// SPDX-License-Identifier: GPL-2.0-only
/*
 * Hardware scrolling. Row hashes suggest a shift, and the planner's prices
 * decide, so a wrong guess costs no bus time. A window that reaches the end of
 * the RAM goes on round it if the RAM is known to mirror, and otherwise starts
 * again at the other end.
 *
 * A shift is positive when the content moves up: row y is the old row y + shift.
 */
#include <linux/kernel.h>
#include <linux/minmax.h>
#include <linux/string.h>
#include <linux/types.h>

#include "commands.h"
#include "layout.h"
#include "link.h"
#include "scroll.h"
#include "shadow.h"

#define FNV_PRIME	16777619U

/* Rows of the RAM. */
struct rows {
	int first;
	int count;
};

/* A frame, and the row of RAM where it is to start. That may lie outside. */
struct placement {
	const u8 *frame;
	int top;
};

void t6963c_scroll_init(struct t6963c_scroll *scroll, struct t6963c_shadow *shadow,
			const struct t6963c_layout *layout)
{
	*scroll = (struct t6963c_scroll) {
		.shadow = shadow,
		.pitch = layout->pitch,
		.height = layout->height,
		.last_top = layout->graphic_size / layout->pitch - layout->height,
		.upward = true,
	};
}

void t6963c_scroll_start(struct t6963c_scroll *scroll, bool ring)
{
	scroll->ring = ring;
	scroll->top = 0;
}

unsigned int t6963c_scroll_home(const struct t6963c_scroll *scroll)
{
	return scroll->top * scroll->pitch & (scroll->shadow->size - 1);
}

static void t6963c_read_shown_row(const struct t6963c_scroll *scroll, int y, u8 *row)
{
	t6963c_shadow_read(scroll->shadow, (scroll->top + y) * scroll->pitch, row, scroll->pitch);
}

static u32 t6963c_hash_row(const u8 *row, int pitch)
{
	u32 hash = 0;
	int x;

	for (x = 0; x < pitch; x++)
		hash = (hash ^ row[x]) * FNV_PRIME;

	return hash;
}

static int t6963c_count_changes(const u8 *wanted, const u8 *shown, int pitch)
{
	int changes = 0, x;

	if (!memcmp(wanted, shown, pitch))
		return 0;

	for (x = 0; x < pitch; x++)
		changes += wanted[x] != shown[x];

	return changes;
}

/* Each changed row votes, with the bytes it would save, for the shifts that supply it. */
static int t6963c_guess_shift(struct t6963c_scroll *scroll, const u8 *frame)
{
	int height = scroll->height, pitch = scroll->pitch;
	int ahead = scroll->upward ? 1 : -1;
	u16 *votes = scroll->votes + height;
	int best = 0, distance, from, y;
	u8 shown[T6963C_MAX_COLUMNS];

	memset(scroll->votes, 0, sizeof(scroll->votes));
	for (y = 0; y < height; y++) {
		t6963c_read_shown_row(scroll, y, shown);
		scroll->hashes[y] = t6963c_hash_row(shown, pitch);
	}

	for (y = 0; y < height; y++) {
		int changes;
		u32 hash;

		t6963c_read_shown_row(scroll, y, shown);
		changes = t6963c_count_changes(frame + y * pitch, shown, pitch);
		if (!changes)
			continue;

		hash = t6963c_hash_row(frame + y * pitch, pitch);
		for (from = 0; from < height; from++) {
			if (scroll->hashes[from] == hash)
				votes[from - y] += changes;
		}
	}

	/* A tie goes to the shorter shift, and then to the way of the last one. */
	for (distance = 1; distance < height; distance++) {
		if (votes[distance * ahead] > votes[best])
			best = distance * ahead;
		if (votes[-distance * ahead] > votes[best])
			best = -distance * ahead;
	}

	return best;
}

/* The rows that a window at @top shares with the present one. */
static struct rows t6963c_kept_rows(const struct t6963c_scroll *scroll, int top)
{
	int count = scroll->height - abs(top - scroll->top);

	return (struct rows){ max(top, scroll->top), max(count, 0) };
}

/* The rest of a window at @top, which is off screen now. */
static struct rows t6963c_new_rows(const struct t6963c_scroll *scroll, int top)
{
	int kept = t6963c_kept_rows(scroll, top).count;

	return (struct rows){ top > scroll->top ? top + kept : top, scroll->height - kept };
}

static bool t6963c_rows_exist(const struct t6963c_scroll *scroll, struct rows rows)
{
	return scroll->ring ||
	       (rows.first >= 0 && rows.first + rows.count <= scroll->last_top + scroll->height);
}

static u64 t6963c_rows_cost(struct t6963c_scroll *scroll, struct placement at, struct rows rows)
{
	const struct t6963c_costs *costs = &scroll->shadow->link->costs;
	int pitch = scroll->pitch;

	if (!rows.count)
		return 0;

	/* Beyond the plane, the price is that of rows which are not known. */
	if (!t6963c_rows_exist(scroll, rows))
		return costs->seek_ns + costs->burst_ns + (u64)costs->byte_ns * rows.count * pitch;

	return t6963c_shadow_cost(scroll->shadow, rows.first * pitch,
				  at.frame + (rows.first - at.top) * pitch, rows.count * pitch);
}

static void t6963c_write_rows(struct t6963c_scroll *scroll, struct placement at, struct rows rows)
{
	int pitch = scroll->pitch;

	if (rows.count)
		t6963c_shadow_write(scroll->shadow, rows.first * pitch,
				    at.frame + (rows.first - at.top) * pitch, rows.count * pitch);
}

static u64 t6963c_place_cost(struct t6963c_scroll *scroll, struct placement at)
{
	return t6963c_rows_cost(scroll, at, t6963c_new_rows(scroll, at.top)) +
	       (at.top != scroll->top ? scroll->shadow->link->costs.seek_ns : 0) +
	       t6963c_rows_cost(scroll, at, t6963c_kept_rows(scroll, at.top));
}

/* Rows are written before they come into view. */
static void t6963c_move_window(struct t6963c_scroll *scroll, struct placement at, int top)
{
	if (top == scroll->top)
		return;

	t6963c_write_rows(scroll, at, t6963c_new_rows(scroll, top));
	scroll->top = top;
	scroll->missed_saving_ns = 0;
	t6963c_link_set(scroll->shadow->link, T6963C_SET_GRAPHIC_HOME, t6963c_scroll_home(scroll));
}

static void t6963c_place_frame(struct t6963c_scroll *scroll, struct placement at)
{
	struct rows kept = t6963c_kept_rows(scroll, at.top);

	t6963c_move_window(scroll, at, at.top);
	t6963c_write_rows(scroll, at, kept);
}

/* Turns a row into its distance from the end that scrolling starts at, and back. */
static int t6963c_scroll_distance(const struct t6963c_scroll *scroll, int top)
{
	return scroll->upward ? top : scroll->last_top - top;
}

/*
 * The window has no room to follow @shifted. A restart costs about a whole
 * frame, so it must pay in two ways: over the run of scrolls that it makes
 * room for, and out of what this run has already lost, in case it ends at once.
 */
static bool t6963c_try_restart(struct t6963c_scroll *scroll, struct placement shifted,
			       u64 shifted_ns, u64 in_place_ns)
{
	int distance = abs(shifted.top - scroll->top);
	struct placement fresh = { shifted.frame };
	int from = t6963c_scroll_distance(scroll, scroll->top);
	u64 saving_ns = in_place_ns - shifted_ns;
	int start, room;
	u64 restart_ns;

	/* Content that goes to and fro needs room on both sides. */
	start = scroll->reversed ? scroll->last_top / 2 : 0;
	scroll->reversed = false;

	/* Where two frames fit, go part of the way first if that clears the start. */
	if (scroll->last_top >= scroll->height) {
		from = max(from, scroll->height);
		start = min(start, from - scroll->height);
	}

	fresh.top = t6963c_scroll_distance(scroll, start);
	room = (scroll->last_top - start) / distance;
	restart_ns = t6963c_rows_cost(scroll, shifted,
				      t6963c_new_rows(scroll,
						      t6963c_scroll_distance(scroll, from))) +
		     t6963c_place_cost(scroll, fresh);

	scroll->missed_saving_ns += saving_ns;
	if (restart_ns >= in_place_ns + min(room * saving_ns, scroll->missed_saving_ns))
		return false;

	t6963c_move_window(scroll, shifted, t6963c_scroll_distance(scroll, from));
	t6963c_place_frame(scroll, fresh);
	scroll->restarts++;

	return true;
}

static bool t6963c_try_scroll(struct t6963c_scroll *scroll, struct placement in_place)
{
	int shift = t6963c_guess_shift(scroll, in_place.frame);
	struct placement shifted = { in_place.frame, scroll->top + shift };
	u64 in_place_ns, shifted_ns;
	bool upward = shift > 0;

	if (!shift)
		return false;

	in_place_ns = t6963c_place_cost(scroll, in_place);
	shifted_ns = t6963c_place_cost(scroll, shifted);
	if (shifted_ns >= in_place_ns)
		return false;

	if (scroll->upward != upward) {
		scroll->upward = upward;
		scroll->reversed = true;
		scroll->missed_saving_ns = 0;
	}

	if (!t6963c_rows_exist(scroll, (struct rows){ shifted.top, scroll->height }))
		return t6963c_try_restart(scroll, shifted, shifted_ns, in_place_ns);

	t6963c_place_frame(scroll, shifted);
	scroll->scrolls++;

	/* In a ring, rows that are as far apart as it has bytes lie at one address. */
	scroll->top &= scroll->shadow->size - 1;

	return true;
}

void t6963c_scroll_draw(struct t6963c_scroll *scroll, const u8 *frame)
{
	struct placement in_place = { frame, scroll->top };

	if (!t6963c_try_scroll(scroll, in_place))
		t6963c_place_frame(scroll, in_place);
}
