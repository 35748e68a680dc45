/* SPDX-License-Identifier: GPL-2.0-only */
/* Monotonic time. */
#ifndef TOOLS_CLOCK_H
#define TOOLS_CLOCK_H

#include <stdint.h>

#define NS_PER_US	1000ULL
#define NS_PER_MS	1000000ULL
#define NS_PER_S	1000000000ULL

uint64_t clock_now_ns(void);

/* Sleeps, or spins if the wait is short. */
void clock_wait_until(uint64_t deadline_ns);

#endif
