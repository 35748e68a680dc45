/* SPDX-License-Identifier: GPL-2.0-only */
/* The two ways to a module's pins: through gpiolib, or straight to its backpack. */
#ifndef HD44780_TRANSPORT_H
#define HD44780_TRANSPORT_H

#include <linux/err.h>

struct device;
struct hd44780_link;
struct hd44780_properties;

/*
 * Both transports fill in the ops, pins and four_lines of @link, or log why they cannot.
 * This one leaves the backlight as it is, until it is first told to switch it.
 */
int devm_hd44780_gpio_get(struct device *dev, const struct hd44780_properties *props,
			  struct hd44780_link *link);

/* Whether @link is on GPIO lines that the CPU sets itself, in a moment. */
bool hd44780_is_on_fast_lines(const struct hd44780_link *link);

#if IS_REACHABLE(CONFIG_I2C)

bool hd44780_is_on_backpack(struct device *dev);

/* Takes the backpack for this module alone. */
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
