// SPDX-License-Identifier: GPL-2.0-only
/*
 * The commands of auxlcd for graphic panels, and each bad input, judged by the glass.
 *
 * Guest: files=build/fonts/auxlcd-6x8.psf:/usr/share/consolefonts/auxlcd-6x8.psf
 * Guest: files=build/fonts/auxlcd-4x6.psf:/usr/share/consolefonts/auxlcd-4x6.psf
 * Guest: files=tools/auxlcd/auxlcd-console.service:/unit timeout=240
 */
#include <sys/ioctl.h>

#include "fb.h"
#include "guest.h"
#include "kselftest_harness.h"
#include "lcd.h"
#include "lib/status.h"
#include "sim.h"
#include "tool.h"

#define MONITOR		"47000000.monitor"
#define FULL_ROW	"Forty columns fit on the first row: \u00e4\u00f6\u00fc."
#define GREY_ON_BLACK	0x07
#define WAIT_MS		200

/* Most tests end with one of these, or both. */
#define EXPECT_TEXT(text)	EXPECT_TRUE(sim_wait_text("chars", text, WAIT_MS))
#define EXPECT_PICTURE(fb)	EXPECT_EQ(0, wrong_dots(fb))

static unsigned int wrong_dots(const struct fb *fb)
{
	return fb_wrong_dots(fb, fb->picture);
}

FIXTURE(turned) {
	struct fb fb;
};

FIXTURE_VARIANT(turned) {
	const char *panel;
};

FIXTURE_VARIANT_ADD(turned, 0) { "upright" };
FIXTURE_VARIANT_ADD(turned, 90) { "turned90" };
FIXTURE_VARIANT_ADD(turned, 180) { "turned180" };
FIXTURE_VARIANT_ADD(turned, 270) { "turned270" };

FIXTURE_SETUP(turned)
{
	fb_bind(&self->fb, variant->panel, variant->panel);
}

FIXTURE_TEARDOWN(turned)
{
	EXPECT_EQ(0, fb_unbind(&self->fb));
}

TEST_F(turned, show_and_grab_at_every_depth)
{
	static const unsigned int depths[] = { 1, 8, 16, 32 };
	struct fb *fb = &self->fb;

	for (size_t i = 0; i < ARRAY_SIZE(depths); i++) {
		ASSERT_EQ(0, fb_set_depth(fb, depths[i]));
		fb_random(fb, fb->picture, i);
		tool_save_png(fb, "/tmp/in.png", 1 + i % 2, 0);
		ASSERT_EQ(0, tool_run("auxlcd show /tmp/in.png"));
		EXPECT_PICTURE(fb);

		fb_show_random(fb, 100 + i);
		ASSERT_EQ(0, tool_run("auxlcd grab /tmp/out.png"));
		fb_show_random(fb, i);
		ASSERT_EQ(0, tool_run("auxlcd show - </tmp/out.png"));
		fb_random(fb, fb->picture, 100 + i);
		EXPECT_PICTURE(fb);
	}
}

/* A graphic panel and a character module, each showing something. */
FIXTURE(both) {
	struct fb fb;
	const char *extra;
};

FIXTURE_SETUP(both)
{
	fb_bind(&self->fb, "upright", "upright");
	fb_random(&self->fb, self->fb.picture, 1);
	fb_show(&self->fb, self->fb.picture);

	guest_set_repair_ms(HD44780_DRIVER, 0);
	ASSERT_EQ(0, guest_bind(HD44780_DRIVER, "chars"));
	lcd_printf(LCD_RESET "before");
	EXPECT_TEXT("before");
}

FIXTURE_TEARDOWN(both)
{
	guest_unbind(HD44780_DRIVER, "chars");
	if (self->extra)
		guest_unbind(T6963C_DRIVER, self->extra);
	EXPECT_EQ(0, sim_rules_broken("chars") + fb_unbind(&self->fb));
}

static int bind_extra(FIXTURE_DATA(both) * self, const char *panel)
{
	self->extra = panel;

	return guest_bind(T6963C_DRIVER, panel);
}

TEST_F(both, list_gives_panels_sizes_and_devices)
{
	ASSERT_EQ(0, bind_extra(self, "turned90"));
	ASSERT_EQ(0, fb_set_depth(&self->fb, 16));
	ASSERT_EQ(0, tool_run_unprivileged("auxlcd list | tr -s ' '"));
	EXPECT_TRUE(tool_printed("\nchars tinsharp,tc1602a /dev/lcd 16x2 text ok\n"));
	EXPECT_TRUE(tool_printed("\nupright toshiba,t6963c /dev/fb1 64x32 16 bpp ok\n"));
	EXPECT_TRUE(tool_printed("\nturned90 toshiba,t6963c /dev/fb2 20x40 1 bpp ok\n"));
	EXPECT_TRUE(tool_printed("\nwide toshiba,t6963c - - - no driver\n"));
	EXPECT_EQ(NULL, strstr(tool_stdout, "fb0"));
}

TEST_F(both, grey_is_dithered_thresholded_or_inverted)
{
	struct fb *fb = &self->fb;

	/* A quarter of full brightness, by way of RGB565. */
	ASSERT_EQ(0, fb_set_depth(fb, 16));
	for (size_t i = 0; i < fb->size / 2; i++)
		((u16 *)fb->picture)[i] = 0x4208;
	fb_show(fb, fb->picture);
	ASSERT_EQ(0, tool_run("auxlcd grab /tmp/grey.png"));
	ASSERT_EQ(0, fb_set_depth(fb, 1));

	ASSERT_EQ(0, tool_run("auxlcd show --threshold /tmp/grey.png"));
	EXPECT_EQ(0, sim_driven_dots("upright"));
	ASSERT_EQ(0, tool_run("auxlcd show /tmp/grey.png"));
	EXPECT_GT(sim_driven_dots("upright"), 64 * 32 * 23 / 100);
	EXPECT_LT(sim_driven_dots("upright"), 64 * 32 * 27 / 100);
	ASSERT_EQ(0, tool_run("auxlcd show -ti /tmp/grey.png"));
	EXPECT_EQ(64 * 32, sim_driven_dots("upright"));
}

TEST_F(both, pattern_reaches_every_panel_and_betrays_a_wrong_font_width)
{
	ASSERT_EQ(0, bind_extra(self, "mistaken"));
	ASSERT_EQ(0, tool_run("auxlcd pattern -d chars"));
	EXPECT_TEXT("A23456789012345A\nB23456789012345B");
	EXPECT_PICTURE(&self->fb);

	ASSERT_EQ(0, tool_run("auxlcd text x && auxlcd pattern"));
	EXPECT_TEXT("A23456789012345A\nB23456789012345B");
	EXPECT_TRUE(tool_shows_pattern("upright"));
	EXPECT_GT(sim_driven_dots("mistaken"), 0);
	EXPECT_FALSE(tool_shows_pattern("mistaken"));
}

TEST_F(both, one_of_several_panels_must_be_named)
{
	ASSERT_EQ(0, bind_extra(self, "turned90"));
	ASSERT_EQ(0, tool_run("auxlcd pattern --preview=64x32 >/tmp/p.png"));
	EXPECT_EQ(STATUS_USAGE, tool_run("auxlcd show /tmp/p.png"));
	EXPECT_TRUE(tool_complained("there are 2 graphic panels"));
	EXPECT_PICTURE(&self->fb);

	ASSERT_EQ(0, tool_run("ln -sf /dev/fb1 /tmp/link && auxlcd -d /tmp/link show /tmp/p.png"));
	EXPECT_TRUE(tool_shows_pattern("upright"));
	EXPECT_EQ(0, sim_driven_dots("turned90"));
}

TEST_F(both, bad_files_leave_the_glass_alone)
{
	static const struct {
		const char *command;
		int status;
		const char *complaint;
	} cases[] = {
		{ "show /tmp/none.png", STATUS_BAD_INPUT, "/tmp/none.png: No such file" },
		{ "show /tmp", STATUS_BAD_INPUT, "Is a directory" },
		{ "show /tmp/cut.png", STATUS_BAD_INPUT, "damaged (it ends too soon); copy" },
		{ "show /tmp/huge.png", STATUS_BAD_INPUT, "64x100000, past the limit" },
		{ "show /init", STATUS_BAD_INPUT, "or PPM picture; save or convert" },
		{ "text -f /tmp/cut.png", STATUS_BAD_INPUT, "is not text" },
		{ "text -f /dev/zero", STATUS_BAD_INPUT, "is not text" },
		{ "text -f /tmp/none", STATUS_BAD_INPUT, "/tmp/none: No such file" },
		{ "text --encoding=klingon x", STATUS_USAGE, "--encoding is 'klingon'" },
		{ "text --row=3 x", STATUS_USAGE, "it may be 1 to 2" },
		{ "rom 100", STATUS_USAGE, "it may be 00 to FF" },
		{ "rom -d upright", STATUS_NO_DEVICE, "shows only dots" },
		{ "backlight -d upright on", STATUS_NO_DEVICE, "upright has no pin for its light" },
		{ "grab /dev/full", STATUS_FAILED, "No space left" },
		{ "console on --font=/init", STATUS_BAD_INPUT, "not a whole PSF font" },
		{ "console on --font=5x7", STATUS_BAD_INPUT, "give a PSF file, 6x8 or 4x6" },
		{ "pattern -d /dev/fb9", STATUS_NO_DEVICE, "/dev/fb9 does not exist" },
		{ "pattern -d /dev/fb0", STATUS_NO_DEVICE, "is not one of auxlcd's panels" },
		{ "pattern -d wide", STATUS_NO_DEVICE, "wide has no driver: " },
		{ "show -d /dev/lcd /tmp/cut.png", STATUS_NO_DEVICE, "shows only characters" },
	};
	struct fb *fb = &self->fb;

	fb_random(fb, fb->picture, 2);
	tool_save_png(fb, "/tmp/huge.png", 1, 100000);
	tool_save_png(fb, "/tmp/cut.png", 1, 0);
	ASSERT_EQ(0, truncate("/tmp/cut.png", 1500));
	fb_random(fb, fb->picture, 1);

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		EXPECT_EQ(cases[i].status, tool_run("auxlcd %s", cases[i].command));
		EXPECT_TRUE(tool_complained("%s", cases[i].complaint));
	}
	guest_sleep_ms(LCD_LATENCY_MS);
	EXPECT_TEXT("before");
	EXPECT_PICTURE(fb);
}

TEST_F(both, a_denied_device_is_named_with_the_cure)
{
	ASSERT_EQ(0, tool_run("echo video:x:44: >>/etc/group"));
	ASSERT_EQ(0, tool_run("cd /dev; chgrp 44 lcd ttyLCD*; chmod 660 lcd ttyLCD*"));
	EXPECT_EQ(STATUS_DENIED, tool_run_unprivileged("auxlcd text hello"));
	EXPECT_TRUE(tool_complained("denied; use sudo, or run 'sudo adduser $USER video'"));
	EXPECT_EQ(STATUS_DENIED, tool_run_unprivileged("auxlcd pattern -d fb1"));
	EXPECT_TRUE(tool_complained("/dev/fb1: permission denied; use sudo\n"));
	EXPECT_EQ(STATUS_DENIED, tool_run_unprivileged("auxlcd console on"));
	EXPECT_TRUE(tool_complained("only root"));

	EXPECT_TEXT("before");
	EXPECT_PICTURE(&self->fb);
}

/* One graphic panel, which each test binds for itself. */
FIXTURE(alone) {
	struct fb fb;
};

FIXTURE_SETUP(alone)
{
	guest_log_mark();
}

FIXTURE_TEARDOWN(alone)
{
	EXPECT_EQ(0, fb_unbind(&self->fb));
}

TEST_F(alone, a_missing_panel_is_reported_or_waited_for)
{
	EXPECT_EQ(STATUS_NO_DEVICE, tool_run("auxlcd list"));
	EXPECT_TRUE(tool_noted("upright has no driver"));
	/* /dev/lcd outlives its display, and would swallow the text. */
	EXPECT_EQ(STATUS_NO_DEVICE, tool_run("auxlcd text hello"));

	ASSERT_EQ(0, tool_run("(sleep 2; echo upright >/sys/bus/platform/drivers/%s/bind) & %s",
			      T6963C_DRIVER, "auxlcd pattern --wait=5"));
	fb_open(&self->fb, "upright", "upright");
	EXPECT_TRUE(tool_shows_pattern("upright"));
}

TEST_F(alone, a_lost_panel_is_reported_and_catches_up)
{
	fb_bind(&self->fb, "watched", "watched");
	sim_inject("watched", SIM_FAULT_ABSENT, 0);
	EXPECT_EQ(STATUS_WIRING, tool_run("auxlcd pattern"));
	EXPECT_TRUE(tool_complained("watched does not answer"));
	EXPECT_EQ(0, tool_run("auxlcd list"));
	EXPECT_TRUE(tool_printed(" lost\n"));

	sim_inject("watched", SIM_FAULT_PRESENT, 1);
	guest_sleep_ms(2000);
	EXPECT_TRUE(tool_shows_pattern("watched"));
	/* The driver is right to warn of this. */
	guest_log_mark();
	sim_reset_counters("watched");
}

TEST_F(alone, text_goes_to_a_text_layer)
{
	fb_bind(&self->fb, "layered", "layered");
	ASSERT_EQ(0, tool_run("auxlcd list | tr -s ' '; auxlcd text '' && auxlcd pattern"));
	EXPECT_TRUE(tool_printed("/dev/fb1 64x16 1 bpp ok\n"));
	EXPECT_TRUE(tool_printed("layered toshiba,t6963c /dev/lcd 8x2 text layer"));
	guest_sleep_ms(WAIT_MS);
	EXPECT_TRUE(tool_shows_pattern("layered"));

	ASSERT_EQ(0, tool_run("auxlcd text Hello world"));
	EXPECT_TRUE(sim_wait_text("layered", "Hello\nworld", WAIT_MS));
}

static int framebuffer_of(const struct fb *fb, int tty)
{
	struct fb_con2fbmap map = { .console = tty };

	return ioctl(fb->fd, FBIOGET_CON2FBMAP, &map) ? -2 : (int)map.framebuffer;
}

static bool tty1_has_size(int columns, int rows)
{
	u8 size[2];

	return guest_read(size, 2, "/dev/vcsa1") == 2 && size[0] == rows && size[1] == columns;
}

static bool console_text_shows(struct fb *fb)
{
	fb_console_print("\033[H\033[2J%s", FULL_ROW "\r\nnext");
	fb_console_picture(fb, fb->picture);

	return fb_wait_shown(fb, fb->picture, 2000) && sim_driven_dots("wide") > 200;
}

TEST_F(alone, the_console_moves_from_a_monitor_and_back)
{
	struct fb *fb = &self->fb;
	u16 start[3];

	fb_bind(fb, "wide", "wide");
	ASSERT_STREQ("/dev/fb1", fb->path);
	EXPECT_EQ(STATUS_BUSY, tool_run("auxlcd console on"));
	EXPECT_TRUE(tool_complained("graphical program has tty1"));

	fb_console(true);
	ASSERT_TRUE(tty1_has_size(32, 12));
	fb_console_print("login:");
	ASSERT_EQ(0, tool_run("auxlcd console on && auxlcd console on"));
	/* What was there stays, and is not underlined. */
	fb_console_picture(fb, fb->picture);
	EXPECT_TRUE(fb_wait_shown(fb, fb->picture, 2000));
	EXPECT_GT(sim_driven_dots("wide"), 30);
	EXPECT_TRUE(tty1_has_size(40, 2));
	EXPECT_EQ(1, framebuffer_of(fb, 1));
	EXPECT_EQ(0, framebuffer_of(fb, 2));
	EXPECT_TRUE(console_text_shows(fb));

	EXPECT_EQ(0, tool_run("auxlcd pattern"));
	EXPECT_TRUE(tool_complained("tty1 is on /dev/fb1 too"));

	ASSERT_EQ(0, tool_run("auxlcd console off"));
	EXPECT_EQ(0, framebuffer_of(fb, 1));
	EXPECT_TRUE(tty1_has_size(32, 12));
	ASSERT_EQ(sizeof(start), guest_read(start, sizeof(start), "/dev/vcsa1"));
	EXPECT_EQ(GREY_ON_BLACK << 8 | 'F', start[2]);
	EXPECT_EQ(0, sim_driven_dots("wide"));

	/* Without a text layer, text is drawn: dot for dot as the console drew it. */
	ASSERT_EQ(0, tool_run("auxlcd text '%s next'", FULL_ROW));
	EXPECT_PICTURE(fb);
	ASSERT_EQ(0, tool_run("auxlcd console off"));
	EXPECT_PICTURE(fb);
}

TEST_F(alone, another_console_with_a_gzipped_font)
{
	fb_bind(&self->fb, "wide", "wide");
	fb_console(true);
	ASSERT_EQ(0, tool_run("gzip </usr/share/consolefonts/auxlcd-6x8.psf >/tmp/font.gz"));
	ASSERT_EQ(0, tool_run("auxlcd console on --tty=2 --font=/tmp/font.gz"));
	EXPECT_TRUE(tool_complained("run 'sudo chvt 2'"));
	ASSERT_EQ(0, tool_run("printf '\\033[?25lsome text' >/dev/tty2; stty -F /dev/tty2 size"));
	EXPECT_TRUE(tool_printed("2 40"));
	EXPECT_EQ(0, sim_driven_dots("wide"));

	ASSERT_EQ(0, tool_run("chvt 2"));
	guest_sleep_ms(WAIT_MS);
	EXPECT_GT(sim_driven_dots("wide"), 50);
	ASSERT_EQ(0, tool_run("auxlcd console off && chvt 1"));
	EXPECT_EQ(0, framebuffer_of(&self->fb, 2));
}

TEST_F(alone, the_service_s_commands_work)
{
	fb_bind(&self->fb, "wide", "wide");
	fb_console(true);
	ASSERT_EQ(0, tool_run("$(sed -n 's,^ExecStart=/usr/bin/,,p' /unit | sed 's/.OPTIONS//')"));
	EXPECT_TRUE(console_text_shows(&self->fb));
	ASSERT_EQ(0, tool_run("$(sed -n 's,^ExecStop=-/usr/bin/,,p' /unit | sed 's/.OPTIONS//')"));
	EXPECT_EQ(0, framebuffer_of(&self->fb, 1));
}

#define WITH_SMALL_FONT	"OPTIONS=--font=4x6; eval $(sed -n 's,^%s/usr/bin/,,p' /unit)"

TEST_F(alone, the_service_takes_a_font_by_its_short_name)
{
	static const unsigned int depths[] = { 1, 32 };
	struct fb *fb = &self->fb;

	fb_bind(fb, "wide", "wide");
	fb_console(true);
	ASSERT_EQ(0, tool_run(WITH_SMALL_FONT, "ExecStart="));
	for (size_t i = 0; i < ARRAY_SIZE(depths); i++) {
		ASSERT_EQ(0, fb_set_depth(fb, depths[i]));
		EXPECT_TRUE(tty1_has_size(60, 2));
		EXPECT_TRUE(console_text_shows(fb));
	}

	ASSERT_EQ(0, tool_run("auxlcd console on --font=6x8"));
	EXPECT_TRUE(tty1_has_size(40, 2));
	/* A file of that name is still a file. */
	ASSERT_EQ(0, tool_run("cd /tmp; cp /usr/share/consolefonts/*4x6.psf 6x8"));
	ASSERT_EQ(0, tool_run("cd /tmp; auxlcd console on --font=6x8; rm 6x8"));
	EXPECT_TRUE(tty1_has_size(60, 2));

	ASSERT_EQ(0, tool_run(WITH_SMALL_FONT, "ExecStop=-"));
	EXPECT_TRUE(tty1_has_size(32, 12));
}

TEST_F(alone, console_off_finds_the_panel_that_has_it)
{
	struct fb *fb = &self->fb, other;
	unsigned int picture_dots;

	fb_bind(&other, "upright", "upright");
	fb_bind(fb, "wide", "wide");
	fb_console(true);
	ASSERT_EQ(0, tool_run("auxlcd pattern -d upright && auxlcd console on -d wide"));
	picture_dots = sim_driven_dots("upright");
	ASSERT_GT(picture_dots, 0);

	ASSERT_EQ(0, tool_run("auxlcd console off -d upright"));
	EXPECT_TRUE(console_text_shows(fb));
	EXPECT_EQ(0, tool_run("auxlcd console off"));
	EXPECT_EQ(0, framebuffer_of(fb, 1));
	EXPECT_EQ(0, sim_driven_dots("wide"));
	EXPECT_EQ(picture_dots, sim_driven_dots("upright"));

	/* Each of them has one. */
	ASSERT_EQ(0, tool_run("auxlcd console on -d upright && auxlcd console on -d wide --tty=2"));
	EXPECT_EQ(0, tool_run("auxlcd console off"));
	EXPECT_EQ(0, framebuffer_of(fb, 1));
	EXPECT_EQ(0, framebuffer_of(fb, 2));
	EXPECT_TRUE(tty1_has_size(32, 12));
	EXPECT_EQ(0, fb_unbind(&other));
}

/* Last, since the monitor does not come back. */
TEST_F(alone, the_console_without_a_monitor)
{
	struct fb *fb = &self->fb;

	ASSERT_EQ(0, guest_unbind("simple-framebuffer", MONITOR));
	fb_bind(fb, "wide", "wide");
	fb_console(true);

	for (int round = 0; round < 2; round++) {
		ASSERT_EQ(0, tool_run("auxlcd console on"));
		EXPECT_TRUE(tty1_has_size(40, 2));
		EXPECT_TRUE(console_text_shows(fb));

		ASSERT_EQ(0, tool_run("auxlcd console off"));
		fb_console_print("unseen");
		guest_sleep_ms(500);
		EXPECT_EQ(0, sim_driven_dots("wide"));
	}
}

TEST_HARNESS_MAIN
