// SPDX-License-Identifier: GPL-2.0-only
/* The causes whose cure is "auxlcd attach": a backpack elsewhere, or an adapter away. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "auxlcd/attach/adapters.h"
#include "auxlcd/attach/configfs.h"
#include "auxlcd/attach/saved.h"
#include "auxlcd/attach/search.h"
#include "lib/sysfs.h"
#include "diagnose.h"
#include "panels.h"

/* The words that a dtoverlay= line must have had, as far as the size and the chip go. */
static void guess_line(const char *panel, const char *expander, unsigned int address, char *line)
{
	struct sysfs_value chip = sysfs_read(I2C_DEVICES "/%s/name", expander);
	struct sysfs_value columns, rows;

	columns = sysfs_read(PANELS_PATH "/%s/of_node/display-width-chars", panel);
	rows = sysfs_read(PANELS_PATH "/%s/of_node/display-height-chars", panel);
	line += sprintf(line, "auxlcd-hd44780-i2c%s,addr=0x%02x",
			*chip.text == 'm' ? ",expander=mcp23008" : "", address);
	if (columns.length && sysfs_cell(&columns, 0) != 16)
		line += sprintf(line, ",display_width=%u", sysfs_cell(&columns, 0));
	if (rows.length && sysfs_cell(&rows, 0) != 2)
		sprintf(line, ",display_height=%u", sysfs_cell(&rows, 0));
}

void diagnose_silent_backpack(const char *trouble, const char *panel, const char *expander)
{
	char others[SEARCH_ADDRESSES * sizeof(" and 0x27")] = "", *end = others, hex[16];
	unsigned int bus = atoi(expander), address = strtoul(strchr(expander, '-') + 1, NULL, 16);
	unsigned int first = 0;
	uint8_t found[SEARCH_ADDRESSES];
	struct attached attached;
	struct request_line line;
	int count;

	count = search_bus(bus, found);
	for (int i = 0; i < count; i++) {
		if (found[i] == address)
			continue;
		end += sprintf(end, "%s0x%02x", first ? " and " : "", found[i]);
		first = first ?: found[i];
	}

	if (count < 0 && geteuid()) {
		explain(trouble,
			"no backpack answers at address 0x%02x; check its four wires, or let 'sudo auxlcd list' search the bus",
			address);
	} else if (!first) {
		explain(trouble,
			"no backpack answers at address 0x%02x%s on bus %u; check its four wires",
			address, count < 0 ? "" : ", or at another", bus);
	} else if (attached_read(&attached, panel) && attached.has_request) {
		sprintf(hex, "0x%02x", first);
		attached.request.settings.text[PARAM_ADDR] = hex;
		attached.request.settings.text[PARAM_DISPLAY] = NULL;
		explain(trouble,
			"no backpack answers at address 0x%02x, but something does at %s; if that is it, type 'sudo auxlcd attach %s'",
			address, others, request_line(&attached.request).text);
	} else {
		guess_line(panel, expander, first, line.text);
		explain(trouble,
			"no backpack answers at address 0x%02x, but something does at %s; if that is it, give addr=0x%02x in config.txt and reboot, or try it now with 'sudo auxlcd attach %s --bus=%u'",
			address, others, first, line.text, bus);
	}
}

bool diagnose_unplugged(const char *name)
{
	size_t count;
	struct attached *all = attached_list(&count);
	bool found = false;

	for (size_t i = 0; i < count && !found; i++) {
		const char *adapter = all[i].request.adapter;

		/* Its link in /dev/auxlcd has its name too. */
		found = !all[i].is_live && all[i].has_request &&
			(!name || !strcmp(basename(name), all[i].name));
		if (found)
			explain(all[i].name,
				"it waits for its adapter%s%s; plug that in, and if it is, run 'sudo auxlcd attach --restore'",
				*adapter ? ", " : "", adapter);
	}
	free(all);

	return found;
}

bool diagnose_saved(const char *trouble)
{
	struct saved saved;
	bool found;

	/* A file that cannot be read has been named, and is the cause. */
	found = saved_read(&saved, SAVED_PATH) || saved.count;
	if (saved.count)
		explain(trouble,
			"line %u of %s is not attached; 'sudo auxlcd attach --restore' attaches it, or says why not",
			saved.displays->number, SAVED_PATH);
	saved_free(&saved);

	return found;
}
