// SPDX-License-Identifier: GPL-2.0-only
/* A graphic panel's light follows its own framebuffer, and no other. */
#include <sys/ioctl.h>

#include "kselftest_harness.h"
#include "fb.h"
#include "guest.h"
#include "sim.h"

TEST(backlight_follows_blanking_and_binding)
{
	struct fb fb;

	for (int round = 0; round < 2; round++) {
		fb_bind(&fb, "lit-panel", "small8");
		EXPECT_EQ(1, sim_state("small8").backlight);
		EXPECT_EQ(0, ioctl(fb.fd, FBIOBLANK, FB_BLANK_POWERDOWN));
		EXPECT_EQ(0, sim_state("small8").backlight);
		fb_show_random(&fb, round);
		EXPECT_EQ(0, sim_state("small8").backlight);
		EXPECT_EQ(0, ioctl(fb.fd, FBIOBLANK, FB_BLANK_UNBLANK));
		EXPECT_EQ(1, sim_state("small8").backlight);
		EXPECT_EQ(0, fb_unbind(&fb));
		EXPECT_EQ(0, sim_state("small8").backlight);
	}
}

TEST(a_link_leads_to_the_backlight)
{
	struct fb fb;

	fb_bind(&fb, "lit-panel", "small8");
	EXPECT_EQ(0, guest_write("0", DEVICE_PATH "/backlight/brightness", fb.device));
	EXPECT_EQ(0, sim_state("small8").backlight);
	EXPECT_EQ(0, guest_write("1", DEVICE_PATH "/backlight/brightness", fb.device));
	EXPECT_EQ(1, sim_state("small8").backlight);
	EXPECT_EQ(0, fb_unbind(&fb));
	EXPECT_FALSE(guest_exists(DEVICE_PATH "/backlight", fb.device));
}

TEST(blanking_one_panel_leaves_the_light_of_another)
{
	static const char *const others[] = { "other-lit-panel", "turned-180-6" };
	struct fb fb, other;

	fb_bind(&fb, "lit-panel", "small8");
	for (size_t i = 0; i < ARRAY_SIZE(others); i++) {
		fb_bind(&other, others[i], "small6");
		/* The backlight core counts a framebuffer only once it has been unblanked. */
		for (int round = 0; round < 4; round++) {
			EXPECT_EQ(0, ioctl(other.fd, FBIOBLANK, round % 2));
			EXPECT_EQ(1, sim_state("small8").backlight);
			EXPECT_EQ(!i && !(round % 2), sim_state("small6").backlight);
		}
		EXPECT_EQ(0, fb_unbind(&other));
	}
	EXPECT_EQ(0, fb_unbind(&fb));
}

TEST(unblanking_works_after_an_oops)
{
	struct fb fb;

	fb_bind(&fb, "lit-panel", "small8");
	fb_show_random(&fb, 1);
	ASSERT_EQ(0, ioctl(fb.fd, FBIOBLANK, FB_BLANK_POWERDOWN));
	fb_sync(&fb);

	ASSERT_EQ(0, guest_sh("modprobe auxlcd-test-oops"));
	EXPECT_EQ(0, ioctl(fb.fd, FBIOBLANK, FB_BLANK_UNBLANK));
	EXPECT_TRUE(fb_wait_shown(&fb, fb.picture, 100));
	EXPECT_EQ(1, sim_state("small8").backlight);
	EXPECT_EQ(0, guest_sh("rmmod auxlcd-test-oops"));
	EXPECT_EQ(0, fb_unbind(&fb));
}

TEST_HARNESS_MAIN
