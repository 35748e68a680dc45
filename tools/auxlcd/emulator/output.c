// SPDX-License-Identifier: GPL-2.0-only
#include <errno.h>
#include <fcntl.h>
#include <linux/kernel.h>
#include <png.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "auxlcd/devices/terminal.h"
#include "auxlcd/pictures/picture.h"
#include "film.h"
#include "output.h"
#include "paint.h"

static enum status close_file(FILE *file, const char *path, bool written)
{
	written = written && !ferror(file);

	return fclose(file) || !written ? fail_on_file("write", path, STATUS_FAILED) : STATUS_OK;
}

static enum status save_text(const char *path, const struct glass *glass)
{
	FILE *file = fopen(path, "we");

	if (!file)
		return fail_on_file("write", path, STATUS_FAILED);

	for (int row = 0; row < glass->rows; row++) {
		terminal_print(file, glass->letters + row * glass->columns, glass->columns);
		putc('\n', file);
	}
	for (int y = 0; !glass->rows && y < glass->height; y++) {
		for (int x = 0; x < glass->width; x++)
			putc(glass_dot(glass, x, y) == DOT_DRIVEN ? '#' : '.', file);
		putc('\n', file);
	}

	return close_file(file, path, true);
}

static enum status save_png(const char *path, const struct glass *glass)
{
	FILE *file = fopen(path, "we");
	struct painting painting;
	png_image image;
	bool written;

	if (!file)
		return fail_on_file("write", path, STATUS_FAILED);

	painting = painting_new(glass);
	image = (png_image){
		.version = PNG_IMAGE_VERSION,
		.width = painting.width,
		.height = painting.height,
		.format = PNG_FORMAT_RGB_COLORMAP,
		.colormap_entries = PAINT_COLOURS,
	};
	written = png_image_write_to_stdio(&image, file, 0, painting.pixels, 0, painting.palette);
	free(painting.pixels);

	return close_file(file, path, written);
}

static enum status save_dots(const char *path, const struct glass *glass)
{
	struct bitmap bitmap = bitmap_new(glass->width, glass->height);
	enum status status;

	for (int i = 0; i < glass->width * glass->height; i++)
		if (glass->negative ? glass->dots[i] == DOT_DRIVEN : glass->dots[i] != DOT_DRIVEN)
			bitmap.grey[i] = BITMAP_WHITE;
	status = picture_write(path, &bitmap);
	free(bitmap.grey);

	return status;
}

static const struct output_format {
	const char *ending;
	enum status (*save)(const char *path, const struct glass *glass);	/* NULL to film */
} formats[] = {
	{ ".txt", save_text }, { ".png", save_png }, { ".pbm", save_dots }, { ".gif" },
};

static enum status check_writable(const char *path)
{
	int fd = open(path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);

	if (fd >= 0)
		unlink(path);
	else if (errno == EEXIST)
		fd = open(path, O_WRONLY | O_CREAT | O_NONBLOCK | O_CLOEXEC, 0666);
	if (fd < 0)
		return fail_on_file("write", path, STATUS_USAGE);

	close(fd);

	return STATUS_OK;
}

enum status output_check(struct output *output, const char *path)
{
	const char *ending = strrchr(path, '.');

	for (size_t i = 0; ending && i < ARRAY_SIZE(formats); i++) {
		if (!strcasecmp(ending, formats[i].ending)) {
			*output = (struct output){ .path = path, .format = &formats[i] };
			return check_writable(path);
		}
	}

	return fail(STATUS_USAGE, "--output is '%s'; end the name in .txt, .png, .pbm or .gif",
		    path);
}

enum status output_begin(struct output *output, const struct glass *glass, uint64_t now_ns)
{
	if (output->format->save)
		return STATUS_OK;

	output->film = film_begin(output->path, glass, now_ns);

	return output->film ? STATUS_OK : fail_on_file("write", output->path, STATUS_FAILED);
}

void output_add(struct output *output, const struct glass *glass, uint64_t now_ns)
{
	if (output->film)
		film_add(output->film, glass, now_ns);
}

enum status output_end(struct output *output, const struct glass *glass, uint64_t now_ns)
{
	if (output->format->save)
		return output->format->save(output->path, glass);

	return film_end(output->film, now_ns) ? STATUS_OK :
						fail_on_file("write", output->path, STATUS_FAILED);
}
