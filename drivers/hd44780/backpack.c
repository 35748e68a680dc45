// SPDX-License-Identifier: GPL-2.0-only
/*
 * A module behind an I2C backpack, without gpiolib, which would send a message
 * for each edge. The module's node names the expander's pins as it would name
 * any GPIO lines, and the expander's compatible string leaves the chip to us.
 */
#include <linux/bitops.h>
#include <linux/delay.h>
#include <linux/i2c.h>
#include <linux/ktime.h>
#include <linux/module.h>
#include <linux/mod_devicetable.h>
#include <linux/platform_device.h>
#include <linux/property.h>

#include <dt-bindings/gpio/gpio.h>

#include "../bus/properties.h"
#include "../compat/i2c.h"
#include "chip/expander.h"
#include "chip/link.h"
#include "properties.h"
#include "retry.h"
#include "transport.h"

#define MCP23008_IODIR		0x00
#define MCP23008_IOCON		0x05
#define MCP23008_IOCON_SEQOP	BIT(5)	/* a message stays at its first register */
#define MCP23008_OLAT		0x0a

#define EXPANDER_PINS		8
#define SLOWEST_BUS_HZ		1000
#define SLEEP_SLACK_US		10

/**
 * struct backpack_chip - a kind of expander
 * @ops: its messages
 * @header_bytes: what a message holds before its latches
 */
struct backpack_chip {
	struct hd44780_expander_ops ops;
	unsigned int header_bytes;
};

/**
 * struct backpack - an expander that has answered
 * @expander: makes the messages; its module's worker alone uses this and the times
 * @client: the chip
 * @chip: its kind
 * @taken: set while a module is bound to it
 * @message_end: when the last message was over
 * @next_message: the earliest time for the next one
 */
struct backpack {
	struct hd44780_expander expander;
	struct i2c_client *client;
	const struct backpack_chip *chip;
	atomic_t taken;
	ktime_t message_end;
	ktime_t next_message;
};

static struct backpack *hd44780_backpack_of(struct hd44780_expander *expander)
{
	return container_of(expander, struct backpack, expander);
}

/* On the wire, an SMBus write is a plain message whose first byte has a name. */
static unsigned int hd44780_backpack_longest_write(struct i2c_adapter *adapter)
{
	const u32 one = I2C_FUNC_SMBUS_WRITE_BYTE;
	const u32 two = one | I2C_FUNC_SMBUS_WRITE_BYTE_DATA;
	unsigned int bytes;

	if (i2c_check_functionality(adapter, I2C_FUNC_I2C))
		bytes = HD44780_MAX_LATCHES;
	else if (i2c_check_functionality(adapter, two | I2C_FUNC_SMBUS_WRITE_I2C_BLOCK))
		bytes = 1 + I2C_SMBUS_BLOCK_MAX;
	else if (i2c_check_functionality(adapter, two))
		bytes = 2;
	else
		bytes = i2c_check_functionality(adapter, one);

	return min_not_zero(bytes, adapter->quirks ? adapter->quirks->max_write_len : 0U);
}

static int hd44780_backpack_write_bytes(const struct i2c_client *client, const u8 *bytes,
					unsigned int count)
{
	int ret;

	if (i2c_check_functionality(client->adapter, I2C_FUNC_I2C)) {
		ret = i2c_master_send(client, bytes, count);
		if (ret == count)
			return 0;
		return ret < 0 ? ret : -EIO;
	}

	if (count == 1)
		return i2c_smbus_write_byte(client, bytes[0]);
	if (count == 2)
		return i2c_smbus_write_byte_data(client, bytes[0], bytes[1]);
	return i2c_smbus_write_i2c_block_data(client, bytes[0], count - 1, bytes + 1);
}

static int hd44780_backpack_send(struct hd44780_expander *expander, const u8 *latches,
				 unsigned int count)
{
	struct backpack *backpack = hd44780_backpack_of(expander);
	unsigned int header = backpack->chip->header_bytes;
	u8 message[1 + HD44780_MAX_LATCHES] = { MCP23008_OLAT };
	s64 wait_us = ktime_us_delta(backpack->next_message, ktime_get());
	int ret;

	if (wait_us > 0)
		usleep_range(wait_us, wait_us + SLEEP_SLACK_US);
	if (!count)
		return 0;

	memcpy(message + header, latches, count);
	ret = hd44780_backpack_write_bytes(backpack->client, message, header + count);
	backpack->message_end = ktime_get();
	return ret;
}

static void hd44780_backpack_delay(struct hd44780_expander *expander, u32 pause_ns)
{
	struct backpack *backpack = hd44780_backpack_of(expander);

	backpack->next_message = max(backpack->next_message,
				     ktime_add_ns(backpack->message_end, pause_ns));
}

static int hd44780_pcf8574_sample(struct hd44780_expander *expander)
{
	return i2c_smbus_read_byte(hd44780_backpack_of(expander)->client);
}

/* It has no registers: a pin drives as soon as it is told to be low. */
static int hd44780_pcf8574_prepare(struct hd44780_expander *expander, u8 outputs)
{
	return hd44780_pcf8574_sample(expander);
}

static int hd44780_mcp23008_prepare(struct hd44780_expander *expander, u8 outputs)
{
	struct i2c_client *client = hd44780_backpack_of(expander)->client;
	int ret;

	ret = i2c_smbus_write_byte_data(client, MCP23008_IOCON, MCP23008_IOCON_SEQOP);
	if (ret)
		return ret;
	ret = i2c_smbus_write_byte_data(client, MCP23008_IODIR, ~outputs);
	if (ret)
		return ret;
	return i2c_smbus_read_byte_data(client, MCP23008_OLAT);
}

static const struct backpack_chip pcf8574 = {
	.ops.send = hd44780_backpack_send,
	.ops.delay = hd44780_backpack_delay,
	.ops.sample = hd44780_pcf8574_sample,
	.ops.prepare = hd44780_pcf8574_prepare,
};

/* No sampling: a backpack with this chip has R/W tied low. */
static const struct backpack_chip mcp23008 = {
	.ops.send = hd44780_backpack_send,
	.ops.delay = hd44780_backpack_delay,
	.ops.prepare = hd44780_mcp23008_prepare,
	.header_bytes = 1,
};

/* Return: the clock that the firmware gives the bus, behind any multiplexer; or 0. */
static u32 hd44780_backpack_bus_clock_hz(struct i2c_adapter *adapter)
{
	u32 hz = 0;

	while (i2c_parent_is_i2c_adapter(adapter))
		adapter = i2c_parent_is_i2c_adapter(adapter);

	/* The bus may be a child of its adapter's node. */
	if (device_property_read_u32(&adapter->dev, "clock-frequency", &hz) && adapter->dev.parent)
		device_property_read_u32(adapter->dev.parent, "clock-frequency", &hz);
	return hz >= SLOWEST_BUS_HZ && hz <= I2C_MAX_ULTRA_FAST_MODE_FREQ ? hz : 0;
}

static const struct of_device_id backpack_of_match[] = {
	{ .compatible = "auxlcd,mcp23008-backpack", .data = &mcp23008 },
	{ .compatible = "auxlcd,pcf8574-backpack", .data = &pcf8574 },
	{ }
};
MODULE_DEVICE_TABLE(of, backpack_of_match);

/* For a backpack with a software node, which the I2C core matches only by its type. */
static const struct i2c_device_id backpack_ids[] = {
	{ "mcp23008-backpack" },
	{ "pcf8574-backpack" },
	{ }
};
MODULE_DEVICE_TABLE(i2c, backpack_ids);

static const struct backpack_chip *hd44780_backpack_chip_of(const struct fwnode_handle *node)
{
	return auxlcd_match_data(node, backpack_of_match);
}

/* Returns the node that has the module's E line, with a reference; or NULL. */
static struct fwnode_handle *hd44780_backpack_node(struct device *dev)
{
	struct fwnode_handle *node = fwnode_find_reference(dev_fwnode(dev), "enable-gpios", 0);

	return IS_ERR(node) ? NULL : node;
}

/*
 * A module in the device tree outlasts its backpack's adapter, but their link does not.
 * A new link has it probed once the backpack is bound.
 */
static int hd44780_backpack_wake_module(struct device *dev, void *supplier)
{
	struct fwnode_handle *node;

	if (!dev->of_node || dev->driver)
		return 0;

	node = hd44780_backpack_node(dev);
	if (node && device_match_fwnode(supplier, node))
		device_link_add(dev, supplier, DL_FLAG_AUTOPROBE_CONSUMER);
	fwnode_handle_put(node);
	return 0;
}

static int hd44780_backpack_probe(struct i2c_client *client)
{
	const struct backpack_chip *chip = hd44780_backpack_chip_of(dev_fwnode(&client->dev));
	unsigned int longest = hd44780_backpack_longest_write(client->adapter);
	struct device *dev = &client->dev;
	struct backpack *backpack;
	int ret;

	if (!chip)
		return -ENODEV;
	if (longest <= chip->header_bytes)
		return dev_err_probe(dev, -EOPNOTSUPP,
				     "the I2C adapter cannot write to this chip\n");

	/* The driver core does not log -ENXIO, so only the first silence is reported. */
	ret = i2c_smbus_read_byte(client);
	if (ret < 0 && !hd44780_retry_later(dev))
		return -ENXIO;
	if (ret < 0)
		return dev_err_probe(dev, -EIO, "no backpack answers at 0x%02x (%pe)\n",
				     client->addr, ERR_PTR(ret));

	backpack = devm_kzalloc(dev, sizeof(*backpack), GFP_KERNEL);
	if (!backpack)
		return -ENOMEM;

	backpack->client = client;
	backpack->chip = chip;
	backpack->expander.ops = &chip->ops;
	backpack->expander.bus_hz = hd44780_backpack_bus_clock_hz(client->adapter);
	backpack->expander.max_latches = longest - chip->header_bytes;
	if (device_property_read_bool(dev, "auxlcd,single-bytes"))
		backpack->expander.max_latches = 1;
	backpack->expander.lit = true;
	i2c_set_clientdata(client, backpack);

	return bus_for_each_dev(&platform_bus_type, NULL, dev, hd44780_backpack_wake_module);
}

static struct i2c_driver backpack_driver = {
	AUXLCD_I2C_PROBE(hd44780_backpack_probe),
	.id_table = backpack_ids,
	.driver = {
		.name = "hd44780-backpack",
		.of_match_table = backpack_of_match,
	},
};

int hd44780_backpack_register(void)
{
	return i2c_add_driver(&backpack_driver);
}

void hd44780_backpack_unregister(void)
{
	i2c_del_driver(&backpack_driver);
	hd44780_retry_stop();
}

bool hd44780_is_on_backpack(struct device *dev)
{
	struct fwnode_handle *node = hd44780_backpack_node(dev);
	bool found = hd44780_backpack_chip_of(node);

	fwnode_handle_put(node);
	return found;
}

/* @pin->fwnode comes without a reference, so it is only good for comparing. */
static int hd44780_backpack_get_pin(struct device *dev, const char *name, int index,
				    struct fwnode_reference_args *pin)
{
	int ret;

	ret = fwnode_property_get_reference_args(dev_fwnode(dev), name, "#gpio-cells", 0,
						 index, pin);
	if (!ret)
		fwnode_handle_put(pin->fwnode);
	return ret;
}

/**
 * struct pin_list - a property that names pins
 * @name: the property
 * @masks: receives each pin
 * @least: how many it must name
 * @most: how many it may name
 */
struct pin_list {
	const char *name;
	u8 *masks;
	int least, most;
};

static int hd44780_backpack_read_pin_list(struct device *dev, struct backpack *backpack,
					  const struct pin_list *list, u8 *used)
{
	struct fwnode_reference_args pin;
	int count = 0, index;

	while (!hd44780_backpack_get_pin(dev, list->name, count, &pin))
		count++;
	if (count < list->least || count > list->most)
		return dev_err_probe(dev, -EINVAL,
				     "%s has %d lines; on a backpack it may have %d to %d\n",
				     list->name, count, list->least, list->most);

	for (index = 0; index < count; index++) {
		if (hd44780_backpack_get_pin(dev, list->name, index, &pin) ||
		    pin.fwnode != dev_fwnode(&backpack->client->dev) || pin.nargs != 2 ||
		    pin.args[0] >= EXPANDER_PINS || *used & BIT(pin.args[0]))
			return dev_err_probe(dev, -EINVAL,
					     "%s: cannot have entry %d; it must name a free pin of the backpack, 0 to 7\n",
					     list->name, index);

		list->masks[index] = BIT(pin.args[0]);
		*used |= BIT(pin.args[0]);
		if (pin.args[1] & GPIO_ACTIVE_LOW)
			backpack->expander.wiring.active_low |= BIT(pin.args[0]);
	}
	return 0;
}

/* R/W is usually tied low beside an MCP23008 or a second E, and may then name a pin in use. */
static bool hd44780_backpack_rw_is_tied(struct device *dev, struct backpack *backpack, u8 used)
{
	struct fwnode_reference_args pin;

	if (backpack->chip != &mcp23008 && !backpack->expander.wiring.enable[1])
		return false;

	return !hd44780_backpack_get_pin(dev, "rw-gpios", 0, &pin) &&
	       (pin.args[0] >= EXPANDER_PINS || used & BIT(pin.args[0]));
}

static int hd44780_backpack_read_pins(struct device *dev, struct backpack *backpack, bool reads)
{
	struct hd44780_expander_wiring *wiring = &backpack->expander.wiring;
	const struct pin_list lists[] = {
		{ "enable-gpios", wiring->enable, 1, HD44780_MAX_CONTROLLERS },
		{ "rs-gpios", &wiring->rs, 1, 1 },
		{ "data-gpios", wiring->data, HD44780_EXPANDER_LINES, HD44780_EXPANDER_LINES },
		{ "backlight-gpios", &wiring->light, 0, 1 },
	};
	const struct pin_list rw = { "rw-gpios", &wiring->rw, 0, 1 };
	unsigned int i;
	u8 used = 0;
	int ret = 0;

	memset(wiring, 0, sizeof(*wiring));
	for (i = 0; i < ARRAY_SIZE(lists) && !ret; i++)
		ret = hd44780_backpack_read_pin_list(dev, backpack, &lists[i], &used);
	if (ret)
		return ret;

	if (reads || !hd44780_backpack_rw_is_tied(dev, backpack, used))
		return hd44780_backpack_read_pin_list(dev, backpack, &rw, &used);

	auxlcd_property_warn_unused(dev, rw.name, "pin_rw", "unless it names a free pin");
	return 0;
}

/* The device link unbinds, suspends and shuts down the module before its backpack. */
static struct backpack *hd44780_backpack_link(struct device *dev)
{
	struct fwnode_handle *node = hd44780_backpack_node(dev);
	struct device *supplier = bus_find_device_by_fwnode(&i2c_bus_type, node);
	struct backpack *backpack = NULL;
	struct device_link *link;

	fwnode_handle_put(node);
	if (!supplier)
		return NULL;

	link = device_link_add(dev, supplier, DL_FLAG_AUTOPROBE_CONSUMER);
	if (link && READ_ONCE(link->status) == DL_STATE_CONSUMER_PROBE)
		backpack = dev_get_drvdata(supplier);
	put_device(supplier);
	return backpack;
}

static void hd44780_backpack_release(void *data)
{
	struct backpack *backpack = data;

	hd44780_expander_pins_ops.drain(&backpack->expander);
	atomic_set_release(&backpack->taken, 0);
}

int devm_hd44780_backpack_get(struct device *dev, const struct hd44780_properties *props,
			      struct hd44780_link *link)
{
	struct backpack *backpack = hd44780_backpack_link(dev);
	int ret;

	if (!backpack)
		return dev_err_probe(dev, -EPROBE_DEFER, "the backpack has not answered\n");
	if (props->read_back && !backpack->chip->ops.sample)
		return dev_err_probe(dev, -EINVAL, "read-back does not work through an MCP23008\n");
	if (atomic_xchg(&backpack->taken, 1))
		return dev_err_probe(dev, -EBUSY, "another display has the backpack at 0x%02x\n",
				     backpack->client->addr);

	ret = devm_add_action_or_reset(dev, hd44780_backpack_release, backpack);
	if (ret)
		return ret;
	ret = hd44780_backpack_read_pins(dev, backpack, props->read_back);
	if (ret)
		return ret;

	/* Each latch sets the light too, and the chip cannot tell how that stands. */
	if (props->starts_dark)
		backpack->expander.lit = false;
	backpack->expander.pulse_ns = props->pulse_ns;

	link->ops = &hd44780_expander_pins_ops;
	link->pins = &backpack->expander;
	link->four_lines = true;
	return 0;
}
