// SPDX-License-Identifier: GPL-2.0-only
/* Self-repair, lost panels, unbinding and suspend, in every mode. */
#include <errno.h>

#include "kselftest_harness.h"
#include "module.h"

#define PERIOD_MS	5000
/* Rewriting everything takes this long on a backpack under gpiolib, and a fifth elsewhere. */
#define REPAINT_MS	130
#define SOAK_FAULTS	20

#define PICTURE		LCD_ESC "G0" ARCH_DIGITS LCD_ESC "+" LCD_ESC "C\fcafé 21°C\n%c ok" \
			LCD_ESC "R"

static struct sim_glass wanted;

FIXTURE(mode) {};

FIXTURE_VARIANT(mode) {
	const char *node;
};

FIXTURE_VARIANT_ADD(mode, four_lines) { "tc4" };
FIXTURE_VARIANT_ADD(mode, eight_lines) { "tc8" };
FIXTURE_VARIANT_ADD(mode, four_lines_reading) { "tc4-reading" };
FIXTURE_VARIANT_ADD(mode, eight_lines_reading) { "tc8-reading" };
FIXTURE_VARIANT_ADD(mode, backpack) { "backpack" };
FIXTURE_VARIANT_ADD(mode, direct_backpack) { "direct" };

FIXTURE_SETUP(mode)
{
	ASSERT_EQ(0, module_start(variant->node));
	lcd_printf(PICTURE, 0);
	guest_sleep_ms(REPAINT_MS);
	ASSERT_TRUE(module_shows_dots(1, 1, ARCH_DOTS));
	sim_read_glass(panel, &wanted);
	sim_reset_traffic(panel);
}

FIXTURE_TEARDOWN(mode)
{
	EXPECT_EQ(0, module_finish());
}

static bool picture_is_right(void)
{
	static struct sim_glass glass;

	sim_read_glass(panel, &glass);
	return glass.backlight == wanted.backlight &&
	       !memcmp(glass.dots, wanted.dots, wanted.width * wanted.height);
}

/* Starts the default period, and returns just after a round: the worst time. */
static void start_repairs(void)
{
	guest_set_repair_ms(HD44780_DRIVER, PERIOD_MS);
	while (!sim_counters(panel).writes)
		guest_sleep_ms(REPAINT_MS);
	sim_wait_idle(panel, 20, 1000);
}

/* Writing to a chip that is out of step breaks rules through no fault of ours. */
static void forgive_broken_rules(void)
{
	sim_reset_counters(panel);
}

static const struct {
	enum sim_fault fault;
	u32 argument;
} faults[] = {
	{ SIM_FAULT_STRAY_STROBE },
	{ SIM_FAULT_HALF_BYTE, 0 },
	{ SIM_FAULT_BUS_WIDTH, 4 },
	{ SIM_FAULT_BUS_WIDTH, 8 },
	{ SIM_FAULT_STRAY_COMMAND, 0x01 },	/* clear */
	{ SIM_FAULT_STRAY_COMMAND, 0x1c },	/* shift */
	{ SIM_FAULT_STRAY_DATA, '#' },
	{ SIM_FAULT_SCRAMBLE_RAM, 1 },
	{ SIM_FAULT_SCRAMBLE_CGRAM, 2 },
	{ SIM_FAULT_SCRAMBLE_REGISTERS, 3 },
	{ SIM_FAULT_POWER_CYCLE, 4 },
};

/* On eight lines, a stray strobe only repeats the last instruction. */
static bool does_harm(int i, unsigned int bus_width)
{
	if (faults[i].fault == SIM_FAULT_STRAY_STROBE)
		return bus_width == 4;
	return faults[i].fault != SIM_FAULT_BUS_WIDTH || faults[i].argument != bus_width;
}

/* Some damage does not show until the next write. */
static bool is_damaged(const struct sim_state *healthy)
{
	struct sim_state state = sim_state(panel);

	return !picture_is_right() || state.bus_width != healthy->bus_width ||
	       state.half_byte_pending || state.address != healthy->address;
}

TEST_F_TIMEOUT(mode, every_fault_heals_within_the_period_and_without_a_clear, 120)
{
	start_repairs();
	for (int i = 0; i < ARRAY_SIZE(faults); i++) {
		const struct sim_state healthy = sim_state(panel);

		sim_inject(panel, faults[i].fault, faults[i].argument);
		EXPECT_EQ(does_harm(i, healthy.bus_width), is_damaged(&healthy))
			TH_LOG("just after %s", sim_fault_names[faults[i].fault]);
		sim_reset_traffic(panel);
		guest_sleep_ms(PERIOD_MS);
		EXPECT_FALSE(is_damaged(&healthy))
			TH_LOG("after %s", sim_fault_names[faults[i].fault]);
		EXPECT_EQ(0, sim_counters(panel).clears);
	}

	/* Hiding the cursor completes the pending 0 to 00h, which is no instruction. */
	EXPECT_LE(sim_counters(panel).broken[SIM_RULE_PROTOCOL], 1);
	EXPECT_EQ(sim_counters(panel).broken[SIM_RULE_PROTOCOL], sim_counters(panel).rules_broken);
	forgive_broken_rules();
}

TEST_F(mode, a_stray_strobe_and_scrambled_glyphs_heal_together)
{
	sim_inject(panel, SIM_FAULT_STRAY_STROBE, 0);
	sim_inject(panel, SIM_FAULT_SCRAMBLE_CGRAM, 1);
	ASSERT_FALSE(picture_is_right());

	guest_set_repair_ms(HD44780_DRIVER, PERIOD_MS);
	guest_sleep_ms(PERIOD_MS);
	EXPECT_TRUE(picture_is_right());
	EXPECT_EQ(0, sim_counters(panel).clears + sim_counters(panel).blank_frames);
}

TEST_F(mode, a_restart_repairs_even_with_the_timer_off)
{
	sim_inject(panel, SIM_FAULT_POWER_CYCLE, 1);
	lcd_printf(LCD_RESET PICTURE, 0);
	guest_sleep_ms(2 * REPAINT_MS);
	EXPECT_TRUE(picture_is_right());
}

TEST_F(mode, a_lost_strobe_heals)
{
	for (int lost = 0; lost < 3; lost++) {
		module_send("\033[H#####");
		sim_inject(panel, SIM_FAULT_LOSE_STROBE, lost);
		lcd_printf(PICTURE, 0);
		guest_sleep_ms(REPAINT_MS);
		forgive_broken_rules();
		module_repair();
		EXPECT_TRUE(picture_is_right());
		EXPECT_EQ(0, sim_rules_broken(panel));
	}
}

TEST_F(mode, repair_of_a_healthy_module_cannot_be_seen)
{
	struct sim_counters counters;

	module_repair();
	counters = sim_counters(panel);
	EXPECT_GE(counters.ram_writes, 32 + 2 * 8);
	EXPECT_EQ(0, counters.visible_changes + counters.view_changes);
	EXPECT_EQ(0, counters.blank_frames + counters.backlight_changes + counters.cursor_moves);
	EXPECT_TRUE(picture_is_right());

	sim_reset_traffic(panel);
	guest_sleep_ms(3 * PERIOD_MS);
	EXPECT_EQ(0, sim_counters(panel).strobes);
}

TEST_F(mode, damage_off_the_glass_never_comes_into_view)
{
	sim_inject(panel, SIM_FAULT_SCRAMBLE_HIDDEN, 1);
	sim_inject(panel, SIM_FAULT_SCRAMBLE_CGRAM, 1);
	module_repair();

	for (int i = 0; i < 12; i++)
		lcd_printf(LCD_ESC "L");
	EXPECT_TRUE(sim_wait_text(panel, "", REPAINT_MS));
	module_send("\f↓");
	guest_sleep_ms(REPAINT_MS);
	EXPECT_TRUE(module_shows_dots(0, 0, "\x04\x04\x04\x04\x15\x0e\x04"));
}

TEST_F(mode, every_fault_of_a_soak_ends_in_the_exact_picture)
{
	srand(1);
	for (int round = 0; round < SOAK_FAULTS; round++) {
		int i = rand() % ARRAY_SIZE(faults);
		bool any = faults[i].fault != SIM_FAULT_BUS_WIDTH;

		lcd_printf(LCD_ESC "x%dy%d;%x↑", rand() % 16, rand() % 2, rand() % 4096);
		usleep(rand() % 2000);
		sim_inject(panel, faults[i].fault,
			   faults[i].argument + (any ? rand() % 16 : 0));
		lcd_printf(PICTURE, 0);
		guest_sleep_ms(REPAINT_MS);
		module_repair();
		ASSERT_TRUE(picture_is_right())
			TH_LOG("round %d, after %s", round, sim_fault_names[faults[i].fault]);
	}
	forgive_broken_rules();
}

TEST_F(mode, rebinding_brings_the_picture_back_to_an_open_file)
{
	int fd = lcd_open();

	for (int round = 0; round < 5; round++) {
		char text[40];

		/* Wherever the unbind falls in the flush, the text still arrives. */
		sprintf(text, "round %d of many\n%d", round, round);
		dprintf(fd, "\f%s", text);
		usleep(round * 500);
		ASSERT_EQ(0, module_unbind());
		EXPECT_TRUE(sim_state(panel).parked && !sim_state(panel).backlight);
		EXPECT_TRUE(sim_wait_text(panel, text, 0));

		ASSERT_GT(dprintf(fd, PICTURE, 0), 0);
		ASSERT_EQ(0, module_bind());
		guest_sleep_ms(REPAINT_MS);
		EXPECT_TRUE(picture_is_right());
	}
	close(fd);
}

TEST_F(mode, resume_restores_the_picture)
{
	if (guest_write("devices", "/sys/power/pm_test"))
		SKIP(return, "the kernel has no CONFIG_PM_DEBUG");

	/* The kernel would spin through its pause. */
	ASSERT_EQ(0, guest_write("0", "/sys/module/suspend/parameters/pm_test_delay"));

	/* A panel that kept its state is dark meanwhile; the other lost its power. */
	for (int power_lost = 0; power_lost <= 1; power_lost++) {
		if (power_lost)
			sim_inject(panel, SIM_FAULT_POWER_CYCLE, 1);
		sim_reset_traffic(panel);
		ASSERT_EQ(0, guest_write("freeze", "/sys/power/state"));
		EXPECT_TRUE(picture_is_right());
		EXPECT_EQ(2, sim_counters(panel).backlight_changes);
		if (power_lost)
			forgive_broken_rules();
	}
}

FIXTURE(loss) {};

FIXTURE_SETUP(loss)
{
}

FIXTURE_TEARDOWN(loss)
{
	EXPECT_EQ(0, module_finish());
}

/* Setting the pins afresh may let E fall, and so set off an instruction. */
TEST_F(loss, repair_waits_after_setting_the_pins_afresh)
{
	ASSERT_EQ(0, module_start("tc4-slow"));
	guest_sleep_ms(PERIOD_MS);
	sim_reset_traffic(panel);

	/* The round starts at once. Its wait is four times this node's 500 us. */
	guest_set_repair_ms(HD44780_DRIVER, PERIOD_MS / 2);
	guest_sleep_ms(1);
	EXPECT_EQ(0, sim_counters(panel).strobes);
	guest_sleep_ms(2);
	EXPECT_LT(0, sim_counters(panel).strobes);
}

static bool probe_fails_quickly_saying(const char *message)
{
	u64 start_ns = guest_now_ns();
	bool good = module_bind() == -EIO && guest_now_ns() - start_ns < 1000000000 &&
		    guest_log_count(message) == 1;

	if (!good)
		guest_log_warnings();
	guest_log_mark();
	forgive_broken_rules();
	return good;
}

TEST_F(loss, probe_names_an_absent_module)
{
	for (int i = 0; i < 6; i++) {
		module_choose(i % 2 ? "tc8-reading" : "tc4-reading");
		sim_set(panel, "floating", i / 2);
		sim_inject(panel, SIM_FAULT_ABSENT, 0);
		EXPECT_TRUE(probe_fails_quickly_saying("no panel answers"));
	}
}

TEST_F(loss, probe_names_a_stuck_line)
{
	for (int i = 0; i < 8; i++) {
		int line = i < 4 ? 4 + i : 2 * i - 7;
		char message[32];

		module_choose(i < 4 ? "tc4-reading" : "tc8-reading");
		sim_inject(panel, i % 2 ? SIM_FAULT_STUCK_HIGH : SIM_FAULT_STUCK_LOW, line);
		sprintf(message, "D%d is stuck %s", line, i % 2 ? "high" : "low");
		EXPECT_TRUE(probe_fails_quickly_saying(message));
	}
}

static void set_absent(bool absent)
{
	if (!strcmp(panel, "backpack") || !strcmp(panel, "direct"))
		sim_set(panel, "i2c_absent", absent);
	else
		sim_inject(panel, absent ? SIM_FAULT_ABSENT : SIM_FAULT_PRESENT, 1);
}

TEST_F_TIMEOUT(loss, a_vanished_module_is_reported_once_and_comes_back, 120)
{
	static const char * const nodes[] = { "tc4-reading", "tc8-reading", "backpack", "direct" };

	for (int i = 0; i < 2 * ARRAY_SIZE(nodes); i++) {
		u64 start_ns;

		ASSERT_EQ(0, module_start(nodes[i / 2]));
		sim_set(panel, "floating", i % 2 ? SIM_FLOAT_HIGH : SIM_FLOAT_LOW);
		guest_set_repair_ms(HD44780_DRIVER, PERIOD_MS);
		module_send(LCD_ESC "+before");
		EXPECT_TRUE(module_wait_status("ok", 0));

		set_absent(true);
		module_send("\fnobody sees this");
		EXPECT_TRUE(module_wait_status("lost", PERIOD_MS));
		start_ns = guest_now_ns();
		lcd_printf("\fmeanwhile");
		EXPECT_LT(guest_now_ns() - start_ns, 10000000);
		guest_sleep_ms(PERIOD_MS);

		set_absent(false);
		EXPECT_TRUE(module_wait_status("ok", 1000 + 2 * REPAINT_MS));
		EXPECT_TRUE(sim_wait_text(panel, "meanwhile", 0));
		EXPECT_TRUE(sim_state(panel).backlight);
		EXPECT_EQ(1, guest_log_count("does not answer"));
		EXPECT_EQ(1, guest_log_warnings());

		guest_log_mark();
		forgive_broken_rules();
		EXPECT_EQ(0, module_finish());
	}
}

TEST_F_TIMEOUT(loss, a_backpack_that_keeps_dropping_out_logs_a_few_lines_with_a_count, 120)
{
	ASSERT_EQ(0, module_start("direct"));
	for (int i = 0; i < 30; i++) {
		set_absent(true);
		lcd_printf("\r%d", i);
		guest_sleep_ms(100);
		ASSERT_TRUE(module_wait_status("lost", 0));
		set_absent(false);
		guest_sleep_ms(1100);
		ASSERT_TRUE(module_wait_status("ok", 0));
	}
	EXPECT_EQ(4, guest_log_warnings());
	EXPECT_EQ(4, guest_log_count("answers again"));
	EXPECT_EQ(1, guest_log_count("dropped out 10 times"));

	/* A loss that lasts is logged all the same. */
	set_absent(true);
	lcd_printf("\fgone");
	guest_sleep_ms(70000);
	EXPECT_EQ(1, guest_log_count("dropped out 31 times"));
	set_absent(false);
	EXPECT_TRUE(sim_wait_text(panel, "gone", 2000));
	EXPECT_TRUE(module_wait_status("ok", 1000));
	EXPECT_EQ(5, guest_log_count("answers again"));

	guest_log_mark();
	forgive_broken_rules();
	EXPECT_EQ(0, module_finish());
}

TEST_HARNESS_MAIN
