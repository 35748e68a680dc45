/* SPDX-License-Identifier: GPL-2.0-only */
/* The two ways to a module's pins: through gpiolib, or straight to its backpack. */
#ifndef HD44780_TRANSPORT_H
#define HD44780_TRANSPORT_H

#include <linux/err.h>

struct device;
struct hd44780_link;
struct hd44780_properties;

/**
 * devm_hd44780_gpio_get() - claim a module's GPIO lines
 * @dev: the module
 * @props: its description
 * @link: gets its &hd44780_link.ops, &hd44780_link.pins and &hd44780_link.four_lines
 *
 * The backlight stays as it is, until the port is first told to switch it.
 *
 * Return: 0, or a negative error after logging the property at fault.
 */
int devm_hd44780_gpio_get(struct device *dev, const struct hd44780_properties *props,
			  struct hd44780_link *link);

#if IS_REACHABLE(CONFIG_I2C)

/**
 * hd44780_is_on_backpack() - tell whether a module's lines are those of a backpack
 * @dev: the module
 *
 * Return: true if devm_hd44780_backpack_get() is the one to call.
 */
bool hd44780_is_on_backpack(struct device *dev);

/**
 * devm_hd44780_backpack_get() - take a module's backpack for it alone
 * @dev: the module
 * @props: its description
 * @link: as for devm_hd44780_gpio_get()
 *
 * Return: 0, or a negative error after logging the reason.
 */
int devm_hd44780_backpack_get(struct device *dev, const struct hd44780_properties *props,
			      struct hd44780_link *link);

int hd44780_backpack_register(void);
void hd44780_backpack_unregister(void);

#else

static inline bool hd44780_is_on_backpack(struct device *dev)
{
	return false;
}

static inline int devm_hd44780_backpack_get(struct device *dev,
					    const struct hd44780_properties *props,
					    struct hd44780_link *link)
{
	return -ENODEV;
}

static inline int hd44780_backpack_register(void)
{
	return 0;
}

static inline void hd44780_backpack_unregister(void)
{
}

#endif

#endif
