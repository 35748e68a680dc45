/* SPDX-License-Identifier: GPL-2.0-only */
/* What the tests and the benchmark of the T6963C driver share. */
#ifndef AUXLCD_SELFTESTS_T6963C_PANEL_H
#define AUXLCD_SELFTESTS_T6963C_PANEL_H

#include <linux/kernel.h>

#include "fb.h"
#include "guest.h"
#include "sim.h"

#define DEFAULT_REPAIR_MS	5000

/* The slowest nominal clock with 128 rows, and the 16 clocks that a byte takes. */
#define NOMINAL_HZ		3932160
#define CYCLE_NS(clock_hz)	(16e9 / (clock_hz))

/*
 * Binds a node of board.dts, named "<panel>-<kind>", to a panel that is whole
 * again and that demands the status checks which the node's properties promise.
 */
void panel_bind(struct fb *fb, const char *device);

/* The same, with one of the simulator's settings changed first, unless it is NULL. */
void panel_bind_with(struct fb *fb, const char *device, const char *setting, u32 value);

/* Undoes a test's faults and settings, and leaves the harshest wait state. */
void panel_mend(const char *panel);

/*
 * Returns how many other rules were broken, and zeroes the counters. Scrambled
 * registers point outside the RAM until they are mended, and a trial overruns the chip.
 */
u64 panel_rules_broken_but(const char *panel, enum sim_rule excused);

/* Shows fb->picture and returns the write cycles that this took. */
unsigned int panel_flush(struct fb *fb);

/* Shows a new random picture; returns whether the glass is exact. */
bool panel_show_random(struct fb *fb, unsigned int seed);

/* Moves fb->picture up, or down if @rows is negative, with noise in the gap. */
void panel_scroll(struct fb *fb, int rows);

/* One of the driver's counters in debugfs. */
long long panel_counter(const struct fb *fb, const char *name);

/* Waits for one whole round of repair that starts after this call. */
bool panel_repair(const struct fb *fb);

/* Suspends and resumes every device; returns 0 or a negative errno. */
int panel_suspend(void);

#endif
