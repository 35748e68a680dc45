// SPDX-License-Identifier: GPL-2.0-only
/* Hardware scrolling on the model: what it costs, and what shows meanwhile. */
#include "kselftest_harness.h"

#include "station.h"

static struct station *new_filled(struct station_config config)
{
	struct station *station = station_new(config, 1);

	station_fill(station, 0, station->layout.frame_size);
	station_writes(station);

	return station;
}

FIXTURE(scroll) {
	struct station *station;
};

FIXTURE_VARIANT(scroll) {
	struct station_config config;
	bool two_frames_fit;
	unsigned int line_writes;
};

FIXTURE_VARIANT_ADD(scroll, large) { { 240, 128, 8 }, true, 450 };
FIXTURE_VARIANT_ADD(scroll, large_six_dots) { { 240, 128, 6 }, false, 820 };
FIXTURE_VARIANT_ADD(scroll, small) { { 240, 64, 8 }, true, 420 };
FIXTURE_VARIANT_ADD(scroll, small_six_dots) { { 240, 64, 6 }, false, 800 };
FIXTURE_VARIANT_ADD(scroll, large_ram) { { 240, 128, 6, 65536 }, true, 400 };
FIXTURE_VARIANT_ADD(scroll, under_text) {
	{ 240, 128, 8, .text_mix = T6963C_MIX_OR }, false, 560
};

FIXTURE_SETUP(scroll)
{
	self->station = new_filled(variant->config);
	memset(self->station->codes, 0x21, sizeof(self->station->codes));
	station_writes(self->station);
}

FIXTURE_TEARDOWN(scroll)
{
	EXPECT_EQ(0, sim_rig_rules_broken(self->station->rig));
	station_free(self->station);
}

/* Returns the mean writes a scroll, or a huge number if a frame was wrong. */
static unsigned int run(struct station *station, int rows, unsigned int scrolls)
{
	unsigned int writes = 0;

	for (unsigned int i = 0; i < scrolls; i++) {
		station_scroll(station, rows);
		writes += station_writes(station);
		if (!station_is_exact(station))
			return -1;
	}

	return writes / scrolls;
}

TEST_F(scroll, a_run_of_lines_is_cheap_both_ways)
{
	EXPECT_GE(variant->line_writes, run(self->station, 8, 100));
	EXPECT_GE(variant->line_writes + 40, run(self->station, -8, 100));
}

TEST_F(scroll, any_distance_costs_only_the_new_rows)
{
	struct station *station = self->station;
	unsigned int pitch = station->layout.pitch;

	for (int rows = 1; rows <= 38; rows += 1 + rows / 4) {
		EXPECT_GE(rows * pitch + 10, run(station, rows, 1));
		EXPECT_GE(rows * pitch + 10, run(station, -rows, 1));
	}
}

TEST_F(scroll, rows_that_come_back_are_not_sent_again)
{
	struct station *station = self->station;
	u8 first[STATION_MAX_FRAME];

	memcpy(first, station->frame, sizeof(first));
	run(station, 8, 2);
	memcpy(station->frame, first, sizeof(first));
	EXPECT_EQ(4, station_writes(station));
	EXPECT_TRUE(station_is_exact(station));
}

TEST_F(scroll, a_fixed_status_line_does_not_prevent_it)
{
	struct station *station = self->station;
	unsigned int line = 8 * station->layout.pitch;
	u8 *last = station->frame + station->layout.frame_size - line;
	u8 status[8 * T6963C_MAX_COLUMNS];

	memcpy(status, last, line);
	station_scroll(station, 8);
	station_fill(station, last - line - station->frame, line);
	memcpy(last, status, line);
	EXPECT_GE(2 * line + 16, station_writes(station));
	EXPECT_TRUE(station_is_exact(station));
}

TEST_F(scroll, going_to_and_fro_at_the_end_of_ram_restarts_once)
{
	for (int i = 0; i < 20; i++)
		ASSERT_NE(-1U, run(self->station, i % 2 ? 8 : -8, 1));

	EXPECT_EQ(1, self->station->refresh.scroll.restarts);
}

TEST_F(scroll, a_small_thing_that_moves_a_little_causes_no_restart)
{
	struct station *station = self->station;
	unsigned int pitch = station->layout.pitch;

	memset(station->frame, 0, station->layout.frame_size);
	station_fill(station, 0, 3 * pitch);
	station_writes(station);

	for (int i = 0; i < 4; i++) {
		station_scroll(station, -1);
		memset(station->frame, 0, pitch);
		EXPECT_GE(4 * pitch + 12, station_writes(station));
	}
}

TEST_F(scroll, a_restart_takes_one_repaint_unseen_where_two_frames_fit)
{
	struct station *station = self->station;
	const struct sim_counters *counters = &station->rig->panel.counters;
	static const int distances[] = { 8, 27, -27, -8 };
	/* One repaint, and perhaps part of a scroll to clear the place for it. */
	unsigned int most_writes = (station->layout.height + 27) * station->layout.pitch;

	for (unsigned int i = 0; i < ARRAY_SIZE(distances); i++) {
		u64 restarts = station->refresh.scroll.restarts;

		sim_rig_reset_counters(station->rig);
		for (int n = 0; n < 200 && station->refresh.scroll.restarts < restarts + 2; n++)
			ASSERT_GE(most_writes, run(station, distances[i], 1));

		EXPECT_EQ(restarts + 2, station->refresh.scroll.restarts);
		EXPECT_EQ(0, counters->rules_broken);
		if (variant->two_frames_fit)
			EXPECT_EQ(0, counters->visible_changes + counters->noise_shown);
	}
}

TEST_F(scroll, damage_off_screen_does_not_come_into_view_after_a_repair)
{
	struct station *station = self->station;
	u8 first[STATION_MAX_FRAME];

	memcpy(first, station->frame, sizeof(first));
	run(station, 8, 2);
	sim_rig_inject(station->rig, SIM_FAULT_SCRAMBLE_HIDDEN, 5);
	ASSERT_EQ(0, station_repair(station));

	memcpy(station->frame, first, sizeof(first));
	station_writes(station);
	EXPECT_TRUE(station_is_exact(station));
}

TEST_F(scroll, nor_does_damage_that_left_the_screen_during_the_repair)
{
	struct station *station = self->station;
	u8 first[STATION_MAX_FRAME];

	memcpy(first, station->frame, sizeof(first));
	sim_rig_inject(station->rig, SIM_FAULT_SCRAMBLE_RAM, 5);
	ASSERT_EQ(1, station_repair_step(station, true));
	station_scroll(station, 16);
	station_writes(station);
	ASSERT_EQ(0, station_finish_repair(station));
	EXPECT_TRUE(station_is_exact(station));

	memcpy(station->frame, first, sizeof(first));
	station_writes(station);
	EXPECT_TRUE(station_is_exact(station));
}

TEST(ram_that_mirrors_is_scrolled_round_unseen)
{
	static const struct station_config configs[] = {
		{ 240, 128, 8, 8192, T6963C_PACED_BURSTS, .mirrors = true },
		{ 240, 64, 6, 4096, T6963C_PACED_BURSTS, .mirrors = true },
		{ 100, 61, 8, 2048, T6963C_HANDSHAKE, .mirrors = true },
	};

	for (unsigned int i = 0; i < ARRAY_SIZE(configs); i++) {
		struct station *station = new_filled(configs[i]);
		const struct sim_counters *counters = &station->rig->panel.counters;
		unsigned int most_writes = 8 * station->layout.pitch + 13;

		/* Down through the start of the RAM, then twice up through its end. */
		for (int line = -5; line < 45; line++) {
			ASSERT_GE(most_writes, run(station, line < 0 ? -8 : 8, 1));
			if (line % 10 == 0)
				ASSERT_EQ(0, station_repair(station));
		}

		EXPECT_EQ(0, station->refresh.scroll.restarts);
		EXPECT_EQ(0, counters->visible_changes + counters->noise_shown);
		EXPECT_EQ(0, sim_rig_rules_broken(station->rig));
		station_free(station);
	}
}

TEST(a_ring_may_be_gone_round_for_ever)
{
	struct station *station = new_filled((struct station_config){
		24, 128, 8, 2048, T6963C_PACED_BURSTS, .mirrors = true });

	EXPECT_GE(60 * 3 + 13, run(station, 60, 80));
	EXPECT_GT(2048, station->refresh.scroll.top);
	station_free(station);
}

TEST(mirroring_is_never_assumed)
{
	static const struct {
		struct station_config config;
		u32 missing_ram, true_size;
	} cases[] = {
		{ { 64, 64, 8, 2048, T6963C_TIMED, .mirrors = true } },
		{ { 64, 64, 8, 2048, T6963C_HANDSHAKE, T6963C_MIX_OR, .mirrors = true } },
		{ { 64, 64, 8, 2048, T6963C_HANDSHAKE, .mirrors = true }, .true_size = 4096 },
		{ { 64, 64, 8, 2048, T6963C_HANDSHAKE }, SIM_MISSING_RAM_FF },
		{ { 64, 64, 8, 2048, T6963C_HANDSHAKE }, SIM_MISSING_RAM_00 },
		{ { 64, 64, 8, 2048, T6963C_HANDSHAKE }, SIM_MISSING_RAM_ECHO },
	};

	for (unsigned int i = 0; i < ARRAY_SIZE(cases); i++) {
		struct station *station = station_new(cases[i].config, 1);

		sim_panel_set(&station->rig->panel, "missing_ram", cases[i].missing_ram);
		sim_panel_set(&station->rig->panel, "ram_size", cases[i].true_size ?: 2048);
		station_fill(station, 0, station->layout.frame_size);
		station_writes(station);

		EXPECT_NE(-1U, run(station, 8, 40));
		EXPECT_LT(0, station->refresh.scroll.restarts);
		EXPECT_EQ(0, sim_rig_rules_broken(station->rig))
			TH_LOG("case %u", i);
		station_free(station);
	}
}

TEST(nor_of_a_panel_that_replaces_one_which_did)
{
	struct station *station = new_filled((struct station_config){
		64, 64, 8, 2048, T6963C_HANDSHAKE, .mirrors = true });

	ASSERT_NE(-1U, run(station, -8, 1));
	sim_rig_inject(station->rig, SIM_FAULT_ABSENT, 0);
	ASSERT_GT(0, station_repair(station));

	sim_panel_set(&station->rig->panel, "ram_mirrors", 0);
	sim_rig_inject(station->rig, SIM_FAULT_PRESENT, 1);
	ASSERT_EQ(0, station_repair(station));
	EXPECT_TRUE(station_is_exact(station));
	EXPECT_NE(-1U, run(station, 8, 40));
	station_free(station);
}

TEST_HARNESS_MAIN
