/* SPDX-License-Identifier: GPL-2.0-only */
/* A set of lines, of a GPIO chip or an expander, and the panels wired to them. */
#ifndef AUXLCD_SIM_BOARD_H
#define AUXLCD_SIM_BOARD_H

#include <linux/device.h>
#include <linux/list.h>
#include <linux/notifier.h>
#include <linux/spinlock.h>
#include <linux/timekeeping.h>

#include "panel.h"

#define SIM_MAX_LINES		64
#define SIM_TIED		0xff	/* in a pin map: no line */
#define SIM_NOTHING_DUE		U64_MAX

/* A panel's place on a board. */
struct sim_socket {
	struct list_head node;
	struct sim_board *board;
	const struct fwnode_handle *fwnode;
	u16 pins_of_line[SIM_MAX_LINES];
	struct sim_panel panel;
	struct notifier_block restart;
};

/* The state of a board's lines, a bit for each; compare struct sim_host_pins. */
struct sim_lines {
	u64 driven, levels, pull_up, pull_down;
};

/**
 * struct sim_board - lines and panels
 * @dev: the device that has the lines
 * @line_count: how many it has
 * @weak_high: a high output is only a pull-up, as on a PCF8574
 * @sockets: the panels; fixed after probe
 * @set: changes a setting of the GPIO chip's or the expander's;
 *	returns as sim_panel_set()
 * @catch_up: makes the changes to the lines that were due by the given time
 * @lock: guards what follows, and every panel. It also keeps the times that
 *	the panels are told in order, so read the clock only while holding it.
 * @lines: as the panels see them, without what is still on its way
 * @due_ns: when the next change that is on its way arrives, or SIM_NOTHING_DUE
 */
struct sim_board {
	struct device *dev;
	unsigned int line_count;
	bool weak_high;
	struct list_head sockets;
	int (*set)(struct sim_board *board, const char *name, u32 value);
	void (*catch_up)(struct sim_board *board, u64 now_ns);

	raw_spinlock_t lock;
	struct sim_lines lines;
	u64 due_ns;
};

/* A panel at one instant, to be looked at without the lock. */
struct sim_snapshot {
	struct sim_panel panel;
	struct sim_state state;
	u64 now_ns;
};

#define sim_for_each_socket(socket, board) list_for_each_entry(socket, &(board)->sockets, node)

/* The caller fills in the rest of a board. */
void sim_board_init(struct sim_board *board, struct device *dev, unsigned int line_count);

/*
 * Takes the lock, and returns the time for the functions below, which need both.
 * No timer delivers a change that is on its way: this does, as of its due time.
 */
static __always_inline u64 sim_board_lock(struct sim_board *board, unsigned long *flags)
	__acquires(&board->lock)
{
	u64 now_ns;

	raw_spin_lock_irqsave(&board->lock, *flags);
	now_ns = ktime_get_ns();
	if (now_ns >= board->due_ns)
		board->catch_up(board, now_ns);
	return now_ns;
}

static inline void sim_board_unlock(struct sim_board *board, unsigned long flags)
	__releases(&board->lock)
{
	raw_spin_unlock_irqrestore(&board->lock, flags);
}

/* Shows the panels the lines in @mask, after a change to the board's lines. */
void sim_board_update(struct sim_board *board, u64 mask, u64 now_ns);

/* Changes all lines as a fault or power-on does, which is not counted against the host. */
void sim_board_upset(struct sim_board *board, const struct sim_lines *lines, u64 now_ns);

/* Sets an output's level. */
void sim_board_write(struct sim_board *board, unsigned int line, bool level, u64 now_ns);

bool sim_board_read(struct sim_board *board, unsigned int line, u64 now_ns);

/* Takes the lock itself. Returns NULL without memory; release it with kvfree(). */
struct sim_snapshot *sim_take_snapshot(struct sim_socket *socket);

void sim_sleep_until(u64 until_ns);

#endif
