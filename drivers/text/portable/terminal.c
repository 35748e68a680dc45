// SPDX-License-Identifier: GPL-2.0-only
/* What text, control characters and sequences mean: see console_codes(4). */
#include <linux/minmax.h>
#include <linux/string.h>

#include "cursor.h"

#define SHIFT_OUT	0x0e
#define SHIFT_IN	0x0f
#define CANCEL		0x18
#define C1_FIRST	0x80
#define C1_CSI		0x9b
#define C1_LAST		0x9f
#define REPLACEMENT	0xfffd

#define TAB_WIDTH	8

#define MODE_INSERT	4
#define MODE_NEWLINE	20
#define MODE_ORIGIN	6
#define MODE_WRAP	7
#define MODE_CURSOR	25

#define TABS_HERE	0
#define TABS_ALL	3

/* The VT100's line drawings, from "_" on, as the ASCII that every ROM has. */
#define FIRST_DRAWING	'_'
static const char drawings[] = " *#    '+  +++++---__++++|<>*!f.";

static void terminal_reset_modes(struct auxlcd_terminal *terminal)
{
	unsigned int x;

	memset(&terminal->modes, 0, sizeof(terminal->modes));
	terminal->top = 0;
	terminal->bottom = terminal->grid->rows - 1;
	for (x = 0; x < terminal->grid->columns; x++)
		terminal->tab_stops[x] = x % TAB_WIDTH == 0;
}

void auxlcd_terminal_init(struct auxlcd_terminal *terminal, struct auxlcd_grid *grid)
{
	*terminal = (struct auxlcd_terminal) { .grid = grid };
	terminal_reset_modes(terminal);
}

/* Undoes each way in which /dev/lcd can hide or move the text. */
static void terminal_show_normally(struct auxlcd_grid *grid)
{
	grid->modes.display = true;
	grid->modes.shift = 0;
	grid->modes.tall_font = false;
	grid->modes.two_lines = grid->rows > 1;
}

/* As after boot, whatever /dev/lcd has set; but the light and the glyphs stay. */
static void terminal_reset(struct auxlcd_terminal *terminal)
{
	struct auxlcd_grid *grid = terminal->grid;

	terminal_reset_modes(terminal);
	auxlcd_grid_clear(grid);
	terminal->cleared = true;

	terminal_show_normally(grid);
	grid->modes.cursor = false;
	grid->modes.blink = false;
}

static void terminal_print_code_point(struct auxlcd_terminal *terminal, u32 code_point)
{
	struct auxlcd_spelling spelling;
	unsigned int i;

	if (code_point == C1_CSI)
		auxlcd_escape_begin_csi(&terminal->escape);
	if (code_point >= C1_FIRST && code_point <= C1_LAST)
		return;

	spelling = auxlcd_grid_spell(terminal->grid, code_point);
	for (i = 0; i < spelling.count; i++)
		auxlcd_cursor_print(terminal, spelling.letters[i] | AUXLCD_CELL_LETTER);
}

/* Returns false, having shown that the letter is broken, if @byte is no part of it. */
static bool terminal_decode(struct auxlcd_terminal *terminal, u8 byte)
{
	u32 code_point = REPLACEMENT;
	int len;

	terminal->partial[terminal->partial_len++] = byte;
	len = auxlcd_utf8_decode(terminal->partial, terminal->partial_len, &code_point);
	if (len) {
		terminal->partial_len = 0;
		terminal_print_code_point(terminal, code_point);
	}
	return len >= 0;
}

static void terminal_print_byte(struct auxlcd_terminal *terminal, u8 byte)
{
	if (terminal->modes.shifted && !terminal->modes.second_is_text &&
	    byte >= FIRST_DRAWING && byte <= '~')
		byte = drawings[byte - FIRST_DRAWING];

	if (terminal->raw && !terminal->modes.utf8) {
		terminal->grid->speller = (struct auxlcd_speller) {};
		auxlcd_cursor_print(terminal, byte);
	} else {
		terminal_decode(terminal, byte);
	}
}

static void terminal_obey_control(struct auxlcd_terminal *terminal, u8 byte)
{
	switch (byte) {
	case '\b':
		auxlcd_cursor_move(terminal, auxlcd_cursor_column(terminal) - 1,
				   terminal->grid->y);
		break;
	case '\t':
		auxlcd_cursor_tab(terminal);
		break;
	case '\n':
	case '\v':
	case '\f':
		auxlcd_cursor_line_feed(terminal, !terminal->never_hold);
		if (terminal->modes.newline)
			auxlcd_cursor_return(terminal);
		break;
	case '\r':
		auxlcd_cursor_return(terminal);
		break;
	case SHIFT_OUT:
	case SHIFT_IN:
		terminal->modes.shifted = byte == SHIFT_OUT;
		break;
	}
}

/* A held line feed is saved too, so a clock in a corner costs a log no line. */
static void terminal_save_cursor(struct auxlcd_terminal *terminal)
{
	terminal->modes.saved_x = auxlcd_cursor_column(terminal);
	terminal->modes.saved_y = terminal->grid->y;
	terminal->modes.saved_feed = terminal->grid->feed_held;
	terminal->modes.saved_shifted = terminal->modes.shifted;
}

static void terminal_restore_cursor(struct auxlcd_terminal *terminal)
{
	struct auxlcd_grid *grid = terminal->grid;

	auxlcd_cursor_move(terminal, terminal->modes.saved_x, terminal->modes.saved_y);
	grid->feed_held = terminal->modes.saved_feed && grid->y == grid->rows - 1;
	terminal->modes.shifted = terminal->modes.saved_shifted;
}

static void terminal_obey_escape(struct auxlcd_terminal *terminal, u8 final)
{
	u8 marker = terminal->escape.marker;

	if (marker == '%')
		terminal->modes.utf8 = final != '@';
	if (marker == ')')
		terminal->modes.second_is_text = final != '0';
	if (marker)
		return;

	switch (final) {
	case '7':
		terminal_save_cursor(terminal);
		break;
	case '8':
		terminal_restore_cursor(terminal);
		break;
	case 'D':
		auxlcd_cursor_line_feed(terminal, false);
		break;
	case 'E':
		auxlcd_cursor_line_feed(terminal, false);
		auxlcd_cursor_return(terminal);
		break;
	case 'H':
		terminal->tab_stops[auxlcd_cursor_column(terminal)] = true;
		break;
	case 'M':
		auxlcd_cursor_up(terminal);
		break;
	case 'c':
		terminal_reset(terminal);
		break;
	}
}

static void terminal_set_private_mode(struct auxlcd_terminal *terminal, unsigned int mode, bool on)
{
	switch (mode) {
	case MODE_ORIGIN:
		terminal->modes.origin = on;
		auxlcd_cursor_move_from_origin(terminal, 0, 0);
		break;
	case MODE_WRAP:
		terminal->modes.no_wrap = !on;
		break;
	case MODE_CURSOR:
		terminal->grid->modes.cursor = on;
		terminal->grid->modes.blink = false;
		break;
	}
}

static void terminal_set_modes(struct auxlcd_terminal *terminal, bool on)
{
	const struct auxlcd_escape *escape = &terminal->escape;
	unsigned int i;

	for (i = 0; i <= escape->last; i++) {
		if (escape->marker)
			terminal_set_private_mode(terminal, escape->parameters[i], on);
		else if (escape->parameters[i] == MODE_INSERT)
			terminal->modes.insert = on;
		else if (escape->parameters[i] == MODE_NEWLINE)
			terminal->modes.newline = on;
	}
}

/* @top and @bottom count from 1. */
static void terminal_set_region(struct auxlcd_terminal *terminal, int top, int bottom)
{
	if (top >= bottom || bottom > terminal->grid->rows)
		return;

	terminal->top = top - 1;
	terminal->bottom = bottom - 1;
	auxlcd_cursor_move_from_origin(terminal, 0, 0);
}

static void terminal_clear_tab_stops(struct auxlcd_terminal *terminal, unsigned int which)
{
	if (which == TABS_HERE)
		terminal->tab_stops[auxlcd_cursor_column(terminal)] = false;
	else if (which == TABS_ALL)
		memset(terminal->tab_stops, 0, sizeof(terminal->tab_stops));
}

static void terminal_obey_move(struct auxlcd_terminal *terminal, u8 final, int count, int second)
{
	int x = auxlcd_cursor_column(terminal), y = terminal->grid->y;

	switch (final) {
	case 'A':
		auxlcd_cursor_move(terminal, x, y - count);
		break;
	case 'B':
	case 'e':
		auxlcd_cursor_move(terminal, x, y + count);
		break;
	case 'C':
	case 'a':
		auxlcd_cursor_move(terminal, x + count, y);
		break;
	case 'D':
		auxlcd_cursor_move(terminal, x - count, y);
		break;
	case 'E':
		auxlcd_cursor_move(terminal, 0, y + count);
		break;
	case 'F':
		auxlcd_cursor_move(terminal, 0, y - count);
		break;
	case 'G':
	case '`':
		auxlcd_cursor_move(terminal, count - 1, y);
		break;
	case 'H':
	case 'f':
		auxlcd_cursor_move_from_origin(terminal, second - 1, count - 1);
		break;
	case 'd':
		auxlcd_cursor_move_from_origin(terminal, x, count - 1);
		break;
	}
}

static void terminal_obey_csi(struct auxlcd_terminal *terminal, u8 final)
{
	int first = terminal->escape.parameters[0];
	int second = terminal->escape.parameters[1];
	int count = max(first, 1);

	if (final == 'h' || final == 'l')
		terminal_set_modes(terminal, final == 'h');
	if (terminal->escape.marker)
		return;

	switch (final) {
	case 'J':
		auxlcd_cursor_erase_screen(terminal, first);
		break;
	case 'K':
		auxlcd_cursor_erase_row(terminal, first);
		break;
	case 'X':
		auxlcd_cursor_erase_cells(terminal, count);
		break;
	case '@':
	case 'P':
		auxlcd_cursor_insert_cells(terminal, final == '@' ? count : -count);
		break;
	case 'L':
	case 'M':
		auxlcd_cursor_insert_rows(terminal, final == 'L' ? count : -count);
		break;
	case 'g':
		terminal_clear_tab_stops(terminal, first);
		break;
	case 'r':
		terminal_set_region(terminal, count, second ?: terminal->grid->rows);
		break;
	case 's':
		terminal_save_cursor(terminal);
		break;
	case 'u':
		terminal_restore_cursor(terminal);
		break;
	default:
		terminal_obey_move(terminal, final, count, second);
	}
}

/* @arguments is the glyph's digit, ";", and two hex digits for each row. */
static void terminal_define_glyph(struct auxlcd_grid *grid, const char *arguments)
{
	u8 rows[AUXLCD_GLYPH_ROWS];

	if (strlen(arguments) == 2 + 2 * AUXLCD_GLYPH_ROWS && arguments[1] == ';' &&
	    auxlcd_escape_read_glyph(arguments + 2, rows) == 2 * AUXLCD_GLYPH_ROWS)
		auxlcd_grid_define(grid, arguments[0] - '0', rows, AUXLCD_GLYPH_ROWS);
}

/* Showing or hiding the underline ends it. */
static void terminal_blink_cursor(struct auxlcd_grid *grid)
{
	grid->modes.cursor = false;
	grid->modes.blink = true;
}

static void terminal_obey_command(struct auxlcd_grid *grid, const char *command)
{
	static const char glyph[] = "44780;glyph;";

	if (!strcmp(command, "44780;light;on"))
		grid->modes.backlight = true;
	else if (!strcmp(command, "44780;light;off"))
		grid->modes.backlight = false;
	else if (!strcmp(command, "44780;cursor;blink"))
		terminal_blink_cursor(grid);
	else if (!strcmp(command, "44780;display;normal"))
		terminal_show_normally(grid);
	else if (!strncmp(command, glyph, strlen(glyph)))
		terminal_define_glyph(grid, command + strlen(glyph));
}

static void terminal_obey_byte(struct auxlcd_terminal *terminal, u8 byte)
{
	if (byte == CANCEL)
		terminal->partial_len = 0;
	if (terminal->partial_len && terminal_decode(terminal, byte))
		return;

	switch (auxlcd_escape_read(&terminal->escape, byte)) {
	case AUXLCD_TOKEN_NONE:
		break;
	case AUXLCD_TOKEN_TEXT:
		terminal_print_byte(terminal, byte);
		break;
	case AUXLCD_TOKEN_CONTROL:
		terminal_obey_control(terminal, byte);
		break;
	case AUXLCD_TOKEN_ESCAPE:
		terminal_obey_escape(terminal, byte);
		break;
	case AUXLCD_TOKEN_CSI:
		terminal_obey_csi(terminal, byte);
		break;
	case AUXLCD_TOKEN_COMMAND:
		terminal_obey_command(terminal->grid, terminal->escape.command);
		break;
	}
}

void auxlcd_terminal_write(struct auxlcd_terminal *terminal, const u8 *bytes, size_t len)
{
	struct auxlcd_grid *grid = terminal->grid;

	/* /dev/lcd may have left the pen off the grid, or within a letter. */
	if (grid->x > grid->columns || grid->y >= grid->rows || grid->partial_len)
		auxlcd_grid_move(grid, min(grid->x, grid->columns),
				 min_t(int, grid->y, grid->rows - 1));

	auxlcd_escape_set_time(&terminal->escape, terminal->now_ns);
	terminal->printed = false;
	terminal->cleared = false;
	while (len--)
		terminal_obey_byte(terminal, *bytes++);
}
