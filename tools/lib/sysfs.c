// SPDX-License-Identifier: GPL-2.0-only
#include <limits.h>
#include <stdarg.h>
#include <stdio.h>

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
