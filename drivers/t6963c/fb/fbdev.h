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
struct t6963c_pixel_format;

/*
 * Makes a blank framebuffer, or logs why not. Once it is registered, drawing asks
 * @worker for an update. The worker must have stopped before devres undoes this call.
 */
struct t6963c_fb *devm_t6963c_fb_create(struct device *dev,
					struct auxlcd_worker *worker,
					const struct t6963c_properties *props);

/*
 * Offers /dev/fbN and the sysfs files until the device is unbound, and switches the
 * backlight on. The memory lasts until the last user closes it.
 */
int devm_t6963c_fb_register(struct t6963c_fb *fb);

/*
 * For the worker only. @frame gets rows of DIV_ROUND_UP(width, font_width) RAM bytes.
 * If the console or a write() is in the middle of drawing, this sleeps a few
 * milliseconds at most for it to finish. Returns false while the framebuffer is
 * blanked, but fills @frame either way.
 */
bool t6963c_fb_snapshot(struct t6963c_fb *fb, u8 *frame);

/* True, as at the start, lets the light follow blanking; false keeps it off. May sleep. */
void t6963c_fb_set_backlight(struct t6963c_fb *fb, bool on);

/*
 * Only after a panic. Returns the worker's bitmap and its @format, or NULL if the console
 * is not on this framebuffer.
 */
u8 *t6963c_fb_panic_bitmap(struct t6963c_fb *fb, struct t6963c_pixel_format *format);

/* Likewise, on a bus that does not sleep. Switches the light on if that needs no wait. */
void t6963c_fb_panic_light(struct t6963c_fb *fb);

#endif
