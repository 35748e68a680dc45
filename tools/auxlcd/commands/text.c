// SPDX-License-Identifier: GPL-2.0-only
/*
 * The "text" command. Each redraw decodes and fits all the input held so far,
 * so a character or an escape sequence may be split over reads.
 */
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "auxlcd/text/decode.h"
#include "auxlcd/text/font.h"
#include "auxlcd/text/input.h"
#include "lib/bitmap.h"
#include "lib/clock.h"
#include "text/portable/glyphs.h"
#include "text/portable/spell.h"
#include "commands.h"

/* Liquid crystal smears at a faster pace. The start of a line stays for longer. */
#define SCROLL_STEP_MS	300
#define SCROLL_START_MS	1200

/* How often a quiet input looks whether its panel has been bound again. */
#define WATCH_MS	1000

struct output {
	const struct options *options;
	struct screen screen;
	struct font *font;		/* only for a graphic display */
	struct layout layout;
	int top;			/* the display's row at which the layout starts */
	struct leftover leftover;	/* of the last redraw */

	unsigned int rounds;		/* scrolled so far */
	uint64_t next_step_ns;

	bool noted_guess, noted_unknown;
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
		note("U+%04X shows as ?, since the font lacks it; give --font with another one",
		     letter);
	else if (output->screen.display.layer)
		note("U+%04X shows as ? on a text layer; give -d with the framebuffer, and --font",
		     letter);
	else
		note("U+%04X shows as ?, since there is no picture of it", letter);
}

/* The terminal would take these for its glyphs and its ROM's codes, which are no text. */
static bool is_private(uint32_t letter)
{
	return letter >= AUXLCD_LETTER_USER_GLYPH && letter <= AUXLCD_LETTER_ROM_CODE + UINT8_MAX;
}

static enum status draw_text(struct output *output, const struct text *text)
{
	int count = output->layout.columns * output->layout.rows;
	uint32_t *cells = layout_blank(count);
	enum status status;

	output->leftover = layout_fit(&output->layout, text, cells);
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

	return status;
}

static bool is_scrolling(const struct output *output)
{
	const struct options *options = output->options;

	return options->scroll && output->leftover.steps &&
	       (!options->rounds || output->rounds < options->rounds);
}

static int ms_to_next_step(const struct output *output)
{
	uint64_t now_ns = clock_now_ns();

	if (!is_scrolling(output))
		return WATCH_MS;

	return howmany(MAX(output->next_step_ns, now_ns) - now_ns, NS_PER_MS);
}

static void scroll_to(struct output *output, int step)
{
	output->layout.scrolled = step;
	output->next_step_ns = clock_now_ns() +
			       (step ? SCROLL_STEP_MS : SCROLL_START_MS) * NS_PER_MS;
}

static bool scroll_if_due(struct output *output)
{
	if (ms_to_next_step(output))
		return false;

	scroll_to(output, (output->layout.scrolled + 1) % output->leftover.steps);
	output->rounds += !output->layout.scrolled;

	return true;
}

/*
 * A new long line starts from its beginning. While it moves, only a new length counts,
 * or a clock within it would hold it there for ever.
 */
static void restart_if_new_line(struct output *output, const struct text *text)
{
	uint32_t *cells = layout_blank(output->layout.columns * output->layout.rows);
	struct leftover new = layout_fit(&output->layout, text, cells);

	if (new.steps != output->leftover.steps ||
	    (new.hash != output->leftover.hash && !is_scrolling(output))) {
		scroll_to(output, 0);
		output->rounds = 0;
	}
	free(cells);
}

static enum status redraw_if_due(struct output *output, struct input *input)
{
	enum status status = STATUS_OK;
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

	if (input->fresh && output->options->scroll)
		restart_if_new_line(output, &text);
	if (scroll_if_due(output) || input->fresh ||
	    (output->screen.drawn_rows && screen_has_returned(&output->screen)))
		status = draw_text(output, &text);
	input->fresh = false;
	free(text.chars);

	return status;
}

static void note_what_is_missing(const struct output *output, const struct input *input)
{
	const struct layout *layout = &output->layout;

	if (!input->held.size && !input->is_words)
		note("%s is empty, so the %s is now blank", input->name,
		     output->options->row ? "row" : "display");
	else if (output->leftover.rows)
		note("the rest of the text does not fit in %dx%d; --follow shows its end instead",
		     layout->columns, layout->rows);
	else if (output->leftover.steps && !layout->no_wrap)
		note("the big digits do not fit in %d columns; --scroll shows them all",
		     layout->columns);
}

static enum status show_input(struct output *output, struct input *input)
{
	enum status status;

	do {
		status = input_gather(input, ms_to_next_step(output)) ?:
			 redraw_if_due(output, input);
		if (output->leftover.rows)
			input_close(input);
	} while (!status && (input->fd >= 0 || is_scrolling(output)));

	if (!status)
		note_what_is_missing(output, input);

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
		.follow = options->follow,
	};
	struct output output = { .options = options };
	struct input *input;
	enum status status;

	/* As with other tools, a lone dash is standard input. */
	if (source.words[0] && !source.words[1] && !strcmp(source.words[0], "-"))
		source.words++;
	if (source.words[0] && source.file)
		return fail(STATUS_USAGE, "give words or --file, not both");

	status = screen_choose(&output.screen, &options->screen, DISPLAY_ANY);
	if (status)
		return status;

	output.screen.shared = options->follow;
	input = allocate(1, sizeof(*input));
	status = set_up_layout(&output) ?: input_open(input, &source) ?: show_input(&output, input);
	input_close(input);
	free(input);
	free(output.font);

	return screen_close(&output.screen, status);
}
