// SPDX-License-Identifier: GPL-2.0-only
/*
 * The "text" command. New input is decoded and fitted along with all that is held,
 * so a character or an escape sequence may be split over reads.
 */
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "auxlcd/text/decode.h"
#include "auxlcd/text/font.h"
#include "auxlcd/text/input.h"
#include "auxlcd/text/scroll.h"
#include "lib/bitmap.h"
#include "lib/clock.h"
#include "text/portable/glyphs.h"
#include "text/portable/spell.h"
#include "commands.h"

/* How often a quiet input looks whether its panel has been bound again. */
#define WATCH_MS	1000

/* A console font cannot hold these letters, or write from the right. */
#define ANY_SCRIPT	"install pango1.0-tools and fonts-unifont, and run: " PANGO_LINE
#define PANGO_LINE \
	"pango-view -q --font=Unifont -o t.png -t 'TEXT' && auxlcd show --fit=none t.png"

struct output {
	const struct options *options;
	struct screen screen;
	struct font *font;		/* only for a graphic display */
	struct layout layout;
	int top;			/* the display's row at which the layout starts */
	struct lines lines;		/* on show */
	struct scroll scroll;

	bool noted_guess, noted_unknown, noted_overflow;
};

static enum status draw_with_font(struct output *output, const uint32_t *cells)
{
	const struct display *display = &output->screen.display;
	const struct layout *layout = &output->layout;
	int row_dots = output->font->height;
	struct bitmap bitmap;
	enum status status;

	bitmap = bitmap_new(display->width,
			    output->options->row ? layout->rows * row_dots : display->height);
	for (int row = 0; row < layout->rows; row++)
		for (int column = 0; column < layout->columns; column++)
			font_draw(output->font, *cells++, &bitmap, column, row);
	if (output->options->placing.invert)
		bitmap_invert(&bitmap);

	status = screen_show_band(&output->screen, &bitmap, output->top * row_dots);
	free(bitmap.grey);

	return status;
}

static bool can_show(const struct output *output, uint32_t letter)
{
	struct auxlcd_glyph glyph;

	if (output->font)
		return font_can_show(output->font, letter);

	return auxlcd_glyph_draw(letter, AUXLCD_LETTER_WIDTH, &glyph);
}

static void note_unknown(struct output *output, uint32_t letter)
{
	if (output->noted_unknown || can_show(output, letter))
		return;

	output->noted_unknown = true;
	if (letter == REPLACEMENT)
		note("bytes that are not valid text show as ?; name the right --encoding");
	else if (output->font)
		note("U+%04X shows as ?, since the font lacks it; give --font with another, or %s",
		     letter, ANY_SCRIPT);
	else if (output->screen.display.layer)
		note("U+%04X shows as ? on a text layer; give -d /dev/fbN and --font, or %s",
		     letter, ANY_SCRIPT);
	else
		note("U+%04X shows as ?, since there is no picture of it", letter);
}

/* The terminal would take these for its glyphs and its ROM's codes, which are no text. */
static bool is_private(uint32_t letter)
{
	return letter >= AUXLCD_LETTER_USER_GLYPH && letter <= AUXLCD_LETTER_ROM_CODE + UINT8_MAX;
}

/* At once, since a command that follows or scrolls may never end. */
static void note_overflow(struct output *output)
{
	const struct layout *layout = &output->layout;

	if (output->noted_overflow)
		return;

	if (output->lines.left_off)
		note("the rest of the text does not fit in %dx%d; --follow shows its end instead",
		     layout->columns, layout->rows);
	else if (output->lines.cut_off && !layout->no_wrap)
		note("the big digits do not fit in %d columns; --scroll shows them all",
		     layout->columns);
	else
		return;

	output->noted_overflow = true;
}

static enum status draw_lines(struct output *output)
{
	int count = output->layout.columns * output->layout.rows;
	uint32_t *cells = layout_place(&output->layout, &output->lines);
	enum status status;

	for (int i = 0; i < count; i++) {
		note_unknown(output, cells[i]);
		if (!output->font && is_private(cells[i]))
			cells[i] = '?';
	}

	if (output->font)
		status = draw_with_font(output, cells);
	else
		status = screen_show_cells(&output->screen, cells, output->top,
					   output->layout.rows);
	free(cells);
	if (!status)
		note_overflow(output);

	return status;
}

static uint64_t next_step_ns(const struct output *output)
{
	return output->options->scroll ? scroll_due_ns(&output->scroll, &output->lines) :
					 SCROLL_NEVER;
}

static int ms_to_wait(const struct output *output)
{
	uint64_t now_ns = clock_now_ns();
	uint64_t left_ns = MAX(next_step_ns(output), now_ns) - now_ns;

	return howmany(MIN(left_ns, WATCH_MS * NS_PER_MS), NS_PER_MS);
}

static enum status take_input(struct output *output, struct input *input)
{
	struct lines lines;
	struct text text;

	if (!decode_text(&text, &input->held))
		return fail(STATUS_BAD_INPUT,
			    "%s is not text; name its --encoding if it is, or use 'auxlcd show' for a picture",
			    input->name);

	if (text.guess && !output->noted_guess) {
		note("%s is not Unicode, so it is read as %s; if that is wrong, give --encoding",
		     input->name, text.guess);
		output->noted_guess = true;
	}

	lines = layout_break(&output->layout, &text);
	free(text.chars);
	scroll_carry_over(&output->scroll, &output->lines, &lines, clock_now_ns());
	layout_free(&output->lines);
	output->lines = lines;

	input->fresh = false;
	if (lines.left_off)
		input_close(input);

	return STATUS_OK;
}

static enum status redraw_if_due(struct output *output, struct input *input)
{
	bool due = input->fresh;
	enum status status = due ? take_input(output, input) : STATUS_OK;
	uint64_t now_ns = clock_now_ns();

	if (status)
		return status;

	if (next_step_ns(output) <= now_ns) {
		scroll_step(&output->scroll, &output->lines, now_ns);
		due = true;
	}
	if (due || (output->screen.drawn_rows && screen_has_returned(&output->screen)))
		status = draw_lines(output);

	return status;
}

static enum status show_input(struct output *output, struct input *input)
{
	enum status status;

	do
		status = input_gather(input, ms_to_wait(output)) ?: redraw_if_due(output, input);
	while (!status && (input->fd >= 0 || next_step_ns(output) != SCROLL_NEVER));

	if (!status && !input->held.size && !input->is_words)
		note("%s is empty, so the %s is now blank", input->name,
		     output->options->row ? "row" : "display");

	return status;
}

static enum status load_font(struct output *output)
{
	const char *path = output->options->font;
	struct layout *layout = &output->layout;
	enum status status;

	output->font = allocate(1, sizeof(*output->font));
	status = font_load(output->font, path);
	if (status)
		return status;

	layout->columns /= output->font->width;
	layout->rows /= output->font->height;
	if (!layout->columns || !layout->rows)
		return fail(STATUS_BAD_INPUT,
			    "a letter of %s is larger than %s; pick a smaller font", path,
			    output->screen.display.node);

	return STATUS_OK;
}

static enum status choose_rows(struct output *output)
{
	const struct options *options = output->options;
	struct layout *layout = &output->layout;
	int room;

	if (options->row > layout->rows)
		return fail(STATUS_USAGE, "--row is '%u'; it may be 1 to %d", options->row,
			    layout->rows);

	output->top = options->row ? options->row - 1 : 0;
	room = layout->rows - output->top;
	if (options->big)
		layout->big = options->big_rows ?: room < 4 ? 2 : 4;
	if (layout->big > room)
		return fail(STATUS_USAGE, "the big digits need %d rows, and there is room for %d",
			    layout->big, room);

	if (options->row)
		layout->rows = layout->big ?: 1;

	return STATUS_OK;
}

static enum status set_up_layout(struct output *output)
{
	const struct display *display = &output->screen.display;
	const struct options *options = output->options;

	output->layout = (struct layout){
		.columns = display->width,
		.rows = display->height,
		.align = options->align,
		.no_wrap = options->no_wrap || options->scroll,
		.tail = options->follow,
	};
	output->scroll = (struct scroll){
		.step_ns = options->speed ? NS_PER_S / options->speed : SCROLL_STEP_MS * NS_PER_MS,
		.rounds = options->rounds,
	};

	return (display->kind == DISPLAY_GRAPHIC ? load_font(output) : STATUS_OK) ?:
	       choose_rows(output);
}

enum status command_text(const struct options *options)
{
	struct input_source source = {
		.words = options->operands,
		.separator = options->lines ? '\n' : ' ',
		.file = options->file,
		.encoding = options->encoding,
	};
	struct output output = { .options = options };
	struct input *input;
	enum status status;

	/* As with other tools, a lone dash is standard input. */
	if (source.words[0] && !source.words[1] && !strcmp(source.words[0], "-"))
		source.words++;
	if (source.words[0] && source.file)
		return fail(STATUS_USAGE, "give words or --file, not both");
	if (options->speed && !options->scroll)
		return fail(STATUS_USAGE, "--speed is for --scroll; give both");

	status = screen_choose(&output.screen, &options->screen, DISPLAY_ANY);
	if (status)
		return status;

	output.screen.shared = options->follow;
	input = allocate(1, sizeof(*input));
	status = set_up_layout(&output);
	source.follow_lines = options->follow ? output.layout.rows : 0;
	status = status ?: input_open(input, &source) ?: show_input(&output, input);
	input_close(input);
	free(input);
	free(output.font);
	layout_free(&output.lines);

	return screen_close(&output.screen, status);
}
