// SPDX-License-Identifier: GPL-2.0-only
/* The "pattern" and "clear" commands, which fill every display or the one named. */
#include <stdlib.h>
#include <string.h>

#include "lib/bitmap.h"
#include "lib/pattern.h"
#include "commands.h"

static enum status fill_screen(struct screen *screen, bool pattern)
{
	int width = screen->display.width, height = screen->display.height;
	enum status status;

	if (screen->display.kind == DISPLAY_GRAPHIC) {
		struct bitmap bitmap = bitmap_new(width, height);

		if (pattern)
			pattern_draw(&bitmap);
		status = screen_show_bitmap(screen, &bitmap);
		free(bitmap.grey);
	} else {
		uint32_t *cells = layout_blank(width * height);

		for (int i = 0; pattern && i < width * height; i++)
			cells[i] = pattern_cell(i % width, i / width, width);
		status = screen_show_cells(screen, cells, 0, height);
		free(cells);
	}

	return screen_close(screen, status);
}

/* On a text layer the pattern would hide the panel's, so the layer must be named by its node. */
static bool is_meant(const struct display *display, const char *name, bool pattern)
{
	if (pattern && display->layer && (!name || !strcmp(name, display->panel)))
		return false;

	return display->kind && panels_is_named(display, name);
}

static enum status fill_each_screen(const struct options *options, bool pattern)
{
	struct panels panels;
	struct screen screen;
	enum status status;

	status = panels_await(&panels, options->screen.device, DISPLAY_ANY, options->screen.wait_s);
	if (status)
		return status;

	for (int i = 0; i < panels.count; i++)
		if (is_meant(&panels.displays[i], options->screen.device, pattern))
			status = (screen_open(&screen, &panels.displays[i]) ?:
				  fill_screen(&screen, pattern)) ?: status;

	return status;
}

enum status command_pattern(const struct options *options)
{
	struct screen screen;

	if (options->screen.preview_width)
		return screen_choose(&screen, &options->screen, DISPLAY_GRAPHIC) ?:
		       fill_screen(&screen, true);

	return fill_each_screen(options, true);
}

enum status command_clear(const struct options *options)
{
	return fill_each_screen(options, false);
}
