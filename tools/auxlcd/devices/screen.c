// SPDX-License-Identifier: GPL-2.0-only
#include <fcntl.h>
#include <stdio.h>
#include <unistd.h>

#include "auxlcd/pictures/picture.h"
#include "diagnose.h"
#include "fbcon.h"
#include "screen.h"
#include "terminal.h"

static bool is_preview(const struct screen *screen)
{
	return !screen->display.node[0];
}

enum status screen_open(struct screen *screen, const struct display *display)
{
	enum status status;

	*screen = (struct screen){ .display = *display, .fb.fd = -1 };
	if (display->kind != DISPLAY_GRAPHIC || is_preview(screen))
		return STATUS_OK;

	status = framebuffer_open(&screen->fb, screen->display.node, O_RDWR);
	screen->display.width = screen->fb.var.xres;
	screen->display.height = screen->fb.var.yres;

	return status;
}

enum status screen_choose(struct screen *screen, const struct screen_choice *choice,
			  unsigned int kinds)
{
	struct display display = {
		.kind = kinds & DISPLAY_TEXT ?: DISPLAY_GRAPHIC,
		.width = choice->preview_width,
		.height = choice->preview_height,
	};
	enum status status = STATUS_OK;

	if (!choice->preview_width)
		status = panels_choose(&display, choice->device, kinds, choice->wait_s);

	return status ?: screen_open(screen, &display);
}

enum status screen_show_band(const struct screen *screen, const struct bitmap *bitmap, int top)
{
	if (is_preview(screen))
		return picture_write("-", bitmap);

	return framebuffer_write(&screen->fb, bitmap, top);
}

enum status screen_show_cells(const struct screen *screen, const uint32_t *cells, int top, int rows)
{
	if (!is_preview(screen))
		return terminal_show(&screen->display, cells, top, rows);

	for (int row = 0; row < rows; row++) {
		terminal_print(stdout, cells + row * screen->display.width, screen->display.width);
		putchar('\n');
	}

	return finish_output(STATUS_OK);
}

enum status screen_check(const struct display *display)
{
	if (!panels_is_lost(display))
		return STATUS_OK;

	diagnose_lost(display);

	return STATUS_WIRING;
}

enum status screen_close(struct screen *screen, enum status status)
{
	const struct display *display = &screen->display;

	if (screen->fb.fd >= 0) {
		int tty = fbcon_front_tty_on(screen->fb.fd, display->fb_index);

		if (tty && !status)
			note("tty%d is on %s too and draws over this; see 'auxlcd console off'",
			     tty, display->node);
		close(screen->fb.fd);
	}

	return status || is_preview(screen) ? status : screen_check(display);
}
