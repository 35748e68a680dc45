/* SPDX-License-Identifier: GPL-2.0-only */
/* The bus writes that other T6963C drivers' update rules come to. None is run. */
#ifndef AUXLCD_SELFTESTS_PEERS_H
#define AUXLCD_SELFTESTS_PEERS_H

#include "t6963c/chip/plan.h"

#define PEERS	5

/* The time is that of our own pacing, and leaves out a rule's writes for each frame. */
struct peer_traffic {
	unsigned int writes;
	u64 bus_ns;
};

const char *peer_name(unsigned int peer);

/* @changed has a flag for each byte of the panel's RAM. */
struct peer_traffic peer_traffic(unsigned int peer, const struct t6963c_costs *costs,
				 const u8 *changed, unsigned int pitch, unsigned int height);

#endif
