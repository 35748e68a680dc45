// SPDX-License-Identifier: GPL-2.0-only
/*
 * A plain file in the place of /dev/fbN, in a folder with the few files that sysfs
 * would have. Nothing tells of a store to a mapping, so the file is read by the clock.
 * It is also read when a writer closes it, before the next one can truncate it.
 */
#include <errno.h>
#include <fcntl.h>
#include <ftw.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/inotify.h>
#include <sys/param.h>
#include <sys/stat.h>
#include <unistd.h>

#include "auxlcd/devices/emulated.h"
#include "lib/clock.h"
#include "lib/sysfs.h"
#include "t6963c/chip/pixel.h"
#include "device.h"

#define LOOK_NS		(20 * NS_PER_MS)
#define MAX_BRIGHTNESS	100
#define FILE_NAME	"graphic-lcd"

static struct {
	char folder[NAME_MAX - sizeof(FILE_NAME)];
	struct t6963c_pixel_format format;
	size_t size;
	u8 *pixels;	/* what the real framebuffer would hold */
	u8 *fresh;	/* the file as just read, with room for one byte too many */
	u8 *bitmap;
	bool changed;	/* since the glass was drawn */
	size_t last_length;
} panel;

static void panel_draw(struct glass *glass)
{
	const u8 *row = panel.bitmap;
	uint8_t *dot = glass->dots;

	panel.changed = false;
	t6963c_pixel_reduce(&panel.format, panel.pixels, panel.bitmap);
	for (int y = 0; y < glass->height; y++, row += t6963c_pixel_pitch(glass->width, 1))
		for (int x = 0; x < glass->width; x++)
			*dot++ = row[x / 8] >> x % 8 & 1 ? DOT_DRIVEN : DOT_CLEAR;
}

/* Returns the file's length, up to one byte more than is right. */
static size_t panel_read(int fd)
{
	ssize_t got = pread(fd, panel.fresh, panel.size + 1, 0);
	size_t length = MAX(got, 0), used = MIN(length, panel.size);

	if (memcmp(panel.pixels, panel.fresh, used)) {
		memcpy(panel.pixels, panel.fresh, used);
		panel.changed = true;
	}

	return length;
}

/*
 * A framebuffer cannot be truncated, so put the missing end back. That must not overwrite
 * what a writer adds meanwhile. A lease is given only while nobody else has the file
 * open, and keeps them out. Where there are no leases, wait until the file stays as it is.
 */
static bool panel_restore_end(int fd, size_t length)
{
	if (fcntl(fd, F_SETLEASE, F_WRLCK) && (errno == EAGAIN || length != panel.last_length))
		return false;

	length = panel_read(fd);

	return length >= panel.size ||
	       pwrite(fd, panel.pixels + length, panel.size - length, length) > 0;
}

/* Opens the file by its name each time, since a program may replace it. */
static size_t panel_look(struct device *device)
{
	int fd = open(device->path, O_RDONLY | O_NONBLOCK | O_CLOEXEC);
	size_t length;

	if (fd < 0)
		return 0;
	length = panel_read(fd);
	close(fd);

	return length;
}

static void panel_mend(const struct device *device, size_t length)
{
	int fd = open(device->path, O_RDWR | O_CREAT | O_NONBLOCK | O_CLOEXEC, 0600);

	if (fd < 0)
		return;
	if (length > panel.size ? !ftruncate(fd, panel.size) : panel_restore_end(fd, length))
		length = panel.size;
	panel.last_length = length;
	close(fd);
}

static void panel_closed(struct device *device, uint64_t now_ns)
{
	char events[4096];

	if (read(device->fd, events, sizeof(events)) > 0)
		panel_look(device);
	if (panel.changed)
		device->due_ns = now_ns;
}

static void panel_update(struct device *device, uint64_t now_ns)
{
	struct sysfs_value light = sysfs_read("%s/" EMULATED_BRIGHTNESS, panel.folder);
	size_t length = panel_look(device);

	if (length != panel.size)
		panel_mend(device, length);
	if (panel.changed)
		panel_draw(&device->glass);

	/* The file is empty for a moment whenever a shell writes to it. */
	if (light.length)
		device->glass.light = howmany(MIN(strtoul(light.text, NULL, 10), MAX_BRIGHTNESS) *
					      GLASS_FULL_LIGHT, MAX_BRIGHTNESS);
	device->due_ns = now_ns + LOOK_NS;
}

static void panel_finish(struct device *device)
{
	panel_update(device, 0);
}

static int remove_entry(const char *path, const struct stat *entry, int type, struct FTW *place)
{
	return remove(path);
}

static void panel_remove(const struct device *device)
{
	nftw(panel.folder, remove_entry, 4, FTW_DEPTH | FTW_PHYS | FTW_MOUNT);
}

static bool put_file(int folder, const char *name, const void *bytes, size_t size)
{
	int fd = openat(folder, name, O_WRONLY | O_CREAT | O_CLOEXEC, 0600);
	bool whole = fd >= 0 && write(fd, bytes, size) == (ssize_t)size;

	if (fd >= 0 && close(fd))
		return false;

	return whole;
}

static bool fill_folder(void)
{
	int folder = open(panel.folder, O_DIRECTORY | O_CLOEXEC);
	char size[32], light[16];
	bool filled;

	snprintf(size, sizeof(size), "%u,%u\n", panel.format.width, panel.format.height);
	snprintf(light, sizeof(light), "%d\n", MAX_BRIGHTNESS);
	filled = folder >= 0 && !mkdirat(folder, "backlight", 0700) &&
		 put_file(folder, EMULATED_BRIGHTNESS, light, strlen(light)) &&
		 put_file(folder, EMULATED_MAX_BRIGHTNESS, light, strlen(light)) &&
		 put_file(folder, EMULATED_SIZE, size, strlen(size)) &&
		 put_file(folder, FILE_NAME, panel.pixels, panel.size);
	if (folder >= 0)
		close(folder);

	return filled;
}

/* Memory is best: programs call fsync() after each frame, which wears a disk. */
static enum status make_folder(void)
{
	const char *place = getenv("TMPDIR");
	char *whole;
	int length;

	if (!place || !*place)
		place = access("/dev/shm", W_OK) ? "/tmp" : "/dev/shm";

	whole = realpath(place, NULL);
	length = snprintf(panel.folder, sizeof(panel.folder), "%s/auxlcd-XXXXXX", whole ?: place);
	free(whole);
	if (length >= (int)sizeof(panel.folder))
		return fail(STATUS_FAILED, "the name of %s is too long; set TMPDIR", place);
	if (!mkdtemp(panel.folder))
		return fail(STATUS_FAILED, "cannot make a folder in %s: %m; set TMPDIR", place);

	return STATUS_OK;
}

enum status panel_create(struct device **device, int width, int height)
{
	static struct device file;
	enum status status = make_folder();

	if (status)
		return status;

	panel.format = (struct t6963c_pixel_format){
		.width = width,
		.height = height,
		.depth = EMULATED_DEPTH,
		.dither = 1,
	};
	panel.size = t6963c_pixel_pitch(width, EMULATED_DEPTH) * height;
	panel.pixels = allocate(panel.size, 1);
	panel.fresh = allocate(panel.size + 1, 1);
	panel.bitmap = allocate(t6963c_pixel_pitch(width, 1), height);

	file = (struct device){
		.real_path = "/dev/auxlcd/" FILE_NAME,
		.glass = glass_new_dots(width, height),
		.fd = inotify_init1(IN_NONBLOCK | IN_CLOEXEC),
		.read = panel_closed,
		.update = panel_update,
		.finish = panel_finish,
		.remove = panel_remove,
	};
	*device = &file;
	snprintf(file.path, sizeof(file.path), "%s/" FILE_NAME, panel.folder);
	/* The driver takes a panel for negative glass, unless it is told otherwise. */
	file.glass.negative = true;
	panel_draw(&file.glass);

	if (!fill_folder()) {
		status = fail_on_file("write in", panel.folder, STATUS_FAILED);
		panel_remove(&file);
	}
	/* The clock alone will do, if the user has run out of watches. */
	inotify_add_watch(file.fd, panel.folder, IN_CLOSE_WRITE);

	return status;
}
