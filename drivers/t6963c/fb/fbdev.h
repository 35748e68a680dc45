/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The framebuffer side of a T6963C panel: it holds the wanted picture and
 * hands it to the worker in the panel's format. It never touches the bus.
 */
#ifndef T6963C_FBDEV_H
#define T6963C_FBDEV_H

#include <linux/types.h>

struct auxlcd_worker;
struct device;
struct t6963c_properties;
struct t6963c_fb;

/**
 * devm_t6963c_fb_create() - make a blank framebuffer, not yet registered
 * @dev: the panel, which may have a "backlight" property
 * @worker: asked for an update after drawing, while /dev/fbN is registered
 * @props: the size, font width, rotation and first depth
 *
 * The worker must have stopped before devres undoes this call.
 *
 * Return: the framebuffer, or an error pointer after logging the cause.
 */
struct t6963c_fb *devm_t6963c_fb_create(struct device *dev,
					struct auxlcd_worker *worker,
					const struct t6963c_properties *props);

/**
 * devm_t6963c_fb_register() - offer /dev/fbN until the device is unbound
 * @fb: the framebuffer; its memory lasts until the last user closes it
 *
 * It also adds the device's sysfs files and switches the backlight on.
 *
 * Return: 0 or a negative error.
 */
int devm_t6963c_fb_register(struct t6963c_fb *fb);

/**
 * t6963c_fb_snapshot() - take the wanted picture; for the worker only
 * @fb: the framebuffer
 * @frame: gets the glass's rows of DIV_ROUND_UP(width, font_width) RAM bytes
 *
 * If the console or a write() is in the middle of drawing, this sleeps a few
 * milliseconds at most for it to finish.
 *
 * Return: false while the framebuffer is blanked; @frame is filled either way.
 */
bool t6963c_fb_snapshot(struct t6963c_fb *fb, u8 *frame);

/**
 * t6963c_fb_set_backlight() - switch the backlight, if there is one; may sleep
 * @fb: the framebuffer
 * @on: true, as at the start, lets it follow blanking; false keeps it off
 */
void t6963c_fb_set_backlight(struct t6963c_fb *fb, bool on);

#endif
