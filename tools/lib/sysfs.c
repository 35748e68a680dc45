// SPDX-License-Identifier: GPL-2.0-only
#include <endian.h>
#include <glob.h>
#include <limits.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "sysfs.h"

struct sysfs_value sysfs_read(const char *format, ...)
{
	struct sysfs_value value = { 0 };
	char path[PATH_MAX];
	va_list args;
	FILE *file;

	va_start(args, format);
	vsnprintf(path, sizeof(path), format, args);
	va_end(args);

	file = fopen(path, "re");
	if (!file)
		return value;

	value.length = fread(value.text, 1, sizeof(value.text) - 1, file);
	fclose(file);

	return value;
}

bool sysfs_exists(const char *format, ...)
{
	char path[PATH_MAX];
	va_list args;

	va_start(args, format);
	vsnprintf(path, sizeof(path), format, args);
	va_end(args);

	return !access(path, F_OK);
}

uint32_t sysfs_cell(const struct sysfs_value *value, size_t index)
{
	uint32_t cell = 0;

	if (index < value->length / sizeof(cell))
		memcpy(&cell, value->text + index * sizeof(cell), sizeof(cell));

	return be32toh(cell);
}

bool sysfs_find_device(const char *bus, uint32_t phandle, char name[NAME_MAX + 1])
{
	char pattern[PATH_MAX];
	bool found = false;
	glob_t devices;

	snprintf(pattern, sizeof(pattern), "/sys/bus/%s/devices/*", bus);
	if (!phandle || glob(pattern, 0, NULL, &devices))
		return false;

	for (size_t i = 0; i < devices.gl_pathc && !found; i++) {
		struct sysfs_value value = sysfs_read("%s/of_node/phandle", devices.gl_pathv[i]);

		found = sysfs_cell(&value, 0) == phandle;
		snprintf(name, NAME_MAX + 1, "%s", basename(devices.gl_pathv[i]));
	}
	globfree(&devices);

	return found;
}
