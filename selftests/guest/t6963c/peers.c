// SPDX-License-Identifier: GPL-2.0-only
/* The bus writes that other T6963C drivers' update rules come to. None is run. */
#include <limits.h>

#include "peers.h"

/* Setting the pointer, and entering and leaving auto mode. */
#define RUN_WRITES	5

static const struct rule {
	const char *name;
	bool sends_everything;
	bool crosses_rows;
	unsigned int bridged_gap;
	bool has_single_write;
	unsigned int frame_writes;
} rules[PEERS] = {
	{ "u8g2", .sends_everything = true },
	{ "LCDproc", .bridged_gap = UINT_MAX },
	{ "lcd4linux", .bridged_gap = 4 },
	{ "graphlcd", .crosses_rows = true },
	{ "serdisplib", .crosses_rows = true, .bridged_gap = 3, .has_single_write = true,
	  .frame_writes = 8 },
};

const char *peer_name(unsigned int peer)
{
	return rules[peer].name;
}

static unsigned int span_writes(const struct rule *rule, const u8 *changed, unsigned int count)
{
	unsigned int writes = 0;

	for (unsigned int first = 0, last; first < count; first = last + 1) {
		last = first;
		if (!changed[first] && !rule->sends_everything)
			continue;

		for (unsigned int i = first + 1; i < count && i - last - 1 <= rule->bridged_gap; i++)
			if (changed[i] || rule->sends_everything)
				last = i;

		writes += RUN_WRITES + (last > first || !rule->has_single_write ? last - first + 1 : 0);
	}

	return writes;
}

unsigned int peer_writes(unsigned int peer, const u8 *changed, unsigned int pitch,
			 unsigned int height)
{
	const struct rule *rule = &rules[peer];
	unsigned int span = rule->crosses_rows ? pitch * height : pitch;
	unsigned int writes = 0;

	for (unsigned int start = 0; start < pitch * height; start += span)
		writes += span_writes(rule, changed + start, span);

	return writes ? writes + rule->frame_writes : 0;
}
