/* SPDX-License-Identifier: GPL-2.0-only */
/* The devices that a device tree would have made for a display. */
#ifndef AUXLCD_ATTACH_DEVICES_H
#define AUXLCD_ATTACH_DEVICES_H

#include <linux/atomic.h>
#include <linux/notifier.h>
#include <linux/workqueue.h>

/* What user space says about a display. Each is a file in configfs. */
enum attach_setting {
	ATTACH_DRIVER,
	ATTACH_PROPERTIES,
	ATTACH_GPIO_CHIP,
	ATTACH_BACKPACK,
	ATTACH_BACKPACK_PROPERTIES,
	ATTACH_BACKLIGHT_PROPERTIES,
	ATTACH_SETTINGS
};

/**
 * struct attach_device - a platform device of ours
 * @pdev: the device, or NULL
 * @node: what it was made with
 */
struct attach_device {
	struct platform_device *pdev;
	struct attach_node *node;
};

/**
 * struct attach_devices - one display's
 * @panel: what the display's driver binds to
 * @backlight: what gpio-backlight binds to
 * @supplier: the backpack or the GPIO chip that has the lines; NULL while there are no devices
 * @backpack_node: the software node of a @supplier that is a backpack
 * @host: the device whose driver made the I2C adapter or the GPIO chip, or NULL
 * @watcher: hears when @supplier is deleted
 * @supplier_gone: it has been, or is being
 * @orphaned: is scheduled when someone else deletes it; the owner sets this up
 */
struct attach_devices {
	struct attach_device panel;
	struct attach_device backlight;
	struct device *supplier;
	struct fwnode_handle *backpack_node;
	struct device *host;
	struct notifier_block watcher;
	atomic_t supplier_gone;
	struct work_struct orphaned;
};

/* Each of @settings is a string or NULL, and must last until the devices are removed. */
int attach_devices_add(struct attach_devices *devices, const char *name, char * const *settings);
void attach_devices_remove(struct attach_devices *devices);

#endif
