// SPDX-License-Identifier: GPL-2.0-only
/* Reading a panel's properties, and refusing those that cannot work. */
#include <linux/device.h>
#include <linux/kernel.h>
#include <linux/log2.h>
#include <linux/property.h>
#include <linux/string.h>

#include "chip/commands.h"
#include "properties.h"

#define MIN_DOTS	8

struct choices {
	const char *name;
	const char *allowed;
	unsigned int count;
	u32 values[4];
};

static const struct choices font_widths = { "toshiba,font-width", "6 or 8", 2, { 8, 6 } };
static const struct choices rotations = { "rotation", "0, 90, 180 or 270", 4, { 0, 90, 180, 270 } };
static const struct choices depths = {
	"toshiba,bits-per-pixel", "1, 8, 16 or 32", 4, { 1, 8, 16, 32 }
};

/* Leaves the default in @value if the property is absent. */
static int read_number(struct device *dev, const char *name, const char *allowed, u32 *value)
{
	if (!device_property_present(dev, name))
		return 0;

	if (device_property_count_u32(dev, name) != 1 || device_property_read_u32(dev, name, value))
		return dev_err_probe(dev, -EINVAL, "%s is not one number; it must be %s\n",
				     name, allowed);

	return 0;
}

static int refuse(struct device *dev, const char *name, u32 value, const char *allowed)
{
	if (!device_property_present(dev, name))
		return dev_err_probe(dev, -EINVAL, "%s is missing; it must be %s\n", name, allowed);

	return dev_err_probe(dev, -EINVAL, "%s is %u; it must be %s\n", name, value, allowed);
}

/* A default outside the range makes the property required. */
static int read_range(struct device *dev, const char *name, u32 min, u32 max, u32 *value)
{
	char allowed[32];
	int ret;

	snprintf(allowed, sizeof(allowed), "%u to %u", min, max);
	ret = read_number(dev, name, allowed, value);
	if (ret || (*value >= min && *value <= max))
		return ret;

	return refuse(dev, name, *value, allowed);
}

/* The first choice is the default. */
static int read_choice(struct device *dev, const struct choices *choices, u32 *value)
{
	unsigned int i;
	int ret;

	*value = choices->values[0];
	ret = read_number(dev, choices->name, choices->allowed, value);
	if (ret)
		return ret;

	for (i = 0; i < choices->count; i++) {
		if (*value == choices->values[i])
			return 0;
	}

	return refuse(dev, choices->name, *value, choices->allowed);
}

static int read_geometry(struct device *dev, struct t6963c_properties *props)
{
	const struct t6963c_variant *variant = device_get_match_data(dev);
	int ret;

	ret = read_choice(dev, &font_widths, &props->font_width) ?:
	      read_choice(dev, &rotations, &props->rotation) ?:
	      read_choice(dev, &depths, &props->depth);
	if (ret)
		return ret;

	props->positive_glass = device_property_read_bool(dev, "toshiba,positive-glass");
	props->dot_pitch_um = variant ? variant->dot_pitch_um : 0;

	props->width = variant ? variant->width : 0;
	ret = read_range(dev, "toshiba,width", MIN_DOTS, T6963C_MAX_COLUMNS * props->font_width,
			 &props->width);
	if (ret)
		return ret;

	props->height = variant ? variant->height : 0;

	return read_range(dev, "toshiba,height", MIN_DOTS, T6963C_MAX_HEIGHT, &props->height);
}

static int read_pacing_flag(struct device *dev, const char *name, bool *value)
{
	*value = device_property_read_bool(dev, name);
	if (*value && !device_property_present(dev, "read-gpios"))
		return dev_err_probe(dev, -EINVAL, "%s needs read-gpios\n", name);

	return 0;
}

static int read_timing(struct device *dev, struct t6963c_properties *props)
{
	const char *period = "toshiba,byte-period-ns";
	bool auto_pace;
	int ret;

	props->period_ns = t6963c_default_period_ns(props->height);
	ret = read_pacing_flag(dev, "toshiba,paced-bursts", &props->paced_bursts) ?:
	      read_pacing_flag(dev, "toshiba,auto-pace", &auto_pace) ?:
	      read_range(dev, period, T6963C_MIN_PERIOD_NS, T6963C_MAX_PERIOD_NS,
			 &props->period_ns);
	if (ret)
		return ret;

	props->floor_ns = 0;
	if (auto_pace) {
		props->paced_bursts = true;
		props->floor_ns = device_property_present(dev, period) ? props->period_ns :
									  T6963C_MIN_PERIOD_NS;
	}

	props->hold_ns = T6963C_HOLD_NS;

	return read_range(dev, "toshiba,hold-ns", T6963C_HOLD_NS, T6963C_MAX_HOLD_NS,
			  &props->hold_ns);
}

static int read_text_layer(struct device *dev, struct t6963c_properties *props)
{
	static const u8 mixes[] = { T6963C_MIX_OR, T6963C_MIX_XOR, T6963C_MIX_AND };
	static const char * const names[] = { "or", "xor", "and" };
	const char *name = "";
	int index;

	props->text_mix = 0;
	if (!device_property_present(dev, "toshiba,text-layer"))
		return 0;

	device_property_read_string(dev, "toshiba,text-layer", &name);
	index = match_string(names, ARRAY_SIZE(names), name);
	if (index < 0)
		return dev_err_probe(dev, -EINVAL,
				     "toshiba,text-layer is \"%s\"; it must be \"or\", \"xor\" or \"and\"\n",
				     name);

	if (props->rotation)
		return refuse(dev, "rotation", props->rotation,
			      "0 with toshiba,text-layer, as the text plane cannot turn");

	props->text_mix = mixes[index];

	return 0;
}

static int read_ram_size(struct device *dev, struct t6963c_properties *props)
{
	const char *name = "toshiba,ram-size";
	struct t6963c_layout layout;
	unsigned int needed;
	int ret;

	props->ram_size = t6963c_default_ram_size(props->height);
	ret = read_range(dev, name, T6963C_MIN_RAM, T6963C_MAX_RAM, &props->ram_size);
	if (ret)
		return ret;

	if (!is_power_of_2(props->ram_size))
		return refuse(dev, name, props->ram_size, "a power of two");

	needed = t6963c_properties_layout(props, props->text_mix, &layout);
	if (needed > props->ram_size)
		return dev_err_probe(dev, -EINVAL, "%s is %u; %ux%u dots%s need %u bytes\n",
				     name, props->ram_size, props->width, props->height,
				     props->text_mix ? " and toshiba,text-layer" : "", needed);

	return 0;
}

int t6963c_properties_read(struct device *dev, struct t6963c_properties *props)
{
	return read_geometry(dev, props) ?: read_timing(dev, props) ?:
	       read_text_layer(dev, props) ?: read_ram_size(dev, props);
}

unsigned int t6963c_properties_layout(const struct t6963c_properties *props, bool text,
				      struct t6963c_layout *layout)
{
	return t6963c_layout_init(layout, DIV_ROUND_UP(props->width, props->font_width),
				  props->height, props->ram_size, text);
}
