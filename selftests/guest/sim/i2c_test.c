// SPDX-License-Identifier: GPL-2.0-only
/* The simulated I2C adapters and their backpacks, through i2c-dev. */
#include <errno.h>
#include <fcntl.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <linux/kernel.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "kselftest_harness.h"

#include "guest.h"
#include "sim.h"

static int open_bus(const char *name, int address)
{
	guest_sh("modprobe i2c-dev");
	for (int number = 0; number < 16; number++) {
		char path[32];
		int fd;

		if (!guest_exists(DEVICE_PATH "/i2c-%d", name, number))
			continue;
		snprintf(path, sizeof(path), "/dev/i2c-%d", number);
		fd = open(path, O_RDWR);
		return ioctl(fd, I2C_SLAVE, address) ? -1 : fd;
	}
	return -1;
}

static int send_bytes(int fd, const char *bytes, size_t count)
{
	return write(fd, bytes, count) < 0 ? -errno : 0;
}

/* On a common backpack: E goes high and low twice. */
#define TWO_STROBES	"\x84\x80\x84\x80"

TEST(each_byte_of_a_message_latches_at_its_own_time)
{
	static const u32 speeds_hz[] = { 1000000, 400000, 100000 };
	int fd = open_bus("sim-bare", 0x3f);

	ASSERT_EQ(0, send_bytes(fd, "\x80", 1));
	sim_reset_counters("left");
	for (size_t i = 0; i < ARRAY_SIZE(speeds_hz); i++) {
		u32 bit_ns = 1000000000 / speeds_hz[i];
		struct sim_counters counters;

		if (i)
			sim_set("right", "i2c_hz", speeds_hz[i]);
		guest_sleep_ms(5);
		sim_reset_counters("right");
		ASSERT_EQ(0, send_bytes(fd, TWO_STROBES, 4));
		ASSERT_EQ(0, send_bytes(fd, "\x80", 1));

		counters = sim_counters("right");
		EXPECT_EQ(18 * bit_ns, counters.last_strobe_ns - counters.first_strobe_ns);
		EXPECT_EQ(speeds_hz[i] > 100000, counters.broken[SIM_RULE_BUSY]);
		EXPECT_EQ(2, counters.i2c_transfers);
		EXPECT_EQ(5, counters.i2c_bytes);
		EXPECT_EQ((47 + 20) * bit_ns, counters.i2c_bus_ns);
		EXPECT_EQ(4, counters.i2c_longest_bytes);
		EXPECT_EQ(47 * bit_ns, counters.i2c_longest_ns);
	}
	EXPECT_EQ(0, sim_counters("left").i2c_transfers);
	close(fd);
}

TEST(a_message_is_cut_or_fails_or_is_too_long)
{
	int fd = open_bus("sim-bare", 0x27);

	ASSERT_EQ(0, send_bytes(fd, "\x80", 1));
	sim_reset_counters("left");
	sim_set("left", "i2c_cut", 7);
	EXPECT_EQ(0, send_bytes(fd, TWO_STROBES, 4));
	EXPECT_EQ(-EREMOTEIO, send_bytes(fd, TWO_STROBES, 4));
	EXPECT_EQ(3, sim_counters("left").strobes);
	EXPECT_FALSE(sim_state("left").parked);

	sim_set("left", "i2c_fail", 0);
	EXPECT_EQ(-ETIMEDOUT, send_bytes(fd, TWO_STROBES, 4));
	EXPECT_EQ(5, sim_counters("left").strobes);

	EXPECT_EQ(0, send_bytes(fd, TWO_STROBES TWO_STROBES, 8));
	EXPECT_EQ(-EOPNOTSUPP, send_bytes(fd, TWO_STROBES TWO_STROBES, 9));
	close(fd);
}

static int smbus(int fd, u8 read_write, u8 command, u32 size, union i2c_smbus_data *data)
{
	struct i2c_smbus_ioctl_data call = { read_write, command, size, data };

	return ioctl(fd, I2C_SMBUS, &call) ? -errno : 0;
}

TEST(an_adapter_may_have_only_smbus)
{
	union i2c_smbus_data data = { .byte = 0x08 }, block = { .block = { 2, 0x12, 0x34 } };
	int fd = open_bus("sim-bytes", 0x27);

	EXPECT_EQ(-EOPNOTSUPP, send_bytes(fd, "\x80", 1));
	EXPECT_EQ(-EOPNOTSUPP, smbus(fd, I2C_SMBUS_WRITE, 0, I2C_SMBUS_I2C_BLOCK_DATA, &block));
	EXPECT_EQ(0, smbus(fd, I2C_SMBUS_WRITE, 0x00, I2C_SMBUS_BYTE_DATA, &data));
	EXPECT_EQ(2, sim_counters("bytewise").backlight_changes);
	data.byte = 0;
	EXPECT_EQ(0, smbus(fd, I2C_SMBUS_READ, 0, I2C_SMBUS_BYTE, &data));
	EXPECT_EQ(0x08, data.byte);
	close(fd);

	fd = open_bus("sim-blocks", 0x20);
	EXPECT_EQ(0, smbus(fd, I2C_SMBUS_WRITE, 2, I2C_SMBUS_I2C_BLOCK_DATA, &block));
	EXPECT_EQ(0, smbus(fd, I2C_SMBUS_READ, 3, I2C_SMBUS_BYTE_DATA, &data));
	EXPECT_EQ(0x34, data.byte);
	close(fd);
}

TEST_HARNESS_MAIN
