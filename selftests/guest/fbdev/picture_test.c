// SPDX-License-Identifier: GPL-2.0-only
/*
 * Pictures and the console reach the glass exactly, on both modules in both
 * font widths, and drawing does not wait for them to get there.
 */
#include <pthread.h>
#include <sched.h>
#include <string.h>

#include "kselftest_harness.h"
#include "fb.h"
#include "guest.h"
#include "sim.h"

FIXTURE(module) {
	struct fb fb;
};

FIXTURE_VARIANT(module) {
	const char *device, *panel;
	unsigned int height;
};

FIXTURE_VARIANT_ADD(module, pg240128_8_dots) { "big8-panel", "big8", 128 };
FIXTURE_VARIANT_ADD(module, pg240128_6_dots) { "big6-panel", "big6", 128 };
FIXTURE_VARIANT_ADD(module, pg24064_8_dots) { "low8-panel", "low8", 64 };
FIXTURE_VARIANT_ADD(module, pg24064_6_dots) { "low6-panel", "low6", 64 };

FIXTURE_SETUP(module)
{
	fb_bind(&self->fb, variant->device, variant->panel);
}

FIXTURE_TEARDOWN(module)
{
	EXPECT_EQ(0, fb_unbind(&self->fb));
}

static void check_first_mode(struct __test_metadata *_metadata, struct fb *fb,
			     unsigned int height)
{
	EXPECT_EQ(240, fb->var.xres);
	EXPECT_EQ(height, fb->var.yres);
	EXPECT_EQ(height == 128 ? 108 : 127, fb->var.width);
	EXPECT_EQ(height == 128 ? 58 : 34, fb->var.height);
	EXPECT_EQ(1, fb->var.bits_per_pixel);
	EXPECT_EQ(FB_VISUAL_MONO10, fb->fix.visual);
	EXPECT_EQ(30, fb->fix.line_length);
	EXPECT_EQ(0, fb_wrong_dots(fb, fb->picture));
}

static void check_write_and_mmap(struct __test_metadata *_metadata, struct fb *fb)
{
	static u8 read_back[30 * 128 + 1];

	fb_show_random(fb, 1);
	EXPECT_EQ(0, fb_wrong_dots(fb, fb->picture));
	EXPECT_EQ(0, memcmp(fb_map(fb), fb->picture, fb->size));

	fb_random(fb, fb->picture, 2);
	memcpy(fb->map, fb->picture, fb->size);
	fb_sync(fb);
	EXPECT_EQ(0, fb_wrong_dots(fb, fb->picture));
	EXPECT_EQ(fb->size, pread(fb->fd, read_back, sizeof(read_back), 0));
	EXPECT_EQ(0, memcmp(read_back, fb->picture, fb->size));
}

static void check_scrolled_console(struct __test_metadata *_metadata, struct fb *fb)
{
	const unsigned int rows = fb->var.yres / 8;
	char text[30 * 16 + 1];

	fb_console(true);
	for (unsigned int line = 0; line < rows + 3; line++) {
		fb_console_print("\nline %02u: %x", line, line * 0x9e3779b9);
		if (line >= rows)
			fb_sync(fb);
	}

	ASSERT_EQ(30 * rows, guest_read(text, sizeof(text), "/dev/vcs1"));
	EXPECT_EQ(0, strncmp(text, "line 03: daa66d2b ", 18));
	fb_console_picture(fb, fb->picture);
	EXPECT_EQ(0, fb_wrong_dots(fb, fb->picture));
}

/* One test, because binding a full-sized panel is slow. */
TEST_F(module, frames_and_a_scrolled_console_are_exact)
{
	check_first_mode(_metadata, &self->fb, variant->height);
	check_write_and_mmap(_metadata, &self->fb);
	check_scrolled_console(_metadata, &self->fb);
}

FIXTURE(busy) {
	struct fb fb;
};

FIXTURE_SETUP(busy)
{
	fb_bind(&self->fb, "big8-panel", "big8");
}

FIXTURE_TEARDOWN(busy)
{
	EXPECT_EQ(0, fb_unbind(&self->fb));
}

/* Returns once a flush of a whole new frame has begun. */
static void start_long_flush(struct fb *fb, unsigned int seed)
{
	fb_random(fb, fb->picture, seed);
	sim_reset_traffic(fb->panel);
	fb_write(fb, fb->picture);
	while (!sim_counters(fb->panel).writes)
		guest_sleep_ms(1);
}

TEST_F(busy, write_and_console_return_during_a_flush)
{
	struct fb *fb = &self->fb;

	fb_console(true);
	fb_sync(fb);
	start_long_flush(fb, 1);

	fb_write(fb, fb->picture);
	fb_console_print("still going");
	EXPECT_LT(sim_counters(fb->panel).writes, fb->size);
}

TEST_F(busy, a_store_waits_for_one_flush_at_most)
{
	struct fb *fb = &self->fb;

	fb_map(fb);
	start_long_flush(fb, 1);

	/* With a second whole frame waiting behind it. */
	memset(fb->picture, 0xff, fb->size);
	fb_write(fb, fb->picture);
	guest_sleep_ms(10);
	fb->map[0] = 0xff;
	EXPECT_LT(sim_counters(fb->panel).writes, fb->size + 100);

	EXPECT_TRUE(fb_wait_shown(fb, fb->picture, 800));
}

static void print_dense_line(unsigned int *seed)
{
	char line[30] = { };

	for (size_t i = 0; i < sizeof(line) - 1; i++)
		line[i] = '!' + rand_r(seed) % 94;
	fb_console_print("\n%s", line);
}

static void *sync_soon(void *fb)
{
	usleep(200);
	fb_sync(fb);
	return NULL;
}

/* Another thread starts an update in mid-scroll, and this one gives way to it. */
TEST_F(busy, console_scroll_is_never_sent_half_done)
{
	struct fb *fb = &self->fb;
	unsigned int seed = 1;

	fb_console(true);
	for (int line = 0; line < 16; line++)
		print_dense_line(&seed);
	fb_sync(fb);

	for (int line = 0; line < 3; line++) {
		pthread_t thread;

		sim_reset_traffic(fb->panel);
		ASSERT_EQ(0, pthread_create(&thread, NULL, sync_soon, fb));
		ASSERT_EQ(0, sched_setscheduler(0, SCHED_IDLE, &(struct sched_param){ }));
		print_dense_line(&seed);
		ASSERT_EQ(0, sched_setscheduler(0, SCHED_OTHER, &(struct sched_param){ }));
		pthread_join(thread, NULL);

		fb_sync(fb);
		EXPECT_LT(sim_counters(fb->panel).writes, 700);
	}

	fb_console_picture(fb, fb->picture);
	EXPECT_EQ(0, fb_wrong_dots(fb, fb->picture));
}

TEST_HARNESS_MAIN
