// SPDX-License-Identifier: GPL-2.0-only
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <unistd.h>

#include "auxlcd/devices/diagnose.h"
#include "auxlcd/devices/panels.h"
#include "lib/sysfs.h"
#include "checks.h"
#include "machine.h"

#define LOCK_PATH	"/run/auxlcd-attach.lock"

enum status machine_open(struct machine *machine, bool needs_saved)
{
	enum status status;
	sigset_t stops;

	*machine = (struct machine){ .lock = -1 };
	if (geteuid())
		return fail(STATUS_DENIED, "only root may attach or detach a display; use sudo");

	machine->lock = open(LOCK_PATH, O_RDWR | O_CREAT | O_CLOEXEC, 0600);
	if (machine->lock < 0 || flock(machine->lock, LOCK_EX))
		return fail_on_file("lock", LOCK_PATH, STATUS_FAILED);

	/* The rest is brief, and must not stop half done. */
	sigemptyset(&stops);
	sigaddset(&stops, SIGHUP);
	sigaddset(&stops, SIGINT);
	sigaddset(&stops, SIGPIPE);
	sigaddset(&stops, SIGTERM);
	sigprocmask(SIG_BLOCK, &stops, NULL);

	adapters_scan(&machine->adapters);
	status = saved_read(&machine->saved, SAVED_PATH);

	return needs_saved ? status : STATUS_OK;
}

void machine_close(struct machine *machine)
{
	saved_free(&machine->saved);
	adapters_free(&machine->adapters);
	if (machine->lock >= 0)
		close(machine->lock);
}

const struct adapter *machine_adapter(const struct machine *machine, const struct request *request)
{
	const struct adapter *adapter;

	note_mute(true);
	adapter = adapters_choose(&machine->adapters, request);
	note_mute(false);

	return adapter;
}

bool machine_same_module(const struct machine *machine, const struct request *one,
			 const struct request *other)
{
	int key = request_is_backpack(one) ? PARAM_ADDR : ROLE_STROBE;
	const struct adapter *adapter = machine_adapter(machine, one);

	return one->settings.overlay == other->settings.overlay &&
	       one->settings.value[key] == other->settings.value[key] &&
	       adapter == machine_adapter(machine, other) &&
	       (adapter || !strcmp(one->adapter, other->adapter));
}

bool machine_find_attached(const struct machine *machine, const struct request *request,
			   struct attached *found)
{
	size_t count;
	struct attached *all = attached_list(&count);
	bool is_found = false;

	for (size_t i = 0; i < count && !is_found; i++)
		if (all[i].has_request && machine_same_module(machine, request, &all[i].request))
			is_found = attached_read(found, all[i].name);
	free(all);

	return is_found;
}

size_t machine_drop_saved(struct machine *machine, const struct request *request)
{
	size_t count = 0;

	for (size_t i = 0; i < machine->saved.count; i++) {
		struct saved_display *display = &machine->saved.displays[i];

		display->dropped = display->is_good &&
				   machine_same_module(machine, request, &display->request);
		count += display->dropped;
	}

	return count;
}

/* So that no name depends on which adapter comes first. Of lines with none, the first wins. */
static bool is_kept_for_saved(const struct machine *machine, const struct request *request,
			      const char *name)
{
	bool is_earlier = true;

	for (size_t i = 0; i < machine->saved.count; i++) {
		const struct request *other = &machine->saved.displays[i].request;

		if (!machine->saved.displays[i].is_good)
			continue;
		if (machine_same_module(machine, request, other))
			is_earlier = false;
		else if ((is_earlier || request_number(other)) &&
			 !strcmp(name, request_name(other, request_number(other)).text))
			return true;
	}

	return false;
}

static bool is_taken(const char *name)
{
	return sysfs_exists(PANELS_PATH "/%s", name) || sysfs_exists(ATTACHED_PATH "/%s", name);
}

static enum status choose_name(const struct machine *machine, struct request *request,
			       struct request_name *name)
{
	unsigned int number = request_number(request);

	if (number) {
		*name = request_name(request, number);
		if (is_taken(name->text))
			return fail(STATUS_BUSY,
				    "there already is a display %s; leave out %s to get a free name",
				    name->text,
				    request->settings.text[PARAM_SECOND] ? "second" : "display");
		return STATUS_OK;
	}

	for (number = 1; number <= REQUEST_NUMBERS; number++) {
		*name = request_name(request, number);
		if (!is_taken(name->text) && !is_kept_for_saved(machine, request, name->text)) {
			request_set_number(request, number);
			return STATUS_OK;
		}
	}

	return fail(STATUS_BUSY, "there already are %d such displays; detach one", REQUEST_NUMBERS);
}

static enum status check_bound(const char *name, const char *driver, const char *backpack,
			       bool patient)
{
	struct display display = { .driver = driver };

	if (sysfs_exists(PANELS_PATH "/%s/driver", name))
		return STATUS_OK;

	snprintf(display.panel, sizeof(display.panel), "%s", name);
	diagnose_no_driver(&display);
	if (!patient || !backpack || sysfs_exists(I2C_DEVICES "/%s/driver", backpack))
		attached_remove(name);

	return STATUS_NO_DEVICE;
}

enum status machine_attach(const struct machine *machine, const struct adapter *adapter,
			   struct request *request, bool patient, struct request_name *name)
{
	const struct settings *settings = &request->settings;
	struct attached earlier;
	struct nodes nodes;
	enum status status;
	char backpack[32];

	status = nodes_describe(&nodes, settings) ?:
		 check_wiring(&machine->adapters, adapter, settings) ?: attached_prepare();
	if (status)
		return status;

	/* Its adapter had gone. */
	if (machine_find_attached(machine, request, &earlier) && !earlier.is_live)
		status = attached_remove(earlier.name);

	if (*request->adapter)
		strcpy(request->adapter, adapters_lasting_name(&machine->adapters, adapter));
	sprintf(backpack, "%u-%04x", adapter->number, settings->value[PARAM_ADDR]);

	return status ?: choose_name(machine, request, name) ?:
	       attached_add(name->text, request, &nodes,
			    adapter->is_bus ? backpack : adapter->name) ?:
	       check_bound(name->text, nodes.driver, adapter->is_bus ? backpack : NULL, patient);
}
