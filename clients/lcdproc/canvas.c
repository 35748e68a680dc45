// SPDX-License-Identifier: GPL-2.0-only
#include <linux/kernel.h>
#include <linux/minmax.h>

#include "canvas.h"
#include "lcdd.h"

#define SOFT_HYPHEN	0xad
#define MODULE_MAX_ROWS	4

/* Clients put big digits side by side, so the gap has to be within their three cells. */
static const char16_t left_stroke = u'▐', right_stroke = u'▍';

enum segment {
	TOP = 0x01,
	MIDDLE = 0x02,
	BOTTOM = 0x04,
	UPPER_LEFT = 0x08,
	UPPER_RIGHT = 0x10,
	LOWER_LEFT = 0x20,
	LOWER_RIGHT = 0x40,
	LEFT = UPPER_LEFT | LOWER_LEFT,
	RIGHT = UPPER_RIGHT | LOWER_RIGHT,
	BARS = TOP | MIDDLE | BOTTOM,
};

static const unsigned char digit_segments[] = {
	TOP | BOTTOM | LEFT | RIGHT,
	RIGHT,
	BARS | UPPER_RIGHT | LOWER_LEFT,
	BARS | RIGHT,
	MIDDLE | UPPER_LEFT | RIGHT,
	BARS | UPPER_LEFT | LOWER_RIGHT,
	BARS | LEFT | LOWER_RIGHT,
	TOP | RIGHT,
	BARS | LEFT | RIGHT,
	BARS | UPPER_LEFT | RIGHT,
};

static const struct {
	enum lcdd_icon icon;
	const char16_t *letters;
} icons[] = {
	{ LCDD_ICON_BLOCK, u"█" },
	{ LCDD_ICON_EMPTY_HEART, u"♡" },
	{ LCDD_ICON_HEART, u"♥" },
	{ LCDD_ICON_UP, u"↑" },
	{ LCDD_ICON_DOWN, u"↓" },
	{ LCDD_ICON_LEFT, u"←" },
	{ LCDD_ICON_RIGHT, u"→" },
	{ LCDD_ICON_UNCHECKED, u"□" },
	{ LCDD_ICON_CHECKED, u"✓" },
	{ LCDD_ICON_HALF_CHECKED, u"▒" },
	{ LCDD_ICON_BEFORE_CHOICE, u"▶" },
	{ LCDD_ICON_AFTER_CHOICE, u"◀" },
	{ LCDD_ICON_ELLIPSIS, u"…" },
	{ LCDD_ICON_STOP, u"■" },
	{ LCDD_ICON_PAUSE, u"⏸" },
	{ LCDD_ICON_PLAY, u"▶" },
	{ LCDD_ICON_PLAY_BACKWARDS, u"◀" },
	{ LCDD_ICON_FORWARD, u"▶▶" },
	{ LCDD_ICON_REWIND, u"◀◀" },
	{ LCDD_ICON_NEXT, u"⏭" },
	{ LCDD_ICON_PREVIOUS, u"⏮" },
	{ LCDD_ICON_RECORD, u"●" },
};

static bool canvas_has_cell(const struct canvas *canvas, long long x, long long y)
{
	return x >= 1 && x <= canvas->columns && y >= 1 && y <= canvas->rows;
}

void canvas_clear(struct canvas *canvas)
{
	for (int i = 0; i < canvas->columns * canvas->rows; i++)
		canvas->cells[i] = ' ';
	canvas->cursor_x = 0;
	canvas->cursor_y = 0;
}

void canvas_put(struct canvas *canvas, long long x, long long y, char16_t letter)
{
	if (canvas_has_cell(canvas, x, y))
		canvas->cells[(y - 1) * canvas->columns + x - 1] = letter;
}

/* Each byte must take one cell, and none may be a command to the terminal. */
void canvas_put_latin1(struct canvas *canvas, long long x, int y, unsigned char byte)
{
	const bool is_control = byte < 0x20 || (byte >= 0x7f && byte < 0xa0);

	canvas_put(canvas, x, y, is_control ? ' ' : byte == SOFT_HYPHEN ? '-' : byte);
}

void canvas_show_cursor(struct canvas *canvas, int x, int y, bool block)
{
	if (canvas_has_cell(canvas, x, y)) {
		canvas->cursor_x = x;
		canvas->cursor_y = y;
		canvas->block_cursor = block;
	}
}

/* LCDd rounded the client's dots down to get @permille, and this gives them back. */
static int bar_dots(int cells, int cell_dots, int permille)
{
	return (clamp(cells, 0, LCDD_MAX_SIZE) * cell_dots * clamp(permille, 0, 1000) + 500) / 1000;
}

void canvas_draw_hbar(struct canvas *canvas, int x, int y, int cells, int permille)
{
	/* The eighths that are one to five dots wide on a module. */
	static const char16_t ends[] = u"▎▍▋▊█";
	int dots = bar_dots(cells, CANVAS_CELL_WIDTH, permille);

	for (long long column = x; dots > 0; column++, dots -= CANVAS_CELL_WIDTH)
		canvas_put(canvas, column, y, ends[min(dots, CANVAS_CELL_WIDTH) - 1]);
}

void canvas_draw_vbar(struct canvas *canvas, int x, int y, int cells, int permille)
{
	static const char16_t ends[] = u"▁▂▃▄▅▆▇█";
	int dots = bar_dots(cells, CANVAS_CELL_HEIGHT, permille);

	for (long long row = y; dots > 0; row--, dots -= CANVAS_CELL_HEIGHT)
		canvas_put(canvas, x, row, ends[min(dots, CANVAS_CELL_HEIGHT) - 1]);
}

/* The rows that half of a big digit takes. A display of one row has no big digits. */
static int canvas_half_digit_rows(const struct canvas *canvas)
{
	return min(canvas->rows / 2, 2);
}

void canvas_draw_big_digit(struct canvas *canvas, int x, int digit)
{
	static const char16_t bars[] = u" ▀▃〓";
	const int half = canvas_half_digit_rows(canvas);
	const unsigned int segments = digit_segments[digit];

	if (!half)
		canvas_put(canvas, x + 1LL, 1, '0' + digit);

	for (int y = 1; y <= 2 * half; y++) {
		const bool left = segments & (y <= half ? UPPER_LEFT : LOWER_LEFT);
		const bool right = segments & (y <= half ? UPPER_RIGHT : LOWER_RIGHT);
		const bool above = y == 1 && segments & TOP;
		const bool below = (y == half && segments & MIDDLE) ||
				   (y == 2 * half && segments & BOTTOM);

		canvas_put(canvas, x, y, left ? left_stroke : ' ');
		canvas_put(canvas, x + 1LL, y, bars[above + 2 * below]);
		canvas_put(canvas, x + 2LL, y, right ? right_stroke : ' ');
	}
}

void canvas_draw_big_colon(struct canvas *canvas, int x)
{
	const int half = canvas_half_digit_rows(canvas);
	/* Most ROMs have the small dot, which saves a glyph slot. A text layer has plenty. */
	const char16_t dot = canvas->rows > MODULE_MAX_ROWS ? u'•' : u'·';

	canvas_put(canvas, x, half, dot);
	canvas_put(canvas, x, half + 1, half ? dot : ':');
}

bool canvas_draw_icon(struct canvas *canvas, int x, int y, int icon)
{
	for (unsigned int i = 0; i < ARRAY_SIZE(icons); i++) {
		if (icons[i].icon != icon)
			continue;
		for (long long cell = 0; icons[i].letters[cell]; cell++)
			canvas_put(canvas, x + cell, y, icons[i].letters[cell]);
		return true;
	}

	return false;
}
