/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The little that the probe needs of libgpiod, whose versions 1 and 2 share no
 * interface. Levels are electrical. A failure leaves its cause in errno.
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

struct gpio_line;
struct gpiod_chip;

/**
 * struct gpio_controller - an open GPIO chip
 * @chip: libgpiod's handle
 * @name: such as "gpiochip0"
 * @label: such as "pinctrl-bcm2835"
 * @line_count: how many lines it has
 */
struct gpio_controller {
	struct gpiod_chip *chip;
	char name[GPIO_NAME_SIZE];
	char label[GPIO_NAME_SIZE];
	unsigned int line_count;
};

/**
 * gpio_library_version() - name the libgpiod in use
 *
 * Return: its version.
 */
const char *gpio_library_version(void);

/**
 * gpio_open() - open a chip
 * @controller: filled in, for gpio_close()
 * @path: its device node
 *
 * Return: true if it is open.
 */
bool gpio_open(struct gpio_controller *controller, const char *path);

/**
 * gpio_close() - close a chip whose lines have been released
 * @controller: the chip
 */
void gpio_close(struct gpio_controller *controller);

/**
 * gpio_is_busy() - find out whether a line has a holder
 * @controller: the chip
 * @offset: the line
 * @holder: %GPIO_NAME_SIZE bytes; gets the holder's label, which may be empty
 *
 * Return: true if it has one.
 */
bool gpio_is_busy(struct gpio_controller *controller, unsigned int offset, char *holder);

/**
 * gpio_claim() - take a line as an output
 * @controller: the chip
 * @offset: the line
 * @high: its first level
 *
 * Return: the line, for gpio_release(), or NULL.
 */
struct gpio_line *gpio_claim(struct gpio_controller *controller, unsigned int offset, bool high);

/**
 * gpio_release() - give a line back
 * @line: the line
 */
void gpio_release(struct gpio_line *line);

/**
 * gpio_configure() - make a line an output, or an input with a pull
 * @line: the line
 * @mode: which
 *
 * Return: 0 or -1.
 */
int gpio_configure(struct gpio_line *line, enum gpio_mode mode);

/**
 * gpio_set() - drive an output
 * @line: the line
 * @high: the level
 *
 * Return: 0 or -1.
 */
int gpio_set(struct gpio_line *line, bool high);

/**
 * gpio_get() - read the level at the pin, of an output too
 * @line: the line
 *
 * Return: 0, 1 or -1.
 */
int gpio_get(struct gpio_line *line);

#endif
