/* SPDX-License-Identifier: GPL-2.0-only */
/* A panel's properties, other than its lines and its backlight. */
#ifndef T6963C_PROPERTIES_H
#define T6963C_PROPERTIES_H

#include <linux/types.h>

#include "chip/layout.h"

struct device;

/**
 * struct t6963c_variant - what a module's compatible implies
 * @width: of the glass, in dots
 * @height: of the glass, in dots
 * @dot_pitch_um: from one dot to the next; 0 if unknown
 */
struct t6963c_variant {
	u32 width;
	u32 height;
	u32 dot_pitch_um;
};

/**
 * struct t6963c_properties - the properties, checked and with their defaults
 * @width: of the glass, in dots
 * @height: of the glass, in dots
 * @dot_pitch_um: from one dot to the next; 0 if unknown
 * @font_width: dots in a RAM byte
 * @rotation: how the glass is mounted, in degrees
 * @depth: the framebuffer's first bits per pixel
 * @positive_glass: a driven dot is dark
 * @ram_size: bytes on the module
 * @period_ns: the pause after a byte, where the status is not read
 * @floor_ns: the shortest period that measuring may choose; 0 not to measure
 * @hold_ns: how long the lines stay steady after a strobe
 * @paced_bursts: do not read the status within a burst
 * @cpu_limit: the most of one CPU that updates may take, in percent
 * @text_mix: a T6963C_MIX_* command, or 0 if no text layer is asked for
 * @starts_dark: the light is off at first
 * @ends_blank: shutdown leaves no picture and no light
 */
struct t6963c_properties {
	u32 width;
	u32 height;
	u32 dot_pitch_um;
	u32 font_width;
	u32 rotation;
	u32 depth;
	bool positive_glass;
	u32 ram_size;
	u32 period_ns;
	u32 floor_ns;
	u32 hold_ns;
	bool paced_bursts;
	u32 cpu_limit;
	u8 text_mix;
	bool starts_dark;
	bool ends_blank;
};

/* @variant may be NULL. An error is logged with the property at fault. */
int t6963c_properties_read(struct device *dev, const struct t6963c_variant *variant,
			   struct t6963c_properties *props);

/* As t6963c_layout_init(). */
unsigned int t6963c_properties_layout(const struct t6963c_properties *props, bool text,
				      struct t6963c_layout *layout);

#endif
