// SPDX-License-Identifier: GPL-2.0-only
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <termios.h>
#include <unistd.h>

#include "lib/sysfs.h"
#include "node.h"
#include "panels.h"
#include "terminal.h"

#define LCD_CLASS_PATH		"/sys/class/auxlcd/lcd"

/* A sequence left open on /dev/lcd swallows 24 bytes, or ends at a newline, which blanks a row. */
#define LCD_END_SEQUENCE	"\r\r\r\r\r\r\r\r\r\r\r\r\r\r\r\r\r\r\r\r\r\r\r\r"

/*
 * CAN ends a sequence that another writer left open. @clear resets all modes; the
 * driver shows no blank page for it. @begin ends only those that would hide or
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
	.clear = "\030\033c",
	.begin = "\030\017\0337\033%G\033[4l\033[?6l\033[?25l\033]44780;display;normal\a",
	.end = "\033%@\0338",
	.before_row = "\033[", .after_row = "H", .first_row = 1,
	.light = { "\030\033]44780;light;off\a", "\030\033]44780;light;on\a" },
};

/* After an upgrade, the drivers of 0.1.0 run until the reboot. They have only /dev/lcd. */
static const struct dialect of_lcd = {
	.clear = "\n\f",
	.begin = LCD_END_SEQUENCE "\033[LD\033[Lc\033[Lb",
	.end = "\033[H",
	.before_row = "\033[Lx0y", .after_row = ";", .first_row = 0,
	.light = { "\033[L-", "\033[L+" },
};

static const struct dialect *dialect_of(const struct display *display)
{
	return strcmp(display->node, LCD_NODE) ? &of_terminal : &of_lcd;
}

static int open_node(const char *node)
{
	return open(node, O_WRONLY | O_NOCTTY | O_CLOEXEC);
}

int terminal_open(const struct display *display)
{
	return open_node(display->node);
}

/*
 * The kernel resets these at the last close, but some other program may keep the terminal
 * open. /dev/lcd has none of them.
 */
static void restore_output(int fd, bool line_ends)
{
	int discipline = N_TTY;
	struct termios modes;
	tcflag_t flags;

	if (ioctl(fd, TIOCGETD, &discipline))
		return;
	if (discipline != N_TTY)
		ioctl(fd, TIOCSETD, &(int){ N_TTY });

	tcflow(fd, TCOON);
	if (tcgetattr(fd, &modes))
		return;

	/* With OLCUC the kernel turns small letters into capitals, in sequences too. */
	flags = line_ends ? OPOST | ONLCR : modes.c_oflag & ~OLCUC;
	if (modes.c_oflag != flags) {
		modes.c_oflag = flags;
		tcsetattr(fd, TCSANOW, &modes);
	}
}

/* On failure, errno tells why. */
static bool send_bytes(int fd, const char *bytes, size_t size)
{
	errno = EIO;	/* for a short write */

	return write(fd, bytes, size) == (ssize_t)size;
}

/*
 * charlcd drops what it thinks changes nothing, so it must hear of our changes. But only
 * one program can have it open, so @file in sysfs says whether there is a need.
 */
static void tell_charlcd(const struct display *display, const char *first, const char *file)
{
	struct sysfs_value sequences;
	int fd;

	if (!display->has_lcd)
		return;

	sequences = sysfs_read(LCD_CLASS_PATH "/%s", file);
	if ((!*first && !sequences.length) || node_is_plain_file(LCD_NODE))
		return;

	fd = open_node(LCD_NODE);
	if (fd >= 0) {
		dprintf(fd, "%s%.*s", first, (int)strcspn(sequences.text, "\n"), sequences.text);
		close(fd);
	}
}

void terminal_finish(const struct display *display, bool end_sequence)
{
	tell_charlcd(display, end_sequence ? LCD_END_SEQUENCE : "", "modes_sequence");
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

bool terminal_show(int fd, const struct display *display, const uint32_t *cells, int top, int rows)
{
	const struct dialect *dialect = dialect_of(display);
	char *bytes = NULL;
	size_t size = 0;
	FILE *memory;
	bool sent;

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

	restore_output(fd, rows == display->height);
	sent = send_bytes(fd, bytes, size);
	free(bytes);

	return sent;
}

enum status terminal_light(const struct display *display, bool on)
{
	const char *sequence = dialect_of(display)->light[on];
	enum status status = node_check(display->node);
	int fd;

	if (status)
		return status;

	fd = terminal_open(display);
	if (fd < 0)
		return fail_on_device(display->node);

	restore_output(fd, false);
	if (!send_bytes(fd, sequence, strlen(sequence)))
		status = fail_on_device(display->node);
	close(fd);
	tell_charlcd(display, "", "light_sequence");

	return status;
}
