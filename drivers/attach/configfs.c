// SPDX-License-Identifier: GPL-2.0-only
/* Displays that user space describes: a folder in configfs for each. */
#include <linux/configfs.h>
#include <linux/err.h>
#include <linux/module.h>
#include <linux/mutex.h>
#include <linux/sizes.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "devices.h"

/**
 * struct attach_display - one folder
 * @item: its name is the panel's
 * @lock: guards the rest
 * @settings: what its files hold; NULL for nothing
 * @devices: they exist while it is live
 */
struct attach_display {
	struct config_item item;
	struct mutex lock; /* guards the rest */
	char *settings[ATTACH_SETTINGS];
	struct attach_devices devices;
};

static struct attach_display *attach_display_of(struct config_item *item)
{
	return container_of(item, struct attach_display, item);
}

static bool attach_is_live(const struct attach_display *display)
{
	return display->devices.supplier;
}

static ssize_t attach_setting_show(struct config_item *item, unsigned int setting, char *page)
{
	struct attach_display *display = attach_display_of(item);
	ssize_t length;

	mutex_lock(&display->lock);
	length = scnprintf(page, SZ_4K, "%s\n", display->settings[setting] ?: "");
	mutex_unlock(&display->lock);
	return length;
}

static ssize_t attach_setting_store(struct config_item *item, unsigned int setting,
				    const char *page, size_t count)
{
	struct attach_display *display = attach_display_of(item);
	char *text = kstrdup(skip_spaces(page), GFP_KERNEL);
	ssize_t ret = count;

	if (!text)
		return -ENOMEM;
	if (!*strim(text)) {
		kfree(text);
		text = NULL;
	}

	mutex_lock(&display->lock);
	if (attach_is_live(display))
		ret = -EBUSY;
	else
		swap(display->settings[setting], text);
	mutex_unlock(&display->lock);

	kfree(text);
	return ret;
}

#define ATTACH_SETTING(name, setting)							\
enum { attach_##name##_setting = (setting) };						\
static ssize_t attach_##name##_show(struct config_item *item, char *page)		\
{											\
	return attach_setting_show(item, attach_##name##_setting, page);		\
}											\
static ssize_t attach_##name##_store(struct config_item *item, const char *page,	\
				     size_t count)					\
{											\
	return attach_setting_store(item, attach_##name##_setting, page, count);	\
}											\
CONFIGFS_ATTR(attach_, name)

ATTACH_SETTING(driver, ATTACH_DRIVER);
ATTACH_SETTING(properties, ATTACH_PROPERTIES);
ATTACH_SETTING(gpio_chip, ATTACH_GPIO_CHIP);
ATTACH_SETTING(backpack, ATTACH_BACKPACK);
ATTACH_SETTING(backpack_properties, ATTACH_BACKPACK_PROPERTIES);
ATTACH_SETTING(backlight_properties, ATTACH_BACKLIGHT_PROPERTIES);

static ssize_t attach_live_show(struct config_item *item, char *page)
{
	struct attach_display *display = attach_display_of(item);
	bool live;

	mutex_lock(&display->lock);
	live = attach_is_live(display) && !atomic_read(&display->devices.supplier_gone);
	mutex_unlock(&display->lock);
	return sprintf(page, "%d\n", live);
}

static ssize_t attach_live_store(struct config_item *item, const char *page, size_t count)
{
	struct attach_display *display = attach_display_of(item);
	bool live;
	int ret;

	ret = kstrtobool(page, &live);
	if (ret)
		return ret;

	mutex_lock(&display->lock);
	if (!live || atomic_read(&display->devices.supplier_gone))
		attach_devices_remove(&display->devices);
	if (live && !attach_is_live(display))
		ret = attach_devices_add(&display->devices, config_item_name(item),
					 display->settings);
	mutex_unlock(&display->lock);
	return ret ?: count;
}
CONFIGFS_ATTR(attach_, live);

static struct configfs_attribute *attach_display_attrs[] = {
	&attach_attr_driver,
	&attach_attr_properties,
	&attach_attr_gpio_chip,
	&attach_attr_backpack,
	&attach_attr_backpack_properties,
	&attach_attr_backlight_properties,
	&attach_attr_live,
	NULL
};

/* The display goes with its adapter or its GPIO chip. Its folder stays. */
static void attach_display_orphaned(struct work_struct *work)
{
	struct attach_display *display = container_of(work, typeof(*display), devices.orphaned);

	mutex_lock(&display->lock);
	if (atomic_read(&display->devices.supplier_gone))
		attach_devices_remove(&display->devices);
	mutex_unlock(&display->lock);
}

static void attach_display_release(struct config_item *item)
{
	struct attach_display *display = attach_display_of(item);
	unsigned int i;

	mutex_lock(&display->lock);
	attach_devices_remove(&display->devices);
	mutex_unlock(&display->lock);
	cancel_work_sync(&display->devices.orphaned);

	for (i = 0; i < ATTACH_SETTINGS; i++)
		kfree(display->settings[i]);
	mutex_destroy(&display->lock);
	kfree(display);
}

static struct configfs_item_operations attach_display_ops = {
	.release = attach_display_release,
};

static const struct config_item_type attach_display_type = {
	.ct_item_ops = &attach_display_ops,
	.ct_attrs = attach_display_attrs,
	.ct_owner = THIS_MODULE,
};

static struct config_item *attach_make_display(struct config_group *group, const char *name)
{
	struct attach_display *display = kzalloc(sizeof(*display), GFP_KERNEL);

	if (!display)
		return ERR_PTR(-ENOMEM);

	mutex_init(&display->lock);
	INIT_WORK(&display->devices.orphaned, attach_display_orphaned);
	config_item_init_type_name(&display->item, name, &attach_display_type);
	return &display->item;
}

static struct configfs_group_operations attach_root_ops = {
	.make_item = attach_make_display,
};

static const struct config_item_type attach_root_type = {
	.ct_group_ops = &attach_root_ops,
	.ct_owner = THIS_MODULE,
};

static struct configfs_subsystem attach_subsystem = {
	.su_group.cg_item = {
		.ci_namebuf = "auxlcd",
		.ci_type = &attach_root_type,
	},
};

static int __init attach_init(void)
{
	config_group_init(&attach_subsystem.su_group);
	mutex_init(&attach_subsystem.su_mutex);
	return configfs_register_subsystem(&attach_subsystem);
}
module_init(attach_init);

static void __exit attach_exit(void)
{
	configfs_unregister_subsystem(&attach_subsystem);
}
module_exit(attach_exit);

MODULE_DESCRIPTION("Attach auxlcd's displays at run time, with no device tree");
MODULE_LICENSE("GPL");
