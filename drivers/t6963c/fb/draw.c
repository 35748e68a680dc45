// SPDX-License-Identifier: GPL-2.0-only
/*
 * Drawing into the T6963C framebuffer, by write() and by the console. Nothing
 * here takes a lock or waits for the panel.
 */
#include <linux/atomic.h>
#include <linux/errno.h>
#include <linux/fb.h>
#include <linux/printk.h>
#include <linux/workqueue.h>

#include "../../compat/fb.h"
#include "../../luma.h"
#include "private.h"

/*
 * A background this bright shows as a bar. Of the console's colours that takes
 * in green (99), brown, cyan and grey, which programs put behind black text,
 * and leaves out blue, red and magenta (70), which they put behind white.
 */
#define BAR_LEVEL	96

static void t6963c_fb_drawn(struct t6963c_fb *fb)
{
	/* Pixels first, then the count; pairs with t6963c_fb_try_reduce(). */
	smp_mb__before_atomic();
	atomic_inc(&fb->draws);
	t6963c_fb_changed(fb);
}

ssize_t t6963c_fb_write(struct fb_info *info, const char __user *buf,
			size_t count, loff_t *ppos)
{
	struct t6963c_fb *fb = info->par;
	ssize_t ret;

	atomic_inc(&fb->writers);
	/* A snapshot that sees new pixels must also see the writer. */
	smp_mb__after_atomic();

	ret = auxlcd_fb_sys_write(info, buf, count, ppos);
	/* Also after an error: a faulting copy clears the rest of its range. */
	t6963c_fb_drawn(fb);

	atomic_dec_return_release(&fb->writers);
	return ret;
}

static void t6963c_fb_console_drew(struct t6963c_fb *fb)
{
	atomic_set(&fb->console_drew, 1);
	t6963c_fb_drawn(fb);
}

void t6963c_fb_fillrect(struct fb_info *info, const struct fb_fillrect *rect)
{
	sys_fillrect(info, rect);
	t6963c_fb_console_drew(info->par);
}

void t6963c_fb_copyarea(struct fb_info *info, const struct fb_copyarea *area)
{
	sys_copyarea(info, area);
	t6963c_fb_console_drew(info->par);
}

void t6963c_fb_imageblit(struct fb_info *info, const struct fb_image *image)
{
	const unsigned int pitch = t6963c_pixel_pitch(image->width,
						      image->depth == 1 ? 1 : 8);
	struct t6963c_fb *fb = info->par;
	struct fb_image row = *image;

	/* Whatever its colour, text is the opposite of its background. */
	if (info->fix.visual == FB_VISUAL_TRUECOLOR && image->depth == 1 &&
	    image->fg_color != image->bg_color)
		row.fg_color = T6963C_FB_COLOURS + image->bg_color;

	/*
	 * One row at a time: going from row to row, sys_imageblit() strays out
	 * of the buffer unless the line length is a multiple of four.
	 */
	for (row.height = 1; row.dy < image->dy + image->height; row.dy++) {
		sys_imageblit(info, &row);
		row.data += pitch;
	}

	if (fb->blinking)
		t6963c_fb_blinked(fb, image->dy, image->height);
	else
		t6963c_fb_console_drew(fb);
	fb->blinking = false;
}

/*
 * The error makes the console draw the cursor itself, as its next image. A work
 * item makes it blink, and no program's fsync() can be waiting for that.
 */
int t6963c_fb_cursor(struct fb_info *info, struct fb_cursor *cursor)
{
	struct t6963c_fb *fb = info->par;

	fb->blinking = !cursor->set && current_work() && !oops_in_progress;
	return -EOPNOTSUPP;
}

/*
 * Dithered text is unreadable, so the console gets only black and white. Where
 * a driven dot is dark, they change places, which keeps the ground clear.
 */
int t6963c_fb_setcolreg(unsigned int regno, unsigned int red,
			unsigned int green, unsigned int blue,
			unsigned int transp, struct fb_info *info)
{
	const u32 white = t6963c_pixel_white(info->var.bits_per_pixel);
	struct t6963c_fb *fb = info->par;
	bool bar, dark_ink;

	if (regno >= T6963C_FB_COLOURS)
		return -EINVAL;

	bar = auxlcd_luma(red >> 8, green >> 8, blue >> 8) >= BAR_LEVEL;
	dark_ink = fb->format.positive || READ_ONCE(fb->format.invert);
	fb->palette[regno] = bar != dark_ink ? white : 0;
	fb->palette[T6963C_FB_COLOURS + regno] = fb->palette[regno] ^ white;
	return 0;
}
