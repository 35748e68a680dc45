/* SPDX-License-Identifier: GPL-2.0-only */
/* The thread in which a worker's jobs run; private to the worker. */
#ifndef AUXLCD_BUS_THREAD_H
#define AUXLCD_BUS_THREAD_H

#include <linux/types.h>

struct auxlcd_worker;
struct device;

/* Followed by the device's name, for the workqueue and the thread alike. */
#define AUXLCD_THREAD_PREFIX	"auxlcd/"

/* The worker of a device that stays bound meanwhile. */
struct auxlcd_worker *auxlcd_worker_of(const struct device *dev);

/* For the worker's work items. Returns when @job has. */
void auxlcd_thread_run(struct auxlcd_worker *worker, void (*job)(struct auxlcd_worker *worker));

/* Starts or ends the worker's own thread, between two jobs. Only starting can fail. */
int auxlcd_thread_switch(struct auxlcd_worker *worker, bool on);

#endif
