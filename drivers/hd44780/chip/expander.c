// SPDX-License-Identifier: GPL-2.0-only
/*
 * A cycle is two latches: the data with E high, and the same with E low. The
 * time that a byte takes on the wire does the pacing. Where that is too short,
 * a latch is repeated or the message ends.
 */
#include <linux/math.h>
#include <linux/minmax.h>

#include "expander.h"

#define NS_PER_S		1000000000
#define CLOCKS_PER_BYTE		9

/* Fast-mode Plus, which is more than a PCF8574 is made for. */
#define FASTEST_BUS_HZ		1000000

/* Other devices wait while a message lasts. */
#define MAX_MESSAGE_NS		5000000

/* For longer than this, ending the message and sleeping is as quick. */
#define MAX_PADDING_NS		200000

/* The least time of a byte: a divider may make the clock an eighth too fast. */
static u32 hd44780_byte_ns(const struct hd44780_expander *expander)
{
	u32 bus_hz = expander->bus_hz ?: FASTEST_BUS_HZ;

	return NS_PER_S / (bus_hz + bus_hz / 8) * CLOCKS_PER_BYTE;
}

static unsigned int hd44780_message_latches(const struct hd44780_expander *expander)
{
	unsigned int most = min_t(unsigned int, expander->max_latches, HD44780_MAX_LATCHES);
	u32 bytes;

	if (!expander->bus_hz)
		return most;

	/* One byte is the address. */
	bytes = MAX_MESSAGE_NS / (NS_PER_S / expander->bus_hz) / CLOCKS_PER_BYTE;
	return min(max(bytes, 2U) - 1, most);
}

static u8 hd44780_data_pins(const struct hd44780_expander *expander, u8 lines)
{
	unsigned int line;
	u8 pins = 0;

	for (line = 0; line < HD44780_EXPANDER_LINES; line++)
		if (lines & BIT(line))
			pins |= expander->wiring.data[line];
	return pins;
}

static u8 hd44780_enable_pins(const struct hd44780_expander *expander)
{
	return expander->wiring.enable[0] | expander->wiring.enable[1];
}

static u8 hd44780_used_pins(const struct hd44780_expander *expander)
{
	const struct hd44780_expander_wiring *wiring = &expander->wiring;

	return hd44780_data_pins(expander, 0xf) | hd44780_enable_pins(expander) |
	       wiring->rs | wiring->rw | wiring->light;
}

static void hd44780_send_queue(struct hd44780_expander *expander)
{
	if (expander->count && !expander->error)
		expander->error = expander->ops->send(expander, expander->queue,
						      expander->count);
	expander->count = 0;

	expander->ops->delay(expander, expander->pause_ns);
	expander->pause_ns = 0;
}

/* A spare pin stays high, which on a PCF8574 makes it an input. */
static void hd44780_queue_latch(struct hd44780_expander *expander, u8 levels)
{
	const struct hd44780_expander_wiring *wiring = &expander->wiring;

	if (expander->count >= hd44780_message_latches(expander))
		hd44780_send_queue(expander);

	levels = expander->lit ? levels | wiring->light : levels & ~wiring->light;
	expander->levels = levels;
	expander->queue[expander->count++] = (levels ^ wiring->active_low) |
					     (u8)~hd44780_used_pins(expander);
}

static void hd44780_hold_latch(struct hd44780_expander *expander, u8 levels)
{
	unsigned int latches = DIV_ROUND_UP(expander->pulse_ns, hd44780_byte_ns(expander));

	while (latches--)
		hd44780_queue_latch(expander, levels);
}

/* Use up the pause, but for the time of the @coming latches. */
static void hd44780_wait_out_pause(struct hd44780_expander *expander, unsigned int coming)
{
	unsigned int latches = DIV_ROUND_UP(expander->pause_ns, hd44780_byte_ns(expander));

	/* With an unknown clock, padding enough for a fast bus would crawl on a slow one. */
	if (latches > coming &&
	    (!expander->bus_hz ||
	     (latches - coming) * hd44780_byte_ns(expander) > MAX_PADDING_NS)) {
		hd44780_send_queue(expander);
		return;
	}

	expander->pause_ns = 0;
	for (; latches > coming; latches--)
		hd44780_queue_latch(expander, expander->levels);
}

/* @latches_early: how many more latches may go out before the pause is over */
static void hd44780_raise_enable(struct hd44780_expander *expander, u8 levels,
				 unsigned int latches_early)
{
	/* RS and R/W have to be steady before E rises; the data need not be. */
	bool needs_setup = (levels ^ expander->levels) &
			   (expander->wiring.rs | expander->wiring.rw);

	hd44780_wait_out_pause(expander, needs_setup + 1 + latches_early);
	if (needs_setup)
		hd44780_hold_latch(expander, levels);
	hd44780_hold_latch(expander, levels | expander->enable);
}

static void hd44780_expander_write(void *pins, bool is_data, u8 lines)
{
	struct hd44780_expander *expander = pins;
	u8 levels = hd44780_data_pins(expander, lines) | (is_data ? expander->wiring.rs : 0);

	/* The chip takes a write when E falls. */
	hd44780_raise_enable(expander, levels, 1);
	hd44780_hold_latch(expander, levels);
}

static int hd44780_expander_read(void *pins, u8 mask)
{
	struct hd44780_expander *expander = pins;
	/* A PCF8574's high is weak, and so lets the module drive the line. */
	u8 levels = hd44780_data_pins(expander, 0xf) | expander->wiring.rw;
	unsigned int line;
	int sample = 0;
	u8 lines = 0;

	hd44780_raise_enable(expander, levels, 0);
	if (mask) {
		hd44780_send_queue(expander);
		sample = expander->error ?: expander->ops->sample(expander);
	}
	hd44780_hold_latch(expander, levels);
	if (sample < 0) {
		expander->error = sample;
		return sample;
	}

	for (line = 0; line < HD44780_EXPANDER_LINES; line++)
		if ((sample ^ expander->wiring.active_low) & expander->wiring.data[line])
			lines |= BIT(line);
	return lines & mask;
}

static void hd44780_expander_pause(void *pins, u32 pause_ns)
{
	struct hd44780_expander *expander = pins;

	if (expander->count)
		expander->pause_ns = max(expander->pause_ns, pause_ns);
	else
		expander->ops->delay(expander, pause_ns);
}

static void hd44780_expander_choose(void *pins, unsigned int controller)
{
	struct hd44780_expander *expander = pins;

	expander->enable = expander->wiring.enable[controller];
}

static void hd44780_expander_light(void *pins, bool lit)
{
	struct hd44780_expander *expander = pins;

	if (expander->lit == lit)
		return;
	expander->lit = lit;
	hd44780_queue_latch(expander, expander->levels);
}

static int hd44780_expander_flush(void *pins)
{
	struct hd44780_expander *expander = pins;

	if (expander->levels & expander->wiring.rw)
		hd44780_hold_latch(expander, expander->levels & ~expander->wiring.rw);
	hd44780_send_queue(expander);
	return expander->error;
}

static void hd44780_expander_drain(void *pins)
{
	struct hd44780_expander *expander = pins;

	hd44780_expander_flush(expander);
	expander->ops->send(expander, expander->queue, 0);
}

/*
 * E is high after power-on, and may be after a cut message. So it goes low
 * alone, while the other pins stay as they are found.
 */
static int hd44780_expander_recover(void *pins)
{
	struct hd44780_expander *expander = pins;
	int sample;
	u8 levels;

	hd44780_send_queue(expander);
	sample = expander->ops->prepare(expander, hd44780_used_pins(expander));
	expander->error = min(sample, 0);
	if (expander->error)
		return expander->error;

	levels = sample ^ expander->wiring.active_low;
	/* What was read from the data lines is then the module's doing. */
	if (levels & expander->wiring.rw)
		levels |= hd44780_data_pins(expander, 0xf);
	hd44780_hold_latch(expander, levels & ~hd44780_enable_pins(expander));
	return hd44780_expander_flush(expander);
}

const struct hd44780_pins_ops hd44780_expander_pins_ops = {
	.write = hd44780_expander_write,
	.read = hd44780_expander_read,
	.pause = hd44780_expander_pause,
	.choose = hd44780_expander_choose,
	.light = hd44780_expander_light,
	.flush = hd44780_expander_flush,
	.drain = hd44780_expander_drain,
	.recover = hd44780_expander_recover,
};
