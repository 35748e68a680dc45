/* SPDX-License-Identifier: GPL-2.0-only */
/* A T6963C on GPIO lines: the link's transport, and the pins beside the bus. */
#ifndef T6963C_PORT_H
#define T6963C_PORT_H

#include <linux/types.h>

#include "chip/link.h"

struct auxlcd_bus;
struct device;
struct gpio_desc;
struct t6963c_config;

/**
 * struct t6963c_port - belongs to the worker while that runs
 * @link: the protocol on top
 * @bus: the data lines and strobes
 * @reset: /RESET, or NULL
 * @font_select: FS, or NULL
 * @six_dots: the level of @font_select
 * @busy_since_ns: the first write since the last t6963c_port_rest(), or 0
 */
struct t6963c_port {
	struct t6963c_link link;
	struct auxlcd_bus *bus;
	struct gpio_desc *reset;
	struct gpio_desc *font_select;
	bool six_dots;
	u64 busy_since_ns;
};

/**
 * devm_t6963c_port_init() - claim the lines, reset the chip and test it if it can be read
 * @dev: the panel
 * @port: the port
 * @config: the panel's properties
 *
 * Return: 0, or a negative error after logging what is wrong.
 */
int devm_t6963c_port_init(struct device *dev, struct t6963c_port *port,
			  const struct t6963c_config *config);

/**
 * t6963c_port_reset() - start a chip that may only just have got its power
 * @port: the port
 */
void t6963c_port_reset(struct t6963c_port *port);

/**
 * t6963c_port_check() - check the GPIO controller, and set every line afresh
 * @port: the port
 *
 * Return: 0, or the GPIO controller's error.
 */
int t6963c_port_check(struct t6963c_port *port);

/**
 * t6963c_port_rest() - let the chip finish, and park the bus
 * @port: the port
 *
 * Return: the nanoseconds since the first write after the last call; 0 if none.
 */
u64 t6963c_port_rest(struct t6963c_port *port);

#endif
