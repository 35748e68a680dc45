// SPDX-License-Identifier: GPL-2.0-only
/* What the kernel spends on a driver. */
#include <glob.h>
#include <linux/kernel.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mount.h>

#include "guest.h"
#include "usage.h"

#define TRACING		"/sys/kernel/tracing"
#define MAX_OBJECTS	16384

static long long vmalloc_at_start;

/* A panel's worker runs in a workqueue thread, or in a thread of its own. */
static bool is_worker(const char *name)
{
	return !strncmp(name, "kworker", strlen("kworker")) ||
	       !strncmp(name, USAGE_THREAD_PREFIX, strlen(USAGE_THREAD_PREFIX));
}

struct usage_workers usage_workers(void)
{
	struct usage_workers sum = {};
	glob_t tasks;

	guest_require(!glob("/proc/[0-9]*", GLOB_NOSORT, NULL, &tasks), "listing the tasks");
	for (size_t i = 0; i < tasks.gl_pathc; i++) {
		unsigned long long cpu_ns = 0, turns = 0;
		char text[64] = "";

		guest_read(text, sizeof(text) - 1, "%s/comm", tasks.gl_pathv[i]);
		if (!is_worker(text))
			continue;

		guest_read(text, sizeof(text) - 1, "%s/schedstat", tasks.gl_pathv[i]);
		if (sscanf(text, "%llu %*u %llu", &cpu_ns, &turns) == 2) {
			sum.cpu_ns += cpu_ns;
			sum.wake_ups += turns;
		}
	}
	globfree(&tasks);

	return sum;
}

uint64_t usage_workers_ns(void)
{
	return usage_workers().cpu_ns;
}

/* The number after @key in @text; 0 if there is none. */
static unsigned long long field(const char *text, const char *key, int base)
{
	const char *found = strstr(text, key);

	return found ? strtoull(found + strlen(key), NULL, base) : 0;
}

static long long vmalloc_bytes(void)
{
	char text[4096] = "";

	guest_read(text, sizeof(text) - 1, "/proc/meminfo");

	return field(text, "VmallocUsed:", 10) * 1024;
}

void usage_memory_start(void)
{
	static const char * const events[] = {
		"kmalloc", "kfree", "kmem_cache_alloc", "kmem_cache_free", "mm_page_alloc",
	};

	mount("tracing", TRACING, "tracefs", 0, NULL);
	guest_require(!guest_write("0", TRACING "/tracing_on") &&
		      !guest_write("", TRACING "/trace"), "clearing the trace");
	for (size_t i = 0; i < ARRAY_SIZE(events); i++)
		guest_require(!guest_write("1", TRACING "/events/kmem/%s/enable", events[i]),
			      "tracing %s", events[i]);
	vmalloc_at_start = vmalloc_bytes();
	guest_write("1", TRACING "/tracing_on");
}

struct usage_memory usage_memory_stop(void)
{
	static struct { unsigned long long address, size; } live[MAX_OBJECTS];
	struct usage_memory usage = {};
	size_t count = 0, events = 0;
	char line[512] = "";
	FILE *trace;

	guest_write("0", TRACING "/tracing_on");
	usage.bytes = vmalloc_bytes() - vmalloc_at_start;

	guest_read(line, sizeof(line), TRACING "/per_cpu/cpu0/stats");
	guest_require(strstr(line, "\noverrun: 0\n"), "keeping the whole trace");

	trace = fopen(TRACING "/trace", "r");
	guest_require(trace, "opening the trace");
	while (fgets(line, sizeof(line), trace)) {
		unsigned long long address = field(line, " ptr=", 16);
		unsigned long long size = field(line, " bytes_alloc=", 10);

		if (is_worker(line + strspn(line, " ")) &&
		    (size || strstr(line, " mm_page_alloc: ")))
			usage.worker_allocations++;

		/* An address that is given out again was freed, even if unseen. */
		for (size_t i = 0; i < count; i++)
			if (live[i].address == address)
				live[i] = live[--count];
		if (size) {
			guest_require(count < MAX_OBJECTS, "keeping track of the objects");
			live[count].address = address;
			live[count++].size = size;
			events++;
		}
	}
	fclose(trace);
	guest_write("", TRACING "/set_event");
	guest_require(events, "tracing the allocators");

	while (count--)
		usage.bytes += live[count].size;

	return usage;
}
