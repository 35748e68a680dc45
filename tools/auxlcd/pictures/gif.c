// SPDX-License-Identifier: GPL-2.0-only
/* Each image of a GIF paints on what the ones before it left, so this keeps a canvas. */
#include <linux/kernel.h>
#include <stdlib.h>
#include <string.h>

#include "luma.h"
#include "lzw.h"
#include "reader.h"

/* These bound the memory, and the time until the next frame. */
#define MAX_MEGAPIXELS		16
#define MAX_JOINED_MEGAPIXELS	2000

/* Files count on what browsers do with a delay that is too short. */
#define MS_PER_TICK		10
#define LEAST_TICKS		2
#define DEFAULT_TICKS		10

#define SIGNATURE_BYTES		6
#define COLOURS			256
#define HAS_COLOURS		0x80
#define INTERLACED		0x40
#define HAS_CLEAR_COLOUR	0x01

enum block { EXTENSION = '!', IMAGE = ',', TRAILER = ';' };
enum extension { CONTROL = 0xf9, APPLICATION = 0xff };
enum disposal { ERASE = 2, RESTORE = 3 };

struct pixel {
	uint8_t grey, alpha;
};

/* What an extension says of the next image. */
struct control {
	int ticks, disposal;
	bool has_clear_colour;
	uint8_t clear_colour;
};

struct image {
	int left, top, width, height;
	bool interlaced;
	uint8_t greys[COLOURS];
};

/**
 * struct gif - a file that is being read
 * @reader: gets the frames
 * @width: of the canvas
 * @height: likewise
 * @greys: the file's own colours
 * @canvas: as the images have left it
 * @before: the same before the last image, if that may be needed
 * @control: for the next image
 * @image: the last one
 * @repeats: the file asks to be played in a loop
 * @held: how many images are on the canvas, but in no frame yet
 * @covered: the last image changed what an earlier one had painted
 * @lzw: unpacks the pixels
 */
struct gif {
	struct reader *reader;
	int width, height;
	uint8_t greys[COLOURS];
	struct pixel *canvas, *before;
	struct control control;
	struct image image;
	bool repeats;
	unsigned int held;
	bool covered;
	struct lzw lzw;
};

/* Past the file's end it gives zeros, which end every list. */
static uint8_t gif_read_byte(const struct gif *gif)
{
	const int byte = getc_unlocked(gif->reader->file);

	return byte == EOF ? 0 : byte;
}

static int gif_read_word(const struct gif *gif)
{
	const int low = gif_read_byte(gif);

	return gif_read_byte(gif) << 8 | low;
}

static bool gif_has_ended(const struct gif *gif)
{
	return feof(gif->reader->file) || ferror(gif->reader->file);
}

static void gif_read_colours(const struct gif *gif, uint8_t flags, uint8_t *greys)
{
	if (!(flags & HAS_COLOURS))
		return;

	memset(greys, BITMAP_BLACK, COLOURS);
	for (int i = 0; i < 2 << (flags & 7); i++) {
		const uint8_t red = gif_read_byte(gif), green = gif_read_byte(gif);

		greys[i] = auxlcd_luma(red, green, gif_read_byte(gif));
	}
}

static void gif_read_header(struct gif *gif)
{
	uint8_t flags;

	for (int i = 0; i < SIGNATURE_BYTES; i++)
		gif_read_byte(gif);
	gif->width = gif_read_word(gif);
	gif->height = gif_read_word(gif);
	flags = gif_read_byte(gif);
	gif_read_word(gif);

	/* A file need not have any colours. */
	for (int i = 0; i < COLOURS; i++)
		gif->greys[i] = i;
	gif_read_colours(gif, flags, gif->greys);
}

static void gif_read_extension(struct gif *gif)
{
	static const char loop_name[] = "NETSCAPE";
	const uint8_t kind = gif_read_byte(gif);
	uint8_t data[UINT8_MAX];
	size_t length;

	while ((length = fread(data, 1, gif_read_byte(gif), gif->reader->file))) {
		if (kind == CONTROL && length >= 4)
			gif->control = (struct control){
				.disposal = data[0] >> 2 & 7,
				.has_clear_colour = data[0] & HAS_CLEAR_COLOUR,
				.ticks = data[2] << 8 | data[1],
				.clear_colour = data[3],
			};
		if (kind == APPLICATION && length >= strlen(loop_name))
			gif->repeats |= !memcmp(data, loop_name, strlen(loop_name));
	}
}

static void gif_read_image_header(struct gif *gif)
{
	struct image *image = &gif->image;
	uint8_t flags;

	image->left = gif_read_word(gif);
	image->top = gif_read_word(gif);
	image->width = gif_read_word(gif);
	image->height = gif_read_word(gif);
	flags = gif_read_byte(gif);
	image->interlaced = flags & INTERLACED;
	memcpy(image->greys, gif->greys, COLOURS);
	gif_read_colours(gif, flags, image->greys);
}

/* NULL where an image reaches past the canvas. */
static struct pixel *gif_pixel_under(const struct gif *gif, int x, int y)
{
	x += gif->image.left;
	y += gif->image.top;

	return x < gif->width && y < gif->height ? &gif->canvas[y * gif->width + x] : NULL;
}

static bool gif_paint_row(struct gif *gif, int y)
{
	const struct control *control = &gif->control;

	for (int x = 0; x < gif->image.width; x++) {
		struct pixel *pixel = gif_pixel_under(gif, x, y);
		const int colour = lzw_next_pixel(&gif->lzw);
		const uint8_t grey = gif->image.greys[colour & (COLOURS - 1)];

		if (colour == LZW_BROKEN)
			return false;
		if (!pixel || (control->has_clear_colour && colour == control->clear_colour))
			continue;

		gif->covered |= pixel->alpha && pixel->grey != grey;
		*pixel = (struct pixel){ grey, ALPHA_OPAQUE };
	}

	return true;
}

static bool gif_paint_image(struct gif *gif)
{
	static const struct pass {
		int first, step;
	} plain[] = { { 0, 1 }, {} }, interlaced[] = { { 0, 8 }, { 4, 8 }, { 2, 4 }, { 1, 2 }, {} };
	const struct pass *pass = gif->image.interlaced ? interlaced : plain;

	gif->covered = false;
	if (!lzw_start(&gif->lzw, gif->reader->file))
		return false;

	for (; pass->step; pass++)
		for (int y = pass->first; y < gif->image.height; y += pass->step)
			if (!gif_paint_row(gif, y))
				return false;
	lzw_finish(&gif->lzw);

	return true;
}

static void gif_copy_canvas(const struct gif *gif, struct pixel *to, const struct pixel *from)
{
	memcpy(to, from, sizeof(*to) * gif->width * gif->height);
}

static void gif_dispose(struct gif *gif)
{
	if (gif->control.disposal == RESTORE)
		gif_copy_canvas(gif, gif->canvas, gif->before);
	for (int y = 0; gif->control.disposal == ERASE && y < gif->image.height; y++)
		for (int x = 0; x < gif->image.width && gif_pixel_under(gif, x, y); x++)
			gif_pixel_under(gif, x, y)->alpha = 0;
	gif->control = (struct control){ };
}

/* A first image that is larger than the file says still shows whole, as in a browser. */
static enum status gif_prepare_canvas(struct gif *gif)
{
	const struct image *image = &gif->image;

	if (!gif->canvas) {
		gif->width = max(gif->width, image->left + image->width);
		gif->height = max(gif->height, image->top + image->height);
	}
	if (reader_check_size(gif->reader, gif->width, gif->height, MAX_MEGAPIXELS) ||
	    reader_check_size(gif->reader, image->width, image->height, MAX_MEGAPIXELS))
		return STATUS_BAD_INPUT;
	if ((uint64_t)gif->held * gif->width * gif->height > MAX_JOINED_MEGAPIXELS * 1000000ULL)
		return fail(STATUS_BAD_INPUT, "%s has too many parts; save it as PNG",
			    gif->reader->name);

	if (!gif->canvas) {
		gif->canvas = allocate(gif->width * gif->height, sizeof(*gif->canvas));
		gif->before = allocate(gif->width * gif->height, sizeof(*gif->before));
	}
	if (gif->held || gif->control.disposal == RESTORE)
		gif_copy_canvas(gif, gif->before, gif->canvas);

	return STATUS_OK;
}

static enum status gif_make_frame(struct gif *gif, const struct pixel *canvas, int ticks)
{
	struct reader *reader = gif->reader;

	gif->held = 0;
	reader_start(reader, gif->width, gif->height);
	for (int y = 0; y < gif->height; y++)
		reader_add(reader, y, 0, 1, (const uint8_t *)&canvas[y * gif->width]);

	return reader_finish(reader, !reader->animated ? 0 :
				     (ticks < LEAST_TICKS ? DEFAULT_TICKS : ticks) * MS_PER_TICK);
}

/*
 * A still picture may come in parts, to have more than 256 colours. So an image
 * with no delay is held until the next one shows whether it is a part or a frame.
 */
static enum status gif_take_image(struct gif *gif)
{
	const struct control *control = &gif->control;
	enum status status = STATUS_OK;

	if (control->ticks || control->disposal >= ERASE || gif->repeats || gif->covered)
		gif->reader->animated = true;
	if (gif->held && gif->reader->animated)
		status = gif_make_frame(gif, gif->before, 0);

	if (!gif->reader->animated)
		gif->held++;
	else if (!status && reader_wants_more(gif->reader))
		status = gif_make_frame(gif, gif->canvas, control->ticks);
	gif_dispose(gif);

	return status;
}

static enum status gif_read_image(struct gif *gif)
{
	enum status status;

	gif_read_image_header(gif);
	if (gif_has_ended(gif))
		return reader_damaged(gif->reader, NULL);

	status = gif_prepare_canvas(gif);
	if (status)
		return status;
	if (gif_paint_image(gif))
		return gif_take_image(gif);

	if (gif->held)
		status = gif_make_frame(gif, gif->before, 0);

	return status ?: reader_damaged(gif->reader,
					gif_has_ended(gif) ? NULL : "its pixels are broken");
}

/* As in browsers, stray bytes between the blocks do no harm, nor does a missing trailer. */
static enum status gif_read_blocks(struct gif *gif)
{
	enum status status = STATUS_OK;

	while (!status && reader_wants_more(gif->reader)) {
		const uint8_t block = gif_read_byte(gif);

		if (block == TRAILER || gif_has_ended(gif))
			break;
		if (block == IMAGE)
			status = gif_read_image(gif);
		if (block != EXTENSION)
			continue;

		gif_read_extension(gif);
		if (gif_has_ended(gif) && !gif->held)
			status = reader_damaged(gif->reader, NULL);
	}

	if (status)
		return status;
	if (!gif->canvas || ferror(gif->reader->file))
		return reader_damaged(gif->reader, gif_has_ended(gif) ? NULL : "it has no frame");

	return gif->held ? gif_make_frame(gif, gif->canvas, 0) : STATUS_OK;
}

enum status read_gif(struct reader *reader)
{
	struct gif *gif = allocate(1, sizeof(*gif));
	enum status status;

	gif->reader = reader;
	gif_read_header(gif);
	status = gif_read_blocks(gif);

	free(gif->canvas);
	free(gif->before);
	free(gif);

	return status;
}
