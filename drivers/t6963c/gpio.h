/* SPDX-License-Identifier: GPL-2.0-only */
/* A T6963C on GPIO lines: the link's transport, and the pins beside the bus. */
#ifndef T6963C_GPIO_H
#define T6963C_GPIO_H

#include <linux/types.h>

#include "chip/link.h"

struct auxlcd_bus;
struct device;
struct gpio_desc;
struct t6963c_properties;

/**
 * struct t6963c_gpio - belongs to the worker while that runs
 * @link: the protocol on top
 * @bus: the data lines and strobes
 * @reset: /RESET, or NULL
 * @font_select: FS, or NULL
 * @six_dots: the level of @font_select
 * @busy_since_ns: the first write since the last t6963c_gpio_rest(), or 0
 */
struct t6963c_gpio {
	struct t6963c_link link;
	struct auxlcd_bus *bus;
	struct gpio_desc *reset;
	struct gpio_desc *font_select;
	bool six_dots;
	u64 busy_since_ns;
};

/* Claims the lines, resets the chip, and runs the selftest if it can be read. Logs any error. */
int devm_t6963c_gpio_get(struct device *dev, struct t6963c_gpio *gpio,
			 const struct t6963c_properties *props);

/*
 * Lets the chip finish, and parks the bus. Returns the nanoseconds since the first
 * write after the last call; 0 if there was none.
 */
u64 t6963c_gpio_rest(struct t6963c_gpio *gpio);

#endif
