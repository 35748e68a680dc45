/* SPDX-License-Identifier: GPL-2.0-only */
/* A platform driver's remove callback returns void from 6.11, and int before. */
#ifndef AUXLCD_COMPAT_PLATFORM_H
#define AUXLCD_COMPAT_PLATFORM_H

#include <linux/platform_device.h>
#include <linux/version.h>

/* Initialises a struct platform_driver with a callback that returns void. */
#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 11, 0)
#define AUXLCD_PLATFORM_REMOVE(callback)	.remove_new = (callback)
#else
#define AUXLCD_PLATFORM_REMOVE(callback)	.remove = (callback)
#endif

#endif
