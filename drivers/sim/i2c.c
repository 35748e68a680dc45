// SPDX-License-Identifier: GPL-2.0-only
/* A simulated I2C adapter with one chip on it: the PCF8574 of an LCD backpack. */
#include <linux/i2c.h>
#include <linux/module.h>
#include <linux/property.h>
#include <linux/timekeeping.h>

#include "board.h"

#define DEFAULT_ADDRESS	0x27
#define MIN_BUS_HZ	1000
#define PORT_LINES	8
#define PORT_MASK	0xff

#define BYTE_BITS	9	/* with the acknowledge */
#define FRAMING_BITS	2	/* start and stop */

struct sim_i2c {
	struct i2c_adapter adapter;
	struct sim_board board;
	u32 address;
	/* Under the board's lock. */
	u32 bus_hz;
	bool absent;
};

static const u32 backpack_lines[SIM_PINS] = {
	SIM_TIED, SIM_TIED, SIM_TIED, SIM_TIED, 4, 5, 6, 7,
	[SIM_PIN_RS] = 0,
	[SIM_PIN_RW] = 1,
	[SIM_PIN_E] = 2,
	[SIM_PIN_RD] = SIM_TIED,
	[SIM_PIN_RESET] = SIM_TIED,
	[SIM_PIN_FS] = SIM_TIED,
	[SIM_PIN_BACKLIGHT] = 3,
};

static const struct sim_lines port_at_power_on = { .driven = PORT_MASK, .levels = PORT_MASK };

/* All eight lines change together. */
static void write_port(struct sim_board *board, u8 port, u64 now_ns)
{
	board->lines.levels = port;
	sim_board_update(board, PORT_MASK, now_ns);
}

static u8 read_port(struct sim_board *board, u64 now_ns)
{
	unsigned int line;
	u8 port = 0;

	for (line = 0; line < PORT_LINES; line++)
		port |= sim_board_read(board, line, now_ns) << line;
	return port;
}

/* Counts a message; returns how many of its bytes the expander takes, or an error. */
static int start_message(struct sim_i2c *i2c, const struct i2c_msg *message, u32 *bit_ns)
{
	struct sim_socket *socket;
	unsigned long flags;
	bool answers;
	int length;

	sim_board_lock(&i2c->board, &flags);
	answers = !i2c->absent && message->addr == i2c->address;
	length = answers ? message->len : 0;
	*bit_ns = NSEC_PER_SEC / i2c->bus_hz;
	sim_for_each_socket(socket, &i2c->board) {
		socket->panel.counters.i2c_transfers++;
		socket->panel.counters.i2c_bus_ns +=
			(u64)(FRAMING_BITS + (1 + length) * BYTE_BITS) * *bit_ns;
	}
	sim_board_unlock(&i2c->board, flags);

	return answers ? length : -ENXIO;
}

static int transfer_message(struct sim_i2c *i2c, struct i2c_msg *message)
{
	unsigned int bits = FRAMING_BITS + BYTE_BITS;
	unsigned long flags;
	int i, length;
	u32 bit_ns;

	length = start_message(i2c, message, &bit_ns);
	if (length <= 0) {
		sim_sleep_ns(bits * bit_ns);
		return length;
	}

	/* The port changes, or is sampled, once for each byte. */
	for (i = 0; i < length; i++, bits = 0) {
		u64 now_ns;

		sim_sleep_ns((bits + BYTE_BITS) * bit_ns);
		now_ns = sim_board_lock(&i2c->board, &flags);
		if (message->flags & I2C_M_RD)
			message->buf[i] = read_port(&i2c->board, now_ns);
		else
			write_port(&i2c->board, message->buf[i], now_ns);
		sim_board_unlock(&i2c->board, flags);
	}
	return 0;
}

static int sim_i2c_transfer(struct i2c_adapter *adapter, struct i2c_msg *messages, int count)
{
	struct sim_i2c *i2c = container_of(adapter, struct sim_i2c, adapter);
	int i, error;

	for (i = 0; i < count; i++) {
		error = transfer_message(i2c, &messages[i]);
		if (error)
			return error;
	}
	return count;
}

static u32 sim_i2c_functionality(struct i2c_adapter *adapter)
{
	return I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL;
}

static const struct i2c_algorithm algorithm = {
	.master_xfer = sim_i2c_transfer,
	.functionality = sim_i2c_functionality,
};

static bool is_bus_speed(u32 hz)
{
	return hz >= MIN_BUS_HZ && hz <= I2C_MAX_FAST_MODE_PLUS_FREQ;
}

static int change_setting(struct sim_board *board, const char *name, u32 value)
{
	struct sim_i2c *i2c = container_of(board, struct sim_i2c, board);

	if (!strcmp(name, "i2c_hz")) {
		if (!is_bus_speed(value))
			return -EINVAL;
		i2c->bus_hz = value;
	} else if (!strcmp(name, "i2c_absent")) {
		if (i2c->absent && !value)
			sim_board_upset(board, &port_at_power_on, ktime_get_ns());
		i2c->absent = value;
	} else {
		return -ENOENT;
	}
	return 0;
}

int sim_i2c_probe(struct device *dev)
{
	struct sim_i2c *i2c;
	int error;

	i2c = devm_kzalloc(dev, sizeof(*i2c), GFP_KERNEL);
	if (!i2c)
		return -ENOMEM;

	i2c->address = DEFAULT_ADDRESS;
	i2c->bus_hz = I2C_MAX_STANDARD_MODE_FREQ;
	device_property_read_u32(dev, "auxlcd,address", &i2c->address);
	device_property_read_u32(dev, "clock-frequency", &i2c->bus_hz);
	if (!is_bus_speed(i2c->bus_hz))
		return dev_err_probe(dev, -EINVAL, "clock-frequency may be %u to %u\n",
				     MIN_BUS_HZ, I2C_MAX_FAST_MODE_PLUS_FREQ);

	i2c->board.dev = dev;
	i2c->board.line_count = PORT_LINES;
	i2c->board.weak_high = true;
	i2c->board.set = change_setting;
	i2c->board.lines = port_at_power_on;
	error = sim_board_init(&i2c->board, backpack_lines);
	if (error)
		return error;

	i2c->adapter.owner = THIS_MODULE;
	i2c->adapter.algo = &algorithm;
	i2c->adapter.dev.parent = dev;
	device_set_node(&i2c->adapter.dev, dev_fwnode(dev));
	strscpy(i2c->adapter.name, dev_name(dev), sizeof(i2c->adapter.name));

	return devm_i2c_add_adapter(dev, &i2c->adapter);
}
