/* SPDX-License-Identifier: GPL-2.0-only */
/* Finding a GPIO chip by its label, which gpiolib does for us from 6.7. */
#ifndef AUXLCD_COMPAT_GPIO_FIND_H
#define AUXLCD_COMPAT_GPIO_FIND_H

#include <linux/device.h>
#include <linux/gpio/driver.h>
#include <linux/string.h>
#include <linux/version.h>

/* auxlcd_gpio_find_device() returns the chip's gpiochipN device with a reference, or NULL. */
#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 7, 0)
static inline int auxlcd_gpio_has_label(struct gpio_chip *chip, void *label)
{
	return chip->label && !strcmp(chip->label, label);
}

static inline int auxlcd_gpio_is_device(struct device *dev, void *unused)
{
	return dev->bus && !strcmp(dev->bus->name, "gpio");
}

/* These kernels hide the chip's own device. Any of its parent's serves, as they go together. */
static inline struct device *auxlcd_gpio_find_device(const char *label)
{
	struct gpio_chip *chip = gpiochip_find((void *)label, auxlcd_gpio_has_label);

	if (!chip || !chip->parent)
		return NULL;
	return device_find_child(chip->parent, NULL, auxlcd_gpio_is_device);
}
#else
static inline struct device *auxlcd_gpio_find_device(const char *label)
{
	struct gpio_device *gdev = gpio_device_find_by_label(label);
	struct device *dev;

	if (!gdev)
		return NULL;

	dev = get_device(gpio_device_to_device(gdev));
	gpio_device_put(gdev);
	return dev;
}
#endif

#endif
