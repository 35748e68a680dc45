/* SPDX-License-Identifier: GPL-2.0-only */
/* hrtimer_setup() came with 6.13, and hrtimer_init() left soon after. */
#ifndef AUXLCD_COMPAT_HRTIMER_H
#define AUXLCD_COMPAT_HRTIMER_H

#include <linux/hrtimer.h>
#include <linux/version.h>

#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 13, 0)
/* Under another name, in case a stable kernel has gained the real one. */
#define hrtimer_setup auxlcd_hrtimer_setup

static inline void hrtimer_setup(struct hrtimer *timer,
				 enum hrtimer_restart (*function)(struct hrtimer *timer),
				 clockid_t clock, enum hrtimer_mode mode)
{
	hrtimer_init(timer, clock, mode);
	timer->function = function;
}
#endif

#endif
