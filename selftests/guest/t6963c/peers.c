// SPDX-License-Identifier: GPL-2.0-only
/* The bus writes that other T6963C drivers' update rules come to. None is run. */
#include <limits.h>

#include "peers.h"

#define SEEK_WRITES	3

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

/* The length of the run that starts at @changed, which is 0 if none does. */
static unsigned int run_length(const struct rule *rule, const u8 *changed, unsigned int count)
{
	unsigned int length = 0;

	if (rule->sends_everything)
		return count;

	for (unsigned int i = 0; *changed && i < count && i - length <= rule->bridged_gap; i++)
		if (changed[i])
			length = i + 1;

	return length;
}

struct peer_traffic peer_traffic(unsigned int peer, const struct t6963c_costs *costs,
				 const u8 *changed, unsigned int pitch, unsigned int height)
{
	const struct rule *rule = &rules[peer];
	unsigned int size = pitch * height, span = rule->crosses_rows ? size : pitch;
	struct peer_traffic sum = {};

	for (unsigned int i = 0, length; i < size; i += length ?: 1) {
		length = run_length(rule, changed + i, span - i % span);
		if (length == 1 && rule->has_single_write) {
			sum.writes += SEEK_WRITES + 2;
			sum.bus_ns += costs->seek_ns + costs->single_ns;
		} else if (length) {
			sum.writes += SEEK_WRITES + 2 + length;
			sum.bus_ns += costs->seek_ns + costs->burst_ns + length * costs->byte_ns;
		}
	}
	if (sum.writes)
		sum.writes += rule->frame_writes;

	return sum;
}
