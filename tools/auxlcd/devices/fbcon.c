// SPDX-License-Identifier: GPL-2.0-only
#include <linux/fb.h>
#include <linux/vt.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>

#include "lib/sysfs.h"
#include "fbcon.h"

#define CONSOLE_DRIVER_PATH	"/sys/class/vtconsole/vtcon%d/"
#define MAX_CONSOLE_DRIVERS	16

int fbcon_front_tty(void)
{
	struct sysfs_value active = sysfs_read("/sys/class/tty/tty0/active");

	return active.length ? atoi(active.text + strlen("tty")) : 0;
}

/* The N of fbcon's /sys/class/vtconsole/vtconN. */
static int find_fbcon(void)
{
	for (int i = 0; i < MAX_CONSOLE_DRIVERS; i++)
		if (strstr(sysfs_read(CONSOLE_DRIVER_PATH "name", i).text, "frame buffer"))
			return i;

	return FBCON_NOWHERE;
}

bool fbcon_is_bound(void)
{
	return atoi(sysfs_read(CONSOLE_DRIVER_PATH "bind", find_fbcon()).text);
}

enum status fbcon_bind(bool bound)
{
	char path[64];
	FILE *file;

	snprintf(path, sizeof(path), CONSOLE_DRIVER_PATH "bind", find_fbcon());
	file = fopen(path, "we");
	if (!file)
		return fail_on_file("write", path, STATUS_FAILED);
	fprintf(file, "%d", bound);
	fclose(file);

	/* The write reports success whatever happens. */
	if (fbcon_is_bound() == bound)
		return STATUS_OK;

	return fail(STATUS_BUSY,
		    "the kernel will not %s the console; stop any graphical program first",
		    bound ? "take" : "let go of");
}

int fbcon_mapped_to(int fd, int tty)
{
	struct fb_con2fbmap map = { .console = tty };

	return ioctl(fd, FBIOGET_CON2FBMAP, &map) ? FBCON_NOWHERE : (int)map.framebuffer;
}

bool fbcon_uses(int fd, int index)
{
	for (int tty = 1; tty <= MAX_NR_CONSOLES; tty++)
		if (fbcon_mapped_to(fd, tty) == index)
			return fbcon_is_bound();

	return false;
}

int fbcon_front_tty_on(int fd, int index)
{
	int tty = fbcon_front_tty();

	return fbcon_mapped_to(fd, tty) == index && fbcon_is_bound() ? tty : 0;
}

enum status fbcon_map(int fd, int tty, int index)
{
	struct fb_con2fbmap map = { .console = tty, .framebuffer = index };

	if (ioctl(fd, FBIOPUT_CON2FBMAP, &map))
		return fail(STATUS_FAILED,
			    "cannot move tty%d to fb%d: %m; the kernel needs CONFIG_FRAMEBUFFER_CONSOLE",
			    tty, index);

	return STATUS_OK;
}
