// SPDX-License-Identifier: GPL-2.0-only
/* Reading a panel's properties, and refusing those that cannot work. */
#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/kernel.h>
#include <linux/log2.h>
#include <linux/property.h>

#include "../bus/properties.h"
#include "../bus/worker.h"
#include "chip/commands.h"
#include "properties.h"

#define MIN_DOTS	8

static int t6963c_read_format(struct device *dev, struct t6963c_properties *props)
{
	static const u32 font_widths[] = { 8, 6 };
	static const u32 rotations[] = { 0, 90, 180, 270 };
	static const u32 depths[] = { 1, 8, 16, 32 };
	int ret;

	props->positive_glass = device_property_read_bool(dev, "toshiba,positive-glass");

	ret = auxlcd_property_read_choice(dev, "toshiba,font-width", font_widths,
					  ARRAY_SIZE(font_widths), "6 or 8", &props->font_width);
	if (ret)
		return ret;
	ret = auxlcd_property_read_choice(dev, "rotation", rotations, ARRAY_SIZE(rotations),
					  "0, 90, 180 or 270", &props->rotation);
	if (ret)
		return ret;
	return auxlcd_property_read_choice(dev, "toshiba,bits-per-pixel", depths,
					   ARRAY_SIZE(depths), "1, 8, 16 or 32", &props->depth);
}

static int t6963c_read_geometry(struct device *dev, const struct t6963c_variant *variant,
				struct t6963c_properties *props)
{
	int ret;

	if (variant) {
		props->width = variant->width;
		props->height = variant->height;
		props->dot_pitch_um = variant->dot_pitch_um;
	}

	ret = auxlcd_property_read_range(dev, "toshiba,width", MIN_DOTS,
					 T6963C_MAX_COLUMNS * props->font_width, &props->width);
	if (ret)
		return ret;
	return auxlcd_property_read_range(dev, "toshiba,height", MIN_DOTS, T6963C_MAX_HEIGHT,
					  &props->height);
}

static int t6963c_read_timing(struct device *dev, struct t6963c_properties *props)
{
	const char *period = "toshiba,byte-period-ns";
	bool auto_pace;
	int ret;

	props->period_ns = t6963c_default_period_ns(props->height);
	props->hold_ns = T6963C_HOLD_NS;
	props->cpu_limit = AUXLCD_CPU_LIMIT_NONE;

	ret = auxlcd_property_read_range(dev, "toshiba,cpu-limit-percent", AUXLCD_CPU_LIMIT_MIN,
					 AUXLCD_CPU_LIMIT_NONE, &props->cpu_limit);
	if (ret)
		return ret;
	ret = auxlcd_property_read_flag(dev, "toshiba,paced-bursts", "read", &props->paced_bursts);
	if (ret)
		return ret;
	ret = auxlcd_property_read_flag(dev, "toshiba,auto-pace", "read", &auto_pace);
	if (ret)
		return ret;
	ret = auxlcd_property_read_range(dev, period, T6963C_MIN_PERIOD_NS, T6963C_MAX_PERIOD_NS,
					 &props->period_ns);
	if (ret)
		return ret;

	if (auto_pace) {
		props->paced_bursts = true;
		props->floor_ns = device_property_present(dev, period) ? props->period_ns :
									 T6963C_MIN_PERIOD_NS;
	}

	return auxlcd_property_read_range(dev, "toshiba,hold-ns", T6963C_HOLD_NS,
					  T6963C_MAX_HOLD_NS, &props->hold_ns);
}

static int t6963c_read_text_layer(struct device *dev, struct t6963c_properties *props)
{
	static const u8 mixes[] = { T6963C_MIX_OR, T6963C_MIX_XOR, T6963C_MIX_AND };
	static const char * const names[] = { "or", "xor", "and" };
	int index;

	if (!device_property_present(dev, "toshiba,text-layer"))
		return 0;

	index = auxlcd_property_read_word(dev, "toshiba,text-layer", names, ARRAY_SIZE(names),
					  "\"or\", \"xor\" or \"and\"");
	if (index < 0)
		return index;
	if (props->rotation)
		return auxlcd_property_refuse(dev, "rotation", props->rotation,
					      "0 with toshiba,text-layer, as the text plane cannot turn");

	props->text_mix = mixes[index];
	return 0;
}

static bool t6963c_shutdown_is(struct device *dev, const char *word)
{
	return device_property_match_string(dev, "shutdown-display", word) >= 0;
}

/* Such a panel works all the same, so it is not refused. */
static void t6963c_warn_of_unused(struct device *dev, const struct t6963c_properties *props)
{
	auxlcd_log_overlay_warnings(dev);

	if (!device_property_present(dev, "backlight"))
		auxlcd_property_warn_unused(dev, "backlight-default-off", "bl_off",
					    "without pin_bl or bl_pwm");
	if (gpiod_count(dev, "read") > 0 && !props->paced_bursts)
		auxlcd_property_warn_unused(dev, "toshiba,byte-period-ns", "byte_period_ns",
					    "with pin_rd, unless auto_pace or paced_bursts is on");
	if (props->text_mix)
		return;

	auxlcd_property_warn_unused(dev, "character-set", "charset", "without text_layer");
	if (!props->ends_blank && !t6963c_shutdown_is(dev, "keep"))
		auxlcd_property_warn_unused(dev, "shutdown-display", "shutdown",
					    "without text_layer, unless it is keep or blank");
}

static int t6963c_read_ram_size(struct device *dev, struct t6963c_properties *props)
{
	const char *name = "toshiba,ram-size";
	struct t6963c_layout layout;
	unsigned int needed;
	int ret;

	props->ram_size = t6963c_default_ram_size(props->height);
	ret = auxlcd_property_read_range(dev, name, T6963C_MIN_RAM, T6963C_MAX_RAM,
					 &props->ram_size);
	if (ret)
		return ret;

	if (!is_power_of_2(props->ram_size))
		return auxlcd_property_refuse(dev, name, props->ram_size, "a power of two");

	needed = t6963c_properties_layout(props, props->text_mix, &layout);
	if (needed > props->ram_size)
		return dev_err_probe(dev, -EINVAL, "%s is %u; %ux%u dots%s need %u bytes\n",
				     name, props->ram_size, props->width, props->height,
				     props->text_mix ? " and toshiba,text-layer" : "", needed);

	return 0;
}

int t6963c_properties_read(struct device *dev, const struct t6963c_variant *variant,
			   struct t6963c_properties *props)
{
	int ret;

	*props = (struct t6963c_properties){ };

	ret = t6963c_read_format(dev, props);
	if (ret)
		return ret;
	ret = t6963c_read_geometry(dev, variant, props);
	if (ret)
		return ret;
	ret = t6963c_read_timing(dev, props);
	if (ret)
		return ret;
	ret = t6963c_read_text_layer(dev, props);
	if (ret)
		return ret;

	props->starts_dark = device_property_read_bool(dev, "backlight-default-off");
	props->ends_blank = t6963c_shutdown_is(dev, "blank");
	t6963c_warn_of_unused(dev, props);

	return t6963c_read_ram_size(dev, props);
}

unsigned int t6963c_properties_layout(const struct t6963c_properties *props, bool text,
				      struct t6963c_layout *layout)
{
	return t6963c_layout_init(layout, DIV_ROUND_UP(props->width, props->font_width),
				  props->height, props->ram_size, text);
}
