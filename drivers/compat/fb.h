/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Where the framebuffer core differs between kernels.
 */
#ifndef AUXLCD_COMPAT_FB_H
#define AUXLCD_COMPAT_FB_H

#include <linux/fb.h>
#include <linux/mm.h>
#include <linux/vmalloc.h>

/**
 * auxlcd_fb_deferred_io_cleanup() - end deferred IO, ready for vfree()
 * @info: a framebuffer in vmalloc memory that nobody has open
 *
 * Deferred IO may point a page at the device file on any fault, but in 6.12 it
 * undoes that only for pages that were written. Freeing one that was merely
 * read is then reported as "Bad page state".
 */
static inline void auxlcd_fb_deferred_io_cleanup(struct fb_info *info)
{
	unsigned long offset;

	fb_deferred_io_cleanup(info);
	for (offset = 0; offset < info->fix.smem_len; offset += PAGE_SIZE)
		vmalloc_to_page(info->screen_buffer + offset)->mapping = NULL;
}

#endif
