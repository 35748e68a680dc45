// SPDX-License-Identifier: GPL-2.0-only
#include <errno.h>
#include <fcntl.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <unistd.h>

#include <linux/kd.h>
#include <linux/tiocl.h>

#include "fb.h"
#include "guest.h"
#include "sim.h"

#define POLL_MS		5

/* The console's font calls give every glyph 32 rows. */
#define FONT_GLYPHS	256
#define FONT_MAX_GLYPHS	512
#define FONT_ROWS	32

static void read_mode(struct fb *fb)
{
	guest_require(!ioctl(fb->fd, FBIOGET_VSCREENINFO, &fb->var) &&
		      !ioctl(fb->fd, FBIOGET_FSCREENINFO, &fb->fix), "reading the mode");
	fb->size = fb->fix.line_length * fb->var.yres;
}

void fb_open(struct fb *fb, const char *device, const char *panel)
{
	u8 cell[4] = { };

	*fb = (struct fb){ .device = device, .panel = panel };
	for (int i = 0; i < FB_MAX && !fb->path[0]; i++)
		if (guest_exists(DEVICE_PATH "/graphics/fb%d", device, i))
			snprintf(fb->path, sizeof(fb->path), "/dev/fb%d", i);

	fb->fd = open(fb->path, O_RDWR | O_CLOEXEC);
	guest_require(fb->fd >= 0, "opening the framebuffer");
	read_mode(fb);

	fb->picture = calloc(fb->fix.smem_len, 1);
	guest_require(fb->picture, "allocating a picture");

	guest_read(cell, sizeof(cell), DEVICE_PATH "/of_node/rotation", device);
	fb->rotation = cell[2] << 8 | cell[3];
}

void fb_close(struct fb *fb)
{
	if (fb->map)
		munmap(fb->map, fb->fix.smem_len);
	if (fb->fd >= 0)
		close(fb->fd);
	free(fb->picture);
	fb->picture = NULL;
	fb->map = NULL;
	fb->fd = -1;
}

void fb_bind(struct fb *fb, const char *device, const char *panel)
{
	fb_console(false);
	guest_set_repair_ms(T6963C_DRIVER, 0);
	guest_log_mark();
	sim_reset_counters(panel);

	/* A test that crashed has left its panel bound. */
	guest_unbind(T6963C_DRIVER, device);
	errno = -guest_bind(T6963C_DRIVER, device);
	guest_require(!errno, "binding the panel");
	fb_open(fb, device, panel);
}

int fb_unbind(struct fb *fb)
{
	fb_close(fb);
	guest_unbind(T6963C_DRIVER, fb->device);
	return sim_rules_broken(fb->panel) + guest_log_warnings();
}

u8 *fb_map(struct fb *fb)
{
	if (!fb->map)
		fb->map = mmap(NULL, fb->fix.smem_len, PROT_READ | PROT_WRITE, MAP_SHARED,
			       fb->fd, 0);
	guest_require(fb->map != MAP_FAILED, "mapping the framebuffer");
	return fb->map;
}

int fb_set_mode(struct fb *fb, struct fb_var_screeninfo var)
{
	int error = ioctl(fb->fd, FBIOPUT_VSCREENINFO, &var) ? -errno : 0;

	read_mode(fb);
	return error;
}

int fb_set_depth(struct fb *fb, unsigned int depth)
{
	struct fb_var_screeninfo var = fb->var;

	var.bits_per_pixel = depth;
	return fb_set_mode(fb, var);
}

void fb_put_pixel(const struct fb *fb, u8 *picture, unsigned int x, unsigned int y, bool white)
{
	const unsigned int bytes = fb->var.bits_per_pixel / 8;
	u8 *row = picture + y * fb->fix.line_length;

	if (!bytes) {
		row[x / 8] = (row[x / 8] & ~(1 << x % 8)) | white << x % 8;
		return;
	}
	for (unsigned int i = 0; i < bytes; i++)
		row[x * bytes + i] = white && i < 3 ? 0xff : 0;
}

bool fb_get_pixel(const struct fb *fb, const u8 *picture, unsigned int x, unsigned int y)
{
	const unsigned int bytes = fb->var.bits_per_pixel / 8;
	const u8 *row = picture + y * fb->fix.line_length;
	u8 any = 0;

	if (!bytes)
		return row[x / 8] >> x % 8 & 1;
	for (unsigned int i = 0; i < bytes; i++)
		any |= row[x * bytes + i];
	return any;
}

void fb_random(const struct fb *fb, u8 *picture, unsigned int seed)
{
	for (unsigned int y = 0; y < fb->var.yres; y++)
		for (unsigned int x = 0; x < fb->var.xres; x++)
			fb_put_pixel(fb, picture, x, y, rand_r(&seed) >> 12 & 1);
}

void fb_write(const struct fb *fb, const u8 *picture)
{
	guest_require(pwrite(fb->fd, picture, fb->size, 0) == (ssize_t)fb->size,
		      "writing a picture");
}

void fb_sync(const struct fb *fb)
{
	guest_require(!fsync(fb->fd), "fsync");
}

void fb_show(const struct fb *fb, const u8 *picture)
{
	fb_write(fb, picture);
	fb_sync(fb);
}

void fb_show_random(struct fb *fb, unsigned int seed)
{
	fb_random(fb, fb->picture, seed);
	fb_show(fb, fb->picture);
}

static bool glass_dot(const struct fb *fb, const struct sim_glass *glass,
		      unsigned int x, unsigned int y)
{
	switch (fb->rotation) {
	case 90:
		return sim_dot(glass, glass->width - 1 - y, x);
	case 180:
		return sim_dot(glass, glass->width - 1 - x, glass->height - 1 - y);
	case 270:
		return sim_dot(glass, y, glass->height - 1 - x);
	default:
		return sim_dot(glass, x, y);
	}
}

static unsigned int compare(const struct fb *fb, const u8 *picture, bool report)
{
	static struct sim_glass glass;
	const bool sideways = fb->rotation % 180;
	unsigned int wrong = 0;

	sim_read_glass(fb->panel, &glass);
	errno = EINVAL;
	guest_require(glass.width == (sideways ? fb->var.yres : fb->var.xres) &&
		      glass.height == (sideways ? fb->var.xres : fb->var.yres),
		      "the framebuffer's size is not the glass's");

	for (unsigned int y = 0; y < fb->var.yres; y++) {
		for (unsigned int x = 0; x < fb->var.xres; x++) {
			bool driven = glass_dot(fb, &glass, x, y);

			if (driven != fb_get_pixel(fb, picture, x, y) && !wrong++ && report)
				printf("# %s: pixel %u,%u is wrongly %s\n", fb->panel, x, y,
				       driven ? "driven" : "clear");
		}
	}
	return wrong;
}

unsigned int fb_wrong_dots(const struct fb *fb, const u8 *picture)
{
	return compare(fb, picture, true);
}

unsigned int fb_driven_dots(const struct fb *fb)
{
	fb_sync(fb);
	return sim_driven_dots(fb->panel);
}

bool fb_wait_shown(const struct fb *fb, const u8 *picture, unsigned int timeout_ms)
{
	const u64 deadline = guest_now_ns() + timeout_ms * 1000000ULL;

	while (guest_now_ns() < deadline) {
		if (!compare(fb, picture, false))
			return true;
		/* Comparing is dear, so let a flush finish first. */
		guest_sleep_ms(POLL_MS);
		sim_wait_idle(fb->panel, POLL_MS, 20 * POLL_MS);
	}
	return !compare(fb, picture, true);
}

static int console_fd(void)
{
	static int fd = -1;

	if (fd < 0)
		fd = open("/dev/tty1", O_RDWR | O_NOCTTY | O_CLOEXEC);
	guest_require(fd >= 0, "opening the console");
	return fd;
}

void fb_console(bool on)
{
	/* Clear first, so that old text costs no flush. */
	if (on)
		fb_console_print("\033[?25l\033[m\033[H\033[2J");
	guest_require(!ioctl(console_fd(), KDSETMODE, on ? KD_TEXT : KD_GRAPHICS), "KDSETMODE");
}

void fb_console_print(const char *format, ...)
{
	va_list args;

	va_start(args, format);
	guest_require(vdprintf(console_fd(), format, args) >= 0, "writing to the console");
	va_end(args);
}

void fb_console_blank(void)
{
	guest_require(!ioctl(console_fd(), TIOCLINUX, &(char){ TIOCL_BLANKSCREEN }), "blanking");
}

void fb_console_random_font(unsigned int width, unsigned int height)
{
	static u8 glyphs[FONT_GLYPHS][FONT_ROWS];
	struct console_font_op op = {
		.op = KD_FONT_OP_SET,
		.width = width,
		.height = height,
		.charcount = FONT_GLYPHS,
		.data = glyphs[0],
	};
	unsigned int seed = width;

	for (int code = ' ' + 1; code < FONT_GLYPHS; code++)
		for (unsigned int y = 0; y < FONT_ROWS; y++)
			glyphs[code][y] = y < height ? rand_r(&seed) >> 8 << (8 - width) : 0;
	guest_require(!ioctl(console_fd(), KDFONTOP, &op), "loading a font");
}

void fb_console_picture(const struct fb *fb, u8 *picture)
{
	static u8 glyphs[FONT_MAX_GLYPHS][FONT_ROWS];
	static struct {
		u8 rows, columns, cursor_x, cursor_y;
		u16 cells[8192];
	} screen;
	struct console_font_op font = {
		.op = KD_FONT_OP_GET,
		.width = 8,
		.height = FONT_ROWS,
		.charcount = FONT_MAX_GLYPHS,
		.data = glyphs[0],
	};

	guest_require(!ioctl(console_fd(), KDFONTOP, &font), "reading the font");
	guest_require(guest_read(&screen, sizeof(screen), "/dev/vcsa1") > 0, "reading the console");

	memset(picture, 0, fb->size);
	for (unsigned int y = 0; y < screen.rows * font.height; y++) {
		for (unsigned int x = 0; x < screen.columns * font.width; x++) {
			u16 cell = screen.cells[y / font.height * screen.columns + x / font.width];
			u16 glyph = cell % font.charcount;

			fb_put_pixel(fb, picture, x, y,
				     glyphs[glyph][y % font.height] << x % font.width & 0x80);
		}
	}
}
