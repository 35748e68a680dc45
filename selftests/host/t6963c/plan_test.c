// SPDX-License-Identifier: GPL-2.0-only
/* The flush planner against brute force, and the division of the RAM. */
#include <linux/limits.h>

#include "kselftest_harness.h"

#include "reference.h"
#include "t6963c/chip/commands.h"
#include "t6963c/chip/layout.h"

static const struct t6963c_costs timed = { 76400, 24600, 32800, 8200 };

static bool is_optimal(const struct t6963c_costs *costs, unsigned int pattern, unsigned int count)
{
	u8 changed[16] = {}, steps[16];
	u64 cost;

	for (unsigned int i = 0; i < count; i++)
		changed[i] = pattern >> i & 1;
	memcpy(steps, changed, sizeof(steps));
	cost = t6963c_plan(costs, steps, count);

	return cost == reference_price(costs, changed, steps, count) &&
	       cost == reference_best(costs, changed, count);
}

TEST(every_small_frame_gets_the_best_plan)
{
	static const struct t6963c_costs prices[] = {
		{ 76400, 24600, 32800, 8200 },		/* timed */
		{ 150000, 100000, 100000, 50000 },	/* a dear status check for every byte */
		{ 150000, 100000, 150000, 8200 },	/* and around bursts only */
	};

	for (unsigned int i = 0; i < ARRAY_SIZE(prices); i++)
		for (unsigned int count = 0; count <= 7; count++)
			for (unsigned int pattern = 0; pattern < 1U << count; pattern++)
				ASSERT_TRUE(is_optimal(&prices[i], pattern, count));
}

TEST(any_prices_get_the_best_plan)
{
	srand(1);
	for (int round = 0; round < 200; round++) {
		struct t6963c_costs costs = { rand() % 40, rand() % 20, rand() % 20, rand() % 10 };

		ASSERT_TRUE(is_optimal(&costs, rand(), 9))
			TH_LOG("round %d", round);
	}
}

/* Bridging n bytes costs n periods; ending a burst and starting another, 13.3. */
TEST(a_gap_is_bridged_while_that_is_cheaper)
{
	for (unsigned int gap = 1; gap < 20; gap++) {
		u8 steps[40];

		memset(steps, 1, sizeof(steps));
		memset(steps + 10, 0, gap);
		t6963c_plan(&timed, steps, sizeof(steps));
		EXPECT_EQ(gap <= 13 ? T6963C_BURST : T6963C_SKIP, steps[10]);
	}
}

TEST(the_largest_frame_at_the_highest_prices_does_not_overflow)
{
	static const struct t6963c_costs dear = { U32_MAX, U32_MAX, U32_MAX, U32_MAX - 9 };
	static u8 steps[T6963C_MAX_COLUMNS * T6963C_MAX_HEIGHT];

	memset(steps, 1, sizeof(steps));
	EXPECT_EQ((sizeof(steps) + 1) * (u64)U32_MAX, t6963c_plan(&dear, steps, sizeof(steps)));
}

TEST(the_planes_never_overlap)
{
	struct t6963c_layout at;

	for (unsigned int ram = T6963C_MIN_RAM; ram <= T6963C_MAX_RAM; ram *= 2) {
		for (unsigned int pitch = 1; pitch <= T6963C_MAX_COLUMNS; pitch++) {
			for (unsigned int height = 8; height <= T6963C_MAX_HEIGHT; height += 3) {
				if (t6963c_layout_init(&at, pitch, height, ram, true) > ram)
					continue;

				ASSERT_LE(pitch * height, at.graphic_size);
				ASSERT_LE(at.graphic_size, at.text_home);
				ASSERT_LE(pitch * height, at.text_size * 8);
				ASSERT_LE(at.text_home + at.text_size, at.glyph_home);
				ASSERT_EQ(0x80 * 8, at.glyph_home % 2048);
				ASSERT_LE(at.glyph_home + 128 * 8, ram);
			}
		}
	}
}

TEST_HARNESS_MAIN
