// SPDX-License-Identifier: GPL-2.0-only
/*
 * The "splash" command: a picture at boot, on a panel that the console stays off.
 *
 * The kernel may hand the console to the panel at any time: when the panel comes, when
 * a monitor's framebuffer goes, or when fbcon starts late. So this stays, and sleeps until
 * the kernel tells of such a change.
 */
#include <linux/netlink.h>
#include <linux/vt.h>
#include <poll.h>
#include <string.h>
#include <sys/file.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <unistd.h>

#include "auxlcd/devices/fbcon.h"
#include "auxlcd/devices/vt.h"
#include "lib/clock.h"
#include "commands.h"

#define KERNEL_EVENTS	1	/* the netlink group */

/* The console moves a moment after the event, so look a few times, ever less often. */
#define FIRST_LOOK_MS	50
#define LAST_LOOK_MS	3200

/* "console on" keeps the font that a console had, until "console off". */
static bool console_was_asked_for(const struct screen *screen)
{
	for (int tty = 1; tty <= MAX_NR_CONSOLES; tty++)
		if (fbcon_mapped_to(screen->fb.fd, tty) == screen->display.fb_index &&
		    vt_has_saved_font(tty))
			return true;

	return false;
}

/* A failure has been told, and must not end the watch. @seen is the last device file. */
static void look_at(const struct display *display, struct options options, ino_t *seen)
{
	char *file = options.operands[0], *off[] = { "off", NULL };
	struct screen screen;
	bool has_console;
	struct stat node;

	if (stat(display->node, &node) || screen_open(&screen, display))
		return;

	/* "console on" holds this while it moves a console. */
	flock(screen.fb.fd, LOCK_EX);
	has_console = fbcon_uses(screen.fb.fd, display->fb_index);
	options.screen.device = display->node;

	if (has_console ? !console_was_asked_for(&screen) : node.st_ino != *seen) {
		const struct options leave = { .screen = options.screen, .operands = off };

		if (has_console)
			command_console(&leave);
		if (access(file, F_OK))
			note("%s: %m; there is no picture to show", file);
		else
			command_show(&options);
	}
	*seen = node.st_ino;
	close(screen.fb.fd);
}

static void look(const struct options *options, ino_t *seen)
{
	struct panels panels;

	panels_scan(&panels);
	for (int i = 0; i < panels.count; i++) {
		const struct display *display = &panels.displays[i];

		if (display->kind == DISPLAY_GRAPHIC &&
		    panels_is_named(display, options->screen.device)) {
			look_at(display, *options, seen);
			return;
		}
	}
}

/* An event begins with its action and its device's path. An error means that some were lost. */
static bool event_matters(int events)
{
	char event[512] = "";

	return recv(events, event, sizeof(event) - 1, 0) < 0 || strstr(event, "/graphics/") ||
	       strstr(event, "/vtconsole/");
}

enum status command_splash(const struct options *options)
{
	const struct sockaddr_nl address = { .nl_family = AF_NETLINK, .nl_groups = KERNEL_EVENTS };
	struct pollfd events = { .events = POLLIN };
	uint64_t due_ns = 0;
	int pause_ms = FIRST_LOOK_MS;
	ino_t seen = 0;

	if (geteuid())
		return fail(STATUS_DENIED, "only root may move the console; use sudo");

	events.fd = socket(AF_NETLINK, SOCK_DGRAM | SOCK_CLOEXEC, NETLINK_KOBJECT_UEVENT);
	if (events.fd < 0 || bind(events.fd, (const struct sockaddr *)&address, sizeof(address)))
		return fail(STATUS_FAILED, "cannot listen for the kernel's events: %m");

	for (;;) {
		const uint64_t now_ns = clock_now_ns();
		const bool resting = pause_ms > LAST_LOOK_MS;
		const int wait_ms = resting ? -1 : (int)((due_ns - now_ns) / NS_PER_MS) + 1;

		if (!resting && now_ns >= due_ns) {
			look(options, &seen);
			due_ns = clock_now_ns() + pause_ms * NS_PER_MS;
			pause_ms *= 2;
		} else if (poll(&events, 1, wait_ms) > 0 && event_matters(events.fd)) {
			due_ns = 0;
			pause_ms = FIRST_LOOK_MS;
		}
	}
}
