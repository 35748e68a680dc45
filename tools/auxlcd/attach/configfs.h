/* SPDX-License-Identifier: GPL-2.0-only */
/* The attached displays, as the module auxlcd-attach keeps them: a folder for each. */
#ifndef AUXLCD_CONFIGFS_H
#define AUXLCD_CONFIGFS_H

#include <limits.h>

#include "lib/sysfs.h"
#include "node.h"
#include "request.h"

#define CONFIGFS_ROOT	"/sys/kernel/config"
#define ATTACHED_PATH	CONFIGFS_ROOT "/auxlcd"

/**
 * struct attached - one folder
 * @name: the panel's
 * @is_live: its adapter is there
 * @has_request: the tool made it, and @request is valid
 * @request: what it was attached with
 */
struct attached {
	char name[NAME_MAX + 1];
	bool is_live;
	bool has_request;
	struct request request;
};

/* Returns false, in silence, if the panel is not an attached one. Any user may ask. */
bool attached_read(struct attached *attached, const char *name);

/* Its first compatible string, with the NUL counted as in a device tree; or nothing. */
struct sysfs_value attached_compatible(const char *name);

/* Returns them in the order of their names, to be freed. */
struct attached *attached_list(size_t *count);

/* Runs modprobe, in silence. Returns whether it succeeded. */
bool load_module(const char *module);

/* Loads the module, and mounts configfs. */
enum status attached_prepare(void);

/* @place is a GPIO chip's label, or a backpack's name such as 4-003f. */
enum status attached_add(const char *name, const struct request *request,
			 const struct nodes *nodes, const char *place);
enum status attached_remove(const char *name);

#endif
