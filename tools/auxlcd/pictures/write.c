// SPDX-License-Identifier: GPL-2.0-only
#include <linux/kernel.h>
#include <png.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include <jpeglib.h>

#include "picture.h"

/* Lower, and single dots get halos. */
#define JPEG_QUALITY	95

static bool write_png(FILE *file, const struct bitmap *bitmap)
{
	png_image image = {
		.version = PNG_IMAGE_VERSION,
		.width = bitmap->width,
		.height = bitmap->height,
		.format = PNG_FORMAT_GRAY,
	};

	return png_image_write_to_stdio(&image, file, 0, bitmap->grey, 0, NULL);
}

/* By way of memory, since libjpeg exits when a write fails. */
static bool write_jpeg(FILE *file, const struct bitmap *bitmap)
{
	struct jpeg_compress_struct encoder;
	struct jpeg_error_mgr errors;
	unsigned long size = 0;
	uint8_t *bytes = NULL;
	bool written;

	encoder.err = jpeg_std_error(&errors);
	jpeg_create_compress(&encoder);
	jpeg_mem_dest(&encoder, &bytes, &size);
	encoder.image_width = bitmap->width;
	encoder.image_height = bitmap->height;
	encoder.input_components = 1;
	encoder.in_color_space = JCS_GRAYSCALE;
	jpeg_set_defaults(&encoder);
	jpeg_set_quality(&encoder, JPEG_QUALITY, TRUE);

	jpeg_start_compress(&encoder, TRUE);
	for (int y = 0; y < bitmap->height; y++) {
		uint8_t *row = bitmap->grey + y * bitmap->width;

		jpeg_write_scanlines(&encoder, &row, 1);
	}
	jpeg_finish_compress(&encoder);
	jpeg_destroy_compress(&encoder);

	written = fwrite(bytes, size, 1, file);
	free(bytes);

	return written;
}

static bool write_pbm(FILE *file, const struct bitmap *bitmap)
{
	const uint8_t *grey = bitmap->grey;
	uint8_t bits = 0;

	fprintf(file, "P4\n%d %d\n", bitmap->width, bitmap->height);
	for (int y = 0; y < bitmap->height; y++) {
		for (int x = 0; x < bitmap->width; x++) {
			bits |= (*grey++ < BITMAP_MIDDLE) << (7 - x % 8);
			if (x % 8 == 7 || x == bitmap->width - 1) {
				putc(bits, file);
				bits = 0;
			}
		}
	}

	return !ferror(file);
}

static bool write_pgm(FILE *file, const struct bitmap *bitmap)
{
	fprintf(file, "P5\n%d %d\n%d\n", bitmap->width, bitmap->height, BITMAP_WHITE);

	return fwrite(bitmap->grey, bitmap->width * bitmap->height, 1, file);
}

static bool write_ppm(FILE *file, const struct bitmap *bitmap)
{
	fprintf(file, "P6\n%d %d\n%d\n", bitmap->width, bitmap->height, BITMAP_WHITE);
	for (int i = 0; i < 3 * bitmap->width * bitmap->height; i++)
		putc(bitmap->grey[i / 3], file);

	return !ferror(file);
}

/* A name that says no format, such as shot.tmp, gets the first. */
static const struct format {
	const char *ending;
	bool (*write)(FILE *file, const struct bitmap *bitmap);
} formats[] = {
	{ ".png", write_png }, { ".jpg", write_jpeg }, { ".jpeg", write_jpeg },
	{ ".pbm", write_pbm }, { ".pgm", write_pgm }, { ".pnm", write_pgm }, { ".ppm", write_ppm },
	{ ".avif" }, { ".bmp" }, { ".gif" }, { ".heic" }, { ".heif" }, { ".ico" }, { ".jxl" },
	{ ".pam" }, { ".pdf" }, { ".svg" }, { ".tga" }, { ".tif" }, { ".tiff" }, { ".webp" },
	{ ".xbm" }, { ".xpm" },
};

static const struct format *format_for(const char *path)
{
	const char *ending = strrchr(path, '.');

	for (size_t i = 0; ending && i < ARRAY_SIZE(formats); i++)
		if (!strcasecmp(ending, formats[i].ending))
			return &formats[i];

	return formats;
}

enum status picture_write(const char *path, const struct bitmap *bitmap)
{
	const struct format *format = format_for(path);
	bool written;
	FILE *file;

	if (!format->write)
		return fail(STATUS_USAGE,
			    "cannot write a %s file; end the name in .png, .jpg, .pbm, .pgm or .ppm",
			    format->ending);

	file = strcmp(path, "-") ? fopen(path, "we") : stdout;
	if (!file)
		return fail_on_file("write", path, STATUS_FAILED);
	if (file == stdout && isatty(STDOUT_FILENO))
		return fail(STATUS_USAGE, "a PNG is no use on a terminal; add '> picture.png'");

	written = format->write(file, bitmap);
	if ((file == stdout ? fflush(file) : fclose(file)) || !written)
		return fail_on_file("write", file == stdout ? "standard output" : path,
				    STATUS_FAILED);

	return STATUS_OK;
}
