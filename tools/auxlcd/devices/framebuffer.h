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

/* @access is O_RDONLY or O_RDWR. The caller closes @fb->fd. */
enum status framebuffer_open(struct framebuffer *fb, const char *path, int access);

/* For every console on it too. The glass keeps its picture. */
enum status framebuffer_set_depth(struct framebuffer *fb, unsigned int depth);

/*
 * Replaces whole rows from @top on, and waits until they are on the glass. White is ink
 * and black the ground, on any glass and at the present depth. On failure, errno tells why.
 */
bool framebuffer_write(struct framebuffer *fb, const struct bitmap *bitmap, int top);

/* Fills a bitmap of the framebuffer's size with what programs have drawn, dark as black. */
enum status framebuffer_read(const struct framebuffer *fb, struct bitmap *bitmap);

#endif
