// SPDX-License-Identifier: GPL-2.0-only
/* A slow, plain judge of the flush planner. */
#include <linux/limits.h>
#include <stdlib.h>

#include "reference.h"

u64 reference_price(const struct t6963c_costs *costs, const u8 *changed, const u8 *steps,
		    unsigned int count)
{
	u8 before = T6963C_SKIP;
	u64 price = 0;

	for (unsigned int i = 0; i < count; before = steps[i++]) {
		if (steps[i] > T6963C_BURST || (steps[i] == T6963C_SKIP && changed[i]))
			return U64_MAX;

		if (steps[i] != T6963C_SKIP && before == T6963C_SKIP)
			price += costs->seek_ns;
		if (steps[i] == T6963C_BURST && before != T6963C_BURST)
			price += costs->burst_ns;
		if (steps[i] != T6963C_SKIP)
			price += steps[i] == T6963C_BURST ? costs->byte_ns : costs->single_ns;
	}

	return price;
}

u64 reference_best(const struct t6963c_costs *costs, const u8 *changed, unsigned int count)
{
	u8 *steps = calloc(count + 1, 1);
	u64 best = U64_MAX;

	/* Count in base three until the extra digit turns. */
	while (!steps[count]) {
		u64 price = reference_price(costs, changed, steps, count);

		if (price < best)
			best = price;
		for (unsigned int i = 0; ++steps[i] > T6963C_BURST; i++)
			steps[i] = T6963C_SKIP;
	}
	free(steps);

	return best;
}
