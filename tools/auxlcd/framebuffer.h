/* SPDX-License-Identifier: GPL-2.0-only */
/* Whole pictures to and from /dev/fbN, at whatever depth it has. */
#ifndef AUXLCD_FRAMEBUFFER_H
#define AUXLCD_FRAMEBUFFER_H

#include <linux/fb.h>

#include "../lib/status.h"

struct bitmap;

/**
 * struct framebuffer - an open framebuffer
 * @path: its device node
 * @fd: the open file
 * @var: its size, after rotation, and its pixel format
 * @fix: its row length
 */
struct framebuffer {
	const char *path;
	int fd;
	struct fb_var_screeninfo var;
	struct fb_fix_screeninfo fix;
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
 * framebuffer_write() - show a picture, and wait until it is on the glass
 * @fb: the framebuffer
 * @bitmap: black and white, of the framebuffer's size
 *
 * Return: 0, or a failure after saying why.
 */
enum status framebuffer_write(const struct framebuffer *fb, const struct bitmap *bitmap);

/**
 * framebuffer_read() - take the picture that programs have drawn
 * @fb: the framebuffer
 * @bitmap: of the framebuffer's size; gets the picture in grey
 *
 * Return: 0, or a failure after saying why.
 */
enum status framebuffer_read(const struct framebuffer *fb, struct bitmap *bitmap);

#endif
