/* SPDX-License-Identifier: GPL-2.0-only */
/* One panel of each kind, as in pair.dtsi, for tests of coming and going. */
#ifndef AUXLCD_SELFTESTS_PAIR_H
#define AUXLCD_SELFTESTS_PAIR_H

#include <stdbool.h>

#include "fb.h"

#define SIM_DRIVER	"auxlcd-sim"

struct side {
	const char *driver;
	const char *device;
	const char *panel;
	const char *gpio_chip;
	unsigned int lines;	/* a bit for each GPIO line that the node names */
};

extern const struct side graphic_side, text_side;

/* Everything that a program can hold of the two panels. */
struct pair_users {
	struct fb fb;
	int lcd;
};

bool side_bound(const struct side *side);
/* Waits for a deferred probe. */
bool side_wait_bound(const struct side *side);
/* Draws something new, and tells whether the glass then shows it. */
bool side_works(const struct side *side);

/* A test's start, with the console kept away, and the count of all that went wrong. */
void pair_begin(void);
int pair_faults(void);

void pair_open(struct pair_users *users);
/* Draws in every way, and returns while both panels are being updated. */
void pair_draw(struct pair_users *users);
void pair_close(struct pair_users *users);

#endif
