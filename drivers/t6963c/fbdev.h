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
struct t6963c_fb;

/**
 * devm_t6963c_fb_create() - make a blank framebuffer, not yet registered
 * @dev: the panel, whose properties give depth, rotation and backlight
 * @worker: asked for an update after drawing, until @dev is unbound
 * @width: of the glass, in dots
 * @height: of the glass, in dots
 * @font_width: dots in a RAM byte, 6 or 8
 *
 * Return: the framebuffer, or an error pointer after logging the cause.
 */
struct t6963c_fb *devm_t6963c_fb_create(struct device *dev,
					struct auxlcd_worker *worker,
					unsigned int width, unsigned int height,
					unsigned int font_width);

/**
 * devm_t6963c_fb_register() - offer /dev/fbN until the device is unbound
 * @fb: the framebuffer; its memory lasts until the last user closes it
 *
 * Return: 0 or a negative error.
 */
int devm_t6963c_fb_register(struct t6963c_fb *fb);

/**
 * t6963c_fb_snapshot() - take the wanted picture; for the worker only
 * @fb: the framebuffer
 * @frame: gets the glass's rows of DIV_ROUND_UP(width, font_width) RAM bytes
 *
 * Return: false while the framebuffer is blanked; @frame is filled either way.
 */
bool t6963c_fb_snapshot(struct t6963c_fb *fb, u8 *frame);

#endif
