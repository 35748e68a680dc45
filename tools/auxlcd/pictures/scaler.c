// SPDX-License-Identifier: GPL-2.0-only
/*
 * Shrinking averages over each dot's exact area, so thin lines fade rather
 * than vanish. Enlarging repeats pixels, since soft edges would dither to fuzz.
 */
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "lib/bitmap.h"
#include "lib/status.h"
#include "scaler.h"

/* A dot counts as see-through if less than one part in this many is covered. */
#define CLEAR_BELOW	8

/*
 * The dots that one column or row of the picture falls on. The weights that
 * reach a dot add up to the picture's width or height.
 */
struct span {
	int first, end;
	uint32_t first_weight, other_weight;
};

struct sum {
	uint64_t light;		/* grey times alpha */
	uint64_t alpha;
};

struct scaler {
	int width, height;
	struct bitmap *target;
	struct placing placing;
	struct span *columns, *rows;
	struct sum *line;	/* the row being added, scaled across only */
	struct sum *dots;
	int margin_dots;
	bool see_through;
};

static struct span span_of(int64_t index, int64_t size, int64_t scaled, int room)
{
	/* Measured so that a pixel is @scaled long, and a dot @size. */
	int64_t start = index * scaled, stop = start + scaled;
	int64_t margin = (room - scaled) / 2;
	struct span span = { .first_weight = size, .other_weight = size };
	int64_t first, end;

	if (scaled >= size) {
		/* The dots whose centres lie in this pixel. */
		first = (start + (size - 1) / 2) / size;
		end = (stop + (size - 1) / 2) / size;
	} else {
		first = start / size;
		end = howmany(stop, size);
		span.first_weight = MIN(stop, (first + 1) * size) - start;
		span.other_weight = scaled - span.first_weight;
	}

	if (first + margin < 0)
		span.first_weight = span.other_weight;
	span.first = MAX(first + margin, 0);
	span.end = MIN(end + margin, room);

	return span;
}

static struct span *spans_new(int size, int scaled, int room)
{
	struct span *spans = allocate(size, sizeof(*spans));

	for (int i = 0; i < size; i++)
		spans[i] = span_of(i, size, MAX(scaled, 1), room);

	return spans;
}

struct scaler *scaler_new(int width, int height, struct bitmap *target,
			  const struct placing *placing)
{
	struct scaler *scaler = allocate(1, sizeof(*scaler));
	bool wider = width * target->height > height * target->width;
	int scaled_width = target->width, scaled_height = target->height;
	enum fit fit = placing->fit;

	if (fit == FIT_NONE) {
		scaled_width = width;
		scaled_height = height;
	} else if (fit == (wider ? FIT_CONTAIN : FIT_COVER)) {
		scaled_height = (height * target->width + width / 2) / width;
	} else if (fit != FIT_STRETCH) {
		scaled_width = (width * target->height + height / 2) / height;
	}

	scaler->width = width;
	scaler->height = height;
	scaler->target = target;
	scaler->placing = *placing;
	scaler->columns = spans_new(width, scaled_width, target->width);
	scaler->rows = spans_new(height, scaled_height, target->height);
	scaler->margin_dots = target->width * target->height -
			      MIN(scaled_width, target->width) * MIN(scaled_height, target->height);
	scaler->line = allocate(target->width, sizeof(struct sum));
	scaler->dots = allocate(target->width * target->height, sizeof(struct sum));

	return scaler;
}

static void add_weighted(struct sum *sum, struct sum part, const struct span *span, int dot)
{
	uint32_t weight = dot == span->first ? span->first_weight : span->other_weight;

	sum->light += part.light * weight;
	sum->alpha += part.alpha * weight;
}

void scaler_add(struct scaler *scaler, int y, int x, int step, const uint8_t *pixels)
{
	const struct span *row = &scaler->rows[y];
	int dots_across = scaler->target->width;

	memset(scaler->line, 0, dots_across * sizeof(*scaler->line));

	for (; x < scaler->width; x += step, pixels += 2) {
		struct sum pixel = { pixels[0] * pixels[1], pixels[1] };
		const struct span *column = &scaler->columns[x];

		scaler->see_through |= pixel.alpha != ALPHA_OPAQUE;
		for (int dot = column->first; dot < column->end; dot++)
			add_weighted(&scaler->line[dot], pixel, column, dot);
	}

	for (int dot = row->first; dot < row->end; dot++)
		for (int i = 0; i < dots_across; i++)
			add_weighted(&scaler->dots[dot * dots_across + i], scaler->line[i], row,
				     dot);
}

static uint64_t whole_alpha(const struct scaler *scaler)
{
	return (uint64_t)scaler->width * scaler->height * ALPHA_OPAQUE;
}

static bool is_clear(const struct scaler *scaler, int x, int y)
{
	const struct bitmap *target = scaler->target;

	return x >= 0 && x < target->width && y >= 0 && y < target->height &&
	       scaler->dots[y * target->width + x].alpha < whole_alpha(scaler) / CLEAR_BELOW;
}

static bool borders_the_background(const struct scaler *scaler, int x, int y)
{
	return !is_clear(scaler, x, y) &&
	       (is_clear(scaler, x - 1, y) || is_clear(scaler, x + 1, y) ||
		is_clear(scaler, x, y - 1) || is_clear(scaler, x, y + 1));
}

static bool on_white(const struct scaler *scaler)
{
	const int across = scaler->target->width;
	double light = 0, alpha = 0, border_grey = 0;
	int border_dots = 0;

	if (scaler->placing.background != BACKGROUND_AUTO)
		return scaler->placing.background == BACKGROUND_WHITE;
	if (!scaler->see_through)
		return scaler->placing.invert;

	/* A dark outline would vanish on black, whatever it holds, and a light one on white. */
	for (int i = 0; i < across * scaler->target->height; i++) {
		const struct sum *dot = &scaler->dots[i];

		light += dot->light;
		alpha += dot->alpha;
		if (borders_the_background(scaler, i % across, i / across)) {
			border_grey += (double)dot->light / dot->alpha;
			border_dots++;
		}
	}

	return border_dots ? 2 * border_grey < border_dots * BITMAP_WHITE :
			     2 * light < alpha * BITMAP_WHITE;
}

bool scaler_is_empty(const struct scaler *scaler)
{
	for (int i = 0; i < scaler->target->width * scaler->target->height; i++)
		if (scaler->dots[i].alpha)
			return false;

	return true;
}

uint8_t scaler_finish(const struct scaler *scaler)
{
	const uint64_t whole = whole_alpha(scaler);
	uint8_t background = on_white(scaler) ? BITMAP_WHITE : BITMAP_BLACK;

	for (int i = 0; i < scaler->target->width * scaler->target->height; i++) {
		const struct sum *dot = &scaler->dots[i];

		scaler->target->grey[i] =
			(dot->light + (whole - dot->alpha) * background + whole / 2) / whole;
	}

	return background;
}

int scaler_margin_dots(const struct scaler *scaler)
{
	return scaler->margin_dots;
}

void scaler_free(struct scaler *scaler)
{
	if (!scaler)
		return;

	free(scaler->columns);
	free(scaler->rows);
	free(scaler->line);
	free(scaler->dots);
	free(scaler);
}
