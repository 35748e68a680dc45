// SPDX-License-Identifier: GPL-2.0-only
/*
 * The parts of "auxlcd attach" that touch no device, for tests on the host.
 *
 *	read-displays FILE	what each line of a displays.conf would make
 *	read-displays OVERLAY	each parameter of the table, with each of its choices
 */
#include <stdio.h>
#include <string.h>

#include "auxlcd/attach/node.h"
#include "auxlcd/attach/saved.h"

static void print_parameters(const struct overlay_spec *overlay)
{
	for_each_parameter(spec, overlay->overlay) {
		printf("%s ", spec->name);
		if (spec->choices)
			puts(spec->choices);
		else if (spec->kind == KIND_FLAG)
			puts("on|off");
		else if (spec->kind == KIND_SWITCH)
			puts("on");
		else if (spec->parameter < ROLES)
			puts("PIN");
		else
			puts("ANY");
	}
}

static enum status print_displays(const struct saved *saved)
{
	for (size_t i = 0; i < saved->count; i++) {
		const struct request *request = &saved->displays[i].request;
		struct nodes nodes;

		if (!saved->displays[i].is_good)
			continue;

		nodes_describe(&nodes, &request->settings);
		printf("[line]\n%s\n[name]\n%s\n", request_line(request).text,
		       request_name(request, request_number(request)).text);
		printf("[panel]\n%s[backpack]\n%s[backlight]\n%s\n", nodes.panel, nodes.backpack,
		       nodes.backlight);
	}

	return saved_check(saved);
}

int main(int argc, char **argv)
{
	struct saved saved;
	enum status status;

	if (argc != 2)
		return fail(STATUS_USAGE, "give a file or an overlay");

	if (overlay_find(argv[1])) {
		print_parameters(overlay_find(argv[1]));
		return STATUS_OK;
	}

	status = saved_read(&saved, argv[1]) ?: print_displays(&saved);
	saved_free(&saved);

	return status;
}
