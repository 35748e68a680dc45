/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The little that the probe needs of a GPIO chip. Versions 1 and 2 of libgpiod
 * share no interface, and a backpack needs neither. Levels are electrical.
 */
#ifndef PROBE_GPIO_H
#define PROBE_GPIO_H

#include <stdbool.h>

#define GPIO_CONSUMER	"auxlcd-probe"
#define GPIO_NAME_SIZE	32

enum gpio_mode {
	GPIO_LOW,
	GPIO_HIGH,
	GPIO_PULL_DOWN,
	GPIO_PULL_UP,
};

struct gpio_chip;

/**
 * struct gpio_ops - one way to a GPIO chip; a failure is -1 or NULL, and sets errno
 * @close: closes a chip whose lines have been released
 * @is_busy: Tells whether a line has a holder. @holder has %GPIO_NAME_SIZE bytes,
 *	and gets its label, which may be empty.
 * @claim: takes a line as an output, and returns it
 * @release: gives it back
 * @configure: makes it an output, or an input with a pull
 * @set: drives an output
 * @get: returns the level at the pin, of an output too
 */
struct gpio_ops {
	void (*close)(struct gpio_chip *chip);
	bool (*is_busy)(struct gpio_chip *chip, unsigned int offset, char *holder);
	void *(*claim)(struct gpio_chip *chip, unsigned int offset, bool high);
	void (*release)(void *line);
	int (*configure)(void *line, enum gpio_mode mode);
	int (*set)(void *line, bool high);
	int (*get)(void *line);
};

/**
 * struct gpio_chip - an open GPIO chip
 * @ops: the way to it
 * @handle: what they know it by
 * @name: such as "gpiochip0"
 * @label: such as "pinctrl-bcm2835"
 * @line_count: how many lines it has
 */
struct gpio_chip {
	const struct gpio_ops *ops;
	void *handle;
	char name[GPIO_NAME_SIZE];
	char label[GPIO_NAME_SIZE];
	unsigned int line_count;
};

const char *gpio_library_version(void);

/* Opens a device node with libgpiod. Returns false, with errno set, on failure. */
bool gpio_open(struct gpio_chip *chip, const char *path);

#endif
