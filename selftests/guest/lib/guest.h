/* SPDX-License-Identifier: GPL-2.0-only */
/* What every guest test needs: files, drivers, time and the kernel's log. */
#ifndef GUEST_H
#define GUEST_H

#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <sys/types.h>

#include <linux/compiler.h>

#define T6963C_DRIVER	"t6963c-fb"
#define HD44780_DRIVER	"hd44780-charlcd"

/* The folder of a platform device, as a format for its node's name. */
#define DEVICE_PATH	"/sys/bus/platform/devices/%s"

/* Applies the "format" of the function in which it stands to the arguments after that. */
#define FORMAT(buffer) do {					\
	va_list args;						\
								\
	va_start(args, format);					\
	vsnprintf(buffer, sizeof(buffer), format, args);	\
	va_end(args);						\
} while (0)

/* Unless @ok, says what failed, with errno, and aborts the test. */
void guest_require(bool ok, const char *format, ...) __printf(2, 3);

/* These take the path last, as a format, and return a negative errno on failure. */
int guest_write(const char *text, const char *format, ...) __printf(2, 3);
/* Returns the length, and adds a NUL if there is room for it. */
ssize_t guest_read(void *buf, size_t size, const char *format, ...) __printf(3, 4);
long long guest_read_number(const char *format, ...) __printf(1, 2);
bool guest_exists(const char *format, ...) __printf(1, 2);

/* Bind or unbind a platform device, named as its node is: 0 or probe's error. */
int guest_bind(const char *driver, const char *device);
int guest_unbind(const char *driver, const char *device);
int guest_set_repair_ms(const char *driver, unsigned int repair_ms);
/* Whether the device's panel_status comes to read @status within the time. */
bool guest_wait_status(const char *device, const char *status, unsigned int timeout_ms);

/*
 * Run a shell command and return its exit status. Busybox's shell prefers its
 * own applets, so give a packaged program's whole path.
 */
int guest_sh(const char *format, ...) __printf(1, 2);

void guest_sleep_ms(unsigned int ms);
uint64_t guest_now_ns(void);

/* Forget the kernel's log so far. Call it in each test's set-up. */
void guest_log_mark(void);
/* Count the lines since the mark that hold @text. */
int guest_log_count(const char *text);
/* Count and print the lines since the mark at warning level or worse. */
int guest_log_warnings(void);

#endif
