/* SPDX-License-Identifier: GPL-2.0-only */
/* How both tools report trouble: one line on stderr, and an exit code. */
#ifndef TOOLS_STATUS_H
#define TOOLS_STATUS_H

#include <linux/compiler.h>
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

/**
 * note() - print one line on stderr, after the program's name
 * @format: as for printf(), without the newline
 */
void note(const char *format, ...) __printf(1, 2);

/* Say what went wrong and how to cure it; the value is @status. */
#define fail(status, ...) (note(__VA_ARGS__), (status))

/**
 * fail_on_file() - report errno for an ordinary file
 * @action: a verb, such as "read"
 * @path: the file
 * @status: the result, unless permission was denied
 *
 * Return: @status or %STATUS_DENIED.
 */
enum status fail_on_file(const char *action, const char *path, enum status status);

/**
 * fail_on_device() - report errno for a device node, with the cure
 * @path: the node
 *
 * Return: the status that matches errno.
 */
enum status fail_on_device(const char *path);

/**
 * finish_output() - turn a failed write to stdout into a failure
 * @status: the result so far
 *
 * Return: the program's exit code.
 */
enum status finish_output(enum status status);

/**
 * allocated() - exit if an allocator had no memory
 * @memory: what it returned
 *
 * Return: @memory.
 */
void *allocated(void *memory);

/**
 * allocate() - get zeroed memory, or exit
 * @count: how many elements
 * @size: bytes in each
 *
 * Return: memory for free().
 */
void *allocate(size_t count, size_t size);

#endif
