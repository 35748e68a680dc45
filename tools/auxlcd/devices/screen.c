// SPDX-License-Identifier: GPL-2.0-only
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/param.h>
#include <unistd.h>

#include "auxlcd/emulator/module.h"
#include "auxlcd/pictures/picture.h"
#include "lib/bitmap.h"
#include "lib/sysfs.h"
#include "text/portable/glyphs.h"
#include "diagnose.h"
#include "fbcon.h"
#include "node.h"
#include "screen.h"
#include "terminal.h"

/* Enough to unbind and bind a few displays. */
#define LEAST_WAIT_S	5
#define POLLS_PER_S	10

/* Rows of dots, or else of cells. */
struct drawing {
	const struct bitmap *bitmap;
	const uint32_t *cells;
	int top, rows;
};

static bool is_preview(const struct screen *screen)
{
	return !screen->display.node[0];
}

enum status screen_open(struct screen *screen, const struct display *display)
{
	enum status status;

	*screen = (struct screen){ .display = *display, .fb.fd = -1 };
	if (is_preview(screen))
		return STATUS_OK;

	screen->binding = node_binding(display);
	if (display->kind != DISPLAY_GRAPHIC)
		return node_check(display->node);

	status = framebuffer_open(&screen->fb, screen->display.node, O_RDWR);
	screen->display.width = screen->fb.var.xres;
	screen->display.height = screen->fb.var.yres;

	return status;
}

static enum status open_preview(struct screen *screen, const struct display *display,
				const char *rom_name)
{
	enum auxlcd_rom rom;
	enum status status = module_parse_rom(rom_name, &rom) ?: screen_open(screen, display);

	if (!status && display->kind == DISPLAY_TEXT &&
	    glass_can_be_cells(display->width, display->height)) {
		screen->module = allocate(1, sizeof(*screen->module));
		module_init(screen->module, display->width, display->height, rom);
	}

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
	enum status status;

	if (choice->preview_width)
		return open_preview(screen, &display, choice->rom);
	if (choice->rom)
		return fail(STATUS_USAGE, "--rom is only for --preview; a display knows its own");

	status = panels_choose(&display, choice->device, kinds, choice->wait_s) ?:
		 screen_open(screen, &display);
	screen->wait_s = choice->wait_s;

	return status;
}

static bool was_unbound(const struct screen *screen)
{
	return !is_preview(screen) && node_binding(&screen->display) != screen->binding;
}

static bool find_on_panel(const char *panel, enum display_kind kind, struct display *found)
{
	struct panels panels;

	panels_scan(&panels);
	for (int i = 0; i < panels.count; i++) {
		*found = panels.displays[i];
		if (found->kind == kind && !strcmp(found->panel, panel))
			return true;
	}

	return false;
}

/* A display that is going keeps /dev/lcd for a moment. One that is coming waits for udev. */
static bool is_ready(const struct display *old)
{
	struct display new;

	return find_on_panel(old->panel, old->kind, &new) &&
	       !strcmp(new.node, LCD_NODE) == !strcmp(old->node, LCD_NODE) &&
	       !access(new.node, W_OK);
}

bool screen_has_returned(const struct screen *screen)
{
	return was_unbound(screen) && is_ready(&screen->display);
}

static enum status reopen_panel(struct screen *screen)
{
	const struct screen old = *screen;
	unsigned int wait_s = MAX(old.wait_s, LEAST_WAIT_S);
	struct display display;
	enum status status;

	if (screen->fb.fd >= 0)
		close(screen->fb.fd);
	screen->fb.fd = -1;

	for (unsigned int polls = wait_s * POLLS_PER_S; polls && !is_ready(&old.display); polls--)
		usleep(1000000 / POLLS_PER_S);
	if (!find_on_panel(old.display.panel, old.display.kind, &display))
		return fail(STATUS_NO_DEVICE,
			    "%s went away, and is not back after %u seconds; see 'auxlcd list', or give a longer --wait",
			    old.display.panel, wait_s);
	if (display.width != old.display.width || display.height != old.display.height)
		return fail(STATUS_NO_DEVICE, "%s came back as %dx%d; run the command again",
			    display.panel, display.width, display.height);

	status = screen_open(screen, &display);
	screen->wait_s = old.wait_s;
	screen->shared = old.shared;

	return status;
}

/* Only if it is blanked, since the kernel tells other screens' lights of each request. */
static enum status unblank_panel(const char *panel)
{
	struct display display;
	struct framebuffer fb;
	enum status status;

	if (!atoi(sysfs_read(PANELS_PATH "/%s/blanked", panel).text) ||
	    !find_on_panel(panel, DISPLAY_GRAPHIC, &display))
		return STATUS_OK;

	status = framebuffer_open(&fb, display.node, O_RDWR);
	if (status)
		return status;

	if (ioctl(fb.fd, FBIOBLANK, FB_BLANK_UNBLANK) || fsync(fb.fd))
		status = fail_on_device(display.node);
	close(fb.fd);

	return status;
}

/* On failure, errno tells why. */
static bool send_drawing(struct screen *screen, const struct drawing *drawing)
{
	bool sent;
	int fd;

	if (drawing->bitmap)
		return framebuffer_write(&screen->fb, drawing->bitmap, drawing->top);

	/* An open file cannot pass to another display, so check after opening. */
	fd = terminal_open(&screen->display);
	if (fd < 0)
		return false;

	sent = !was_unbound(screen) &&
	       terminal_show(fd, &screen->display, drawing->cells, drawing->top, drawing->rows);
	close(fd);

	return sent;
}

static enum status show_drawing(struct screen *screen, const struct drawing *drawing)
{
	bool first = !screen->drawn_rows;
	enum status status;

	for (;;) {
		bool sent = send_drawing(screen, drawing);
		int error = errno;

		if (!was_unbound(screen)) {
			errno = error;
			if (!sent)
				return fail_on_device(screen->display.node);
			break;
		}

		status = reopen_panel(screen);
		if (status)
			return status;
	}
	screen->drawn_rows = drawing->rows;

	/* Whoever blanks the panel while we run means it. */
	return first ? unblank_panel(screen->display.panel) : STATUS_OK;
}

enum status screen_show_band(struct screen *screen, const struct bitmap *bitmap, int top)
{
	if (is_preview(screen))
		return picture_write("-", bitmap);

	return show_drawing(screen, &(struct drawing){ bitmap, NULL, top, bitmap->height });
}

static void preview_module(struct module *module, const uint32_t *cells, int top, int rows)
{
	struct glass glass = glass_new_cells(module->grid.columns, module->grid.rows);

	for (int i = 0; i < rows * glass.columns; i++)
		module->cells[top * glass.columns + i] = cells[i] | AUXLCD_CELL_LETTER;
	module_show_last(module, &glass);

	for (int row = top; row < top + rows; row++) {
		terminal_print(stdout, glass.letters + row * glass.columns, glass.columns);
		putchar('\n');
	}
	free(glass.dots);
}

/* Only a text layer is larger than a module, and that has slots for all that it can draw. */
static void preview_layer(const uint32_t *cells, int columns, int rows)
{
	struct auxlcd_glyph glyph;

	for (int i = 0; i < rows * columns; i++) {
		if (auxlcd_glyph_draw(cells[i], AUXLCD_LETTER_WIDTH, &glyph))
			terminal_print(stdout, cells + i, 1);
		else
			putchar('?');
		if (i % columns == columns - 1)
			putchar('\n');
	}
}

enum status screen_show_cells(struct screen *screen, const uint32_t *cells, int top, int rows)
{
	if (!is_preview(screen))
		return show_drawing(screen, &(struct drawing){ NULL, cells, top, rows });

	if (screen->module)
		preview_module(screen->module, cells, top, rows);
	else
		preview_layer(cells, screen->display.width, rows);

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

	free(screen->module);
	if (screen->fb.fd >= 0) {
		int tty = fbcon_front_tty_on(screen->fb.fd, display->fb_index);

		if (tty && !status)
			note("tty%d is on %s too and draws over this; see 'auxlcd console off'",
			     tty, display->node);
		close(screen->fb.fd);
	}
	if (display->kind == DISPLAY_TEXT && screen->drawn_rows && !was_unbound(screen))
		terminal_finish(display, screen->drawn_rows == display->height && !screen->shared);

	return status || is_preview(screen) ? status : screen_check(display);
}
