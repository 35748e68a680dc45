// SPDX-License-Identifier: GPL-2.0-only
#include <dirent.h>
#include <glob.h>
#include <linux/kernel.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "auxlcd/attach/configfs.h"
#include "hd44780/chip/variants.h"
#include "lib/sysfs.h"
#include "t6963c/chip/variants.h"
#include "diagnose.h"
#include "emulated.h"
#include "panels.h"

#define POLLS_PER_S	4

#define T6963C_MATCH(vendor, model, ...)	{ #vendor "," #model, T6963C_DRIVER },
#define HD44780_MATCH(vendor, model, ...)	{ #vendor "," #model, HD44780_DRIVER },

static const struct {
	const char *compatible;
	const char *driver;
} compatibles[] = {
	{ T6963C_COMPATIBLE, T6963C_DRIVER },
	T6963C_VARIANTS(T6963C_MATCH)
	HD44780_VARIANTS(HD44780_MATCH)
};

/* Returns NULL for a device that is no panel. */
static const char *driver_for(const struct sysfs_value *compatible)
{
	for (size_t i = 0; i < ARRAY_SIZE(compatibles); i++)
		if (memmem(compatible->text, compatible->length, compatibles[i].compatible,
			   strlen(compatibles[i].compatible) + 1))
			return compatibles[i].driver;

	return NULL;
}

static bool same_file(const char *one, const char *other)
{
	struct stat a, b;

	return !stat(one, &a) && !stat(other, &b) && a.st_dev == b.st_dev && a.st_ino == b.st_ino;
}

/* Finds a class device of the panel, and takes its name for the display's node. */
static bool find_node(struct display *display, const char *class_and_name, char *folder)
{
	char pattern[PATH_MAX];
	glob_t folders;

	snprintf(pattern, sizeof(pattern), PANELS_PATH "/%s/%s", display->panel, class_and_name);
	if (glob(pattern, 0, NULL, &folders))
		return false;

	snprintf(folder, PATH_MAX, "%s", folders.gl_pathv[0]);
	snprintf(display->node, sizeof(display->node), "/dev%s", strrchr(folder, '/'));
	globfree(&folders);

	return true;
}

static bool find_framebuffer(struct display *display)
{
	char folder[PATH_MAX];

	if (!find_node(display, "graphics/fb*", folder))
		return false;

	display->kind = DISPLAY_GRAPHIC;
	display->fb_index = atoi(display->node + strlen("/dev/fb"));
	display->depth = atoi(sysfs_read("%s/bits_per_pixel", folder).text);

	return sscanf(sysfs_read("%s/virtual_size", folder).text, "%d,%d", &display->width,
		      &display->height) == 2;
}

static bool find_text(struct display *display)
{
	char folder[PATH_MAX];

	display->has_lcd = find_node(display, "auxlcd/lcd", folder);
	if (!find_node(display, "tty/ttyLCD*", folder) && !display->has_lcd)
		return false;

	display->kind = DISPLAY_TEXT;
	display->width = atoi(sysfs_read("%s/columns", folder).text);
	display->height = atoi(sysfs_read("%s/rows", folder).text);

	/* The display may have gone meanwhile. */
	return display->width && display->height;
}

/* An attached panel has no node in sysfs. Its driver tells, or else what it was made with. */
static struct sysfs_value read_compatible(const char *name)
{
	struct sysfs_value compatible = sysfs_read(PANELS_PATH "/%s/of_node/compatible", name);

	if (compatible.length)
		return compatible;

	compatible = sysfs_read(PANELS_PATH "/%s/model", name);
	if (!compatible.length)
		return attached_compatible(name);

	compatible.text[strcspn(compatible.text, "\n")] = '\0';

	return compatible;
}

/* Fills in up to two displays, and returns how many. */
static int scan_device(const char *name, struct display *displays)
{
	struct sysfs_value compatible = read_compatible(name);
	struct display bare = { .driver = driver_for(&compatible) };
	int count = 0;

	if (!bare.driver)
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
	int total = scandir(PANELS_PATH, &entries, NULL, versionsort);

	panels->count = 0;
	for (int i = 0; i < total; i++) {
		if (panels->count + 2 <= PANELS_MAX)
			panels->count += scan_device(entries[i]->d_name,
						     panels->displays + panels->count);
		free(entries[i]);
	}
	free(entries);
}

static bool names_node(const char *name, const char *node)
{
	return same_file(name, node) || !strcmp(name, node + strlen("/dev/"));
}

bool panels_is_named(const struct display *display, const char *name)
{
	return !name || !strcmp(name, display->panel) ||
	       (display->kind && names_node(name, display->node)) ||
	       (display->has_lcd && names_node(name, LCD_NODE));
}

/* Counts the displays of one kind that go by @name, and gives the first. */
static int match_kind(const struct panels *panels, const char *name, enum display_kind kind,
		      struct display *found)
{
	int matches = 0;

	for (int i = panels->count - 1; i >= 0; i--) {
		const struct display *display = &panels->displays[i];

		if (display->kind == kind && panels_is_named(display, name)) {
			*found = *display;
			if (display->has_lcd)
				return 1;
			matches++;
		}
	}

	return matches;
}

static int match_best(const struct panels *panels, const char *name, unsigned int kinds,
		      struct display *found)
{
	int matches = kinds & DISPLAY_TEXT ? match_kind(panels, name, DISPLAY_TEXT, found) : 0;

	if (!matches && kinds & DISPLAY_GRAPHIC)
		matches = match_kind(panels, name, DISPLAY_GRAPHIC, found);

	return matches;
}

enum status panels_fail_to_find(const struct panels *panels, const char *name)
{
	struct display other;

	if (match_kind(panels, name, DISPLAY_TEXT, &other))
		return fail(STATUS_NO_DEVICE,
			    "%s shows only characters; use 'auxlcd text', or pick a graphic panel from 'auxlcd list'",
			    other.node);
	if (match_kind(panels, name, DISPLAY_GRAPHIC, &other))
		return fail(STATUS_NO_DEVICE,
			    "%s shows only dots; pick a text display from 'auxlcd list'",
			    other.node);

	if (diagnose_unplugged(name))
		return STATUS_NO_DEVICE;

	if (match_kind(panels, name, DISPLAY_NONE, &other))
		diagnose_no_driver(&other);
	else if (!name)
		diagnose_no_overlay();
	else
		note("%s %s; 'auxlcd list' shows the panels", name,
		     access(name, F_OK) ? "does not exist" : "is not one of auxlcd's panels");

	return STATUS_NO_DEVICE;
}

enum status panels_await(struct panels *panels, const char *name, unsigned int kinds,
			 unsigned int wait_s)
{
	unsigned int polls = wait_s * POLLS_PER_S;
	struct display display;

	for (;;) {
		if (emulated_find(name, panels->displays))
			panels->count = 1;
		else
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
			    "there are %d %s; pick one from 'auxlcd list', as in '-d %s'",
			    matches,
			    display->kind == DISPLAY_TEXT ? "text displays" : "graphic panels",
			    display->panel);

	return status;
}

bool panels_is_lost(const struct display *display)
{
	return !strcmp(sysfs_read(PANELS_PATH "/%s/panel_status", display->panel).text, "lost\n");
}

bool panels_own_framebuffer(int index)
{
	char driver[64];

	snprintf(driver, sizeof(driver), "/sys/class/graphics/fb%d/device/driver", index);

	return same_file(driver, "/sys/bus/platform/drivers/" T6963C_DRIVER);
}
