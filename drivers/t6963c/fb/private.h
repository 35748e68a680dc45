/* SPDX-License-Identifier: GPL-2.0-only */
/* What the files of the T6963C framebuffer share. */
#ifndef T6963C_FB_PRIVATE_H
#define T6963C_FB_PRIVATE_H

#include <linux/atomic.h>
#include <linux/fb.h>
#include <linux/kref.h>
#include <linux/mutex.h>
#include <linux/notifier.h>
#include <linux/types.h>
#include <linux/workqueue.h>

#include "../chip/pixel.h"
#include "fbdev.h"

#define T6963C_FB_MAX_DEPTH	32
#define T6963C_FB_COLOURS	16

/**
 * struct t6963c_fb - the wanted picture of one panel
 * @info: the framebuffer core's view; this structure is its @par
 * @ref: held by the bound device, and by the core until the last close
 * @defio: tracks stores through mmap
 * @starter: starts the deferred-IO work for all other changes
 * @dot_pitch_um: from one dot to the next; 0 if unknown
 * @palette: the console's colours as black or white, then their opposites
 * @draws: counts finished drawing calls
 * @console_drew: the console has drawn since the worker last looked
 * @has_console: the console has this framebuffer open
 * @blinking: the console's next image is a blink of its cursor
 * @blink_row: 1 + the row where such an image began, until the worker has looked
 * @blink_height: of that image
 * @changed: anything else has changed since the worker last looked
 * @writers: the write() calls under way
 * @format_lock: see below
 * @format: how pixels become dots; only the depth and the tone ever change
 * @bitmap: the dots of the last snapshot; scratch space for a change of mode
 * @light_lock: see below
 * @backlight: NULL if there is none, or once the device is unbound
 * @light_work: makes @backlight follow @light_wanted and @blanked
 * @blank_watcher: hears when any framebuffer is blanked
 * @light_wanted: the text layer's switch
 * @light_is_held: it started dark, and nobody has switched it on through sysfs yet
 * @light_is_plain: @backlight is one line of the GPIO chip that has the bus
 * @blanked: the glass should show nothing
 * @worker_lock: see below
 * @registered: @worker exists and takes requests
 * @worker: owns the bus
 */
struct t6963c_fb {
	struct fb_info *info;
	struct kref ref;
	struct fb_deferred_io defio;
	struct delayed_work starter;
	u32 dot_pitch_um;
	u32 palette[2 * T6963C_FB_COLOURS];
	atomic_t draws;
	atomic_t console_drew;
	bool has_console;
	bool blinking;
	atomic_t blink_row;
	unsigned int blink_height;
	atomic_t changed;
	atomic_t writers;

	struct mutex format_lock; /* guards @format and @bitmap */
	struct t6963c_pixel_format format;
	u8 *bitmap;

	struct mutex light_lock; /* guards @backlight and @light_is_held */
	struct backlight_device *backlight;
	struct work_struct light_work;
	struct notifier_block blank_watcher;
	bool light_wanted;
	bool light_is_held;
	bool light_is_plain;
	bool blanked;

	/* Guards changes to @registered, and is held while waiting for @worker. */
	struct mutex worker_lock;
	bool registered;
	struct auxlcd_worker *worker;
};

/* draw.c */
ssize_t t6963c_fb_write(struct fb_info *info, const char __user *buf,
			size_t count, loff_t *ppos);
void t6963c_fb_fillrect(struct fb_info *info, const struct fb_fillrect *rect);
void t6963c_fb_copyarea(struct fb_info *info, const struct fb_copyarea *area);
void t6963c_fb_imageblit(struct fb_info *info, const struct fb_image *image);
int t6963c_fb_cursor(struct fb_info *info, struct fb_cursor *cursor);
int t6963c_fb_setcolreg(unsigned int regno, unsigned int red,
			unsigned int green, unsigned int blue,
			unsigned int transp, struct fb_info *info);

/* flush.c */
int t6963c_fb_init_deferred_io(struct t6963c_fb *fb);
void t6963c_fb_end_deferred_io(struct t6963c_fb *fb);
int t6963c_fb_ioctl(struct fb_info *info, unsigned int command, unsigned long arg);
void t6963c_fb_changed(struct t6963c_fb *fb);
void t6963c_fb_blinked(struct t6963c_fb *fb, unsigned int row, unsigned int height);
void t6963c_fb_set_cpu_limit(struct t6963c_fb *fb, unsigned int percent);

/* mode.c */
void t6963c_fb_init_mode(struct t6963c_fb *fb, const struct t6963c_properties *props);
int t6963c_fb_check_var(struct fb_var_screeninfo *var, struct fb_info *info);
int t6963c_fb_set_par(struct fb_info *info);
int t6963c_fb_pan_display(struct fb_var_screeninfo *var, struct fb_info *info);

/* sysfs.c */
extern const struct attribute_group t6963c_fb_group;

#endif
