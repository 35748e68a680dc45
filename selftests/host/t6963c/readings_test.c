// SPDX-License-Identifier: GPL-2.0-only
/* Every reading of the datasheets, and every size of panel, gives an exact glass. */
#include "kselftest_harness.h"

#include "station.h"

#define SEEDS	200

/*
 * Updates, with steps of repair between them. Returns what went wrong, or NULL.
 * The model counts whatever shows, however briefly.
 */
static const char *exercise(struct station *station, unsigned int updates)
{
	const struct sim_counters *counters = &station->rig->panel.counters;
	bool first = true;

	station_fill(station, 0, station->layout.frame_size);
	station_writes(station);
	station_excuse_trials(station);

	for (unsigned int i = 0; i < updates || !first; i++) {
		struct sim_counters before;
		int more;

		if (i < updates)
			station_scribble(station);
		if (station_update(station) || !station_is_exact(station))
			return "an update is wrong";

		before = *counters;
		more = station_repair_step(station, first);
		first = !more;
		if (more < 0 || !station_is_exact(station))
			return "repair has spoilt the glass";
		if (counters->visible_changes != before.visible_changes ||
		    counters->view_changes != before.view_changes ||
		    counters->cursor_changes != before.cursor_changes)
			return "repair could be seen";
	}

	return sim_rig_rules_broken(station->rig) ? "a rule was broken" : NULL;
}

static struct station *new_mixed(u32 seed)
{
	static const u8 mixes[] = { 0, 0, 0, T6963C_MIX_OR, T6963C_MIX_XOR, T6963C_MIX_AND };
	static const enum t6963c_pacing pacings[] = {
		T6963C_TIMED, T6963C_TIMED, T6963C_HANDSHAKE, T6963C_PACED_BURSTS
	};
	struct station_config config = { .mixed_readings = true, .ram_size = 2048 };

	srand(seed);
	config.width = 24 + rand() % 100;
	config.height = 8 + rand() % 33;
	config.font_width = rand() % 2 ? 8 : 6;
	config.text_mix = mixes[rand() % ARRAY_SIZE(mixes)];
	config.pacing = pacings[rand() % ARRAY_SIZE(pacings)];
	if (config.pacing == T6963C_PACED_BURSTS && rand() % 3)
		config.floor_ns = T6963C_MIN_PERIOD_NS;

	return station_new(config, seed);
}

TEST(mixed_readings_give_an_exact_glass_and_repair_never_shows)
{
	unsigned int losing = 0, harsh = 0, rings = 0;

	for (u32 seed = 0; seed < SEEDS; seed++) {
		struct station *station = new_mixed(seed);
		const char *problem = exercise(station, 20);

		ASSERT_EQ(NULL, problem)
			TH_LOG("seed %u: %s", seed, problem);
		losing += !!station->rig->panel.counters.lost_writes;
		harsh += station->rig->panel.config.wait_state_clocks ==
			 SIM_HARSH_WAIT_STATE_CLOCKS;
		rings += station->refresh.scroll.ring;
		station_free(station);
	}

	EXPECT_LT(SEEDS / 5, losing);
	EXPECT_LT(SEEDS / 5, harsh);
	EXPECT_LT(SEEDS / 20, rings);
}

TEST(a_write_only_chip_may_lose_the_write_after_any_register)
{
	static const u32 losses[] = { SIM_LOSE_NONE, SIM_LOSE_EVERY, 3, SIM_LOSE_SOME };

	for (unsigned int i = 0; i < ARRAY_SIZE(losses); i++) {
		struct station *station = station_new((struct station_config){
			240, 64, 6, .text_mix = T6963C_MIX_XOR }, i);
		struct sim_panel *panel = &station->rig->panel;

		ASSERT_EQ(0, sim_panel_set(panel, "lost_write", losses[i]));
		EXPECT_EQ(NULL, exercise(station, 30));
		EXPECT_EQ(losses[i] != SIM_LOSE_NONE, panel->counters.lost_writes > 0);
		station_free(station);
	}
}

/* A 240x128 works down to just over half of its nominal clock. */
TEST(every_size_has_the_margin_of_the_largest)
{
	static const unsigned int sizes[][3] = {
		/* The width, the height, and the columns that the chip scans. */
		{ 240, 128, 32 }, { 240, 64, 32 }, { 240, 32, 32 }, { 160, 80, 32 },
		{ 128, 112, 32 }, { 64, 16, 32 }, { 320, 48, 40 }, { 640, 16, 80 },
	};

	for (unsigned int i = 0; i < ARRAY_SIZE(sizes); i++) {
		u32 nominal_hz = 60 * 128 * sizes[i][2] * sizes[i][1] / 8;
		struct station *station = station_new((struct station_config){
			sizes[i][0], sizes[i][1], .clock_hz = nominal_hz / 100 * 51 }, i);

		EXPECT_EQ(NULL, exercise(station, 20))
			TH_LOG("%ux%u", sizes[i][0], sizes[i][1]);
		station_free(station);
	}
}

TEST_HARNESS_MAIN
