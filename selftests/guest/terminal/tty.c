// SPDX-License-Identifier: GPL-2.0-only
#include "tty.h"

#include <fcntl.h>
#include <glob.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* Longer than cleared text may stay. */
#define QUIET_MS	60

const char *tty_driver(const char *node)
{
	return strncmp(node, "layer", strlen("layer")) ? HD44780_DRIVER : T6963C_DRIVER;
}

const char *tty_path(const char *node)
{
	static char path[128];
	glob_t found;

	snprintf(path, sizeof(path), DEVICE_PATH "/tty/ttyLCD*", node);
	guest_require(!glob(path, 0, NULL, &found), "%s: finding its terminal", node);
	snprintf(path, sizeof(path), "/dev/%s", basename(found.gl_pathv[0]));
	globfree(&found);
	return path;
}

void tty_start(const char *node)
{
	guest_log_mark();
	guest_set_repair_ms(tty_driver(node), 0);
	sim_reset_counters(sim_panel_of(node));
	guest_require(!guest_bind(tty_driver(node), node), "%s: binding", node);

	/* This takes the console off a graphic panel, if it is there. */
	guest_write("0", "/sys/class/vtconsole/vtcon1/bind");
	tty_printf(node, TTY_RESET OSC "light;on\a");
	tty_wait_idle(node);
	sim_reset_traffic(sim_panel_of(node));
}

int tty_finish(const char *node)
{
	guest_unbind(tty_driver(node), node);
	return sim_rules_broken(sim_panel_of(node)) + guest_log_warnings();
}

int tty_open(const char *node, int flags)
{
	int fd = open(tty_path(node), flags | O_NOCTTY | O_CLOEXEC);

	guest_require(fd >= 0, "%s: opening", node);
	return fd;
}

void tty_printf(const char *node, const char *format, ...)
{
	int fd = tty_open(node, O_WRONLY), size;
	va_list args;
	char *bytes;

	va_start(args, format);
	size = vasprintf(&bytes, format, args);
	va_end(args);

	guest_require(size >= 0 && write(fd, bytes, size) == size, "%s: writing", node);
	free(bytes);
	close(fd);
}

bool tty_shows(const char *node, const char *text)
{
	return sim_wait_text(sim_panel_of(node), text, TTY_PATIENCE_MS);
}

struct sim_counters tty_wait_idle(const char *node)
{
	guest_require(sim_wait_idle(sim_panel_of(node), QUIET_MS, 5000),
		      "%s: waiting for the bus", node);
	return sim_counters(sim_panel_of(node));
}
