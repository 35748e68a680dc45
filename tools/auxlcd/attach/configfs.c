// SPDX-License-Identifier: GPL-2.0-only
#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mount.h>
#include <sys/stat.h>
#include <unistd.h>

#include "auxlcd/devices/diagnose.h"
#include "auxlcd/devices/panels.h"
#include "lib/run.h"
#include "lib/sysfs.h"
#include "configfs.h"

#define ATTACH_MODULE	"auxlcd-attach"

/* The first line of the properties is a comment with the request. */
#define REQUEST_MARK	"# "

static FILE *open_properties(const char *name)
{
	char path[PATH_MAX];

	snprintf(path, sizeof(path), ATTACHED_PATH "/%s/properties", name);

	return strchr(name, '/') ? NULL : fopen(path, "re");
}

struct sysfs_value attached_compatible(const char *name)
{
	struct sysfs_value compatible = { 0 };
	FILE *file = open_properties(name);
	struct request_line line;

	if (!file)
		return compatible;

	while (!compatible.length && fgets(line.text, sizeof(line.text), file))
		if (sscanf(line.text, " compatible %255s", compatible.text) == 1)
			compatible.length = strlen(compatible.text) + 1;
	fclose(file);

	return compatible;
}

bool attached_read(struct attached *attached, const char *name)
{
	struct request_line line = { 0 };
	FILE *file = open_properties(name);

	if (!file)
		return false;
	if (fgets(line.text, sizeof(line.text), file))
		line.text[strcspn(line.text, "\n")] = '\0';
	fclose(file);

	snprintf(attached->name, sizeof(attached->name), "%s", name);
	attached->is_live = atoi(sysfs_read(ATTACHED_PATH "/%s/live", name).text);
	note_mute(true);
	attached->has_request = !strncmp(line.text, REQUEST_MARK, strlen(REQUEST_MARK)) &&
				!request_parse_line(&attached->request,
						    line.text + strlen(REQUEST_MARK));
	note_mute(false);

	return true;
}

struct attached *attached_list(size_t *count)
{
	struct dirent **entries = NULL;
	int total = scandir(ATTACHED_PATH, &entries, NULL, versionsort);
	struct attached *all = allocate(total > 0 ? total : 0, sizeof(*all));

	*count = 0;
	for (int i = 0; i < total; i++) {
		*count += attached_read(&all[*count], entries[i]->d_name);
		free(entries[i]);
	}
	free(entries);

	return all;
}

bool load_module(const char *module)
{
	return run_quietly((const char *[]){ "/sbin/modprobe", module, NULL });
}

enum status attached_prepare(void)
{
	if (sysfs_exists(ATTACHED_PATH))
		return STATUS_OK;

	if (!load_module(ATTACH_MODULE) && !sysfs_exists("/sys/module/auxlcd_attach")) {
		diagnose_no_module("cannot attach", ATTACH_MODULE);
		return STATUS_FAILED;
	}

	/* systemd mounts it too, and may be the first. */
	if (!sysfs_exists(ATTACHED_PATH) &&
	    mount("configfs", CONFIGFS_ROOT, "configfs", MS_NOSUID | MS_NODEV | MS_NOEXEC, NULL) &&
	    errno != EBUSY)
		return fail(STATUS_FAILED, "cannot mount configfs at " CONFIGFS_ROOT ": %m");

	return STATUS_OK;
}

/* In one write, as the kernel takes each for the whole value. */
static bool put(const char *folder, const char *file, const char *text)
{
	char path[PATH_MAX];
	bool written;
	int fd, error;

	if (!*text)
		return true;

	snprintf(path, sizeof(path), "%s/%s", folder, file);
	fd = open(path, O_WRONLY | O_CLOEXEC);
	if (fd < 0)
		return false;

	written = write(fd, text, strlen(text)) == strlen(text);
	error = errno;
	close(fd);
	errno = error;

	return written;
}

/* The kernel may probe later, or not by itself; and a backpack may have missed one read. */
static void probe_now(const char *bus, const char *name, const char *suffix)
{
	char device[NAME_MAX + 16];

	snprintf(device, sizeof(device), "%s%s", name, suffix);
	if (!sysfs_exists("%s/devices/%s/driver", bus, device))
		put(bus, "drivers_probe", device);
}

enum status attached_add(const char *name, const struct request *request,
			 const struct nodes *nodes, const char *place)
{
	char folder[sizeof(ATTACHED_PATH "/") + NAME_MAX];
	char properties[sizeof(struct request_line) + NODE_BYTES + sizeof(REQUEST_MARK)];

	snprintf(folder, sizeof(folder), ATTACHED_PATH "/%s", name);
	sprintf(properties, REQUEST_MARK "%s\n%s", request_line(request).text, nodes->panel);
	if (mkdir(folder, 0755))
		return fail_on_file("make", folder, STATUS_FAILED);

	if (!put(folder, "driver", nodes->driver) || !put(folder, "properties", properties) ||
	    !put(folder, *nodes->backpack ? "backpack" : "gpio_chip", place) ||
	    !put(folder, "backpack_properties", nodes->backpack) ||
	    !put(folder, "backlight_properties", nodes->backlight) || !put(folder, "live", "1")) {
		enum status status = errno == EBUSY ? STATUS_BUSY : STATUS_FAILED;

		note("the kernel cannot make %s on %s: %m; see dmesg", name, place);
		rmdir(folder);
		return status;
	}

	if (*nodes->backpack)
		probe_now("/sys/bus/i2c", place, "");
	if (*nodes->backlight)
		probe_now("/sys/bus/platform", name, "-backlight");
	probe_now("/sys/bus/platform", name, "");

	return STATUS_OK;
}

enum status attached_remove(const char *name)
{
	char folder[sizeof(ATTACHED_PATH "/") + NAME_MAX];

	snprintf(folder, sizeof(folder), ATTACHED_PATH "/%s", name);
	if (!put(folder, "live", "0") || rmdir(folder))
		return fail_on_file("remove", folder, STATUS_FAILED);

	return STATUS_OK;
}
