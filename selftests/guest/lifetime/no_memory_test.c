// SPDX-License-Identifier: GPL-2.0-only
/*
 * Each allocation of a probe fails in turn. The debug kernel's checkers find
 * what an error path leaks or frees twice.
 *
 * Guest: kernels=debug
 */
#include <fcntl.h>

#include "kselftest_harness.h"

#include "guest.h"
#include "pair.h"
#include "sim.h"

#define FAILSLAB	"/sys/kernel/debug/failslab/"

/* Returns false if the probe made fewer allocations than @nth. */
static bool bind_failing(const struct side *side, int nth)
{
	const int countdown = open("/proc/thread-self/fail-nth", O_RDWR);
	char text[128] = "";
	int bind;

	snprintf(text, sizeof(text), "/sys/bus/platform/drivers/%s/bind", side->driver);
	bind = open(text, O_WRONLY);

	dprintf(countdown, "%d", nth);
	dprintf(bind, "%s", side->device);
	if (pread(countdown, text, 16, 0) < 0)
		abort();
	dprintf(countdown, "0");

	close(bind);
	close(countdown);
	return text[0] == '0';
}

FIXTURE(probe) {
};

FIXTURE_VARIANT(probe) {
	const struct side *side;
};

FIXTURE_VARIANT_ADD(probe, graphic) { &graphic_side };
FIXTURE_VARIANT_ADD(probe, text) { &text_side };

FIXTURE_SETUP(probe)
{
	pair_begin();
	ASSERT_EQ(0, guest_write("N", FAILSLAB "ignore-gfp-wait"));
	ASSERT_EQ(0, guest_write("0", FAILSLAB "verbose"));
}

FIXTURE_TEARDOWN(probe)
{
	EXPECT_EQ(0, pair_faults());
}

TEST_F_TIMEOUT(probe, survives_a_failure_at_each_step, 600)
{
	const struct side *side = variant->side;
	int nth, refusals = 0;

	for (nth = 1; bind_failing(side, nth); nth++) {
		/* The kernel can do without some, and then the probe succeeds. */
		refusals += !!guest_unbind(side->driver, side->device);
		ASSERT_TRUE(sim_state(side->panel).parked) TH_LOG("allocation %d", nth);
	}
	TH_LOG("%d allocations, of which %d ended the probe", nth - 1, refusals);
	EXPECT_LT(__builtin_popcount(side->lines), refusals);

	/* Error messages were due; the runner still fails a kernel report. */
	guest_log_mark();
	EXPECT_TRUE(side_works(side));
}

TEST_HARNESS_MAIN
