/* SPDX-License-Identifier: GPL-2.0-only */
/* Shared with user space, so that a colour is the same grey by every route. */
#ifndef AUXLCD_LUMA_H
#define AUXLCD_LUMA_H

#include <linux/types.h>

/* The weights are those of ITU-R BT.601. */
static inline u8 auxlcd_luma(u8 red, u8 green, u8 blue)
{
	return (77 * red + 150 * green + 29 * blue) >> 8;
}

#endif
