// SPDX-License-Identifier: GPL-2.0-only
/* Tests and measurements that need to read from the panel. */
#include <linux/errno.h>
#include <linux/kernel.h>
#include <linux/limits.h>
#include <linux/minmax.h>
#include <linux/types.h>

#include "commands.h"
#include "link.h"
#include "selftest.h"

/* Each cost is the mean of a few repeats, in the round that was least disturbed. */
#define ROUNDS		3
#define REPEATS		4
#define LONG_BURST	17

enum action {
	SEEK,
	SINGLE,
	SHORT,
	LONG,
};

static void t6963c_poke(struct t6963c_link *link, u16 address, u8 value)
{
	t6963c_link_set(link, T6963C_SET_POINTER, address);
	t6963c_link_single(link, value);
}

static int t6963c_peek(struct t6963c_link *link, u16 address)
{
	t6963c_link_set(link, T6963C_SET_POINTER, address);

	return t6963c_link_fetch(link);
}

void t6963c_check_byte(struct t6963c_link *link, u16 address, u8 expected)
{
	if (t6963c_peek(link, address) != expected && !link->error)
		link->error = -EIO;
}

u8 t6963c_selftest_echo(struct t6963c_link *link, u16 address)
{
	static const u8 patterns[] = { 0x55, 0xaa, 0x33, 0x0f };
	unsigned int i;
	u8 wrong = 0;

	for (i = 0; i < ARRAY_SIZE(patterns); i++) {
		int value;

		t6963c_poke(link, address, patterns[i]);
		value = t6963c_peek(link, address);
		if (value < 0)
			return wrong;

		wrong |= value ^ patterns[i];
	}

	if (wrong)
		link->error = -EIO;

	return wrong;
}

/* Above its size, RAM either repeats or holds nothing. */
static bool t6963c_upper_half_exists(struct t6963c_link *link, unsigned int size)
{
	t6963c_poke(link, size - 1, 0x5a);
	t6963c_poke(link, size / 2 - 1, 0xa5);

	return t6963c_peek(link, size - 1) == 0x5a;
}

unsigned int t6963c_selftest_ram_size(struct t6963c_link *link, unsigned int size)
{
	unsigned int found = T6963C_MIN_RAM;

	while (found < size && t6963c_upper_half_exists(link, 2 * found))
		found *= 2;

	return found;
}

/* Two bytes at a time, since a bus with no RAM on it may keep its last value. */
static bool t6963c_pair_repeats(struct t6963c_link *link, unsigned int size, u16 last, u8 value)
{
	t6963c_poke(link, 0, value);
	t6963c_poke(link, last, ~value);

	return t6963c_peek(link, size) == value && t6963c_peek(link, size + last) == (u8)~value;
}

bool t6963c_selftest_mirror(struct t6963c_link *link, unsigned int size, unsigned int count)
{
	return t6963c_pair_repeats(link, size, count - 1, 0x5a) &&
	       t6963c_pair_repeats(link, size, count - 1, 0xa5);
}

/* A chip drops a byte that comes too soon, and the burst then falls short of its end. */
u32 t6963c_selftest_burst(struct t6963c_link *link, u16 address, u32 period_ns)
{
	u16 last = address + T6963C_TRIAL_BYTES - 1;
	u32 kept_ns;

	t6963c_poke(link, last, 0xa5);
	t6963c_link_set(link, T6963C_SET_POINTER, address);
	kept_ns = t6963c_link_trial(link, 0x5a, period_ns);

	return t6963c_peek(link, last) == 0x5a ? kept_ns : 0;
}

static void t6963c_run_action(struct t6963c_link *link, enum action action)
{
	static const u8 blank[LONG_BURST];

	if (action == SEEK)
		t6963c_link_set(link, T6963C_SET_POINTER, 0);
	else if (action == SINGLE)
		t6963c_link_single(link, 0);
	else
		t6963c_link_burst(link, blank, action == LONG ? LONG_BURST : 1);
}

static u32 t6963c_measure_ns(struct t6963c_link *link, enum action action)
{
	u64 least_ns = U32_MAX;
	int round, i;

	for (round = 0; round < ROUNDS; round++) {
		u64 start_ns = link->ops->now_ns(link->pins);

		for (i = 0; i < REPEATS; i++)
			t6963c_run_action(link, action);
		least_ns = min(least_ns, link->ops->now_ns(link->pins) - start_ns);
	}

	return (u32)least_ns / REPEATS;
}

void t6963c_selftest_costs(struct t6963c_link *link)
{
	u32 seek_ns = t6963c_measure_ns(link, SEEK);
	u32 single_ns = t6963c_measure_ns(link, SINGLE);
	u32 short_ns = t6963c_measure_ns(link, SHORT);
	u32 long_ns = t6963c_measure_ns(link, LONG);
	u32 byte_ns = (long_ns - short_ns) / (LONG_BURST - 1);

	/* A coarse clock gives nonsense; the costs of timed pacing then stand in. */
	if (link->error || long_ns < short_ns || !byte_ns || short_ns < byte_ns)
		return;

	link->costs = (struct t6963c_costs) {
		.seek_ns = seek_ns,
		.single_ns = single_ns,
		.burst_ns = short_ns - byte_ns,
		.byte_ns = byte_ns,
	};
}
