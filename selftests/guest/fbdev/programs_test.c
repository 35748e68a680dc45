// SPDX-License-Identifier: GPL-2.0-only
/*
 * Debian's full-screen programs on the console: every letter has its plain
 * dots, and the bars are where a user needs them.
 *
 * Guest: slow kernels=6.12 timeout=900 packages=nano,less,whiptail,htop,ncurses-base
 * Guest: files=build/fonts/auxlcd-6x8.psf:/usr/share/consolefonts/auxlcd-6x8.psf
 * Guest: files=build/fonts/auxlcd-4x6.psf:/usr/share/consolefonts/auxlcd-4x6.psf
 */
#include <string.h>

#include "kselftest_harness.h"
#include "fb.h"
#include "guest.h"
#include "sim.h"

#define MAX_CELLS	(60 * 21)
#define ENVIRONMENT	"TERM=linux LANG=C.UTF-8 HOME=/tmp"

struct font {
	const char *name;
	unsigned int width, height, columns, rows;
};

static const struct font usual = { "6x8", 6, 8, 40, 16 }, small = { "4x6", 4, 6, 60, 21 };
static const struct font *font;

/* Each cell's ASCII, and '#' if it shows reversed, ' ' if plain, '?' if neither. */
static char text[MAX_CELLS + 1], style[MAX_CELLS + 1];

static void read_screen(struct fb *fb)
{
	static struct sim_glass glass;

	fb_sync(fb);
	sim_read_glass(fb->panel, &glass);
	fb_console_picture(fb, fb->picture);
	memset(text, 0, sizeof(text));
	memset(style, 0, sizeof(style));
	guest_read(text, sizeof(text), "/dev/vcs1");

	for (unsigned int cell = 0; cell < font->rows * font->columns; cell++) {
		unsigned int same = 0;

		for (unsigned int dot = 0; dot < font->width * font->height; dot++) {
			unsigned int x = cell % font->columns * font->width + dot % font->width;
			unsigned int y = cell / font->columns * font->height + dot / font->width;

			same += sim_dot(&glass, x, y) == fb_get_pixel(fb, fb->picture, x, y);
		}
		style[cell] = same == font->width * font->height ? ' ' : same ? '?' : '#';
		text[cell] = text[cell] ?: ' ';
	}
}

/* The style of a word, or 0 if it is not on the screen or has several. */
static char style_of(const char *word)
{
	const char *found = strstr(text, word);
	const char *first = found ? style + (found - text) : "";

	return strspn(first, (char []){ *first, 0 }) >= strlen(word) ? *first : 0;
}

FIXTURE(console) {
	struct fb fb;
};

FIXTURE_VARIANT(console) {
	const char *device;
	const struct font *font;
};

FIXTURE_VARIANT_ADD(console, from_1_bit) { "big8-panel", &usual };
FIXTURE_VARIANT_ADD(console, positive) { "positive-panel", &usual };
FIXTURE_VARIANT_ADD(console, small_from_1_bit) { "big8-panel", &small };
FIXTURE_VARIANT_ADD(console, small_positive) { "positive-panel", &small };

FIXTURE_SETUP(console)
{
	font = variant->font;
	fb_bind(&self->fb, variant->device, "big8");
	/* A program that was killed leaves its modes behind. */
	fb_console_print("\033c");
	fb_console(true);
	ASSERT_EQ(0, guest_sh("seq 40 | sed 's/.*/line & of the file/' >/tmp/file"));
	ASSERT_EQ(0, guest_sh("echo root:x:0:0::/: >/etc/passwd"));
	ASSERT_EQ(0, guest_sh("auxlcd console on --font=%s", font->name));
	ASSERT_EQ(0, guest_sh("stty -F /dev/tty1 size | grep -qx '%u %u'", font->rows,
			      font->columns));
	fb_close(&self->fb);
	fb_open(&self->fb, variant->device, "big8");
}

FIXTURE_TEARDOWN(console)
{
	EXPECT_EQ(0, guest_sh("kill -KILL $(cat /tmp/pid) && auxlcd console off"));
	EXPECT_EQ(0, fb_unbind(&self->fb));
}

/* Starts a program, and stops it once it has drawn, so that the glass stands still. */
static void run(struct __test_metadata *_metadata, struct fb *fb, const char *command)
{
	ASSERT_EQ(0, guest_sh(ENVIRONMENT " setsid -c %s <>/dev/tty1 >&0 2>&0 & echo $! >/tmp/pid",
			      command));
	ASSERT_EQ(0, guest_sh("sleep 2; kill -STOP $(cat /tmp/pid)"));
	fb_console_print("\033[?25l");
	read_screen(fb);
	for (unsigned int cell = 0; cell < font->rows * font->columns; cell++) {
		/* htop hides the brackets of its tabs, in the colour of their background. */
		EXPECT_TRUE(style[cell] != '?' || strchr("[]", text[cell]))
			TH_LOG("row %u, column %u", cell / font->columns, cell % font->columns);
	}
	guest_sh("guest-export " SIM_DEBUGFS "/big8/glass.pgm %s-%s-%s.pgm",
		 _metadata->name, fb->device, font->name);
}

/* Its settings ask for a lock file, which would outlive the kill. */
TEST_F(console, nano)
{
	run(_metadata, &self->fb, "/bin/nano --ignorercfiles /tmp/file");
	EXPECT_EQ('#', style_of("/tmp/file"));
	EXPECT_EQ(' ', style_of("line 2 of the file"));
	EXPECT_EQ('#', style_of("^X"));
}

TEST_F(console, less)
{
	run(_metadata, &self->fb, "/usr/bin/less -N -p 'line 3 ' /tmp/file");
	EXPECT_EQ('#', style_of("line 3 "));
	EXPECT_EQ(' ', style_of("line 4 of the file"));
}

TEST_F(console, whiptail)
{
	run(_metadata, &self->fb,
	    "/usr/bin/whiptail --title Setup --menu Choose 14 34 3 1 Network 2 Display 3 Clock");
	EXPECT_EQ(' ', style_of("Network"));
	EXPECT_EQ('#', style_of("Display"));
	EXPECT_EQ('#', style_of("Choose"));
}

TEST_F(console, htop)
{
	run(_metadata, &self->fb, "/usr/bin/htop -p 1,$PPID");
	EXPECT_EQ('#', style_of("PID USER"));
	EXPECT_EQ('#', style_of("Help"));
	EXPECT_EQ(' ', style_of("F1"));
	/* Of the two processes, one is selected. */
	ASSERT_EQ('#', style_of("root"));
	*strstr(text, "root") = ' ';
	EXPECT_EQ(' ', style_of("root"));
}

/* As in raspi-config. Only the small font has room for them. */
TEST_F(console, whiptail_with_long_entries)
{
	static const char menu[] =
		"exec /usr/bin/whiptail --title Configuration --menu Options $(stty size) 5 \\\n"
		"'1 System' 'Wireless, audio, password and host name' \\\n"
		"'2 Display' 'Resolution, overscan and screen blanking' \\\n"
		"'3 Interfaces' 'SSH, VNC, SPI, I2C and the serial port'\n";

	ASSERT_EQ(0, guest_write(menu, "/tmp/menu"));
	run(_metadata, &self->fb, "sh /tmp/menu");
	EXPECT_EQ(font == &small ? '#' : 0, style_of("Resolution, overscan and screen blanking"));
}

TEST_F(console, log)
{
	static const char log[] =
		"Dec 21 09:41:07 pi systemd[1]: Started ssh.service.\n"
		"Dec 21 09:41:08 pi kernel: mmc0: new SDXC card at 59b4\n"
		"Dec 21 09:41:58 pi sshd[862]: Accepted key for nemo (uid=0)\n"
		"\033[1;31mDec 21 09:42:36 pi wlan0: WARNING: MAC timeout, -110\033[m\n"
		"● nginx.service ─ München, Łódź, 48°C → 75% ✓ … 中\n"
		"The quick brown fox jumps over the lazy dog; minimum wow.\n"
		"THE QUICK BROWN FOX JUMPS OVER THE LAZY DOG: HMNW UV\n"
		"0Oo 1lIi|! 2Zz 5Ss 8B 6Gb 9gq ({[<>]}) @#$&*+=?^_`~\\/\n";

	ASSERT_EQ(0, guest_write(log, "/tmp/log"));
	run(_metadata, &self->fb, "tail -f /tmp/log");
	EXPECT_EQ(' ', style_of("kernel: mmc0: new SDXC"));
	EXPECT_EQ(' ', style_of("WARNING: MAC timeout"));
	/* Only the small font leaves each line whole. */
	EXPECT_EQ(font == &small, !strncmp(text + 3 * font->columns, "Dec 21 09:42:36", 15));
}

TEST_F(console, a_full_screen_scrolls_at_1_bit)
{
	ASSERT_EQ(0, fb_set_depth(&self->fb, 1));
	ASSERT_EQ(0, guest_sh("seq -s ' ' 500 >/tmp/numbers"));
	run(_metadata, &self->fb, "tail -f /tmp/numbers");
	EXPECT_EQ(font->rows * font->columns, strspn(style, " "));
	EXPECT_EQ(' ', style_of("499 500"));
}

TEST_HARNESS_MAIN
