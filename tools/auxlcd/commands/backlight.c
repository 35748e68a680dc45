// SPDX-License-Identifier: GPL-2.0-only
/*
 * The "backlight" command. A text display has a switch for its light, and a
 * backlight device has a brightness. A panel may have either, or both.
 */
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>
#include <unistd.h>

#include "auxlcd/devices/emulated.h"
#include "auxlcd/devices/terminal.h"
#include "lib/sysfs.h"
#include "commands.h"

#define FULL_PERCENT	100

static enum status parse_percent(const char *word, unsigned int *percent)
{
	size_t digits = strspn(word, "0123456789");

	if (!strcmp(word, "on") || !strcmp(word, "off"))
		*percent = strcmp(word, "on") ? 0 : FULL_PERCENT;
	else if (digits && (!word[digits] || !strcmp(word + digits, "%")))
		*percent = MIN(strtoul(word, NULL, 10), FULL_PERCENT + 1);
	else
		*percent = FULL_PERCENT + 1;

	if (*percent > FULL_PERCENT)
		return fail(STATUS_USAGE,
			    "the word after backlight is '%s'; it may be on, off or 0 to 100",
			    word);

	return STATUS_OK;
}

static bool has_brightness(const char *panel)
{
	return sysfs_exists(PANELS_PATH "/%s/backlight/brightness", panel);
}

static bool has_light(const char *panel)
{
	return has_brightness(panel) ||
	       atoi(sysfs_read(PANELS_PATH "/%s/has_backlight_pin", panel).text);
}

static enum status write_light(const char *panel, const char *file, long long value)
{
	enum status status = STATUS_OK;
	char path[PATH_MAX];
	int fd;

	snprintf(path, sizeof(path), PANELS_PATH "/%s/backlight/%s", panel, file);
	fd = open(path, O_WRONLY | O_CLOEXEC);
	if (fd < 0 || dprintf(fd, "%lld\n", value) < 0)
		status = fail_on_device(path);
	if (fd >= 0)
		close(fd);

	return status;
}

static enum status set_brightness(const char *panel, unsigned int percent)
{
	long long most = atoll(sysfs_read(PANELS_PATH "/%s/backlight/max_brightness", panel).text);

	/* Rounded up, so that only 0 is dark. */
	return write_light(panel, "brightness", howmany(most * percent, FULL_PERCENT));
}

static const struct display *text_display_of(const struct panels *panels, const char *panel)
{
	for (int i = 0; i < panels->count; i++)
		if (panels->displays[i].kind == DISPLAY_TEXT &&
		    !strcmp(panels->displays[i].panel, panel))
			return &panels->displays[i];

	return NULL;
}

static enum status set_light(const struct panels *panels, const char *panel, unsigned int percent)
{
	const struct display *text = text_display_of(panels, panel);
	enum status status = STATUS_OK;

	/* Use the switch for "off" where there is one, so that a program can switch it on. */
	if (has_brightness(panel) && (percent || !text))
		status = set_brightness(panel, percent);
	if (!status && text)
		status = terminal_light(text, percent);

	/* Without a terminal, this is the switch that bl_off has turned off. 0 is on. */
	if (!status && !text && percent &&
	    atoi(sysfs_read(PANELS_PATH "/%s/backlight/bl_power", panel).text))
		status = write_light(panel, "bl_power", 0);

	return status;
}

enum status command_backlight(const struct options *options)
{
	const char *name = options->screen.device, *done = NULL;
	struct panels panels;
	unsigned int percent;
	enum status status;

	status = parse_percent(options->operands[0], &percent) ?:
		 panels_await(&panels, name, DISPLAY_ANY, options->screen.wait_s);
	if (status)
		return status;
	if (panels.displays->emulated)
		return emulated_set_light(panels.displays, percent);

	for (int i = 0; i < panels.count; i++) {
		const struct display *display = &panels.displays[i];

		if (!display->kind || !panels_is_named(display, name) ||
		    !has_light(display->panel) || (done && !strcmp(done, display->panel)))
			continue;

		done = display->panel;
		status = (set_light(&panels, done, percent) ?: screen_check(display)) ?: status;
	}

	if (!done)
		return fail(STATUS_NO_DEVICE,
			    "%s has no pin for its light; wire one through a transistor, and add pin_bl= or bl_pwm= to its line in config.txt",
			    name ?: "the panel");

	return status;
}
