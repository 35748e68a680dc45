// SPDX-License-Identifier: GPL-2.0-only
/* Updates, repair and the checks of a readable panel, on the model. */
#include <errno.h>

#include "kselftest_harness.h"

#include "station.h"
#include "t6963c/chip/selftest.h"

FIXTURE(refresh) {
	struct station *station;
	const struct sim_counters *counters;
};

FIXTURE_VARIANT(refresh) {
	struct station_config config;
};

FIXTURE_VARIANT_ADD(refresh, large) { { 240, 128, 8 } };
FIXTURE_VARIANT_ADD(refresh, small_with_text) { { 240, 64, 6, .text_mix = T6963C_MIX_AND } };
FIXTURE_VARIANT_ADD(refresh, odd_size) { { 125, 61, 6, 2048 } };
FIXTURE_VARIANT_ADD(refresh, handshake) { { 128, 32, 8, 2048, T6963C_HANDSHAKE, T6963C_MIX_XOR } };
FIXTURE_VARIANT_ADD(refresh, paced_bursts) { { 128, 64, 6, 4096, T6963C_PACED_BURSTS } };
FIXTURE_VARIANT_ADD(refresh, slow_chip) { { 64, 32, 8, 2048, T6963C_HANDSHAKE, 0, 1966000 / 5 } };

FIXTURE_SETUP(refresh)
{
	self->station = station_new(variant->config, 2);
	self->counters = &self->station->rig->panel.counters;
	station_fill(self->station, 0, self->station->layout.frame_size);
	ASSERT_EQ(0, station_update(self->station));
}

FIXTURE_TEARDOWN(refresh)
{
	EXPECT_EQ(0, sim_rig_rules_broken(self->station->rig));
	station_free(self->station);
}

TEST_F(refresh, the_first_picture_comes_without_noise)
{
	EXPECT_TRUE(station_is_exact(self->station));
	EXPECT_EQ(0, self->counters->noise_shown);
	EXPECT_EQ(0, self->counters->visible_changes);
}

TEST_F(refresh, any_plan_gives_the_wanted_frame)
{
	for (int round = 0; round < 150; round++) {
		station_scribble(self->station);
		ASSERT_EQ(0, station_update(self->station));
		ASSERT_TRUE(station_is_exact(self->station))
			TH_LOG("round %d", round);
		ASSERT_EQ(0, station_writes(self->station));
	}
}

TEST_F(refresh, repair_is_invisible_and_comes_in_short_slices)
{
	struct station *station = self->station;
	int more = 1;

	for (int i = 0; i < 20; i++)
		station_scribble(station);
	station->lit = true;
	station_writes(station);
	ASSERT_EQ(0, sim_rig_rules_broken(station->rig));
	sim_rig_reset_counters(station->rig);

	for (bool first = true; more; first = false) {
		u64 start_ns = station->rig->now_ns;

		more = station_repair_step(station, first);
		ASSERT_LE(0, more);
		EXPECT_GT(7000000, station->rig->now_ns - start_ns);
	}

	EXPECT_LE(station->layout.frame_size, self->counters->ram_writes);
	EXPECT_EQ(0, self->counters->visible_changes + self->counters->view_changes);
	EXPECT_EQ(0, self->counters->blank_frames + self->counters->cursor_changes);
}

TEST_F(refresh, an_update_during_a_repair_stays_small)
{
	ASSERT_EQ(1, station_repair_step(self->station, true));
	self->station->frame[self->station->layout.frame_size - 1] ^= 1;
	EXPECT_GE(6, station_writes(self->station));
}

TEST_F(refresh, a_panel_that_lost_power_comes_back_without_noise)
{
	sim_rig_inject(self->station->rig, SIM_FAULT_POWER_CYCLE, 3);
	ASSERT_EQ(0, station_repair(self->station));
	EXPECT_TRUE(station_is_exact(self->station));
	EXPECT_EQ(0, self->counters->noise_shown);
}

TEST_F(refresh, repair_resets_and_starts_afresh_only_after_a_failure)
{
	struct station *station = self->station;

	ASSERT_EQ(0, station_update(station));
	ASSERT_EQ(0, station_repair(station));
	station->pins_error = -ENXIO;
	ASSERT_EQ(-ENXIO, station_repair(station));
	EXPECT_EQ(0, station->resets);

	station->pins_error = 0;
	station_fill(station, 0, station->layout.frame_size);
	ASSERT_EQ(0, station_repair(station));
	EXPECT_EQ(1, station->resets);
	EXPECT_TRUE(station_is_exact(station));
}

/* The pauses alone, without the rig's own time for each cycle. */
static u64 paused_ns;

static void add_pause(void *station, u32 pause_ns)
{
	paused_ns += pause_ns;
	((struct station *)station)->pause_ns = pause_ns;
}

TEST(no_frame_takes_longer_than_its_best_plan_in_place)
{
	struct station *station = station_new((struct station_config){ 160, 80, 8, 4096 }, 3);
	struct t6963c_pins_ops ops = *station->link.ops;
	u8 steps[STATION_MAX_FRAME], shown[STATION_MAX_FRAME] = {};
	unsigned int size = station->layout.frame_size;

	ops.pause = add_pause;
	station->link.ops = &ops;
	station_writes(station);

	for (int round = 0; round < 400; round++) {
		u64 restarts = station->refresh.scroll.restarts;

		station_scribble(station);
		station->lit = true;
		for (unsigned int i = 0; i < size; i++)
			steps[i] = station->frame[i] != shown[i];
		memcpy(shown, station->frame, size);

		paused_ns = 0;
		station_writes(station);
		if (station->refresh.scroll.restarts == restarts)
			ASSERT_GE(t6963c_plan(&station->link.costs, steps, size), paused_ns);
	}

	EXPECT_LT(0, station->refresh.scroll.scrolls);
	station_free(station);
}

static struct station *new_readable(unsigned int width, unsigned int ram_size)
{
	return station_new((struct station_config){ width, 64, 8, ram_size, T6963C_HANDSHAKE }, 4);
}

TEST(an_empty_socket_is_noticed_whatever_its_lines_float_to)
{
	for (int floating = SIM_FLOAT_LOW; floating <= SIM_FLOAT_HOLD; floating++) {
		struct station *station = new_readable(64, 2048);
		u64 start_ns;

		sim_panel_set(&station->rig->panel, "floating", floating);
		station_writes(station);
		sim_rig_inject(station->rig, SIM_FAULT_ABSENT, 0);

		start_ns = station->rig->now_ns;
		EXPECT_GT(0, station_repair(station));
		EXPECT_GT(3 * T6963C_STATUS_LIMIT_NS, station->rig->now_ns - start_ns);

		station_scribble(station);
		sim_rig_inject(station->rig, SIM_FAULT_PRESENT, 1);
		EXPECT_EQ(0, station_repair(station));
		EXPECT_TRUE(station_is_exact(station));
		station_free(station);
	}
}

TEST(the_presence_check_spares_a_picture_that_fills_the_ram)
{
	struct station *station = new_readable(256, 2048);

	station_fill(station, 0, station->layout.frame_size);
	station_writes(station);
	EXPECT_EQ(1, station_repair_step(station, true));
	EXPECT_EQ(0, station->rig->panel.counters.visible_changes);

	sim_panel_set(&station->rig->panel, "floating", SIM_FLOAT_HIGH);
	sim_rig_inject(station->rig, SIM_FAULT_ABSENT, 0);
	EXPECT_GT(0, station_repair(station));
	station_free(station);
}

TEST(no_bad_data_line_passes_the_echo)
{
	static const enum sim_fault faults[] = {
		SIM_FAULT_STUCK_LOW, SIM_FAULT_STUCK_HIGH, SIM_FAULT_OPEN, SIM_FAULT_SHORT
	};

	for (unsigned int i = 0; i < ARRAY_SIZE(faults); i++) {
		for (unsigned int line = 0; line < 8; line++) {
			struct station *station = new_readable(64, 2048);
			u32 pair = 1 << line | 1 << (line + 1) % 8;

			sim_rig_inject(station->rig, faults[i],
				       faults[i] == SIM_FAULT_SHORT ? pair : line);
			t6963c_link_resync(&station->link);
			t6963c_selftest_echo(&station->link, 0);
			EXPECT_GT(0, station->link.error)
				TH_LOG("%s on D%u", sim_fault_names[faults[i]], line);
			station_free(station);
		}
	}
}

TEST(the_ram_size_is_found_with_and_without_mirrors)
{
	for (unsigned int size = T6963C_MIN_RAM; size <= T6963C_MAX_RAM; size *= 2) {
		for (int mirrors = 0; mirrors < 2; mirrors++) {
			struct station *station = new_readable(64, size);

			sim_panel_set(&station->rig->panel, "ram_mirrors", mirrors);
			EXPECT_EQ(size, t6963c_selftest_ram_size(&station->link, T6963C_MAX_RAM));
			station_free(station);
		}
	}
}

TEST_HARNESS_MAIN
