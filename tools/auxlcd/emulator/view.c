// SPDX-License-Identifier: GPL-2.0-only
#include <errno.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/param.h>
#include <unistd.h>

#include "lib/clock.h"
#include "lib/status.h"
#include "device.h"
#include "view.h"

#define SAVE_CURSOR	"\0337"
#define RESTORE_CURSOR	"\0338"
#define DOWN		"\033D"	/* it scrolls at the bottom, and keeps the column */
#define ERASE_BELOW	"\033[J"
#define ERASE_ROW	"\033[2K"
#define FREE_ALL_ROWS	SAVE_CURSOR "\033[r" RESTORE_CURSOR ERASE_BELOW

/* The least that is left for the program's output. */
#define PROGRAM_ROWS	3

/* A narrower frame gets the short form of its remark. */
#define REMARK_COLUMNS	43

#define REPAIR_NS	NS_PER_S

/* It is one write, so that the program's output cannot land within it. */
static void send_message(struct view *view)
{
	struct pollfd room = { STDOUT_FILENO, POLLOUT };
	size_t done = 0;

	fflush(view->message);
	while (done < view->size) {
		ssize_t length = write(STDOUT_FILENO, view->bytes + done, view->size - done);

		/* The program shares the open file, and may have made it non-blocking. */
		if (length < 0 && errno != EAGAIN && errno != EINTR)
			break;
		if (length < 0)
			poll(&room, 1, -1);
		else
			done += length;
	}
	rewind(view->message);
}

void view_init(struct view *view, const char *title)
{
	*view = (struct view){ .title = title, .repair_ns = NEVER };
	view->message = allocated(open_memstream(&view->bytes, &view->size));
	view->live = !tcgetattr(STDOUT_FILENO, &view->modes) &&
		     strcmp(getenv("TERM") ?: "", "dumb");
}

static struct winsize terminal_size(void)
{
	struct winsize size = {};

	ioctl(STDOUT_FILENO, TIOCGWINSZ, &size);

	/* A serial line does not know. */
	return size.ws_row && size.ws_col ? size : (struct winsize){ 24, 80 };
}

/* The smallest terminal that shows every dot. */
static struct winsize size_for_dots(const struct glass *glass)
{
	struct drawing dots = drawing_as(glass, STYLE_BRAILLE);

	return (struct winsize){ dots.rows + PROGRAM_ROWS, dots.columns };
}

static struct drawing fit(const struct view *view, const struct glass *glass, struct winsize size)
{
	struct drawing drawing = drawing_fit(glass, size.ws_col, size.ws_row - PROGRAM_ROWS);
	struct winsize needed = size_for_dots(glass);

	snprintf(drawing.title, sizeof(drawing.title), "%s", view->title);
	if (drawing.style > STYLE_BRAILLE)
		snprintf(drawing.remark, sizeof(drawing.remark), "%s %dx%d",
			 drawing.columns < REMARK_COLUMNS ? "too small:" :
							    "terminal too small: dots need",
			 needed.ws_col, needed.ws_row);

	return drawing;
}

static void forget_rows(struct view *view)
{
	free(view->sent);
	view->sent = NULL;
	view->drawing.rows = 0;
	view->repair_ns = NEVER;
}

void view_open(struct view *view, const struct glass *glass)
{
	struct winsize size = terminal_size();
	FILE *file = view->message;

	if (!view->live)
		return;

	forget_rows(view);
	view->drawing = fit(view, glass, size);
	view->top = size.ws_row - view->drawing.rows;
	view->left = (size.ws_col - view->drawing.columns) / 2;
	view->sent = allocate(view->drawing.rows, sizeof(*view->sent));
	view->repair_ns = 0;

	fputs(FREE_ALL_ROWS, file);
	for (int row = 0; row < view->drawing.rows; row++)
		fputs(DOWN, file);
	fprintf(file, "\033[%dA", view->drawing.rows);
	send_message(view);

	view_show(view, glass, clock_now_ns());
}

/* FNV-1a, of the message from @start on. */
static uint64_t hash_since(struct view *view, size_t start)
{
	uint64_t hash = 0xcbf29ce484222325;

	fflush(view->message);
	while (start < view->size)
		hash = (hash ^ (uint8_t)view->bytes[start++]) * 0x100000001b3;

	return hash;
}

void view_show(struct view *view, const struct glass *glass, uint64_t now_ns)
{
	bool all = now_ns >= view->repair_ns;
	FILE *file = view->message;

	if (!view->drawing.rows)
		return;

	fputs(SAVE_CURSOR, file);
	if (all) {
		fprintf(file, "\033[1;%dr", view->top);
		view->repair_ns = now_ns + REPAIR_NS;
	}

	for (int row = 0; row < view->drawing.rows; row++) {
		long start = ftell(file);
		uint64_t hash;

		fprintf(file, "\033[%d;%dH", view->top + row + 1, view->left + 1);
		drawing_print_row(file, &view->drawing, glass, row);
		hash = hash_since(view, start);
		if (!all && hash == view->sent[row])
			fseek(file, start, SEEK_SET);
		view->sent[row] = hash;
	}
	fputs(RESTORE_CURSOR, file);
	send_message(view);
}

void view_close(struct view *view)
{
	if (!view->live)
		return;

	forget_rows(view);
	fputs(FREE_ALL_ROWS, view->message);
	send_message(view);
}

/* Spaces to the edge wrap only if the cursor was not at the start of its row. */
static void start_fresh_row(FILE *file, int columns)
{
	fprintf(file, "\033[m%*s\r" ERASE_ROW, columns, "");
}

void view_end(struct view *view, const struct glass *glass)
{
	struct winsize size = terminal_size();
	FILE *file = view->message;
	struct drawing drawing;

	view_close(view);
	if (!view->live || !glass)
		return;

	/* A program that was killed may have left the terminal raw, and its cursor hidden. */
	if (tcgetpgrp(STDOUT_FILENO) == getpgrp())
		tcsetattr(STDOUT_FILENO, TCSANOW, &view->modes);

	drawing = fit(view, glass, size);
	start_fresh_row(file, size.ws_col);
	for (int row = 0; row < drawing.rows; row++) {
		fprintf(file, "%*s", (size.ws_col - drawing.columns) / 2, "");
		drawing_print_row(file, &drawing, glass, row);
		fputs("\r\n", file);
	}
	fputs("\033[?25h", file);
	send_message(view);
}
