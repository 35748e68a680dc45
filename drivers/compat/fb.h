/* SPDX-License-Identifier: GPL-2.0-only */
/* Where the framebuffer core differs between kernels. */
#ifndef AUXLCD_COMPAT_FB_H
#define AUXLCD_COMPAT_FB_H

#include <linux/fb.h>
#include <linux/minmax.h>
#include <linux/mm.h>
#include <linux/notifier.h>
#include <linux/vmalloc.h>

struct backlight_device;

/* For a write across screen_size, 6.1 stores the part that fits but reports failure. */
static inline ssize_t auxlcd_fb_sys_write(struct fb_info *info,
					  const char __user *buf, size_t count,
					  loff_t *ppos)
{
	loff_t room = (loff_t)info->screen_size - *ppos;

	if (room > 0)
		count = min_t(u64, count, room);
	return fb_sys_write(info, buf, count, ppos);
}

/*
 * Ends deferred IO, ready for vfree(). It may point a page at the device file on
 * any fault, but in 6.12 it undoes that only for pages that were written. Freeing
 * one that was merely read is then reported as "Bad page state".
 */
static inline void auxlcd_fb_deferred_io_cleanup(struct fb_info *info)
{
	unsigned long offset;

	fb_deferred_io_cleanup(info);
	for (offset = 0; offset < info->fix.smem_len; offset += PAGE_SIZE)
		vmalloc_to_page(info->screen_buffer + offset)->mapping = NULL;
}

/*
 * Keeps a framebuffer's blanking from other backlights; call it before registering.
 * Not every kernel has the field, and 6.1 takes no notice of it.
 */
static inline void auxlcd_fb_own_backlight(struct fb_info *info,
					   struct backlight_device *backlight)
{
#if IS_ENABLED(CONFIG_FB_BACKLIGHT)
	info->bl_dev = backlight;
#endif
}

/* @watcher runs in the context that blanks any framebuffer, and never on newer kernels. */
static inline void auxlcd_fb_watch_blanking(struct notifier_block *watcher)
{
#ifdef FB_EVENT_BLANK
	fb_register_client(watcher);
#endif
}

/* @watcher is not running once this returns. */
static inline void auxlcd_fb_unwatch_blanking(struct notifier_block *watcher)
{
#ifdef FB_EVENT_BLANK
	fb_unregister_client(watcher);
#endif
}

#endif
