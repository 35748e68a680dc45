// SPDX-License-Identifier: GPL-2.0-only
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "auxlcd/emulator/module.h"
#include "auxlcd/pictures/picture.h"
#include "text/portable/glyphs.h"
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

	if (choice->preview_width)
		return open_preview(screen, &display, choice->rom);
	if (choice->rom)
		return fail(STATUS_USAGE, "--rom is only for --preview; a display knows its own");

	return panels_choose(&display, choice->device, kinds, choice->wait_s) ?:
	       screen_open(screen, &display);
}

enum status screen_show_band(const struct screen *screen, const struct bitmap *bitmap, int top)
{
	if (is_preview(screen))
		return picture_write("-", bitmap);

	return framebuffer_write(&screen->fb, bitmap, top);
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

enum status screen_show_cells(const struct screen *screen, const uint32_t *cells, int top, int rows)
{
	if (!is_preview(screen))
		return terminal_show(&screen->display, cells, top, rows);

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

	return status || is_preview(screen) ? status : screen_check(display);
}
