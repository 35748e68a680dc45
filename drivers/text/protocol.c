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
#include <linux/workqueue.h>

#include "../compat/hex.h"
#include "state.h"

/* A callback's way to say that charlcd must not move the column itself. */
#define COLUMN_IS_SET	1

/*
 * charlcd does not say when a write ends. This covers a write of every cell, so
 * that the display is not sent half of one.
 */
#define GATHER_US		100
#define GATHER_US_PER_CELL	1

/*
 * How long a redraw after a clear may pause, and a UTF-8 sequence may take to
 * be finished. It leaves time for a repaint within 25 ms of the write.
 */
#define HOLD_US			10000

static struct auxlcd_grid *begin_edit(struct charlcd *lcd)
{
	struct auxlcd_text_state *text = lcd->drvdata;

	mutex_lock(&text->lock);
	return &text->grid;
}

static void end_edit_after(struct charlcd *lcd, unsigned int delay_us)
{
	struct auxlcd_text_state *text = lcd->drvdata;

	if (text->display)
		text->display->changed(text->display, delay_us);
	mutex_unlock(&text->lock);
}

static int end_edit(struct charlcd *lcd)
{
	end_edit_after(lcd, GATHER_US +
			    GATHER_US_PER_CELL * lcd->width * lcd->height);
	return 0;
}

void auxlcd_charlcd_fit(struct charlcd *lcd)
{
	struct auxlcd_text_state *text = lcd->drvdata;

	lcd->width = text->grid.columns + 1;
	lcd->height = text->grid.rows;
	lcd->addr.x = text->grid.x;
	lcd->addr.y = text->grid.y;
}

static int text_print(struct charlcd *lcd, int byte)
{
	struct auxlcd_text_state *text = lcd->drvdata;
	struct auxlcd_grid *grid = begin_edit(lcd);

	if (text->display)
		text->raw = text->display->raw && READ_ONCE(*text->display->raw);

	/* On a slow CPU, redrawing a large display takes longer than the hold. */
	if (auxlcd_grid_redrawing(grid))
		text->stale_until = ktime_add_us(ktime_get(), HOLD_US);

	auxlcd_grid_put(grid, byte, text->raw);
	if (grid->partial_len)
		text->partial_until = ktime_add_us(ktime_get(), HOLD_US);

	lcd->addr.x = grid->x;
	end_edit(lcd);
	return COLUMN_IS_SET;
}

static int text_home(struct charlcd *lcd)
{
	struct auxlcd_grid *grid = begin_edit(lcd);

	auxlcd_grid_move(grid, lcd->addr.x, lcd->addr.y);

	/* "Kill line" holds these in ints, and loops for ages on an overflow. */
	auxlcd_charlcd_fit(lcd);
	return end_edit(lcd);
}

/* The arguments are charlcd's own position, cut down to 32 bits. */
static int text_gotoxy(struct charlcd *lcd, unsigned int x, unsigned int y)
{
	return text_home(lcd);
}

static int text_shift_cursor(struct charlcd *lcd, enum charlcd_shift_dir way)
{
	struct auxlcd_grid *grid = begin_edit(lcd);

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
	auxlcd_grid_shift(begin_edit(lcd), way == CHARLCD_SHIFT_LEFT);
	return end_edit(lcd);
}

static int text_clear(struct charlcd *lcd)
{
	struct auxlcd_text_state *text = lcd->drvdata;

	if (auxlcd_grid_clear(begin_edit(lcd)))
		text->stale_until = ktime_add_us(ktime_get(), HOLD_US);
	end_edit_after(lcd, HOLD_US);
	return 0;
}

/* These are the modes that charlcd assumes afterwards. */
static int text_init(struct charlcd *lcd)
{
	struct auxlcd_grid *grid;

	text_clear(lcd);
	charlcd_backlight(lcd, CHARLCD_OFF);

	grid = begin_edit(lcd);
	grid->modes.display = true;
	grid->modes.cursor = true;
	grid->modes.blink = true;
	grid->modes.tall_font = false;
	grid->modes.two_lines = grid->rows > 1;
	grid->modes.restarts++;
	grid->user_slots = 0;
	auxlcd_charlcd_fit(lcd);
	return end_edit(lcd);
}

static void text_backlight(struct charlcd *lcd, enum charlcd_onoff state)
{
	struct auxlcd_text_state *text = lcd->drvdata;
	struct auxlcd_grid *grid = begin_edit(lcd);

	/* The end of charlcd's boot flash comes from a work item. */
	if (!text->light_unclaimed || !current_work()) {
		text->light_unclaimed = false;
		grid->modes.backlight = state == CHARLCD_ON;
	}
	end_edit(lcd);
}

static int text_display(struct charlcd *lcd, enum charlcd_onoff state)
{
	begin_edit(lcd)->modes.display = state == CHARLCD_ON;
	return end_edit(lcd);
}

static int text_cursor(struct charlcd *lcd, enum charlcd_onoff state)
{
	begin_edit(lcd)->modes.cursor = state == CHARLCD_ON;
	return end_edit(lcd);
}

static int text_blink(struct charlcd *lcd, enum charlcd_onoff state)
{
	begin_edit(lcd)->modes.blink = state == CHARLCD_ON;
	return end_edit(lcd);
}

static int text_fontsize(struct charlcd *lcd, enum charlcd_fontsize size)
{
	begin_edit(lcd)->modes.tall_font = size == CHARLCD_FONTSIZE_LARGE;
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

	auxlcd_grid_define(begin_edit(lcd), sequence[1] - '0', rows, digits / 2);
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
