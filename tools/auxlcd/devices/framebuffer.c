// SPDX-License-Identifier: GPL-2.0-only
#include <endian.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#include "lib/bitmap.h"
#include "lib/sysfs.h"
#include "luma.h"
#include "emulated.h"
#include "framebuffer.h"
#include "node.h"

#define DEVICE_PATH	"/sys/dev/char/%u:%u/device/"

#define WRITE_TRIES	5

static bool get_mode(struct framebuffer *fb)
{
	return emulated_read_mode(fb) || (!ioctl(fb->fd, FBIOGET_VSCREENINFO, &fb->var) &&
					  !ioctl(fb->fd, FBIOGET_FSCREENINFO, &fb->fix));
}

static enum status read_mode(struct framebuffer *fb)
{
	return get_mode(fb) ? STATUS_OK : fail_on_device(fb->path);
}

static enum status read_glass(struct framebuffer *fb)
{
	char device[48];
	struct stat node;

	if (fstat(fb->fd, &node))
		return fail_on_device(fb->path);

	snprintf(device, sizeof(device), DEVICE_PATH, major(node.st_rdev), minor(node.st_rdev));
	fb->positive = !strcmp(sysfs_read("%sglass", device).text, "positive\n");
	fb->dark_ink = fb->positive || atoi(sysfs_read("%sinvert", device).text);

	return STATUS_OK;
}

enum status framebuffer_open(struct framebuffer *fb, const char *path, int access)
{
	enum status status = node_check(path);

	if (status)
		return status;

	fb->path = path;
	fb->fd = open(path, access | O_CLOEXEC);
	if (fb->fd < 0)
		return fail_on_device(path);

	status = read_mode(fb) ?: read_glass(fb);
	if (status) {
		close(fb->fd);
		fb->fd = -1;
	}

	return status;
}

enum status framebuffer_set_depth(struct framebuffer *fb, unsigned int depth)
{
	struct fb_var_screeninfo var = fb->var;

	var.bits_per_pixel = depth;
	var.activate = FB_ACTIVATE_NOW | FB_ACTIVATE_ALL;

	return ioctl(fb->fd, FBIOPUT_VSCREENINFO, &var) ? fail_on_device(fb->path) : read_mode(fb);
}

/* At 1 bpp a set bit drives its dot, whichever shade that gives. */
static bool set_is_black(const struct framebuffer *fb)
{
	return fb->positive && fb->var.bits_per_pixel == 1;
}

/* At 1 bpp the pixels of a byte run in the order of the CPU's bit fields. */
static uint8_t mono_mask(int x)
{
	return htole16(1) == 1 ? 0x01 << x % 8 : 0x80 >> x % 8;
}

static enum status check_transfer(const struct framebuffer *fb, ssize_t done, size_t size)
{
	if (done < 0 && errno != ENOSPC && errno != EFBIG)
		return fail_on_device(fb->path);
	if (done != (ssize_t)size)
		return fail(STATUS_BUSY, "%s changed its depth meanwhile; try again", fb->path);

	return STATUS_OK;
}

static bool write_rows(const struct framebuffer *fb, const struct bitmap *bitmap, int top)
{
	size_t size = fb->fix.line_length * bitmap->height;
	size_t pixel_bytes = fb->var.bits_per_pixel / 8;
	const uint8_t flip = fb->dark_ink != set_is_black(fb) ? 0xff : 0;
	const uint8_t *grey = bitmap->grey;
	uint8_t *memory = allocate(size, 1);
	ssize_t done;

	for (uint8_t *row = memory; row < memory + size; row += fb->fix.line_length) {
		for (int x = 0; x < bitmap->width; x++, grey++) {
			/* All bits set is white in every format. */
			if (pixel_bytes)
				memset(row + x * pixel_bytes, *grey ^ flip, pixel_bytes);
			else
				row[x / 8] |= (*grey ^ flip) & mono_mask(x);
		}
	}

	done = pwrite(fb->fd, memory, size, top * fb->fix.line_length);
	free(memory);
	if (done >= 0 && done != (ssize_t)size)
		errno = ENOSPC;

	return done == (ssize_t)size;
}

/* Any program may change the depth at any time, and there is no lock against that. */
bool framebuffer_write(struct framebuffer *fb, const struct bitmap *bitmap, int top)
{
	for (int try = 0; try < WRITE_TRIES; try++) {
		unsigned int depth;
		bool written;

		if (!get_mode(fb))
			return false;

		depth = fb->var.bits_per_pixel;
		written = write_rows(fb, bitmap, top);
		if (!written && errno != ENOSPC && errno != EFBIG)
			return false;
		if (!get_mode(fb))
			return false;
		if (written && depth == fb->var.bits_per_pixel)
			return !fsync(fb->fd);
	}

	errno = EAGAIN;

	return false;
}

static unsigned int channel_level(uint32_t pixel, const struct fb_bitfield *field)
{
	uint32_t most = (1U << field->length) - 1;

	return ((pixel >> field->offset & most) * BITMAP_WHITE + most / 2) / most;
}

static uint8_t grey_at(const struct fb_var_screeninfo *var, const void *row, int x)
{
	uint32_t pixel;

	switch (var->bits_per_pixel) {
	case 1:
		return ((const uint8_t *)row)[x / 8] & mono_mask(x) ? BITMAP_WHITE : BITMAP_BLACK;
	case 8:
		return ((const uint8_t *)row)[x];
	case 16:
		pixel = ((const uint16_t *)row)[x];
		break;
	default:
		pixel = ((const uint32_t *)row)[x];
	}

	return auxlcd_luma(channel_level(pixel, &var->red), channel_level(pixel, &var->green),
			   channel_level(pixel, &var->blue));
}

enum status framebuffer_read(const struct framebuffer *fb, struct bitmap *bitmap)
{
	size_t size = fb->fix.line_length * bitmap->height;
	uint8_t *memory = allocate(size, 1);
	enum status status = check_transfer(fb, pread(fb->fd, memory, size, 0), size);
	uint8_t *grey = bitmap->grey;

	for (uint8_t *row = memory; row < memory + size; row += fb->fix.line_length)
		for (int x = 0; x < bitmap->width; x++)
			*grey++ = grey_at(&fb->var, row, x);
	free(memory);
	if (set_is_black(fb))
		bitmap_invert(bitmap);

	return status;
}
