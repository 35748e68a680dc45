// SPDX-License-Identifier: GPL-2.0-only
/*
 * The "text" command. Each redraw decodes and fits all the input held so far,
 * so a character or an escape sequence may be split over reads.
 */
#include <fcntl.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "../lib/bitmap.h"
#include "../lib/clock.h"
#include "font.h"
#include "options.h"
#include "screen.h"

/* Far more than any display holds. Half of it is whole units of any encoding. */
#define INPUT_BYTES	65536

/* A pipe is drawn when it has been quiet for this long, or busy for that long. */
#define QUIET_MS	20
#define BUSY_MS		200

struct input {
	const char *name;
	enum encoding encoding;
	bool ended;
	size_t size;
	uint8_t bytes[INPUT_BYTES];
};

struct output {
	struct screen screen;
	struct layout layout;
	struct font *font;	/* only for a graphic display */
	bool invert;
	bool overflowed;
};

static enum status draw_with_font(const struct output *output, const uint32_t *cells)
{
	const struct display *display = &output->screen.display;
	struct bitmap bitmap = bitmap_new(display->width, display->height);
	enum status status;

	for (int row = 0; row < output->layout.rows; row++)
		for (int column = 0; column < output->layout.columns; column++)
			font_draw(output->font, *cells++, &bitmap, column, row);
	if (output->invert)
		bitmap_invert(&bitmap);

	status = screen_show_bitmap(&output->screen, &bitmap);
	free(bitmap.grey);

	return status;
}

static enum status draw(struct output *output, const struct input *input)
{
	enum encoding encoding = input->encoding ?: decode_detect(input->bytes, input->size);
	enum status status;
	uint32_t *cells;
	struct text text;

	if (!decode_text(&text, input->bytes, input->size, encoding))
		return fail(STATUS_BAD_INPUT,
			    "%s is not text; name its --encoding if it is, or use 'auxlcd show' for a picture",
			    input->name);

	cells = allocate(output->layout.columns * output->layout.rows, sizeof(*cells));
	output->overflowed = !layout_fit(&output->layout, &text, cells);
	if (output->font)
		status = draw_with_font(output, cells);
	else
		status = screen_show_cells(&output->screen, cells);
	free(cells);
	free(text.chars);

	return status;
}

static void drop_older_half(struct input *input)
{
	/* The byte-order mark is about to go. */
	if (!input->encoding)
		input->encoding = decode_detect(input->bytes, input->size);

	input->size = INPUT_BYTES / 2;
	memcpy(input->bytes, input->bytes + input->size, input->size);
}

/* Waits for input, then takes it until it is time to draw. Sets @news if any came. */
static enum status gather(struct input *input, int fd, bool follow, bool *news)
{
	struct pollfd readable = { .fd = fd, .events = POLLIN };
	uint64_t deadline_ns = 0;

	*news = false;
	while (poll(&readable, 1, *news ? QUIET_MS : -1) > 0) {
		ssize_t count;

		if (input->size == INPUT_BYTES)
			drop_older_half(input);

		count = read(fd, input->bytes + input->size, INPUT_BYTES - input->size);
		if (count < 0)
			return fail_on_file("read", input->name, STATUS_BAD_INPUT);

		input->size += count;
		input->ended = !count || (input->size == INPUT_BYTES && !follow);
		if (!*news)
			deadline_ns = clock_now_ns() + BUSY_MS * NS_PER_MS;
		*news |= count;
		if (input->ended || clock_now_ns() > deadline_ns)
			break;
	}

	return STATUS_OK;
}

static enum status show_stream(struct output *output, struct input *input, int fd)
{
	enum status status;
	bool news;

	do {
		status = gather(input, fd, output->layout.tail, &news);
		if (!status && (news || !input->size))
			status = draw(output, input);
	} while (!status && !input->ended && !output->overflowed);

	if (!status && !input->size)
		note("%s is empty, so the display is now blank", input->name);

	return status;
}

static enum status show_file(struct output *output, struct input *input, const char *path)
{
	enum status status;
	int fd;

	if (!path || !strcmp(path, "-")) {
		input->name = "standard input";
		if (isatty(STDIN_FILENO))
			note("type the text; Ctrl-D ends it");
		return show_stream(output, input, STDIN_FILENO);
	}

	input->name = path;
	fd = open(path, O_RDONLY | O_CLOEXEC);
	if (fd < 0)
		return fail_on_file("read", path, STATUS_BAD_INPUT);

	status = show_stream(output, input, fd);
	close(fd);

	return status;
}

static enum status show_words(struct output *output, struct input *input, char **words,
			      char separator)
{
	input->name = "the command line";

	for (; *words && input->size < INPUT_BYTES; words++) {
		size_t length = strnlen(*words, INPUT_BYTES - input->size - 1);

		memcpy(input->bytes + input->size, *words, length);
		input->size += length;
		if (words[1])
			input->bytes[input->size++] = separator;
	}

	return draw(output, input);
}

static enum status set_up_layout(struct output *output, const struct options *options)
{
	const struct display *display = &output->screen.display;
	struct layout *layout = &output->layout;
	enum status status;

	*layout = (struct layout){
		.columns = display->width,
		.rows = display->height,
		.align = options->align,
		.no_wrap = options->no_wrap,
		.tail = options->follow,
	};
	if (display->kind == DISPLAY_TEXT)
		return STATUS_OK;

	output->invert = options->placing.invert;
	output->font = allocate(1, sizeof(*output->font));
	status = font_load(output->font, options->font);
	if (status)
		return status;

	layout->columns /= output->font->width;
	layout->rows /= output->font->height;
	if (!layout->columns || !layout->rows)
		return fail(STATUS_BAD_INPUT,
			    "a letter of %s is larger than %s; pick a smaller font",
			    options->font, display->node);

	return STATUS_OK;
}

enum status command_text(const struct options *options)
{
	char **words = options->operands;
	struct output output = { 0 };
	struct input *input;
	enum status status;

	/* As with other tools, a lone dash is standard input. */
	if (words[0] && !words[1] && !strcmp(words[0], "-"))
		words++;
	if (*words && options->file)
		return fail(STATUS_USAGE, "give words or --file, not both");

	status = screen_choose(&output.screen, options, DISPLAY_TEXT | DISPLAY_GRAPHIC);
	if (status)
		return status;

	input = allocate(1, sizeof(*input));
	input->encoding = options->encoding;

	status = set_up_layout(&output, options);
	if (!status && *words)
		status = show_words(&output, input, words, options->lines ? '\n' : ' ');
	else if (!status)
		status = show_file(&output, input, options->file);
	if (!status && output.overflowed)
		note("the rest of the text does not fit in %dx%d; --follow shows its end instead",
		     output.layout.columns, output.layout.rows);

	free(input);
	free(output.font);

	return screen_close(&output.screen, status);
}
