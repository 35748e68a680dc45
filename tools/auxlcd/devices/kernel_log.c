// SPDX-License-Identifier: GPL-2.0-only
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <syslog.h>
#include <unistd.h>

#include "kernel_log.h"

bool kernel_log_open(struct kernel_log *log)
{
	log->fd = open("/dev/kmsg", O_RDONLY | O_NONBLOCK | O_CLOEXEC);

	return log->fd >= 0;
}

/* A record is "priority,number,time,...;text", then lines of keys. */
static bool kernel_log_parse(struct kernel_log *log)
{
	char *rest = strchr(log->record, ';');
	unsigned int priority;

	/* Programs can write to the log too, but not as the kernel. */
	if (!rest++ || sscanf(log->record, "%u,%*u,%llu", &priority, &log->time_us) != 2 ||
	    LOG_FAC(priority) != LOG_FAC(LOG_KERN))
		return false;

	log->level = LOG_PRI(priority);
	log->text = strsep(&rest, "\n");
	log->keys = rest ?: "";

	return true;
}

bool kernel_log_next(struct kernel_log *log)
{
	for (;;) {
		ssize_t length = read(log->fd, log->record, KERNEL_LOG_RECORD_BYTES);

		/* This only says that old records have been overwritten. */
		if (length < 0 && errno == EPIPE)
			continue;
		if (length <= 0)
			return false;

		log->record[length] = '\0';
		if (kernel_log_parse(log))
			return true;
	}
}

bool kernel_log_is_about(const struct kernel_log *log, const char *platform_device)
{
	char key[NAME_MAX + 32];

	snprintf(key, sizeof(key), " DEVICE=+platform:%s\n", platform_device);

	return strstr(log->keys, key);
}

void kernel_log_close(struct kernel_log *log)
{
	close(log->fd);
}
