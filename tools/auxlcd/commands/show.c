// SPDX-License-Identifier: GPL-2.0-only
/* The "show" and "grab" commands. */
#include <fcntl.h>
#include <linux/kernel.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "auxlcd/pictures/ground.h"
#include "auxlcd/pictures/picture.h"
#include "lib/clock.h"
#include "commands.h"

/* A loop keeps its frames, at a byte a dot. */
#define MAX_LOOP_FRAMES	2000
#define UNTIMED_LOOP_MS	100
#define LONGEST_SKIP_NS	(200 * NS_PER_MS)

/* Frames are shown as they are read, so the first need not wait for the last. */
struct player {
	const struct options *options;
	struct screen screen;
	struct picture picture;
	uint64_t end_ns;		/* of the last frame's time; 0 before the first */
	uint64_t shown_ns;		/* when a frame last reached the glass */
	struct bitmap skipped;		/* the last frame, in grey, if it was not shown */
	struct picture_frame *kept;	/* for a loop, as dots */
	unsigned int kept_count;
};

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

static void make_dots(const struct player *player, struct bitmap *bitmap)
{
	const struct options *options = player->options;

	if (options->threshold) {
		bitmap_threshold(bitmap, options->threshold);
	} else {
		ground_clean(bitmap, options->photo ? GROUND_NONE : player->picture.ground);
		bitmap_dither(bitmap);
	}
	if (player->picture.placing.invert)
		bitmap_invert(bitmap);
}

/* Moves on to the next frame's time. Returns false if that has passed. */
static bool is_in_time(struct player *player, unsigned int delay_ms)
{
	uint64_t now_ns;

	clock_wait_until(player->end_ns);
	now_ns = clock_now_ns();
	if (!player->end_ns || !delay_ms)
		player->end_ns = now_ns;
	player->end_ns += delay_ms * NS_PER_MS;

	/* If decoding alone is too slow, every frame is late. Some must show all the same. */
	return now_ns <= player->end_ns || now_ns - player->shown_ns > LONGEST_SKIP_NS;
}

static enum status show_dots(struct player *player, const struct bitmap *dots)
{
	const enum status status = screen_show_bitmap(&player->screen, dots);

	player->shown_ns = clock_now_ns();

	return status;
}

/* Shows a frame that comes in time. A late one is set aside, as it may be the last. */
static enum status play_once(struct picture *picture, struct picture_frame *frame)
{
	struct player *player = container_of(picture, struct player, picture);
	enum status status;

	free(player->skipped.grey);
	player->skipped.grey = NULL;
	if (!is_in_time(player, frame->delay_ms)) {
		player->skipped = frame->bitmap;
		return STATUS_OK;
	}

	make_dots(player, &frame->bitmap);
	status = show_dots(player, &frame->bitmap);
	free(frame->bitmap.grey);

	return status;
}

static enum status play_and_keep(struct picture *picture, struct picture_frame *frame)
{
	struct player *player = container_of(picture, struct player, picture);
	struct picture_frame *kept;

	if (player->kept_count == MAX_LOOP_FRAMES) {
		free(frame->bitmap.grey);
		return fail(STATUS_BAD_INPUT,
			    "%s is past the limit of %d frames for --loop; make it shorter, or play it once",
			    player->options->operands[0], MAX_LOOP_FRAMES);
	}

	player->kept = allocated(reallocarray(player->kept, player->kept_count + 1, sizeof(*kept)));
	kept = &player->kept[player->kept_count++];
	kept->delay_ms = frame->delay_ms ?: UNTIMED_LOOP_MS;
	kept->bitmap = bitmap_new(picture->width, picture->height);
	memcpy(kept->bitmap.grey, frame->bitmap.grey, picture->width * picture->height);
	make_dots(player, &kept->bitmap);

	return play_once(picture, frame);
}

static enum status show_skipped(struct player *player)
{
	if (!player->skipped.grey)
		return STATUS_OK;

	make_dots(player, &player->skipped);

	return show_dots(player, &player->skipped);
}

/* The rounds after the first. The very last frame shows even if it is late, since it stays. */
static enum status play_again(struct player *player, unsigned int rounds)
{
	const uint64_t total = (uint64_t)rounds * player->kept_count;
	enum status status = STATUS_OK;

	for (uint64_t i = player->kept_count; !status && (!rounds || i < total); i++) {
		const struct picture_frame *frame = &player->kept[i % player->kept_count];

		if (is_in_time(player, frame->delay_ms) || i + 1 == total)
			status = show_dots(player, &frame->bitmap);
	}

	return status;
}

static enum status play(struct player *player)
{
	enum status status = read_picture(&player->picture, player->options->operands[0]);

	/* A file that breaks halfway plays up to there. */
	status = show_skipped(player) ?: status;
	if (!status && player->kept_count > 1)
		status = play_again(player, player->options->rounds);
	if (!status && player->picture.frame_count > 1)
		clock_wait_until(player->end_ns);

	return status;
}

enum status command_show(const struct options *options)
{
	struct player player = { .options = options };
	struct screen *screen = &player.screen;
	enum status status;

	status = screen_choose(screen, &options->screen, DISPLAY_GRAPHIC);
	if (status)
		return status;

	player.picture = (struct picture){
		.width = screen->display.width,
		.height = screen->display.height,
		.placing = options->placing,
		.dark_ink = screen->fb.dark_ink,
		.first_only = options->screen.preview_width,
		.take_frame = options->loop ? play_and_keep : play_once,
	};
	/* The screen takes white as ink, and on such glass the dark parts are the ink. */
	player.picture.placing.invert ^= screen->fb.dark_ink;

	status = play(&player);
	while (player.kept_count)
		free(player.kept[--player.kept_count].bitmap.grey);
	free(player.kept);
	free(player.skipped.grey);

	return screen_close(screen, status);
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
