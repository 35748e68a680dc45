/* SPDX-License-Identifier: GPL-2.0-only */
/* Stands in for the kernel's header when portable files are built for user space. */
#ifndef AUXLCD_LINUX_MINMAX_H
#define AUXLCD_LINUX_MINMAX_H

#define min(a, b)	({ __auto_type _a = (a); __auto_type _b = (b); _a < _b ? _a : _b; })
#define max(a, b)	({ __auto_type _c = (a); __auto_type _d = (b); _c > _d ? _c : _d; })
#define min_t(type, a, b)	min((type)(a), (type)(b))
#define max_t(type, a, b)	max((type)(a), (type)(b))
#define clamp(value, low, high)	min(max(value, low), high)
#define clamp_t(type, value, low, high)	clamp((type)(value), (type)(low), (type)(high))

#endif
