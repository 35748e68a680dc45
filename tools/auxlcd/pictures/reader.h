/* SPDX-License-Identifier: GPL-2.0-only */
/* What the readers of all formats share. None of them holds a whole still picture. */
#ifndef AUXLCD_PICTURE_READER_H
#define AUXLCD_PICTURE_READER_H

#include "picture.h"

/* The largest camera sensors give 200 million. */
#define READER_MAX_MEGAPIXELS	250

/* The most that any format needs for a pixel. */
#define READER_PIXEL_BYTES	4
#define READER_OPAQUE		255

/* EXIF counts its orientations from 1. */
#define READER_ORIENTATION_UNKNOWN	0
#define READER_UPRIGHT			1

/**
 * struct reader - a picture that is being decoded
 * @file: at the start of the picture
 * @name: for messages
 * @picture: gets the frames
 * @orientation: may stay unknown until reader_finish(), at twice the work
 * @row: room for a row, from reader_start() on
 * @scalers: for the panel as it is, and on its side; NULL if not needed
 * @fitted: their targets
 */
struct reader {
	FILE *file;
	const char *name;
	struct picture *picture;
	unsigned int orientation;
	uint8_t *row;
	struct scaler *scalers[2];
	struct bitmap fitted[2];
};

/* Each of these returns 0, or a failure after saying why. */
enum status read_bmp(struct reader *reader);
enum status read_gif(struct reader *reader);
enum status read_jpeg(struct reader *reader);
enum status read_png(struct reader *reader);
enum status read_pnm(struct reader *reader);

/**
 * reader_damaged() - refuse a broken file
 * @reader: the reader
 * @why: what is wrong, unless it is that the file has ended
 *
 * Return: %STATUS_BAD_INPUT.
 */
enum status reader_damaged(const struct reader *reader, const char *why);

/**
 * reader_check_size() - refuse a picture that is empty or too large
 * @reader: the reader
 * @width: as the file claims
 * @height: likewise
 * @megapixels: the format's limit
 *
 * Return: 0, or %STATUS_BAD_INPUT after saying why.
 */
enum status reader_check_size(const struct reader *reader, uint32_t width, uint32_t height,
			      uint32_t megapixels);

/**
 * reader_take_exif() - learn which way up the picture is; broken data says nothing
 * @reader: the reader
 * @tiff: the EXIF data, from its byte-order mark on
 * @size: in bytes
 */
void reader_take_exif(struct reader *reader, const uint8_t *tiff, size_t size);

/**
 * reader_start() - begin a frame
 * @reader: the reader
 * @width: in the pixels that reader_add() will get; checked already
 * @height: likewise
 */
void reader_start(struct reader *reader, int width, int height);

/**
 * reader_add() - as scaler_add()
 * @reader: the reader
 * @y: the row
 * @x: the column of the first pixel
 * @step: the distance between pixels
 * @pixels: grey and alpha of each
 */
void reader_add(struct reader *reader, int y, int x, int step, const uint8_t *pixels);

/**
 * reader_finish() - add the frame to the picture
 * @reader: the reader
 * @delay_ms: how long it shows in an animation
 */
void reader_finish(struct reader *reader, unsigned int delay_ms);

#endif
