/* SPDX-License-Identifier: GPL-2.0-only */
/* Stands in for the kernel's header when portable files are built for user space. */
#ifndef AUXLCD_LINUX_MATH_H
#define AUXLCD_LINUX_MATH_H

#include <stdlib.h>

#define DIV_ROUND_UP(n, d)	(((n) + (d) - 1) / (d))
#define DIV_ROUND_CLOSEST(n, d)	(((n) + (d) / 2) / (d))	/* unsigned only */

#endif
