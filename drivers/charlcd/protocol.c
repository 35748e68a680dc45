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
#include <linux/kernel.h>
#include <linux/string.h>

#include "../compat/hex.h"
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

static struct auxlcd_grid *begin_edit(struct charlcd *lcd)
{
	struct auxlcd_bridge *bridge = to_bridge(lcd);

	mutex_lock(&bridge->lock);
	return bridge->text ? auxlcd_text_begin_edit(bridge->text) : &bridge->spare;
}

/* For an edit that ends the boot message. */
static struct auxlcd_grid *begin_use(struct charlcd *lcd)
{
	struct auxlcd_grid *grid = begin_edit(lcd);

	if (to_bridge(lcd)->text)
		auxlcd_text_use(to_bridge(lcd)->text);
	return grid;
}

static void end_edit_after(struct charlcd *lcd, unsigned int delay_us)
{
	struct auxlcd_bridge *bridge = to_bridge(lcd);

	if (bridge->text)
		auxlcd_text_end_edit(bridge->text, delay_us);
	mutex_unlock(&bridge->lock);
}

static int end_edit(struct charlcd *lcd)
{
	end_edit_after(lcd, AUXLCD_GATHER_US + GATHER_US_PER_CELL * lcd->width * lcd->height);
	return 0;
}

void auxlcd_charlcd_fit(struct charlcd *lcd, const struct auxlcd_grid *grid)
{
	lcd->width = grid->columns + 1;
	lcd->height = grid->rows;
	lcd->addr.x = grid->x;
	lcd->addr.y = grid->y;
}

static int text_print(struct charlcd *lcd, int byte)
{
	struct auxlcd_grid *grid = begin_use(lcd);
	struct auxlcd_text *text = to_bridge(lcd)->text;

	auxlcd_grid_put(grid, byte, !text || auxlcd_text_is_raw(text));
	auxlcd_charlcd_fit(lcd, grid);
	end_edit(lcd);
	return COLUMN_IS_SET;
}

static int text_home(struct charlcd *lcd)
{
	struct auxlcd_grid *grid = begin_use(lcd);

	auxlcd_grid_move(grid, lcd->addr.x, lcd->addr.y);

	/* "Kill line" holds these in ints, and loops for ages on an overflow. */
	auxlcd_charlcd_fit(lcd, grid);
	return end_edit(lcd);
}

/* The arguments are charlcd's own position, cut down to 32 bits. */
static int text_gotoxy(struct charlcd *lcd, unsigned int x, unsigned int y)
{
	return text_home(lcd);
}

static int text_shift_cursor(struct charlcd *lcd, enum charlcd_shift_dir way)
{
	struct auxlcd_grid *grid = begin_use(lcd);

	if (way == CHARLCD_SHIFT_LEFT && grid->x > 0)
		auxlcd_grid_move(grid, grid->x - 1, grid->y);
	else if (way == CHARLCD_SHIFT_RIGHT && grid->x < grid->columns)
		auxlcd_grid_move(grid, grid->x + 1, grid->y);

	lcd->addr.x = grid->x;
	end_edit(lcd);
	return COLUMN_IS_SET;
}

static int text_shift_display(struct charlcd *lcd, enum charlcd_shift_dir way)
{
	auxlcd_grid_shift(begin_use(lcd), way == CHARLCD_SHIFT_LEFT);
	return end_edit(lcd);
}

static int clear_grid(struct charlcd *lcd)
{
	auxlcd_grid_clear(begin_use(lcd));
	if (to_bridge(lcd)->text)
		to_bridge(lcd)->text->hold_us = AUXLCD_HOLD_US;
	end_edit_after(lcd, AUXLCD_HOLD_US);
	return 0;
}

/*
 * The first open asks for a clear, to remove the boot message. But that open may be
 * udev's, and the terminal may have text by then; so the first text removes it.
 */
static int text_clear(struct charlcd *lcd)
{
	struct auxlcd_bridge *bridge = to_bridge(lcd);
	bool first_open;

	mutex_lock(&bridge->lock);
	first_open = bridge->never_opened;
	bridge->never_opened = false;
	mutex_unlock(&bridge->lock);

	return first_open ? 0 : clear_grid(lcd);
}

/* These are the modes that charlcd assumes afterwards. */
static int text_init(struct charlcd *lcd)
{
	struct auxlcd_grid *grid;

	clear_grid(lcd);
	charlcd_backlight(lcd, CHARLCD_OFF);

	grid = begin_edit(lcd);
	grid->modes.display = true;
	grid->modes.cursor = true;
	grid->modes.blink = true;
	grid->modes.tall_font = false;
	grid->modes.two_lines = grid->rows > 1;
	grid->modes.restarts++;
	grid->user_slots = 0;
	to_bridge(lcd)->told = grid->modes;
	to_bridge(lcd)->told.backlight = false;
	auxlcd_charlcd_fit(lcd, grid);
	return end_edit(lcd);
}

static void text_backlight(struct charlcd *lcd, enum charlcd_onoff state)
{
	begin_edit(lcd)->modes.backlight = state == CHARLCD_ON;
	to_bridge(lcd)->told.backlight = state == CHARLCD_ON;
	end_edit(lcd);
}

static int text_display(struct charlcd *lcd, enum charlcd_onoff state)
{
	begin_edit(lcd)->modes.display = state == CHARLCD_ON;
	to_bridge(lcd)->told.display = state == CHARLCD_ON;
	return end_edit(lcd);
}

static int text_cursor(struct charlcd *lcd, enum charlcd_onoff state)
{
	begin_use(lcd)->modes.cursor = state == CHARLCD_ON;
	to_bridge(lcd)->told.cursor = state == CHARLCD_ON;
	return end_edit(lcd);
}

static int text_blink(struct charlcd *lcd, enum charlcd_onoff state)
{
	begin_use(lcd)->modes.blink = state == CHARLCD_ON;
	to_bridge(lcd)->told.blink = state == CHARLCD_ON;
	return end_edit(lcd);
}

static int text_fontsize(struct charlcd *lcd, enum charlcd_fontsize size)
{
	begin_edit(lcd)->modes.tall_font = size == CHARLCD_FONTSIZE_LARGE;
	to_bridge(lcd)->told.tall_font = size == CHARLCD_FONTSIZE_LARGE;
	return end_edit(lcd);
}

static int text_lines(struct charlcd *lcd, enum charlcd_lines count)
{
	begin_edit(lcd)->modes.two_lines = count == CHARLCD_LINES_2;
	return end_edit(lcd);
}

/*
 * @sequence is "G", the slot's digit, two hex digits a row, and ";". charlcd
 * offers it again with each new byte until this returns true.
 */
static int text_redefine_char(struct charlcd *lcd, char *sequence)
{
	const char *end = strchr(sequence, ';');
	u8 rows[AUXLCD_GLYPH_ROWS] = {};
	struct auxlcd_grid *grid;
	unsigned int digits = 0;
	const char *next;

	if (!end)
		return false;

	for (next = sequence + 2; next < end; next++) {
		int digit = hex_to_bin(*next);

		if (digit < 0 || digits == 2 * AUXLCD_GLYPH_ROWS)
			continue;
		rows[digits / 2] = rows[digits / 2] << 4 | digit;
		digits++;
	}

	grid = begin_use(lcd);
	auxlcd_grid_define(grid, sequence[1] - '0', rows, digits / 2);

	/* Under the stock driver, too, the cursor leaves a full row here. */
	auxlcd_grid_move(grid, grid->x, grid->y);
	end_edit(lcd);
	return true;
}

const struct charlcd_ops auxlcd_charlcd_ops = {
	.backlight = text_backlight,
	.print = text_print,
	.gotoxy = text_gotoxy,
	.home = text_home,
	.clear_display = text_clear,
	.init_display = text_init,
	.shift_cursor = text_shift_cursor,
	.shift_display = text_shift_display,
	.display = text_display,
	.cursor = text_cursor,
	.blink = text_blink,
	.fontsize = text_fontsize,
	.lines = text_lines,
	.redefine_char = text_redefine_char,
};
