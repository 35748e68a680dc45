// SPDX-License-Identifier: GPL-2.0-only
/*
 * The worker that owns a panel's bus.
 *
 * Its timers are hrtimers because the timer wheel may run a five-second timer
 * a quarter of a second late, and at HZ=100 a jiffy is half our latency budget.
 */

#include <linux/device.h>
#include <linux/module.h>
#include <linux/mutex.h>
#include <linux/sysfs.h>

#include "../compat/hrtimer.h"
#include "worker.h"

#define LOST_RETRY_MS	1000U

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
	if (!error == !worker->error)
		return;

	WRITE_ONCE(worker->error, error);
	if (error)
		dev_warn(worker->dev, "the panel does not answer (%pe)\n",
			 ERR_PTR(error));
	else
		dev_info(worker->dev, "the panel answers again\n");
	sysfs_notify(&worker->dev->kobj, NULL, "panel_status");
}

static void auxlcd_worker_do_update(struct work_struct *work)
{
	struct auxlcd_worker *worker = container_of(work, typeof(*worker), update_work);

	if (worker->error && !worker->starting)
		return;

	worker->starting = false;
	auxlcd_worker_set_status(worker, worker->ops->update(worker));
	if (worker->error) {
		worker->mid_round = false;
		auxlcd_worker_arm_repair(worker);
	}
}

static void auxlcd_worker_do_repair(struct work_struct *work)
{
	struct auxlcd_worker *worker = container_of(work, typeof(*worker), repair_work);
	const bool first = !worker->mid_round;
	const bool was_lost = worker->error;
	int ret;

	if (first)
		auxlcd_worker_start_round(worker);

	ret = worker->ops->repair(worker, first);
	worker->mid_round = ret == AUXLCD_REPAIR_MORE;
	if (worker->mid_round) {
		auxlcd_worker_queue(worker, work);
		return;
	}

	auxlcd_worker_set_status(worker, ret);
	/* What was drawn during the round has not been sent. */
	if (was_lost && !ret)
		auxlcd_worker_queue(worker, &worker->update_work);
	auxlcd_worker_arm_repair(worker);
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

void auxlcd_worker_sync(struct auxlcd_worker *worker)
{
	auxlcd_worker_queue(worker, &worker->update_work);
	flush_work(&worker->update_work);
}
EXPORT_SYMBOL_GPL(auxlcd_worker_sync);

void auxlcd_worker_start(struct auxlcd_worker *worker)
{
	worker->starting = true;
	worker->mid_round = false;
	auxlcd_worker_start_round(worker);

	spin_lock_irq(&worker->lock);
	worker->running = true;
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
	worker->running = false;
	spin_unlock_irq(&worker->lock);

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
}

int devm_auxlcd_worker_init(struct device *dev, struct auxlcd_worker *worker,
			    const struct auxlcd_worker_ops *ops,
			    const unsigned int *repair_ms)
{
	worker->dev = dev;
	worker->ops = ops;
	worker->repair_ms = repair_ms;
	worker->running = false;
	spin_lock_init(&worker->lock);
	INIT_WORK(&worker->update_work, auxlcd_worker_do_update);
	INIT_WORK(&worker->repair_work, auxlcd_worker_do_repair);
	hrtimer_setup(&worker->update_timer, auxlcd_worker_update_due, CLOCK_MONOTONIC,
		      HRTIMER_MODE_ABS_SOFT);
	hrtimer_setup(&worker->repair_timer, auxlcd_worker_repair_due, CLOCK_MONOTONIC,
		      HRTIMER_MODE_ABS_SOFT);

	worker->queue = alloc_ordered_workqueue("auxlcd", 0);
	if (!worker->queue)
		return -ENOMEM;

	mutex_lock(&workers_lock);
	list_add(&worker->node, &workers);
	mutex_unlock(&workers_lock);

	return devm_add_action_or_reset(dev, auxlcd_worker_release, worker);
}
EXPORT_SYMBOL_GPL(devm_auxlcd_worker_init);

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
