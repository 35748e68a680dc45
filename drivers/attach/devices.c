// SPDX-License-Identifier: GPL-2.0-only
#include <linux/device.h>
#include <linux/err.h>
#include <linux/i2c.h>
#include <linux/kmod.h>
#include <linux/platform_device.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "../compat/gpio_find.h"
#include "devices.h"
#include "node.h"

#define BACKLIGHT_DRIVER	"gpio-backlight"
#define BACKPACK_GPIO_CELLS	2

static const char * const attach_drivers[] = { "hd44780-charlcd", "t6963c-fb" };

/* While this is held, the host's driver neither comes nor goes. */
static void attach_lock_host(struct attach_devices *devices)
{
	if (devices->host)
		device_lock(devices->host);
}

static void attach_unlock_host(struct attach_devices *devices)
{
	if (devices->host)
		device_unlock(devices->host);
}

static int attach_supplier_event(struct notifier_block *watcher, unsigned long event, void *dev)
{
	struct attach_devices *devices = container_of(watcher, struct attach_devices, watcher);

	if (event == BUS_NOTIFY_DEL_DEVICE && dev == devices->supplier &&
	    !atomic_xchg(&devices->supplier_gone, 1))
		schedule_work(&devices->orphaned);
	return NOTIFY_DONE;
}

static int attach_watch_supplier(struct attach_devices *devices, struct device *supplier)
{
	int ret;

	devices->supplier = get_device(supplier);
	devices->watcher.notifier_call = attach_supplier_event;
	atomic_set(&devices->supplier_gone, 0);

	ret = bus_register_notifier(supplier->bus, &devices->watcher);
	if (ret)
		return ret;
	return device_is_registered(supplier) ? 0 : -ENODEV;
}

static int attach_find_gpio_chip(struct attach_devices *devices, const char *label)
{
	struct device *chip = auxlcd_gpio_find_device(label);
	int ret;

	if (!chip)
		return -ENODEV;

	devices->host = get_device(chip->parent);
	ret = attach_watch_supplier(devices, chip);
	put_device(chip);
	return ret;
}

#if IS_REACHABLE(CONFIG_I2C)
/* An adapter cannot go while we hold it, so hold it only briefly, and never wait meanwhile. */
static int attach_add_client(struct attach_devices *devices, int bus,
			     const struct i2c_board_info *info)
{
	struct i2c_adapter *adapter = i2c_get_adapter(bus);
	struct i2c_client *client = ERR_PTR(-ENODEV);
	int ret;

	if (!adapter)
		return -ENODEV;
	devices->host = get_device(adapter->dev.parent);
	i2c_put_adapter(adapter);

	attach_lock_host(devices);
	adapter = i2c_get_adapter(bus);
	if (adapter && adapter->dev.parent == devices->host)
		client = i2c_new_client_device(adapter, info);
	ret = IS_ERR(client) ? PTR_ERR(client) : attach_watch_supplier(devices, &client->dev);
	i2c_put_adapter(adapter);
	attach_unlock_host(devices);
	return ret;
}

/* An adapter that goes deletes its clients itself. */
static void attach_remove_client(struct attach_devices *devices)
{
	attach_lock_host(devices);
	if (!atomic_xchg(&devices->supplier_gone, 1))
		i2c_unregister_device(to_i2c_client(devices->supplier));
	attach_unlock_host(devices);
}
#else
static int attach_add_client(struct attach_devices *devices, int bus,
			     const struct i2c_board_info *info)
{
	return -ENODEV;
}

static void attach_remove_client(struct attach_devices *devices)
{
}
#endif

static struct fwnode_handle *attach_make_backpack_node(const char *properties)
{
	struct attach_node *node = attach_node_parse(properties, NULL, NULL);
	struct fwnode_handle *fwnode;
	int ret;

	if (IS_ERR(node))
		return ERR_CAST(node);

	ret = attach_node_add(node, PROPERTY_ENTRY_U32("#gpio-cells", BACKPACK_GPIO_CELLS));
	fwnode = ret ? ERR_PTR(ret) : fwnode_create_software_node(node->properties, NULL);
	attach_node_free(node);
	return fwnode;
}

/* @place is the name that the client will have, such as 4-003f. */
static int attach_add_backpack(struct attach_devices *devices, const char *place,
			       const char *properties)
{
	struct i2c_board_info info = { };
	struct fwnode_handle *fwnode;
	const char *compatible;
	char more;
	int bus;

	if (!properties || sscanf(place, "%d-%hx%c", &bus, &info.addr, &more) != 2)
		return -EINVAL;

	fwnode = attach_make_backpack_node(properties);
	if (IS_ERR(fwnode))
		return PTR_ERR(fwnode);
	devices->backpack_node = fwnode;

	/* As with a device tree, the type is the compatible string less its vendor. */
	if (fwnode_property_read_string(fwnode, "compatible", &compatible) ||
	    !strchr(compatible, ',') ||
	    strscpy(info.type, strchr(compatible, ',') + 1, sizeof(info.type)) < 0)
		return -EINVAL;

	info.swnode = to_software_node(fwnode);
	return attach_add_client(devices, bus, &info);
}

static int attach_register(struct platform_device *pdev, struct attach_node *node)
{
	struct device *dev = &pdev->dev;
	struct device *namesake = bus_find_device_by_name(&platform_bus_type, NULL, dev_name(dev));
	int ret;

	put_device(namesake);
	if (namesake)
		return -EEXIST;

	ret = device_create_managed_software_node(dev, node->properties, NULL);
	if (ret)
		return ret;

	node->lines->dev_id = dev_name(dev);
	gpiod_add_lookup_table(node->lines);

	/*
	 * platform_device_add() would name it after its driver. Like the device
	 * tree's code, we want the name that users know it by.
	 */
	dev->parent = &platform_bus;
	dev->bus = &platform_bus_type;
	ret = device_add(dev);
	if (ret) {
		gpiod_remove_lookup_table(node->lines);
		device_remove_software_node(dev);
	}
	return ret;
}

static int attach_add_device(struct attach_devices *devices, struct attach_device *device,
			     const char *driver, const char *name, const char *suffix)
{
	struct platform_device *pdev = platform_device_alloc(driver, PLATFORM_DEVID_NONE);
	int ret;

	if (!pdev)
		return -ENOMEM;

	ret = dev_set_name(&pdev->dev, "%s%s", name, suffix);
	if (!ret)
		ret = attach_register(pdev, device->node);
	if (ret) {
		platform_device_put(pdev);
		return ret;
	}
	device->pdev = pdev;

	/* So that it lets go of its lines before they go. A backpack's module sees to that. */
	if (!devices->backpack_node && devices->host) {
		device_lock(devices->host);
		if (devices->host->driver && !device_link_add(&pdev->dev, devices->host, 0))
			ret = -ENODEV;
		device_unlock(devices->host);
	}
	return ret;
}

static void attach_remove_device(struct attach_device *device)
{
	if (device->pdev) {
		platform_device_del(device->pdev);
		gpiod_remove_lookup_table(device->node->lines);
		platform_device_put(device->pdev);
	}
	attach_node_free(device->node);
	*device = (struct attach_device){ };
}

static int attach_read_node(struct attach_devices *devices, struct attach_device *device,
			    const char *properties, const char *chip)
{
	struct attach_node *node;

	node = attach_node_parse(properties, chip, to_software_node(devices->backpack_node));
	if (IS_ERR(node))
		return PTR_ERR(node);

	device->node = node;
	return 0;
}

static int attach_add_panel(struct attach_devices *devices, const char *name,
			    char * const *settings)
{
	const char *chip = settings[ATTACH_GPIO_CHIP] ?: settings[ATTACH_BACKPACK];
	const char *light_properties = settings[ATTACH_BACKLIGHT_PROPERTIES];
	const struct software_node *light_node;
	struct software_node_ref_args light;
	int ret;

	ret = attach_read_node(devices, &devices->panel, settings[ATTACH_PROPERTIES], chip);
	if (ret)
		return ret;

	if (light_properties) {
		ret = attach_read_node(devices, &devices->backlight, light_properties, chip);
		if (ret)
			return ret;

		request_module("platform:" BACKLIGHT_DRIVER);
		ret = attach_add_device(devices, &devices->backlight, BACKLIGHT_DRIVER, name,
					"-backlight");
		if (ret)
			return ret;

		light_node = to_software_node(dev_fwnode(&devices->backlight.pdev->dev));
		light = SOFTWARE_NODE_REFERENCE(light_node);
		ret = attach_node_add(devices->panel.node,
				      PROPERTY_ENTRY_REF_ARRAY_LEN("backlight", &light, 1));
		if (ret)
			return ret;
	}

	return attach_add_device(devices, &devices->panel, settings[ATTACH_DRIVER], name, "");
}

int attach_devices_add(struct attach_devices *devices, const char *name, char * const *settings)
{
	const char *driver = settings[ATTACH_DRIVER];
	int ret;

	if (!driver || match_string(attach_drivers, ARRAY_SIZE(attach_drivers), driver) < 0 ||
	    !settings[ATTACH_PROPERTIES] ||
	    !settings[ATTACH_GPIO_CHIP] == !settings[ATTACH_BACKPACK])
		return -EINVAL;

	/* First, so that the devices are probed before we return. */
	request_module("platform:%s", driver);

	if (settings[ATTACH_BACKPACK])
		ret = attach_add_backpack(devices, settings[ATTACH_BACKPACK],
					  settings[ATTACH_BACKPACK_PROPERTIES]);
	else
		ret = attach_find_gpio_chip(devices, settings[ATTACH_GPIO_CHIP]);
	if (!ret)
		ret = attach_add_panel(devices, name, settings);
	if (ret)
		attach_devices_remove(devices);
	return ret;
}

void attach_devices_remove(struct attach_devices *devices)
{
	attach_remove_device(&devices->panel);
	attach_remove_device(&devices->backlight);

	if (devices->supplier) {
		if (devices->backpack_node)
			attach_remove_client(devices);
		bus_unregister_notifier(devices->supplier->bus, &devices->watcher);
	}
	fwnode_remove_software_node(devices->backpack_node);
	put_device(devices->supplier);
	put_device(devices->host);

	devices->backpack_node = NULL;
	devices->supplier = NULL;
	devices->host = NULL;
}
