/* SPDX-License-Identifier: GPL-2.0-only */
/* A GPIO controller's set callback returns void on older kernels, and int on newer. */
#ifndef AUXLCD_COMPAT_GPIO_CHIP_H
#define AUXLCD_COMPAT_GPIO_CHIP_H

#include <linux/gpio/driver.h>

typedef void (*auxlcd_gpio_void_set)(struct gpio_chip *chip, unsigned int offset, int value);

/* Stable kernels took parts of this change, so the type decides and not the version. */
#define AUXLCD_GPIO_SET(returning_void, returning_int)		\
	_Generic(((struct gpio_chip *)NULL)->set,		\
		 auxlcd_gpio_void_set : (returning_void),	\
		 default : (returning_int))

#endif
