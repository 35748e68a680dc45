// SPDX-License-Identifier: GPL-2.0-only
/* What updates put in the panel's RAM, and how few writes they take. */
#include "kselftest_harness.h"

#include "lcd.h"
#include "panel.h"
#include "usage.h"

FIXTURE(flush) {
	struct fb fb;
};

FIXTURE_SETUP(flush)
{
}

FIXTURE_TEARDOWN(flush)
{
	EXPECT_EQ(0, fb_unbind(&self->fb));
}

static void invert(struct fb *fb, size_t offset, size_t count)
{
	while (count--)
		fb->picture[offset++] ^= 0xff;
}

TEST_F(flush, only_changes_are_sent)
{
	struct fb *fb = &self->fb;
	long long bytes;

	panel_bind(fb, "large-timed");
	EXPECT_EQ(0, sim_counters(fb->panel).noise_shown);
	EXPECT_EQ(1, sim_counters(fb->panel).resets);
	bytes = panel_counter(fb, "flush_bytes");
	EXPECT_EQ(sim_counters(fb->panel).writes, bytes);

	EXPECT_EQ(0, panel_flush(fb));
	invert(fb, 1000, 1);
	EXPECT_EQ(6, panel_flush(fb));
	for (int y = 40; y < 48; y++)
		invert(fb, y * 30 + 7, 1);
	EXPECT_EQ(48, panel_flush(fb));
	invert(fb, 64 * 30, 8 * 30);
	EXPECT_EQ(246, panel_flush(fb));
	for (size_t i = 0; i < fb->size; i++)
		fb->picture[i] ^= 1 + rand() % 255;
	EXPECT_EQ(3846, panel_flush(fb));

	EXPECT_EQ(0, fb_wrong_dots(fb, fb->picture));
	EXPECT_EQ(1 + 4, panel_counter(fb, "flushes"));
	EXPECT_EQ(bytes + 6 + 48 + 246 + 3846, panel_counter(fb, "flush_bytes"));
	EXPECT_LT((bytes + 3846) * 8200, panel_counter(fb, "flush_time_ns"));
}

TEST_F(flush, a_fast_writer_builds_no_queue)
{
	struct fb *fb = &self->fb;

	panel_bind(fb, "tiny-slow");
	for (int frame = 0; frame < 100; frame++) {
		fb_random(fb, fb->picture, frame);
		fb_write(fb, fb->picture);
		guest_sleep_ms(1);
	}

	/* A frame takes 27 ms: one may be under way, and then comes the last. */
	sim_reset_traffic(fb->panel);
	EXPECT_TRUE(fb_wait_shown(fb, fb->picture, 1000));
	EXPECT_GE(2 * (fb->size + 6), sim_counters(fb->panel).writes);
}

static int set_cpu_limit(const struct fb *fb, const char *text)
{
	return guest_write(text, DEVICE_PATH "/cpu_limit", fb->device);
}

static long long read_cpu_limit(const struct fb *fb)
{
	return guest_read_number(DEVICE_PATH "/cpu_limit", fb->device);
}

TEST_F(flush, the_cpu_limit_is_a_percentage)
{
	static const char * const bad[] = { "0", "101", "-1", "25%", "half" };
	struct fb *fb = &self->fb;

	panel_bind(fb, "tiny-timed");
	for (unsigned int i = 0; i < ARRAY_SIZE(bad); i++)
		EXPECT_EQ(-EINVAL, set_cpu_limit(fb, bad[i]));
	EXPECT_EQ(100, read_cpu_limit(fb));
	EXPECT_EQ(0, set_cpu_limit(fb, "1\n"));
	EXPECT_EQ(1, read_cpu_limit(fb));
}

enum source { WRITES, SYNCS, STORES, CONSOLE, TEXT_LAYER, SOURCES };

static void draw_something(struct fb *fb, enum source way, int frame)
{
	char letters[8] = "";

	memset(letters, 'a' + frame % 26, sizeof(letters) - 1);
	if (way <= STORES)
		fb_random(fb, fb->picture, frame);

	if (way == WRITES)
		fb_write(fb, fb->picture);
	else if (way == SYNCS)
		fb_show(fb, fb->picture);
	else if (way == STORES)
		memcpy(fb_map(fb), fb->picture, fb->size);
	else if (way == CONSOLE)
		fb_console_print("\033[H%s", letters);
	else
		lcd_printf("\r%s", letters);
}

TEST_F_TIMEOUT(flush, the_cpu_limit_holds_whoever_draws, 120)
{
	struct fb *fb = &self->fb;

	panel_bind(fb, "tiny-limited");
	ASSERT_EQ(10, read_cpu_limit(fb));
	ASSERT_EQ(0, set_cpu_limit(fb, "2"));

	for (enum source way = 0; way < SOURCES; way++) {
		long long flushes = panel_counter(fb, "flushes");
		u64 start_ns;
		int frames;

		fb_console(way == CONSOLE);
		start_ns = guest_now_ns();
		for (frames = 0; guest_now_ns() - start_ns < 200000000; frames++) {
			draw_something(fb, way, frames);
			if (way == SYNCS)
				EXPECT_EQ(0, fb_wrong_dots(fb, fb->picture));
			guest_sleep_ms(4);
		}

		/* Even the text takes 0.5 ms, so at most 8 updates fit. */
		flushes = panel_counter(fb, "flushes") - flushes;
		EXPECT_GE(9, flushes)
			TH_LOG("way %d", way);
		if (way <= STORES)
			EXPECT_TRUE(fb_wait_shown(fb, fb->picture, 1000));
		guest_sleep_ms(1000);
	}
	EXPECT_EQ(0, guest_write("\flast", "/dev/lcd"));
	/* Blanking the old text is a second update, so it comes after a rest. */
	EXPECT_TRUE(sim_wait_text(fb->panel, "last", 1000));
}

/* After a full frame, this limit makes a rest of three seconds. */
static void write_in_long_rest(struct fb *fb)
{
	set_cpu_limit(fb, "1");
	invert(fb, 0, 1);
	fb_write(fb, fb->picture);
	guest_sleep_ms(100);
}

TEST_F(flush, a_rest_ends_with_its_limit_and_holds_up_no_repair_or_unbinding)
{
	struct fb *fb = &self->fb;
	u64 start_ns;

	panel_bind(fb, "large-timed");
	fb_show_random(fb, 1);
	write_in_long_rest(fb);
	EXPECT_TRUE(panel_repair(fb));
	EXPECT_EQ(8, fb_wrong_dots(fb, fb->picture));
	EXPECT_EQ(0, set_cpu_limit(fb, "100"));
	EXPECT_TRUE(fb_wait_shown(fb, fb->picture, 20));

	memset(fb->picture, 0, fb->size);
	panel_flush(fb);
	write_in_long_rest(fb);
	if (!fork()) {
		fsync(fb->fd);
		_exit(0);
	}
	guest_sleep_ms(100);
	EXPECT_EQ(8, fb_wrong_dots(fb, fb->picture));
	start_ns = guest_now_ns();
	EXPECT_EQ(0, guest_unbind(T6963C_DRIVER, fb->device));
	EXPECT_LT(0, wait(NULL));
	EXPECT_GT(1000000000, guest_now_ns() - start_ns);
	EXPECT_EQ(8, sim_driven_dots(fb->panel));
}

TEST_F(flush, the_glass_follows_the_cursor_as_it_blinks)
{
	static const char * const devices[] = { "small-timed", "small-deep" };
	struct fb *fb = &self->fb;

	for (unsigned int i = 0; i < ARRAY_SIZE(devices); i++) {
		if (i)
			EXPECT_EQ(0, fb_unbind(fb));
		panel_bind(fb, devices[i]);
		fb_console(true);
		fb_console_print("\033[?25h\n\nlogin: ");
		guest_sleep_ms(100);
		sim_reset_traffic(fb->panel);
		for (int blink = 0; blink < 4; blink++) {
			guest_sleep_ms(200);
			ASSERT_EQ(fb->size, pread(fb->fd, fb->picture, fb->size, 0));
			EXPECT_EQ(0, fb_wrong_dots(fb, fb->picture));
		}
		EXPECT_LE(4, sim_counters(fb->panel).visible_changes);
		fb_console(false);
	}
}

TEST_F(flush, nothing_is_allocated)
{
	struct fb *fb = &self->fb;

	panel_bind(fb, "tiny-text-6");
	if (!guest_exists("/sys/kernel/tracing"))
		SKIP(return, "this kernel has no tracepoints to count allocations with");

	usage_memory_start();
	EXPECT_TRUE(panel_show_random(fb, 1));
	panel_scroll(fb, 4);
	EXPECT_EQ(0, guest_write("é", "/dev/lcd"));
	EXPECT_LT(0, panel_flush(fb));
	EXPECT_TRUE(panel_repair(fb));
	EXPECT_EQ(0, usage_memory_stop().worker_allocations);
}

static void show_known_dots(struct fb *fb, const char *device, u8 ram[40])
{
	static const unsigned int dots[] = { 0, 5, 6, 7, 239 };

	panel_bind(fb, device);
	for (unsigned int i = 0; i < ARRAY_SIZE(dots); i++)
		fb_put_pixel(fb, fb->picture, dots[i], 0, true);
	panel_flush(fb);
	sim_read_ram(fb->panel, ram, 40);
}

TEST_F(flush, eight_dots_a_byte_lead_with_bit_7)
{
	const u8 wanted[40] = { [0] = 0x87, [29] = 0x01 };
	u8 ram[40];

	show_known_dots(&self->fb, "small-timed", ram);
	EXPECT_EQ(0, memcmp(wanted, ram, sizeof(ram)));
}

TEST_F(flush, six_dots_a_byte_lead_with_bit_5)
{
	const u8 wanted[40] = { [0] = 0x21, [1] = 0x30, [39] = 0x01 };
	u8 ram[40];

	show_known_dots(&self->fb, "small-6", ram);
	EXPECT_EQ(0, memcmp(wanted, ram, sizeof(ram)));
}

TEST(all_four_corners_light_at_every_size)
{
	static const char * const devices[] = {
		"wide-8", "wide-6", "square-8", "square-6", "broad-8", "broad-6"
	};
	struct fb fb;

	for (unsigned int i = 0; i < ARRAY_SIZE(devices); i++) {
		panel_bind(&fb, devices[i]);
		for (int corner = 0; corner < 4; corner++)
			fb_put_pixel(&fb, fb.picture, corner % 2 * (fb.var.xres - 1),
				     corner / 2 * (fb.var.yres - 1), true);
		panel_flush(&fb);
		EXPECT_EQ(0, fb_wrong_dots(&fb, fb.picture));
		EXPECT_EQ(0, fb_unbind(&fb));
	}
}

TEST_F(flush, ram_that_mirrors_is_scrolled_round)
{
	struct fb *fb = &self->fb;

	panel_bind_with(fb, "large-auto", "ram_mirrors", 1);
	ASSERT_TRUE(panel_show_random(fb, 1));
	sim_reset_traffic("large");
	for (int step = 0; step < 4; step++) {
		panel_scroll(fb, 50);
		EXPECT_GE(50 * 30 + 13, panel_flush(fb));
	}

	EXPECT_LT(8192, sim_state("large").graphic_home + fb->size);
	EXPECT_TRUE(panel_repair(fb));
	EXPECT_EQ(0, fb_wrong_dots(fb, fb->picture));
	EXPECT_EQ(0, sim_counters("large").visible_changes);
}

FIXTURE(scroll) {
	struct fb fb;
};

FIXTURE_VARIANT(scroll) {
	const char *device;
	unsigned int spare_rows;
	unsigned int mean_writes;
};

FIXTURE_VARIANT_ADD(scroll, large) { "large-timed", 145, 450 };
FIXTURE_VARIANT_ADD(scroll, large_six_dots) { "large-6", 76, 820 };
FIXTURE_VARIANT_ADD(scroll, small) { "small-timed", 72, 420 };
FIXTURE_VARIANT_ADD(scroll, small_six_dots) { "small-6", 38, 800 };

FIXTURE_SETUP(scroll)
{
	panel_bind(&self->fb, variant->device);
}

FIXTURE_TEARDOWN(scroll)
{
	EXPECT_EQ(0, fb_unbind(&self->fb));
}

TEST_F(scroll, the_home_address_moves_and_starts_again)
{
	unsigned int lines = variant->spare_rows / 8 + 1, writes = 0;
	struct fb *fb = &self->fb;

	ASSERT_TRUE(panel_show_random(fb, 1));
	sim_reset_traffic(fb->panel);
	for (unsigned int line = 0; line < lines; line++) {
		panel_scroll(fb, 8);
		writes += panel_flush(fb);
	}

	EXPECT_EQ(0, fb_wrong_dots(fb, fb->picture));
	EXPECT_GE(variant->mean_writes, writes / lines);
	EXPECT_EQ(lines - 1, panel_counter(fb, "scrolls"));
	EXPECT_EQ(1, panel_counter(fb, "restarts"));
	if (variant->spare_rows >= fb->var.yres)
		EXPECT_EQ(0, sim_counters(fb->panel).visible_changes);

	panel_scroll(fb, 13);
	EXPECT_GE(13 * 40 + 10, panel_flush(fb));
	panel_scroll(fb, -3);
	EXPECT_GE(3 * 40 + 10, panel_flush(fb));
	EXPECT_EQ(10 * sim_state(fb->panel).graphic_area, sim_state(fb->panel).graphic_home);
	EXPECT_EQ(0, fb_wrong_dots(fb, fb->picture));
}

TEST_HARNESS_MAIN
