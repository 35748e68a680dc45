// SPDX-License-Identifier: GPL-2.0-only
/* The "list" command: a line for each device node, then whatever keeps one from working. */
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>
#include <unistd.h>

#include "auxlcd/devices/diagnose.h"
#include "auxlcd/devices/emulated.h"
#include "auxlcd/devices/node.h"
#include "auxlcd/devices/panels.h"
#include "lib/sysfs.h"
#include "commands.h"

#define LIST_FORMAT	"%-*s  %-17s  %-12s  %-8s  %-10s  %s\n"

static void print_node(const struct display *display, int name_width, const char *node,
		       const char *type)
{
	char size[32];

	snprintf(size, sizeof(size), "%dx%d", display->width, display->height);
	printf(LIST_FORMAT, name_width, display->panel, display->model, node, size, type,
	       node_is_plain_file(node) ? "plain file" : panels_is_lost(display) ? "lost" : "ok");
}

static void print_display(const struct display *display, int name_width)
{
	char depth[32];

	if (display->kind == DISPLAY_GRAPHIC) {
		snprintf(depth, sizeof(depth), "%d bpp", display->depth);
		print_node(display, name_width, display->node, depth);
	} else if (display->kind == DISPLAY_TEXT) {
		if (display->has_lcd)
			print_node(display, name_width, LCD_NODE,
				   display->layer ? "text layer" : "text");
		if (strcmp(display->node, LCD_NODE))
			print_node(display, name_width, display->node, "terminal");
	} else {
		printf(LIST_FORMAT, name_width, display->panel, display->model, "-", "-", "-",
		       "no driver");
	}
}

static void print_table(const struct panels *panels)
{
	size_t name_width = strlen("PANEL");

	for (int i = 0; i < panels->count; i++)
		name_width = MAX(name_width, strlen(panels->displays[i].panel));

	printf(LIST_FORMAT, (int)name_width, "PANEL", "MODEL", "DEVICE", "SIZE", "TYPE", "STATE");
	for (int i = 0; i < panels->count; i++)
		print_display(&panels->displays[i], name_width);
}

static bool explain_if_denied(const char *node)
{
	return !node_is_plain_file(node) && access(node, W_OK) && errno == EACCES &&
	       fail_on_device(node);
}

/* Says what is wrong with each display. Returns false if none has a driver. */
static bool explain_all(const struct panels *panels)
{
	bool any_driver = false, denied = false;
	const struct display *text = NULL;

	for (int i = 0; i < panels->count; i++) {
		const struct display *display = &panels->displays[i];

		if (!display->kind) {
			diagnose_no_driver(display);
			continue;
		}

		if (!display->layer && panels_is_lost(display))
			diagnose_lost(display);
		node_check(display->node);
		if (display->has_lcd && strcmp(display->node, LCD_NODE))
			node_check(LCD_NODE);
		/* One cure serves them all. */
		denied = denied || explain_if_denied(display->node) ||
			 (display->has_lcd && explain_if_denied(LCD_NODE));

		any_driver = true;
		if (!text && display->kind == DISPLAY_TEXT && !display->emulated)
			text = display;
	}
	if (text && !sysfs_exists("/sys/class/auxlcd/lcd"))
		diagnose_no_lcd(text);

	return any_driver;
}

enum status command_list(const struct options *options)
{
	struct panels panels;
	int count = 0;

	panels_scan(&panels);
	if (panels.count < PANELS_MAX)
		panels.count += emulated_find(options->screen.device ?: getenv(DEVICE_VARIABLE),
					      panels.displays + panels.count);
	for (int i = 0; i < panels.count; i++)
		if (panels_is_named(&panels.displays[i], options->screen.device))
			panels.displays[count++] = panels.displays[i];
	panels.count = count;
	if (!count)
		return panels_fail_to_find(&panels, options->screen.device);

	print_table(&panels);

	return explain_all(&panels) ? STATUS_OK : STATUS_NO_DEVICE;
}
