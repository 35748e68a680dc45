// SPDX-License-Identifier: GPL-2.0-only
/* Finding a panel's backlight device. */
#include <linux/device.h>
#include <linux/err.h>
#include <linux/of.h>
#include <linux/platform_device.h>
#include <linux/property.h>
#include <linux/sysfs.h>

#include "backlight.h"

/* The backlight core searches only by device-tree node, or by name. */
static struct backlight_device *auxlcd_backlight_find(struct fwnode_handle *node)
{
	struct backlight_device *backlight;
	struct device *parent;

	if (is_of_node(node))
		return of_find_backlight_by_node(to_of_node(node));

	parent = bus_find_device_by_fwnode(&platform_bus_type, node);
	if (!parent)
		return NULL;

	/* gpio-backlight and pwm-backlight name it after their own device. */
	backlight = backlight_device_get_by_name(dev_name(parent));
	put_device(parent);
	return backlight;
}

static void auxlcd_backlight_put(void *data)
{
	struct backlight_device *backlight = data;

	put_device(&backlight->dev);
}

static void auxlcd_backlight_unlink(void *data)
{
	struct device *dev = data;

	sysfs_remove_link(&dev->kobj, "backlight");
}

struct backlight_device *devm_auxlcd_backlight_get(struct device *dev)
{
	struct backlight_device *backlight;
	struct fwnode_handle *node;
	int ret;

	if (!IS_REACHABLE(CONFIG_BACKLIGHT_CLASS_DEVICE))
		return NULL;

	node = fwnode_find_reference(dev_fwnode(dev), "backlight", 0);
	if (IS_ERR(node))
		return NULL;

	backlight = auxlcd_backlight_find(node);
	fwnode_handle_put(node);
	if (!backlight)
		return ERR_PTR(dev_err_probe(dev, -EPROBE_DEFER,
					     "backlight: no driver has bound that device\n"));

	ret = devm_add_action_or_reset(dev, auxlcd_backlight_put, backlight);
	if (ret)
		return ERR_PTR(ret);

	ret = sysfs_create_link(&dev->kobj, &backlight->dev.kobj, "backlight");
	if (ret)
		return ERR_PTR(ret);

	ret = devm_add_action_or_reset(dev, auxlcd_backlight_unlink, dev);
	return ret ? ERR_PTR(ret) : backlight;
}
EXPORT_SYMBOL_GPL(devm_auxlcd_backlight_get);
