// SPDX-License-Identifier: GPL-2.0-only
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>

#include "lib/sysfs.h"
#include "node.h"
#include "panels.h"

#define DEV_PATH	"/dev/"

/* False for a path that is no name of the kernel's, such as an emulated display's. */
static bool read_number(const char *node, unsigned int *major, unsigned int *minor)
{
	static const char *const classes[] = { "tty", "graphics", "misc", NULL };

	if (strncmp(node, DEV_PATH, strlen(DEV_PATH)))
		return false;

	for (const char *const *class = classes; *class; class++)
		if (sscanf(sysfs_read("/sys/class/%s/%s/dev", *class, node + strlen(DEV_PATH)).text,
			   "%u:%u", major, minor) == 2)
			return true;

	return false;
}

bool node_is_plain_file(const char *node)
{
	unsigned int major, minor;
	struct stat file;

	return !stat(node, &file) && S_ISREG(file.st_mode) && read_number(node, &major, &minor);
}

enum status node_check(const char *node)
{
	unsigned int major, minor;

	if (!node_is_plain_file(node) || !read_number(node, &major, &minor))
		return STATUS_OK;

	return fail(STATUS_NO_DEVICE,
		    "%s is a plain file, since a program wrote to it before the display was there; run 'sudo rm %s && sudo mknod -m 660 %s c %u %u && sudo chgrp video %s'",
		    node, node, node, major, minor, node);
}

/* Sysfs gives each new folder a new number. */
ino_t node_binding(const struct display *display)
{
	const char *class = display->kind == DISPLAY_GRAPHIC ? "graphics" :
			    strcmp(display->node, LCD_NODE) ? "tty" : "auxlcd";
	char path[PATH_MAX];
	struct stat folder;

	snprintf(path, sizeof(path), PANELS_PATH "/%s/%s/%s", display->panel, class,
		 basename(display->node));

	return stat(path, &folder) ? 0 : folder.st_ino;
}
