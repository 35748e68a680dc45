/* SPDX-License-Identifier: GPL-2.0-only */
/* A slow, plain judge of the flush planner. */
#ifndef AUXLCD_SELFTESTS_REFERENCE_H
#define AUXLCD_SELFTESTS_REFERENCE_H

#include "t6963c/chip/plan.h"

/* The bus time of a plan; U64_MAX if it skips a changed byte or is malformed. */
u64 reference_price(const struct t6963c_costs *costs, const u8 *changed, const u8 *steps,
		    unsigned int count);

/* The least price of all 3^@count plans. */
u64 reference_best(const struct t6963c_costs *costs, const u8 *changed, unsigned int count);

#endif
