// SPDX-License-Identifier: GPL-2.0-only
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "panels.h"
#include "terminal.h"

#define LCD_HIDE_CURSOR		"\033[Lc\033[Lb"

/* A sequence left open on /dev/lcd swallows 24 bytes, or ends at a newline, which blanks a row. */
#define LCD_END_SEQUENCE	"\r\r\r\r\r\r\r\r\r\r\r\r\r\r\r\r\r\r\r\r\r\r\r\r"

/*
 * CAN ends a sequence that another writer left open. @clear undoes a shift of the
 * display; the driver shows no blank page for it. @begin ends any mode that would
 * misplace the text, and hides the cursor, which would cover the first letter. It
 * asks for UTF-8 until @end, even where the character set is raw.
 */
struct dialect {
	const char *clear;
	const char *begin, *end;
	const char *before_row, *after_row;
	int first_row;
	const char *light[2];
};

/* The cursor goes back to where it was, so a log can run on beside one row. */
static const struct dialect of_terminal = {
	.clear = "\030\033[2J\033[H",
	.begin = "\030\0337\033%G\017\033[4l\033[?6l\033[?25l",
	.end = "\033%@\0338",
	.before_row = "\033[", .after_row = "H", .first_row = 1,
	.light = { "\030\033]44780;light;off\a", "\030\033]44780;light;on\a" },
};

/* After an upgrade, the drivers of 0.1.0 run until the reboot. They have only /dev/lcd. */
static const struct dialect of_lcd = {
	.clear = "\n\f",
	.begin = LCD_HIDE_CURSOR,
	.end = "\033[H",
	.before_row = "\033[Lx0y", .after_row = ";", .first_row = 0,
	.light = { "\033[L-", "\033[L+" },
};

static const struct dialect *dialect_of(const struct display *display)
{
	return strcmp(display->node, LCD_NODE) ? &of_terminal : &of_lcd;
}

/* On failure, errno tells why. */
static bool send_bytes(const char *node, const char *bytes, size_t size)
{
	int fd = open(node, O_WRONLY | O_NOCTTY | O_CLOEXEC);
	bool sent = fd >= 0 && write(fd, bytes, size) == (ssize_t)size;

	if (fd >= 0)
		close(fd);

	return sent;
}

/* charlcd drops what it thinks changes nothing, so tell it our change, unless it is in use. */
static void tell_charlcd(const struct display *display, const char *sequence)
{
	if (display->has_lcd)
		send_bytes(LCD_NODE, sequence, strlen(sequence));
}

void terminal_print(FILE *file, const uint32_t *cells, int count)
{
	static const uint8_t leads[] = { 0x00, 0xc0, 0xe0, 0xf0 };

	for (int i = 0; i < count; i++) {
		int more = (cells[i] > 0x7f) + (cells[i] > 0x7ff) + (cells[i] > 0xffff);

		fputc(leads[more] | cells[i] >> 6 * more, file);
		while (more--)
			fputc(0x80 | (cells[i] >> 6 * more & 0x3f), file);
	}
}

enum status terminal_show(const struct display *display, const uint32_t *cells, int top, int rows)
{
	const struct dialect *dialect = dialect_of(display);
	enum status status;
	char *bytes = NULL;
	size_t size = 0;
	FILE *memory;

	memory = allocated(open_memstream(&bytes, &size));
	if (rows == display->height)
		fputs(dialect->clear, memory);
	fputs(dialect->begin, memory);
	for (int row = 0; row < rows; row++) {
		fprintf(memory, "%s%d%s", dialect->before_row, dialect->first_row + top + row,
			dialect->after_row);
		terminal_print(memory, cells + row * display->width, display->width);
	}
	fputs(dialect->end, memory);
	fclose(memory);

	status = send_bytes(display->node, bytes, size) ? STATUS_OK : fail_on_device(display->node);
	free(bytes);
	if (!status && rows == display->height)
		tell_charlcd(display, LCD_END_SEQUENCE LCD_HIDE_CURSOR);

	return status;
}

enum status terminal_light(const struct display *display, bool on)
{
	const char *sequence = dialect_of(display)->light[on];

	if (!send_bytes(display->node, sequence, strlen(sequence)))
		return fail_on_device(display->node);
	tell_charlcd(display, of_lcd.light[on]);

	return STATUS_OK;
}
