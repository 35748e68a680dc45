// SPDX-License-Identifier: GPL-2.0-only
/* The "detach" command. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "auxlcd/attach/machine.h"
#include "auxlcd/devices/panels.h"
#include "commands.h"

/* From a device node or a link to the panel's own name. Returns false if there is no such. */
static bool find_panel(const char *name, char *panel)
{
	struct panels panels;

	panels_scan(&panels);
	for (int i = 0; i < panels.count; i++) {
		if (panels_is_named(&panels.displays[i], name)) {
			strcpy(panel, panels.displays[i].panel);
			return true;
		}
	}

	return false;
}

static enum status fail_not_attached(const char *name)
{
	char panel[NAME_MAX + 1];

	if (find_panel(name, panel))
		return fail(STATUS_NO_DEVICE,
			    "%s comes from the device tree; to remove it, take its line out of config.txt and reboot",
			    panel);
	if (name)
		return fail(STATUS_NO_DEVICE, "%s is not attached; 'auxlcd list' shows the panels",
			    name);

	return fail(STATUS_NO_DEVICE, "no display is attached");
}

static enum status write_saved(const struct machine *machine)
{
	enum status status = saved_write(&machine->saved, NULL);

	if (!status)
		printf("Its line is taken out of " SAVED_PATH ".\n");

	return status;
}

/* A saved display that is not attached now, as its adapter is unplugged. */
static enum status forget(struct machine *machine, const char *name)
{
	size_t matches = 0;

	for (size_t i = 0; i < machine->saved.count; i++) {
		struct saved_display *display = &machine->saved.displays[i];
		const struct request *request = &display->request;
		struct attached attached;

		display->dropped = display->is_good &&
			!machine_find_attached(machine, request, &attached) &&
			(!name ||
			 !strcmp(name, request_name(request, request_number(request)).text));
		matches += display->dropped;
	}

	if (matches > 1)
		return fail(STATUS_USAGE, "%zu saved displays fit; take the line out of " SAVED_PATH
			    " with an editor", matches);

	return matches ? write_saved(machine) : fail_not_attached(name);
}

/* The file first: if that fails, all is as it was. */
static enum status detach(struct machine *machine, const struct attached *attached, bool saving)
{
	bool is_saved = attached->has_request && machine_drop_saved(machine, &attached->request);
	enum status status = is_saved && saving ? write_saved(machine) : STATUS_OK;

	status = status ?: attached_remove(attached->name);
	if (!status)
		printf("%s is detached%s.\n", attached->name,
		       is_saved && !saving ?
		       ", but it is saved and returns at the next boot" : "");

	return status;
}

static enum status choose_and_detach(struct machine *machine, const char *name, bool saving)
{
	char panel[NAME_MAX + 1];
	struct attached *all;
	enum status status;
	size_t count;

	all = attached_list(&count);
	if (name)
		count = attached_read(all, find_panel(name, panel) ? panel : name);

	if (count > 1)
		status = fail(STATUS_USAGE, "%zu displays are attached; pick one, as in '-d %s'",
			      count, all[0].name);
	else if (count)
		status = detach(machine, all, saving);
	else
		status = saving ? forget(machine, name) : fail_not_attached(name);
	free(all);

	return status;
}

enum status command_detach(const struct options *options)
{
	struct machine machine;
	enum status status = machine_open(&machine, options->save) ?:
			     choose_and_detach(&machine, options->screen.device, options->save);

	machine_close(&machine);

	return status;
}
