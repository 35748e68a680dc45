/* SPDX-License-Identifier: GPL-2.0-only */
/* A dumper of the kernel's log gets a structure from 6.12, and only the reason before. */
#ifndef AUXLCD_COMPAT_PANIC_H
#define AUXLCD_COMPAT_PANIC_H

#include <linux/kmsg_dump.h>
#include <linux/version.h>

/* The type of the second argument of &kmsg_dumper.dump. */
#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 12, 0)
#define AUXLCD_DUMP_CAUSE	enum kmsg_dump_reason
#else
#define AUXLCD_DUMP_CAUSE	struct kmsg_dump_detail *
#endif

#endif
