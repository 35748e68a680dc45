// SPDX-License-Identifier: GPL-2.0-only
/* The "console" command: moves virtual consoles between framebuffers. */
#include <fcntl.h>
#include <limits.h>
#include <linux/fb.h>
#include <linux/kd.h>
#include <linux/vt.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/file.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "auxlcd/devices/fbcon.h"
#include "auxlcd/devices/vt.h"
#include "auxlcd/text/font.h"
#include "lib/bitmap.h"
#include "lib/parse.h"
#include "lib/sysfs.h"
#include "commands.h"

/* The cheapest depth with colours, and the file that says that a panel had 1 before. */
#define COLOUR_DEPTH		8
#define RAISED_PATH		CONSOLE_STATE_FOLDER "/%s.raised"

/* Where a console goes from the panel: to the others, else to a monitor, else nowhere. */
static int home_framebuffer(int fd, int panel)
{
	const bool bound = fbcon_is_bound();

	for (int tty = 1; bound && tty <= MAX_NR_CONSOLES; tty++) {
		int index = fbcon_mapped_to(fd, tty);

		if (index != FBCON_NOWHERE && index != panel)
			return index;
	}

	for (int index = 0; index < FB_MAX; index++)
		if (sysfs_read("/sys/class/graphics/fb%d/dev", index).length &&
		    !panels_own_framebuffer(index))
			return index;

	return FBCON_NOWHERE;
}

/* Without colours, the kernel smears bold letters and shows no coloured bar. */
static enum status raise_depth(struct screen *screen)
{
	unsigned int depth = screen->fb.var.bits_per_pixel;
	char path[PATH_MAX];
	int fd;

	if (depth == 1) {
		snprintf(path, sizeof(path), RAISED_PATH, screen->display.panel);
		mkdir(CONSOLE_STATE_FOLDER, 0755);
		fd = open(path, O_WRONLY | O_CREAT | O_CLOEXEC, 0644);
		if (fd < 0)
			return fail_on_file("write", path, STATUS_FAILED);
		close(fd);
		depth = COLOUR_DEPTH;
	}

	/* Set even the same depth: a console that is not in front has a depth of its own. */
	return framebuffer_set_depth(&screen->fb, depth);
}

/* A depth that someone else has chosen since then stays. */
static enum status restore_depth(struct screen *screen)
{
	char path[PATH_MAX];

	snprintf(path, sizeof(path), RAISED_PATH, screen->display.panel);
	if (unlink(path) || screen->fb.var.bits_per_pixel != COLOUR_DEPTH)
		return STATUS_OK;

	return framebuffer_set_depth(&screen->fb, 1);
}

static enum status map_to_panel(int fd, int index, int tty)
{
	int home = home_framebuffer(fd, index);
	enum status status = STATUS_OK;

	/*
	 * An idle fbcon takes every console to the first framebuffer that it is
	 * given. But once its own has gone, it believes that they are on the next
	 * one already, and stays idle.
	 */
	if (!fbcon_is_bound()) {
		status = fbcon_map(fd, tty, home == FBCON_NOWHERE ? index : home);
		if (!status && !fbcon_is_bound())
			status = fbcon_bind(true);
	}

	return status ?: fbcon_map(fd, tty, index);
}

static enum status move_to_panel(struct screen *screen, int tty, int tty_fd,
				 const struct font *font)
{
	enum status status;
	int mode;

	if (!ioctl(tty_fd, KDGETMODE, &mode) && mode != KD_TEXT)
		return fail(STATUS_BUSY,
			    "a desktop or other graphical program has tty%d; run 'sudo chvt %d' first",
			    tty, tty == 2 ? 3 : 2);

	/* Until the font is saved, "splash" would take this console for a stray one. */
	flock(screen->fb.fd, LOCK_EX);

	/* The depth comes first, as a large font rewrites the cells to suit it. */
	vt_unblank();
	status = raise_depth(screen) ?: map_to_panel(screen->fb.fd, screen->display.fb_index, tty);
	if (status)
		return status;
	ioctl(screen->fb.fd, FBIOBLANK, FB_BLANK_UNBLANK);

	vt_save_font(tty_fd, tty);
	if (!vt_set_font(tty_fd, font))
		return fail(STATUS_FAILED,
			    "tty%d refuses the %ux%u font: %m; try another with --font",
			    tty, font->width, font->height);

	return STATUS_OK;
}

static enum status console_on(struct screen *screen, const struct options *options)
{
	struct font *font = allocate(1, sizeof(*font));
	const int front = fbcon_front_tty(), tty = options->tty ?: front;
	enum status status;
	int tty_fd;

	status = font_load(font, options->font) ?: vt_open(tty, &tty_fd);
	if (!status) {
		status = move_to_panel(screen, tty, tty_fd, font);
		close(tty_fd);
	}
	if (!status && tty != front)
		note("tty%d shows on the panel while it is in front: run 'sudo chvt %d'", tty, tty);
	free(font);

	return status;
}

static enum status move_away(struct screen *screen)
{
	const int fd = screen->fb.fd, index = screen->display.fb_index;
	const bool mono = screen->fb.var.bits_per_pixel == 1;
	const int home = home_framebuffer(fd, index);
	enum status status = STATUS_OK;

	/* A change of depth gives the console in front its colours; a move does not. */
	vt_unblank();
	if (mono && home != FBCON_NOWHERE)
		status = raise_depth(screen);

	for (int tty = 1; !status && tty <= MAX_NR_CONSOLES; tty++) {
		if (fbcon_mapped_to(fd, tty) != index)
			continue;

		if (home != FBCON_NOWHERE)
			status = fbcon_map(fd, tty, home);
		vt_restore_font(tty);
		if (mono && home != FBCON_NOWHERE)
			vt_make_plain(tty);
	}

	return home == FBCON_NOWHERE ? fbcon_bind(false) : status;
}

static enum status console_off(struct screen *screen)
{
	struct bitmap blank = bitmap_new(screen->display.width, screen->display.height);
	enum status status = STATUS_OK;

	/* Wipe the console's last text, but never some other program's picture. */
	if (fbcon_uses(screen->fb.fd, screen->display.fb_index))
		status = move_away(screen) ?: screen_show_bitmap(screen, &blank);
	free(blank.grey);

	return status ?: restore_depth(screen);
}

/* Unless the user names a panel, whichever has a console loses it. */
static enum status console_off_panels(const struct screen_choice *choice)
{
	struct panels panels;
	enum status status = panels_await(&panels, choice->device, DISPLAY_GRAPHIC, choice->wait_s);

	for (int i = 0; !status && i < panels.count; i++) {
		const struct display *display = &panels.displays[i];
		struct screen screen;

		if (display->kind != DISPLAY_GRAPHIC || !panels_is_named(display, choice->device))
			continue;

		status = screen_open(&screen, display);
		if (!status) {
			status = console_off(&screen);
			close(screen.fb.fd);
		}
	}

	return status;
}

enum status command_console(const struct options *options)
{
	struct screen screen;
	enum status status;
	unsigned int off;

	status = parse_choice("the word after console", options->operands[0], "on|off", &off);
	if (status)
		return status;
	if (geteuid())
		return fail(STATUS_DENIED, "only root may move the console; use sudo");
	if (off)
		return console_off_panels(&options->screen);

	status = screen_choose(&screen, &options->screen, DISPLAY_GRAPHIC);
	if (status)
		return status;

	status = console_on(&screen, options);
	close(screen.fb.fd);

	return status;
}
