/* SPDX-License-Identifier: GPL-2.0-only */
/* The file that a program writes to, and the glass that this changes. */
#ifndef AUXLCD_DEVICE_H
#define AUXLCD_DEVICE_H

#include <limits.h>

#include "lib/status.h"
#include "text/portable/page.h"
#include "glass.h"

#define NEVER	UINT64_MAX

/**
 * struct device - an emulated display
 * @path: what programs open
 * @real_path: the name that the real one has
 * @glass: as of the last @update
 * @fd: call @read when this has input
 * @due_ns: when to call @update
 * @read: see @fd
 * @update: brings @glass up to date, and sets @due_ns
 * @finish: takes in all that was written, for the last glass
 * @remove: optional; deletes the files, and works from a forked process too
 */
struct device {
	char path[NAME_MAX + 1];
	const char *real_path;
	struct glass glass;
	int fd;
	uint64_t due_ns;
	void (*read)(struct device *device, uint64_t now_ns);
	void (*update)(struct device *device, uint64_t now_ns);
	void (*finish)(struct device *device);
	void (*remove)(const struct device *device);
};

/* There is one of each kind, which lasts as long as the process. */
enum status pty_create(struct device **device, int columns, int rows, enum auxlcd_rom rom);
enum status panel_create(struct device **device, int width, int height);

#endif
