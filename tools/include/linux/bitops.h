/* SPDX-License-Identifier: GPL-2.0-only */
/* Stands in for the kernel's header when portable files are built for user space. */
#ifndef AUXLCD_LINUX_BITOPS_H
#define AUXLCD_LINUX_BITOPS_H

#include <linux/bits.h>
#include <linux/types.h>

#define hweight8(word)	__builtin_popcount((u8)(word))

#endif
