// SPDX-License-Identifier: GPL-2.0-only
/*
 * Debian's own fbset, fbcat and setfont, and our console font.
 *
 * Guest: packages=fbset,fbcat,kbd files=build/fonts/auxlcd-6x8.psf:/auxlcd-6x8.psf
 */
#include <fcntl.h>
#include <string.h>
#include <sys/ioctl.h>

#include <linux/kd.h>

#include "kselftest_harness.h"
#include "fb.h"
#include "guest.h"

/* Busybox has applets of the same names. */
#define FBSET	"/bin/fbset"
#define SETFONT	"/bin/setfont"

FIXTURE(clients) {
	struct fb fb;
};

FIXTURE_SETUP(clients)
{
	fb_bind(&self->fb, "low8-panel", "low8");
}

FIXTURE_TEARDOWN(clients)
{
	EXPECT_EQ(0, fb_unbind(&self->fb));
}

/* The pixels of fbcat's PBM or PPM that differ from the picture; -1 if there is none. */
static int wrong_in_screenshot(const struct fb *fb)
{
	const bool mono = fb->var.bits_per_pixel == 1;
	const char *header = mono ? "P4 240 64\n" : "P6 240 64 255\n";
	static u8 file[32 + 240 * 64 * 3];
	const u8 *pixels = file + strlen(header);
	int wrong = 0;

	if (guest_sh("fbcat %s >/tmp/shot", fb->path) ||
	    guest_read(file, sizeof(file), "/tmp/shot") <= 0 ||
	    memcmp(file, header, strlen(header)))
		return -1;

	for (unsigned int at = 0; at < 240 * 64; at++) {
		bool white = mono ? !(pixels[at / 8] << at % 8 & 0x80) : pixels[3 * at + 1] > 127;

		wrong += white != fb_get_pixel(fb, fb->picture, at % 240, at / 240);
	}
	return wrong;
}

TEST_F(clients, fbset_switches_depth_and_fbcat_reads_the_picture)
{
	static const unsigned int depths[] = { 8, 16, 32, 1 };
	struct fb *fb = &self->fb;

	fb_show_random(fb, 1);

	for (size_t i = 0; i < ARRAY_SIZE(depths); i++) {
		ASSERT_EQ(0, guest_sh(FBSET " -fb %s -depth %u", fb->path, depths[i]));
		fb_close(fb);
		fb_open(fb, fb->device, fb->panel);
		ASSERT_EQ(depths[i], fb->var.bits_per_pixel);

		fb_random(fb, fb->picture, 1);
		EXPECT_EQ(0, wrong_in_screenshot(fb))
			TH_LOG("at %u bpp", depths[i]);
	}

	EXPECT_NE(0, guest_sh(FBSET " -fb %s -xres 640 -yres 480 2>/dev/null", fb->path));
	fb_sync(fb);
	EXPECT_EQ(0, fb_wrong_dots(fb, fb->picture));
}

static unsigned int glyphs_missing(unsigned int first, unsigned int last)
{
	static struct unipair pairs[4096];
	struct unimapdesc map = { .entry_ct = ARRAY_SIZE(pairs), .entries = pairs };
	unsigned int missing = last - first + 1;
	int fd = open("/dev/tty1", O_RDWR | O_NOCTTY);

	if (!ioctl(fd, GIO_UNIMAP, &map))
		for (int i = 0; i < map.entry_ct; i++)
			missing -= pairs[i].unicode >= first && pairs[i].unicode <= last;
	close(fd);
	return missing;
}

TEST_F(clients, setfont_gives_40_columns_and_unbroken_lines)
{
	struct fb *fb = &self->fb;
	u8 size[2];

	fb_console(true);
	ASSERT_EQ(0, guest_sh(SETFONT " -C /dev/tty1 /auxlcd-6x8.psf"));
	ASSERT_EQ(2, guest_read(size, sizeof(size), "/dev/vcsa1"));
	EXPECT_EQ(8, size[0]);
	EXPECT_EQ(40, size[1]);

	/* ASCII, Latin-1, box drawing, and blocks up to the quadrants. */
	EXPECT_EQ(0, glyphs_missing(0x20, 0x7e));
	EXPECT_EQ(0, glyphs_missing(0xa0, 0xff));
	EXPECT_EQ(0, glyphs_missing(0x2500, 0x2594));

	fb_console_print("┌────┐ Grüße, 21°C\n");
	fb_console_print("│▁▄█▌│\n└────┘");
	fb_sync(fb);
	fb_console_picture(fb, fb->picture);
	EXPECT_EQ(0, fb_wrong_dots(fb, fb->picture));

	for (unsigned int x = 2; x <= 32; x++)
		EXPECT_TRUE(fb_get_pixel(fb, fb->picture, x, 3));
	for (unsigned int y = 3; y <= 19; y++)
		EXPECT_TRUE(fb_get_pixel(fb, fb->picture, 2, y));
}

TEST_HARNESS_MAIN
