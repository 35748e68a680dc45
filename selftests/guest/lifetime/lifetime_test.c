// SPDX-License-Identifier: GPL-2.0-only
/*
 * GPIO chips and modules that come and go around the drivers.
 *
 * Guest: autoprobe
 */
#include <fcntl.h>
#include <glob.h>
#include <sched.h>
#include <sys/ioctl.h>
#include <sys/resource.h>
#include <sys/syscall.h>

#include <linux/gpio.h>

#include "kselftest_harness.h"

#include "guest.h"
#include "pair.h"
#include "sim.h"
#include "usage.h"

static int request_line(const struct side *side, unsigned int line)
{
	struct gpio_v2_line_request request = { .offsets = { line }, .num_lines = 1 };
	char path[128];
	glob_t found;
	int chip, ret;

	snprintf(path, sizeof(path), DEVICE_PATH "/gpiochip*", side->gpio_chip);
	if (glob(path, 0, NULL, &found))
		return -1;
	snprintf(path, sizeof(path), "/dev/%s", basename(found.gl_pathv[0]));
	globfree(&found);

	chip = open(path, O_RDONLY);
	ret = ioctl(chip, GPIO_V2_GET_LINE_IOCTL, &request);
	close(chip);
	return ret ? ret : request.fd;
}

static int unload(const char *module)
{
	return syscall(SYS_delete_module, module, O_NONBLOCK) ? -errno : 0;
}

FIXTURE(one) {
};

FIXTURE_VARIANT(one) {
	const struct side *side;
};

FIXTURE_VARIANT_ADD(one, graphic) { &graphic_side };
FIXTURE_VARIANT_ADD(one, text) { &text_side };

FIXTURE_SETUP(one)
{
	pair_begin();
	ASSERT_TRUE(side_wait_bound(variant->side));
}

FIXTURE_TEARDOWN(one)
{
	EXPECT_TRUE(side_works(variant->side));
	EXPECT_EQ(0, pair_faults());
}

/* The task whose name ends in the prefix and the device's name, as ps shows it; or 0. */
static pid_t find_task(const struct side *side, bool in_workqueue)
{
	char wanted[64];
	pid_t found = 0;
	glob_t tasks;

	snprintf(wanted, sizeof(wanted), USAGE_THREAD_PREFIX "%s\n", side->device);
	guest_require(!glob("/proc/[0-9]*", GLOB_NOSORT, NULL, &tasks), "listing the tasks");
	for (size_t i = 0; i < tasks.gl_pathc; i++) {
		char name[80] = "";
		const char *end;

		guest_read(name, sizeof(name) - 1, "%s/comm", tasks.gl_pathv[i]);
		end = strstr(name, wanted);
		if (end && (in_workqueue ? end > name : end == name))
			found = atoi(basename(tasks.gl_pathv[i]));
	}
	globfree(&tasks);
	return found;
}

static long sleeps_of(pid_t task)
{
	static const char key[] = "\nvoluntary_ctxt_switches:";
	char status[4096] = "";

	guest_read(status, sizeof(status) - 1, "/proc/%d/status", task);
	guest_require(strstr(status, key), "reading a task's status");
	return atol(strstr(status, key) + strlen(key));
}

static int set_threaded(const struct side *side, const char *text)
{
	return guest_write(text, DEVICE_PATH "/threaded", side->device);
}

TEST_F(one, is_named_in_its_workqueue_thread_and_leaves_that_as_it_was)
{
	const struct side *side = variant->side;
	pid_t task;

	ASSERT_TRUE(side_works(side));
	guest_sleep_ms(50);
	task = find_task(side, true);
	ASSERT_LT(0, task);
	EXPECT_EQ(SCHED_OTHER, sched_getscheduler(task));
	EXPECT_EQ(0, getpriority(PRIO_PROCESS, task));
	EXPECT_EQ(0, find_task(side, false));
}

TEST_F(one, gets_a_thread_that_renice_chrt_and_taskset_can_change)
{
	const struct sched_param normal = {}, real_time = { 7 };
	const struct side *side = variant->side;
	struct sched_param param;
	cpu_set_t cpus;
	long sleeps;
	pid_t task;

	EXPECT_EQ(-EINVAL, set_threaded(side, "2"));
	EXPECT_EQ(0, guest_read_number(DEVICE_PATH "/threaded", side->device));
	ASSERT_EQ(0, set_threaded(side, "1"));
	EXPECT_EQ(1, guest_read_number(DEVICE_PATH "/threaded", side->device));
	task = find_task(side, false);
	ASSERT_LT(0, task);
	EXPECT_EQ(side == &text_side ? SCHED_FIFO : SCHED_OTHER, sched_getscheduler(task));

	CPU_ZERO(&cpus);
	CPU_SET(0, &cpus);
	EXPECT_EQ(0, sched_setaffinity(task, sizeof(cpus), &cpus));
	EXPECT_EQ(0, sched_setscheduler(task, SCHED_OTHER, &normal));
	EXPECT_EQ(0, setpriority(PRIO_PROCESS, task, 10));
	guest_sleep_ms(10);
	sleeps = sleeps_of(task);
	EXPECT_TRUE(side_works(side));
	EXPECT_LT(sleeps, sleeps_of(task));
	EXPECT_EQ(SCHED_OTHER, sched_getscheduler(task));
	EXPECT_EQ(10, getpriority(PRIO_PROCESS, task));

	EXPECT_EQ(0, sched_setscheduler(task, SCHED_RR, &real_time));
	EXPECT_EQ(0, set_threaded(side, "1"));
	EXPECT_TRUE(side_works(side));
	EXPECT_EQ(0, sched_getparam(task, &param));
	EXPECT_EQ(7, param.sched_priority);

	EXPECT_EQ(0, set_threaded(side, "0"));
	guest_sleep_ms(50);
	EXPECT_EQ(0, find_task(side, false));

	EXPECT_EQ(0, set_threaded(side, "1"));
	EXPECT_EQ(0, guest_unbind(side->driver, side->device));
	EXPECT_EQ(0, guest_bind(side->driver, side->device));
	EXPECT_EQ(0, find_task(side, false));
}

TEST_F(one, waits_for_a_late_gpio_chip)
{
	const struct side *side = variant->side;

	ASSERT_EQ(0, guest_unbind(side->driver, side->device));
	ASSERT_EQ(0, guest_unbind(SIM_DRIVER, side->gpio_chip));
	/* This reports the deferral as an error. */
	EXPECT_GT(0, guest_write(side->device, "/sys/bus/platform/drivers_probe"));
	EXPECT_FALSE(side_bound(side));

	ASSERT_EQ(0, guest_bind(SIM_DRIVER, side->gpio_chip));
	ASSERT_TRUE(side_wait_bound(side));
}

TEST_F(one, outlives_a_gpio_chip_that_leaves_first)
{
	const struct side *side = variant->side;
	struct pair_users users;

	pair_open(&users);
	pair_draw(&users);
	ASSERT_EQ(0, guest_unbind(SIM_DRIVER, side->gpio_chip));
	EXPECT_FALSE(side_bound(side));
	pair_draw(&users);

	ASSERT_EQ(0, guest_bind(SIM_DRIVER, side->gpio_chip));
	ASSERT_TRUE(side_wait_bound(side));
	pair_draw(&users);
	pair_close(&users);
}

TEST_F(one, names_each_line_that_is_taken)
{
	const struct side *side = variant->side;

	ASSERT_EQ(0, guest_unbind(side->driver, side->device));
	for (unsigned int line = 0; line < SIM_PINS; line++) {
		int held;

		if (!(side->lines & 1u << line))
			continue;
		held = request_line(side, line);
		ASSERT_LE(0, held) TH_LOG("line %u was not given back", line);
		guest_log_mark();
		EXPECT_EQ(-EBUSY, guest_bind(side->driver, side->device));
		EXPECT_EQ(1, guest_log_count("-gpios")) TH_LOG("line %u", line);
		EXPECT_TRUE(sim_state(side->panel).parked);
		close(held);
	}

	guest_log_mark();
	ASSERT_EQ(0, guest_bind(side->driver, side->device));
}

TEST_F(one, takes_a_new_repair_period_at_once)
{
	const struct side *side = variant->side;

	ASSERT_EQ(0, guest_set_repair_ms(side->driver, 0));
	ASSERT_TRUE(sim_wait_idle(side->panel, 100, 1000));
	sim_reset_traffic(side->panel);
	guest_sleep_ms(11000);
	EXPECT_EQ(0, sim_counters(side->panel).writes);

	ASSERT_EQ(0, guest_set_repair_ms(side->driver, 5000));
	guest_sleep_ms(100);
	EXPECT_LT(0, sim_counters(side->panel).writes);
}

FIXTURE(modules) {
	struct pair_users users;
};

FIXTURE_SETUP(modules)
{
	pair_begin();
	pair_open(&self->users);
	ASSERT_LE(0, self->users.lcd);
	pair_draw(&self->users);
}

FIXTURE_TEARDOWN(modules)
{
	EXPECT_TRUE(side_works(&graphic_side));
	EXPECT_TRUE(side_works(&text_side));
	EXPECT_EQ(0, pair_faults());
}

TEST_F(modules, those_in_use_refuse_to_unload)
{
	EXPECT_EQ(-EWOULDBLOCK, unload("t6963c_fb"));
	EXPECT_EQ(-EWOULDBLOCK, unload("auxlcd_bus"));
	EXPECT_EQ(-EWOULDBLOCK, unload("auxlcd_sim"));

	/* A mapping alone is use enough. */
	close(self->users.fb.fd);
	EXPECT_EQ(-EWOULDBLOCK, unload("t6963c_fb"));
	pair_close(&self->users);
}

TEST_F(modules, the_character_driver_unloads_under_an_open_file)
{
	ASSERT_EQ(0, unload("hd44780_charlcd"));
	EXPECT_TRUE(sim_state(text_side.panel).parked);
	EXPECT_EQ(-EWOULDBLOCK, unload("auxlcd_charlcd"));
	pair_draw(&self->users);

	ASSERT_EQ(0, guest_sh("modprobe " HD44780_DRIVER));
	pair_draw(&self->users);
	pair_close(&self->users);
}

TEST_F(modules, the_graphic_driver_unloads_once_the_console_lets_go)
{
	pair_close(&self->users);
	fb_console(true);
	fb_console_print("in use");
	EXPECT_EQ(-EWOULDBLOCK, unload("t6963c_fb"));

	ASSERT_EQ(0, guest_write("0", "/sys/class/vtconsole/vtcon1/bind"));
	ASSERT_EQ(0, unload("t6963c_fb"));
	EXPECT_TRUE(sim_state(graphic_side.panel).parked);

	ASSERT_EQ(0, guest_sh("modprobe " T6963C_DRIVER));
	fb_console(false);
}

TEST_HARNESS_MAIN
