/* SPDX-License-Identifier: GPL-2.0-only */
/* A GPIO chip's set callback returns void on older kernels, and int on newer. */
#ifndef AUXLCD_COMPAT_GPIO_CHIP_H
#define AUXLCD_COMPAT_GPIO_CHIP_H

#include <linux/gpio/driver.h>

/* Stable kernels took parts of this change, so the type decides and not the version. */
#define AUXLCD_GPIO_SET_RETURNS_INT \
	__same_type(((struct gpio_chip *)NULL)->set(NULL, 0, 0), int)

#define AUXLCD_GPIO_SET(returning_void, returning_int) \
	__builtin_choose_expr(AUXLCD_GPIO_SET_RETURNS_INT, returning_int, returning_void)

#endif
