// SPDX-License-Identifier: GPL-2.0-only
/* A panel that paces itself, on chips of many speeds, and on chips that slow down. */
#include <errno.h>

#include "kselftest_harness.h"

#include "station.h"

static u32 cycle_ns(u32 clock_hz)
{
	return 16 * 1000000000ULL / clock_hz;
}

static struct station *new_paced(struct station_config config)
{
	config.pacing = T6963C_PACED_BURSTS;
	config.floor_ns = config.floor_ns ?: T6963C_MIN_PERIOD_NS;

	return station_new(config, 6);
}

FIXTURE(pace) {
	struct station *station;
	const struct sim_counters *counters;
};

FIXTURE_VARIANT(pace) {
	struct station_config config;
};

FIXTURE_VARIANT_ADD(pace, nominal) { { 240, 128, .clock_hz = 3932160 } };
FIXTURE_VARIANT_ADD(pace, fastest) { { 320, 32, .clock_hz = 5500000 } };
FIXTURE_VARIANT_ADD(pace, slowest) { { 64, 16, .clock_hz = 400000 } };
FIXTURE_VARIANT_ADD(pace, little_room) { { 240, 64, 8, 2048, .clock_hz = 1966080 } };
FIXTURE_VARIANT_ADD(pace, with_text) {
	{ 240, 64, 6, .text_mix = T6963C_MIX_XOR, .clock_hz = 2457600 / 3 }
};

FIXTURE_SETUP(pace)
{
	self->station = new_paced(variant->config);
	self->counters = &self->station->rig->panel.counters;
	station_fill(self->station, 0, self->station->layout.frame_size);
	ASSERT_EQ(0, station_update(self->station));
	station_excuse_trials(self->station);
}

FIXTURE_TEARDOWN(pace)
{
	EXPECT_TRUE(station_is_exact(self->station));
	EXPECT_EQ(0, sim_rig_rules_broken(self->station->rig));
	station_free(self->station);
}

static void set_clock(struct station *station, u32 clock_hz)
{
	sim_panel_set(&station->rig->panel, "clock_hz", clock_hz);
}

static bool has_margin(const struct station *station, u32 clock_hz)
{
	return station->link.period_ns >= cycle_ns(clock_hz) * 115 / 100 &&
	       station->link.period_ns <= cycle_ns(clock_hz) * 120 / 100;
}

TEST_F(pace, measuring_finds_the_speed_and_shows_nothing)
{
	EXPECT_TRUE(has_margin(self->station, variant->config.clock_hz))
		TH_LOG("%u ns", self->station->link.period_ns);
	EXPECT_EQ(0, self->counters->noise_shown + self->counters->visible_changes);
}

TEST_F(pace, a_steady_chip_keeps_its_pace_wherever_the_picture_lies)
{
	struct station *station = self->station;
	u32 period_ns = station->link.period_ns;

	for (int i = 0; i < 6; i++) {
		u64 changes;

		station_scroll(station, 1);
		station_writes(station);
		changes = self->counters->visible_changes;
		ASSERT_EQ(0, station_repair(station));
		ASSERT_EQ(changes, self->counters->visible_changes);
	}
	EXPECT_EQ(period_ns, station->link.period_ns);
}

TEST_F(pace, one_repair_mends_what_a_slowed_chip_lost)
{
	struct station *station = self->station;

	set_clock(station, variant->config.clock_hz / 2);
	station_fill(station, 0, station->layout.frame_size);
	station_writes(station);
	ASSERT_FALSE(station_is_exact(station));

	ASSERT_EQ(0, station_repair(station));
	EXPECT_TRUE(has_margin(station, variant->config.clock_hz / 2));
	EXPECT_EQ(0, self->counters->blank_frames);
	station_excuse_trials(station);
}

TEST_F(pace, repair_does_not_spoil_a_still_picture_on_a_slowed_chip)
{
	set_clock(self->station, variant->config.clock_hz / 2);
	ASSERT_EQ(0, station_repair(self->station));
	EXPECT_EQ(0, self->counters->visible_changes);
	station_excuse_trials(self->station);
}

TEST_F(pace, a_round_in_which_the_chip_slows_still_ends_well)
{
	ASSERT_EQ(1, station_repair_step(self->station, true));
	set_clock(self->station, variant->config.clock_hz / 2);
	ASSERT_EQ(0, station_finish_repair(self->station));
	EXPECT_LT(0, self->counters->visible_changes);
	station_excuse_trials(self->station);
}

TEST_F(pace, a_slow_drift_never_costs_a_byte)
{
	struct station *station = self->station;
	u32 clock_hz = variant->config.clock_hz;

	for (int i = 0; i < 8; i++) {
		clock_hz -= clock_hz / 20;
		set_clock(station, clock_hz);
		station_fill(station, 0, station->layout.frame_size / 4);
		station_writes(station);
		ASSERT_EQ(0, self->counters->rules_broken);
		ASSERT_EQ(0, station_repair(station));
		station_excuse_trials(station);
	}
}

/* Returns the rounds until the pace suits this clock, or 0 if it never does. */
static unsigned int rounds_to_follow(struct station *station, u32 clock_hz)
{
	for (unsigned int round = 1; round <= 20 && !station_repair(station); round++)
		if (has_margin(station, clock_hz))
			return round;

	return 0;
}

TEST_F(pace, the_pace_comes_back_unseen_after_each_passing_fault)
{
	struct station *station = self->station;
	const u32 clock_hz = variant->config.clock_hz;

	for (int fault = 0; fault < 2; fault++) {
		set_clock(station, clock_hz / 4);
		ASSERT_EQ(1, rounds_to_follow(station, clock_hz / 4));
		set_clock(station, clock_hz);
		EXPECT_EQ(7, rounds_to_follow(station, clock_hz));
	}
	EXPECT_EQ(station->link.period_ns, station->link.costs.byte_ns);
	EXPECT_EQ(0, self->counters->noise_shown + self->counters->visible_changes +
		     self->counters->blank_frames);
	station_excuse_trials(station);
}

TEST(a_fault_at_the_start_passes_too)
{
	struct station *station = new_paced((struct station_config){ 64, 16, .clock_hz = 122880 });

	ASSERT_EQ(0, station_update(station));
	set_clock(station, 491520);
	EXPECT_EQ(8, rounds_to_follow(station, 491520));
	station_free(station);
}

TEST(a_chip_is_overrun_only_while_it_is_slow_and_ever_more_seldom)
{
	struct station *station = new_paced((struct station_config){ 64, 16, .clock_hz = 491520 });
	const struct sim_counters *counters = &station->rig->panel.counters;
	unsigned int overruns[2] = {};

	ASSERT_EQ(0, station_update(station));
	for (int slow = 0; slow < 2; slow++) {
		for (int round = 0; round < 60; round++) {
			station_excuse_trials(station);
			ASSERT_EQ(0, station_repair(station));
			overruns[slow] += !!counters->rules_broken;
		}
		set_clock(station, 491520 / 2);
	}

	EXPECT_EQ(0, overruns[0]);
	/* In the round that slows down, and then after 8, 16 and 32 more. */
	EXPECT_EQ(4, overruns[1]);
	station_free(station);
}

TEST(the_users_period_is_a_floor)
{
	static const u32 cases[][3] = {
		/* The floor, the clock, and the least period that may come of them. */
		{ 9000, 3932160, 9000 }, { 4100, 3932160, 4670 }, { 9000, 1000000, 18400 },
	};

	for (unsigned int i = 0; i < ARRAY_SIZE(cases); i++) {
		struct station *station = new_paced((struct station_config){
			64, 16, .floor_ns = cases[i][0], .clock_hz = cases[i][1] });

		station_writes(station);
		EXPECT_LE(cases[i][2], station->link.period_ns);
		EXPECT_GE(cases[i][2] * 103 / 100, station->link.period_ns);
		station_free(station);
	}
}

TEST(a_picture_that_fills_the_ram_is_paced_by_the_status)
{
	struct station *station = new_paced((struct station_config){ 256, 64, 8, 2048 });

	sim_panel_set(&station->rig->panel, "status_check", SIM_STATUS_EACH);
	station_fill(station, 0, station->layout.frame_size);
	station_writes(station);
	EXPECT_EQ(0, station_repair(station));
	EXPECT_TRUE(station_is_exact(station));
	EXPECT_EQ(0, station->rig->panel.counters.visible_changes);
	EXPECT_EQ(0, sim_rig_rules_broken(station->rig));
	station_free(station);
}

TEST(a_chip_too_slow_for_any_period_is_lost_until_it_recovers)
{
	struct station *station = new_paced((struct station_config){ 64, 16, .clock_hz = 50000 });

	EXPECT_EQ(-EIO, station_update(station));
	EXPECT_GT(1000000000, station->rig->now_ns - station->rig->panel.counters.first_strobe_ns);

	set_clock(station, 500000);
	EXPECT_EQ(0, station_repair(station));
	EXPECT_TRUE(has_margin(station, 500000));
	station_free(station);
}

TEST_HARNESS_MAIN
