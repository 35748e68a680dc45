/* SPDX-License-Identifier: GPL-2.0-only */
/* What the readers of all formats share. None of them holds a whole still picture. */
#ifndef AUXLCD_PICTURE_READER_H
#define AUXLCD_PICTURE_READER_H

#include "picture.h"

/* The largest camera sensors give 200 million. */
#define READER_MAX_MEGAPIXELS	250

/* The most that any format needs for a pixel. */
#define READER_PIXEL_BYTES	4

/* Stands before the EXIF data in a JPEG, and libexif wants it too. */
#define EXIF_HEADER	"Exif\0"

/* EXIF counts its orientations from 1. */
#define READER_ORIENTATION_UNKNOWN	0
#define READER_UPRIGHT			1

/**
 * struct reader - a picture that is being decoded
 * @file: at the start of the picture
 * @name: for messages
 * @picture: gets the frames
 * @orientation: may stay unknown until reader_finish(), at twice the work
 * @animated: may be set before reader_start()
 * @blank_ms: how long the empty frames at the start last
 * @row: room for a row, from reader_start() on
 * @scalers: for the panel as it is, and on its side; NULL if not needed
 * @fitted: their targets
 * @squares: the pixels, while they may be a QR code's
 */
struct reader {
	FILE *file;
	const char *name;
	struct picture *picture;
	unsigned int orientation;
	bool animated;
	unsigned int blank_ms;
	uint8_t *row;
	struct scaler *scalers[2];
	struct bitmap fitted[2];
	struct squares *squares;
};

enum status read_bmp(struct reader *reader);
enum status read_gif(struct reader *reader);
enum status read_jpeg(struct reader *reader);
enum status read_png(struct reader *reader);
enum status read_pnm(struct reader *reader);
enum status read_xbm(struct reader *reader);

/* Refuses a broken file. @why is NULL if it ended too soon. */
enum status reader_damaged(const struct reader *reader, const char *why);

enum status reader_out_of_memory(const struct reader *reader);

/* Refuses a picture that is empty or too large. */
enum status reader_check_size(const struct reader *reader, uint32_t width, uint32_t height,
			      uint32_t megapixels);

/* Learns the orientation. @tiff starts at the byte-order mark; broken data says nothing. */
void reader_take_exif(struct reader *reader, const uint8_t *tiff, size_t size);

/* Begins a frame, of a size that has been checked. */
void reader_start(struct reader *reader, int width, int height);

/* As scaler_add(). */
void reader_add(struct reader *reader, int y, int x, int step, const uint8_t *pixels);

/* Gives the frame to the picture's taker. An animation shows it for @delay_ms. */
enum status reader_finish(struct reader *reader, unsigned int delay_ms);

/* Gives a frame of the background alone, for the empty ones that reader_finish() held back. */
enum status reader_give_blank(struct reader *reader);

/* Frees a frame that was begun. */
void reader_drop_frame(struct reader *reader);

static inline bool reader_wants_more(const struct reader *reader)
{
	return !reader->picture->first_only || !reader->picture->frame_count;
}

#endif
