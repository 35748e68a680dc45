// SPDX-License-Identifier: GPL-2.0-only
/*
 * The framebuffer's interface, on a small panel: files, modes, grey, rotation,
 * blanking and console fonts.
 */
#include <errno.h>
#include <string.h>
#include <sys/ioctl.h>

#include "kselftest_harness.h"
#include "fb.h"
#include "guest.h"
#include "sim.h"

#define WIDTH		56
#define HEIGHT		24
#define SETTING		DEVICE_PATH "/%s"
#define PROMPT_NS	20000000

static const unsigned int depths[] = { 8, 16, 32, 1 };

/* Fills the framebuffer with one pixel value, and counts the driven dots. */
static unsigned int show_colour(struct fb *fb, u32 colour)
{
	const unsigned int bytes = fb->var.bits_per_pixel / 8;

	for (size_t at = 0; at < fb->size; at += bytes)
		memcpy(fb->picture + at, &colour, bytes);
	fb_show(fb, fb->picture);
	return fb_driven_dots(fb);
}

static int set(const struct fb *fb, const char *name, const char *value)
{
	return guest_write(value, SETTING, fb->device, name);
}

/* Scrolls a few screens of text by, and counts the wrong dots after each line. */
static unsigned int scroll_console(struct fb *fb)
{
	unsigned int wrong = 0, seed = 1;

	for (int line = 0; line < 8; line++) {
		fb_console_print("\n");
		for (int i = 0; i < 2 * line + 1; i++)
			fb_console_print("%c", '!' + rand_r(&seed) % 94);
		fb_sync(fb);
		fb_console_picture(fb, fb->picture);
		wrong += fb_wrong_dots(fb, fb->picture);
	}
	return wrong + !fb_driven_dots(fb);
}

FIXTURE(small) {
	struct fb fb;
};

FIXTURE_SETUP(small)
{
	fb_bind(&self->fb, "small-panel", "small8");
}

FIXTURE_TEARDOWN(small)
{
	EXPECT_EQ(0, fb_unbind(&self->fb));
}

TEST_F(small, writes_past_the_end_harm_nothing)
{
	static const u8 zeroes[2 * WIDTH * HEIGHT];
	struct fb *fb = &self->fb;

	fb_show_random(fb, 1);
	EXPECT_EQ(-1, pwrite(fb->fd, zeroes, 1, fb->size));
	EXPECT_EQ(ENOSPC, errno);
	EXPECT_EQ(-1, pwrite(fb->fd, zeroes, 1, fb->size + 1));
	EXPECT_EQ(EFBIG, errno);
	EXPECT_EQ(0, pread(fb->fd, fb->picture, 1, fb->size));

	/* The mapping is as long as the deepest mode needs. */
	memset(fb_map(fb) + fb->size, 0xff, fb->fix.smem_len - fb->size);
	fb_sync(fb);
	EXPECT_EQ(0, fb_wrong_dots(fb, fb->picture));

	EXPECT_EQ(3, pwrite(fb->fd, zeroes, sizeof(zeroes), fb->size - 3));
	memset(fb->picture + fb->size - 3, 0, 3);
	fb_sync(fb);
	EXPECT_EQ(0, fb_wrong_dots(fb, fb->picture));
}

TEST_F(small, changes_arrive_promptly_without_fsync)
{
	struct fb *fb = &self->fb;

	fb_map(fb);
	for (unsigned int round = 0; round < 8; round++) {
		u64 start = guest_now_ns();

		fb_put_pixel(fb, fb->picture, 7 * round, round, true);
		if (round % 2)
			fb_write(fb, fb->picture);
		else
			fb_put_pixel(fb, fb->map, 7 * round, round, true);

		guest_sleep_ms(40 + round);
		EXPECT_EQ(0, fb_wrong_dots(fb, fb->picture));
		EXPECT_LE(sim_counters(fb->panel).last_change_ns - start, PROMPT_NS);
	}
}

TEST_F(small, waiting_for_vsync_waits_for_the_update)
{
	struct fb *fb = &self->fb;

	for (unsigned int mapped = 0; mapped <= 1; mapped++) {
		fb_random(fb, fb->picture, mapped);
		if (mapped)
			memcpy(fb_map(fb), fb->picture, fb->size);
		else
			fb_write(fb, fb->picture);
		EXPECT_EQ(0, ioctl(fb->fd, FBIO_WAITFORVSYNC, &(u32){ 0 }));
		EXPECT_EQ(0, fb_wrong_dots(fb, fb->picture));
	}
	EXPECT_EQ(-1, ioctl(fb->fd, FBIOGET_VBLANK, &(struct fb_vblank){ }));
	EXPECT_EQ(ENOTTY, errno);
}

TEST_F(small, only_a_pan_to_the_origin_succeeds)
{
	struct fb_var_screeninfo var = self->fb.var;

	EXPECT_EQ(0, ioctl(self->fb.fd, FBIOPAN_DISPLAY, &var));
	var.yoffset = 1;
	EXPECT_EQ(-1, ioctl(self->fb.fd, FBIOPAN_DISPLAY, &var));
	EXPECT_EQ(EINVAL, errno);
}

TEST_F(small, fast_writer_builds_no_queue)
{
	const unsigned int frames = 200;
	struct fb *fb = &self->fb;
	u64 writes;

	sim_reset_traffic(fb->panel);
	for (unsigned int frame = 0; frame < frames; frame++) {
		fb_random(fb, fb->picture, frame);
		fb_write(fb, fb->picture);
		usleep(200);
	}
	writes = sim_counters(fb->panel).writes;
	EXPECT_GT(writes, fb->size);
	EXPECT_LT(writes, frames * fb->size / 4);

	/* The rest of the flush under way, and the last frame. */
	guest_sleep_ms(100);
	EXPECT_EQ(0, fb_wrong_dots(fb, fb->picture));
	EXPECT_LE(sim_counters(fb->panel).writes - writes, 2 * (fb->size + 8));
}

TEST_F(small, every_depth_is_exact_by_write_and_mmap)
{
	struct fb *fb = &self->fb;

	fb_map(fb);
	for (size_t i = 0; i < ARRAY_SIZE(depths); i++) {
		ASSERT_EQ(0, fb_set_depth(fb, depths[i]));
		EXPECT_EQ(depths[i], fb->var.bits_per_pixel);
		EXPECT_EQ(WIDTH * depths[i] / 8, fb->fix.line_length);
		EXPECT_EQ(fb->size, pread(fb->fd, fb->picture, fb->fix.smem_len, 0));

		fb_show_random(fb, i);
		EXPECT_EQ(0, fb_wrong_dots(fb, fb->picture));

		fb_random(fb, fb->map, 10 + i);
		fb_sync(fb);
		fb_random(fb, fb->picture, 10 + i);
		EXPECT_EQ(0, fb_wrong_dots(fb, fb->picture));
	}
}

TEST_F(small, picture_survives_a_change_of_depth)
{
	struct fb *fb = &self->fb;

	fb_show_random(fb, 1);
	sim_reset_traffic(fb->panel);
	for (size_t i = 0; i < ARRAY_SIZE(depths); i++) {
		ASSERT_EQ(0, fb_set_depth(fb, depths[i]));
		fb_random(fb, fb->picture, 1);
		EXPECT_EQ(0, memcmp(fb_map(fb), fb->picture, fb->size));
		fb_show(fb, fb->picture);
	}
	EXPECT_EQ(0, sim_counters(fb->panel).writes);
}

TEST_F(small, unsupported_modes_are_refused_or_rounded_up)
{
	static const struct {
		unsigned int width, height, virtual_height, depth;
		unsigned int result;	/* the depth, or 0 for a refusal */
	} modes[] = {
		{ WIDTH + 1, HEIGHT, HEIGHT, 8, 0 },
		{ WIDTH, HEIGHT + 1, HEIGHT, 8, 0 },
		{ WIDTH, HEIGHT, 2 * HEIGHT, 8, 0 },
		{ HEIGHT, WIDTH, WIDTH, 8, 0 },
		{ WIDTH, HEIGHT, HEIGHT, 33, 0 },
		{ WIDTH, HEIGHT, HEIGHT, ~0U, 0 },
		{ 0, 0, 0, 1, 0 },
		{ WIDTH, HEIGHT, HEIGHT, 4, 8 },
		{ WIDTH, HEIGHT, HEIGHT, 15, 16 },
		{ WIDTH, HEIGHT, HEIGHT, 24, 32 },
		{ 8, 8, 0, 0, 1 },
	};
	struct fb *fb = &self->fb;

	fb_show_random(fb, 1);
	for (size_t i = 0; i < ARRAY_SIZE(modes); i++) {
		struct fb_var_screeninfo var = fb->var;

		var.xres = modes[i].width;
		var.yres = modes[i].height;
		var.yres_virtual = modes[i].virtual_height;
		var.bits_per_pixel = modes[i].depth;
		EXPECT_EQ(modes[i].result ? 0 : -EINVAL, fb_set_mode(fb, var));
		EXPECT_EQ(modes[i].result ? modes[i].result : 1, fb->var.bits_per_pixel);
		EXPECT_EQ(WIDTH, fb->var.xres);
		EXPECT_EQ(HEIGHT, fb->var.yres_virtual);

		fb_random(fb, fb->picture, 1);
		EXPECT_EQ(0, memcmp(fb_map(fb), fb->picture, fb->size));
	}
	fb_sync(fb);
	EXPECT_EQ(0, fb_wrong_dots(fb, fb->picture));
}

TEST_F(small, grey_is_dithered_and_a_small_change_stays_small)
{
	struct fb *fb = &self->fb;

	ASSERT_EQ(0, fb_set_depth(fb, 8));
	EXPECT_EQ(WIDTH * HEIGHT, show_colour(fb, 255));
	EXPECT_EQ(0, show_colour(fb, 0));
	EXPECT_EQ(WIDTH * HEIGHT / 4, show_colour(fb, 64));
	EXPECT_EQ(WIDTH * HEIGHT / 2, show_colour(fb, 128));

	sim_reset_traffic(fb->panel);
	fb_put_pixel(fb, fb->picture, 9, 8, true);
	fb_show(fb, fb->picture);
	EXPECT_EQ(WIDTH * HEIGHT / 2 + 1, fb_driven_dots(fb));
	EXPECT_EQ(1, sim_counters(fb->panel).ram_writes);
}

TEST_F(small, threshold_replaces_dithering)
{
	struct fb *fb = &self->fb;

	ASSERT_EQ(0, set(fb, "dither", "0"));
	ASSERT_EQ(0, fb_set_depth(fb, 16));
	EXPECT_EQ(WIDTH * HEIGHT, show_colour(fb, 0xf7be));
	EXPECT_EQ(0, show_colour(fb, 0x0841));

	ASSERT_EQ(0, fb_set_depth(fb, 8));
	EXPECT_EQ(WIDTH * HEIGHT, show_colour(fb, 128));
	EXPECT_EQ(0, show_colour(fb, 127));

	ASSERT_EQ(0, set(fb, "threshold", "127\n"));
	fb_sync(fb);
	EXPECT_EQ(WIDTH * HEIGHT, fb_driven_dots(fb));
}

TEST_F(small, inversion_changes_the_glass_and_not_the_memory)
{
	struct fb *fb = &self->fb;

	fb_show_random(fb, 1);
	ASSERT_EQ(0, set(fb, "invert", "1"));
	EXPECT_EQ(0, memcmp(fb_map(fb), fb->picture, fb->size));

	for (size_t i = 0; i < fb->size; i++)
		fb->picture[i] ^= 0xff;
	EXPECT_TRUE(fb_wait_shown(fb, fb->picture, 50));
}

TEST_F(small, settings_refuse_what_is_out_of_range)
{
	static const char *const refused[][2] = {
		{ "threshold", "0" }, { "threshold", "256" }, { "threshold", "-1" },
		{ "threshold", "half" }, { "dither", "2" }, { "invert", "2" }, { "invert", "\n" },
	};
	struct fb *fb = &self->fb;

	for (size_t i = 0; i < ARRAY_SIZE(refused); i++)
		EXPECT_EQ(-EINVAL, set(fb, refused[i][0], refused[i][1]));

	EXPECT_EQ(128, guest_read_number(SETTING, fb->device, "threshold"));
	EXPECT_EQ(1, guest_read_number(SETTING, fb->device, "dither"));
	EXPECT_EQ(0, guest_read_number(SETTING, fb->device, "invert"));
}

TEST_F(small, blanking_hides_the_picture_and_keeps_drawing)
{
	struct fb *fb = &self->fb;

	for (int mode = FB_BLANK_NORMAL; mode <= FB_BLANK_POWERDOWN; mode++) {
		ASSERT_EQ(0, ioctl(fb->fd, FBIOBLANK, mode));
		fb_sync(fb);
		EXPECT_EQ(0, sim_state(fb->panel).display_on);

		fb_show_random(fb, mode);
		EXPECT_EQ(0, fb_driven_dots(fb));

		ASSERT_EQ(0, ioctl(fb->fd, FBIOBLANK, FB_BLANK_UNBLANK));
		EXPECT_TRUE(fb_wait_shown(fb, fb->picture, 50));
	}
}

/* A row of 7 bytes is no multiple of four, like the modules' 30. */
TEST_F(small, console_fonts_of_any_width_at_every_depth)
{
	static const unsigned int fonts[][2] = { { 4, 6 }, { 5, 7 }, { 6, 8 }, { 8, 8 } };
	struct fb *fb = &self->fb;

	fb_console(true);
	for (size_t i = 0; i < ARRAY_SIZE(depths); i++) {
		ASSERT_EQ(0, fb_set_depth(fb, depths[i]));
		for (size_t font = 0; font < ARRAY_SIZE(fonts); font++) {
			fb_console_random_font(fonts[font][0], fonts[font][1]);
			EXPECT_EQ(0, scroll_console(fb))
				TH_LOG("%u bpp, font width %u", depths[i], fonts[font][0]);
		}
	}
}

TEST_F(small, coloured_text_is_the_opposite_of_its_background)
{
	struct fb *fb = &self->fb;

	fb_console(true);
	ASSERT_EQ(0, fb_set_depth(fb, 32));
	fb_console_random_font(8, 8);

	/* Blue on black, red on blue; then yellow on white, which shows reversed. */
	fb_console_print("\033[34ma\033[31;44mb\033[1;33;47mc\033[m");
	fb_sync(fb);
	fb_console_picture(fb, fb->picture);
	for (unsigned int y = 0; y < 8; y++)
		for (unsigned int x = 16; x < 24; x++)
			fb_put_pixel(fb, fb->picture, x, y, !fb_get_pixel(fb, fb->picture, x, y));
	EXPECT_EQ(0, fb_wrong_dots(fb, fb->picture));
}

FIXTURE(turned) {
	struct fb fb;
};

FIXTURE_VARIANT(turned) {
	const char *device, *panel;
	unsigned int width, corner_x, corner_y;
};

FIXTURE_VARIANT_ADD(turned, by_90) { "turned-90-8", "small8", HEIGHT, WIDTH - 1, 0 };
FIXTURE_VARIANT_ADD(turned, by_180) { "turned-180-8", "small8", WIDTH, WIDTH - 1, HEIGHT - 1 };
FIXTURE_VARIANT_ADD(turned, by_270) { "turned-270-8", "small8", HEIGHT, 0, HEIGHT - 1 };
FIXTURE_VARIANT_ADD(turned, by_90_6) { "turned-90-6", "small6", HEIGHT, WIDTH - 1, 0 };
FIXTURE_VARIANT_ADD(turned, by_180_6) { "turned-180-6", "small6", WIDTH, WIDTH - 1, HEIGHT - 1 };
FIXTURE_VARIANT_ADD(turned, by_270_6) { "turned-270-6", "small6", HEIGHT, 0, HEIGHT - 1 };

FIXTURE_SETUP(turned)
{
	fb_bind(&self->fb, variant->device, variant->panel);
}

FIXTURE_TEARDOWN(turned)
{
	EXPECT_EQ(0, fb_unbind(&self->fb));
}

TEST_F(turned, pictures_and_console_follow_the_glass)
{
	static struct sim_glass glass;
	struct fb *fb = &self->fb;

	ASSERT_EQ(variant->width, fb->var.xres);
	EXPECT_EQ(variant->width / 8, fb->fix.line_length);

	fb_put_pixel(fb, fb->picture, 0, 0, true);
	fb_show(fb, fb->picture);
	sim_read_glass(fb->panel, &glass);
	EXPECT_TRUE(sim_dot(&glass, variant->corner_x, variant->corner_y));

	for (size_t i = 0; i < ARRAY_SIZE(depths); i++) {
		ASSERT_EQ(0, fb_set_depth(fb, depths[i]));
		fb_show_random(fb, i);
		EXPECT_EQ(0, fb_wrong_dots(fb, fb->picture));
	}

	fb_console(true);
	fb_console_random_font(6, 8);
	EXPECT_EQ(0, scroll_console(fb));
}

TEST(a_property_picks_the_first_depth)
{
	struct fb fb;

	fb_bind(&fb, "deep-panel", "small8");
	EXPECT_EQ(16, fb.var.bits_per_pixel);
	fb_console(true);
	EXPECT_EQ(0, scroll_console(&fb));
	EXPECT_EQ(0, fb_unbind(&fb));
}

TEST(positive_glass_starts_clear_and_drives_black)
{
	struct fb fb;

	fb_bind(&fb, "paper-panel", "small8");
	EXPECT_EQ(0, fb_driven_dots(&fb));
	fb_console(true);
	fb_console_random_font(5, 7);
	EXPECT_EQ(0, scroll_console(&fb));
	fb_console(false);

	for (size_t i = 0; i < ARRAY_SIZE(depths); i++) {
		const unsigned int before = fb_driven_dots(&fb);

		ASSERT_EQ(0, fb_set_depth(&fb, depths[i]));
		fb_write(&fb, fb_map(&fb));
		EXPECT_EQ(before, fb_driven_dots(&fb));
		if (depths[i] == 1)
			break;
		EXPECT_EQ(0, show_colour(&fb, ~0U));
		EXPECT_EQ(WIDTH * HEIGHT, show_colour(&fb, 0));
	}
	fb_show_random(&fb, 1);
	EXPECT_EQ(0, fb_wrong_dots(&fb, fb.picture));
	EXPECT_EQ(0, fb_unbind(&fb));
}

TEST(the_size_in_millimetres_turns_with_the_panel)
{
	struct fb fb;

	fb_bind(&fb, "sideways-panel", "big8");
	ASSERT_EQ(0, fb_set_depth(&fb, 16));
	EXPECT_EQ(58, fb.var.width);
	EXPECT_EQ(108, fb.var.height);
	EXPECT_EQ(0, fb_unbind(&fb));
}

TEST(bad_properties_are_named)
{
	static const char *const refusals[][2] = {
		{ "askew-panel", "rotation is 45; it must be 0, 90, 180 or 270" },
		{ "wordy-panel", "rotation is not one number; it must be 0, 90, 180 or 270" },
		{ "too-deep-panel", "toshiba,bits-per-pixel is 24; it must be 1, 8, 16 or 32" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(refusals); i++) {
		guest_log_mark();
		EXPECT_EQ(-EINVAL, guest_bind(T6963C_DRIVER, refusals[i][0]));
		EXPECT_EQ(1, guest_log_count(refusals[i][1]));
		EXPECT_EQ(0, guest_log_count("WARNING"));
	}
	EXPECT_EQ(0, sim_rules_broken("small8"));
}

TEST_HARNESS_MAIN
