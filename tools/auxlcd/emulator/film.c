// SPDX-License-Identifier: GPL-2.0-only
#include <errno.h>
#include <gif_lib.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "lib/clock.h"
#include "lib/status.h"
#include "film.h"
#include "paint.h"

/* A GIF counts time in hundredths of a second. Browsers stretch a frame of less than two. */
#define TICK_NS		(10 * NS_PER_MS)
#define MIN_TICKS	2
#define MAX_TICKS	UINT16_MAX

/* The blank glass before a program has started is not worth a frame. */
#define START_TICKS	25

/* A program that draws and exits must be seen before the film starts again. */
#define LAST_TICKS	100

#define COLOUR_BITS	8

/**
 * struct film - a GIF that is being written
 * @file: its file
 * @gif: giflib's state
 * @error: the first errno, or 0
 * @glass: the frame that is not over yet
 * @since: the tick at which that frame began
 * @painting: room to paint it
 * @shown: the pixels after the frames written so far
 * @started: a frame has been written
 * @changed: the glass is not the first one
 */
struct film {
	FILE *file;
	GifFileType *gif;
	int error;
	struct glass glass;
	uint64_t since;
	struct painting painting;
	uint8_t *shown;
	bool started;
	bool changed;
};

struct box {
	int left, top, right, bottom;	/* all inside it */
};

/* It hides a failure from giflib, so that no call of that needs a check. */
static int write_bytes(GifFileType *gif, const GifByteType *bytes, int size)
{
	struct film *film = gif->UserData;

	if (!film->error && fwrite(bytes, 1, size, film->file) != (size_t)size)
		film->error = errno;

	return size;
}

static void write_header(struct film *film)
{
	static const uint8_t loop_for_ever[] = { 1, 0, 0 };
	static const char extension[] = "NETSCAPE2.0";
	ColorMapObject *map = allocated(GifMakeMapObject(PAINT_COLOURS, NULL));

	for (int i = 0; i < PAINT_COLOURS; i++) {
		struct colour colour = film->painting.palette[i];

		map->Colors[i] = (GifColorType) { colour.red, colour.green, colour.blue };
	}

	EGifSetGifVersion(film->gif, true);
	EGifPutScreenDesc(film->gif, film->painting.width, film->painting.height, COLOUR_BITS, 0,
			  map);
	GifFreeMapObject(map);

	EGifPutExtensionLeader(film->gif, APPLICATION_EXT_FUNC_CODE);
	EGifPutExtensionBlock(film->gif, strlen(extension), extension);
	EGifPutExtensionBlock(film->gif, sizeof(loop_for_ever), loop_for_ever);
	EGifPutExtensionTrailer(film->gif);
}

/* A frame cannot be empty, so this is one pixel if nothing has changed. */
static struct box find_change(const struct film *film)
{
	const int width = film->painting.width, height = film->painting.height;
	struct box box = { width, height, 0, 0 };

	for (int y = 0; y < height; y++) {
		const uint8_t *new = film->painting.pixels + y * width;
		const uint8_t *old = film->shown + y * width;

		if (!memcmp(new, old, width))
			continue;
		box.top = MIN(box.top, y);
		box.bottom = y;
		for (int x = 0; x < width; x++) {
			if (new[x] != old[x]) {
				box.left = MIN(box.left, x);
				box.right = MAX(box.right, x);
			}
		}
	}

	return box.top < height ? box : (struct box){};
}

static void write_frame(struct film *film, uint64_t ticks)
{
	const GraphicsControlBlock control = {
		.DisposalMode = DISPOSE_DO_NOT,
		.DelayTime = MIN(ticks, MAX_TICKS),
		.TransparentColor = film->started ? PAINT_UNUSED : NO_TRANSPARENT_COLOR,
	};
	uint8_t *line = allocate(film->painting.width, 1);
	GifByteType extension[4];
	struct box box;
	int width;

	painting_redo(&film->painting, &film->glass);
	box = find_change(film);
	width = box.right - box.left + 1;

	EGifPutExtension(film->gif, GRAPHICS_EXT_FUNC_CODE, EGifGCBToExtension(&control, extension),
			 extension);
	EGifPutImageDesc(film->gif, box.left, box.top, width, box.bottom - box.top + 1, false,
			 NULL);
	for (int y = box.top; y <= box.bottom; y++) {
		const uint8_t *new = film->painting.pixels + y * film->painting.width + box.left;
		uint8_t *old = film->shown + y * film->painting.width + box.left;

		for (int x = 0; x < width; x++)
			line[x] = new[x] == old[x] ? PAINT_UNUSED : new[x];
		memcpy(old, new, width);
		EGifPutLine(film->gif, line, width);
	}
	free(line);
	film->started = true;
}

struct film *film_begin(const char *path, const struct glass *glass, uint64_t now_ns)
{
	FILE *file = fopen(path, "we");
	struct film *film;
	size_t size;

	if (!file)
		return NULL;

	film = allocate(1, sizeof(*film));
	film->file = file;
	film->gif = allocated(EGifOpen(film, write_bytes, NULL));
	film->since = now_ns / TICK_NS;
	film->painting = painting_new(glass);
	glass_copy(&film->glass, glass);

	size = film->painting.width * film->painting.height;
	film->shown = memset(allocate(size, 1), PAINT_UNUSED, size);
	write_header(film);

	return film;
}

void film_add(struct film *film, const struct glass *glass, uint64_t now_ns)
{
	uint64_t now = now_ns / TICK_NS;

	if (now - film->since >= (film->changed ? MIN_TICKS : START_TICKS)) {
		write_frame(film, now - film->since);
		film->since = now;
	} else if (!film->changed) {
		film->since = now;
	}
	glass_copy(&film->glass, glass);
	film->changed = true;
}

bool film_end(struct film *film, uint64_t now_ns)
{
	int error;

	write_frame(film, MAX(now_ns / TICK_NS - film->since, LAST_TICKS));
	EGifCloseFile(film->gif, NULL);
	error = fclose(film->file) ? errno : film->error;

	free(film->glass.dots);
	free(film->painting.pixels);
	free(film->shown);
	free(film);
	errno = error;

	return !error;
}
