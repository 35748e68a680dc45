// SPDX-License-Identifier: GPL-2.0-only
/* Read and write cycles on the parallel bus, and the waits between them. */

#include <linux/bitops.h>
#include <linux/delay.h>
#include <linux/device.h>
#include <linux/err.h>
#include <linux/minmax.h>
#include <linux/module.h>
#include <linux/sched.h>
#include <linux/timekeeping.h>

#include "bus.h"
#include "lines.h"

/* A shorter wait costs less to spin than to sleep. */
#define SLEEP_FROM_NS		20000
#define SLEEP_SLACK_US		2
/* ndelay() counts whole ticks, so it can be short by two of a Pi 3's 52 ns. */
#define DELAY_MARGIN_NS		105
/* Among this many strobes, some ran with warm caches and no interrupt. */
#define EDGE_SAMPLES		32

/**
 * struct auxlcd_bus - a panel's bus
 * @lines: the GPIO lines
 * @timing: the shortest times of a cycle
 * @pace_by_latch: a strobe may start before the pause is over
 * @strobe_end_ns: a time just after the last strobe ended
 * @pause_ns: from @strobe_end_ns until the chip takes the next cycle
 * @edge_ns: the shortest time yet in which a strobe was ended and delivered
 * @edge_samples: how many strobes @edge_ns rests on, up to %EDGE_SAMPLES
 */
struct auxlcd_bus {
	struct auxlcd_lines lines;
	struct auxlcd_bus_timing timing;
	bool pace_by_latch;
	u64 strobe_end_ns;
	u32 pause_ns;
	u64 edge_ns;
	unsigned int edge_samples;
};

static void auxlcd_bus_sleep_ns(u32 ns)
{
	const unsigned long us = DIV_ROUND_UP(ns, NSEC_PER_USEC);

	usleep_range(us, us + SLEEP_SLACK_US);
}

/* Not by the clock, which on a Pi 1 is too coarse to time a pulse. */
static void auxlcd_bus_delay_ns(u32 ns)
{
	if (ns >= SLEEP_FROM_NS)
		auxlcd_bus_sleep_ns(ns);
	else
		ndelay(ns + DELAY_MARGIN_NS);
}

/* Wait until the pause has at most @early_ns to go, and return the time. */
static u64 auxlcd_bus_wait_pause(const struct auxlcd_bus *bus, u32 early_ns)
{
	const u64 deadline = bus->strobe_end_ns + bus->pause_ns - early_ns;
	u64 now;

	while ((now = ktime_get_ns()) < deadline) {
		if (deadline - now >= SLEEP_FROM_NS)
			auxlcd_bus_sleep_ns(deadline - now);
	}
	return now;
}

/* Keep the lines as they were just set for @ns, counted at the pins. */
static void auxlcd_bus_settle(const struct auxlcd_bus *bus, u32 ns)
{
	auxlcd_lines_deliver(&bus->lines);
	auxlcd_bus_delay_ns(ns);
}

static void auxlcd_bus_set_address(struct auxlcd_bus *bus, bool select, bool read)
{
	const unsigned long mask = BIT(LINE_SELECT) | BIT(LINE_DIRECTION) |
				   BIT(LINE_CHIP_ENABLE) | BIT(LINE_READ_STROBE);
	const unsigned long levels = select << LINE_SELECT | read << LINE_DIRECTION |
				     BIT(LINE_CHIP_ENABLE);

	/* A burst spins for tens of milliseconds, perhaps on the only CPU. */
	cond_resched();

	if (auxlcd_lines_set(&bus->lines, mask, levels))
		auxlcd_bus_settle(bus, bus->timing.setup_ns);
}

static void auxlcd_bus_end_strobe(struct auxlcd_bus *bus, enum auxlcd_line strobe)
{
	auxlcd_lines_set(&bus->lines, BIT(strobe), 0);
	auxlcd_lines_deliver(&bus->lines);
	bus->strobe_end_ns = ktime_get_ns();
	bus->pause_ns = 0;
}

/*
 * The latch falls somewhere within auxlcd_bus_end_strobe(), at the same point each time.
 * A pause from the end of one call to the start of the next therefore makes
 * the latches one whole call further apart than asked: on a Pi 5, a sixth of
 * a byte's time. Take back most of the shortest call seen, and never more than
 * a third of the pause.
 */
static u32 auxlcd_bus_latch_credit_ns(const struct auxlcd_bus *bus)
{
	if (bus->edge_samples < EDGE_SAMPLES)
		return 0;

	return min_t(u64, bus->edge_ns - bus->edge_ns / 16, bus->pause_ns / 3);
}

/*
 * Start the strobe just so early that it is wide enough when the latch is due,
 * but not in the first half of the pause, where a nominal chip is still busy.
 * The credit applies to this edge as it does to the latch.
 */
static u32 auxlcd_bus_strobe_lead_ns(const struct auxlcd_bus *bus, u32 credit_ns)
{
	if (!credit_ns)
		return 0;

	return credit_ns + min_t(u64, bus->edge_ns + bus->edge_ns / 4 + bus->timing.pulse_ns +
				      2 * DELAY_MARGIN_NS, bus->pause_ns / 2);
}

static void auxlcd_bus_note_edge(struct auxlcd_bus *bus, u64 edge_ns)
{
	bus->edge_ns = min(bus->edge_ns, edge_ns);
	if (bus->edge_samples < EDGE_SAMPLES)
		bus->edge_samples++;
}

void auxlcd_bus_write(struct auxlcd_bus *bus, bool select, u8 value)
{
	struct auxlcd_lines *lines = &bus->lines;
	const u32 credit_ns = auxlcd_bus_latch_credit_ns(bus);
	u64 edge_start_ns;

	auxlcd_bus_set_address(bus, select, false);
	if (!lines->data_out)
		auxlcd_lines_turn_out(lines, value);

	/* The data overlaps the pause, unless it can share the strobe's transfer. */
	if (!auxlcd_lines_strobe_sleeps(lines))
		auxlcd_lines_set(lines, LINES_DATA, value);
	auxlcd_bus_wait_pause(bus, auxlcd_bus_strobe_lead_ns(bus, credit_ns));
	auxlcd_lines_set(lines, LINES_DATA | BIT(lines->strobe),
			 value | BIT(lines->strobe));
	auxlcd_bus_settle(bus, bus->timing.pulse_ns);

	edge_start_ns = auxlcd_bus_wait_pause(bus, credit_ns);
	auxlcd_bus_end_strobe(bus, lines->strobe);
	if (bus->pace_by_latch)
		auxlcd_bus_note_edge(bus, bus->strobe_end_ns - edge_start_ns);
	auxlcd_bus_delay_ns(bus->timing.hold_ns);
}
EXPORT_SYMBOL_GPL(auxlcd_bus_write);

int auxlcd_bus_read(struct auxlcd_bus *bus, bool select, u8 mask)
{
	struct auxlcd_lines *lines = &bus->lines;
	const enum auxlcd_line strobe = lines->desc[LINE_READ_STROBE] ?
					LINE_READ_STROBE : lines->strobe;
	int ret;

	if (!lines->data_in) {
		ret = auxlcd_lines_turn_in(lines);
		if (ret)
			return ret;
		auxlcd_bus_settle(bus, bus->timing.setup_ns);
	}

	auxlcd_bus_set_address(bus, select, true);
	auxlcd_bus_wait_pause(bus, 0);
	auxlcd_lines_set(lines, BIT(strobe), BIT(strobe));
	auxlcd_bus_settle(bus, max(bus->timing.access_ns, bus->timing.pulse_ns));
	ret = auxlcd_lines_sample(lines, mask);
	auxlcd_bus_end_strobe(bus, strobe);
	auxlcd_bus_delay_ns(max(bus->timing.hold_ns, bus->timing.release_ns));
	return ret;
}
EXPORT_SYMBOL_GPL(auxlcd_bus_read);

void auxlcd_bus_pause(struct auxlcd_bus *bus, u32 pause_ns)
{
	bus->pause_ns = max(bus->pause_ns, pause_ns);
}
EXPORT_SYMBOL_GPL(auxlcd_bus_pause);

void auxlcd_bus_drain(struct auxlcd_bus *bus)
{
	auxlcd_bus_wait_pause(bus, 0);
}
EXPORT_SYMBOL_GPL(auxlcd_bus_drain);

void auxlcd_bus_park(struct auxlcd_bus *bus)
{
	if (auxlcd_lines_set(&bus->lines,
			     BIT(LINE_CHIP_ENABLE) | BIT(LINE_DIRECTION), 0))
		auxlcd_bus_settle(bus, bus->timing.setup_ns);
}
EXPORT_SYMBOL_GPL(auxlcd_bus_park);

int auxlcd_bus_recover(struct auxlcd_bus *bus)
{
	int ret;

	auxlcd_bus_wait_pause(bus, 0);
	ret = auxlcd_lines_recover(&bus->lines);

	/* That may have ended a strobe, so the next pause counts from here. */
	if (!ret)
		auxlcd_lines_deliver(&bus->lines);
	bus->strobe_end_ns = ktime_get_ns();
	bus->pause_ns = 0;
	return ret;
}
EXPORT_SYMBOL_GPL(auxlcd_bus_recover);

static int auxlcd_bus_loop_back(struct auxlcd_bus *bus, u8 value)
{
	auxlcd_lines_turn_out(&bus->lines, value);
	auxlcd_bus_settle(bus, SLEEP_FROM_NS);
	return auxlcd_lines_sample(&bus->lines, LINES_DATA);
}

void auxlcd_bus_find_stuck(struct auxlcd_bus *bus, u8 *low, u8 *high)
{
	const int ones = auxlcd_bus_loop_back(bus, LINES_DATA);
	const int zeros = auxlcd_bus_loop_back(bus, 0);
	/* If no line follows, the GPIO chip cannot read its outputs. */
	const bool readable = ones >= 0 && zeros >= 0 && ones != zeros;

	*low = readable ? ~ones & bus->lines.wired : 0;
	*high = readable ? zeros : 0;
}
EXPORT_SYMBOL_GPL(auxlcd_bus_find_stuck);

void auxlcd_bus_panic_delay(u32 ns)
{
	ndelay(ns + DELAY_MARGIN_NS);
}
EXPORT_SYMBOL_GPL(auxlcd_bus_panic_delay);

static void auxlcd_bus_panic_set(struct auxlcd_bus *bus, unsigned long mask, unsigned long levels,
				 u32 settle_ns)
{
	if (!auxlcd_lines_set(&bus->lines, mask, levels))
		return;

	auxlcd_lines_deliver(&bus->lines);
	auxlcd_bus_panic_delay(settle_ns);
}

bool auxlcd_bus_panic_take(struct auxlcd_bus *bus, u32 settle_ns)
{
	struct auxlcd_lines *lines = &bus->lines;

	if (lines->sleeping || (lines->turned_in && auxlcd_lines_any_turning()))
		return false;

	lines->known = 0;
	auxlcd_lines_deliver(lines);
	auxlcd_bus_panic_delay(settle_ns);
	auxlcd_bus_panic_set(bus, BIT(lines->strobe) | BIT(LINE_READ_STROBE), 0, settle_ns);
	if (lines->turned_in)
		auxlcd_lines_turn_out(lines, 0);
	return true;
}
EXPORT_SYMBOL_GPL(auxlcd_bus_panic_take);

void auxlcd_bus_panic_write(struct auxlcd_bus *bus, bool select, u8 value)
{
	const unsigned long strobe = BIT(bus->lines.strobe);

	auxlcd_bus_panic_set(bus, BIT(LINE_SELECT) | BIT(LINE_CHIP_ENABLE),
			     select << LINE_SELECT | BIT(LINE_CHIP_ENABLE), bus->timing.setup_ns);
	auxlcd_bus_panic_set(bus, LINES_DATA | strobe, value | strobe, bus->timing.pulse_ns);
	auxlcd_bus_panic_set(bus, strobe, 0, bus->timing.hold_ns);
}
EXPORT_SYMBOL_GPL(auxlcd_bus_panic_write);

unsigned int auxlcd_bus_width(const struct auxlcd_bus *bus)
{
	return hweight8(bus->lines.wired);
}
EXPORT_SYMBOL_GPL(auxlcd_bus_width);

void auxlcd_bus_choose_strobe(struct auxlcd_bus *bus, unsigned int index)
{
	bus->lines.strobe = LINE_STROBE + index;
}
EXPORT_SYMBOL_GPL(auxlcd_bus_choose_strobe);

bool auxlcd_bus_is_slow(const struct auxlcd_bus *bus)
{
	return bus->lines.sleeping;
}
EXPORT_SYMBOL_GPL(auxlcd_bus_is_slow);

bool auxlcd_bus_can_read(const struct auxlcd_bus *bus)
{
	return bus->lines.wired & (BIT(LINE_READ_STROBE) | BIT(LINE_DIRECTION));
}
EXPORT_SYMBOL_GPL(auxlcd_bus_can_read);

/* Released outputs keep their level, and the next owner expects an idle chip. */
static void auxlcd_bus_release(void *bus)
{
	auxlcd_bus_park(bus);
	auxlcd_bus_drain(bus);
}

struct auxlcd_bus *devm_auxlcd_bus_get(struct device *dev,
				       const struct auxlcd_bus_config *config)
{
	struct auxlcd_bus *bus;
	int ret;

	bus = devm_kzalloc(dev, sizeof(*bus), GFP_KERNEL);
	if (!bus)
		return ERR_PTR(-ENOMEM);

	ret = auxlcd_lines_claim(&bus->lines, dev, config);
	if (ret)
		return ERR_PTR(ret);

	bus->timing = config->timing;
	/* A transfer's time varies too much to be counted on. */
	bus->pace_by_latch = config->pace_by_latch && !auxlcd_lines_strobe_sleeps(&bus->lines);
	bus->edge_ns = U64_MAX;
	auxlcd_bus_settle(bus, bus->timing.setup_ns);
	bus->strobe_end_ns = ktime_get_ns();

	ret = devm_add_action_or_reset(dev, auxlcd_bus_release, bus);
	return ret ? ERR_PTR(ret) : bus;
}
EXPORT_SYMBOL_GPL(devm_auxlcd_bus_get);

MODULE_DESCRIPTION("Paced parallel GPIO bus, panel worker and property readers for the auxlcd drivers");
MODULE_LICENSE("GPL");
