// SPDX-License-Identifier: GPL-2.0-only
/* The property readers that both drivers use. */
#include <linux/device.h>
#include <linux/kernel.h>
#include <linux/export.h>
#include <linux/gpio/consumer.h>
#include <linux/property.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include "properties.h"

#define MAX_COMPATIBLES	8

int auxlcd_property_refuse(struct device *dev, const char *name, u32 value, const char *allowed)
{
	if (!device_property_present(dev, name))
		return dev_err_probe(dev, -EINVAL, "%s is missing; it must be %s\n", name, allowed);

	return dev_err_probe(dev, -EINVAL, "%s is %u; it must be %s\n", name, value, allowed);
}
EXPORT_SYMBOL_GPL(auxlcd_property_refuse);

/* Leaves the default in @value if the property is absent. */
static int auxlcd_property_read_number(struct device *dev, const char *name, const char *allowed,
				       u32 *value)
{
	if (!device_property_present(dev, name))
		return 0;

	if (device_property_count_u32(dev, name) != 1 || device_property_read_u32(dev, name, value))
		return dev_err_probe(dev, -EINVAL, "%s is not one number; it must be %s\n",
				     name, allowed);
	return 0;
}

int auxlcd_property_read_range(struct device *dev, const char *name, u32 min, u32 max, u32 *value)
{
	char allowed[32];
	int ret;

	snprintf(allowed, sizeof(allowed), "%u to %u", min, max);
	ret = auxlcd_property_read_number(dev, name, allowed, value);
	if (ret)
		return ret;

	if (*value < min || *value > max)
		return auxlcd_property_refuse(dev, name, *value, allowed);
	return 0;
}
EXPORT_SYMBOL_GPL(auxlcd_property_read_range);

int auxlcd_property_read_choice(struct device *dev, const char *name, const u32 *choices,
				size_t count, const char *allowed, u32 *value)
{
	int ret;

	*value = choices[0];
	ret = auxlcd_property_read_number(dev, name, allowed, value);
	if (ret)
		return ret;

	while (count--)
		if (*value == choices[count])
			return 0;
	return auxlcd_property_refuse(dev, name, *value, allowed);
}
EXPORT_SYMBOL_GPL(auxlcd_property_read_choice);

int auxlcd_property_read_word(struct device *dev, const char *name, const char * const *words,
			      size_t count, const char *allowed)
{
	const char *word;
	int index;

	if (!device_property_present(dev, name))
		return 0;
	if (device_property_read_string(dev, name, &word))
		word = "";

	index = match_string(words, count, word);
	if (index < 0)
		return dev_err_probe(dev, -EINVAL, "%s is \"%s\"; it must be %s\n",
				     name, word, allowed);
	return index;
}
EXPORT_SYMBOL_GPL(auxlcd_property_read_word);

int auxlcd_property_read_flag(struct device *dev, const char *name, const char *needs, bool *value)
{
	*value = device_property_read_bool(dev, name);
	if (*value && gpiod_count(dev, needs) <= 0)
		return dev_err_probe(dev, -EINVAL, "%s needs %s-gpios\n", name, needs);
	return 0;
}
EXPORT_SYMBOL_GPL(auxlcd_property_read_flag);

void auxlcd_property_warn_unused(struct device *dev, const char *name, const char *parameter,
				 const char *why)
{
	if (device_property_present(dev, name))
		dev_warn(dev, "%s (%s) has no effect %s\n", parameter, name, why);
}
EXPORT_SYMBOL_GPL(auxlcd_property_warn_unused);

void auxlcd_log_overlay_warnings(struct device *dev)
{
	struct fwnode_handle *child;
	const char *message;

	device_for_each_child_node(dev, child)
		if (!fwnode_property_present(child, "muted") &&
		    !fwnode_property_read_string(child, "message", &message))
			dev_warn(dev, "%s\n", message);
}
EXPORT_SYMBOL_GPL(auxlcd_log_overlay_warnings);

const void *auxlcd_match_data(const struct fwnode_handle *node, const struct of_device_id *table)
{
	const char *names[MAX_COMPATIBLES];
	const struct of_device_id *id;
	int count, i;

	/* The most specific name comes first. */
	count = fwnode_property_read_string_array(node, "compatible", names, ARRAY_SIZE(names));
	for (i = 0; i < count; i++)
		for (id = table; id->compatible[0]; id++)
			if (!strcasecmp(names[i], id->compatible))
				return id->data;
	return NULL;
}
EXPORT_SYMBOL_GPL(auxlcd_match_data);

static ssize_t model_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	const char *model;
	int ret = device_property_read_string(dev, "compatible", &model);

	return ret ?: sysfs_emit(buf, "%s\n", model);
}

struct device_attribute auxlcd_model_attr = __ATTR_RO(model);
EXPORT_SYMBOL_GPL(auxlcd_model_attr);
