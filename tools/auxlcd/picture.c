// SPDX-License-Identifier: GPL-2.0-only
#include <linux/kernel.h>
#include <png.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "../../drivers/t6963c/pixel.h"
#include "../lib/bitmap.h"
#include "picture.h"

#define SIGNATURE_BYTES	8
#define RGBA_BYTES	4

/* What must be freed after libpng has jumped out of a failed read. */
struct reader {
	FILE *file;
	const char *name;
	png_struct *png;
	png_info *info;
	struct scaler *scaler;
	uint8_t *row;
};

static const struct {
	const char *name;
	size_t offset;
	const char *magic;
} other_formats[] = {
	{ "JPEG", 0, "\xff\xd8\xff" },
	{ "GIF", 0, "GIF8" },
	{ "BMP", 0, "BM" },
	{ "TIFF", 0, "II*" },
	{ "WebP", 0, "RIFF" },
	{ "HEIF", 4, "ftyp" },
};

static enum status check_signature(FILE *file, const char *name)
{
	uint8_t start[SIGNATURE_BYTES] = { 0 };
	size_t length = fread(start, 1, sizeof(start), file);

	if (ferror(file))
		return fail_on_file("read", name, STATUS_BAD_INPUT);
	if (!length)
		return fail(STATUS_BAD_INPUT, "%s is empty; give a PNG picture", name);
	if (!png_sig_cmp(start, 0, sizeof(start)))
		return STATUS_OK;

	for (size_t i = 0; i < ARRAY_SIZE(other_formats); i++)
		if (!memcmp(start + other_formats[i].offset, other_formats[i].magic,
			    strlen(other_formats[i].magic)))
			return fail(STATUS_BAD_INPUT,
				    "%s is a %s picture; convert it to PNG, as with 'convert FILE picture.png'",
				    name, other_formats[i].name);

	return fail(STATUS_BAD_INPUT, "%s is not a PNG picture; save or convert it as PNG", name);
}

static void on_error(png_struct *png, const char *message)
{
	const struct reader *reader = png_get_error_ptr(png);

	note("%s is damaged (%s); copy or export it again", reader->name,
	     feof(reader->file) ? "it ends too soon" : message);
	png_longjmp(png, 1);
}

/* libpng warns of flaws that it has worked around, such as a bad colour profile. */
static void on_warning(png_struct *png, const char *message)
{
}

/* Interlaced passes go to the scaler as they are, so no whole picture is ever held. */
static void read_pass(struct reader *reader, int x, int x_step, int y, int y_step)
{
	int width = png_get_image_width(reader->png, reader->info);
	int height = png_get_image_height(reader->png, reader->info);
	bool colour = png_get_channels(reader->png, reader->info) == RGBA_BYTES;

	for (; x < width && y < height; y += y_step) {
		const uint8_t *in = reader->row;
		uint8_t *out = reader->row;

		png_read_row(reader->png, reader->row, NULL);
		for (int i = x; colour && i < width; i += x_step, in += RGBA_BYTES) {
			*out++ = t6963c_pixel_luma(in[0], in[1], in[2]);
			*out++ = in[3];
		}
		scaler_add(reader->scaler, y, x, x_step, reader->row);
	}
}

static enum status read_pixels(struct reader *reader, struct bitmap *target,
			       const struct placing *placing)
{
	png_struct *png = reader->png;
	uint32_t width, height;

	if (setjmp(png_jmpbuf(png)))
		return STATUS_BAD_INPUT;

	png_init_io(png, reader->file);
	png_set_sig_bytes(png, SIGNATURE_BYTES);
	/* The size is checked below, with a better message. */
	png_set_user_limits(png, PNG_UINT_31_MAX, PNG_UINT_31_MAX);
	/* Skip text and profiles unread: they can inflate to any size. */
	png_set_keep_unknown_chunks(png, PNG_HANDLE_CHUNK_NEVER, NULL, -1);
	png_set_keep_unknown_chunks(png, PNG_HANDLE_CHUNK_AS_DEFAULT,
				    (const png_byte *)"gAMA\0sRGB", 2);
	png_read_info(png, reader->info);

	width = png_get_image_width(png, reader->info);
	height = png_get_image_height(png, reader->info);
	if (width > SCALER_MAX_SIDE || height > SCALER_MAX_SIDE ||
	    width * height > PICTURE_MAX_MEGAPIXELS * 1000000)
		return fail(STATUS_BAD_INPUT,
			    "%s is %ux%u, past the limit of %d megapixels and %d pixels a side; scale it down first",
			    reader->name, width, height, PICTURE_MAX_MEGAPIXELS, SCALER_MAX_SIDE);

	/* Every kind becomes grey or RGB with alpha, 8 bits each, in sRGB's gamma. */
	png_set_expand(png);
	png_set_scale_16(png);
	png_set_add_alpha(png, 0xffff, PNG_FILLER_AFTER);
	png_set_alpha_mode(png, PNG_ALPHA_PNG, PNG_DEFAULT_sRGB);
	png_read_update_info(png, reader->info);

	reader->row = allocate(width, RGBA_BYTES);
	reader->scaler = scaler_new(width, height, target, placing);

	if (png_get_interlace_type(png, reader->info) == PNG_INTERLACE_NONE)
		read_pass(reader, 0, 1, 0, 1);
	else
		for (int pass = 0; pass < PNG_INTERLACE_ADAM7_PASSES; pass++)
			read_pass(reader, PNG_PASS_START_COL(pass), PNG_PASS_COL_OFFSET(pass),
				  PNG_PASS_START_ROW(pass), PNG_PASS_ROW_OFFSET(pass));

	png_read_end(png, NULL);

	return STATUS_OK;
}

enum status picture_read(FILE *file, const char *name, struct bitmap *target,
			 const struct placing *placing)
{
	struct reader reader = { .file = file, .name = name };
	enum status status = check_signature(file, name);

	if (status)
		return status;

	reader.png = png_create_read_struct(PNG_LIBPNG_VER_STRING, &reader, on_error, on_warning);
	reader.info = png_create_info_struct(reader.png);
	if (reader.info)
		status = read_pixels(&reader, target, placing);
	else
		status = fail(STATUS_FAILED, "cannot start libpng");
	if (!status)
		scaler_finish(reader.scaler);

	png_destroy_read_struct(&reader.png, &reader.info, NULL);
	scaler_free(reader.scaler);
	free(reader.row);

	return status;
}

enum status picture_write(const char *path, const struct bitmap *bitmap)
{
	png_image image = {
		.version = PNG_IMAGE_VERSION,
		.width = bitmap->width,
		.height = bitmap->height,
		.format = PNG_FORMAT_GRAY,
	};
	FILE *file = strcmp(path, "-") ? fopen(path, "we") : stdout;
	bool written;

	if (!file)
		return fail_on_file("write", path, STATUS_FAILED);
	if (file == stdout && isatty(STDOUT_FILENO))
		return fail(STATUS_USAGE, "a PNG is no use on a terminal; add '> picture.png'");

	written = png_image_write_to_stdio(&image, file, 0, bitmap->grey, 0, NULL);
	if ((file == stdout ? fflush(file) : fclose(file)) || !written)
		return fail_on_file("write", file == stdout ? "standard output" : path,
				    STATUS_FAILED);

	return STATUS_OK;
}
