// SPDX-License-Identifier: GPL-2.0-only
/*
 * The panel may leave while its framebuffer is open, mapped or the console's.
 */
#include <errno.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/mman.h>

#include "kselftest_harness.h"
#include "fb.h"
#include "guest.h"
#include "sim.h"

#define DEVICE	"small-panel"
#define PANEL	"small8"

FIXTURE(leaving) {
	struct fb fb;
};

FIXTURE_SETUP(leaving)
{
	fb_bind(&self->fb, DEVICE, PANEL);
}

/* Whatever happened, the panel must work when it is bound again. */
FIXTURE_TEARDOWN(leaving)
{
	struct fb *fb = &self->fb;

	EXPECT_EQ(0, fb_unbind(fb));
	fb_bind(fb, DEVICE, PANEL);
	fb_show_random(fb, 1);
	EXPECT_EQ(0, fb_wrong_dots(fb, fb->picture));
	EXPECT_EQ(0, fb_unbind(fb));
}

static void rebind(struct __test_metadata *_metadata, struct fb *fb)
{
	ASSERT_EQ(0, guest_bind(T6963C_DRIVER, DEVICE));
	fb_open(fb, DEVICE, PANEL);
}

TEST_F_TIMEOUT(leaving, while_open_and_mapped_100_times, 120)
{
	struct fb *fb = &self->fb;

	for (int round = 0; round < 100; round++) {
		/* Unbind before the update, during it and after it. */
		memset(fb_map(fb), round, 3 * fb->fix.line_length);
		usleep(round * 100);
		ASSERT_EQ(0, guest_unbind(T6963C_DRIVER, DEVICE));

		sim_reset_traffic(PANEL);
		memset(fb->map, ~round, fb->fix.smem_len);
		EXPECT_EQ(-1, write(fb->fd, fb->picture, 1));
		EXPECT_EQ(ENODEV, errno);
		EXPECT_EQ(-1, ioctl(fb->fd, FBIOBLANK, FB_BLANK_NORMAL));
		if (round % 2)
			fb_sync(fb);
		fb->map[0] = round;
		fb_close(fb);
		ASSERT_EQ(0, sim_counters(PANEL).gpio_calls);

		rebind(_metadata, fb);
	}
}

TEST_F(leaving, after_pages_were_only_read)
{
	struct fb *fb = &self->fb;

	EXPECT_EQ(0, memcmp(fb_map(fb), fb->picture, fb->fix.smem_len));
}

TEST_F(leaving, an_old_mapping_does_not_reach_the_new_panel)
{
	struct fb *fb = &self->fb, old = *fb;

	fb_map(&old);
	close(old.fd);
	old.fd = -1;
	ASSERT_EQ(0, guest_unbind(T6963C_DRIVER, DEVICE));
	rebind(_metadata, fb);

	fb_random(fb, fb_map(fb), 1);
	memset(old.map, 0xff, old.fix.smem_len);
	fb_random(fb, fb->picture, 1);
	guest_sleep_ms(50);
	EXPECT_EQ(0, fb_wrong_dots(fb, fb->picture));

	/* The old framebuffer's end must not stop the new one's stores being seen. */
	fb_close(&old);
	fb_random(fb, fb->map, 2);
	fb_random(fb, fb->picture, 2);
	EXPECT_TRUE(fb_wait_shown(fb, fb->picture, 50));
}

TEST_F(leaving, under_the_console)
{
	struct fb *fb = &self->fb;

	fb_console(true);
	for (int round = 0; round < 5; round++) {
		ASSERT_EQ(0, fb_set_depth(fb, round % 2 ? 32 : 1));
		fb_console_print("\033[?25hbefore\n");
		fb_close(fb);
		ASSERT_EQ(0, guest_unbind(T6963C_DRIVER, DEVICE));
		fb_console_print("gone\n");

		rebind(_metadata, fb);
		fb_console(true);
		fb_console_print("back %d", round);
		fb_console_picture(fb, fb->picture);
		EXPECT_TRUE(fb_wait_shown(fb, fb->picture, 50));
	}
}

TEST_HARNESS_MAIN
