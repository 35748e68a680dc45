// SPDX-License-Identifier: GPL-2.0-only
/*
 * The thread in which a worker's jobs run.
 *
 * User space can give a priority and CPUs only to a thread that belongs to one
 * panel. Such a thread takes more memory than all the rest of a character
 * display, so a panel gets it on request, as a network device does for NAPI.
 */

#include <linux/device.h>
#include <linux/err.h>
#include <linux/export.h>
#include <linux/kstrtox.h>
#include <linux/kthread.h>
#include <linux/mutex.h>
#include <linux/sched.h>
#include <linux/sysfs.h>

#include "thread.h"
#include "worker.h"

struct auxlcd_thread_call {
	struct kthread_work work;
	struct auxlcd_worker *worker;
	void (*job)(struct auxlcd_worker *worker);
};

static void auxlcd_thread_do_call(struct kthread_work *work)
{
	const struct auxlcd_thread_call *call = container_of(work, typeof(*call), work);

	call->job(call->worker);
}

static void auxlcd_thread_hand_over(struct auxlcd_worker *worker,
				    void (*job)(struct auxlcd_worker *worker))
{
	struct auxlcd_thread_call call = { .worker = worker, .job = job };

	kthread_init_work(&call.work, auxlcd_thread_do_call);
	kthread_queue_work(worker->thread, &call.work);
	kthread_flush_work(&call.work);
}

/*
 * Whatever its nice value, a normal task that wakes beside a busy one may wait
 * for the next tick. The workqueue's thread is ours until the job ends.
 */
static void auxlcd_thread_run_urgently(struct auxlcd_worker *worker,
				       void (*job)(struct auxlcd_worker *worker))
{
	const int nice = task_nice(current);

	sched_set_fifo_low(current);
	job(worker);
	sched_set_normal(current, nice);
}

void auxlcd_thread_run(struct auxlcd_worker *worker, void (*job)(struct auxlcd_worker *worker))
{
	mutex_lock(&worker->thread_lock);
	if (worker->thread)
		auxlcd_thread_hand_over(worker, job);
	else if (worker->urgent)
		auxlcd_thread_run_urgently(worker, job);
	else
		job(worker);
	mutex_unlock(&worker->thread_lock);
}

static int auxlcd_thread_start(struct auxlcd_worker *worker)
{
	struct kthread_worker *thread;

	thread = kthread_create_worker(0, AUXLCD_THREAD_PREFIX "%s", dev_name(worker->dev));
	if (IS_ERR(thread))
		return PTR_ERR(thread);

	if (worker->urgent)
		sched_set_fifo_low(thread->task);
	/* Only kernels before 6.14 have done this already. */
	wake_up_process(thread->task);
	WRITE_ONCE(worker->thread, thread);
	return 0;
}

int auxlcd_thread_switch(struct auxlcd_worker *worker, bool on)
{
	int ret = 0;

	mutex_lock(&worker->thread_lock);
	if (on && !worker->thread) {
		ret = auxlcd_thread_start(worker);
	} else if (!on && worker->thread) {
		kthread_destroy_worker(worker->thread);
		WRITE_ONCE(worker->thread, NULL);
	}
	mutex_unlock(&worker->thread_lock);
	return ret;
}

static ssize_t threaded_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%d\n", !!READ_ONCE(auxlcd_worker_of(dev)->thread));
}

static ssize_t threaded_store(struct device *dev, struct device_attribute *attr,
			      const char *buf, size_t count)
{
	bool on;
	int ret;

	if (kstrtobool(buf, &on))
		return -EINVAL;

	ret = auxlcd_thread_switch(auxlcd_worker_of(dev), on);
	return ret ? ret : count;
}

struct device_attribute auxlcd_threaded_attr = __ATTR_RW(threaded);
EXPORT_SYMBOL_GPL(auxlcd_threaded_attr);
