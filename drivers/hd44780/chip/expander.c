// SPDX-License-Identifier: GPL-2.0-only
/*
 * A cycle is two latches: the data with E high, and the same with E low. The
 * time that a byte takes on the wire does the pacing. Where that is too short,
 * a latch is repeated or the message ends.
 */
#include <linux/math.h>
#include <linux/minmax.h>

#include "expander.h"

#define NS_PER_US		1000
#define NS_PER_S		1000000000
#define CLOCKS_PER_BYTE		9

/* Fast-mode Plus, which is more than a PCF8574 is made for. */
#define FASTEST_BUS_HZ		1000000

/* Other devices wait while a message lasts. */
#define MAX_MESSAGE_NS		5000000

/* For longer than this, ending the message and sleeping is as quick. */
#define MAX_PADDING_NS		200000

/* The least time of a byte: a divider may make the clock an eighth too fast. */
static u32 byte_ns(const struct hd44780_expander *expander)
{
	u32 bus_hz = expander->bus_hz ?: FASTEST_BUS_HZ;

	return NS_PER_S / (bus_hz + bus_hz / 8) * CLOCKS_PER_BYTE;
}

static unsigned int message_latches(const struct hd44780_expander *expander)
{
	unsigned int most = min_t(unsigned int, expander->max_latches, HD44780_MAX_LATCHES);
	u32 bytes;

	if (!expander->bus_hz)
		return most;

	/* One byte is the address. */
	bytes = MAX_MESSAGE_NS / (NS_PER_S / expander->bus_hz) / CLOCKS_PER_BYTE;
	return min(max(bytes, 2U) - 1, most);
}

static u8 data_pins(const struct hd44780_expander *expander, u8 lines)
{
	unsigned int line;
	u8 pins = 0;

	for (line = 0; line < HD44780_EXPANDER_LINES; line++)
		if (lines & BIT(line))
			pins |= expander->pins.data[line];
	return pins;
}

static u8 enable_pins(const struct hd44780_expander *expander)
{
	return expander->pins.enable[0] | expander->pins.enable[1];
}

static u8 used_pins(const struct hd44780_expander *expander)
{
	const struct hd44780_expander_pins *pins = &expander->pins;

	return data_pins(expander, 0xf) | enable_pins(expander) | pins->rs | pins->rw |
	       pins->light;
}

static void send_queue(struct hd44780_expander *expander)
{
	if (expander->count && !expander->error)
		expander->error = expander->ops->send(expander, expander->queue,
						      expander->count);
	expander->count = 0;

	expander->ops->delay(expander, expander->pause_us);
	expander->pause_us = 0;
}

/* A spare pin stays high, which on a PCF8574 makes it an input. */
static void queue_latch(struct hd44780_expander *expander, u8 levels)
{
	const struct hd44780_expander_pins *pins = &expander->pins;

	if (expander->count >= message_latches(expander))
		send_queue(expander);

	levels = expander->lit ? levels | pins->light : levels & ~pins->light;
	expander->levels = levels;
	expander->queue[expander->count++] = (levels ^ pins->active_low) |
					     (u8)~used_pins(expander);
}

static void hold(struct hd44780_expander *expander, u8 levels)
{
	unsigned int latches = DIV_ROUND_UP(expander->pulse_ns, byte_ns(expander));

	while (latches--)
		queue_latch(expander, levels);
}

/* Use up the pause, but for the time of the @coming latches. */
static void wait_out_pause(struct hd44780_expander *expander, unsigned int coming)
{
	u32 pause_ns = expander->pause_us * NS_PER_US;
	unsigned int latches = DIV_ROUND_UP(pause_ns, byte_ns(expander));

	/* With an unknown clock, padding enough for a fast bus would crawl on a slow one. */
	if (latches > coming &&
	    (!expander->bus_hz || (latches - coming) * byte_ns(expander) > MAX_PADDING_NS)) {
		send_queue(expander);
		return;
	}

	expander->pause_us = 0;
	for (; latches > coming; latches--)
		queue_latch(expander, expander->levels);
}

/* @latches_early: how many more latches may go out before the pause is over */
static void raise_enable(struct hd44780_expander *expander, u8 levels,
			 unsigned int latches_early)
{
	/* RS and R/W have to be steady before E rises; the data need not be. */
	bool needs_setup = (levels ^ expander->levels) & (expander->pins.rs | expander->pins.rw);

	wait_out_pause(expander, needs_setup + 1 + latches_early);
	if (needs_setup)
		hold(expander, levels);
	hold(expander, levels | expander->enable);
}

static void expander_write(void *port, bool is_data, u8 lines)
{
	struct hd44780_expander *expander = port;
	u8 levels = data_pins(expander, lines) | (is_data ? expander->pins.rs : 0);

	/* The chip takes a write when E falls. */
	raise_enable(expander, levels, 1);
	hold(expander, levels);
}

static int expander_read(void *port, u8 mask)
{
	struct hd44780_expander *expander = port;
	/* A PCF8574's high is weak, and so lets the module drive the line. */
	u8 levels = data_pins(expander, 0xf) | expander->pins.rw;
	unsigned int line;
	int pins = 0;
	u8 lines = 0;

	raise_enable(expander, levels, 0);
	if (mask) {
		send_queue(expander);
		pins = expander->error ?: expander->ops->sample(expander);
	}
	hold(expander, levels);
	if (pins < 0) {
		expander->error = pins;
		return pins;
	}

	for (line = 0; line < HD44780_EXPANDER_LINES; line++)
		if ((pins ^ expander->pins.active_low) & expander->pins.data[line])
			lines |= BIT(line);
	return lines & mask;
}

static void expander_pause(void *port, unsigned int us)
{
	struct hd44780_expander *expander = port;

	if (expander->count)
		expander->pause_us = max_t(u32, expander->pause_us, us);
	else
		expander->ops->delay(expander, us);
}

static void expander_choose(void *port, unsigned int controller)
{
	struct hd44780_expander *expander = port;

	expander->enable = expander->pins.enable[controller];
}

static void expander_light(void *port, bool lit)
{
	struct hd44780_expander *expander = port;

	if (expander->lit == lit)
		return;
	expander->lit = lit;
	queue_latch(expander, expander->levels);
}

static int expander_flush(void *port)
{
	struct hd44780_expander *expander = port;

	if (expander->levels & expander->pins.rw)
		hold(expander, expander->levels & ~expander->pins.rw);
	send_queue(expander);
	return expander->error;
}

static void expander_drain(void *port)
{
	struct hd44780_expander *expander = port;

	expander_flush(expander);
	expander->ops->send(expander, expander->queue, 0);
}

/*
 * E is high after power-on, and may be after a cut message. So it goes low
 * alone, while the other pins stay as they are found.
 */
static int expander_recover(void *port)
{
	struct hd44780_expander *expander = port;
	int pins;
	u8 levels;

	send_queue(expander);
	pins = expander->ops->prepare(expander, used_pins(expander));
	expander->error = min(pins, 0);
	if (expander->error)
		return expander->error;

	levels = pins ^ expander->pins.active_low;
	/* What was read from the data lines is then the module's doing. */
	if (levels & expander->pins.rw)
		levels |= data_pins(expander, 0xf);
	hold(expander, levels & ~enable_pins(expander));
	return expander_flush(expander);
}

const struct hd44780_port_ops hd44780_expander_port_ops = {
	.write = expander_write,
	.read = expander_read,
	.pause = expander_pause,
	.choose = expander_choose,
	.light = expander_light,
	.flush = expander_flush,
	.drain = expander_drain,
	.recover = expander_recover,
};
