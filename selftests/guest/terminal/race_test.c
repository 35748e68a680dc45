// SPDX-License-Identifier: GPL-2.0-only
/*
 * Terminals are open and written on two CPUs in real time, while their displays
 * and drivers come and go. Single calls may fail; the kernel must stay quiet, and
 * afterwards every display must work.
 *
 * Guest: autoprobe cpus=2 slow kernels=debug
 */
#include <fcntl.h>
#include <sys/mman.h>

#include "kselftest_harness.h"

#include "race.h"
#include "tty.h"

#define ROUNDS		12
#define PATIENCE_MS	20000

static const char *const nodes[] = TTY_EIGHT;

static struct {
	unsigned int writes, hangups;
} *shared;

static int open_any(void)
{
	char path[16];

	snprintf(path, sizeof(path), "/dev/ttyLCD%d", rand() % (int)ARRAY_SIZE(nodes));
	return open(path, O_RDWR | O_NOCTTY);
}

static bool write_noise(int fd)
{
	guest_sleep_ms(20);
	if (!race_write_noise(fd, 64))
		return false;
	shared->writes++;
	return true;
}

/* Each file stays open until it is hung up. */
static void keep_open(void)
{
	static int fds[4] = { -1, -1, -1, -1 };

	for (int i = 0; i < ARRAY_SIZE(fds); i++) {
		if (write_noise(fds[i]))
			continue;
		shared->hangups += errno == EIO;
		close(fds[i]);
		fds[i] = open_any();
	}
}

static void open_each_time(void)
{
	int fd = open_any();

	write_noise(fd);
	close(fd);
}

static void use_dev_lcd(void)
{
	int fd = open("/dev/lcd", O_WRONLY);

	write_noise(fd);
	close(fd);
}

FIXTURE(writing) {
};

FIXTURE_SETUP(writing)
{
	static void (*const racers[])(void) = {
		keep_open, keep_open, open_each_time, use_dev_lcd,
	};

	guest_log_mark();
	guest_write("0", "/sys/class/vtconsole/vtcon1/bind");
	shared = mmap(NULL, sizeof(*shared), PROT_READ | PROT_WRITE,
		      MAP_SHARED | MAP_ANONYMOUS, -1, 0);
	race_start(racers, ARRAY_SIZE(racers));
	guest_sleep_ms(500);
}

FIXTURE_TEARDOWN(writing)
{
	EXPECT_EQ(0, race_stop());
	EXPECT_LT(ROUNDS, shared->writes);

	for (int i = 0; i < ARRAY_SIZE(nodes); i++)
		tty_printf(nodes[i], TTY_RESET "%s", nodes[i]);
	for (int i = 0; i < ARRAY_SIZE(nodes); i++) {
		EXPECT_TRUE(sim_wait_text(nodes[i], nodes[i], PATIENCE_MS));
		EXPECT_EQ(0, sim_rules_broken(nodes[i]));
	}
	EXPECT_EQ(0, guest_log_warnings());
}

/* Going down the list takes /dev/lcd from one display to the next. */
TEST_F_TIMEOUT(writing, and_unbinding, 600)
{
	for (int i = 0; i < ARRAY_SIZE(nodes); i++) {
		EXPECT_EQ(0, guest_unbind(tty_driver(nodes[i]), nodes[i]));
		guest_sleep_ms(100);
	}
	for (int i = ARRAY_SIZE(nodes) - 1; i >= 0; i--)
		EXPECT_EQ(0, guest_bind(tty_driver(nodes[i]), nodes[i]));

	for (int round = 0; round < ROUNDS; round++) {
		const char *node = nodes[rand() % ARRAY_SIZE(nodes)];

		EXPECT_EQ(0, guest_unbind(tty_driver(node), node));
		EXPECT_EQ(0, guest_bind(tty_driver(node), node));
		guest_sleep_ms(100);
	}
	EXPECT_LT(0, shared->hangups);
}

TEST_F_TIMEOUT(writing, and_unloading, 600)
{
	for (int round = 0; round < 2; round++) {
		guest_write("0", "/sys/class/vtconsole/vtcon1/bind");
		EXPECT_EQ(0, guest_sh("rmmod hd44780_charlcd t6963c_fb"));
		EXPECT_NE(0, guest_sh("rmmod auxlcd_text 2>/dev/null"));
		EXPECT_EQ(0, guest_sh("modprobe -a " HD44780_DRIVER " " T6963C_DRIVER));
		guest_sleep_ms(500);
	}
	EXPECT_LT(0, shared->hangups);
}

TEST_F_TIMEOUT(writing, and_suspending, 600)
{
	guest_write("0", "/sys/module/suspend/parameters/pm_test_delay");
	EXPECT_EQ(0, guest_write("devices", "/sys/power/pm_test"));
	for (int round = 0; round < 3; round++) {
		EXPECT_EQ(0, guest_write("freeze", "/sys/power/state"));
		guest_sleep_ms(300);
	}
	EXPECT_EQ(0, shared->hangups);
}

TEST_HARNESS_MAIN
