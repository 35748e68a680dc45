// SPDX-License-Identifier: GPL-2.0-only
#include <linux/device.h>
#include <linux/jiffies.h>
#include <linux/workqueue.h>
#include <linux/xarray.h>

#include "retry.h"

#define RETRY_MS	2000

/* Each by its address in memory, with a reference. Only the work takes one out. */
static DEFINE_XARRAY(silent_devices);

static void hd44780_retry_all(struct work_struct *work);
static DECLARE_DELAYED_WORK(retry_work, hd44780_retry_all);

/* Freezable, since a bus that is suspended must not be used. */
static void hd44780_retry_schedule(void)
{
	queue_delayed_work(system_freezable_wq, &retry_work, msecs_to_jiffies(RETRY_MS));
}

static void hd44780_retry_all(struct work_struct *work)
{
	unsigned long index;
	struct device *dev;

	xa_for_each(&silent_devices, index, dev) {
		if (device_is_registered(dev) && device_attach(dev) <= 0)
			hd44780_retry_schedule();
		else
			put_device(xa_erase(&silent_devices, index));
	}
}

bool hd44780_retry_later(struct device *dev)
{
	int ret = xa_insert(&silent_devices, (unsigned long)dev, get_device(dev), GFP_KERNEL);

	if (ret)
		put_device(dev);
	else
		hd44780_retry_schedule();
	return ret != -EBUSY;
}

void hd44780_retry_stop(void)
{
	unsigned long index;
	struct device *dev;

	cancel_delayed_work_sync(&retry_work);
	xa_for_each(&silent_devices, index, dev)
		put_device(xa_erase(&silent_devices, index));
}
