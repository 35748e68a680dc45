// SPDX-License-Identifier: GPL-2.0-only
/* Reads the firmware node, and refuses what no module can be. */
#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/property.h>

#include "../bus/properties.h"
#include "chip/variants.h"
#include "properties.h"

static int hd44780_read_geometry(struct device *dev,
				 const struct hd44780_variant *variant,
				 struct hd44780_geometry *geometry)
{
	bool split = device_property_read_bool(dev, "split-line");
	bool two_controllers = gpiod_count(dev, "enable") == HD44780_MAX_CONTROLLERS;
	u32 columns = variant->columns, rows = variant->rows;
	u32 buffer_width, room;
	bool rows_share_lines;
	int ret;

	ret = auxlcd_property_read_range(dev, "display-width-chars", 1, HD44780_LINE_CELLS,
					 &columns);
	if (ret)
		return ret;
	ret = auxlcd_property_read_range(dev, "display-height-chars", 1, HD44780_MAX_ROWS, &rows);
	if (ret)
		return ret;

	if (two_controllers && rows != HD44780_MAX_ROWS)
		return dev_err_probe(dev, -EINVAL,
				     "display-height-chars is %u; with two lines in enable-gpios it must be %u\n",
				     rows, HD44780_MAX_ROWS);

	rows_share_lines = rows > 2 && !two_controllers;
	if (rows_share_lines && columns > HD44780_LINE_CELLS / 2)
		return dev_err_probe(dev, -EINVAL,
				     "display-width-chars is %u; with %u rows it must be 1 to %u, unless enable-gpios has a second line (pin_en2)\n",
				     columns, rows, HD44780_LINE_CELLS / 2);
	if (split && (rows != 1 || columns % 2))
		return dev_err_probe(dev, -EINVAL,
				     "split-line needs one row of even width, not %ux%u\n",
				     columns, rows);

	if (rows_share_lines)
		room = HD44780_LINE_CELLS - columns;
	else if (rows > 1 || split)
		room = HD44780_LINE_CELLS;
	else
		room = HD44780_DDRAM_CELLS;

	buffer_width = rows_share_lines ? columns : HD44780_LINE_CELLS;
	ret = auxlcd_property_read_range(dev, "internal-buffer-width", columns, room,
					 &buffer_width);
	if (ret)
		return ret;

	geometry->columns = columns;
	geometry->rows = rows;
	geometry->buffer_width = buffer_width;
	geometry->split = split;
	geometry->two_controllers = two_controllers;
	return 0;
}

static int hd44780_read_timing(struct device *dev,
			       const struct hd44780_variant *variant,
			       struct hd44780_properties *props)
{
	int ret;

	props->instruction_us = variant->instruction_us;
	props->clear_us = variant->clear_us;
	props->pulse_ns = HD44780_PULSE_NS;

	ret = auxlcd_property_read_range(dev, "instruction-time-us", HD44780_MIN_INSTRUCTION_US,
					 HD44780_MAX_INSTRUCTION_US, &props->instruction_us);
	if (ret)
		return ret;
	if (device_property_present(dev, "instruction-time-us"))
		props->clear_us = props->instruction_us * HD44780_CLEAR_PER_INSTRUCTION;

	ret = auxlcd_property_read_range(dev, "clear-time-us", HD44780_MIN_CLEAR_US,
					 HD44780_MAX_CLEAR_US, &props->clear_us);
	if (ret)
		return ret;

	return auxlcd_property_read_range(dev, "enable-pulse-ns", HD44780_MIN_PULSE_NS,
					  HD44780_MAX_PULSE_NS, &props->pulse_ns);
}

static int hd44780_read_rom(struct device *dev, bool is_oled, enum auxlcd_rom *rom)
{
	/* The first is the default. */
	static const char * const names[] = { "a00", "a02", "en-ru", "st7066-0b", "ascii" };
	static const enum auxlcd_rom roms[] = {
		AUXLCD_ROM_A00, AUXLCD_ROM_A02, AUXLCD_ROM_EN_RU, AUXLCD_ROM_ST7066_0B,
		AUXLCD_ROM_ASCII,
	};
	int index;

	index = auxlcd_property_read_word(dev, "character-rom", names, ARRAY_SIZE(names),
					  "\"a00\", \"a02\", \"en-ru\", \"st7066-0b\" or \"ascii\"");
	if (index < 0)
		return index;
	if (is_oled && roms[index] != AUXLCD_ROM_A00 && roms[index] != AUXLCD_ROM_EN_RU)
		return dev_err_probe(dev, -EINVAL,
				     "character-rom is \"%s\"; on a WS0010 it must be \"a00\" or \"en-ru\"\n",
				     names[index]);

	*rom = is_oled && roms[index] == AUXLCD_ROM_A00 ? AUXLCD_ROM_WS0010 : roms[index];
	return 0;
}

int hd44780_properties_read(struct device *dev, const struct hd44780_variant *variant,
			    struct hd44780_properties *props)
{
	int ret;

	if (!variant)
		return dev_err_probe(dev, -ENODEV,
				     "compatible names no supported controller\n");

	props->is_oled = variant->is_oled;
	props->starts_dark = device_property_read_bool(dev, "backlight-default-off");

	auxlcd_log_overlay_warnings(dev);
	if (!device_property_present(dev, "backlight") &&
	    !device_property_present(dev, "backlight-gpios") && gpiod_count(dev, "backlight") <= 0)
		auxlcd_property_warn_unused(dev, "backlight-default-off", "bl_off",
					    "without pin_bl or bl_pwm");

	ret = auxlcd_property_read_flag(dev, "read-back", "rw", &props->read_back);
	if (ret)
		return ret;
	ret = hd44780_read_geometry(dev, variant, &props->geometry);
	if (ret)
		return ret;
	ret = hd44780_read_timing(dev, variant, props);
	if (ret)
		return ret;
	return hd44780_read_rom(dev, props->is_oled, &props->rom);
}
