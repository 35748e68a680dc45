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
#include <linux/mutex.h>
#include <linux/spinlock.h>
#include <linux/types.h>
#include <linux/wait.h>
#include <linux/workqueue.h>

#include "losses.h"

#define AUXLCD_REPAIR_DEFAULT_MS	5000

/* In percent of one CPU. */
#define AUXLCD_CPU_LIMIT_MIN		1
#define AUXLCD_CPU_LIMIT_NONE		100

/* A repair step returns this to be called again after any waiting update. */
#define AUXLCD_REPAIR_MORE		1

struct auxlcd_worker;
struct device;
struct kthread_worker;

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
 * @thread_lock: see below
 * @thread: runs the jobs for the work items, if user space has asked for it
 * @urgent: the jobs run before any normal task
 * @update_work: calls the update job
 * @update_timer: delays @update_work
 * @repair_work: calls one step of the repair job
 * @repair_timer: starts a round of repair
 * @lock: see below
 * @running: between auxlcd_worker_start() and auxlcd_worker_stop()
 * @round_start: when the last round of repair began
 * @cpu_limit: the most of one CPU that updates may take, in percent
 * @updates: counts those that have begun
 * @update_start: when the last one did
 * @update_cpu_ns: what it took
 * @rest_wait: woken if the rest after it may end early
 * @starting: the next update is the first, which is tried on a lost panel too
 * @mid_round: a round of repair has steps left
 * @error: why the panel is lost, or 0
 * @losses: what the log has been told of that
 */
struct auxlcd_worker {
	struct device *dev;
	const struct auxlcd_worker_ops *ops;
	const unsigned int *repair_ms;
	struct list_head node;
	struct workqueue_struct *queue;
	struct mutex thread_lock; /* guards @thread, and is held during each job */
	struct kthread_worker *thread;
	bool urgent;
	struct work_struct update_work;
	struct hrtimer update_timer;
	struct work_struct repair_work;
	struct hrtimer repair_timer;
	spinlock_t lock; /* guards @running to @update_cpu_ns, and the arming of work and timers */
	bool running;
	ktime_t round_start;
	unsigned int cpu_limit;
	unsigned int updates;
	ktime_t update_start;
	u64 update_cpu_ns;
	wait_queue_head_t rest_wait;
	bool starting;
	bool mid_round;
	int error;
	struct auxlcd_losses losses;
};

/* For module_param_cb() on an unsigned int: a new period applies at once. */
extern const struct kernel_param_ops auxlcd_repair_ms_ops;

/* The worker is stopped at first. @repair_ms is declared with auxlcd_repair_ms_ops. */
int devm_auxlcd_worker_init(struct device *dev, struct auxlcd_worker *worker,
			    const struct auxlcd_worker_ops *ops,
			    const unsigned int *repair_ms);

/*
 * For jobs that sleep after every few microseconds of work, and would wait behind
 * busy tasks each time. Call it before the worker starts.
 */
static inline void auxlcd_worker_set_urgent(struct auxlcd_worker *worker)
{
	worker->urgent = true;
}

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
 * Waits for an update that starts after this call. Before that come the rest, and
 * one step of a repair at most. It does not wait for a lost panel or a stopped worker.
 */
void auxlcd_worker_sync(struct auxlcd_worker *worker);

/*
 * After each update the worker rests for long enough to keep to this share of one
 * CPU. Repairs neither count nor wait. A new limit applies to the present rest too.
 */
void auxlcd_worker_set_cpu_limit(struct auxlcd_worker *worker, unsigned int percent);

static inline unsigned int auxlcd_worker_cpu_limit(const struct auxlcd_worker *worker)
{
	return READ_ONCE(worker->cpu_limit);
}

/* How much of the rest is left. */
u64 auxlcd_worker_rest_ns(struct auxlcd_worker *worker);

/* Why the panel is lost, or 0. */
static inline int auxlcd_worker_error(const struct auxlcd_worker *worker)
{
	return READ_ONCE(worker->error);
}

/* Fills each driver's "panel_status" file. Every change wakes those who poll it. */
ssize_t auxlcd_worker_show_status(const struct auxlcd_worker *worker, char *buf);

/* The sysfs file that gives a bound device's worker a thread of its own. */
extern struct device_attribute auxlcd_threaded_attr;

#endif
