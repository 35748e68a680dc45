// SPDX-License-Identifier: GPL-2.0-only
/* A simulated I2C adapter, and the backpacks on its bus: an expander and its panels each. */
#include <linux/module.h>
#include <linux/timekeeping.h>

#include "module.h"

#define MIN_BUS_HZ	1000

#define START_BITS	1
#define BYTE_BITS	9	/* with the acknowledge */
#define STOP_BITS	1

#define NEVER		U32_MAX

static const char *const type_names[SIM_EXPANDER_TYPES] = {
	[SIM_PCF8574] = "pcf8574",
	[SIM_PCF8574A] = "pcf8574a",
	[SIM_MCP23008] = "mcp23008",
	[SIM_MCP23017] = "mcp23017",
};

#define WIRING(d4, d5, d6, d7, rs, rw, e, light) {			\
	[0 ... 3] = SIM_TIED, d4, d5, d6, d7,				\
	[SIM_PIN_RS] = rs, [SIM_PIN_RW] = rw, [SIM_PIN_E] = e,		\
	[SIM_PIN_E2 ... SIM_PIN_FS] = SIM_TIED,				\
	[SIM_PIN_BACKLIGHT] = light,					\
}

/* The common backpack, Adafruit's backpack, and Adafruit's plate with its red light. */
static const struct {
	u8 address, line_count;
	u8 lines[SIM_PINS];
} usual[SIM_EXPANDER_TYPES] = {
	[SIM_PCF8574] = { 0x27, 8, WIRING(4, 5, 6, 7, 0, 1, 2, 3) },
	[SIM_PCF8574A] = { 0x3f, 8, WIRING(4, 5, 6, 7, 0, 1, 2, 3) },
	[SIM_MCP23008] = { 0x20, 8, WIRING(3, 4, 5, 6, 1, SIM_TIED, 2, 7) },
	[SIM_MCP23017] = { 0x20, 16, WIRING(12, 11, 10, 9, 15, 14, 13, 6) },
};

struct sim_i2c {
	struct i2c_adapter adapter;
	struct i2c_adapter_quirks quirks;
	u32 functionality;
	struct list_head backpacks;	/* fixed after probe */
	u32 bus_hz;			/* read once for each message */
};

/* A message on the wire. */
struct flight {
	struct i2c_msg *message;
	u32 length;		/* of what the expander gets */
	u32 done;
	u32 bit_ns;
	int error;
};

struct backpack {
	struct list_head node;
	struct sim_i2c *i2c;
	struct sim_board board;
	u32 address;
	/* Under the board's lock. */
	struct sim_expander expander;
	bool absent;
	u32 cut_after, fail_after;	/* bytes until that fault, or NEVER */
	struct flight flight;
};

static struct sim_lines port_lines(const struct backpack *backpack)
{
	struct sim_expander_lines lines = sim_expander_lines(&backpack->expander);

	return (struct sim_lines){ lines.driven, lines.levels, lines.pull_up };
}

/* All the lines of a port change together. */
static void write_byte(struct backpack *backpack, u8 byte, u64 now_ns)
{
	struct sim_board *board = &backpack->board;

	sim_expander_write(&backpack->expander, byte);
	board->lines = port_lines(backpack);
	sim_board_update(board, GENMASK(board->line_count - 1, 0), now_ns);
}

static u8 read_byte(struct backpack *backpack, u64 now_ns)
{
	unsigned long sampled = sim_expander_samples(&backpack->expander);
	unsigned int line;
	u16 levels = 0;

	for_each_set_bit(line, &sampled, backpack->board.line_count)
		levels |= sim_board_read(&backpack->board, line, now_ns) << line;
	return sim_expander_read(&backpack->expander, levels);
}

/* Each byte acts at its own acknowledge, however late the sender wakes. */
static void catch_up(struct sim_board *board, u64 now_ns)
{
	struct backpack *backpack = container_of(board, struct backpack, board);
	struct flight *flight = &backpack->flight;

	for (; flight->done < flight->length; flight->done++) {
		u8 *byte = &flight->message->buf[flight->done];

		if (board->due_ns > now_ns)
			return;
		if (flight->message->flags & I2C_M_RD)
			*byte = read_byte(backpack, board->due_ns);
		else
			write_byte(backpack, *byte, board->due_ns);
		board->due_ns += BYTE_BITS * flight->bit_ns;
	}
	board->due_ns = SIM_NOTHING_DUE;
}

static u64 wire_ns(u32 bytes, u32 bit_ns)
{
	return (u64)(START_BITS + (1 + bytes) * BYTE_BITS + STOP_BITS) * bit_ns;
}

static void count_message(struct sim_board *board, bool writes, u32 bytes, u32 bit_ns)
{
	struct sim_socket *socket;

	sim_for_each_socket(socket, board) {
		struct sim_counters *counters = &socket->panel.counters;

		counters->i2c_transfers++;
		counters->i2c_writes += writes;
		counters->i2c_bytes += bytes;
		counters->i2c_bus_ns += wire_ns(bytes, bit_ns);
		counters->i2c_longest_bytes = max_t(u64, counters->i2c_longest_bytes, bytes);
		counters->i2c_longest_ns = max(counters->i2c_longest_ns, wire_ns(bytes, bit_ns));
	}
}

/* Counts down the bytes until a fault; returns whether it falls within this message. */
static bool strikes(u32 *bytes_left, u32 length)
{
	bool now = *bytes_left < length;

	if (*bytes_left != NEVER)
		*bytes_left = now ? NEVER : *bytes_left - length;
	return now;
}

/* Returns how many bytes go over the wire after the address. */
static u32 launch(struct backpack *backpack, struct i2c_msg *message, u32 bit_ns, u64 now_ns)
{
	struct flight *flight = &backpack->flight;
	u32 cut_after = backpack->cut_after;

	*flight = (struct flight){ .message = message, .bit_ns = bit_ns };
	if (backpack->absent) {
		flight->error = -ENXIO;
		return 0;
	}

	sim_expander_start(&backpack->expander);
	backpack->board.due_ns = now_ns + (START_BITS + 2 * BYTE_BITS) * bit_ns;
	if (strikes(&backpack->cut_after, message->len)) {
		flight->length = cut_after;
		flight->error = -EREMOTEIO;
		return cut_after + 1;	/* with the byte that is refused */
	}
	flight->length = message->len;
	if (strikes(&backpack->fail_after, message->len))
		flight->error = -ETIMEDOUT;
	return message->len;
}

static int transfer_to(struct backpack *backpack, struct i2c_msg *message, u32 bit_ns)
{
	struct sim_board *board = &backpack->board;
	unsigned long flags;
	u64 now_ns;
	u32 bytes;
	int error;

	now_ns = sim_board_lock(board, &flags);
	bytes = launch(backpack, message, bit_ns, now_ns);
	count_message(board, !(message->flags & I2C_M_RD), bytes, bit_ns);
	sim_board_unlock(board, flags);

	sim_sleep_until(now_ns + wire_ns(bytes, bit_ns));

	/* Taking the lock delivers the bytes that nobody has looked for yet. */
	sim_board_lock(board, &flags);
	error = backpack->flight.error;
	board->due_ns = SIM_NOTHING_DUE;
	sim_board_unlock(board, flags);
	return error;
}

static int transfer_to_nobody(struct sim_i2c *i2c, const struct i2c_msg *message, u32 bit_ns)
{
	struct backpack *backpack;
	unsigned long flags;

	list_for_each_entry(backpack, &i2c->backpacks, node) {
		sim_board_lock(&backpack->board, &flags);
		count_message(&backpack->board, !(message->flags & I2C_M_RD), 0, bit_ns);
		sim_board_unlock(&backpack->board, flags);
	}
	sim_sleep_until(ktime_get_ns() + wire_ns(0, bit_ns));
	return -ENXIO;
}

static struct backpack *backpack_at(struct sim_i2c *i2c, u32 address)
{
	struct backpack *backpack;

	list_for_each_entry(backpack, &i2c->backpacks, node)
		if (backpack->address == address)
			return backpack;
	return NULL;
}

static int sim_i2c_transfer(struct i2c_adapter *adapter, struct i2c_msg *messages, int count)
{
	struct sim_i2c *i2c = container_of(adapter, struct sim_i2c, adapter);
	u32 bit_ns = NSEC_PER_SEC / READ_ONCE(i2c->bus_hz);
	int i, error;

	for (i = 0; i < count; i++) {
		struct backpack *backpack = backpack_at(i2c, messages[i].addr);

		error = backpack ? transfer_to(backpack, &messages[i], bit_ns) :
				   transfer_to_nobody(i2c, &messages[i], bit_ns);
		if (error)
			return error;
	}
	return count;
}

static int smbus_transfer(struct i2c_adapter *adapter, u16 address, unsigned short flags,
			  char read_write, u8 command, int size, union i2c_smbus_data *data)
{
	return sim_smbus_transfer(adapter, address, read_write, command, size, data,
				  sim_i2c_transfer);
}

static u32 sim_i2c_functionality(struct i2c_adapter *adapter)
{
	return container_of(adapter, struct sim_i2c, adapter)->functionality;
}

static const struct i2c_algorithm i2c_algorithm = {
	.master_xfer = sim_i2c_transfer,
	.functionality = sim_i2c_functionality,
};

static const struct i2c_algorithm smbus_algorithm = {
	.smbus_xfer = smbus_transfer,
	.functionality = sim_i2c_functionality,
};

static bool is_bus_speed(u32 hz)
{
	return hz >= MIN_BUS_HZ && hz <= I2C_MAX_FAST_MODE_PLUS_FREQ;
}

static void set_absent(struct backpack *backpack, bool absent)
{
	struct flight *flight = &backpack->flight;
	struct sim_lines lines;

	if (absent && flight->done < flight->length) {
		flight->length = flight->done;
		flight->error = -EREMOTEIO;
	}
	if (backpack->absent && !absent) {
		sim_expander_power_on(&backpack->expander, backpack->expander.type);
		lines = port_lines(backpack);
		sim_board_upset(&backpack->board, &lines, ktime_get_ns());
	}
	backpack->absent = absent;
}

static int change_setting(struct sim_board *board, const char *name, u32 value)
{
	struct backpack *backpack = container_of(board, struct backpack, board);

	if (!strcmp(name, "i2c_hz")) {
		if (!is_bus_speed(value))
			return -EINVAL;
		WRITE_ONCE(backpack->i2c->bus_hz, value);
	} else if (!strcmp(name, "i2c_absent")) {
		set_absent(backpack, value);
	} else if (!strcmp(name, "i2c_cut")) {
		backpack->cut_after = value;
	} else if (!strcmp(name, "i2c_fail")) {
		backpack->fail_after = value;
	} else {
		return -ENOENT;
	}
	return 0;
}

static struct backpack *new_backpack(struct sim_i2c *i2c, struct device *dev,
				     enum sim_expander_type type, u32 address)
{
	struct backpack *backpack = devm_kzalloc(dev, sizeof(*backpack), GFP_KERNEL);

	if (!backpack)
		return NULL;

	backpack->i2c = i2c;
	backpack->address = address;
	backpack->cut_after = NEVER;
	backpack->fail_after = NEVER;
	sim_expander_power_on(&backpack->expander, type);

	sim_board_init(&backpack->board, dev, usual[type].line_count);
	backpack->board.weak_high = sim_expander_is_pcf(type);
	backpack->board.set = change_setting;
	backpack->board.catch_up = catch_up;
	backpack->board.lines = port_lines(backpack);

	list_add_tail(&backpack->node, &i2c->backpacks);
	return backpack;
}

/* Panels at one address share its expander. */
static int add_panel(struct sim_i2c *i2c, struct device *dev, const struct fwnode_handle *node)
{
	int type = sim_read_choice(node, "auxlcd,expander", type_names, SIM_EXPANDER_TYPES);
	struct backpack *backpack;
	u32 address;

	if (type < 0)
		return dev_err_probe(dev, -EINVAL,
				     "%pfwP: auxlcd,expander is none of those in the binding\n",
				     node);

	address = usual[type].address;
	device_property_read_u32(dev, "auxlcd,address", &address);
	fwnode_property_read_u32(node, "auxlcd,address", &address);

	backpack = backpack_at(i2c, address) ?: new_backpack(i2c, dev, type, address);
	if (!backpack)
		return -ENOMEM;
	if (backpack->expander.type != type)
		return dev_err_probe(dev, -EINVAL, "%pfwP: another kind of expander is at %#x\n",
				     node, address);
	return sim_add_panel(&backpack->board, node, usual[type].lines);
}

static int add_panels(struct sim_i2c *i2c, struct device *dev)
{
	struct fwnode_handle *node;
	struct backpack *backpack;
	int error;

	INIT_LIST_HEAD(&i2c->backpacks);
	device_for_each_child_node(dev, node) {
		error = sim_is_panel(node) ? add_panel(i2c, dev, node) : 0;
		if (error) {
			fwnode_handle_put(node);
			return error;
		}
	}

	list_for_each_entry(backpack, &i2c->backpacks, node) {
		error = sim_publish_panels(&backpack->board);
		if (error)
			return error;
	}
	return 0;
}

static int read_abilities(struct sim_i2c *i2c, struct device *dev)
{
	const char *smbus;
	u32 longest = 0;

	i2c->bus_hz = I2C_MAX_STANDARD_MODE_FREQ;
	device_property_read_u32(dev, "clock-frequency", &i2c->bus_hz);
	device_property_read_u32(dev, "auxlcd,bus-hz", &i2c->bus_hz);
	if (!is_bus_speed(i2c->bus_hz))
		return dev_err_probe(dev, -EINVAL, "clock-frequency may be %u to %u\n",
				     MIN_BUS_HZ, I2C_MAX_FAST_MODE_PLUS_FREQ);

	if (!device_property_read_u32(dev, "auxlcd,max-write-len", &longest)) {
		i2c->quirks.max_write_len = min_t(u32, longest, U16_MAX);
		i2c->adapter.quirks = &i2c->quirks;
	}

	if (device_property_read_string(dev, "auxlcd,smbus-only", &smbus)) {
		i2c->adapter.algo = &i2c_algorithm;
		i2c->functionality = I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL;
		return 0;
	}

	i2c->adapter.algo = &smbus_algorithm;
	i2c->functionality = I2C_FUNC_SMBUS_QUICK | I2C_FUNC_SMBUS_BYTE | I2C_FUNC_SMBUS_BYTE_DATA;
	if (!strcmp(smbus, "block"))
		i2c->functionality |= I2C_FUNC_SMBUS_I2C_BLOCK;
	else if (strcmp(smbus, "byte"))
		return dev_err_probe(dev, -EINVAL, "auxlcd,smbus-only may be byte or block\n");
	return 0;
}

int sim_i2c_probe(struct device *dev)
{
	struct sim_i2c *i2c;
	int error;

	i2c = devm_kzalloc(dev, sizeof(*i2c), GFP_KERNEL);
	if (!i2c)
		return -ENOMEM;

	error = read_abilities(i2c, dev) ?: add_panels(i2c, dev);
	if (error)
		return error;

	i2c->adapter.owner = THIS_MODULE;
	i2c->adapter.dev.parent = dev;
	device_set_node(&i2c->adapter.dev, dev_fwnode(dev));
	strscpy(i2c->adapter.name, dev_name(dev), sizeof(i2c->adapter.name));

	return devm_i2c_add_adapter(dev, &i2c->adapter);
}
