// SPDX-License-Identifier: GPL-2.0-only
/*
 * The worker that owns a panel's bus.
 *
 * Its timers are hrtimers because the timer wheel may run a five-second timer
 * a quarter of a second late, and at HZ=100 a jiffy is half our latency budget.
 */

#include <linux/device.h>
#include <linux/math64.h>
#include <linux/module.h>
#include <linux/mutex.h>
#include <linux/sched/cputime.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include "../compat/hrtimer.h"
#include "thread.h"
#include "worker.h"

#define LOST_RETRY_MS	1000U

/* What older kernels leave of a workqueue's name after our prefix. */
#define QUEUE_NAME_ROOM	(24 - sizeof(AUXLCD_THREAD_PREFIX))

/* Guards the list, through which a new repair_ms reaches idle workers. */
static DEFINE_MUTEX(workers_lock);
static LIST_HEAD(workers);

static void auxlcd_worker_queue(struct auxlcd_worker *worker,
				struct work_struct *work)
{
	unsigned long flags;

	spin_lock_irqsave(&worker->lock, flags);
	if (worker->running)
		queue_work(worker->queue, work);
	spin_unlock_irqrestore(&worker->lock, flags);
}

/* The period runs from start to start, so it bounds how long damage lasts. */
static void auxlcd_worker_arm_repair(struct auxlcd_worker *worker)
{
	unsigned int period_ms;
	unsigned long flags;

	spin_lock_irqsave(&worker->lock, flags);
	period_ms = READ_ONCE(*worker->repair_ms);
	if (READ_ONCE(worker->error))
		period_ms = min_not_zero(period_ms, LOST_RETRY_MS);

	if (worker->running && period_ms)
		hrtimer_start(&worker->repair_timer,
			      ktime_add_ms(worker->round_start, period_ms),
			      HRTIMER_MODE_ABS_SOFT);
	else
		hrtimer_try_to_cancel(&worker->repair_timer);
	spin_unlock_irqrestore(&worker->lock, flags);
}

static void auxlcd_worker_start_round(struct auxlcd_worker *worker)
{
	spin_lock_irq(&worker->lock);
	worker->round_start = ktime_get();
	spin_unlock_irq(&worker->lock);
}

static void auxlcd_worker_set_status(struct auxlcd_worker *worker, int error)
{
	auxlcd_losses_note(&worker->losses, worker->dev, error);
	if (!error == !worker->error)
		return;

	WRITE_ONCE(worker->error, error);
	sysfs_notify(&worker->dev->kobj, NULL, "panel_status");
}

u64 auxlcd_worker_rest_ns(struct auxlcd_worker *worker)
{
	s64 rest_ns = 0;

	spin_lock_irq(&worker->lock);
	if (worker->running && worker->cpu_limit < AUXLCD_CPU_LIMIT_NONE)
		rest_ns = div_u64(worker->update_cpu_ns * 100, worker->cpu_limit) -
			  ktime_to_ns(ktime_sub(ktime_get(), worker->update_start));
	spin_unlock_irq(&worker->lock);
	return max_t(s64, rest_ns, 0);
}
EXPORT_SYMBOL_GPL(auxlcd_worker_rest_ns);

void auxlcd_worker_set_cpu_limit(struct auxlcd_worker *worker, unsigned int percent)
{
	spin_lock_irq(&worker->lock);
	WRITE_ONCE(worker->cpu_limit, percent);
	spin_unlock_irq(&worker->lock);

	wake_up_all(&worker->rest_wait);
	if (hrtimer_is_queued(&worker->update_timer))
		auxlcd_worker_kick(worker, 0);
}
EXPORT_SYMBOL_GPL(auxlcd_worker_set_cpu_limit);

static u64 auxlcd_worker_cpu_ns(void)
{
	u64 user_ns, system_ns;

	task_cputime_adjusted(current, &user_ns, &system_ns);
	return user_ns + system_ns;
}

/*
 * The clock also counts sleeping and being preempted, and the scheduler's count can be
 * a tick behind. So each gives a bound on the CPU time, and the lower one is taken.
 */
static int auxlcd_worker_timed_update(struct auxlcd_worker *worker)
{
	const ktime_t start = ktime_get();
	u64 cpu_ns = auxlcd_worker_cpu_ns();
	int ret = worker->ops->update(worker);

	cpu_ns = min_t(u64, auxlcd_worker_cpu_ns() - cpu_ns + TICK_NSEC,
		       ktime_to_ns(ktime_sub(ktime_get(), start)));

	spin_lock_irq(&worker->lock);
	worker->update_start = start;
	worker->update_cpu_ns = cpu_ns;
	spin_unlock_irq(&worker->lock);
	return ret;
}

static void auxlcd_worker_update(struct auxlcd_worker *worker)
{
	if (worker->error && !worker->starting)
		return;

	worker->starting = false;
	auxlcd_worker_set_status(worker, auxlcd_worker_timed_update(worker));
	if (worker->error) {
		worker->mid_round = false;
		auxlcd_worker_arm_repair(worker);
	}
}

static void auxlcd_worker_do_update(struct work_struct *work)
{
	struct auxlcd_worker *worker = container_of(work, typeof(*worker), update_work);
	const u64 rest_ns = auxlcd_worker_rest_ns(worker);

	if (rest_ns) {
		auxlcd_worker_kick(worker, DIV_ROUND_UP_ULL(rest_ns, NSEC_PER_USEC));
		return;
	}

	spin_lock_irq(&worker->lock);
	worker->updates++;
	spin_unlock_irq(&worker->lock);
	auxlcd_thread_run(worker, auxlcd_worker_update);
}

static void auxlcd_worker_repair(struct auxlcd_worker *worker)
{
	const bool first = !worker->mid_round;
	const bool was_lost = worker->error;
	int ret;

	if (first)
		auxlcd_worker_start_round(worker);

	ret = worker->ops->repair(worker, first);
	worker->mid_round = ret == AUXLCD_REPAIR_MORE;
	if (worker->mid_round) {
		auxlcd_worker_queue(worker, &worker->repair_work);
		return;
	}

	auxlcd_worker_set_status(worker, ret);
	/* What was drawn during the round has not been sent. */
	if (was_lost && !ret)
		auxlcd_worker_queue(worker, &worker->update_work);
	auxlcd_worker_arm_repair(worker);
}

static void auxlcd_worker_do_repair(struct work_struct *work)
{
	auxlcd_thread_run(container_of(work, struct auxlcd_worker, repair_work),
			  auxlcd_worker_repair);
}

static enum hrtimer_restart auxlcd_worker_update_due(struct hrtimer *timer)
{
	struct auxlcd_worker *worker = container_of(timer, typeof(*worker), update_timer);

	auxlcd_worker_queue(worker, &worker->update_work);
	return HRTIMER_NORESTART;
}

static enum hrtimer_restart auxlcd_worker_repair_due(struct hrtimer *timer)
{
	struct auxlcd_worker *worker = container_of(timer, typeof(*worker), repair_timer);

	auxlcd_worker_queue(worker, &worker->repair_work);
	return HRTIMER_NORESTART;
}

void auxlcd_worker_kick(struct auxlcd_worker *worker, unsigned int delay_us)
{
	struct hrtimer *timer = &worker->update_timer;
	unsigned long flags;
	ktime_t due;

	if (!delay_us) {
		auxlcd_worker_queue(worker, &worker->update_work);
		return;
	}

	due = ktime_add_us(ktime_get(), delay_us);
	spin_lock_irqsave(&worker->lock, flags);
	if (worker->running &&
	    (!hrtimer_is_queued(timer) || ktime_before(due, hrtimer_get_expires(timer))))
		hrtimer_start(timer, due, HRTIMER_MODE_ABS_SOFT);
	spin_unlock_irqrestore(&worker->lock, flags);
}
EXPORT_SYMBOL_GPL(auxlcd_worker_kick);

static unsigned int auxlcd_worker_updates(struct auxlcd_worker *worker)
{
	unsigned int updates;

	spin_lock_irq(&worker->lock);
	updates = worker->updates;
	spin_unlock_irq(&worker->lock);
	return updates;
}

/* Interruptible, so that it does not count as load. It may end early. */
static void auxlcd_worker_wait_rest(struct auxlcd_worker *worker)
{
	const unsigned int limit = auxlcd_worker_cpu_limit(worker);
	const u64 rest_ns = auxlcd_worker_rest_ns(worker);

	if (rest_ns)
		wait_event_interruptible_hrtimeout(worker->rest_wait,
						   auxlcd_worker_cpu_limit(worker) != limit ||
						   !READ_ONCE(worker->running),
						   ns_to_ktime(rest_ns));
}

void auxlcd_worker_sync(struct auxlcd_worker *worker)
{
	const unsigned int before = auxlcd_worker_updates(worker);

	/* The work item puts the update off if one that was under way has begun a new rest. */
	do {
		auxlcd_worker_wait_rest(worker);
		auxlcd_worker_queue(worker, &worker->update_work);
		flush_work(&worker->update_work);
	} while (auxlcd_worker_updates(worker) == before && READ_ONCE(worker->running));
}
EXPORT_SYMBOL_GPL(auxlcd_worker_sync);

void auxlcd_worker_start(struct auxlcd_worker *worker)
{
	worker->starting = true;
	worker->mid_round = false;
	auxlcd_worker_start_round(worker);

	spin_lock_irq(&worker->lock);
	WRITE_ONCE(worker->running, true);
	worker->update_cpu_ns = 0;
	spin_unlock_irq(&worker->lock);

	auxlcd_worker_sync(worker);
	auxlcd_worker_arm_repair(worker);
}
EXPORT_SYMBOL_GPL(auxlcd_worker_start);

void auxlcd_worker_stop(struct auxlcd_worker *worker)
{
	worker->ops->finish(worker);

	spin_lock_irq(&worker->lock);
	if (worker->running)
		queue_work(worker->queue, &worker->update_work);
	WRITE_ONCE(worker->running, false);
	spin_unlock_irq(&worker->lock);
	wake_up_all(&worker->rest_wait);

	hrtimer_cancel(&worker->update_timer);
	hrtimer_cancel(&worker->repair_timer);
	cancel_work_sync(&worker->repair_work);
	flush_work(&worker->update_work);
}
EXPORT_SYMBOL_GPL(auxlcd_worker_stop);

static void auxlcd_worker_stop_on_unbind(void *worker)
{
	auxlcd_worker_stop(worker);
}

int devm_auxlcd_worker_start(struct auxlcd_worker *worker)
{
	int ret;

	ret = devm_add_action(worker->dev, auxlcd_worker_stop_on_unbind, worker);
	if (ret)
		return ret;

	auxlcd_worker_start(worker);
	return 0;
}
EXPORT_SYMBOL_GPL(devm_auxlcd_worker_start);

static void auxlcd_worker_release(void *data)
{
	struct auxlcd_worker *worker = data;

	mutex_lock(&workers_lock);
	list_del(&worker->node);
	mutex_unlock(&workers_lock);

	destroy_workqueue(worker->queue);
	auxlcd_thread_switch(worker, false);
}

int devm_auxlcd_worker_init(struct device *dev, struct auxlcd_worker *worker,
			    const struct auxlcd_worker_ops *ops,
			    const unsigned int *repair_ms)
{
	/* It is the end of a name that tells two panels apart. */
	const char *name = dev_name(dev);
	const size_t cut = max(strlen(name), QUEUE_NAME_ROOM) - QUEUE_NAME_ROOM;

	worker->dev = dev;
	worker->ops = ops;
	worker->repair_ms = repair_ms;
	worker->running = false;
	worker->cpu_limit = AUXLCD_CPU_LIMIT_NONE;
	spin_lock_init(&worker->lock);
	mutex_init(&worker->thread_lock);
	init_waitqueue_head(&worker->rest_wait);
	INIT_WORK(&worker->update_work, auxlcd_worker_do_update);
	INIT_WORK(&worker->repair_work, auxlcd_worker_do_repair);
	hrtimer_setup(&worker->update_timer, auxlcd_worker_update_due, CLOCK_MONOTONIC,
		      HRTIMER_MODE_ABS_SOFT);
	hrtimer_setup(&worker->repair_timer, auxlcd_worker_repair_due, CLOCK_MONOTONIC,
		      HRTIMER_MODE_ABS_SOFT);

	worker->queue = alloc_ordered_workqueue(AUXLCD_THREAD_PREFIX "%s", 0, name + cut);
	if (!worker->queue)
		return -ENOMEM;

	mutex_lock(&workers_lock);
	list_add(&worker->node, &workers);
	mutex_unlock(&workers_lock);

	return devm_add_action_or_reset(dev, auxlcd_worker_release, worker);
}
EXPORT_SYMBOL_GPL(devm_auxlcd_worker_init);

struct auxlcd_worker *auxlcd_worker_of(const struct device *dev)
{
	struct auxlcd_worker *worker, *found = NULL;

	mutex_lock(&workers_lock);
	list_for_each_entry(worker, &workers, node) {
		if (worker->dev == dev)
			found = worker;
	}
	mutex_unlock(&workers_lock);
	return found;
}

ssize_t auxlcd_worker_show_status(const struct auxlcd_worker *worker, char *buf)
{
	return sysfs_emit(buf, "%s\n", auxlcd_worker_error(worker) ? "lost" : "ok");
}
EXPORT_SYMBOL_GPL(auxlcd_worker_show_status);

static int auxlcd_worker_set_repair_ms(const char *text, const struct kernel_param *param)
{
	struct auxlcd_worker *worker;
	int ret;

	ret = param_set_uint(text, param);
	if (ret)
		return ret;

	mutex_lock(&workers_lock);
	list_for_each_entry(worker, &workers, node) {
		if (worker->repair_ms == param->arg)
			auxlcd_worker_arm_repair(worker);
	}
	mutex_unlock(&workers_lock);
	return 0;
}

const struct kernel_param_ops auxlcd_repair_ms_ops = {
	.set = auxlcd_worker_set_repair_ms,
	.get = param_get_uint,
};
EXPORT_SYMBOL_GPL(auxlcd_repair_ms_ops);
