/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Drawing on a graphic panel's framebuffer, and comparing it with the glass.
 *
 * A picture is fb->size bytes in the framebuffer's present format. A function
 * that cannot do its job says why and aborts, which fails the test.
 */
#ifndef AUXLCD_SELFTESTS_FB_H
#define AUXLCD_SELFTESTS_FB_H

#include <stdbool.h>
#include <stddef.h>

#include <linux/compiler.h>
#include <linux/fb.h>
#include <linux/types.h>

struct fb {
	const char *device;	/* the driver's node */
	const char *panel;	/* the simulator's name for it */
	char path[16];		/* /dev/fbN */
	int fd;
	unsigned int rotation;
	struct fb_var_screeninfo var;
	struct fb_fix_screeninfo fix;
	size_t size;
	u8 *picture;		/* blank at first; big enough for every depth */
	u8 *map;		/* NULL until fb_map() */
};

/* Opens the framebuffer of a device that is bound. */
void fb_open(struct fb *fb, const char *device, const char *panel);
void fb_close(struct fb *fb);

/*
 * A test's usual start and end. fb_bind() keeps the console away, switches
 * repair off, binds and opens. fb_unbind() closes and unbinds, and returns the
 * bus rules broken plus the kernel's warnings since fb_bind().
 */
void fb_bind(struct fb *fb, const char *device, const char *panel);
int fb_unbind(struct fb *fb);

u8 *fb_map(struct fb *fb);

/* Asks for a mode and reads back the present one. Returns 0 or a negative errno. */
int fb_set_mode(struct fb *fb, struct fb_var_screeninfo var);
int fb_set_depth(struct fb *fb, unsigned int depth);

/* Black and white; any value but 0 reads as white. */
void fb_put_pixel(const struct fb *fb, u8 *picture, unsigned int x, unsigned int y, bool white);
bool fb_get_pixel(const struct fb *fb, const u8 *picture, unsigned int x, unsigned int y);
void fb_random(const struct fb *fb, u8 *picture, unsigned int seed);

/* fb_write() only writes the picture; fb_show() then calls fb_sync(), which is fsync(). */
void fb_write(const struct fb *fb, const u8 *picture);
void fb_sync(const struct fb *fb);
void fb_show(const struct fb *fb, const u8 *picture);
/* Fills fb->picture with noise, and shows it. */
void fb_show_random(struct fb *fb, unsigned int seed);

/* Counts the dots that differ from a black and white picture, and names the first. */
unsigned int fb_wrong_dots(const struct fb *fb, const u8 *picture);

/* Waits for the pending update, and counts the driven dots. */
unsigned int fb_driven_dots(const struct fb *fb);

/* Waits for the glass to show the picture, without prompting the driver. */
bool fb_wait_shown(const struct fb *fb, const u8 *picture, unsigned int timeout_ms);

/*
 * The console takes the first framebuffer that appears. Off, it draws nothing,
 * even on one bound later. On, it starts cleared and without a cursor.
 */
void fb_console(bool on);
void fb_console_print(const char *format, ...) __printf(1, 2);

/* Blanks the console in front, as its timer does. */
void fb_console_blank(void);

/* Loads a font of random glyphs and a blank space, so that any misplaced dot shows. */
void fb_console_random_font(unsigned int width, unsigned int height);

/*
 * Draws what the console should show, from its text and font, ignoring attributes.
 * White stands for a driven dot, on any glass.
 */
void fb_console_picture(const struct fb *fb, u8 *picture);

#endif
