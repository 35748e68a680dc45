// SPDX-License-Identifier: GPL-2.0-only
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "../lib/sysfs.h"
#include "lcd.h"
#include "letters.h"
#include "panels.h"

#define CHARSET_PATH	"/sys/module/hd44780_charlcd/parameters/charset"

/*
 * The newline ends any escape sequence that an earlier writer left open, and
 * the form feed undoes a display shift. The driver shows no blank frame for it.
 */
#define NEW_PAGE	"\n\f"

/* /dev/lcd takes one opener at a time, and most of them are brief. */
#define OPEN_TRIES	50
#define OPEN_RETRY_US	20000

static void put_utf8(FILE *file, uint32_t letter)
{
	static const uint8_t leads[] = { 0x00, 0xc0, 0xe0, 0xf0 };
	int more = (letter > 0x7f) + (letter > 0x7ff) + (letter > 0xffff);

	fputc(leads[more] | letter >> 6 * more, file);
	while (more--)
		fputc(0x80 | (letter >> 6 * more & 0x3f), file);
}

void lcd_print(FILE *file, const struct display *display, const uint32_t *cells, bool ascii)
{
	for (int i = 0; i < display->width * display->height; i++) {
		if (i && i % display->width == 0)
			fputc('\n', file);
		put_utf8(file, ascii ? letter_as_ascii(cells[i]) : cells[i]);
	}
}

static int open_patiently(const char *node)
{
	int tries = OPEN_TRIES;
	int fd;

	while ((fd = open(node, O_WRONLY | O_CLOEXEC)) < 0 && errno == EBUSY && --tries)
		usleep(OPEN_RETRY_US);

	return fd;
}

enum status lcd_show(const struct display *display, const uint32_t *cells)
{
	bool raw = !display->layer && !strcmp(sysfs_read(CHARSET_PATH).text, "raw\n");
	enum status status = STATUS_OK;
	char *page = NULL;
	size_t size = 0;
	FILE *memory;
	int fd;

	/* One write, so that the driver sees the page whole. */
	memory = open_memstream(&page, &size);
	if (!memory)
		return fail(STATUS_FAILED, "out of memory");
	fputs(NEW_PAGE, memory);
	lcd_print(memory, display, cells, raw);
	fclose(memory);

	fd = open_patiently(display->node);
	if (fd < 0 || write(fd, page, size) != (ssize_t)size)
		status = fail_on_device(display->node);
	if (fd >= 0)
		close(fd);
	free(page);

	return status;
}
