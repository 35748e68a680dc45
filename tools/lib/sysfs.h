/* SPDX-License-Identifier: GPL-2.0-only */
/* Reads the kernel's one-value files. A path is given as for printf(). */
#ifndef TOOLS_SYSFS_H
#define TOOLS_SYSFS_H

#include <limits.h>
#include <linux/compiler.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/**
 * struct sysfs_value - what a file holds
 * @length: in bytes; 0 if the file cannot be read
 * @text: the bytes, followed by a NUL
 */
struct sysfs_value {
	size_t length;
	char text[256];
};

struct sysfs_value sysfs_read(const char *format, ...) __printf(1, 2);
bool sysfs_exists(const char *format, ...) __printf(1, 2);

/* A number from a property of the device tree, or 0 if there is no such cell. */
uint32_t sysfs_cell(const struct sysfs_value *value, size_t index);

/* Gives the name of the device on @bus whose node has this phandle. */
bool sysfs_find_device(const char *bus, uint32_t phandle, char name[NAME_MAX + 1]);

#endif
