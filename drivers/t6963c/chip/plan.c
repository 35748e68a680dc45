// SPDX-License-Identifier: GPL-2.0-only
/*
 * What a byte costs depends only on its own step and on the step before it.
 * So one pass forward keeps the cheapest plan that ends in each of the three
 * steps and notes where each came from, and one pass back reads off the best.
 */
#include <linux/limits.h>
#include <linux/types.h>

#include "plan.h"

/* Costlier than any plan, with room to add to it. */
#define IMPOSSIBLE_NS	(U64_MAX / 2)

/* Between the passes, a byte holds the best step to come before each step. */
#define ORIGIN_BITS	2
#define ORIGIN_MASK	3

struct choice {
	u64 cost_ns;
	enum t6963c_step step;
};

static struct choice t6963c_cheapest(u64 skip_ns, u64 single_ns, u64 burst_ns)
{
	struct choice best = { skip_ns, T6963C_SKIP };

	if (single_ns < best.cost_ns)
		best = (struct choice){ single_ns, T6963C_SINGLE };
	if (burst_ns < best.cost_ns)
		best = (struct choice){ burst_ns, T6963C_BURST };

	return best;
}

u64 t6963c_plan(const struct t6963c_costs *costs, u8 *steps, unsigned int count)
{
	u64 skip_ns = 0, single_ns = IMPOSSIBLE_NS, burst_ns = IMPOSSIBLE_NS;
	const struct t6963c_costs price = *costs;
	struct choice best;
	unsigned int i;

	for (i = 0; i < count; i++) {
		u64 seek_ns = skip_ns + price.seek_ns;
		struct choice skip, single, burst;

		skip = t6963c_cheapest(skip_ns, single_ns, burst_ns);
		single = t6963c_cheapest(seek_ns, single_ns, burst_ns);
		burst = t6963c_cheapest(seek_ns + price.burst_ns, single_ns + price.burst_ns,
					burst_ns);

		skip_ns = steps[i] ? IMPOSSIBLE_NS : skip.cost_ns;
		single_ns = single.cost_ns + price.single_ns;
		burst_ns = burst.cost_ns + price.byte_ns;

		steps[i] = skip.step << (T6963C_SKIP * ORIGIN_BITS) |
			   single.step << (T6963C_SINGLE * ORIGIN_BITS) |
			   burst.step << (T6963C_BURST * ORIGIN_BITS);
	}

	best = t6963c_cheapest(skip_ns, single_ns, burst_ns);
	while (i--) {
		u8 origins = steps[i];

		steps[i] = best.step;
		best.step = (origins >> (best.step * ORIGIN_BITS)) & ORIGIN_MASK;
	}

	return best.cost_ns;
}
