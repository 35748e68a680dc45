// SPDX-License-Identifier: GPL-2.0-only
/* Faults, and how the picture comes back by itself. */
#include <fcntl.h>
#include <poll.h>

#include "kselftest_harness.h"

#include "panel.h"

#define REPAINT_MS		200
#define RETRY_MS		1000

static const struct {
	enum sim_fault fault;
	u32 argument;
} faults[] = {
	{ SIM_FAULT_STRAY_STROBE },
	{ SIM_FAULT_STRAY_COMMAND, 0x90 },
	{ SIM_FAULT_STRAY_COMMAND, 0x42 },
	{ SIM_FAULT_STRAY_DATA, 0x5a },
	{ SIM_FAULT_LOSE_STROBE, 3 },
	{ SIM_FAULT_LOSE_STROBE, 9 },
	{ SIM_FAULT_AUTO_MODE, 0 },
	{ SIM_FAULT_AUTO_MODE, 1 },
	{ SIM_FAULT_SCRAMBLE_RAM, 1 },
	{ SIM_FAULT_SCRAMBLE_REGISTERS, 2 },
	{ SIM_FAULT_POWER_CYCLE, 3 },
};

FIXTURE(repair) {
	struct fb fb;
};

FIXTURE_VARIANT(repair) {
	const char *device;
	const char *on_expander;
	bool reads;
};

FIXTURE_VARIANT_ADD(repair, timed) { "tiny-timed", "expander-timed", false };
FIXTURE_VARIANT_ADD(repair, handshake) { "tiny-handshake", "expander-handshake", true };
FIXTURE_VARIANT_ADD(repair, paced_bursts) { "tiny-paced", "expander-paced", true };

FIXTURE_SETUP(repair)
{
	panel_bind(&self->fb, variant->device);
	ASSERT_TRUE(panel_show_random(&self->fb, 1));
}

FIXTURE_TEARDOWN(repair)
{
	EXPECT_EQ(0, fb_unbind(&self->fb));
}

/* Drawing on a disturbed chip breaks its rules through no fault of the driver. */
static void harm_amid_drawing(struct fb *fb, unsigned int kind)
{
	sim_inject(fb->panel, faults[kind].fault, faults[kind].argument);
	panel_scroll(fb, 2 + rand() % 4);
	panel_flush(fb);
}

TEST_F_TIMEOUT(repair, each_fault_heals_within_the_default_period, 120)
{
	struct fb *fb = &self->fb;

	guest_set_repair_ms(T6963C_DRIVER, DEFAULT_REPAIR_MS);
	guest_sleep_ms(REPAINT_MS);
	for (unsigned int kind = 0; kind < ARRAY_SIZE(faults); kind++) {
		harm_amid_drawing(fb, kind);
		sim_reset_counters(fb->panel);

		/* Each fault comes early in a period, and this ends early in the next. */
		guest_sleep_ms(DEFAULT_REPAIR_MS);
		EXPECT_EQ(0, fb_wrong_dots(fb, fb->picture))
			TH_LOG("fault %u", kind);
		EXPECT_EQ(0, panel_rules_broken_but(fb->panel, SIM_RULE_NO_SUCH_RAM));
	}
}

TEST_F(repair, a_soak_ends_each_fault_in_an_exact_picture)
{
	struct fb *fb = &self->fb;

	srand(7);
	for (int round = 0; round < 25; round++) {
		for (int n = rand() % 3; n >= 0; n--)
			harm_amid_drawing(fb, rand() % ARRAY_SIZE(faults));
		sim_reset_counters(fb->panel);
		ASSERT_TRUE(panel_repair(fb));
		ASSERT_EQ(0, fb_wrong_dots(fb, fb->picture))
			TH_LOG("round %d", round);
		ASSERT_EQ(0, panel_rules_broken_but(fb->panel, SIM_RULE_NO_SUCH_RAM));
	}
}

TEST_F(repair, a_healthy_panel_shows_nothing_of_it)
{
	struct sim_counters seen;

	sim_reset_traffic("tiny");
	ASSERT_TRUE(panel_repair(&self->fb));
	seen = sim_counters("tiny");
	EXPECT_LE(self->fb.size, seen.ram_writes);
	EXPECT_EQ(0, seen.visible_changes + seen.view_changes + seen.blank_frames + seen.resets);
	EXPECT_TRUE(sim_state("tiny").parked);
}

TEST_F(repair, a_period_of_zero_turns_it_off)
{
	sim_reset_traffic("tiny");
	guest_sleep_ms(3 * DEFAULT_REPAIR_MS);
	EXPECT_EQ(0, sim_counters("tiny").strobes);
}

TEST_F(repair, damage_off_screen_never_scrolls_into_view)
{
	struct fb *fb = &self->fb;

	panel_scroll(fb, 6);
	panel_flush(fb);
	ASSERT_EQ(1, panel_counter(fb, "scrolls"));
	sim_inject("tiny", SIM_FAULT_SCRAMBLE_HIDDEN, 1);
	ASSERT_TRUE(panel_repair(fb));

	EXPECT_TRUE(panel_show_random(fb, 1));
	EXPECT_EQ(2, panel_counter(fb, "scrolls"));
}

TEST_F(repair, resume_restores_a_panel_that_lost_its_power)
{
	struct fb *fb = &self->fb;

	sim_inject("tiny", SIM_FAULT_POWER_CYCLE, 1);
	ASSERT_EQ(0, panel_suspend());
	EXPECT_EQ(0, fb_wrong_dots(fb, fb->picture));
	EXPECT_EQ(0, sim_counters("tiny").noise_shown);
	EXPECT_TRUE(panel_show_random(fb, 2));
	EXPECT_TRUE(panel_repair(fb));
}

TEST_F(repair, unbinding_sends_what_is_pending_and_parks)
{
	struct fb *fb = &self->fb;

	fb_random(fb, fb->picture, 2);
	fb_write(fb, fb->picture);
	ASSERT_EQ(0, guest_unbind(T6963C_DRIVER, fb->device));
	EXPECT_EQ(0, fb_wrong_dots(fb, fb->picture));
	EXPECT_TRUE(sim_state("tiny").parked);
}

/* Whether a lost panel is reported once, holds up nobody, and catches up on its return. */
static void expect_loss(struct __test_metadata *_metadata, struct fb *fb,
			void (*plug)(const char *panel, bool in))
{
	u64 start_ns;

	plug(fb->panel, false);
	guest_set_repair_ms(T6963C_DRIVER, DEFAULT_REPAIR_MS);
	ASSERT_TRUE(guest_wait_status(fb->device, "lost", DEFAULT_REPAIR_MS + REPAINT_MS));

	start_ns = guest_now_ns();
	for (int frame = 0; frame < 10; frame++) {
		panel_scroll(fb, 3);
		panel_flush(fb);
	}
	EXPECT_GT(REPAINT_MS * 1000000ULL, guest_now_ns() - start_ns);
	guest_sleep_ms(2 * RETRY_MS + RETRY_MS / 2);

	plug(fb->panel, true);
	sim_reset_traffic(fb->panel);
	ASSERT_TRUE(guest_wait_status(fb->device, "ok", RETRY_MS + REPAINT_MS));
	EXPECT_EQ(0, fb_wrong_dots(fb, fb->picture));
	EXPECT_EQ(1, sim_counters(fb->panel).resets);
	EXPECT_EQ(1, guest_log_count("does not answer"));
	EXPECT_EQ(1, guest_log_count("answers again"));
	EXPECT_EQ(1, guest_log_warnings());
	guest_log_mark();
	guest_set_repair_ms(T6963C_DRIVER, 0);
}

static void plug_panel(const char *panel, bool in)
{
	sim_inject(panel, in ? SIM_FAULT_PRESENT : SIM_FAULT_ABSENT, 1);
}

static void plug_expander(const char *panel, bool in)
{
	sim_set(panel, "gpio_absent", !in);
}

TEST_F_TIMEOUT(repair, a_panel_may_vanish_and_return, 60)
{
	struct fb *fb = &self->fb;

	if (!variant->reads) {
		plug_panel("tiny", false);
		panel_scroll(fb, 3);
		panel_flush(fb);
		plug_panel("tiny", true);
		ASSERT_TRUE(panel_repair(fb));
		EXPECT_EQ(0, fb_wrong_dots(fb, fb->picture));
		return;
	}

	for (int floating = SIM_FLOAT_LOW; floating <= SIM_FLOAT_HOLD; floating++) {
		sim_set("tiny", "floating", floating);
		expect_loss(_metadata, fb, plug_panel);
	}
}

TEST_F(repair, so_may_an_expander)
{
	ASSERT_EQ(0, fb_unbind(&self->fb));
	panel_bind(&self->fb, variant->on_expander);
	expect_loss(_metadata, &self->fb, plug_expander);
}

TEST_F(repair, losing_a_panel_and_finding_it_at_resume_both_wake_poll)
{
	struct pollfd status = { .events = POLLPRI };
	struct fb *fb = &self->fb;
	char path[128], text[8];

	/* Only there is the loss of a write-only panel noticed too. */
	ASSERT_EQ(0, fb_unbind(fb));
	panel_bind(fb, variant->on_expander);
	snprintf(path, sizeof(path), DEVICE_PATH "/panel_status", fb->device);
	status.fd = open(path, O_RDONLY);
	ASSERT_EQ(strlen("ok\n"), pread(status.fd, text, sizeof(text), 0));

	plug_expander(fb->panel, false);
	guest_set_repair_ms(T6963C_DRIVER, DEFAULT_REPAIR_MS);
	ASSERT_EQ(1, poll(&status, 1, DEFAULT_REPAIR_MS + REPAINT_MS));
	guest_set_repair_ms(T6963C_DRIVER, 0);
	ASSERT_EQ(strlen("lost\n"), pread(status.fd, text, sizeof(text), 0));

	/* The next retry is a second away, so it is the resume that finds the panel. */
	plug_expander(fb->panel, true);
	ASSERT_EQ(0, poll(&status, 1, 0));
	ASSERT_EQ(0, panel_suspend());
	EXPECT_EQ(1, poll(&status, 1, 0));
	EXPECT_TRUE(guest_wait_status(fb->device, "ok", 0));
	EXPECT_EQ(1, guest_log_count("answers again"));
	EXPECT_EQ(1, guest_log_warnings());
	guest_log_mark();
	close(status.fd);
}

TEST_HARNESS_MAIN
