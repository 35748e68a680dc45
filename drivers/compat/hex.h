/* SPDX-License-Identifier: GPL-2.0-only */
/* hex_to_bin() has moved out of <linux/kernel.h>. */
#ifndef AUXLCD_COMPAT_HEX_H
#define AUXLCD_COMPAT_HEX_H

#include <linux/version.h>

#if LINUX_VERSION_CODE >= KERNEL_VERSION(6, 6, 0)
#include <linux/hex.h>
#else
#include <linux/kernel.h>
#endif

#endif
