/* SPDX-License-Identifier: GPL-2.0-only */
/* Whole pictures to and from /dev/fbN, at whatever depth it has. */
#ifndef AUXLCD_FRAMEBUFFER_H
#define AUXLCD_FRAMEBUFFER_H

#include <linux/fb.h>
#include <stdbool.h>

#include "lib/status.h"

struct bitmap;

/**
 * struct framebuffer - an open framebuffer
 * @path: its device node
 * @fd: the open file
 * @var: its size, after rotation, and its pixel format
 * @fix: its row length
 * @positive: the device tree says that a driven dot is dark
 * @dark_ink: letters and lines are black on white; sysfs "invert" asks for that too
 */
struct framebuffer {
	const char *path;
	int fd;
	struct fb_var_screeninfo var;
	struct fb_fix_screeninfo fix;
	bool positive;
	bool dark_ink;
};

/**
 * framebuffer_open() - open a framebuffer and ask for its mode
 * @fb: filled in; close its @fd afterwards
 * @path: the device node
 * @access: O_RDONLY or O_RDWR
 *
 * Return: 0, or a failure after saying why.
 */
enum status framebuffer_open(struct framebuffer *fb, const char *path, int access);

/**
 * framebuffer_set_depth() - change the depth, for every console on it too
 * @fb: the framebuffer; the glass keeps its picture
 * @depth: bits a pixel
 *
 * Return: 0, or a failure after saying why.
 */
enum status framebuffer_set_depth(struct framebuffer *fb, unsigned int depth);

/**
 * framebuffer_write() - show a picture, and wait until it is on the glass
 * @fb: the framebuffer
 * @bitmap: of the framebuffer's width; white is ink and black the ground, on any glass
 * @top: the row of dots at which it starts
 *
 * Return: 0, or a failure after saying why.
 */
enum status framebuffer_write(const struct framebuffer *fb, const struct bitmap *bitmap, int top);

/**
 * framebuffer_read() - take the picture that programs have drawn
 * @fb: the framebuffer
 * @bitmap: of the framebuffer's size; gets the picture in grey, dark as black
 *
 * Return: 0, or a failure after saying why.
 */
enum status framebuffer_read(const struct framebuffer *fb, struct bitmap *bitmap);

#endif
