// SPDX-License-Identifier: GPL-2.0-only
/* Animated GIFs on the glass, and the formats that "auxlcd grab" writes. */
#include <unistd.h>

#include "fb.h"
#include "gif.h"
#include "guest.h"
#include "kselftest_harness.h"
#include "lib/status.h"
#include "tool.h"

#define NS_PER_MS	1000000

static void gif_frame(FILE *file, u8 left, const char *row, u8 ticks, enum gif_disposal disposal)
{
	gif_frame_at(file, left, 0, row, ticks, disposal);
}

static bool shows(struct fb *fb, const char *stripes)
{
	for (unsigned int y = 0; y < fb->var.yres; y++)
		for (unsigned int x = 0; x < fb->var.xres; x++)
			fb_put_pixel(fb, fb->picture, x, y,
				     stripes[x * strlen(stripes) / fb->var.xres] == '#');

	return !fb_wrong_dots(fb, fb->picture);
}

FIXTURE(panel) {
	struct fb fb;
};

FIXTURE_SETUP(panel)
{
	fb_bind(&self->fb, "slow", "slow");
}

FIXTURE_TEARDOWN(panel)
{
	EXPECT_EQ(0, fb_unbind(&self->fb));
}

TEST_F(panel, each_frame_paints_on_what_the_last_one_left)
{
	static const char *const frames[] = { "##..", "###.", "##.#", "....", "..#." };
	FILE *file = gif_start(4, 1);

	gif_frame(file, 0, "##..", 100, KEEP);
	gif_frame(file, 1, " #", 100, RESTORE);
	gif_frame(file, 0, "   #", 100, ERASE);
	gif_frame(file, 3, " ", 100, KEEP);
	gif_frame(file, 2, "#.#", 100, KEEP);
	gif_end(file);

	ASSERT_EQ(0, guest_sh("auxlcd show --fit=stretch --loop " GIF_PATH " & echo $! >/tmp/pid"));
	guest_sleep_ms(500);
	for (size_t i = 0; i <= 2 * ARRAY_SIZE(frames); i++) {
		EXPECT_TRUE(shows(&self->fb, frames[i % ARRAY_SIZE(frames)]));
		guest_sleep_ms(1000);
	}
	EXPECT_EQ(0, guest_sh("kill $(cat /tmp/pid)"));
}

/* Each of these frames takes the panel longer than its 20 ms. */
TEST_F(panel, frames_are_dropped_to_keep_time_but_never_the_last)
{
	FILE *file = gif_start(4, 1);

	for (int i = 0; i < 49; i++)
		gif_frame(file, 0, i % 2 ? "####" : "....", 2, KEEP);
	gif_frame(file, 0, "#..#", 2, KEEP);
	gif_end(file);

	for (unsigned int rounds = 1; rounds <= 3; rounds += 2) {
		const u64 start_ns = guest_now_ns();

		ASSERT_EQ(0, tool_run("cat " GIF_PATH " | auxlcd show --fit=stretch %s -",
				      rounds == 1 ? "" : "--loop=3"));
		EXPECT_EQ(rounds, (guest_now_ns() - start_ns) / NS_PER_MS / 1000);
		EXPECT_TRUE(shows(&self->fb, "#..#"));
	}
}

TEST_F(panel, a_broken_animation_plays_up_to_there)
{
	FILE *file = gif_start(4, 1);

	gif_frame(file, 0, "#...", 2, KEEP);
	gif_frame(file, 0, ".#..", 2, KEEP);
	gif_frame(file, 0, "..##", 2, KEEP);
	gif_end(file);

	EXPECT_EQ(STATUS_BAD_INPUT, tool_run("head -c 42 " GIF_PATH " | auxlcd show -"));
	EXPECT_TRUE(tool_complained("is damaged (it ends too soon)"));
	EXPECT_EQ(0, fb_driven_dots(&self->fb));

	EXPECT_EQ(STATUS_BAD_INPUT,
		  tool_run("head -c -5 " GIF_PATH " | auxlcd show --fit=stretch -"));
	EXPECT_TRUE(tool_complained("is damaged after frame 2 (it ends too soon)"));
	EXPECT_TRUE(shows(&self->fb, ".#.."));
}

TEST_F(panel, only_a_loop_has_a_limit_of_frames)
{
	const char *const frames = "{ yes P1 1 1 1 | head -n 2000; echo P1 2 1 1 0; }";

	EXPECT_EQ(STATUS_BAD_INPUT, tool_run("%s | auxlcd show -t --fit=none --loop -", frames));
	EXPECT_TRUE(tool_complained("past the limit of 2000 frames"));
	EXPECT_EQ(0, fb_driven_dots(&self->fb));
	EXPECT_EQ(0, tool_run("%s | auxlcd show -t --fit=none -", frames));
	EXPECT_EQ(1, fb_driven_dots(&self->fb));
}

TEST_F(panel, the_frames_in_a_pipe_show_as_they_come)
{
	ASSERT_EQ(0, guest_sh("for row in '9 0 0 9' '0 9 0 0' '0 0 9 9'; do %s; done | %s &",
			      "echo P2 4 1 9 $row; sleep 2", "auxlcd show --fit=stretch -"));
	guest_sleep_ms(1000);
	EXPECT_TRUE(shows(&self->fb, "#..#"));
	guest_sleep_ms(2000);
	EXPECT_TRUE(shows(&self->fb, ".#.."));
	guest_sleep_ms(4000);
	EXPECT_TRUE(shows(&self->fb, "..##"));
}

/* A black drawing gets a white background, which the empty frame before it has too. */
TEST_F(panel, an_empty_first_frame_does_not_choose_the_background)
{
	FILE *file = gif_start(4, 1);

	gif_frame(file, 0, "    ", 100, KEEP);
	gif_frame(file, 0, " .  ", 100, KEEP);
	gif_end(file);

	ASSERT_EQ(0, guest_sh("auxlcd show --fit=stretch " GIF_PATH " &"));
	guest_sleep_ms(700);
	EXPECT_TRUE(shows(&self->fb, "####"));
	guest_sleep_ms(2000);
	EXPECT_TRUE(shows(&self->fb, "#.##"));
}

TEST_F(panel, grab_writes_what_the_name_says)
{
	static const char *const kinds[][2] = {
		{ "a.png", "\x89PNG" }, { "a.JPG", "\xff\xd8\xff" }, { "a.jpeg", "\xff\xd8\xff" },
		{ "a.pbm", "P4" }, { "a.pgm", "P5" }, { "a.ppm", "P6" }, { "a.tmp", "\x89PNG" },
	};
	struct fb *fb = &self->fb;

	fb_show_random(fb, 1);
	for (size_t i = 0; i < ARRAY_SIZE(kinds); i++) {
		char head[8];

		ASSERT_EQ(0, tool_run("auxlcd grab /tmp/%s && auxlcd clear", kinds[i][0]));
		ASSERT_EQ(0, tool_run("auxlcd show -t /tmp/%s", kinds[i][0]));
		EXPECT_EQ(0, fb_wrong_dots(fb, fb->picture));
		guest_read(head, sizeof(head), "/tmp/%s", kinds[i][0]);
		EXPECT_EQ(0, memcmp(head, kinds[i][1], strlen(kinds[i][1])));
	}

	EXPECT_EQ(STATUS_USAGE, tool_run("auxlcd grab /tmp/a.webp"));
	EXPECT_TRUE(tool_complained("cannot write a .webp file; end the name in .png"));
	EXPECT_NE(0, access("/tmp/a.webp", F_OK));
}

TEST_HARNESS_MAIN
