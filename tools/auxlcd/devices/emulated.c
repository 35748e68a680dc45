// SPDX-License-Identifier: GPL-2.0-only
#include <fcntl.h>
#include <linux/major.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/param.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#include "auxlcd/emulator/glass.h"
#include "lib/sysfs.h"
#include "emulated.h"
#include "framebuffer.h"
#include "panels.h"
#include "terminal.h"

#define MAX_SIDE	1024
#define FULL_PERCENT	100

static int folder_length(const struct display *display)
{
	return strrchr(display->node, '/') - display->node;
}

/* The size tells it from a terminal that somebody is working in. */
static bool find_pty(struct display *display)
{
	int fd = open(display->node, O_WRONLY | O_NOCTTY | O_CLOEXEC);
	struct winsize size = {};

	if (fd < 0)
		return false;
	ioctl(fd, TIOCGWINSZ, &size);
	close(fd);

	display->kind = DISPLAY_TEXT;
	display->width = size.ws_col;
	display->height = size.ws_row;

	return glass_can_be_cells(display->width, display->height);
}

static bool find_file(struct display *display)
{
	struct sysfs_value size = sysfs_read("%.*s/" EMULATED_SIZE, folder_length(display),
					     display->node);

	display->kind = DISPLAY_GRAPHIC;
	display->depth = EMULATED_DEPTH;

	return sscanf(size.text, "%5d,%5d", &display->width, &display->height) == 2 &&
	       MIN(display->width, display->height) > 0 &&
	       MAX(display->width, display->height) <= MAX_SIDE;
}

bool emulated_find(const char *path, struct display *display)
{
	struct display found = { .panel = "emulator", .model = "-", .emulated = true };
	char whole[PATH_MAX];
	struct stat file;

	if (!path || !realpath(path, whole) || stat(whole, &file) ||
	    snprintf(found.node, sizeof(found.node), "%s", whole) >= (int)sizeof(found.node))
		return false;

	if (S_ISCHR(file.st_mode) && major(file.st_rdev) == UNIX98_PTY_SLAVE_MAJOR ?
	    !find_pty(&found) : !S_ISREG(file.st_mode) || !find_file(&found))
		return false;

	*display = found;

	return true;
}

bool emulated_read_mode(struct framebuffer *fb)
{
	struct display display;

	if (!emulated_find(fb->path, &display) || display.kind != DISPLAY_GRAPHIC)
		return false;

	fb->var = (struct fb_var_screeninfo){
		.xres = display.width,
		.yres = display.height,
		.bits_per_pixel = EMULATED_DEPTH,
		.red = { 16, 8 },
		.green = { 8, 8 },
		.blue = { 0, 8 },
	};
	fb->fix = (struct fb_fix_screeninfo){ .line_length = display.width * EMULATED_DEPTH / 8 };

	return true;
}

enum status emulated_set_light(const struct display *display, unsigned int percent)
{
	int length = folder_length(display);
	char path[PATH_MAX];
	long long most;
	FILE *file;

	if (display->kind == DISPLAY_TEXT)
		return terminal_light(display, percent);

	most = atoi(sysfs_read("%.*s/" EMULATED_MAX_BRIGHTNESS, length, display->node).text);
	snprintf(path, sizeof(path), "%.*s/" EMULATED_BRIGHTNESS, length, display->node);
	file = fopen(path, "we");
	if (file)
		fprintf(file, "%lld\n", howmany(most * percent, FULL_PERCENT));

	return file && !fclose(file) ? STATUS_OK : fail_on_file("write", path, STATUS_FAILED);
}
