/* SPDX-License-Identifier: GPL-2.0-only */
/* What the kernel spends on a driver. A function that cannot do its job aborts. */
#ifndef AUXLCD_SELFTESTS_USAGE_H
#define AUXLCD_SELFTESTS_USAGE_H

#include <stdint.h>

/* A panel's own thread is named this, and then the device's name. */
#define USAGE_THREAD_PREFIX	"auxlcd/"

/* Sums over all workqueue threads and the panels' own threads, so far. */
struct usage_workers {
	uint64_t cpu_ns;
	/* How often one of them was given the CPU. */
	uint64_t wake_ups;
};

struct usage_memory {
	/* Allocated since the start and not freed: slab objects and vmalloc pages. */
	long long bytes;
	/* Calls of the slab and page allocators by those threads. */
	unsigned int worker_allocations;
};

struct usage_workers usage_workers(void);
uint64_t usage_workers_ns(void);

/* Trace the kernel's allocators from one call to the other. */
void usage_memory_start(void);
struct usage_memory usage_memory_stop(void);

#endif
