/* SPDX-License-Identifier: GPL-2.0-only */
/* Stands in for the kernel's header when portable files are built for user space. */
#ifndef AUXLCD_LINUX_KERNEL_H
#define AUXLCD_LINUX_KERNEL_H

#include_next <linux/kernel.h>

#include <linux/bitops.h>
#include <linux/limits.h>
#include <linux/math.h>
#include <linux/minmax.h>
#include <linux/types.h>

#ifndef ARRAY_SIZE
#define ARRAY_SIZE(array)	(sizeof(array) / sizeof(*(array)))
#endif
#ifndef container_of
#define container_of(pointer, type, member) \
	((type *)((char *)(pointer) - offsetof(type, member)))
#endif

#endif
