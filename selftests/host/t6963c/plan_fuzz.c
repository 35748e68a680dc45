// SPDX-License-Identifier: GPL-2.0-only
/*
 * The input gives prices and changes. The plan for them must be the best one;
 * and as a script of edits and scrolls, they must leave the model exact.
 */
#include <stdlib.h>
#include <string.h>

#include "reference.h"
#include "station.h"

#define HEADER		8
#define BRUTE_FORCE	5
#define MAX_EDITS	24

static void require(bool condition)
{
	if (!condition)
		abort();
}

static void check_plan(const struct t6963c_costs *costs, const u8 *data, size_t count)
{
	u8 *changed = malloc(count), *steps = malloc(count);
	u64 cost;

	for (size_t i = 0; i < count; i++)
		changed[i] = data[i] & 1;
	memcpy(steps, changed, count);

	cost = t6963c_plan(costs, steps, count);
	require(cost == reference_price(costs, changed, steps, count));
	require(count > BRUTE_FORCE || cost == reference_best(costs, changed, count));
	free(changed);
	free(steps);
}

/* Returns whether a repair is still under way. */
static bool edit(struct station *station, const u8 *code, bool repairing)
{
	unsigned int size = station->layout.frame_size;
	unsigned int offset = (code[0] >> 3 << 8 | code[1]) % size;
	unsigned int count = code[2] % (size - offset + 1);

	switch (code[0] % 8) {
	case 0:
		station_fill(station, offset, count);
		break;
	case 1:
		memset(station->frame + offset, code[0] >> 3, count);
		break;
	case 2:
	case 3:
		station_scroll(station, (s8)code[1] % (int)station->config.height);
		break;
	case 4:
		station_scribble(station);
		break;
	case 5:
		station_update(station);
		return station_repair_step(station, !repairing) > 0;
	default:
		require(!station_update(station) && station_is_exact(station));
	}

	return repairing;
}

int LLVMFuzzerTestOneInput(const u8 *data, size_t size)
{
	struct t6963c_costs costs;
	struct station *station;
	bool repairing = false;

	if (size <= HEADER)
		return 0;

	costs = (struct t6963c_costs){ data[0] << 12, data[1] << 12, data[2] << 12,
				       (data[3] + 1) << 12 };
	check_plan(&costs, data + HEADER, size - HEADER);

	station = station_new((struct station_config) {
		.width = 8 + data[4] % 32,
		.height = 8 + data[5] % 16,
		.font_width = data[6] & 1 ? 6 : 8,
		.text_mix = data[6] & 2 ? T6963C_MIX_XOR : 0,
		.ram_size = T6963C_MIN_RAM,
	}, data[7]);

	/* Little room to scroll in, so that a short script reaches the end of it. */
	station->layout.graphic_size = station->layout.frame_size +
				       (data[6] >> 2) * station->layout.pitch;
	t6963c_refresh_init(&station->refresh, &station->link, &station->layout, station->memory);
	station->link.costs = costs;
	for (size_t i = HEADER; i + 3 <= size && i < HEADER + 3 * MAX_EDITS; i += 3)
		repairing = edit(station, data + i, repairing);

	require(!station_update(station) && station_is_exact(station));
	require(!station->rig->panel.counters.rules_broken);
	require(!station->rig->panel.counters.noise_shown || station->refresh.scroll.restarts);
	station_free(station);

	return 0;
}
