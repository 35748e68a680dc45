/* SPDX-License-Identifier: GPL-2.0-only */
/* A user-space stand-in for the kernel's header. */
#ifndef AUXLCD_LINUX_BITREV_H
#define AUXLCD_LINUX_BITREV_H

#include <linux/types.h>

static inline u8 bitrev8(u8 byte)
{
	byte = byte >> 4 | byte << 4;
	byte = (byte & 0xcc) >> 2 | (byte & 0x33) << 2;
	return (byte & 0xaa) >> 1 | (byte & 0x55) << 1;
}

#endif
