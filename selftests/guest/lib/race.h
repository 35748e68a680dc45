/* SPDX-License-Identifier: GPL-2.0-only */
/* Processes that each repeat one thing, for the tests on two CPUs. */
#ifndef AUXLCD_SELFTESTS_RACE_H
#define AUXLCD_SELFTESTS_RACE_H

#include <stdbool.h>
#include <stddef.h>

/* A racer fails by _exit(1). */
void race_start(void (*const racers[])(void), int count);

/* Lets each racer finish its turn, and returns how many failed. */
int race_stop(void);

bool race_write_noise(int fd, size_t size);

#endif
