// SPDX-License-Identifier: GPL-2.0-only
/* The "show" and "grab" commands. */
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "auxlcd/pictures/ground.h"
#include "auxlcd/pictures/picture.h"
#include "lib/clock.h"
#include "commands.h"

static enum status read_picture(struct picture *picture, const char *path)
{
	enum status status;
	FILE *file;

	if (!strcmp(path, "-"))
		return picture_read(picture, stdin, "standard input");

	file = fopen(path, "re");
	if (!file)
		return fail_on_file("read", path, STATUS_BAD_INPUT);

	status = picture_read(picture, file, path);
	fclose(file);

	return status;
}

static void make_dots(const struct picture *picture, struct bitmap *bitmap,
		      const struct options *options)
{
	if (options->threshold) {
		bitmap_threshold(bitmap, options->threshold);
	} else {
		ground_clean(bitmap, options->photo ? GROUND_NONE : picture->ground);
		bitmap_dither(bitmap);
	}
	if (picture->placing.invert)
		bitmap_invert(bitmap);
}

/* A frame whose time has passed is dropped, unless it is the one that stays. */
static enum status play_animation(struct screen *screen, const struct picture *picture,
				  unsigned int rounds)
{
	const uint64_t total = (uint64_t)rounds * picture->frame_count;
	uint64_t end_ns = clock_now_ns();
	enum status status = STATUS_OK;

	for (uint64_t i = 0; !status && (!rounds || i < total); i++) {
		const struct picture_frame *frame = &picture->frames[i % picture->frame_count];

		end_ns += frame->delay_ms * NS_PER_MS;
		if (clock_now_ns() < end_ns || i + 1 == total)
			status = screen_show_bitmap(screen, &frame->bitmap);
		clock_wait_until(end_ns);
	}

	return status;
}

enum status command_show(const struct options *options)
{
	struct picture picture;
	struct screen screen;
	enum status status;

	status = screen_choose(&screen, &options->screen, DISPLAY_GRAPHIC);
	if (status)
		return status;

	picture = (struct picture){
		.width = screen.display.width,
		.height = screen.display.height,
		.placing = options->placing,
		.first_only = options->screen.preview_width,
	};
	/* The screen takes white as ink, and on such glass the dark parts are the ink. */
	picture.placing.invert ^= screen.fb.dark_ink;

	status = read_picture(&picture, options->operands[0]);
	for (unsigned int i = 0; i < picture.frame_count; i++)
		make_dots(&picture, &picture.frames[i].bitmap, options);

	if (picture.frame_count == 1)
		status = screen_show_bitmap(&screen, &picture.frames->bitmap);
	else if (picture.frame_count)
		status = play_animation(&screen, &picture, options->loop ? options->rounds : 1);
	picture_free(&picture);

	return screen_close(&screen, status);
}

enum status command_grab(const struct options *options)
{
	struct display display;
	struct framebuffer fb;
	struct bitmap bitmap;
	enum status status;

	status = panels_choose(&display, options->screen.device, DISPLAY_GRAPHIC,
			       options->screen.wait_s) ?:
		 framebuffer_open(&fb, display.node, O_RDONLY);
	if (status)
		return status;

	bitmap = bitmap_new(fb.var.xres, fb.var.yres);
	status = framebuffer_read(&fb, &bitmap);
	if (options->placing.invert)
		bitmap_invert(&bitmap);
	if (!status)
		status = picture_write(options->operands[0], &bitmap);
	free(bitmap.grey);
	close(fb.fd);

	return status;
}
