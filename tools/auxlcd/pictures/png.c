// SPDX-License-Identifier: GPL-2.0-only
#include <errno.h>
#include <png.h>

#include "luma.h"
#include "reader.h"

#define RGBA_BYTES	4

static void on_error(png_struct *png, const char *message)
{
	const struct reader *reader = png_get_error_ptr(png);

	png_longjmp(png, errno == ENOMEM ? reader_out_of_memory(reader) :
			 reader_damaged(reader, feof(reader->file) ? NULL : message));
}

static void on_late_error(png_struct *png, const char *message)
{
	png_longjmp(png, 1);
}

/* libpng warns of flaws that it has worked around, such as a bad colour profile. */
static void on_warning(png_struct *png, const char *message)
{
}

/* Interlaced passes go to the scaler as they are. */
static void read_pass(struct reader *reader, png_struct *png, const png_info *info,
		      int x, int x_step, int y, int y_step)
{
	const int width = png_get_image_width(png, info);
	const int height = png_get_image_height(png, info);
	const bool colour = png_get_channels(png, info) == RGBA_BYTES;

	for (; x < width && y < height; y += y_step) {
		const uint8_t *in = reader->row;
		uint8_t *out = reader->row;

		png_read_row(png, reader->row, NULL);
		for (int i = x; colour && i < width; i += x_step, in += RGBA_BYTES) {
			*out++ = auxlcd_luma(in[0], in[1], in[2]);
			*out++ = in[3];
		}
		reader_add(reader, y, x, x_step, reader->row);
	}
}

static void take_exif(struct reader *reader, const png_struct *png, const png_info *info)
{
	png_uint_32 size;
	png_byte *tiff;

	if (!reader->orientation && png_get_eXIf_1(png, info, &size, &tiff))
		reader_take_exif(reader, tiff, size);
}

/* All pixels have come, so what is wrong from here on does no harm. */
static void read_last_chunks(struct reader *reader, png_struct *png, png_info *info)
{
	png_set_error_fn(png, reader, on_late_error, on_warning);
	if (!setjmp(png_jmpbuf(png)))
		png_read_end(png, info);
	take_exif(reader, png, info);
}

static enum status read_pixels(struct reader *reader, png_struct *png, png_info *info)
{
	uint32_t width, height;

	switch (setjmp(png_jmpbuf(png))) {
	case STATUS_OK:
		break;
	case STATUS_BAD_INPUT:
		return STATUS_BAD_INPUT;
	default:
		return STATUS_FAILED;
	}

	errno = 0;
	png_init_io(png, reader->file);
	/* The size is checked below, with a better message. */
	png_set_user_limits(png, PNG_UINT_31_MAX, PNG_UINT_31_MAX);
	/* Skip text and profiles unread: they can inflate to any size. */
	png_set_keep_unknown_chunks(png, PNG_HANDLE_CHUNK_NEVER, NULL, -1);
	png_set_keep_unknown_chunks(png, PNG_HANDLE_CHUNK_AS_DEFAULT,
				    (const png_byte *)"gAMA\0sRGB\0eXIf", 3);
	png_read_info(png, info);

	width = png_get_image_width(png, info);
	height = png_get_image_height(png, info);
	if (reader_check_size(reader, width, height, READER_MAX_MEGAPIXELS))
		return STATUS_BAD_INPUT;

	/* Every kind becomes grey or RGB with alpha, 8 bits each, in sRGB's gamma. */
	png_set_expand(png);
	png_set_scale_16(png);
	png_set_add_alpha(png, 0xffff, PNG_FILLER_AFTER);
	png_set_alpha_mode(png, PNG_ALPHA_PNG, PNG_DEFAULT_sRGB);
	png_read_update_info(png, info);

	/* Some programs write the EXIF data after the pixels. */
	reader->orientation = READER_ORIENTATION_UNKNOWN;
	take_exif(reader, png, info);
	reader_start(reader, width, height);

	if (png_get_interlace_type(png, info) == PNG_INTERLACE_NONE)
		read_pass(reader, png, info, 0, 1, 0, 1);
	else
		for (int pass = 0; pass < PNG_INTERLACE_ADAM7_PASSES; pass++)
			read_pass(reader, png, info,
				  PNG_PASS_START_COL(pass), PNG_PASS_COL_OFFSET(pass),
				  PNG_PASS_START_ROW(pass), PNG_PASS_ROW_OFFSET(pass));

	read_last_chunks(reader, png, info);

	return reader_finish(reader, 0);
}

enum status read_png(struct reader *reader)
{
	png_struct *png = png_create_read_struct(PNG_LIBPNG_VER_STRING, reader, on_error,
						 on_warning);
	png_info *info = png_create_info_struct(png);
	enum status status;

	status = info ? read_pixels(reader, png, info) : fail(STATUS_FAILED, "cannot start libpng");
	png_destroy_read_struct(&png, &info, NULL);

	return status;
}
