/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * How both tools report trouble: one line on stderr, and an exit code. A function
 * that returns a failure has already said why.
 */
#ifndef TOOLS_STATUS_H
#define TOOLS_STATUS_H

#include <linux/compiler.h>
#include <stdbool.h>
#include <stddef.h>

/* These are the exit codes in the man pages. */
enum status {
	STATUS_OK = 0,
	STATUS_FAILED = 1,
	STATUS_USAGE = 2,
	STATUS_BAD_INPUT = 3,
	STATUS_NO_DEVICE = 4,
	STATUS_DENIED = 5,
	STATUS_BUSY = 6,
	STATUS_WIRING = 7,
};

/* Prints one line on stderr, after the program's name. */
void note(const char *format, ...) __printf(1, 2);

/* Until it is called with NULL, each line starts with @place, such as a file and a line. */
void note_place(const char *place);

/* While muted, nothing is printed: for trying what may well fail. */
void note_mute(bool mute);

/* Say what went wrong and how to cure it; the value is @status. */
#define fail(status, ...) (note(__VA_ARGS__), (status))

/* Reports errno after an @action such as "read". Returns @status or STATUS_DENIED. */
enum status fail_on_file(const char *action, const char *path, enum status status);

/* Reports errno for a device node, with the cure. Returns the status that matches it. */
enum status fail_on_device(const char *path);

/* Turns a failed write to stdout into a failure. */
enum status finish_output(enum status status);

/* Returns what an allocator gave, or exits if that is NULL. */
void *allocated(void *memory);

/* Returns zeroed memory, or exits. */
void *allocate(size_t count, size_t size);

#endif
