// SPDX-License-Identifier: GPL-2.0-only
/*
 * A thousand rounds of attach and detach beside writers, on two CPUs, and then
 * adapters that go in the middle of it. The runner fails the boot for any leak.
 *
 * Guest: autoprobe cpus=2 slow kernels=debug append=fbcon=map:9 timeout=1500
 */
#include <fcntl.h>
#include <glob.h>
#include <sys/stat.h>

#include "guest.h"
#include "kselftest_harness.h"
#include "race.h"
#include "sim.h"

#define ATTACHED	"/sys/kernel/config/auxlcd"
#define ROUNDS		1000
#define UNPLUG_ROUNDS	50
#define WRITER_REST_MS	40

static const char *const names[] = { "auxdisplay", "auxdisplay2", "graphic-lcd" };
static const char *const lines[] = {
	"auxlcd-hd44780-i2c", "auxlcd-hd44780,pin_bl=12",
	"auxlcd-t6963c,width=48,height=16,pin_bl=10,text_layer=or",
};

static const char *const files[] = {
	"driver", "properties", "gpio_chip", "backpack", "backpack_properties",
	"backlight_properties",
};

/* What the tool wrote. Starting it a thousand times would take too long here. */
static char settings[ARRAY_SIZE(names)][ARRAY_SIZE(files)][1024];

static int attach(int display)
{
	char folder[64];

	sprintf(folder, ATTACHED "/%s", names[display]);
	guest_require(!mkdir(folder, 0755), "making %s", folder);
	for (size_t i = 0; i < ARRAY_SIZE(files); i++)
		guest_require(!guest_write(settings[display][i], "%s/%s", folder, files[i]),
			      "writing %s", files[i]);
	return guest_write("1", "%s/live", folder);
}

static int detach(int display)
{
	char folder[64];

	sprintf(folder, ATTACHED "/%s", names[display]);
	return rmdir(folder);
}

/* The file stays open for a while, so that many a detach finds it so. */
static void write_to(const char *path)
{
	const int fd = open(path, O_WRONLY | O_NOCTTY | O_NONBLOCK);

	race_write_noise(fd, 32);
	guest_sleep_ms(rand() % WRITER_REST_MS);
	race_write_noise(fd, 32);
	close(fd);
}

static void write_terminal(void)
{
	write_to("/dev/ttyLCD0");
}

static void write_lcd(void)
{
	write_to("/dev/lcd");
}

static void write_frame(void)
{
	write_to("/dev/fb0");
}

static void replug(void)
{
	const char *host = rand() % 2 ? "sim-header" : "sim-pi";

	guest_sleep_ms(rand() % 200);
	if (guest_unbind("auxlcd-sim", host) || guest_bind("auxlcd-sim", host))
		_exit(1);
}

static int count_nodes(void)
{
	glob_t found = { 0 };

	glob("/sys/{kernel/software_nodes,class/devlink,bus/{i2c,platform}/devices}/*", GLOB_BRACE,
	     NULL, &found);
	return found.gl_pathc;
}

FIXTURE(rounds) {
	int nodes;
};

FIXTURE_SETUP(rounds)
{
	self->nodes = count_nodes();
	for (size_t i = 0; i < ARRAY_SIZE(names); i++) {
		ASSERT_EQ(0, guest_sh("auxlcd attach %s", lines[i]));
		for (size_t j = 0; j < ARRAY_SIZE(files); j++)
			guest_read(settings[i][j], sizeof(settings[i][j]), ATTACHED "/%s/%s",
				   names[i], files[j]);
	}
	for (size_t i = 0; i < ARRAY_SIZE(names); i++)
		ASSERT_EQ(0, guest_sh("auxlcd detach -d %s", names[i]));
	guest_log_mark();
}

FIXTURE_TEARDOWN(rounds)
{
	EXPECT_EQ(self->nodes, count_nodes());
	EXPECT_EQ(0, guest_sh("auxlcd attach %s && auxlcd text Still && auxlcd detach", lines[0]));
	EXPECT_TRUE(sim_shows_text("header", "Still"));
}

TEST_F_TIMEOUT(rounds, beside_writers, 3600)
{
	static void (*const racers[])(void) = { write_terminal, write_lcd, write_frame };

	race_start(racers, ARRAY_SIZE(racers));
	for (int round = 0; round < ROUNDS; round++) {
		const int display = round % ARRAY_SIZE(names);

		ASSERT_EQ(0, attach(display));
		ASSERT_TRUE(guest_exists(DEVICE_PATH "/driver", names[display]));
		guest_sleep_ms(rand() % WRITER_REST_MS);
		ASSERT_EQ(0, detach(display));
	}
	EXPECT_EQ(0, race_stop());
	EXPECT_EQ(0, guest_log_warnings());
}

/* An attach may fail here, since its adapter may be away. */
TEST_F_TIMEOUT(rounds, beside_an_adapter_that_comes_and_goes, 300)
{
	static void (*const racers[])(void) = { write_terminal, replug };
	int attached = 0;

	race_start(racers, ARRAY_SIZE(racers));
	for (int round = 0; round < UNPLUG_ROUNDS; round++) {
		const int display = round % ARRAY_SIZE(names);

		attached += !attach(display);
		guest_sleep_ms(rand() % 200);
		ASSERT_EQ(0, detach(display));
	}
	EXPECT_EQ(0, race_stop());
	EXPECT_LT(0, attached);
}

TEST_HARNESS_MAIN
