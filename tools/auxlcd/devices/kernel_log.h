/* SPDX-License-Identifier: GPL-2.0-only */
/* Reads what the kernel itself has logged, from the oldest record on. */
#ifndef AUXLCD_KERNEL_LOG_H
#define AUXLCD_KERNEL_LOG_H

#include <stdbool.h>

/* /dev/kmsg refuses a read that is too short for its longest record. */
#define KERNEL_LOG_RECORD_BYTES	8192

/**
 * struct kernel_log - a reader, and the record that it has come to
 * @fd: /dev/kmsg
 * @level: such as LOG_ERR
 * @time_us: since boot
 * @text: the message
 * @keys: lines such as " DEVICE=+platform:auxdisplay"
 * @record: holds @text and @keys
 */
struct kernel_log {
	int fd;
	unsigned int level;
	unsigned long long time_us;
	const char *text;
	const char *keys;
	char record[KERNEL_LOG_RECORD_BYTES + 1];
};

/* Returns false for a user who may not read the log. */
bool kernel_log_open(struct kernel_log *log);
bool kernel_log_next(struct kernel_log *log);
bool kernel_log_is_about(const struct kernel_log *log, const char *platform_device);
void kernel_log_close(struct kernel_log *log);

#endif
