/* SPDX-License-Identifier: GPL-2.0-only */
/* A character module as its firmware node describes it. */
#ifndef HD44780_PROPERTIES_H
#define HD44780_PROPERTIES_H

#include "chip/image.h"

struct device;
struct hd44780_variant;

/**
 * struct hd44780_properties - the checked description
 * @geometry: how the glass is wired to display RAM
 * @rom: the character generator
 * @read_back: the module may drive the data lines
 * @is_oled: the controller is a WS0010
 * @starts_dark: the backlight is off at first
 * @instruction_us: as in &struct hd44780_variant
 * @clear_us: likewise
 * @pulse_ns: the least width of the E pulse
 */
struct hd44780_properties {
	struct hd44780_geometry geometry;
	enum auxlcd_rom rom;
	bool read_back;
	bool is_oled;
	bool starts_dark;
	u32 instruction_us;
	u32 clear_us;
	u32 pulse_ns;
};

/* All but the lines. An error is logged with the property at fault. */
int hd44780_properties_read(struct device *dev, const struct hd44780_variant *variant,
			    struct hd44780_properties *props);

#endif
