// SPDX-License-Identifier: GPL-2.0-only
#include <sys/param.h>

#include "lib/clock.h"
#include "cycles.h"
#include "stop.h"

/* A pull of 50 kilohms needs this long to move a metre of cable. */
#define PULL_SETTLE_NS	(50 * NS_PER_US)

/* Far longer than a GPIO write stays on its way. */
#define DELIVERY_NS	(50 * NS_PER_US)

void cycles_init(struct cycles *cycles, struct wires *wires, unsigned int step_ns)
{
	*cycles = (struct cycles){
		.wires = wires,
		.step_ns = step_ns,
		.strobe = ROLE_STROBE,
		.route = { 0, 1, 2, 3, 4, 5, 6, 7 },
		.pull = GPIO_PULL_DOWN,
		.last_write = -1,
	};
}

/* The T6963C has a strobe for reading; the others have a direction line. */
static bool has_read_strobe(const struct cycles *cycles)
{
	return cycles->wires->settings->overlay == OVERLAY_T6963C;
}

static void cycles_settle(struct cycles *cycles)
{
	wires_hold(cycles->wires, cycles->step_ns);
}

static uint8_t to_wires(const struct cycles *cycles, uint8_t value)
{
	uint8_t levels = 0;

	for (int bit = 0; bit < 8; bit++)
		levels |= (value >> bit & 1) << cycles->route[bit];

	return levels;
}

static uint8_t from_wires(const struct cycles *cycles, uint8_t levels)
{
	uint8_t value = 0;

	for (int bit = 0; bit < 8; bit++)
		value |= (levels >> cycles->route[bit] & 1) << bit;

	return value;
}

static void cycles_begin(struct cycles *cycles, bool select)
{
	wires_drive(cycles->wires, BIT(ROLE_SELECT), select ? ~0U : 0);
	wires_assert(cycles->wires, ROLE_CHIP_ENABLE, !cycles->deselected);
	cycles_settle(cycles);
}

void cycles_pause(struct cycles *cycles, uint64_t pause_ns)
{
	cycles->next_ns = MAX(cycles->next_ns, cycles->last_ns + pause_ns);
}

static void cycles_strobe(struct cycles *cycles)
{
	clock_wait_until(cycles->next_ns);
	wires_assert(cycles->wires, cycles->strobe, true);
	cycles_settle(cycles);
	wires_assert(cycles->wires, cycles->strobe, false);
	cycles->last_ns = clock_now_ns();
}

/*
 * A Pi 4 or 5 delivers the end of each quick strobe late. Reading a line at once would
 * hurry the last one, so that it came closer to the one before than the clock had shown.
 */
static void cycles_end_repeats(struct cycles *cycles)
{
	if (cycles->owes_hold) {
		clock_wait_until(cycles->last_ns + DELIVERY_NS);
		cycles_settle(cycles);
	}
	cycles->owes_hold = false;
	cycles->last_write = -1;
}

void cycles_write(struct cycles *cycles, bool select, uint8_t value)
{
	struct wires *wires = cycles->wires;

	cycles_end_repeats(cycles);
	stop_if_asked();
	wires_assert(wires, ROLE_READ, false);
	wires_drive(wires, WIRES_DATA, to_wires(cycles, value));
	wires_talk(wires, WIRES_DATA);
	cycles_begin(cycles, select);
	cycles_strobe(cycles);
	cycles_settle(cycles);
	cycles->last_write = select << 8 | value;
}

void cycles_write_quickly(struct cycles *cycles, bool select, uint8_t value)
{
	if (cycles->last_write != (select << 8 | value)) {
		cycles_write(cycles, select, value);
		return;
	}

	cycles_strobe(cycles);
	cycles->owes_hold = true;
}

uint8_t cycles_read(struct cycles *cycles, bool select, uint8_t mask)
{
	enum role strobe = has_read_strobe(cycles) ? ROLE_READ : cycles->strobe;
	struct wires *wires = cycles->wires;
	uint8_t value;

	cycles_end_repeats(cycles);
	stop_if_asked();
	wires_listen(wires, WIRES_DATA & ~wires->inputs, cycles->pull);
	wires_assert(wires, ROLE_READ, !has_read_strobe(cycles));
	cycles_begin(cycles, select);

	clock_wait_until(cycles->next_ns);
	wires_assert(wires, strobe, true);
	cycles_settle(cycles);
	value = from_wires(cycles, wires_sense(wires, to_wires(cycles, mask)));
	wires_assert(wires, strobe, false);
	cycles->last_ns = clock_now_ns();
	cycles_settle(cycles);

	if (!(wires->settings->wired & WIRES_DATA & ~mask))
		cycles->seen[value] = true;

	return value;
}

void cycles_set_pull(struct cycles *cycles, enum gpio_mode pull)
{
	cycles->pull = pull;
	wires_listen(cycles->wires, WIRES_DATA, pull);
	clock_wait_until(clock_now_ns() + PULL_SETTLE_NS);
}

void cycles_finish(struct cycles *cycles)
{
	clock_wait_until(cycles->next_ns);
}
