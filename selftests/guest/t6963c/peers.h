/* SPDX-License-Identifier: GPL-2.0-only */
/* The bus writes that other T6963C drivers' update rules come to. None is run. */
#ifndef AUXLCD_SELFTESTS_PEERS_H
#define AUXLCD_SELFTESTS_PEERS_H

#include <linux/types.h>

#define PEERS	5

const char *peer_name(unsigned int peer);

/* @changed has a flag for each byte of the panel's RAM. */
unsigned int peer_writes(unsigned int peer, const u8 *changed, unsigned int pitch,
			 unsigned int height);

#endif
