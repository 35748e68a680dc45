// SPDX-License-Identifier: GPL-2.0-only
/*
 * The console and the tool's pictures on both kinds of glass, and the console
 * in every order of booting. Two simple framebuffers stand for the firmware's
 * and for a monitor's.
 *
 * Linux 6.12's fbcon loses its own state for a framebuffer in some of these
 * orders, even for a simple one. So leaks are left to the other tests.
 *
 * Guest: append=kmemleak=off
 * Guest: files=build/fonts/auxlcd-6x8.psf:/usr/share/consolefonts/auxlcd-6x8.psf
 */
#include <string.h>
#include <sys/ioctl.h>

#include <linux/vt.h>

#include "kselftest_harness.h"
#include "fb.h"
#include "guest.h"
#include "sim.h"

#define SIMPLEFB	"simple-framebuffer"
#define FIRMWARE	"47000000.firmware"
#define MONITOR		"47010000.monitor"
#define GLASS		"glass"
#define CELL_WIDTH	6
#define CELL_HEIGHT	8
#define COLUMNS		16
#define SAMPLE		"wMNW0#@"

/* The glass as text, '#' for a driven dot. */
struct dots {
	char at[24][96];
};

static struct dots look(const struct fb *fb)
{
	static struct sim_glass glass;
	struct dots dots;

	fb_sync(fb);
	sim_read_glass(fb->panel, &glass);
	for (unsigned int y = 0; y < glass.height; y++)
		for (unsigned int x = 0; x < glass.width; x++)
			dots.at[y][x] = sim_dot(&glass, x, y) ? '#' : ' ';
	return dots;
}

/* Swaps driven and clear in the first cells of a line of text. */
static struct dots reversed(struct dots dots, unsigned int line, unsigned int cells)
{
	for (unsigned int y = line * CELL_HEIGHT; y < (line + 1) * CELL_HEIGHT; y++)
		for (unsigned int x = 0; x < cells * CELL_WIDTH; x++)
			dots.at[y][x] ^= '#' ^ ' ';
	return dots;
}

static struct dots negative(struct dots dots)
{
	return reversed(reversed(reversed(dots, 0, COLUMNS), 1, COLUMNS), 2, COLUMNS);
}

static bool shows(const struct fb *fb, struct dots wanted)
{
	const struct dots seen = look(fb);

	if (!memcmp(&seen, &wanted, sizeof(seen)))
		return true;
	for (size_t y = 0; y < CELL_HEIGHT; y++)
		printf("# %.48s | %.48s\n", seen.at[y], wanted.at[y]);
	return false;
}

static bool prints(const struct fb *fb, const char *attributes, struct dots wanted)
{
	fb_console_print("\033[m\033[H\033[2J\033[%sm" SAMPLE "\033[m", attributes);
	return shows(fb, wanted);
}

static int depth(const struct fb *fb)
{
	return guest_read_number("/sys/class/graphics/%s/bits_per_pixel", fb->path + 5);
}

static int framebuffer_of(const struct fb *fb, int tty)
{
	struct fb_con2fbmap map = { .console = tty };

	return ioctl(fb->fd, FBIOGET_CON2FBMAP, &map) ? -1 : (int)map.framebuffer;
}

/* At 1 bpp a set bit is a driven dot, so these are the tool's text and pattern. */
static struct dots sample, pattern;

static void draw_references(void)
{
	struct fb fb;

	fb_bind(&fb, "negative-1", GLASS);
	guest_sh("auxlcd pattern --preview=96x24 >/tmp/pattern.png; auxlcd pattern 2>/dev/null");
	pattern = look(&fb);
	guest_sh("auxlcd text '" SAMPLE "' 2>/dev/null");
	sample = look(&fb);
	fb_unbind(&fb);
}

FIXTURE(glass) {
	struct fb fb;
};

FIXTURE_VARIANT(glass) {
	const char *device, *invert;
	bool dark_dots;
};

FIXTURE_VARIANT_ADD(glass, negative) { "negative-1", "0", false };
FIXTURE_VARIANT_ADD(glass, inverted) { "negative-1", "1", true };
FIXTURE_VARIANT_ADD(glass, positive_1_bit) { "positive-1", "0", true };
FIXTURE_VARIANT_ADD(glass, positive_32_bits) { "positive-32", "0", true };

FIXTURE_SETUP(glass)
{
	fb_bind(&self->fb, variant->device, GLASS);
	EXPECT_EQ(0, fb_driven_dots(&self->fb));
	ASSERT_EQ(0, guest_write(variant->invert, DEVICE_PATH "/invert",
				 variant->device));
}

FIXTURE_TEARDOWN(glass)
{
	EXPECT_EQ(0, fb_unbind(&self->fb));
}

TEST_F(glass, the_tool_needs_no_flag_at_any_depth)
{
	static const unsigned int depths[] = { 1, 8, 16, 32 };
	struct fb *fb = &self->fb;

	for (size_t i = 0; i < ARRAY_SIZE(depths); i++) {
		ASSERT_EQ(0, fb_set_depth(fb, depths[i]));
		ASSERT_EQ(0, guest_sh("auxlcd text '" SAMPLE "'"));
		EXPECT_TRUE(shows(fb, sample));
		ASSERT_EQ(0, guest_sh("auxlcd pattern"));
		EXPECT_TRUE(shows(fb, pattern));

		/* The file is white lines on black. */
		EXPECT_EQ(0, guest_sh("auxlcd show /tmp/pattern.png && auxlcd grab /tmp/out.png"));
		EXPECT_EQ(0, guest_sh("cmp /tmp/pattern.png /tmp/out.png"));
		EXPECT_TRUE(shows(fb, variant->dark_dots ? negative(pattern) : pattern));
	}
}

TEST_F(glass, colours_keep_their_dots_and_bars_show)
{
	static const char *const plain[] = {
		"0", "1", "2", "4", "5", "31", "1;32", "34", "1;30", "93", "37;44", "1;37;41",
	};
	static const char *const bars[] = { "7", "1;7", "30;46", "30;42", "30;43", "1;33;47" };
	struct fb *fb = &self->fb;
	const int first_depth = depth(fb);

	fb_console(true);
	fb_console_print("\033[1m" SAMPLE);
	ASSERT_EQ(0, guest_sh("auxlcd console on && auxlcd console on"));
	EXPECT_TRUE(shows(fb, sample));

	for (size_t i = 0; i < ARRAY_SIZE(plain); i++) {
		EXPECT_TRUE(prints(fb, plain[i], sample))
			TH_LOG("ESC [%sm", plain[i]);
	}
	for (size_t i = 0; i < ARRAY_SIZE(bars); i++) {
		EXPECT_TRUE(prints(fb, bars[i], reversed(sample, 0, strlen(SAMPLE))))
			TH_LOG("ESC [%sm", bars[i]);
	}

	ASSERT_EQ(0, guest_sh("auxlcd console off"));
	EXPECT_EQ(first_depth, depth(fb));
	EXPECT_EQ(0, fb_driven_dots(fb));
}

static void blank_console(const struct fb *fb)
{
	fb_console_blank();
	fb_sync(fb);
}

static bool is_lit(void)
{
	return sim_state(GLASS).display_on && sim_state(GLASS).backlight;
}

/* Each test starts as a boot does: no framebuffer, and no console ever moved. */
FIXTURE(boot) {
	struct fb fb;
};

static void move_all_consoles(const struct fb *fb, unsigned int index)
{
	for (int tty = 1; tty <= MAX_NR_CONSOLES; tty++)
		ioctl(fb->fd, FBIOPUT_CON2FBMAP, &(struct fb_con2fbmap){ tty, index });
}

static void forget_last_boot(void)
{
	struct fb fb = { .fd = -1 };

	guest_unbind(SIMPLEFB, MONITOR);
	guest_unbind(SIMPLEFB, FIRMWARE);
	guest_bind(SIMPLEFB, FIRMWARE);
	guest_bind(SIMPLEFB, MONITOR);
	fb_open(&fb, FIRMWARE, NULL);
	move_all_consoles(&fb, 1);
	move_all_consoles(&fb, 0);
	fb_close(&fb);

	guest_unbind(SIMPLEFB, MONITOR);
	guest_unbind(SIMPLEFB, FIRMWARE);
	guest_sh("rm -rf /run/auxlcd");
}

FIXTURE_SETUP(boot)
{
	self->fb.fd = -1;
}

FIXTURE_TEARDOWN(boot)
{
}

/*
 * F: the firmware's framebuffer comes, f: it goes, M: a monitor's comes,
 * P: the panel's comes, C: "console on".
 */
static void boot(struct __test_metadata *_metadata, struct fb *fb, const char *device,
		 const char *order)
{
	forget_last_boot();
	for (; *order; order++) {
		if (*order == 'F' || *order == 'M')
			ASSERT_EQ(0, guest_bind(SIMPLEFB, *order == 'F' ? FIRMWARE : MONITOR));
		if (*order == 'f')
			ASSERT_EQ(0, guest_unbind(SIMPLEFB, FIRMWARE));
		if (*order == 'P')
			fb_bind(fb, device, GLASS);
		fb_console(true);
		if (*order == 'C')
			ASSERT_EQ(0, guest_sh("auxlcd console on"));
	}
}

TEST_F_TIMEOUT(boot, the_console_comes_and_goes_in_every_order, 120)
{
	static const struct {
		const char *order;
		int monitor;	/* its framebuffer in the end, if there is one */
	} boots[] = {
		{ "FPC", 0 }, { "FPfC", -1 }, { "FPCf", -1 }, { "FfPC", -1 }, { "FPfMC", 0 },
		{ "FPCfM", 0 }, { "FfMPC", 0 }, { "FfPMC", 1 }, { "FfPCM", 1 }, { "FPfCMC", 0 },
	};
	struct fb *fb = &self->fb;

	for (size_t i = 0; i < ARRAY_SIZE(boots); i++) {
		printf("# %s\n", boots[i].order);
		boot(_metadata, fb, i % 2 ? "negative-1" : "positive-32", boots[i].order);
		EXPECT_TRUE(prints(fb, "1", sample));

		ASSERT_EQ(0, guest_sh("auxlcd console off"));
		fb_console_print("unseen");
		EXPECT_EQ(0, fb_driven_dots(fb));
		EXPECT_EQ(boots[i].monitor, framebuffer_of(fb, 1));

		/* This is also how a monitor that came late gets its consoles. */
		ASSERT_EQ(0, guest_sh("auxlcd console on"));
		EXPECT_TRUE(prints(fb, "0", sample));
		if (boots[i].monitor >= 0)
			EXPECT_EQ(boots[i].monitor, framebuffer_of(fb, 2));
		EXPECT_EQ(0, fb_unbind(fb));
	}
}

TEST_F(boot, an_idle_console_is_not_said_to_draw)
{
	boot(_metadata, &self->fb, "positive-32", "FPf");
	EXPECT_EQ(0, guest_sh("[ -z \"$(auxlcd pattern 2>&1 && auxlcd console off 2>&1)\" ]"));
	EXPECT_TRUE(shows(&self->fb, pattern));
	EXPECT_EQ(0, fb_unbind(&self->fb));
}

TEST_F(boot, text_from_a_mono_panel_is_grey_on_a_late_monitor)
{
	boot(_metadata, &self->fb, "negative-1", "FfPM");
	ASSERT_EQ(0, guest_sh("printf a >/dev/tty1; printf a >/dev/tty2; auxlcd console off"));
	fb_console_print("b");
	for (int tty = 1; tty <= 2; tty++) {
		u16 cells[4];

		ASSERT_EQ(sizeof(cells), guest_read(cells, sizeof(cells), "/dev/vcsa%d", tty));
		EXPECT_EQ(0x0700 | 'a', cells[2]);
		EXPECT_EQ(0x0700, cells[3] & 0xff00);
	}
	EXPECT_EQ(1, depth(&self->fb));
	EXPECT_EQ(0, fb_unbind(&self->fb));
}

TEST_F(boot, a_blanked_console_leaves_the_panel_lit)
{
	struct fb *fb = &self->fb;

	for (int monitor = 0; monitor <= 1; monitor++) {
		boot(_metadata, fb, "positive-32", monitor ? "FPC" : "PC");
		blank_console(fb);
		EXPECT_FALSE(is_lit());
		ASSERT_EQ(0, guest_sh("auxlcd console off && auxlcd pattern"));
		EXPECT_TRUE(shows(fb, pattern));
		EXPECT_TRUE(is_lit());

		/* Blanked elsewhere, it wakes as it comes. */
		blank_console(fb);
		ASSERT_EQ(0, guest_sh("auxlcd console on"));
		EXPECT_TRUE(prints(fb, "0", sample));
		if (!monitor)
			EXPECT_EQ(0, fb_unbind(fb));
	}

	/* As con2fbmap moves it. */
	blank_console(fb);
	EXPECT_FALSE(is_lit());
	move_all_consoles(fb, 0);
	fb_sync(fb);
	EXPECT_TRUE(is_lit());
	EXPECT_EQ(0, fb_unbind(fb));
}

int main(int argc, char **argv)
{
	draw_references();
	return test_harness_run(argc, argv);
}
