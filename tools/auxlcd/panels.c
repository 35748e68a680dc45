// SPDX-License-Identifier: GPL-2.0-only
#include <dirent.h>
#include <linux/fb.h>
#include <linux/kernel.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "../lib/sysfs.h"
#include "panels.h"

#define DEVICES_PATH	"/sys/bus/platform/devices"
#define FB_PATH		DEVICES_PATH "/%s/graphics/fb%d/"
#define TEXT_PATH	"/sys/class/auxlcd/lcd/"
#define TEXT_NODE	"/dev/lcd"
#define POLLS_PER_S	10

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
	for (int i = 0; i < FB_MAX; i++) {
		if (sscanf(sysfs_read(FB_PATH "virtual_size", display->panel, i).text, "%d,%d",
			   &display->width, &display->height) != 2)
			continue;

		display->kind = DISPLAY_GRAPHIC;
		display->fb_index = i;
		display->depth = atoi(sysfs_read(FB_PATH "bits_per_pixel", display->panel, i).text);
		snprintf(display->node, sizeof(display->node), "/dev/fb%d", i);
		return true;
	}

	return false;
}

static bool find_text(struct display *display)
{
	char device[PATH_MAX];

	snprintf(device, sizeof(device), DEVICES_PATH "/%s", display->panel);
	display->width = atoi(sysfs_read(TEXT_PATH "columns").text);
	display->height = atoi(sysfs_read(TEXT_PATH "rows").text);
	if (!same_file(device, TEXT_PATH "device") || !display->width || !display->height)
		return false;

	display->kind = DISPLAY_TEXT;
	snprintf(display->node, sizeof(display->node), TEXT_NODE);

	return true;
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

	return count ?: 1;
}

int panels_scan(struct display *displays)
{
	struct dirent **entries = NULL;
	int total = scandir(DEVICES_PATH, &entries, NULL, versionsort);
	int count = 0;

	for (int i = 0; i < total; i++) {
		if (count + 2 <= PANELS_MAX)
			count += scan_device(entries[i]->d_name, displays + count);
		free(entries[i]);
	}
	free(entries);

	return count;
}

bool panels_is_named(const struct display *display, const char *name)
{
	return !name || !strcmp(name, display->panel) || same_file(name, display->node) ||
	       (display->kind && !strcmp(name, display->node + strlen("/dev/")));
}

/* Counts the displays of one kind that go by @name, and gives the first. */
static int match(struct display *found, const char *name, enum display_kind kind)
{
	struct display displays[PANELS_MAX];
	int matches = 0;

	for (int i = panels_scan(displays) - 1; i >= 0; i--) {
		if (displays[i].kind == kind && panels_is_named(&displays[i], name)) {
			*found = displays[i];
			matches++;
		}
	}

	return matches;
}

static int match_best(struct display *found, const char *name, unsigned int kinds)
{
	int matches = kinds & DISPLAY_TEXT ? match(found, name, DISPLAY_TEXT) : 0;

	return matches ?: match(found, name, DISPLAY_GRAPHIC);
}

static enum status fail_no_driver(const struct display *display)
{
	return fail(STATUS_NO_DEVICE,
		    "%s has no driver; 'sudo dmesg | grep %s' says why, and if it says nothing the modules are not installed for this kernel",
		    display->panel, display->panel);
}

enum status panels_fail_none(void)
{
	struct display display;

	if (match(&display, NULL, DISPLAY_NONE))
		return fail_no_driver(&display);

	return fail(STATUS_NO_DEVICE,
		    "no panel found; add its dtoverlay=auxlcd-... line to /boot/firmware/config.txt and reboot (auxlcd-probe prints the line)");
}

static enum status fail_to_choose(const char *name)
{
	struct display other;

	if (match(&other, name, DISPLAY_TEXT))
		return fail(STATUS_NO_DEVICE,
			    "%s shows only characters; use 'auxlcd text', or pick a graphic panel from 'auxlcd list'",
			    other.node);
	if (!name)
		return panels_fail_none();
	if (match(&other, name, DISPLAY_NONE))
		return fail_no_driver(&other);

	return fail(STATUS_NO_DEVICE, "%s %s; 'auxlcd list' shows the panels", name,
		    access(name, F_OK) ? "does not exist" : "is not one of auxlcd's panels");
}

enum status panels_await(const char *name, unsigned int kinds, unsigned int wait_s)
{
	unsigned int polls = wait_s * POLLS_PER_S;
	struct display display;

	while (!match_best(&display, name, kinds)) {
		if (!polls--)
			return fail_to_choose(name);
		usleep(1000000 / POLLS_PER_S);
	}

	return STATUS_OK;
}

enum status panels_choose(struct display *display, const char *name, unsigned int kinds,
			  unsigned int wait_s)
{
	enum status status = panels_await(name, kinds, wait_s);
	int matches;

	if (status)
		return status;

	matches = match_best(display, name, kinds);
	if (matches > 1)
		return fail(STATUS_USAGE,
			    "there are %d graphic panels; pick one from 'auxlcd list', as in '-d %s'",
			    matches, display->panel);

	return matches ? STATUS_OK : fail_to_choose(name);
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
