/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Bursts as fast as this chip takes them. Each call overwrites
 * %T6963C_TRIAL_BYTES bytes of RAM, which should be off screen.
 */
#ifndef T6963C_PACE_H
#define T6963C_PACE_H

#include <linux/types.h>

struct t6963c_link;

/* Sets the period of a link that has a floor. Its error becomes -EIO if no period works. */
void t6963c_pace_measure(struct t6963c_link *link, u16 address);

/*
 * Likewise, but only slows down, and only if the chip has used up half of the margin.
 * Returns true if it did. Earlier bursts may then have lost bytes.
 */
bool t6963c_pace_review(struct t6963c_link *link, u16 address);

#endif
