/* SPDX-License-Identifier: GPL-2.0-only */
/* A device's properties and GPIO lines, read from text. */
#ifndef AUXLCD_ATTACH_NODE_H
#define AUXLCD_ATTACH_NODE_H

#include <linux/gpio/machine.h>
#include <linux/property.h>

#define ATTACH_MAX_PROPERTIES	32
#define ATTACH_MAX_STRINGS	16
#define ATTACH_MAX_LINES	16

/**
 * struct attach_node - what one device is made with
 * @properties: for its software node; an empty one ends them
 * @property_count: how many there are
 * @strings: the values of those that hold strings
 * @string_count: how many there are
 * @pins: the values of those that name a backpack's pins
 * @lines: its GPIO lines, for gpiolib
 * @line_count: how many there are
 * @words: the text, cut up; the names and strings point into it
 */
struct attach_node {
	struct property_entry properties[ATTACH_MAX_PROPERTIES + 1];
	unsigned int property_count;
	const char *strings[ATTACH_MAX_STRINGS];
	unsigned int string_count;
	struct software_node_ref_args pins[ATTACH_MAX_LINES];
	struct gpiod_lookup_table *lines;
	unsigned int line_count;
	char words[];
};

/* The lines are those of the GPIO chip with the label @chip, or of @backpack unless NULL. */
struct attach_node *attach_node_parse(const char *text, const char *chip,
				      const struct software_node *backpack);
int attach_node_add(struct attach_node *node, struct property_entry property);
void attach_node_free(struct attach_node *node);

#endif
