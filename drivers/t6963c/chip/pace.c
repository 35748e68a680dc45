// SPDX-License-Identifier: GPL-2.0-only
/*
 * The status cannot time a byte, since turning the data lines round takes
 * longer than one. So find the chip's speed by trial bursts, some too fast.
 */
#include <linux/errno.h>
#include <linux/minmax.h>
#include <linux/types.h>

#include "commands.h"
#include "link.h"
#include "pace.h"
#include "selftest.h"

/* For drift with heat and supply. A ceramic resonator moves by about one percent. */
#define MARGIN_PERCENT	15

/* The search ends when it has the limit to within this part of it. */
#define PRECISION	64

/* Clean rounds before a slow pace is measured again. Each failure doubles them. */
#define RETRY_ROUNDS	8
#define RETRY_DOUBLINGS	4

/* The pause asked for is no guide: the host adds to it, and less so once its clock speeds up. */
u32 t6963c_pace_find_limit_ns(struct t6963c_link *link, u16 address, u32 first_ns,
			      bool *host_is_limit)
{
	u32 bad_ns = 0, good_ns = first_ns, limit_ns;

	while (!(limit_ns = t6963c_selftest_burst(link, address, good_ns))) {
		if (link->error || good_ns >= T6963C_MAX_PERIOD_NS)
			return 0;
		bad_ns = good_ns;
		good_ns *= 2;
	}

	*host_is_limit = !bad_ns;
	while (bad_ns && good_ns - bad_ns > good_ns / PRECISION) {
		u32 middle_ns = (good_ns + bad_ns) / 2;
		u32 kept_ns = t6963c_selftest_burst(link, address, middle_ns);

		if (kept_ns) {
			good_ns = middle_ns;
			limit_ns = min(limit_ns, kept_ns);
		} else {
			bad_ns = middle_ns;
		}
	}

	return min_t(u32, limit_ns, T6963C_MAX_PERIOD_NS);
}

/* Faster than the pace, so that a drifting chip is noticed before it loses a byte. */
static bool t6963c_pace_keeps_up(struct t6963c_link *link, u16 address)
{
	u32 period_ns = link->period_ns - link->period_ns * MARGIN_PERCENT / 200;

	return t6963c_selftest_burst(link, address, max(period_ns, link->floor_ns));
}

static void t6963c_pace_adapt(struct t6963c_link *link, u16 address, u32 least_ns)
{
	bool host_is_limit;
	u32 period_ns;

	period_ns = t6963c_pace_find_limit_ns(link, address, T6963C_MIN_PERIOD_NS, &host_is_limit);
	if (!period_ns)
		period_ns = T6963C_MAX_PERIOD_NS;

	link->retry.clean_rounds = 0;
	while (!link->error) {
		period_ns = clamp_t(u32, period_ns + period_ns * MARGIN_PERCENT / 100, least_ns,
				    T6963C_MAX_PERIOD_NS);
		link->period_ns = period_ns;
		link->costs.byte_ns = period_ns;
		if (t6963c_pace_keeps_up(link, address)) {
			link->retry.usual_ns = min(link->retry.usual_ns, period_ns);
			return;
		}

		if (period_ns == T6963C_MAX_PERIOD_NS)
			link->error = -EIO;
	}
}

void t6963c_pace_measure(struct t6963c_link *link, u16 address)
{
	t6963c_pace_adapt(link, address, link->floor_ns);
}

bool t6963c_pace_review(struct t6963c_link *link, u16 address)
{
	u32 period_ns = link->period_ns;

	if (!t6963c_pace_keeps_up(link, address))
		t6963c_pace_adapt(link, address, period_ns);

	return link->period_ns > period_ns;
}

/* Two measurements of one chip differ by less than this. */
static bool t6963c_pace_is_slower(u32 period_ns, u32 than_ns)
{
	return period_ns > than_ns + than_ns / 16;
}

bool t6963c_pace_end_round(struct t6963c_link *link, u16 address)
{
	struct t6963c_retry *retry = &link->retry;
	u32 period_ns = link->period_ns;

	if (t6963c_pace_review(link, address))
		return true;

	/* A chip at its usual pace is spared the bursts that are too fast. */
	if (link->error || !t6963c_pace_is_slower(period_ns, retry->usual_ns) ||
	    ++retry->clean_rounds < RETRY_ROUNDS << retry->failures)
		return false;

	t6963c_pace_measure(link, address);
	if (t6963c_pace_is_slower(period_ns, link->period_ns))
		retry->failures = 0;
	else if (retry->failures < RETRY_DOUBLINGS)
		retry->failures++;

	return false;
}
