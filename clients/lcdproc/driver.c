// SPDX-License-Identifier: GPL-2.0-only
/*
 * auxlcd.so, a driver for LCDproc's server. LCDd clears, draws and flushes
 * eight times a second. It makes the heartbeat itself, from two of our icons.
 */
#include <stdlib.h>

#include "canvas.h"
#include "lcdd.h"
#include "terminal.h"

const char *const api_version = LCDD_API_VERSION;
const char *const symbol_prefix = "auxlcd_";
const int stay_in_foreground;
const int supports_multiple;

static struct terminal terminal;
static struct canvas canvas;

int auxlcd_init(struct lcdd_driver *driver)
{
	if (canvas.cells) {
		report(LCDD_ERROR, "auxlcd: one LCDd drives one display; start another LCDd");
		return -1;
	}

	if (!terminal_open(&terminal,
			   config_get_string("auxlcd", "Device", 0, getenv("AUXLCD_DEVICE"))))
		return -1;

	canvas = (struct canvas) {
		.columns = terminal.columns,
		.rows = terminal.rows,
		.cells = calloc(terminal.columns * terminal.rows, sizeof(*canvas.cells)),
		.lit = true,
	};
	if (!canvas.cells) {
		report(LCDD_ERROR, "auxlcd: out of memory");
		terminal_close(&terminal);
		return -1;
	}
	canvas_clear(&canvas);

	return 0;
}

void auxlcd_close(struct lcdd_driver *driver)
{
	terminal_close(&terminal);
	free(canvas.cells);
	canvas = (struct canvas) {};
}

int auxlcd_width(struct lcdd_driver *driver)
{
	return canvas.columns;
}

int auxlcd_height(struct lcdd_driver *driver)
{
	return canvas.rows;
}

int auxlcd_cellwidth(struct lcdd_driver *driver)
{
	return CANVAS_CELL_WIDTH;
}

int auxlcd_cellheight(struct lcdd_driver *driver)
{
	return CANVAS_CELL_HEIGHT;
}

const char *auxlcd_get_info(struct lcdd_driver *driver)
{
	return "auxlcd " AUXLCD_VERSION;
}

void auxlcd_clear(struct lcdd_driver *driver)
{
	canvas_clear(&canvas);
}

void auxlcd_chr(struct lcdd_driver *driver, int x, int y, char byte)
{
	canvas_put_latin1(&canvas, x, y, byte);
}

void auxlcd_string(struct lcdd_driver *driver, int x, int y, const char *text)
{
	for (long long column = x; *text; column++)
		canvas_put_latin1(&canvas, column, y, *text++);
}

void auxlcd_hbar(struct lcdd_driver *driver, int x, int y, int cells, int permille, int style)
{
	canvas_draw_hbar(&canvas, x, y, cells, permille);
}

void auxlcd_vbar(struct lcdd_driver *driver, int x, int y, int cells, int permille, int style)
{
	canvas_draw_vbar(&canvas, x, y, cells, permille);
}

void auxlcd_num(struct lcdd_driver *driver, int x, int digit)
{
	if (digit == LCDD_BIG_COLON)
		canvas_draw_big_colon(&canvas, x);
	else if (digit >= 0 && digit <= 9)
		canvas_draw_big_digit(&canvas, x, digit);
}

/* On -1, LCDd draws the icon in ASCII. */
int auxlcd_icon(struct lcdd_driver *driver, int x, int y, int icon)
{
	return canvas_draw_icon(&canvas, x, y, icon) ? 0 : -1;
}

void auxlcd_cursor(struct lcdd_driver *driver, int x, int y, int shape)
{
	if (shape != LCDD_CURSOR_OFF)
		canvas_show_cursor(&canvas, x, y, shape == LCDD_CURSOR_BLOCK);
}

void auxlcd_backlight(struct lcdd_driver *driver, int on)
{
	canvas.lit = on;
}

void auxlcd_flush(struct lcdd_driver *driver)
{
	terminal_show(&terminal, &canvas);
}
