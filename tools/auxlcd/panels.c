// SPDX-License-Identifier: GPL-2.0-only
#include <dirent.h>
#include <glob.h>
#include <linux/kernel.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "../lib/sysfs.h"
#include "panels.h"

#define DEVICES_PATH	"/sys/bus/platform/devices"
#define TEXT_PATH	"/sys/class/auxlcd/lcd/"
#define TEXT_NODE	"/dev/lcd"
#define POLLS_PER_S	4

static const char *const controllers[] = {
	"toshiba,t6963c", "sunplus,splc780d", "novatek,nt3881", "samsung,ks0076b",
};

static bool is_panel(const struct sysfs_value *compatible)
{
	for (size_t i = 0; i < ARRAY_SIZE(controllers); i++)
		if (memmem(compatible->text, compatible->length, controllers[i],
			   strlen(controllers[i]) + 1))
			return true;

	return false;
}

static bool same_file(const char *one, const char *other)
{
	struct stat a, b;

	return !stat(one, &a) && !stat(other, &b) && a.st_dev == b.st_dev && a.st_ino == b.st_ino;
}

static bool find_framebuffer(struct display *display)
{
	char pattern[PATH_MAX];
	const char *folder;
	glob_t folders;
	bool found;

	snprintf(pattern, sizeof(pattern), DEVICES_PATH "/%s/graphics/fb*", display->panel);
	if (glob(pattern, 0, NULL, &folders))
		return false;

	folder = folders.gl_pathv[0];
	display->kind = DISPLAY_GRAPHIC;
	display->fb_index = atoi(strrchr(folder, '/') + strlen("/fb"));
	display->depth = atoi(sysfs_read("%s/bits_per_pixel", folder).text);
	snprintf(display->node, sizeof(display->node), "/dev/fb%d", display->fb_index);
	found = sscanf(sysfs_read("%s/virtual_size", folder).text, "%d,%d", &display->width,
		       &display->height) == 2;
	globfree(&folders);

	return found;
}

static bool find_text(struct display *display)
{
	char device[PATH_MAX];

	snprintf(device, sizeof(device), DEVICES_PATH "/%s", display->panel);
	if (!same_file(TEXT_PATH "device", device))
		return false;

	display->kind = DISPLAY_TEXT;
	display->width = atoi(sysfs_read(TEXT_PATH "columns").text);
	display->height = atoi(sysfs_read(TEXT_PATH "rows").text);
	snprintf(display->node, sizeof(display->node), TEXT_NODE);

	/* The display may have gone meanwhile. */
	return display->width && display->height;
}

/* Fills in up to two displays, and returns how many. */
static int scan_device(const char *name, struct display *displays)
{
	struct sysfs_value compatible = sysfs_read(DEVICES_PATH "/%s/of_node/compatible", name);
	struct display bare = { 0 };
	int count = 0;

	if (!is_panel(&compatible))
		return 0;

	snprintf(bare.panel, sizeof(bare.panel), "%s", name);
	snprintf(bare.model, sizeof(bare.model), "%.63s", compatible.text);

	displays[count] = bare;
	count += find_framebuffer(&displays[count]);
	displays[count] = bare;
	displays[count].layer = count;
	count += find_text(&displays[count]);

	if (!count)
		displays[count++] = bare;

	return count;
}

void panels_scan(struct panels *panels)
{
	struct dirent **entries = NULL;
	int total = scandir(DEVICES_PATH, &entries, NULL, versionsort);

	panels->count = 0;
	for (int i = 0; i < total; i++) {
		if (panels->count + 2 <= PANELS_MAX)
			panels->count += scan_device(entries[i]->d_name,
						     panels->displays + panels->count);
		free(entries[i]);
	}
	free(entries);
}

bool panels_is_named(const struct display *display, const char *name)
{
	return !name || !strcmp(name, display->panel) || same_file(name, display->node) ||
	       (display->kind && !strcmp(name, display->node + strlen("/dev/")));
}

/* Counts the displays of one kind that go by @name, and gives the first. */
static int match(const struct panels *panels, const char *name, enum display_kind kind,
		 struct display *found)
{
	int matches = 0;

	for (int i = panels->count - 1; i >= 0; i--) {
		const struct display *display = &panels->displays[i];

		if (display->kind == kind && panels_is_named(display, name)) {
			*found = *display;
			matches++;
		}
	}

	return matches;
}

static int match_best(const struct panels *panels, const char *name, unsigned int kinds,
		      struct display *found)
{
	int matches = kinds & DISPLAY_TEXT ? match(panels, name, DISPLAY_TEXT, found) : 0;

	return matches ?: match(panels, name, DISPLAY_GRAPHIC, found);
}

enum status panels_fail_to_find(const struct panels *panels, const char *name)
{
	struct display other;

	if (match(panels, name, DISPLAY_TEXT, &other))
		return fail(STATUS_NO_DEVICE,
			    "%s shows only characters; use 'auxlcd text', or pick a graphic panel from 'auxlcd list'",
			    other.node);
	if (match(panels, name, DISPLAY_NONE, &other))
		return fail(STATUS_NO_DEVICE,
			    "%s has no driver; 'sudo dmesg | grep %s' says why, and if it says nothing the modules are not installed for this kernel",
			    other.panel, other.panel);
	if (!name)
		return fail(STATUS_NO_DEVICE,
			    "no panel found; add its dtoverlay=auxlcd-... line to /boot/firmware/config.txt and reboot (auxlcd-probe prints the line)");

	return fail(STATUS_NO_DEVICE, "%s %s; 'auxlcd list' shows the panels", name,
		    access(name, F_OK) ? "does not exist" : "is not one of auxlcd's panels");
}

enum status panels_await(struct panels *panels, const char *name, unsigned int kinds,
			 unsigned int wait_s)
{
	unsigned int polls = wait_s * POLLS_PER_S;
	struct display display;

	for (;;) {
		panels_scan(panels);
		if (match_best(panels, name, kinds, &display))
			return STATUS_OK;
		if (!polls--)
			return panels_fail_to_find(panels, name);
		usleep(1000000 / POLLS_PER_S);
	}
}

enum status panels_choose(struct display *display, const char *name, unsigned int kinds,
			  unsigned int wait_s)
{
	struct panels panels;
	enum status status = panels_await(&panels, name, kinds, wait_s);
	int matches = match_best(&panels, name, kinds, display);

	if (matches > 1)
		return fail(STATUS_USAGE,
			    "there are %d graphic panels; pick one from 'auxlcd list', as in '-d %s'",
			    matches, display->panel);

	return status;
}

bool panels_is_lost(const struct display *display)
{
	return !strcmp(sysfs_read(DEVICES_PATH "/%s/panel_status", display->panel).text, "lost\n");
}

bool panels_own_framebuffer(int index)
{
	struct sysfs_value compatible =
		sysfs_read("/sys/class/graphics/fb%d/device/of_node/compatible", index);

	return is_panel(&compatible);
}
