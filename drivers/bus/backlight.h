/* SPDX-License-Identifier: GPL-2.0-only */
/* The backlight device that a panel's "backlight" property names. */
#ifndef AUXLCD_BUS_BACKLIGHT_H
#define AUXLCD_BUS_BACKLIGHT_H

#include <linux/backlight.h>

/*
 * Also links to it from the panel's sysfs folder. Returns NULL if there is no
 * such property, or an error pointer after logging the cause.
 */
struct backlight_device *devm_auxlcd_backlight_get(struct device *dev);

/* Does nothing if @backlight is NULL. */
static inline void auxlcd_backlight_switch(struct backlight_device *backlight, bool lit)
{
	if (lit)
		backlight_enable(backlight);
	else
		backlight_disable(backlight);
}

/* Older kernels put every backlight out when any framebuffer blanks, a monitor's too. */
static inline bool auxlcd_backlight_is_blanked(const struct backlight_device *backlight)
{
	return backlight && backlight->props.state & BL_CORE_FBBLANK;
}

#endif
