// SPDX-License-Identifier: GPL-2.0-only
/*
 * Each line of the text is a property's name and its values.
 *
 * GPIO lines go into a lookup table. A software node could name them only from
 * Linux 6.2 on, and in a way that has changed since. A backpack is no GPIO chip,
 * so its pins are references too; gpiolib then only counts them.
 */
#include <linux/err.h>
#include <linux/kernel.h>
#include <linux/overflow.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "node.h"

#define GPIOS		"gpios"
#define GPIOS_SUFFIX	"-" GPIOS

static char *attach_next_word(char **rest)
{
	char *word;

	do {
		word = strsep(rest, " \t");
	} while (word && !*word);
	return word;
}

int attach_node_add(struct attach_node *node, struct property_entry property)
{
	if (node->property_count == ATTACH_MAX_PROPERTIES)
		return -E2BIG;

	node->properties[node->property_count++] = property;
	return 0;
}

static int attach_node_read_values(struct attach_node *node, const char *name, char *rest)
{
	const char **strings = &node->strings[node->string_count];
	unsigned int count = 0;
	const char *word;
	u32 number;

	while ((word = attach_next_word(&rest))) {
		if (node->string_count++ == ATTACH_MAX_STRINGS)
			return -E2BIG;
		strings[count++] = word;
	}

	if (!count)
		return attach_node_add(node, PROPERTY_ENTRY_BOOL(name));
	if (count > 1 || kstrtou32(strings[0], 0, &number))
		return attach_node_add(node, PROPERTY_ENTRY_STRING_ARRAY_LEN(name, strings, count));

	node->string_count--;
	return attach_node_add(node, PROPERTY_ENTRY_U32(name, number));
}

/* @function is what a driver asks gpiolib for: "data" for data-gpios, or NULL for gpios. */
static int attach_node_read_lines(struct attach_node *node, const char *function, char *rest,
				  const char *chip, const struct software_node *backpack)
{
	unsigned int count = 0;
	const char *word;

	while ((word = attach_next_word(&rest))) {
		bool low = *word == '!';
		u16 line;

		/* To gpiolib, the highest number means a line that goes by its name. */
		if (kstrtou16(word + low, 10, &line) || line == U16_MAX)
			return -EINVAL;
		if (node->line_count == ATTACH_MAX_LINES)
			return -E2BIG;

		node->pins[node->line_count] = SOFTWARE_NODE_REFERENCE(backpack, line, low);
		node->lines->table[node->line_count++] =
			GPIO_LOOKUP_IDX(chip, line, function, count++,
					low ? GPIO_ACTIVE_LOW : GPIO_ACTIVE_HIGH);
	}
	return count ?: -EINVAL;
}

static int attach_node_read_property(struct attach_node *node, char *rest, const char *chip,
				     const struct software_node *backpack)
{
	const struct software_node_ref_args *pins = &node->pins[node->line_count];
	const char *name = attach_next_word(&rest);
	const char *suffix, *function = NULL;
	int count;

	if (!name || *name == '#')
		return 0;

	suffix = strrchr(name, '-');
	if (suffix && !strcmp(suffix, GPIOS_SUFFIX)) {
		function = kstrndup(name, suffix - name, GFP_KERNEL);
		if (!function)
			return -ENOMEM;
	} else if (strcmp(name, GPIOS)) {
		return attach_node_read_values(node, name, rest);
	}

	count = attach_node_read_lines(node, function, rest, chip, backpack);
	/* Once it has a line, the table owns the name. */
	if (pins == &node->pins[node->line_count])
		kfree(function);
	if (count < 0)
		return count;
	if (!backpack)
		return 0;

	return attach_node_add(node, PROPERTY_ENTRY_REF_ARRAY_LEN(name, pins, count));
}

struct attach_node *attach_node_parse(const char *text, const char *chip,
				      const struct software_node *backpack)
{
	size_t size = strlen(text) + 1;
	struct attach_node *node;
	char *rest, *line;
	int ret = 0;

	node = kzalloc(struct_size(node, words, size), GFP_KERNEL);
	if (!node)
		return ERR_PTR(-ENOMEM);

	node->lines = kzalloc(struct_size(node->lines, table, ATTACH_MAX_LINES + 1), GFP_KERNEL);
	if (!node->lines)
		ret = -ENOMEM;

	rest = memcpy(node->words, text, size);
	while (!ret && (line = strsep(&rest, "\n")))
		ret = attach_node_read_property(node, line, chip, backpack);

	if (!ret)
		return node;

	attach_node_free(node);
	return ERR_PTR(ret);
}

void attach_node_free(struct attach_node *node)
{
	unsigned int i;

	if (!node)
		return;

	for (i = 0; i < node->line_count; i++)
		if (!node->lines->table[i].idx)
			kfree(node->lines->table[i].con_id);
	kfree(node->lines);
	kfree(node);
}
