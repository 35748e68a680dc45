// SPDX-License-Identifier: GPL-2.0-only
/*
 * Everything at once, on two CPUs in real time. Single calls may fail, since
 * the devices come and go; the kernel must stay quiet and the panels must work.
 *
 * Guest: autoprobe cpus=2 slow
 */
#include <fcntl.h>
#include <sys/ioctl.h>

#include "kselftest_harness.h"

#include "guest.h"
#include "pair.h"
#include "race.h"

#define RACE_MS		8000
#define FRAME_BYTES	(128 * 64 / 8)

static void write_noise(const char *path, size_t size, bool sync)
{
	const int fd = open(path, O_WRONLY);

	if (race_write_noise(fd, size) && sync)
		fsync(fd);
	close(fd);
}

static void write_frame(void)
{
	write_noise("/dev/fb0", FRAME_BYTES, rand() % 2);
}

static void write_lcd(void)
{
	write_noise("/dev/lcd", 64, false);
}

static void store_frame(void)
{
	const int fd = open("/dev/fb0", O_RDWR);
	u8 *map = mmap(NULL, FRAME_BYTES, PROT_WRITE, MAP_SHARED, fd, 0);

	close(fd);
	if (map == MAP_FAILED)
		return;
	for (int i = 0; i < 4; i++) {
		memset(map, rand(), FRAME_BYTES);
		guest_sleep_ms(3);
	}
	munmap(map, FRAME_BYTES);
}

static void scroll_console(void)
{
	guest_write("one more line of the log\n", "/dev/tty1");
}

static void set_depth_and_blank(unsigned int depth, int blank)
{
	const int fd = open("/dev/fb0", O_RDWR);
	struct fb_var_screeninfo var;

	if (!ioctl(fd, FBIOGET_VSCREENINFO, &var)) {
		var.bits_per_pixel = depth;
		ioctl(fd, FBIOPUT_VSCREENINFO, &var);
		ioctl(fd, FBIOBLANK, blank);
	}
	close(fd);
}

static void change_mode(void)
{
	static const unsigned int depths[] = { 1, 8, 16, 32 };

	set_depth_and_blank(depths[rand() % 4], rand() % 2);
	guest_sleep_ms(50);
}

static void change_repair(void)
{
	guest_set_repair_ms(rand() % 2 ? T6963C_DRIVER : HD44780_DRIVER, rand() % 4 * 40);
	guest_sleep_ms(30);
}

static void change_worker(void)
{
	const struct side *side = rand() % 2 ? &graphic_side : &text_side;

	guest_write(rand() % 2 ? "1" : "0", DEVICE_PATH "/threaded", side->device);
	guest_write(rand() % 2 ? "50" : "100", DEVICE_PATH "/cpu_limit", graphic_side.device);
	guest_sleep_ms(70);
}

static void rebind(void)
{
	const struct side *side = rand() % 2 ? &graphic_side : &text_side;

	guest_sleep_ms(rand() % 300);
	if (guest_unbind(side->driver, side->device) || guest_bind(side->driver, side->device))
		_exit(1);
}

static void race(struct __test_metadata *_metadata, void (*const racers[])(void), int count)
{
	pair_begin();
	fb_console(true);
	race_start(racers, count);
	guest_sleep_ms(RACE_MS);
	EXPECT_EQ(0, race_stop());

	fb_console(false);
	set_depth_and_blank(1, FB_BLANK_UNBLANK);
	/* Noise may have left /dev/lcd in any mode, or within a sequence. */
	EXPECT_EQ(0, guest_write("\n\033[LI", "/dev/lcd"));
	EXPECT_TRUE(side_works(&graphic_side));
	EXPECT_TRUE(side_works(&text_side));
	EXPECT_EQ(0, pair_faults());
}

FIXTURE(racing) {
};

FIXTURE_SETUP(racing)
{
	ASSERT_TRUE(side_wait_bound(&graphic_side));
	ASSERT_TRUE(side_wait_bound(&text_side));
}

FIXTURE_TEARDOWN(racing)
{
}

TEST_F_TIMEOUT(racing, writers, 300)
{
	static void (*const racers[])(void) = {
		write_frame, write_frame, store_frame, scroll_console,
		write_lcd, write_lcd, change_mode, change_repair, change_worker,
	};

	race(_metadata, racers, ARRAY_SIZE(racers));
}

TEST_F_TIMEOUT(racing, writers_and_rebinding, 300)
{
	static void (*const racers[])(void) = {
		write_frame, store_frame, scroll_console, write_lcd, change_repair, rebind,
		change_worker,
	};

	race(_metadata, racers, ARRAY_SIZE(racers));
}

TEST_HARNESS_MAIN
