/* SPDX-License-Identifier: GPL-2.0-only */
/* Stands in for the kernel's header when portable files are built for user space. */
#ifndef AUXLCD_LINUX_BITS_H
#define AUXLCD_LINUX_BITS_H

#define BITS_PER_BYTE		8
#define BIT(n)			(1UL << (n))
#define BIT_ULL(n)		(1ULL << (n))
#define GENMASK(high, low)	(((2UL << (high)) - 1) & (~0UL << (low)))
#define GENMASK_ULL(high, low)	(((2ULL << (high)) - 1) & (~0ULL << (low)))

#endif
