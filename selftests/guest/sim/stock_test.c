// SPDX-License-Identifier: GPL-2.0-only
/* The simulator against a driver from elsewhere: the kernel's own hd44780. */
#include "kselftest_harness.h"

#include "guest.h"
#include "sim.h"

#define STOCK_DRIVER	"hd44780"

static struct sim_glass glass;

FIXTURE(stock) {
};

FIXTURE_VARIANT(stock) {
	const char *panel, *device;
	unsigned int bus_width;
};

FIXTURE_VARIANT_ADD(stock, four_lines) { "four", "stock-four", 4 };
FIXTURE_VARIANT_ADD(stock, eight_lines) { "eight", "stock-eight", 8 };
FIXTURE_VARIANT_ADD(stock, backpack) { "backpack", "stock-backpack", 4 };

FIXTURE_SETUP(stock) {
	guest_log_mark();
	ASSERT_EQ(0, guest_sh("modprobe " STOCK_DRIVER));
	sim_inject(variant->panel, SIM_FAULT_POWER_CYCLE, 1);
	sim_set(variant->panel, "clock_hz", 270000);
	ASSERT_EQ(0, guest_bind(STOCK_DRIVER, variant->device));
}

FIXTURE_TEARDOWN(stock) {
	EXPECT_EQ(0, guest_unbind(STOCK_DRIVER, variant->device));
	EXPECT_EQ(0, guest_log_warnings());
}

TEST_F(stock, shows_text) {
	sim_rules_broken(variant->panel);
	sim_reset_counters(variant->panel);
	ASSERT_EQ(0, guest_write("\fHello,\nworld", "/dev/lcd"));
	EXPECT_TRUE(sim_wait_text(variant->panel, "Hello,\nworld", 0));
	EXPECT_EQ(variant->bus_width, sim_state(variant->panel).bus_width);
	EXPECT_EQ(0, sim_rules_broken(variant->panel));
	sim_read_glass(variant->panel, &glass);
}

TEST_HARNESS_MAIN
