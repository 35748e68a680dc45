// SPDX-License-Identifier: GPL-2.0-only
#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "status.h"

static const char *noted_place;
static bool muted;

void note_place(const char *place)
{
	noted_place = place;
}

void note_mute(bool mute)
{
	muted = mute;
}

void note(const char *format, ...)
{
	int error = errno;
	va_list args;

	if (muted)
		return;

	/* Keep the order of the two streams when they go to one file. */
	fflush(stdout);
	fprintf(stderr, "%s: ", program_invocation_short_name);
	if (noted_place)
		fprintf(stderr, "%s: ", noted_place);
	errno = error;	/* for %m */
	va_start(args, format);
	vfprintf(stderr, format, args);
	va_end(args);
	fputc('\n', stderr);
}

enum status fail_on_file(const char *action, const char *path, enum status status)
{
	if (errno == EACCES || errno == EPERM)
		return fail(STATUS_DENIED,
			    "cannot %s %s: permission denied; check its mode, or use sudo",
			    action, path);

	return fail(status, "cannot %s %s: %m%s", action, path,
		    errno == ENOENT || errno == EISDIR ? "; check the path" : "");
}

/* getgrgid() would need shared libraries, which a static build has not. */
static enum status fail_denied(const char *path)
{
	FILE *groups = fopen("/etc/group", "re");
	char line[256], name[64] = "";
	unsigned int id = 0;
	struct stat node;
	int found = 0;

	if (groups && !stat(path, &node) && node.st_gid && (node.st_mode & 0020))
		while (!found && fgets(line, sizeof(line), groups))
			found = sscanf(line, "%63[^:]:%*[^:]:%u", name, &id) == 2 &&
				id == node.st_gid;
	if (groups)
		fclose(groups);

	if (!found)
		return fail(STATUS_DENIED, "%s: permission denied; use sudo", path);

	return fail(STATUS_DENIED,
		    "%s: permission denied; use sudo, or run 'sudo adduser $USER %s' and log in again",
		    path, name);
}

enum status fail_on_device(const char *path)
{
	switch (errno) {
	case EACCES:
	case EPERM:
		return fail_denied(path);
	case EBUSY:
		return fail(STATUS_BUSY,
			    "%s is open in another program; 'sudo fuser -v %s' names it",
			    path, path);
	case ENOENT:
	case ENODEV:
	case ENXIO:
		return fail(STATUS_NO_DEVICE, "%s: %m; see dmesg for its driver's messages", path);
	default:
		return fail(STATUS_FAILED, "%s: %m", path);
	}
}

enum status finish_output(enum status status)
{
	if ((fflush(stdout) || ferror(stdout)) && !status)
		return fail(STATUS_FAILED, "cannot write to standard output: %m");

	return status;
}

void *allocated(void *memory)
{
	if (!memory)
		exit(fail(STATUS_FAILED, "out of memory"));

	return memory;
}

void *allocate(size_t count, size_t size)
{
	return allocated(calloc(count ?: 1, size));
}
