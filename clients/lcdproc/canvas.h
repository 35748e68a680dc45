/* SPDX-License-Identifier: GPL-2.0-only */
/* One of LCDd's screens, as Unicode letters. The kernel driver finds glyph slots for them. */
#ifndef AUXLCD_LCDPROC_CANVAS_H
#define AUXLCD_LCDPROC_CANVAS_H

#include <stdbool.h>
#include <uchar.h>

/* The steps of a bar in one cell. */
#define CANVAS_CELL_WIDTH	5
#define CANVAS_CELL_HEIGHT	8

/* Columns and rows count from 1, as both LCDd and the terminal do. */
struct canvas {
	int columns, rows;
	char16_t *cells;
	int cursor_x, cursor_y;		/* 0 hides the cursor */
	bool block_cursor;
	bool lit;
};

/* Clients choose the places, so each of these leaves out what is off the canvas. */
void canvas_clear(struct canvas *canvas);
void canvas_put(struct canvas *canvas, long long x, long long y, char16_t letter);
void canvas_put_latin1(struct canvas *canvas, long long x, int y, unsigned char byte);
void canvas_show_cursor(struct canvas *canvas, int x, int y, bool block);
void canvas_draw_hbar(struct canvas *canvas, int x, int y, int cells, int permille);
void canvas_draw_vbar(struct canvas *canvas, int x, int y, int cells, int permille);
void canvas_draw_big_digit(struct canvas *canvas, int x, int digit);
void canvas_draw_big_colon(struct canvas *canvas, int x);

/* Returns false for an icon that it does not know. */
bool canvas_draw_icon(struct canvas *canvas, int x, int y, int icon);

#endif
