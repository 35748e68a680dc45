// SPDX-License-Identifier: GPL-2.0-only
/* The "attach" command: makes a display, looks for one, or brings the saved ones back. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "auxlcd/attach/machine.h"
#include "auxlcd/attach/search.h"
#include "auxlcd/devices/panels.h"
#include "lib/five_volts.h"
#include "lib/run.h"
#include "lib/sysfs.h"
#include "commands.h"

static void print_nodes(const char *name)
{
	struct panels panels;

	panels_scan(&panels);
	printf("%s is attached:", name);
	for (int i = 0; i < panels.count; i++) {
		const struct display *display = &panels.displays[i];

		if (display->kind && !strcmp(display->panel, name))
			printf(" %s%s", display->node, display->has_lcd ? " " LCD_NODE : "");
	}
	putchar('\n');
}

/* The next command may want the links and the permissions. */
static void wait_for_udev(void)
{
	if (sysfs_exists("/run/udev/control"))
		run_quietly((const char *[]){ "udevadm", "settle", "--timeout=2", NULL });
}

static enum status save(struct machine *machine, const struct request *request)
{
	enum status status;

	machine_drop_saved(machine, request);
	status = saved_write(&machine->saved, request_line(request).text);
	if (!status)
		printf("It is saved in " SAVED_PATH ".\n");

	return status;
}

/* The display's name and its adapter's may have been filled in. */
static bool says_the_same(const struct request *typed, const struct request *attached)
{
	struct nodes one, other;

	nodes_describe(&one, &typed->settings);
	nodes_describe(&other, &attached->settings);

	return !memcmp(&one, &other, sizeof(one)) &&
	       (!request_number(typed) || request_number(typed) == (request_number(attached) ?: 1));
}

static enum status attach_typed(struct machine *machine, struct request *request, bool saving)
{
	const struct adapter *adapter = adapters_choose(&machine->adapters, request);
	struct request_name name;
	struct attached earlier;
	enum status status;

	if (!adapter)
		return STATUS_NO_DEVICE;

	if (machine_find_attached(machine, request, &earlier) && earlier.is_live) {
		if (saving && says_the_same(request, &earlier.request))
			return save(machine, &earlier.request);

		return fail(STATUS_BUSY,
			    "its %s in use by %s; run 'sudo auxlcd detach -d %s' first",
			    adapter->is_bus ? "address is" : "pins are", earlier.name,
			    earlier.name);
	}

	status = machine_attach(machine, adapter, request, false, &name);
	if (status)
		return status;

	wait_for_udev();
	print_nodes(name.text);

	return saving ? save(machine, request) : STATUS_OK;
}

static enum status parse_typed(struct request *request, const struct options *options)
{
	char words[2 * REQUEST_BYTES] = "";
	struct nodes nodes;

	for (char **word = options->operands; *word; word++)
		snprintf(words + strlen(words), sizeof(words) - strlen(words), " %s", *word);

	return request_parse(request, words, options->bus, options->chip) ?:
	       nodes_describe(&nodes, &request->settings);
}

static enum status attach(const struct options *options)
{
	struct request request;
	struct machine machine;
	enum status status = parse_typed(&request, options);
	const char *reader;

	if (status)
		return status;

	/* Before the lock, as the answer may take long. */
	reader = five_volts_reader(&request.settings);
	if (reader && !geteuid())
		status = five_volts_ask(reader);
	if (status)
		return status;

	status = machine_open(&machine, options->save) ?:
		 attach_typed(&machine, &request, options->save);
	machine_close(&machine);

	return status;
}

/* With @node, this leaves alone what is on another adapter, and what is attached already. */
static enum status restore_one(const struct machine *machine, struct request *request,
			       const char *node)
{
	const struct adapter *adapter = node ? machine_adapter(machine, request) :
					       adapters_choose(&machine->adapters, request);
	struct request_name name;
	struct attached earlier;
	enum status status = STATUS_OK;

	if (node && (!adapter || strcmp(adapter->node, node)))
		return STATUS_OK;
	if (!adapter)
		return STATUS_NO_DEVICE;
	if (machine_find_attached(machine, request, &earlier) && earlier.is_live) {
		if (node || says_the_same(request, &earlier.request))
			return STATUS_OK;
		status = attached_remove(earlier.name);
	}

	status = status ?: machine_attach(machine, adapter, request, true, &name);
	if (!status)
		print_nodes(name.text);

	return status;
}

static enum status restore_line(const struct machine *machine, struct saved_display *display,
				const char *node)
{
	for (const struct saved_display *other = machine->saved.displays; other < display; other++)
		if (other->is_good &&
		    machine_same_module(machine, &other->request, &display->request))
			return fail(node ? STATUS_OK : STATUS_BAD_INPUT,
				    "line %u is for the same module; take one out", other->number);

	return restore_one(machine, &display->request, node);
}

static enum status restore_all(struct machine *machine, const char *node)
{
	struct saved *saved = &machine->saved;
	enum status status = saved_check(saved);
	struct attached *all;
	size_t count;

	/* Else one bad line would fail the service of every adapter. */
	if (node)
		status = STATUS_OK;

	/* Those whose adapter went come back as they were, saved or not. */
	all = attached_list(&count);
	for (size_t i = 0; i < count; i++)
		if (all[i].has_request && !all[i].is_live &&
		    machine_adapter(machine, &all[i].request))
			status = restore_one(machine, &all[i].request, node) ?: status;
	free(all);

	for (size_t i = 0; i < saved->count; i++) {
		saved_point_at(saved, &saved->displays[i]);
		if (saved->displays[i].is_good)
			status = restore_line(machine, &saved->displays[i], node) ?: status;
	}
	saved_point_at(saved, NULL);

	return status;
}

static enum status restore(const char *node)
{
	struct machine machine;
	enum status status = machine_open(&machine, true) ?: restore_all(&machine, node);

	if (!node && !geteuid())
		wait_for_udev();
	machine_close(&machine);

	return status;
}

enum status command_attach(const struct options *options)
{
	const bool has_line = options->operands[0];

	if (options->restore && (has_line || options->save || options->bus || options->chip))
		return fail(STATUS_USAGE, "--restore takes its lines from " SAVED_PATH
			    "; give it nothing else");
	if (options->restore)
		return restore(options->restored_adapter);
	if (has_line)
		return attach(options);
	if (options->save || options->chip)
		return fail(STATUS_USAGE,
			    "--%s needs the display's line, as in 'auxlcd attach auxlcd-hd44780 --%s'",
			    options->save ? "save" : "chip", options->save ? "save" : "chip=0");

	return search_and_print(options->bus);
}
