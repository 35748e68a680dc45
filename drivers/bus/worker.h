/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The one worker that owns a panel's bus: it runs updates on request and
 * repairs by the clock, never both at once, and tracks whether the panel
 * still answers.
 */
#ifndef AUXLCD_BUS_WORKER_H
#define AUXLCD_BUS_WORKER_H

#include <linux/hrtimer.h>
#include <linux/list.h>
#include <linux/moduleparam.h>
#include <linux/spinlock.h>
#include <linux/types.h>
#include <linux/workqueue.h>

#define AUXLCD_REPAIR_DEFAULT_MS	5000

/* A repair step returns this to be called again after any waiting update. */
#define AUXLCD_REPAIR_MORE		1

struct auxlcd_worker;
struct device;

/**
 * struct auxlcd_worker_ops - a driver's jobs
 * @update: Bring the shown picture up to the wanted one. Returns 0, or a
 *	negative error if the panel does not answer.
 * @repair: Do one step of restoring the panel from an unknown state; @first
 *	marks the start of a round. Returns 0 at the end of the round,
 *	%AUXLCD_REPAIR_MORE, or a negative error if the panel does not answer.
 * @finish: make the wanted picture final, as the last update is about to run
 *
 * After an error the panel counts as lost: updates are skipped, and a round
 * of repair is tried at least once a second until one ends well.
 */
struct auxlcd_worker_ops {
	int (*update)(struct auxlcd_worker *worker);
	int (*repair)(struct auxlcd_worker *worker, bool first);
	void (*finish)(struct auxlcd_worker *worker);
};

/**
 * struct auxlcd_worker - embedded in a driver's panel; the fields are private
 * @dev: the panel
 * @ops: the driver's jobs
 * @repair_ms: the driver's module parameter
 * @node: in the list of all workers
 * @queue: runs one work item at a time, in order
 * @update_work: calls the update job
 * @update_timer: delays @update_work
 * @repair_work: calls one step of the repair job
 * @repair_timer: starts a round of repair
 * @lock: see below
 * @running: between auxlcd_worker_start() and auxlcd_worker_stop()
 * @round_start: when the last round of repair began
 * @starting: the next update is the first, which is tried on a lost panel too
 * @mid_round: a round of repair has steps left
 * @error: why the panel is lost, or 0
 */
struct auxlcd_worker {
	struct device *dev;
	const struct auxlcd_worker_ops *ops;
	const unsigned int *repair_ms;
	struct list_head node;
	struct workqueue_struct *queue;
	struct work_struct update_work;
	struct hrtimer update_timer;
	struct work_struct repair_work;
	struct hrtimer repair_timer;
	spinlock_t lock; /* guards @running, @round_start and the arming of work and timers */
	bool running;
	ktime_t round_start;
	bool starting;
	bool mid_round;
	int error;
};

/* For module_param_cb() on an unsigned int: a new period applies at once. */
extern const struct kernel_param_ops auxlcd_repair_ms_ops;

/* The worker is stopped at first. @repair_ms is declared with auxlcd_repair_ms_ops. */
int devm_auxlcd_worker_init(struct device *dev, struct auxlcd_worker *worker,
			    const struct auxlcd_worker_ops *ops,
			    const unsigned int *repair_ms);

/*
 * Starts at probe, and stops at unbinding. Call it once all that the jobs use
 * exists, so that the worker stops before any of that is freed.
 */
int devm_auxlcd_worker_start(struct auxlcd_worker *worker);

/* Waits for one update. The worker runs even if that fails. */
void auxlcd_worker_start(struct auxlcd_worker *worker);

/* Runs a last update, if it was running. The bus is the caller's afterwards. */
void auxlcd_worker_stop(struct auxlcd_worker *worker);

/*
 * Asks for an update, from any context; a stopped worker ignores it. Changes
 * gather for @delay_us, and a later kick never puts off an earlier one.
 */
void auxlcd_worker_kick(struct auxlcd_worker *worker, unsigned int delay_us);

/*
 * Waits for an update that starts after this call. It waits for one step of a
 * repair at most, and not for a lost panel or a stopped worker.
 */
void auxlcd_worker_sync(struct auxlcd_worker *worker);

/* Why the panel is lost, or 0. */
static inline int auxlcd_worker_error(const struct auxlcd_worker *worker)
{
	return READ_ONCE(worker->error);
}

/* Fills each driver's "panel_status" file. Every change wakes those who poll it. */
ssize_t auxlcd_worker_show_status(const struct auxlcd_worker *worker, char *buf);

#endif
