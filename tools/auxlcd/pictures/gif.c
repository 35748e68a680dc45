// SPDX-License-Identifier: GPL-2.0-only
/* Each frame of a GIF paints on what the ones before it left, so this keeps a canvas. */
#include <gif_lib.h>
#include <linux/kernel.h>
#include <stdlib.h>
#include <string.h>

#include "luma.h"
#include "reader.h"

/* These bound the memory and the time. */
#define MAX_MEGAPIXELS		16
#define MAX_FRAMES		2000
#define MAX_TOTAL_MEGAPIXELS	2000

/* Files count on what browsers do with a delay that is too short. */
#define MS_PER_TICK		10
#define LEAST_TICKS		2
#define DEFAULT_TICKS		10

static const GraphicsControlBlock no_control = { .TransparentColor = NO_TRANSPARENT_COLOR };

struct pixel {
	uint8_t grey, alpha;
};

struct gif {
	struct reader *reader;
	GifFileType *file;
	GraphicsControlBlock control;	/* for the next frame */
	int width, height;
	struct pixel *canvas, *saved;
	GifPixelType line[UINT16_MAX];
};

static int read_bytes(GifFileType *file, GifByteType *bytes, int count)
{
	const struct reader *reader = file->UserData;

	return fread(bytes, 1, count, reader->file);
}

static enum status refuse_gif(const struct reader *reader, int error)
{
	return reader_damaged(reader, feof(reader->file) ? NULL :
				      GifErrorString(error) ?: "a block is broken");
}

static enum status read_extension(struct gif *gif)
{
	GifByteType *block;
	int code, ok = DGifGetExtension(gif->file, &code, &block);

	if (ok && block && code == GRAPHICS_EXT_FUNC_CODE)
		DGifExtensionToGCB(block[0], block + 1, &gif->control);
	while (ok && block)
		ok = DGifGetExtensionNext(gif->file, &block);

	return ok ? STATUS_OK : refuse_gif(gif->reader, gif->file->Error);
}

/* NULL where a frame reaches past the canvas. */
static struct pixel *pixel_under(const struct gif *gif, int x, int y)
{
	x += gif->file->Image.Left;
	y += gif->file->Image.Top;

	return x < gif->width && y < gif->height ? &gif->canvas[y * gif->width + x] : NULL;
}

static void paint_line(struct gif *gif, const ColorMapObject *map, int y)
{
	for (int x = 0; x < gif->file->Image.Width; x++) {
		struct pixel *pixel = pixel_under(gif, x, y);
		const int index = gif->line[x];
		GifColorType colour = { 0 };

		if (!pixel || index == gif->control.TransparentColor)
			continue;
		if (index < map->ColorCount)
			colour = map->Colors[index];
		*pixel = (struct pixel){ auxlcd_luma(colour.Red, colour.Green, colour.Blue),
					 ALPHA_OPAQUE };
	}
}

static enum status paint_frame(struct gif *gif)
{
	static const struct pass {
		int first, step;
	} plain[] = { { 0, 1 }, {} }, interlaced[] = { { 0, 8 }, { 4, 8 }, { 2, 4 }, { 1, 2 }, {} };
	const GifImageDesc *image = &gif->file->Image;
	const ColorMapObject *map = image->ColorMap ?: gif->file->SColorMap;

	if (!map)
		return reader_damaged(gif->reader, "it has no colour table");

	for (const struct pass *pass = image->Interlace ? interlaced : plain; pass->step; pass++) {
		for (int y = pass->first; y < image->Height; y += pass->step) {
			if (!DGifGetLine(gif->file, gif->line, image->Width))
				return refuse_gif(gif->reader, gif->file->Error);
			paint_line(gif, map, y);
		}
	}

	return STATUS_OK;
}

static void erase_frame(struct gif *gif)
{
	for (int y = 0; y < gif->file->Image.Height; y++)
		for (int x = 0; x < gif->file->Image.Width && pixel_under(gif, x, y); x++)
			pixel_under(gif, x, y)->alpha = 0;
}

/* A first frame that is larger than the file says still shows whole, as in a browser. */
static enum status prepare_canvas(struct gif *gif)
{
	const GifImageDesc *image = &gif->file->Image;
	const uint64_t frames = gif->reader->picture->frame_count + 1;

	if (!gif->canvas) {
		gif->width = max(gif->file->SWidth, image->Left + image->Width);
		gif->height = max(gif->file->SHeight, image->Top + image->Height);
	}
	if (reader_check_size(gif->reader, gif->width, gif->height, MAX_MEGAPIXELS) ||
	    reader_check_size(gif->reader, image->Width, image->Height, MAX_MEGAPIXELS))
		return STATUS_BAD_INPUT;
	if (frames > MAX_FRAMES ||
	    frames * gif->width * gif->height > MAX_TOTAL_MEGAPIXELS * 1000000ULL)
		return fail(STATUS_BAD_INPUT,
			    "%s is past the limit of %d frames and %d megapixels in all; make it shorter or smaller",
			    gif->reader->name, MAX_FRAMES, MAX_TOTAL_MEGAPIXELS);

	if (!gif->canvas) {
		gif->canvas = allocate(gif->width * gif->height, sizeof(*gif->canvas));
		gif->saved = allocate(gif->width * gif->height, sizeof(*gif->saved));
	}

	return STATUS_OK;
}

static enum status read_frame(struct gif *gif)
{
	const int ticks = gif->control.DelayTime, disposal = gif->control.DisposalMode;
	enum status status;

	if (!DGifGetImageDesc(gif->file))
		return refuse_gif(gif->reader, gif->file->Error);

	status = prepare_canvas(gif);
	if (!status && disposal == DISPOSE_PREVIOUS)
		memcpy(gif->saved, gif->canvas, gif->width * gif->height * sizeof(*gif->canvas));
	status = status ?: paint_frame(gif);
	if (status)
		return status;

	reader_start(gif->reader, gif->width, gif->height);
	for (int y = 0; y < gif->height; y++)
		reader_add(gif->reader, y, 0, 1, (const uint8_t *)&gif->canvas[y * gif->width]);
	reader_finish(gif->reader, (ticks < LEAST_TICKS ? DEFAULT_TICKS : ticks) * MS_PER_TICK);

	if (disposal == DISPOSE_PREVIOUS)
		memcpy(gif->canvas, gif->saved, gif->width * gif->height * sizeof(*gif->canvas));
	if (disposal == DISPOSE_BACKGROUND)
		erase_frame(gif);
	gif->control = no_control;

	return STATUS_OK;
}

static enum status read_records(struct gif *gif)
{
	const struct picture *picture = gif->reader->picture;
	enum status status = STATUS_OK;
	GifRecordType type;

	while (!status && !(picture->first_only && picture->frame_count)) {
		if (!DGifGetRecordType(gif->file, &type))
			return refuse_gif(gif->reader, gif->file->Error);
		if (type == TERMINATE_RECORD_TYPE)
			return picture->frame_count ? STATUS_OK :
			       reader_damaged(gif->reader, "it has no frame");

		status = type == EXTENSION_RECORD_TYPE ? read_extension(gif) : read_frame(gif);
	}

	return status;
}

enum status read_gif(struct reader *reader)
{
	struct gif *gif = allocate(1, sizeof(*gif));
	enum status status;
	int error = 0;

	gif->reader = reader;
	gif->control = no_control;
	gif->file = DGifOpen(reader, read_bytes, &error);
	status = gif->file ? read_records(gif) : refuse_gif(reader, error);

	DGifCloseFile(gif->file, &error);
	free(gif->canvas);
	free(gif->saved);
	free(gif);

	return status;
}
