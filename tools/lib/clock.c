// SPDX-License-Identifier: GPL-2.0-only
#include <time.h>

#include "clock.h"

/* A sleep overshoots by about this much, so shorter waits spin. */
#define SLEEP_SLACK_NS	(60 * NS_PER_US)

uint64_t clock_now_ns(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);

	return now.tv_sec * NS_PER_S + now.tv_nsec;
}

void clock_wait_until(uint64_t deadline_ns)
{
	struct timespec deadline = { deadline_ns / NS_PER_S, deadline_ns % NS_PER_S };
	uint64_t now_ns;

	while ((now_ns = clock_now_ns()) < deadline_ns)
		if (deadline_ns - now_ns > SLEEP_SLACK_NS)
			clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &deadline, NULL);
}
