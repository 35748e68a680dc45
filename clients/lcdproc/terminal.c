// SPDX-License-Identifier: GPL-2.0-only
#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <linux/minmax.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "lcdd.h"
#include "terminal.h"

#define NAMES_FOLDER	"/dev/auxlcd/"
#define TERMINAL_PREFIX	"/dev/ttyLCD"

/* Ends whatever sequence and modes an earlier program left. */
#define RESET		"\030\033c"
/* These two matter only with charset=raw. */
#define BEGIN_UTF8	"\033%G"
#define END_UTF8	"\033%@"
#define GO_TO		"\033[%d;%dH"
#define LINE_CURSOR	"\033[?25h"
#define BLOCK_CURSOR	"\033]44780;cursor;blink\a"
#define HIDE_CURSOR	"\033[?25l"
#define LIGHT		"\033]44780;light;%s\a"

/* The order in which displays get /dev/lcd, or 0 if @name is none. */
static int display_rank(const char *name)
{
	const char *last_word = strrchr(name, '-');
	char device[PATH_MAX];

	if (!realpath(name, device) || strncmp(device, TERMINAL_PREFIX, strlen(TERMINAL_PREFIX)))
		return 0;
	if (!strcmp(name, NAMES_FOLDER "auxdisplay"))
		return 3;

	return last_word && !strcmp(last_word, "-text") ? 1 : 2;
}

/* By its lasting name, as a display that returns may get another number. */
static void terminal_find_main(struct terminal *terminal)
{
	glob_t names = {};
	int best = 0;

	strcpy(terminal->path, TERMINAL_PREFIX "0");
	glob(NAMES_FOLDER "*", 0, NULL, &names);
	for (size_t i = 0; i < names.gl_pathc; i++) {
		const int rank = display_rank(names.gl_pathv[i]);

		if (rank > best) {
			best = rank;
			snprintf(terminal->path, sizeof(terminal->path), "%s", names.gl_pathv[i]);
		}
	}
	globfree(&names);
}

static const char *explain(int error)
{
	switch (error) {
	case ENOENT:
	case ENODEV:
	case ENXIO:
		return "there is no such display; 'auxlcd list' shows what there is";
	case EACCES:
		return "permission denied; LCDd must run with the group video";
	case ENOTTY:
		return "this is no text display; name one such as /dev/ttyLCD0";
	case EIO:
		return "the display has gone";
	default:
		return strerror(error);
	}
}

static bool terminal_fail(struct terminal *terminal, int error)
{
	if (error != terminal->reported_error)
		report(LCDD_ERROR, "auxlcd: %s: %s", terminal->path, explain(error));
	terminal->reported_error = error;
	terminal_close(terminal);

	return false;
}

static bool terminal_connect(struct terminal *terminal)
{
	struct winsize size;

	/* A wrong path, such as a serial port's, must not make LCDd wait. */
	terminal->fd = open(terminal->path, O_WRONLY | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
	if (terminal->fd < 0 || fcntl(terminal->fd, F_SETFL, 0))
		return terminal_fail(terminal, errno);
	if (ioctl(terminal->fd, TIOCGWINSZ, &size) || !size.ws_col || !size.ws_row)
		return terminal_fail(terminal, ENOTTY);

	terminal->columns = min(size.ws_col, LCDD_MAX_SIZE);
	terminal->rows = min(size.ws_row, LCDD_MAX_SIZE);
	terminal->fresh = true;
	if (terminal->reported_error)
		report(LCDD_WARNING, "auxlcd: %s: the display is back", terminal->path);
	terminal->reported_error = 0;

	return true;
}

bool terminal_open(struct terminal *terminal, const char *path)
{
	*terminal = (struct terminal) { .fd = -1 };
	if (path && *path)
		snprintf(terminal->path, sizeof(terminal->path), "%s", path);
	else
		terminal_find_main(terminal);

	return terminal_connect(terminal);
}

void terminal_close(struct terminal *terminal)
{
	if (terminal->fd >= 0)
		close(terminal->fd);
	terminal->fd = -1;
}

static void put_utf8(char16_t letter, FILE *out)
{
	static const unsigned char leads[] = { 0x00, 0xc0, 0xe0 };
	int more = (letter > 0x7f) + (letter > 0x7ff);

	fputc(leads[more] | letter >> 6 * more, out);
	while (more--)
		fputc(0x80 | (letter >> 6 * more & 0x3f), out);
}

static void terminal_compose(const struct terminal *terminal, const struct canvas *canvas,
			     FILE *out)
{
	if (terminal->fresh)
		fputs(RESET, out);
	/* Only a change, so that "auxlcd backlight" still has its say. */
	if (terminal->fresh || canvas->lit != terminal->lit)
		fprintf(out, LIGHT, canvas->lit ? "on" : "off");

	/* LCDd keeps its first size, even if a smaller display comes back. */
	fputs(BEGIN_UTF8, out);
	for (int y = 0; y < min(canvas->rows, terminal->rows); y++) {
		fprintf(out, GO_TO, y + 1, 1);
		for (int x = 0; x < min(canvas->columns, terminal->columns); x++)
			put_utf8(canvas->cells[y * canvas->columns + x], out);
	}
	fputs(END_UTF8, out);

	if (canvas->cursor_x)
		fprintf(out, GO_TO "%s", canvas->cursor_y, canvas->cursor_x,
			canvas->block_cursor ? BLOCK_CURSOR : LINE_CURSOR);
	else
		fputs(HIDE_CURSOR, out);
}

static void terminal_write(struct terminal *terminal, const char *bytes, size_t length)
{
	const ssize_t written = write(terminal->fd, bytes, length);

	/* A signal may cut a write short. The next one then starts afresh. */
	terminal->fresh = written != (ssize_t)length;
	if (written < 0 && errno != EINTR)
		terminal_fail(terminal, errno);
}

void terminal_show(struct terminal *terminal, const struct canvas *canvas)
{
	char *bytes = NULL;
	size_t length;
	FILE *out;

	if (terminal->fd < 0 && !terminal_connect(terminal))
		return;

	out = open_memstream(&bytes, &length);
	if (!out)
		return;
	terminal_compose(terminal, canvas, out);
	if (!fclose(out)) {
		terminal_write(terminal, bytes, length);
		terminal->lit = canvas->lit;
	}
	free(bytes);
}
