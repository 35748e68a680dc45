// SPDX-License-Identifier: GPL-2.0-only
/* The T6963C framebuffer's lifetime, blanking and backlight. */
#include <linux/device.h>
#include <linux/err.h>
#include <linux/mm.h>
#include <linux/module.h>
#include <linux/property.h>
#include <linux/slab.h>
#include <linux/vmalloc.h>

#include "../../bus/backlight.h"
#include "../../bus/worker.h"
#include "../../compat/fb.h"
#include "../properties.h"
#include "private.h"

/* Newer kernels do not pass blanking on to a modular backlight core. */
static void t6963c_fb_light_work(struct work_struct *work)
{
	struct t6963c_fb *fb = container_of(work, struct t6963c_fb, light_work);

	mutex_lock(&fb->light_lock);
	if (fb->backlight && fb->backlight->props.power == FB_BLANK_UNBLANK)
		fb->light_is_held = false;
	if (!fb->light_is_held)
		auxlcd_backlight_switch(fb->backlight,
					READ_ONCE(fb->light_wanted) && !READ_ONCE(fb->blanked));
	mutex_unlock(&fb->light_lock);
}

/*
 * An oops unblanks the console from a context that cannot sleep. Its flag may
 * then stay set for good, so it only means that we must not wait.
 */
static void t6963c_fb_update_light(struct t6963c_fb *fb)
{
	schedule_work(&fb->light_work);
	if (!oops_in_progress)
		flush_work(&fb->light_work);
}

void t6963c_fb_set_backlight(struct t6963c_fb *fb, bool on)
{
	WRITE_ONCE(fb->light_wanted, on);
	t6963c_fb_update_light(fb);
}

static int t6963c_fb_blank(int mode, struct fb_info *info)
{
	struct t6963c_fb *fb = info->par;

	WRITE_ONCE(fb->blanked, mode != FB_BLANK_UNBLANK);
	t6963c_fb_update_light(fb);
	t6963c_fb_changed(fb);
	return 0;
}

static int t6963c_fb_open(struct fb_info *info, int user)
{
	struct t6963c_fb *fb = info->par;

	if (!user)
		WRITE_ONCE(fb->has_console, true);
	return 0;
}

/* A console that leaves while it is blanked never comes back to unblank. */
static int t6963c_fb_release(struct fb_info *info, int user)
{
	struct t6963c_fb *fb = info->par;

	if (user)
		return 0;

	WRITE_ONCE(fb->has_console, false);
	if (READ_ONCE(fb->blanked) && READ_ONCE(fb->registered))
		t6963c_fb_blank(FB_BLANK_UNBLANK, info);
	return 0;
}

u8 *t6963c_fb_panic_bitmap(struct t6963c_fb *fb, struct t6963c_pixel_format *format)
{
	*format = fb->format;
	return READ_ONCE(fb->has_console) ? fb->bitmap : NULL;
}

void t6963c_fb_panic_light(struct t6963c_fb *fb)
{
	struct backlight_device *backlight = fb->backlight;

	if (!backlight || !fb->light_is_plain || !backlight->ops)
		return;

	/* Past the backlight core, which takes a mutex. Each of its switches is on at 0. */
	backlight->props = (struct backlight_properties) { .brightness = 1, .max_brightness = 1 };
	backlight->ops->update_status(backlight);
}

/* The backlight core may have put our light out along with another framebuffer. */
static int t6963c_fb_any_blanked(struct notifier_block *watcher,
				 unsigned long event, void *data)
{
	struct t6963c_fb *fb = container_of(watcher, struct t6963c_fb, blank_watcher);

	if (auxlcd_backlight_is_blanked(fb->backlight))
		t6963c_fb_update_light(fb);
	return NOTIFY_DONE;
}

static void t6963c_fb_drop_backlight(void *data)
{
	struct t6963c_fb *fb = data;

	auxlcd_fb_unwatch_blanking(&fb->blank_watcher);
	auxlcd_fb_own_backlight(fb->info, NULL);

	mutex_lock(&fb->light_lock);
	auxlcd_backlight_switch(fb->backlight, false);
	fb->backlight = NULL;
	mutex_unlock(&fb->light_lock);
}

static void t6963c_fb_init_light(struct t6963c_fb *fb)
{
	mutex_init(&fb->light_lock);
	INIT_WORK(&fb->light_work, t6963c_fb_light_work);
	fb->light_wanted = true;
	fb->blank_watcher.notifier_call = t6963c_fb_any_blanked;
	/* After the backlight core's own. */
	fb->blank_watcher.priority = INT_MIN;
}

/* Only to compare. NULL for a line from a lookup table: an attached display has one chip. */
static const void *t6963c_gpio_chip_of(struct device *dev, const char *property)
{
	struct fwnode_handle *chip = fwnode_find_reference(dev_fwnode(dev), property, 0);

	if (IS_ERR(chip))
		return NULL;

	fwnode_handle_put(chip);
	return chip;
}

static bool t6963c_light_is_plain(struct device *dev, struct device *light)
{
	return light && !strcmp(dev_driver_string(light), "gpio-backlight") &&
	       t6963c_gpio_chip_of(light, "gpios") == t6963c_gpio_chip_of(dev, "write-gpios");
}

/*
 * Without a text layer, the light's only switch is its file bl_power. So that alone keeps
 * it dark. A brightness of 0 would not last, as systemd restores the brightness at boot.
 */
static void t6963c_fb_hold_light(struct t6963c_fb *fb)
{
	struct backlight_properties *light = &fb->backlight->props;
	const int brightness = light->brightness;

	light->brightness = 0;
	backlight_enable(fb->backlight);
	light->power = FB_BLANK_POWERDOWN;
	light->brightness = brightness;
	fb->light_is_held = true;
}

static int devm_t6963c_fb_get_backlight(struct t6963c_fb *fb, bool hold)
{
	struct device *dev = fb->info->device;
	struct backlight_device *backlight = devm_auxlcd_backlight_get(dev);

	if (IS_ERR_OR_NULL(backlight))
		return PTR_ERR_OR_ZERO(backlight);

	fb->backlight = backlight;
	fb->light_is_plain = t6963c_light_is_plain(dev, backlight->dev.parent);
	if (hold)
		t6963c_fb_hold_light(fb);
	auxlcd_fb_own_backlight(fb->info, backlight);
	auxlcd_fb_watch_blanking(&fb->blank_watcher);
	return devm_add_action_or_reset(dev, t6963c_fb_drop_backlight, fb);
}

static void t6963c_fb_free(struct kref *ref)
{
	struct t6963c_fb *fb = container_of(ref, struct t6963c_fb, ref);
	struct fb_info *info = fb->info;

	cancel_work_sync(&fb->light_work);
	t6963c_fb_end_deferred_io(fb);
	fb_dealloc_cmap(&info->cmap);
	vfree(info->screen_buffer);
	kfree(fb->bitmap);
	framebuffer_release(info);
}

static void t6963c_fb_destroy(struct fb_info *info)
{
	struct t6963c_fb *fb = info->par;

	kref_put(&fb->ref, t6963c_fb_free);
}

static const struct fb_ops t6963c_fb_ops = {
	.owner		= THIS_MODULE,
	.fb_open	= t6963c_fb_open,
	.fb_release	= t6963c_fb_release,
	.fb_read	= fb_sys_read,
	.fb_write	= t6963c_fb_write,
	.fb_mmap	= fb_deferred_io_mmap,
	.fb_ioctl	= t6963c_fb_ioctl,
	.fb_compat_ioctl = t6963c_fb_ioctl,
	.fb_check_var	= t6963c_fb_check_var,
	.fb_set_par	= t6963c_fb_set_par,
	.fb_pan_display	= t6963c_fb_pan_display,
	.fb_setcolreg	= t6963c_fb_setcolreg,
	.fb_blank	= t6963c_fb_blank,
	.fb_fillrect	= t6963c_fb_fillrect,
	.fb_copyarea	= t6963c_fb_copyarea,
	.fb_imageblit	= t6963c_fb_imageblit,
	.fb_cursor	= t6963c_fb_cursor,
	.fb_destroy	= t6963c_fb_destroy,
};

static int t6963c_fb_alloc_buffers(struct t6963c_fb *fb)
{
	const struct t6963c_pixel_format *format = &fb->format;
	struct fb_info *info = fb->info;
	int ret;

	/*
	 * Deferred IO cannot grow, so there is room for the deepest mode. Whole
	 * pages also suit the drawing helpers, which touch whole words.
	 */
	info->fix.smem_len = PAGE_ALIGN(format->height *
					t6963c_pixel_pitch(format->width,
							   T6963C_FB_MAX_DEPTH));
	info->screen_buffer = vzalloc(info->fix.smem_len);
	fb->bitmap = kcalloc(format->height,
			     t6963c_pixel_pitch(format->width, 1), GFP_KERNEL);
	if (!info->screen_buffer || !fb->bitmap)
		return -ENOMEM;

	/* Clear glass, which may be white pixels. */
	t6963c_pixel_expand(format, fb->bitmap, info->screen_buffer);

	ret = fb_alloc_cmap(&info->cmap, T6963C_FB_COLOURS, 0);
	if (ret)
		return ret;

	return t6963c_fb_init_deferred_io(fb);
}

static void t6963c_fb_put(void *info)
{
	t6963c_fb_destroy(info);
}

static struct t6963c_fb *devm_t6963c_fb_alloc(struct device *dev)
{
	struct t6963c_fb *fb;
	struct fb_info *info;

	info = framebuffer_alloc(sizeof(*fb), dev);
	if (!info)
		return NULL;

	fb = info->par;
	fb->info = info;
	kref_init(&fb->ref);
	mutex_init(&fb->format_lock);
	mutex_init(&fb->worker_lock);
	t6963c_fb_init_light(fb);

	info->fbops = &t6963c_fb_ops;
	info->flags = FBINFO_VIRTFB;
	info->pseudo_palette = fb->palette;
	info->skip_vt_switch = true;

	return devm_add_action_or_reset(dev, t6963c_fb_put, info) ? NULL : fb;
}

struct t6963c_fb *devm_t6963c_fb_create(struct device *dev,
					struct auxlcd_worker *worker,
					const struct t6963c_properties *props)
{
	struct t6963c_fb *fb = devm_t6963c_fb_alloc(dev);
	int ret;

	if (!fb)
		return ERR_PTR(-ENOMEM);
	fb->worker = worker;
	auxlcd_worker_set_cpu_limit(worker, props->cpu_limit);
	t6963c_fb_init_mode(fb, props);

	ret = t6963c_fb_alloc_buffers(fb);
	if (ret)
		return ERR_PTR(ret);

	ret = devm_t6963c_fb_get_backlight(fb, props->starts_dark && !props->text_mix);
	return ret ? ERR_PTR(ret) : fb;
}

static void t6963c_fb_set_registered(struct t6963c_fb *fb, bool registered)
{
	mutex_lock(&fb->worker_lock);
	WRITE_ONCE(fb->registered, registered);
	mutex_unlock(&fb->worker_lock);
}

/* Open files and mappings keep the memory, but no longer reach the worker. */
static void t6963c_fb_unregister(void *data)
{
	struct t6963c_fb *fb = data;

	/* Or this could wait for an update that waits for a long rest. */
	auxlcd_worker_set_cpu_limit(fb->worker, AUXLCD_CPU_LIMIT_NONE);
	t6963c_fb_set_registered(fb, false);
	unregister_framebuffer(fb->info);
}

int devm_t6963c_fb_register(struct t6963c_fb *fb)
{
	struct device *dev = fb->info->device;
	int ret;

	/* Before the framebuffer, so that its udev rules find the files. */
	ret = devm_device_add_group(dev, &t6963c_fb_group);
	if (ret)
		return ret;

	t6963c_fb_set_registered(fb, true);

	/* The core passes on the console's error too, yet keeps the framebuffer. */
	fb->info->node = -1;
	ret = register_framebuffer(fb->info);
	if (ret && fb->info->node < 0) {
		t6963c_fb_set_registered(fb, false);
		return dev_err_probe(dev, ret, "cannot register the framebuffer\n");
	}
	if (ret)
		dev_warn(dev, "the console cannot use the framebuffer (%pe)\n", ERR_PTR(ret));
	kref_get(&fb->ref);
	t6963c_fb_update_light(fb);

	return devm_add_action_or_reset(dev, t6963c_fb_unregister, fb);
}
