// SPDX-License-Identifier: GPL-2.0-only
/* What a Raspberry Pi's config.txt tells about a device tree without a panel. */
#include <limits.h>
#include <stdio.h>
#include <string.h>

#include "lib/sysfs.h"
#include "diagnose.h"

#define NO_PANEL		"no panel found"
#define OVERLAY_PREFIX		"auxlcd-"
#define MAX_INCLUDE_DEPTH	4

/* The first of our overlays that the firmware is told to load, and under which heading. */
struct overlay_line {
	char overlay[64];
	char section[64];
};

static bool find_line(const char *folder, const char *name, int depth, struct overlay_line *found)
{
	char path[PATH_MAX], line[256], word[64];
	FILE *file;

	snprintf(path, sizeof(path), "%s/%s", folder, name);
	file = fopen(path, "re");
	if (!file)
		return false;

	while (!found->overlay[0] && fgets(line, sizeof(line), file)) {
		if (sscanf(line, " [%63[^]]", word) == 1)
			strcpy(found->section, strcmp(word, "all") ? word : "");
		else if (sscanf(line, " include %63s", word) == 1 && depth < MAX_INCLUDE_DEPTH)
			find_line(folder, word, depth + 1, found);
		else if (sscanf(line, " dtoverlay=%63[^,:\r\n]", word) == 1 &&
			 !strncmp(word, OVERLAY_PREFIX, strlen(OVERLAY_PREFIX)))
			sscanf(word, "%63s", found->overlay);
	}
	fclose(file);

	return found->overlay[0];
}

static void explain_line(const char *folder, const struct overlay_line *line)
{
	if (sysfs_exists("%s/overlays/%s.dtbo", folder, line->overlay)) {
		if (line->section[0])
			explain(NO_PANEL,
				"dtoverlay=%s is under [%s]; if that is this Pi, run 'sudo reboot', else put [all] above it with 'sudo nano %s/config.txt'",
				line->overlay, line->section, folder);
		else
			explain(NO_PANEL,
				"config.txt has dtoverlay=%s, but the Pi did not start with it; run 'sudo reboot', and if you already did, 'sudo vclog --msg' says why",
				line->overlay);
	} else if (sysfs_exists("/usr/share/auxlcd/overlays/%s.dtbo", line->overlay)) {
		explain(NO_PANEL,
			"%s/overlays lacks %s; run 'sudo /usr/lib/auxlcd/setup overlays' and reboot",
			folder, line->overlay);
	} else {
		explain(NO_PANEL,
			"config.txt names %s, and there is no such overlay; 'ls /usr/share/auxlcd/overlays' lists the right names",
			line->overlay);
	}
}

void diagnose_no_overlay(void)
{
	/* Where /boot/firmware is in use, /boot/config.txt is only a note that says so. */
	const char *folder = sysfs_exists("/boot/firmware/config.txt") ? "/boot/firmware" : "/boot";
	struct overlay_line line = { 0 };

	if (diagnose_saved(NO_PANEL))
		return;

	if (!sysfs_exists("%s/config.txt", folder))
		explain(NO_PANEL,
			"the device tree has none, and there is no config.txt; on a Raspberry Pi run 'sudo mount /boot/firmware', and on another machine 'sudo auxlcd attach'");
	else if (find_line(folder, "config.txt", 0, &line))
		explain_line(folder, &line);
	else if (find_line("/boot", "config.txt", 0, &line))
		explain(NO_PANEL,
			"the Pi does not read /boot/config.txt; move the dtoverlay=%s line with 'sudo nano %s/config.txt' and reboot",
			line.overlay, folder);
	else
		explain(NO_PANEL,
			"config.txt has no dtoverlay=auxlcd-... line; add your panel's with 'sudo nano %s/config.txt' and reboot (auxlcd-probe prints the line)",
			folder);
}
