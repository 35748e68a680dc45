// SPDX-License-Identifier: GPL-2.0-only
/*
 * Removing the panels' overlay while they are in use. Debian's own kernels
 * cannot apply overlays.
 *
 * Guest: autoprobe kernels=debug,newest
 */
#include "kselftest_harness.h"

#include "guest.h"
#include "pair.h"
#include "sim.h"

#define APPLY	"modprobe auxlcd-test-overlay"
#define REMOVE	"rmmod auxlcd-test-overlay"
#define ROUNDS	3

FIXTURE(overlay) {
};

FIXTURE_SETUP(overlay)
{
	pair_begin();
	ASSERT_EQ(0, guest_sh(APPLY));
}

FIXTURE_TEARDOWN(overlay)
{
	fb_console(false);
	EXPECT_TRUE(side_works(&graphic_side));
	EXPECT_TRUE(side_works(&text_side));
	EXPECT_EQ(0, guest_sh(REMOVE));
	EXPECT_TRUE(sim_state(graphic_side.panel).parked);
	EXPECT_TRUE(sim_state(text_side.panel).parked);
	EXPECT_EQ(0, pair_faults());
}

TEST_F(overlay, leaves_while_open_mapped_and_flushing)
{
	for (int round = 0; round < ROUNDS; round++) {
		struct pair_users users;

		pair_open(&users);
		pair_draw(&users);
		ASSERT_EQ(0, guest_sh(REMOVE));
		EXPECT_FALSE(guest_exists("%s", users.fb.path));
		pair_draw(&users);

		ASSERT_EQ(0, guest_sh(APPLY));
		pair_draw(&users);
		pair_close(&users);
	}
}

TEST_F(overlay, leaves_under_the_console)
{
	for (int round = 0; round < ROUNDS; round++) {
		fb_console(true);
		fb_console_print("before\n");
		ASSERT_EQ(0, guest_sh(REMOVE));
		fb_console_print("after\n");
		ASSERT_EQ(0, guest_sh(APPLY));
	}
}

TEST_HARNESS_MAIN
