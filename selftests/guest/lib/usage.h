/* SPDX-License-Identifier: GPL-2.0-only */
/* What the kernel spends on a driver. A function that cannot do its job aborts. */
#ifndef AUXLCD_SELFTESTS_USAGE_H
#define AUXLCD_SELFTESTS_USAGE_H

#include <stdint.h>

struct usage_memory {
	/* Allocated since the start and not freed: slab objects and vmalloc pages. */
	long long bytes;
	/* Calls of the slab and page allocators by workqueue threads. */
	unsigned int worker_allocations;
};

/* The CPU time of all workqueue threads so far. */
uint64_t usage_workers_ns(void);

/* Trace the kernel's allocators from one call to the other. */
void usage_memory_start(void);
struct usage_memory usage_memory_stop(void);

#endif
