// SPDX-License-Identifier: GPL-2.0-only
/*
 * The callbacks of charlcd's parser. They change the grid and tell the display,
 * and never touch a bus.
 *
 * charlcd counts a column for each byte, and drops bytes past the last column.
 * UTF-8 needs neither. So the grid keeps the pen and copies it to charlcd, and
 * charlcd is told of one spare column, in which the rest of a last letter and
 * its combining marks still arrive.
 */
#include <linux/atomic.h>
#include <linux/sched.h>
#include <linux/string.h>

#include "bridge.h"

/* A callback's way to say that charlcd must not move the column itself. */
#define COLUMN_IS_SET	1

/*
 * charlcd does not say when a write ends. This covers a write of every cell, so
 * that the display is not sent half of one.
 */
#define GATHER_US_PER_CELL	1

static struct auxlcd_bridge *to_bridge(struct charlcd *lcd)
{
	return lcd->drvdata;
}

static struct auxlcd_grid *bridge_begin_edit(struct charlcd *lcd)
{
	struct auxlcd_bridge *bridge = to_bridge(lcd);

	mutex_lock(&bridge->lock);
	return bridge->text ? auxlcd_text_begin_edit(bridge->text) : &bridge->spare;
}

/* For an edit that ends the boot message. */
static struct auxlcd_grid *bridge_begin_use(struct charlcd *lcd)
{
	struct auxlcd_grid *grid = bridge_begin_edit(lcd);

	if (to_bridge(lcd)->text)
		auxlcd_text_use(to_bridge(lcd)->text);
	return grid;
}

static void bridge_end_edit_after(struct charlcd *lcd, unsigned int delay_us)
{
	struct auxlcd_bridge *bridge = to_bridge(lcd);

	if (bridge->text)
		auxlcd_text_end_edit(bridge->text, delay_us);
	mutex_unlock(&bridge->lock);
}

static int bridge_end_edit(struct charlcd *lcd)
{
	unsigned int cells = lcd->width * lcd->height;

	bridge_end_edit_after(lcd, AUXLCD_GATHER_US + GATHER_US_PER_CELL * cells);
	return 0;
}

static void bridge_tell_size(struct charlcd *lcd, const struct auxlcd_grid *grid)
{
	WRITE_ONCE(lcd->width, grid->columns + 1);
	WRITE_ONCE(lcd->height, grid->rows);
}

/* auxlcd_charlcd_fit() for callbacks, during which charlcd's parser stands still. */
static void bridge_tell_pen(struct charlcd *lcd, const struct auxlcd_grid *grid)
{
	bridge_tell_size(lcd, grid);
	lcd->addr.x = grid->x;
	lcd->addr.y = grid->y;
	to_bridge(lcd)->told_x = grid->x;
	to_bridge(lcd)->told_y = grid->y;
}

/*
 * charlcd stores a move in its position, under no lock, and then calls us. So a
 * position that is not the one we told it must stay. Its callback is on the way.
 */
void auxlcd_charlcd_fit(struct charlcd *lcd, const struct auxlcd_grid *grid)
{
	struct auxlcd_bridge *bridge = to_bridge(lcd);

	bridge_tell_size(lcd, grid);
	if (READ_ONCE(lcd->addr.y) != bridge->told_y ||
	    cmpxchg(&lcd->addr.x, bridge->told_x, grid->x) != bridge->told_x)
		return;
	cmpxchg(&lcd->addr.y, bridge->told_y, grid->y);
	bridge->told_x = grid->x;
	bridge->told_y = grid->y;
}

static int bridge_print(struct charlcd *lcd, int byte)
{
	struct auxlcd_grid *grid = bridge_begin_use(lcd);
	struct auxlcd_text *text = to_bridge(lcd)->text;

	auxlcd_grid_put(grid, byte, !text || auxlcd_text_is_raw(text));
	bridge_tell_pen(lcd, grid);
	bridge_end_edit(lcd);
	return COLUMN_IS_SET;
}

static int bridge_home(struct charlcd *lcd)
{
	/* Read before waiting for the lock, behind which the terminal may move the pen. */
	unsigned long x = READ_ONCE(lcd->addr.x), y = READ_ONCE(lcd->addr.y);
	struct auxlcd_grid *grid = bridge_begin_use(lcd);

	auxlcd_grid_move(grid, x, y);

	/* "Kill line" holds these in ints, and loops for ages on an overflow. */
	bridge_tell_pen(lcd, grid);
	return bridge_end_edit(lcd);
}

/* The arguments are charlcd's own position, cut down to 32 bits. */
static int bridge_gotoxy(struct charlcd *lcd, unsigned int x, unsigned int y)
{
	return bridge_home(lcd);
}

static int bridge_shift_cursor(struct charlcd *lcd, enum charlcd_shift_dir way)
{
	struct auxlcd_grid *grid = bridge_begin_use(lcd);

	if (way == CHARLCD_SHIFT_LEFT && grid->x > 0)
		auxlcd_grid_move(grid, grid->x - 1, grid->y);
	else if (way == CHARLCD_SHIFT_RIGHT && grid->x < grid->columns)
		auxlcd_grid_move(grid, grid->x + 1, grid->y);

	bridge_tell_pen(lcd, grid);
	bridge_end_edit(lcd);
	return COLUMN_IS_SET;
}

static int bridge_shift_display(struct charlcd *lcd, enum charlcd_shift_dir way)
{
	auxlcd_grid_shift(bridge_begin_use(lcd), way == CHARLCD_SHIFT_LEFT);
	return bridge_end_edit(lcd);
}

static int bridge_clear_grid(struct charlcd *lcd)
{
	struct auxlcd_grid *grid = bridge_begin_use(lcd);

	auxlcd_grid_clear(grid);
	bridge_tell_pen(lcd, grid);
	if (to_bridge(lcd)->text)
		to_bridge(lcd)->text->hold.redraw_us = AUXLCD_HOLD_US;
	bridge_end_edit_after(lcd, AUXLCD_HOLD_US);
	return 0;
}

/*
 * The first open asks for a clear, to remove the boot message. But that open may be
 * udev's, and the terminal may have text by then; so the first text removes it.
 */
static int bridge_clear(struct charlcd *lcd)
{
	struct auxlcd_bridge *bridge = to_bridge(lcd);

	/* The boot message may hold a form feed. */
	if (bridge->opened || READ_ONCE(bridge->starter) == current)
		return bridge_clear_grid(lcd);

	/* /dev/lcd can be opened a moment before it has a display. */
	wait_for_completion(&bridge->attached);
	bridge->opened = true;

	/* charlcd goes home after any clear. */
	bridge_begin_edit(lcd);
	bridge->told_x = 0;
	bridge->told_y = 0;
	return bridge_end_edit(lcd);
}

/* These are the modes that charlcd assumes afterwards. */
static int bridge_init(struct charlcd *lcd)
{
	struct auxlcd_grid *grid;

	bridge_clear_grid(lcd);
	charlcd_backlight(lcd, CHARLCD_OFF);

	grid = bridge_begin_edit(lcd);
	grid->modes.display = true;
	grid->modes.cursor = true;
	grid->modes.blink = true;
	grid->modes.tall_font = false;
	grid->modes.two_lines = grid->rows > 1;
	grid->modes.restarts++;
	grid->user_slots = 0;
	to_bridge(lcd)->told = grid->modes;
	to_bridge(lcd)->told.backlight = false;
	bridge_tell_pen(lcd, grid);
	return bridge_end_edit(lcd);
}

static void bridge_backlight(struct charlcd *lcd, enum charlcd_onoff state)
{
	bridge_begin_edit(lcd)->modes.backlight = state == CHARLCD_ON;
	to_bridge(lcd)->told.backlight = state == CHARLCD_ON;
	bridge_end_edit(lcd);
}

static int bridge_display(struct charlcd *lcd, enum charlcd_onoff state)
{
	bridge_begin_edit(lcd)->modes.display = state == CHARLCD_ON;
	to_bridge(lcd)->told.display = state == CHARLCD_ON;
	return bridge_end_edit(lcd);
}

static int bridge_cursor(struct charlcd *lcd, enum charlcd_onoff state)
{
	bridge_begin_use(lcd)->modes.cursor = state == CHARLCD_ON;
	to_bridge(lcd)->told.cursor = state == CHARLCD_ON;
	return bridge_end_edit(lcd);
}

static int bridge_blink(struct charlcd *lcd, enum charlcd_onoff state)
{
	bridge_begin_use(lcd)->modes.blink = state == CHARLCD_ON;
	to_bridge(lcd)->told.blink = state == CHARLCD_ON;
	return bridge_end_edit(lcd);
}

static int bridge_fontsize(struct charlcd *lcd, enum charlcd_fontsize size)
{
	bridge_begin_edit(lcd)->modes.tall_font = size == CHARLCD_FONTSIZE_LARGE;
	to_bridge(lcd)->told.tall_font = size == CHARLCD_FONTSIZE_LARGE;
	return bridge_end_edit(lcd);
}

static int bridge_lines(struct charlcd *lcd, enum charlcd_lines count)
{
	bridge_begin_edit(lcd)->modes.two_lines = count == CHARLCD_LINES_2;
	to_bridge(lcd)->told.two_lines = count == CHARLCD_LINES_2;
	return bridge_end_edit(lcd);
}

/*
 * @sequence is "G", the slot's digit, two hex digits a row, and ";". charlcd
 * offers it again with each new byte until this returns true.
 */
static int bridge_redefine_char(struct charlcd *lcd, char *sequence)
{
	u8 rows[AUXLCD_GLYPH_ROWS];
	struct auxlcd_grid *grid;
	unsigned int digits;

	if (!strchr(sequence, ';'))
		return false;

	digits = auxlcd_escape_read_glyph(sequence + 2, rows);
	grid = bridge_begin_use(lcd);
	auxlcd_grid_define(grid, sequence[1] - '0', rows, digits / 2);

	/* Under the stock driver, too, the cursor leaves a full row here. */
	auxlcd_grid_move(grid, grid->x, grid->y);
	bridge_end_edit(lcd);
	return true;
}

const struct charlcd_ops auxlcd_charlcd_ops = {
	.backlight = bridge_backlight,
	.print = bridge_print,
	.gotoxy = bridge_gotoxy,
	.home = bridge_home,
	.clear_display = bridge_clear,
	.init_display = bridge_init,
	.shift_cursor = bridge_shift_cursor,
	.shift_display = bridge_shift_display,
	.display = bridge_display,
	.cursor = bridge_cursor,
	.blink = bridge_blink,
	.fontsize = bridge_fontsize,
	.lines = bridge_lines,
	.redefine_char = bridge_redefine_char,
};
