/* SPDX-License-Identifier: GPL-2.0-only */
/* What every guest test needs: files, drivers, time and the kernel's log. */
#ifndef GUEST_H
#define GUEST_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <sys/types.h>

#include <linux/compiler.h>

#define T6963C_DRIVER	"t6963c-fb"
#define HD44780_DRIVER	"hd44780-charlcd"

/* These take the path last, as a format, and return a negative errno on failure. */
int guest_write(const char *text, const char *path, ...) __printf(2, 3);
/* Returns the length, and adds a NUL if there is room for it. */
ssize_t guest_read(void *buf, size_t size, const char *path, ...) __printf(3, 4);
long long guest_read_number(const char *path, ...) __printf(1, 2);
bool guest_exists(const char *path, ...) __printf(1, 2);

/* Bind or unbind a platform device, named as its node is: 0 or probe's error. */
int guest_bind(const char *driver, const char *device);
int guest_unbind(const char *driver, const char *device);
int guest_set_repair_ms(const char *driver, unsigned int repair_ms);

/*
 * Run a shell command and return its exit status. Busybox's shell prefers its
 * own applets, so give a packaged program's whole path.
 */
int guest_sh(const char *command, ...) __printf(1, 2);

void guest_sleep_ms(unsigned int ms);
uint64_t guest_now_ns(void);

/* Forget the kernel's log so far. Call it in each test's set-up. */
void guest_log_mark(void);
/* Count the lines since the mark that hold @text. */
int guest_log_count(const char *text);
/* Count and print the lines since the mark at warning level or worse. */
int guest_log_warnings(void);

#endif
