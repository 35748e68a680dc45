// SPDX-License-Identifier: GPL-2.0-only
/* Tells a picture's kind, and turns what its reader decodes into upright frames. */
#include <libexif/exif-data.h>
#include <linux/kernel.h>
#include <stdlib.h>
#include <string.h>

#include "ground.h"
#include "reader.h"

#define HEAD_BYTES	16
#define KINDS_READ	"PNG, JPEG, GIF, BMP, PBM, PGM or PPM"

#define TO_PNG(command)	"convert it first, as with '" command " picture.png'"

/* The first that matches counts. Those without a reader get advice. */
static const struct format {
	size_t offset;
	char magic[HEAD_BYTES];	/* up to its last byte that is not zero */
	enum status (*read)(struct reader *reader);
	const char *name, *cure;
} formats[] = {
	{ 0, "\x89PNG\r\n\x1a\n", read_png },
	{ 0, "\xff\xd8\xff", read_jpeg },
	{ 0, "GIF8", read_gif },
	{ 0, "BM", read_bmp },
	{ 0, "P1", read_pnm }, { 0, "P2", read_pnm }, { 0, "P3", read_pnm },
	{ 0, "P4", read_pnm }, { 0, "P5", read_pnm }, { 0, "P6", read_pnm },
	{ 8, "WEBP", NULL, "a WebP picture", TO_PNG("dwebp FILE -o") },
	{ 4, "ftypavi", NULL, "an AVIF picture", TO_PNG("avifdec FILE") },
	{ 4, "ftyphe", NULL, "a HEIC picture", TO_PNG("heif-convert FILE") },
	{ 4, "ftypmif1", NULL, "a HEIC picture", TO_PNG("heif-convert FILE") },
	{ 4, "ftyp", NULL, "a video", "convert it first, as with 'ffmpeg -i FILE clip.gif'" },
	{ 0, "II*", NULL, "a TIFF picture", TO_PNG("convert FILE") },
	{ 0, "MM\0*", NULL, "a TIFF picture", TO_PNG("convert FILE") },
	{ 0, "%PDF", NULL, "a PDF document", TO_PNG("pdftoppm -png -singlefile FILE >") },
	{ 0, "<!DOCTYPE html", NULL, "a web page", "save the picture itself" },
	{ 0, "<!doctype html", NULL, "a web page", "save the picture itself" },
	{ 0, "<html", NULL, "a web page", "save the picture itself" },
	{ 0, "<", NULL, "SVG or other XML", TO_PNG("rsvg-convert FILE -o") },
	{ 0, "\xef\xbb\xbf<", NULL, "SVG or other XML", TO_PNG("rsvg-convert FILE -o") },
};

/* How to reach the stored pixel from the upright one, for EXIF's orientations 1 to 8. */
static const struct turn {
	bool transposed, from_right, from_bottom;
} turns[] = {
	{ 0, 0, 0 }, { 0, 1, 0 }, { 0, 1, 1 }, { 0, 0, 1 },
	{ 1, 0, 0 }, { 1, 0, 1 }, { 1, 1, 1 }, { 1, 1, 0 },
};

static const struct turn *turn_of(const struct reader *reader)
{
	return &turns[(reader->orientation ?: READER_UPRIGHT) - READER_UPRIGHT];
}

enum status reader_damaged(const struct reader *reader, const char *why)
{
	if (ferror(reader->file))
		return fail_on_file("read", reader->name, STATUS_BAD_INPUT);

	return fail(STATUS_BAD_INPUT, "%s is damaged (%s); copy or export it again", reader->name,
		    why ?: "it ends too soon");
}

enum status reader_check_size(const struct reader *reader, uint32_t width, uint32_t height,
			      uint32_t megapixels)
{
	if (!width || !height)
		return reader_damaged(reader, "it has no pixels");
	if (width > SCALER_MAX_SIDE || height > SCALER_MAX_SIDE ||
	    width * height > megapixels * 1000000)
		return fail(STATUS_BAD_INPUT,
			    "%s is %ux%u, past the limit of %u megapixels and %d pixels a side; scale it down first",
			    reader->name, width, height, megapixels, SCALER_MAX_SIDE);

	return STATUS_OK;
}

void reader_take_exif(struct reader *reader, const uint8_t *tiff, size_t size)
{
	static const char header[] = EXIF_HEADER;
	uint8_t *bytes = allocate(sizeof(header) + size, 1);
	const ExifEntry *entry;
	ExifData *exif;

	memcpy(bytes, header, sizeof(header));
	memcpy(bytes + sizeof(header), tiff, size);
	exif = exif_data_new_from_data(bytes, sizeof(header) + size);
	free(bytes);
	if (!exif)
		return;

	/* The thumbnail's folder has an orientation of its own. */
	entry = exif_content_get_entry(exif->ifd[EXIF_IFD_0], EXIF_TAG_ORIENTATION);
	if (entry && entry->format == EXIF_FORMAT_SHORT && entry->size >= sizeof(ExifShort)) {
		const ExifShort value = exif_get_short(entry->data, exif_data_get_byte_order(exif));

		if (value >= READER_UPRIGHT && value <= ARRAY_SIZE(turns))
			reader->orientation = value;
	}
	exif_data_unref(exif);
}

static void reader_drop_frame(struct reader *reader)
{
	for (size_t i = 0; i < ARRAY_SIZE(reader->scalers); i++) {
		scaler_free(reader->scalers[i]);
		free(reader->fitted[i].grey);
		reader->scalers[i] = NULL;
		reader->fitted[i].grey = NULL;
	}
	free(reader->row);
	reader->row = NULL;
}

void reader_start(struct reader *reader, int width, int height)
{
	const struct picture *picture = reader->picture;

	reader->row = allocate(width, READER_PIXEL_BYTES);
	for (int transposed = 0; transposed <= 1; transposed++) {
		struct bitmap *fitted = &reader->fitted[transposed];

		if (reader->orientation && turn_of(reader)->transposed != transposed)
			continue;

		*fitted = transposed ? bitmap_new(picture->height, picture->width) :
				       bitmap_new(picture->width, picture->height);
		reader->scalers[transposed] = scaler_new(width, height, fitted, &picture->placing);
	}
}

void reader_add(struct reader *reader, int y, int x, int step, const uint8_t *pixels)
{
	for (size_t i = 0; i < ARRAY_SIZE(reader->scalers); i++)
		if (reader->scalers[i])
			scaler_add(reader->scalers[i], y, x, step, pixels);
}

static void turn_upright(const struct turn *turn, const struct bitmap *stored,
			 struct bitmap *upright)
{
	for (int i = 0; i < upright->width * upright->height; i++) {
		int x = turn->transposed ? i / upright->width : i % upright->width;
		int y = turn->transposed ? i % upright->width : i / upright->width;

		if (turn->from_right)
			x = stored->width - 1 - x;
		if (turn->from_bottom)
			y = stored->height - 1 - y;
		upright->grey[i] = stored->grey[y * stored->width + x];
	}
}

void reader_finish(struct reader *reader, unsigned int delay_ms)
{
	const struct turn *turn = turn_of(reader);
	const struct scaler *scaler = reader->scalers[turn->transposed];
	const uint8_t background = scaler_finish(scaler);
	struct picture *picture = reader->picture;
	struct picture_frame *frame;

	picture->frames = allocated(reallocarray(picture->frames, picture->frame_count + 1,
						 sizeof(*frame)));
	frame = &picture->frames[picture->frame_count++];
	*frame = (struct picture_frame){ bitmap_new(picture->width, picture->height), delay_ms };
	turn_upright(turn, &reader->fitted[turn->transposed], &frame->bitmap);

	/* The first frame decides for all, or an animation would flash. */
	if (frame == picture->frames) {
		picture->placing.background = background ? BACKGROUND_WHITE : BACKGROUND_BLACK;
		picture->ground = ground_find(&frame->bitmap, scaler_margin_dots(scaler),
					      background);
	}

	reader_drop_frame(reader);
}

static const struct format *find_format(const uint8_t *head, size_t length)
{
	for (size_t i = 0; i < ARRAY_SIZE(formats); i++) {
		size_t size = HEAD_BYTES;

		while (!formats[i].magic[size - 1])
			size--;
		if (formats[i].offset + size <= length &&
		    !memcmp(head + formats[i].offset, formats[i].magic, size))
			return &formats[i];
	}

	return NULL;
}

static enum status read_any(struct reader *reader)
{
	const struct format *format;
	uint8_t head[HEAD_BYTES];
	const size_t length = fread(head, 1, sizeof(head), reader->file);

	if (ferror(reader->file))
		return reader_damaged(reader, NULL);
	if (!length)
		return fail(STATUS_BAD_INPUT, "%s is empty; give a picture", reader->name);

	/* A pipe cannot seek, but glibc takes back any number of bytes. */
	for (size_t i = length; i--;)
		if (ungetc(head[i], reader->file) == EOF)
			return fail_on_file("read", reader->name, STATUS_FAILED);

	format = find_format(head, length);
	if (!format)
		return fail(STATUS_BAD_INPUT, "%s is not a %s picture; save or convert it as one",
			    reader->name, KINDS_READ);
	if (!format->read)
		return fail(STATUS_BAD_INPUT, "%s is %s; %s", reader->name, format->name,
			    format->cure);

	return format->read(reader);
}

enum status picture_read(struct picture *picture, FILE *file, const char *name)
{
	struct reader reader = { file, name, picture, READER_UPRIGHT };
	const enum status status = read_any(&reader);

	reader_drop_frame(&reader);
	if (status)
		picture_free(picture);

	return status;
}

void picture_free(struct picture *picture)
{
	while (picture->frame_count)
		free(picture->frames[--picture->frame_count].bitmap.grey);
	free(picture->frames);
	picture->frames = NULL;
}
