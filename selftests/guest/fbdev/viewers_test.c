// SPDX-License-Identifier: GPL-2.0-only
/*
 * Debian's fbi and ffmpeg, which refuse 1 bpp, show a picture after fbset.
 *
 * Guest: slow kernels=6.12 timeout=900
 * Guest: packages=fbset,fbi,fonts-dejavu-core,ffmpeg,libblas3,liblapack3
 */
#include "kselftest_harness.h"
#include "fb.h"
#include "guest.h"

#define PICTURE		"/tmp/picture.ppm"
#define TIMEOUT_S	300

/* No package's install script has run to link these into the library path. */
#define LIBRARIES \
	"LD_LIBRARY_PATH=/usr/lib/aarch64-linux-gnu/blas:/usr/lib/aarch64-linux-gnu/lapack"

FIXTURE(viewers) {
	struct fb fb;
};

FIXTURE_SETUP(viewers)
{
	struct fb *fb = &self->fb;
	FILE *ppm = fopen(PICTURE, "w");

	fb_bind(fb, "low6-panel", "low6");
	fb_console(true);
	ASSERT_EQ(0, guest_sh("/bin/fbset -fb %s -depth 32", fb->path));
	fb_close(fb);
	fb_open(fb, fb->device, fb->panel);
	fb_random(fb, fb->picture, 1);

	ASSERT_NE(NULL, ppm);
	fprintf(ppm, "P6\n%u %u\n255\n", fb->var.xres, fb->var.yres);
	for (size_t at = 0; at < fb->size; at += 4)
		fwrite(fb->picture + at, 3, 1, ppm);
	ASSERT_EQ(0, fclose(ppm));
}

FIXTURE_TEARDOWN(viewers)
{
	EXPECT_EQ(0, fb_unbind(&self->fb));
}

TEST_F_TIMEOUT(viewers, ffmpeg, TIMEOUT_S)
{
	struct fb *fb = &self->fb;

	ASSERT_EQ(0, guest_sh(LIBRARIES " ffmpeg -nostdin -loglevel error -i " PICTURE
			      " -pix_fmt bgra -f fbdev %s", fb->path));
	EXPECT_TRUE(fb_wait_shown(fb, fb->picture, 200));
}

TEST_F_TIMEOUT(viewers, fbi, TIMEOUT_S)
{
	struct fb *fb = &self->fb;

	ASSERT_EQ(0, guest_sh("fbi -d %s -noverbose " PICTURE " </dev/tty1 & echo $! >/tmp/pid",
			      fb->path));
	EXPECT_TRUE(fb_wait_shown(fb, fb->picture, 5000));
	EXPECT_EQ(0, guest_sh("kill $(cat /tmp/pid) && sleep 1"));
}

TEST_HARNESS_MAIN
