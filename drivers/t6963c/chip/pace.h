/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Bursts as fast as this chip takes them. Each call overwrites
 * %T6963C_TRIAL_BYTES bytes of RAM, which should be off screen.
 */
#ifndef T6963C_PACE_H
#define T6963C_PACE_H

#include <linux/types.h>

struct t6963c_link;

/*
 * Returns the time of a byte in the fastest burst that arrived whole, or 0 if none did.
 * The pauses tried begin at @first_ns, which is at least 64. *@host_is_limit tells that
 * even that one was not too short.
 */
u32 t6963c_pace_find_limit_ns(struct t6963c_link *link, u16 address, u32 first_ns,
			      bool *host_is_limit);

/* Sets the period of a link that has a floor. Its error becomes -EIO if no period works. */
void t6963c_pace_measure(struct t6963c_link *link, u16 address);

/*
 * Likewise, but only slows down, and only if the chip has used up half of the margin.
 * Returns true if it did. Earlier bursts may then have lost bytes.
 */
bool t6963c_pace_review(struct t6963c_link *link, u16 address);

/*
 * The review at the end of a round of repair. What slowed the pace may pass, so after
 * some rounds without trouble this also measures a slow pace again.
 */
bool t6963c_pace_end_round(struct t6963c_link *link, u16 address);

#endif
