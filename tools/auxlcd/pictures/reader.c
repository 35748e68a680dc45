// SPDX-License-Identifier: GPL-2.0-only
/* Turns what a reader decodes into upright frames of the panel's size. */
#include <libexif/exif-data.h>
#include <linux/kernel.h>
#include <stdlib.h>
#include <string.h>

#include "ground.h"
#include "reader.h"
#include "squares.h"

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

	why = why ?: "it ends too soon";
	if (reader->picture->frame_count)
		return fail(STATUS_BAD_INPUT,
			    "%s is damaged after frame %u (%s), and was shown up to there",
			    reader->name, reader->picture->frame_count, why);

	return fail(STATUS_BAD_INPUT, "%s is damaged (%s); copy or export it again", reader->name,
		    why);
}

enum status reader_out_of_memory(const struct reader *reader)
{
	return fail(STATUS_FAILED,
		    "there is too little memory for %s; scale it down, or save it as a plain JPEG",
		    reader->name);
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

void reader_drop_frame(struct reader *reader)
{
	for (size_t i = 0; i < ARRAY_SIZE(reader->scalers); i++) {
		scaler_free(reader->scalers[i]);
		free(reader->fitted[i].grey);
		reader->scalers[i] = NULL;
		reader->fitted[i].grey = NULL;
	}
	squares_free(reader->squares);
	reader->squares = NULL;
	free(reader->row);
	reader->row = NULL;
}

void reader_start(struct reader *reader, int width, int height)
{
	const struct picture *picture = reader->picture;

	reader->row = allocate(width, READER_PIXEL_BYTES);
	/* The frames of an animation must all have one size. */
	if (picture->placing.fit == FIT_CONTAIN && !reader->animated)
		reader->squares = squares_new(width, height);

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
	squares_add(reader->squares, y, x, step, pixels);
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

/* Returns the scaler that has the frame. */
static const struct scaler *reader_choose_scaler(struct reader *reader, bool transposed)
{
	struct scaler *exact = squares_scale(reader->squares, &reader->fitted[transposed],
					     &reader->picture->placing);

	if (exact) {
		scaler_free(reader->scalers[transposed]);
		reader->scalers[transposed] = exact;
	}

	return reader->scalers[transposed];
}

static enum status reader_give_frame(struct reader *reader, struct picture_frame *frame)
{
	struct picture *picture = reader->picture;

	picture->frame_count++;

	return picture->take_frame(picture, frame);
}

enum status reader_give_blank(struct reader *reader)
{
	const struct picture *picture = reader->picture;
	const struct placing *placing = &picture->placing;
	struct picture_frame frame = {
		.bitmap = bitmap_new(picture->width, picture->height),
		.delay_ms = reader->blank_ms,
	};

	if (placing->background ? placing->background == BACKGROUND_WHITE : placing->invert)
		bitmap_invert(&frame.bitmap);

	return reader_give_frame(reader, &frame);
}

/* The first frame with something on it decides for all, or an animation would flash. */
static enum status reader_give_drawn(struct reader *reader, const struct scaler *scaler,
				     unsigned int delay_ms)
{
	const struct turn *turn = turn_of(reader);
	const uint8_t background = scaler_finish(scaler);
	struct picture *picture = reader->picture;
	struct picture_frame frame = { .delay_ms = delay_ms };
	enum status status;

	picture->placing.background = background ? BACKGROUND_WHITE : BACKGROUND_BLACK;
	if (!picture->frame_count && reader->blank_ms && !picture->first_only) {
		status = reader_give_blank(reader);
		if (status)
			return status;
	}

	frame.bitmap = bitmap_new(picture->width, picture->height);
	turn_upright(turn, &reader->fitted[turn->transposed], &frame.bitmap);
	if (picture->ground == GROUND_UNKNOWN)
		picture->ground = ground_find(&frame.bitmap, scaler_margin_dots(scaler),
					      background);

	return reader_give_frame(reader, &frame);
}

enum status reader_finish(struct reader *reader, unsigned int delay_ms)
{
	const struct scaler *scaler = reader_choose_scaler(reader, turn_of(reader)->transposed);
	enum status status = STATUS_OK;

	/* Empty frames at the start wait until their background is known. */
	if (!reader->picture->frame_count && scaler_is_empty(scaler))
		reader->blank_ms += delay_ms;
	else
		status = reader_give_drawn(reader, scaler, delay_ms);
	reader_drop_frame(reader);

	return status;
}
