// SPDX-License-Identifier: GPL-2.0-only
/* The "rom" command. Software cannot tell which ROM a module has, but its user can. */
#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>

#include "text/portable/spell.h"
#include "commands.h"

/* A row is "A0 " and its codes. */
#define LABEL_CELLS	3
#define MAX_ROW_CODES	16

/* A module has the user's glyphs below its ROM's codes, and a T6963C above them. */
#define MODULE_FIRST_CODE	0x10
#define MODULE_LAST_CODE	0xff
#define LAYER_FIRST_CODE	0x00
#define LAYER_LAST_CODE		0x7f

/* Shows the page that starts at *@code, and moves that on to the next page. */
static enum status show_page(struct screen *screen, unsigned int *code, unsigned int last)
{
	int columns = screen->display.width, rows = screen->display.height;
	int label = columns > LABEL_CELLS ? LABEL_CELLS : 0, row_codes = MAX_ROW_CODES;
	uint32_t *cells = layout_blank(columns * rows);
	enum status status;

	while (label + row_codes > columns)
		row_codes /= 2;

	for (int row = 0; row < rows && *code <= last; row++) {
		uint32_t *at = cells + row * columns;

		if (label) {
			at[0] = "0123456789ABCDEF"[*code / 16];
			at[1] = "0123456789ABCDEF"[*code % 16];
		}
		for (int i = 0; i < row_codes && *code <= last; i++)
			at[label + i] = AUXLCD_LETTER_ROM_CODE + (*code)++;
	}

	status = screen_show_cells(screen, cells, 0, rows);
	free(cells);

	return status;
}

static bool user_wants_more(void)
{
	int key;

	note("press Enter for the next codes, or Ctrl-D to stop");
	while ((key = getchar()) != '\n')
		if (key == EOF)
			return false;

	return true;
}

static enum status parse_code(const char *word, unsigned int last, unsigned int *code)
{
	char *end;
	unsigned long value = strtoul(word, &end, 16);

	if (!isxdigit((unsigned char)*word) || *end || value > last)
		return fail(STATUS_USAGE, "the code is '%s'; it may be 00 to %02X, in hexadecimal",
			    word, last);

	*code = value;

	return STATUS_OK;
}

enum status command_rom(const struct options *options)
{
	const char *only_page = options->operands[0];
	unsigned int code, last;
	struct screen screen;
	enum status status;

	status = screen_choose(&screen, &options->screen, DISPLAY_TEXT);
	if (status)
		return status;

	code = screen.display.layer ? LAYER_FIRST_CODE : MODULE_FIRST_CODE;
	last = screen.display.layer ? LAYER_LAST_CODE : MODULE_LAST_CODE;
	if (only_page)
		status = parse_code(only_page, last, &code);

	while (!status) {
		status = show_page(&screen, &code, last);
		if (status || only_page || code > last || !user_wants_more())
			break;
	}

	return screen_close(&screen, status);
}
