// SPDX-License-Identifier: GPL-2.0-only
/* Properties, pacing modes, and wiring that is awkward or broken. */
#include <errno.h>

#include "kselftest_harness.h"

#include "panel.h"

#define SECOND_NS	1000000000ULL
#define SLOW_CLOCK_HZ	(NOMINAL_HZ / 8 / 5)	/* with 16 rows */

/* Whether the probe fails in time, with one message that holds @text, and parks the bus. */
static bool is_refused(const char *device, const char *text)
{
	u64 start_ns = guest_now_ns();
	bool refused;

	guest_log_mark();
	refused = guest_bind(T6963C_DRIVER, device) < 0 && guest_now_ns() - start_ns < SECOND_NS &&
		  guest_log_count(text) == 1 && sim_state("tiny").parked;
	if (!refused) {
		printf("# %s: expected \"%s\"\n", device, text);
		guest_log_warnings();
		guest_unbind(T6963C_DRIVER, device);
	}

	return refused;
}

TEST(a_bad_property_is_named_with_what_it_may_be)
{
	static const char * const cases[][2] = {
		{ "no-width", "toshiba,width is missing; it must be 8 to 640" },
		{ "no-height", "toshiba,height is missing; it must be 8 to 128" },
		{ "too-wide", "toshiba,width is 481; it must be 8 to 480" },
		{ "too-high", "toshiba,height is 129; it must be 8 to 128" },
		{ "too-big", "toshiba,ram-size is 8192; 640x128 dots need 10240 bytes" },
		{ "odd-font", "toshiba,font-width is 7; it must be 6 or 8" },
		{ "font-words", "toshiba,font-width is not one number; it must be 6 or 8" },
		{ "odd-ram", "toshiba,ram-size is 5000; it must be a power of two" },
		{ "huge-ram", "toshiba,ram-size is 131072; it must be 2048 to 65536" },
		{ "no-period", "toshiba,byte-period-ns is 0; it must be 1000 to 200000" },
		{ "long-period", "toshiba,byte-period-ns is 200001; it must be 1000 to 200000" },
		{ "no-cpu", "toshiba,cpu-limit-percent is 0; it must be 1 to 100" },
		{ "long-hold", "toshiba,hold-ns is 20001; it must be 40 to 20000" },
		{ "blind-bursts", "toshiba,paced-bursts needs read-gpios" },
		{ "blind-pace", "toshiba,auto-pace needs read-gpios" },
		{ "odd-mix", "text-layer is \"nand\"; it must be \"or\", \"xor\" or \"and\"" },
		{ "turned-text", "rotation is 180; it must be 0 with toshiba,text-layer" },
		{ "cramped-text", "4096; 240x128 dots and toshiba,text-layer need 5344 bytes" },
		{ "four-lines", "data-gpios has 4 lines; it must have 8" },
		{ "no-strobe", "write-gpios has 0 lines; it must have 1" },
	};

	sim_reset_counters("tiny");
	for (unsigned int i = 0; i < ARRAY_SIZE(cases); i++)
		EXPECT_TRUE(is_refused(cases[i][0], cases[i][1]));
	EXPECT_EQ(0, sim_counters("tiny").strobes);
	EXPECT_EQ(0, sim_rules_broken("tiny"));
}

TEST(ram_that_is_not_there_is_named)
{
	panel_mend("tiny");
	EXPECT_TRUE(is_refused("absent-ram", "ram-size is 32768, but the panel has 4096 bytes"));
}

TEST(an_absent_panel_is_named)
{
	for (int floating = SIM_FLOAT_LOW; floating <= SIM_FLOAT_HOLD; floating++) {
		panel_mend("tiny");
		sim_set("tiny", "floating", floating);
		sim_inject("tiny", SIM_FAULT_ABSENT, 0);
		EXPECT_TRUE(is_refused("tiny-handshake", "no panel answers"));
		EXPECT_TRUE(is_refused("tiny-auto", "no panel answers"));
	}
}

TEST(a_stuck_data_line_is_named)
{
	char text[32];

	for (int i = 0; i < 16; i++) {
		panel_mend("tiny");
		sim_inject("tiny", i % 2 ? SIM_FAULT_STUCK_HIGH : SIM_FAULT_STUCK_LOW, i / 2);
		snprintf(text, sizeof(text), "D%d is stuck %s", i / 2, i % 2 ? "high" : "low");
		EXPECT_TRUE(is_refused(i % 3 ? "tiny-handshake" : "tiny-paced", text));
	}
}

TEST(any_other_broken_wire_points_to_the_wiring)
{
	for (int pin = SIM_PIN_D0; pin <= SIM_PIN_WR; pin++) {
		panel_mend("tiny");
		sim_inject("tiny", SIM_FAULT_OPEN, pin);
		EXPECT_TRUE(is_refused("tiny-handshake", "data-gpios"))
			TH_LOG("pin %d", pin);
	}
}

TEST(every_pacing_works_on_every_kind_of_gpio_controller)
{
	static const char * const devices[] = {
		"tiny-timed", "tiny-handshake", "tiny-paced", "tiny-auto", "bare-timed",
		"posted-timed", "posted-handshake", "posted-paced", "posted-auto",
		"expander-timed", "expander-handshake", "expander-paced", "expander-auto",
	};
	struct fb fb;

	for (unsigned int i = 0; i < ARRAY_SIZE(devices); i++) {
		u64 start_ns = guest_now_ns();
		struct sim_state state;

		panel_bind(&fb, devices[i]);
		EXPECT_GT(SECOND_NS, guest_now_ns() - start_ns);
		EXPECT_TRUE(panel_show_random(&fb, i));
		panel_scroll(&fb, 3);
		fb.picture[5] ^= 1;
		panel_flush(&fb);
		EXPECT_EQ(0, fb_wrong_dots(&fb, fb.picture));
		EXPECT_EQ(0, sim_counters(fb.panel).noise_shown);
		EXPECT_EQ(0, fb_unbind(&fb))
			TH_LOG("%s", devices[i]);

		state = sim_state(fb.panel);
		EXPECT_TRUE(state.parked && state.graphic_on && !state.auto_mode);
	}
}

TEST(a_write_only_chip_may_lose_the_write_after_any_register)
{
	static const u32 losses[] = { SIM_LOSE_NONE, SIM_LOSE_EVERY, 3 };
	struct fb fb;

	for (unsigned int i = 0; i < ARRAY_SIZE(losses); i++) {
		panel_bind_with(&fb, "tiny-xor", "lost_write", losses[i]);
		EXPECT_TRUE(panel_show_random(&fb, i));
		EXPECT_EQ(0, guest_write("one\ntwo", "/dev/ttyLCD0"));
		EXPECT_TRUE(sim_wait_text("tiny", "one\ntwo", 1000));
		fb_sync(&fb);
		EXPECT_EQ(losses[i] != SIM_LOSE_NONE, sim_counters("tiny").lost_writes > 0);

		sim_reset_traffic("tiny");
		EXPECT_TRUE(panel_repair(&fb));
		EXPECT_EQ(0, sim_counters("tiny").visible_changes);
		EXPECT_EQ(0, sim_counters("tiny").view_changes);

		/* A display keeps its text when it is bound again. */
		EXPECT_EQ(0, guest_write("\033[H\033[2J", "/dev/ttyLCD0"));
		EXPECT_EQ(0, fb_unbind(&fb));
	}
}

/* A 240x128 works down to just over half of its nominal clock. */
TEST(a_low_panel_has_the_margin_of_the_largest)
{
	static const struct {
		const char *device;
		unsigned int height;
	} cases[] = { { "strip-timed", 32 }, { "middle-timed", 80 } };
	struct fb fb;

	for (unsigned int i = 0; i < ARRAY_SIZE(cases); i++) {
		panel_bind_with(&fb, cases[i].device, "clock_hz",
				NOMINAL_HZ / 128 * cases[i].height / 100 * 51);
		EXPECT_TRUE(panel_show_random(&fb, i));
		EXPECT_EQ(0, fb_unbind(&fb));
	}
}

FIXTURE(wiring) {
	struct fb fb;
};

FIXTURE_SETUP(wiring)
{
}

FIXTURE_TEARDOWN(wiring)
{
	EXPECT_EQ(0, fb_unbind(&self->fb));
}

TEST_F(wiring, timed_pacing_never_reads)
{
	panel_bind(&self->fb, "tiny-timed");
	EXPECT_TRUE(panel_repair(&self->fb));
	EXPECT_EQ(0, sim_counters("tiny").reads);
}

TEST_F(wiring, paced_bursts_read_only_around_a_burst)
{
	panel_bind(&self->fb, "large-paced");
	sim_reset_traffic("large");
	EXPECT_TRUE(panel_show_random(&self->fb, 1));
	EXPECT_GT(sim_counters("large").writes / 50, sim_counters("large").reads);
}

TEST_F(wiring, auto_pace_serves_a_chip_five_times_slower)
{
	u64 start_ns = guest_now_ns();

	panel_bind_with(&self->fb, "tiny-auto", "clock_hz", SLOW_CLOCK_HZ);
	EXPECT_GT(SECOND_NS, guest_now_ns() - start_ns);
	EXPECT_TRUE(panel_show_random(&self->fb, 1));
}

TEST_F(wiring, auto_pace_keeps_to_the_users_floor)
{
	struct sim_counters seen;

	panel_bind(&self->fb, "large-floor");
	sim_reset_traffic("large");
	EXPECT_TRUE(panel_show_random(&self->fb, 1));
	seen = sim_counters("large");
	EXPECT_LE(7000 * seen.ram_writes, seen.last_strobe_ns - seen.first_strobe_ns);
}

TEST_F(wiring, auto_pace_follows_a_chip_that_slows_by_half)
{
	struct fb *fb = &self->fb;
	long long period_ns;

	/* Slow enough that the chip is the limit on the debug kernel too. */
	panel_bind_with(fb, "tiny-auto", "clock_hz", NOMINAL_HZ / 12);
	period_ns = panel_counter(fb, "byte_period_ns");
	guest_set_repair_ms(T6963C_DRIVER, DEFAULT_REPAIR_MS);
	guest_sleep_ms(200);

	sim_set("tiny", "clock_hz", NOMINAL_HZ / 24);
	fb_show_random(fb, 1);
	EXPECT_LT(0, sim_counters("tiny").broken[SIM_RULE_BUSY]);
	guest_sleep_ms(DEFAULT_REPAIR_MS);
	EXPECT_EQ(0, fb_wrong_dots(fb, fb->picture));
	EXPECT_LT(period_ns, panel_counter(fb, "byte_period_ns"));

	EXPECT_EQ(0, sim_counters("tiny").blank_frames);
	EXPECT_EQ(0, panel_rules_broken_but("tiny", SIM_RULE_BUSY));
	EXPECT_TRUE(panel_show_random(fb, 2));
}

TEST_F(wiring, the_handshake_serves_a_chip_five_times_slower)
{
	panel_bind(&self->fb, "tiny-handshake");
	sim_set("tiny", "clock_hz", SLOW_CLOCK_HZ);
	EXPECT_TRUE(panel_show_random(&self->fb, 1));
	EXPECT_TRUE(panel_repair(&self->fb));
	EXPECT_EQ(0, fb_wrong_dots(&self->fb, self->fb.picture));
}

TEST_F(wiring, so_does_a_longer_byte_period)
{
	/* At this clock, the harsh wait state would need more than the longest period. */
	panel_bind_with(&self->fb, "tiny-slow", "wait_state_clocks", 0);
	sim_set("tiny", "clock_hz", SLOW_CLOCK_HZ);
	EXPECT_TRUE(panel_show_random(&self->fb, 1));
}

TEST_F(wiring, a_long_cable_works_with_a_longer_hold)
{
	panel_bind(&self->fb, "tiny-hold");
	sim_set("tiny", "latch_delay_ns", 500);
	EXPECT_TRUE(panel_show_random(&self->fb, 1));
}

/* So late that the time which a GPIO call takes cannot stand in for the hold. */
TEST_F(wiring, the_longest_hold_is_kept_too)
{
	panel_bind(&self->fb, "tiny-far");
	sim_set("tiny", "latch_delay_ns", 19000);
	EXPECT_TRUE(panel_show_random(&self->fb, 1));
}

TEST_HARNESS_MAIN
