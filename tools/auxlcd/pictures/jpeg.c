// SPDX-License-Identifier: GPL-2.0-only
#include <setjmp.h>
#include <stdio.h>
#include <string.h>
#include <sys/param.h>

#include <jpeglib.h>
#include <jerror.h>

#include "luma.h"
#include "reader.h"

/* libjpeg must hold all of a progressive picture, at 2 bytes a sample. */
#define PROGRESSIVE_MAX_MEGAPIXELS	64
/* Encoders write about ten, and each can take as long as the whole picture. */
#define MAX_SCANS			100
#define MAX_SHRINK			8

#define EXIF_MARKER	(JPEG_APP0 + 1)
#define MAX_MARKER_BYTES	0xffff
#define CMYK_BYTES	4

struct jpeg {
	struct jpeg_decompress_struct decoder;
	struct jpeg_error_mgr errors;
	struct jpeg_progress_mgr progress;
	struct reader *reader;
	jmp_buf escape;
	enum status status;	/* after an escape */
};

static void give_up(struct jpeg *jpeg, enum status status)
{
	jpeg->status = status;
	longjmp(jpeg->escape, 1);
}

static void on_error(j_common_ptr common)
{
	struct jpeg *jpeg = common->client_data;
	char message[JMSG_LENGTH_MAX];

	common->err->format_message(common, message);
	switch (common->err->msg_code) {
	case JERR_NO_BACKING_STORE:
	case JERR_OUT_OF_MEMORY:
		give_up(jpeg, reader_out_of_memory(jpeg->reader));
		break;
	case JERR_BAD_PRECISION:
	case JERR_SOF_UNSUPPORTED:
		give_up(jpeg, fail(STATUS_BAD_INPUT,
				   "%s is a rare kind of JPEG (%s); save it as PNG",
				   jpeg->reader->name, message));
		break;
	case JWRN_JPEG_EOF:
		give_up(jpeg, reader_damaged(jpeg->reader, NULL));
		break;
	default:
		give_up(jpeg, reader_damaged(jpeg->reader, message));
	}
}

/* After these warnings libjpeg would make pixels up. Cameras cause the others. */
static void on_message(j_common_ptr common, int level)
{
	switch (common->err->msg_code) {
	case JWRN_BOGUS_PROGRESSION:
	case JWRN_HIT_MARKER:
	case JWRN_HUFF_BAD_CODE:
	case JWRN_JPEG_EOF:
	case JWRN_MUST_RESYNC:
		on_error(common);
	}
}

static void on_progress(j_common_ptr common)
{
	struct jpeg *jpeg = common->client_data;

	if (jpeg->decoder.input_scan_number > MAX_SCANS)
		give_up(jpeg, reader_damaged(jpeg->reader, "it has too many scans"));
}

static void take_exif(struct jpeg *jpeg)
{
	const size_t skip = sizeof(EXIF_HEADER);
	jpeg_saved_marker_ptr marker = jpeg->decoder.marker_list;

	for (; marker; marker = marker->next)
		if (marker->data_length > skip && !memcmp(marker->data, EXIF_HEADER, skip))
			return reader_take_exif(jpeg->reader, marker->data + skip,
						marker->data_length - skip);
}

/* Decoding at a fraction of the size is quick. It keeps two pixels a dot, even if turned. */
static unsigned int shrink_factor(const struct jpeg *jpeg)
{
	const struct picture *picture = jpeg->reader->picture;
	const unsigned int side = MIN(jpeg->decoder.image_width, jpeg->decoder.image_height);
	unsigned int factor = picture->placing.fit == FIT_NONE ? 1 : MAX_SHRINK;

	while (factor > 1 && side / factor < 2U * MAX(picture->width, picture->height))
		factor /= 2;

	return factor;
}

/* Adobe's files store the light that an ink leaves, and others the ink. */
static void grey_from_cmyk(const struct jpeg_decompress_struct *decoder, uint8_t *row)
{
	const uint8_t flip = decoder->saw_Adobe_marker ? 0 : 0xff;

	for (size_t x = 0; x < decoder->output_width; x++) {
		const uint8_t *in = row + x * CMYK_BYTES;

		row[x] = auxlcd_luma(in[0] ^ flip, in[1] ^ flip, in[2] ^ flip) *
			 (in[3] ^ flip) / BITMAP_WHITE;
	}
}

static void read_row(struct jpeg *jpeg)
{
	struct jpeg_decompress_struct *decoder = &jpeg->decoder;
	const int y = decoder->output_scanline;
	uint8_t *row = jpeg->reader->row;

	jpeg_read_scanlines(decoder, &row, 1);
	if (decoder->out_color_space == JCS_CMYK)
		grey_from_cmyk(decoder, row);

	for (size_t x = decoder->output_width; x--;) {
		row[2 * x] = row[x];
		row[2 * x + 1] = ALPHA_OPAQUE;
	}
	reader_add(jpeg->reader, y, 0, 1, row);
}

static enum status read_pixels(struct jpeg *jpeg)
{
	struct jpeg_decompress_struct *decoder = &jpeg->decoder;

	if (setjmp(jpeg->escape))
		return jpeg->status;

	jpeg_create_decompress(decoder);
	decoder->progress = &jpeg->progress;
	jpeg_stdio_src(decoder, jpeg->reader->file);
	jpeg_save_markers(decoder, EXIF_MARKER, MAX_MARKER_BYTES);
	jpeg_read_header(decoder, TRUE);
	if (reader_check_size(jpeg->reader, decoder->image_width, decoder->image_height,
			      jpeg_has_multiple_scans(decoder) ? PROGRESSIVE_MAX_MEGAPIXELS :
								 READER_MAX_MEGAPIXELS))
		return STATUS_BAD_INPUT;

	take_exif(jpeg);
	if (decoder->out_color_space != JCS_CMYK)
		decoder->out_color_space = JCS_GRAYSCALE;
	decoder->scale_num = 1;
	decoder->scale_denom = shrink_factor(jpeg);
	jpeg_start_decompress(decoder);

	reader_start(jpeg->reader, decoder->output_width, decoder->output_height);
	while (decoder->output_scanline < decoder->output_height)
		read_row(jpeg);

	return reader_finish(jpeg->reader, 0);
}

enum status read_jpeg(struct reader *reader)
{
	struct jpeg jpeg = { .reader = reader, .progress.progress_monitor = on_progress };
	enum status status;

	jpeg.decoder.client_data = &jpeg;
	jpeg.decoder.err = jpeg_std_error(&jpeg.errors);
	jpeg.errors.error_exit = on_error;
	jpeg.errors.emit_message = on_message;

	status = read_pixels(&jpeg);
	jpeg_destroy_decompress(&jpeg.decoder);

	return status;
}
