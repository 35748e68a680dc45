// SPDX-License-Identifier: GPL-2.0-only
#include "pair.h"

#include <fcntl.h>
#include <stdio.h>
#include <unistd.h>

#include <linux/bits.h>

#include "guest.h"
#include "sim.h"

const struct side graphic_side = {
	T6963C_DRIVER, "graphic-panel", "graphic", "sim-graphic",
	GENMASK(SIM_PIN_CE, SIM_PIN_D0) | BIT(SIM_PIN_RESET) | BIT(SIM_PIN_FS),
};

const struct side text_side = {
	HD44780_DRIVER, "text-panel", "text", "sim-text",
	GENMASK(SIM_PIN_E, SIM_PIN_D4) | BIT(SIM_PIN_BACKLIGHT),
};

static unsigned int fresh_seed(void)
{
	return guest_now_ns() / 1000;
}

bool side_bound(const struct side *side)
{
	return guest_exists(DEVICE_PATH "/driver", side->device);
}

bool side_wait_bound(const struct side *side)
{
	/* The link is made before the probe, and this file after it. */
	for (int tries = 0; tries < 100; tries++) {
		if (guest_exists(DEVICE_PATH "/panel_status", side->device))
			return true;
		guest_sleep_ms(20);
	}
	return false;
}

bool side_works(const struct side *side)
{
	char text[17];
	struct fb fb;
	bool exact;

	if (side == &text_side) {
		snprintf(text, sizeof(text), "\f%u", fresh_seed());
		return !guest_write(text, "/dev/lcd") && sim_wait_text(side->panel, text + 1, 5000);
	}

	fb_open(&fb, side->device, side->panel);
	fb_show_random(&fb, fresh_seed());
	exact = !fb_wrong_dots(&fb, fb.picture);
	fb_close(&fb);
	return exact;
}

void pair_begin(void)
{
	guest_log_mark();
	fb_console(false);
	sim_reset_counters(graphic_side.panel);
	sim_reset_counters(text_side.panel);
}

int pair_faults(void)
{
	return sim_rules_broken(graphic_side.panel) + sim_rules_broken(text_side.panel) +
	       guest_log_warnings();
}

void pair_open(struct pair_users *users)
{
	fb_open(&users->fb, graphic_side.device, graphic_side.panel);
	fb_map(&users->fb);
	users->lcd = open("/dev/lcd", O_WRONLY | O_CLOEXEC);
}

void pair_draw(struct pair_users *users)
{
	struct fb *fb = &users->fb;

	/* These may fail once the device has gone; they must only do no harm. */
	fsync(fb->fd);
	fb_random(fb, fb->map, fresh_seed());
	if (pwrite(fb->fd, fb->picture, fb->size / 2, 0) < 0)
		printf("# the framebuffer refused a write\n");
	dprintf(users->lcd, "\f%016u\n%016u", fresh_seed(), ~fresh_seed());
	guest_sleep_ms(12);
}

void pair_close(struct pair_users *users)
{
	fb_close(&users->fb);
	close(users->lcd);
}
