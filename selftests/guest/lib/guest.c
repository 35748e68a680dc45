// SPDX-License-Identifier: GPL-2.0-only
#include "guest.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <syslog.h>
#include <time.h>
#include <unistd.h>

#define STATUS_POLL_MS	20

/* The kernel's log since the mark, as "priority,...;text" records. */
static char log_text[1 << 20];
static size_t log_length;
static int log_fd = -1;

void guest_require(bool ok, const char *format, ...)
{
	const int error = errno;
	char what[256];

	if (ok)
		return;
	FORMAT(what);
	printf("# %s failed (last error: %s)\n", what, strerror(error));
	fflush(stdout);
	abort();
}

int guest_write(const char *text, const char *format, ...)
{
	char name[PATH_MAX];
	ssize_t written;
	int fd, result;

	FORMAT(name);
	fd = open(name, O_WRONLY | O_CREAT | O_TRUNC, 0644);
	if (fd < 0)
		return -errno;
	written = write(fd, text, strlen(text));
	/* Some of the kernel's files take only one word at a time. */
	result = written < 0 ? -errno : written < strlen(text) ? -EMSGSIZE : 0;
	close(fd);
	return result;
}

ssize_t guest_read(void *buf, size_t size, const char *format, ...)
{
	ssize_t length = 0, got = 0;
	char name[PATH_MAX];
	char *bytes = buf;
	int fd;

	FORMAT(name);
	fd = open(name, O_RDONLY);
	if (fd < 0)
		return -errno;
	while (length < size && (got = read(fd, bytes + length, size - length)) > 0)
		length += got;
	if (got < 0)
		length = -errno;
	else if (length < size)
		bytes[length] = '\0';
	close(fd);
	return length;
}

long long guest_read_number(const char *format, ...)
{
	char name[PATH_MAX], text[32] = "";
	ssize_t length;

	FORMAT(name);
	length = guest_read(text, sizeof(text) - 1, "%s", name);
	return length < 0 ? length : strtoll(text, NULL, 0);
}

bool guest_exists(const char *format, ...)
{
	char name[PATH_MAX];

	FORMAT(name);
	return !access(name, F_OK);
}

int guest_bind(const char *driver, const char *device)
{
	return guest_write(device, "/sys/bus/platform/drivers/%s/bind", driver);
}

int guest_unbind(const char *driver, const char *device)
{
	return guest_write(device, "/sys/bus/platform/drivers/%s/unbind", driver);
}

int guest_set_repair_ms(const char *driver, unsigned int repair_ms)
{
	char text[16];

	snprintf(text, sizeof(text), "%u", repair_ms);
	return guest_write(text, "/sys/bus/platform/drivers/%s/module/parameters/repair_ms",
			   driver);
}

bool guest_wait_status(const char *device, const char *status, unsigned int timeout_ms)
{
	for (unsigned int ms = 0; ms <= timeout_ms; ms += STATUS_POLL_MS) {
		char text[16] = "";

		guest_read(text, sizeof(text) - 1, DEVICE_PATH "/panel_status", device);
		if (!strncmp(text, status, strlen(status)))
			return true;
		guest_sleep_ms(STATUS_POLL_MS);
	}
	return false;
}

int guest_sh(const char *format, ...)
{
	char line[PATH_MAX];
	int status;

	FORMAT(line);
	fflush(NULL);
	status = system(line);
	return WIFEXITED(status) ? WEXITSTATUS(status) : -1;
}

void guest_sleep_ms(unsigned int ms)
{
	struct timespec left = { ms / 1000, ms % 1000 * 1000000L };

	while (nanosleep(&left, &left))
		;
}

uint64_t guest_now_ns(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * 1000000000ULL + now.tv_nsec;
}

void guest_log_mark(void)
{
	if (log_fd >= 0)
		close(log_fd);
	log_fd = open("/dev/kmsg", O_RDONLY | O_NONBLOCK | O_CLOEXEC);
	lseek(log_fd, 0, SEEK_END);
	log_length = 0;
}

/* Step through the records, each a string of its own; start with NULL. */
static const char *log_next(const char *record)
{
	char *end = log_text + log_length;
	ssize_t got;

	record = record ? record + strlen(record) + 1 : log_text;
	if (record < end)
		return record;

	got = read(log_fd, end, sizeof(log_text) - log_length);
	if (got < 0 && errno == EAGAIN)
		return NULL;
	/* A log that we cannot follow must never pass for a clean one. */
	guest_require(got > 0, "reading the kernel's log since guest_log_mark()");
	*(char *)memchr(end, '\n', got) = '\0';
	log_length += strlen(end) + 1;
	return record;
}

int guest_log_count(const char *text)
{
	const char *record = NULL;
	int count = 0;

	while ((record = log_next(record)))
		count += !!strstr(strchr(record, ';'), text);
	return count;
}

int guest_log_warnings(void)
{
	const char *record = NULL;
	int count = 0;

	while ((record = log_next(record))) {
		/* In real time, a busy host may stall the guest in an interrupt. */
		if (LOG_PRI(atoi(record)) > LOG_WARNING ||
		    strstr(record, "hrtimer: interrupt took"))
			continue;
		printf("# kernel: %s\n", strchr(record, ';') + 1);
		count++;
	}
	fflush(stdout);
	return count;
}
