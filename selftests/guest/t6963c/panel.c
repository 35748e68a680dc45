// SPDX-License-Identifier: GPL-2.0-only
/* What the tests and the benchmark of the T6963C driver share. */
#include <stdlib.h>
#include <string.h>

#include "panel.h"

#define POLL_MS		5

static bool has_property(const char *device, const char *name)
{
	return guest_exists(DEVICE_PATH "/of_node/%s", device, name);
}

void panel_mend(const char *panel)
{
	sim_inject(panel, SIM_FAULT_REWIRE, 0);
	sim_inject(panel, SIM_FAULT_PRESENT, 1);
	sim_set(panel, "clock_hz", 0);
	sim_set(panel, "ram_mirrors", 0);
	sim_set(panel, "wait_state_clocks", SIM_HARSH_WAIT_STATE_CLOCKS);
	sim_set(panel, "lost_write", SIM_LOSE_SOME);
	sim_set(panel, "latch_delay_ns", 0);
	sim_set(panel, "floating", SIM_FLOAT_LOW);
	sim_set(panel, "status_check", SIM_STATUS_NEVER);
}

u64 panel_rules_broken_but(const char *panel, enum sim_rule excused)
{
	struct sim_counters seen = sim_counters(panel);

	sim_reset_counters(panel);

	return seen.rules_broken - seen.broken[excused];
}

void panel_bind_with(struct fb *fb, const char *device, const char *setting, u32 value)
{
	char *panel = strdup(sim_panel_of(device));
	bool auto_pace = has_property(device, "toshiba,auto-pace");
	struct sim_counters seen;

	panel_mend(panel);
	if (auto_pace || has_property(device, "toshiba,paced-bursts"))
		sim_set(panel, "status_check", SIM_STATUS_BURST);
	else if (has_property(device, "read-gpios"))
		sim_set(panel, "status_check", SIM_STATUS_EACH);
	if (setting)
		sim_set(panel, setting, value);

	fb_bind(fb, device, panel);

	/* Trials may drop bytes, provided that they do nothing else and nothing shows. */
	seen = sim_counters(panel);
	if (auto_pace && seen.rules_broken == seen.broken[SIM_RULE_BUSY] &&
	    !seen.noise_shown && !seen.visible_changes)
		sim_reset_counters(panel);
}

void panel_bind(struct fb *fb, const char *device)
{
	panel_bind_with(fb, device, NULL, 0);
}

unsigned int panel_flush(struct fb *fb)
{
	u64 before = sim_counters(fb->panel).writes;

	fb_show(fb, fb->picture);

	return sim_counters(fb->panel).writes - before;
}

bool panel_show_random(struct fb *fb, unsigned int seed)
{
	fb_show_random(fb, seed);

	return !fb_wrong_dots(fb, fb->picture);
}

void panel_scroll(struct fb *fb, int rows)
{
	size_t gap = abs(rows) * fb->fix.line_length, kept = fb->size - gap;
	u8 *fresh = rows > 0 ? fb->picture + kept : fb->picture;

	if (rows > 0)
		memmove(fb->picture, fb->picture + gap, kept);
	else
		memmove(fb->picture + gap, fb->picture, kept);

	while (gap--)
		*fresh++ = rand();
}

long long panel_counter(const struct fb *fb, const char *name)
{
	return guest_read_number("/sys/kernel/debug/t6963c-fb/%s/%s", fb->device, name);
}

bool panel_repair(const struct fb *fb)
{
	long long repairs = panel_counter(fb, "repairs");
	long long bytes = panel_counter(fb, "repair_bytes");
	int waited_ms = 0;

	/* Off again as soon as the round has begun, which then runs to its end. */
	guest_set_repair_ms(T6963C_DRIVER, 1);
	while (panel_counter(fb, "repair_bytes") == bytes && waited_ms++ < 1000)
		guest_sleep_ms(1);
	guest_set_repair_ms(T6963C_DRIVER, 0);

	return sim_wait_idle(fb->panel, POLL_MS, 5000) && panel_counter(fb, "repairs") > repairs;
}

/* QEMU has no sleep state that keeps virtual time, so stop short of sleeping. */
int panel_suspend(void)
{
	guest_write("0", "/sys/module/suspend/parameters/pm_test_delay");

	return guest_write("devices", "/sys/power/pm_test") ?:
	       guest_write("freeze", "/sys/power/state");
}
