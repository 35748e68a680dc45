// SPDX-License-Identifier: GPL-2.0-only
/* The T6963C framebuffer's modes: one size, four depths. */
#include <linux/errno.h>
#include <linux/fb.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "../properties.h"
#include "private.h"

#define UM_PER_MM	1000

struct t6963c_fb_depth {
	u32 bits;
	u32 visual;
	bool grey;
	struct fb_bitfield red, green, blue;
};

/*
 * Grey is "true colour" with its three channels in one place. With a palette,
 * the console would take the darkest sixteen levels for its own colours.
 */
static const struct t6963c_fb_depth t6963c_fb_depths[] = {
	{ 1, FB_VISUAL_MONO10, false, { 0, 1 }, { 0, 1 }, { 0, 1 } },
	{ 8, FB_VISUAL_TRUECOLOR, true, { 0, 8 }, { 0, 8 }, { 0, 8 } },
	{ 16, FB_VISUAL_TRUECOLOR, false, { 11, 5 }, { 5, 6 }, { 0, 5 } },
	{ 32, FB_VISUAL_TRUECOLOR, false, { 16, 8 }, { 8, 8 }, { 0, 8 } },
};

/* The shallowest depth that has as many bits, or NULL. */
static const struct t6963c_fb_depth *t6963c_fb_find_depth(u32 bits)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(t6963c_fb_depths); i++)
		if (t6963c_fb_depths[i].bits >= bits)
			return &t6963c_fb_depths[i];
	return NULL;
}

static void t6963c_fb_fill_var(const struct t6963c_fb *fb,
			       const struct t6963c_fb_depth *depth,
			       struct fb_var_screeninfo *var)
{
	*var = (struct fb_var_screeninfo) {
		.xres = fb->format.width,
		.yres = fb->format.height,
		.xres_virtual = fb->format.width,
		.yres_virtual = fb->format.height,
		.bits_per_pixel = depth->bits,
		.grayscale = depth->grey,
		.red = depth->red,
		.green = depth->green,
		.blue = depth->blue,
		.width = DIV_ROUND_CLOSEST(fb->format.width * fb->dot_pitch_um, UM_PER_MM),
		.height = DIV_ROUND_CLOSEST(fb->format.height * fb->dot_pitch_um, UM_PER_MM),
		.activate = var->activate,
	};
}

static void t6963c_fb_set_depth(struct t6963c_fb *fb,
				const struct t6963c_fb_depth *depth)
{
	struct fb_info *info = fb->info;

	fb->format.depth = depth->bits;
	info->fix.visual = depth->visual;
	info->fix.line_length = t6963c_pixel_pitch(fb->format.width, depth->bits);
	info->screen_size = info->fix.line_length * fb->format.height;
}

/* As fbdev prescribes: round up what is too small, refuse what is too big. */
int t6963c_fb_check_var(struct fb_var_screeninfo *var, struct fb_info *info)
{
	const struct t6963c_fb_depth *depth = t6963c_fb_find_depth(var->bits_per_pixel);
	const struct t6963c_fb *fb = info->par;

	if (!depth || max(var->xres, var->xres_virtual) > fb->format.width ||
	    max(var->yres, var->yres_virtual) > fb->format.height)
		return -EINVAL;

	t6963c_fb_fill_var(fb, depth, var);
	return 0;
}

/* The picture is redrawn at the new depth, so the glass does not change. */
int t6963c_fb_set_par(struct fb_info *info)
{
	struct t6963c_fb *fb = info->par;

	mutex_lock(&fb->format_lock);
	if (fb->format.depth != info->var.bits_per_pixel) {
		t6963c_pixel_reduce(&fb->format, info->screen_buffer, fb->bitmap);
		t6963c_fb_set_depth(fb, t6963c_fb_find_depth(info->var.bits_per_pixel));
		t6963c_pixel_expand(&fb->format, fb->bitmap, info->screen_buffer);
	}
	mutex_unlock(&fb->format_lock);

	return 0;
}

/* With no pan step, the core lets only 0,0 through: programs ask for that to start. */
int t6963c_fb_pan_display(struct fb_var_screeninfo *var, struct fb_info *info)
{
	return 0;
}

void t6963c_fb_init_mode(struct t6963c_fb *fb, const struct t6963c_properties *props)
{
	const struct t6963c_fb_depth *depth = t6963c_fb_find_depth(props->depth);
	const bool sideways = props->rotation % 180;
	struct fb_info *info = fb->info;

	fb->format = (struct t6963c_pixel_format) {
		.width = sideways ? props->height : props->width,
		.height = sideways ? props->width : props->height,
		.rotation = props->rotation,
		.font_width = props->font_width,
		.threshold = T6963C_THRESHOLD_DEFAULT,
		.dither = 1,
		.positive = props->positive_glass,
		/* The console's drawing helpers follow the CPU. */
		.msb_first = IS_ENABLED(CONFIG_CPU_BIG_ENDIAN),
	};

	fb->dot_pitch_um = props->dot_pitch_um;

	strscpy(info->fix.id, "t6963c", sizeof(info->fix.id));
	info->fix.type = FB_TYPE_PACKED_PIXELS;
	info->fix.accel = FB_ACCEL_NONE;

	t6963c_fb_fill_var(fb, depth, &info->var);
	t6963c_fb_set_depth(fb, depth);
}
