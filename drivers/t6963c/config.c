// SPDX-License-Identifier: GPL-2.0-only
/* Reading a panel's properties, and refusing those that cannot work. */
#include <linux/device.h>
#include <linux/kernel.h>
#include <linux/log2.h>
#include <linux/property.h>
#include <linux/string.h>

#include "commands.h"
#include "config.h"

#define MIN_DOTS	8

/* On entry @value holds the default, or 0 if the property is required. */
static int read_number(struct device *dev, const char *name, u32 *value)
{
	if (!device_property_present(dev, name))
		return *value ? 0 : -ENOENT;

	if (device_property_count_u32(dev, name) != 1)
		return -EINVAL;

	return device_property_read_u32(dev, name, value);
}

/* @error is that of read_number(); 0 if the @value itself is at fault. */
static int refuse(struct device *dev, const char *name, int error, u32 value, const char *allowed)
{
	if (error)
		return dev_err_probe(dev, -EINVAL, "%s is %s; it must be %s\n", name,
				     error == -ENOENT ? "missing" : "not one number", allowed);

	return dev_err_probe(dev, -EINVAL, "%s is %u; it must be %s\n", name, value, allowed);
}

static int read_range(struct device *dev, const char *name, u32 min, u32 max, u32 *value)
{
	int ret = read_number(dev, name, value);
	char allowed[32];

	if (!ret && *value >= min && *value <= max)
		return 0;

	snprintf(allowed, sizeof(allowed), "%u to %u", min, max);

	return refuse(dev, name, ret, *value, allowed);
}

static int read_geometry(struct device *dev, struct t6963c_config *config)
{
	const struct t6963c_variant *variant = device_get_match_data(dev);
	const char *name = "toshiba,font-width";
	int ret;

	config->font_width = 8;
	ret = read_number(dev, name, &config->font_width);
	if (ret || (config->font_width != 6 && config->font_width != 8))
		return refuse(dev, name, ret, config->font_width, "6 or 8");

	config->width = variant ? variant->width : 0;
	ret = read_range(dev, "toshiba,width", MIN_DOTS, T6963C_MAX_COLUMNS * config->font_width,
			 &config->width);
	if (ret)
		return ret;

	config->height = variant ? variant->height : 0;

	return read_range(dev, "toshiba,height", MIN_DOTS, T6963C_MAX_HEIGHT, &config->height);
}

static int read_timing(struct device *dev, struct t6963c_config *config)
{
	int ret;

	config->paced_bursts = device_property_read_bool(dev, "toshiba,paced-bursts");
	if (config->paced_bursts && !device_property_present(dev, "read-gpios"))
		return dev_err_probe(dev, -EINVAL, "toshiba,paced-bursts needs read-gpios\n");

	config->period_ns = t6963c_default_period_ns(config->height);
	ret = read_range(dev, "toshiba,byte-period-ns", T6963C_MIN_PERIOD_NS, T6963C_MAX_PERIOD_NS,
			 &config->period_ns);
	if (ret)
		return ret;

	config->hold_ns = T6963C_HOLD_NS;

	return read_range(dev, "toshiba,hold-ns", T6963C_HOLD_NS, T6963C_MAX_HOLD_NS,
			  &config->hold_ns);
}

static int read_text_layer(struct device *dev, struct t6963c_config *config)
{
	static const u8 mixes[] = { T6963C_MIX_OR, T6963C_MIX_XOR, T6963C_MIX_AND };
	static const char * const names[] = { "or", "xor", "and" };
	const char *name = "";
	int index;

	config->text_mix = 0;
	if (!device_property_present(dev, "toshiba,text-layer"))
		return 0;

	device_property_read_string(dev, "toshiba,text-layer", &name);
	index = match_string(names, ARRAY_SIZE(names), name);
	if (index < 0)
		return dev_err_probe(dev, -EINVAL,
				     "toshiba,text-layer is \"%s\"; it must be \"or\", \"xor\" or \"and\"\n",
				     name);

	config->text_mix = mixes[index];

	return 0;
}

static int read_ram_size(struct device *dev, struct t6963c_config *config)
{
	const char *name = "toshiba,ram-size";
	struct t6963c_layout layout;
	unsigned int needed;
	int ret;

	config->ram_size = t6963c_default_ram_size(config->height);
	ret = read_range(dev, name, T6963C_MIN_RAM, T6963C_MAX_RAM, &config->ram_size);
	if (ret)
		return ret;

	if (!is_power_of_2(config->ram_size))
		return refuse(dev, name, 0, config->ram_size, "a power of two");

	needed = t6963c_config_layout(config, config->text_mix, &layout);
	if (needed > config->ram_size)
		return dev_err_probe(dev, -EINVAL, "%s is %u; %ux%u dots%s need %u bytes\n",
				     name, config->ram_size, config->width, config->height,
				     config->text_mix ? " and toshiba,text-layer" : "", needed);

	return 0;
}

int t6963c_config_read(struct device *dev, struct t6963c_config *config)
{
	return read_geometry(dev, config) ?: read_timing(dev, config) ?:
	       read_text_layer(dev, config) ?: read_ram_size(dev, config);
}

unsigned int t6963c_config_layout(const struct t6963c_config *config, bool text,
				  struct t6963c_layout *layout)
{
	return t6963c_layout_init(layout, DIV_ROUND_UP(config->width, config->font_width),
				  config->height, config->ram_size, text);
}
