// SPDX-License-Identifier: GPL-2.0-only
/* The copy of the panel's RAM, and the carrying out of plans. */
#include <linux/minmax.h>
#include <linux/string.h>
#include <linux/types.h>

#include "commands.h"
#include "link.h"
#include "plan.h"
#include "shadow.h"

enum trust {
	UNKNOWN,
	DOUBTED,	/* not written since the running repair began */
	TRUSTED,
};

#define TRUST_BITS	2
#define TRUST_MASK	3

/* The part of a range from its first byte that must be written to its last. */
struct span {
	unsigned int start;
	unsigned int end;
};

void t6963c_shadow_init(struct t6963c_shadow *shadow, struct t6963c_link *link,
			unsigned int size, u8 *memory)
{
	shadow->link = link;
	shadow->size = size;
	shadow->bytes = memory;
	shadow->trust = memory + size;
	shadow->steps = shadow->trust + size / T6963C_TRUST_PER_BYTE;
}

static unsigned int t6963c_shadow_trust_shift(unsigned int address)
{
	return address % T6963C_TRUST_PER_BYTE * TRUST_BITS;
}

static enum trust t6963c_shadow_trust_at(const struct t6963c_shadow *shadow, unsigned int address)
{
	u8 byte = shadow->trust[address / T6963C_TRUST_PER_BYTE];

	return byte >> t6963c_shadow_trust_shift(address) & TRUST_MASK;
}

static void t6963c_shadow_set_trust(struct t6963c_shadow *shadow, unsigned int address,
				    unsigned int count, enum trust trust)
{
	for (; count; address++, count--) {
		u8 *byte = &shadow->trust[address / T6963C_TRUST_PER_BYTE];

		*byte &= ~(TRUST_MASK << t6963c_shadow_trust_shift(address));
		*byte |= trust << t6963c_shadow_trust_shift(address);
	}
}

/* Returns how far from @address the first such byte is, or else @count. */
static unsigned int t6963c_shadow_find_trust(const struct t6963c_shadow *shadow,
					     unsigned int address, unsigned int count,
					     enum trust trust)
{
	unsigned int i = 0;

	while (i < count && t6963c_shadow_trust_at(shadow, address + i) != trust)
		i++;

	return i;
}

static bool t6963c_shadow_holds(const struct t6963c_shadow *shadow, unsigned int address, u8 byte)
{
	return shadow->bytes[address] == byte && t6963c_shadow_trust_at(shadow, address) != UNKNOWN;
}

/* Brings @address into the RAM, and returns how many of @count bytes lie before its end. */
static unsigned int t6963c_shadow_wrap(const struct t6963c_shadow *shadow, unsigned int *address,
				       unsigned int count)
{
	*address &= shadow->size - 1;

	return min(count, shadow->size - *address);
}

void t6963c_shadow_read(const struct t6963c_shadow *shadow, unsigned int address, u8 *data,
			unsigned int count)
{
	unsigned int head = t6963c_shadow_wrap(shadow, &address, count);

	memcpy(data, shadow->bytes + address, head);
	memcpy(data + head, shadow->bytes, count - head);
}

/* Fills shadow->steps within the span; no plan gains by going beyond it. */
static u64 t6963c_shadow_plan_span(struct t6963c_shadow *shadow, unsigned int address,
				   const u8 *data, unsigned int count, struct span *span)
{
	unsigned int start = 0, end = count, i;
	u8 *steps = shadow->steps;

	while (start < end && t6963c_shadow_holds(shadow, address + start, data[start]))
		start++;
	while (start < end && t6963c_shadow_holds(shadow, address + end - 1, data[end - 1]))
		end--;

	for (i = start; i < end; i++)
		steps[i] = !t6963c_shadow_holds(shadow, address + i, data[i]);

	*span = (struct span){ start, end };

	return t6963c_plan(&shadow->link->costs, steps + start, end - start);
}

u64 t6963c_shadow_cost(struct t6963c_shadow *shadow, unsigned int address,
		       const u8 *data, unsigned int count)
{
	unsigned int head = t6963c_shadow_wrap(shadow, &address, count);
	struct span span;

	return t6963c_shadow_plan_span(shadow, address, data, head, &span) +
	       t6963c_shadow_plan_span(shadow, 0, data + head, count - head, &span);
}

static void t6963c_shadow_write_piece(struct t6963c_shadow *shadow, unsigned int address,
				      const u8 *data, unsigned int count)
{
	struct t6963c_link *link = shadow->link;
	const u8 *steps = shadow->steps;
	unsigned int i, run;
	struct span span;

	t6963c_shadow_plan_span(shadow, address, data, count, &span);

	for (i = span.start; i < span.end; i += run) {
		run = 1;
		if (steps[i] == T6963C_SKIP)
			continue;

		if (i == span.start || steps[i - 1] == T6963C_SKIP)
			t6963c_link_set(link, T6963C_SET_POINTER, address + i);

		if (steps[i] == T6963C_SINGLE) {
			t6963c_link_single(link, data[i]);
		} else {
			while (i + run < span.end && steps[i + run] == T6963C_BURST)
				run++;
			t6963c_link_burst(link, data + i, run);
		}

		/* When renewing, the data is the shadow itself. */
		memmove(shadow->bytes + address + i, data + i, run);
		t6963c_shadow_set_trust(shadow, address + i, run, TRUSTED);
	}
}

void t6963c_shadow_write(struct t6963c_shadow *shadow, unsigned int address,
			 const u8 *data, unsigned int count)
{
	unsigned int head = t6963c_shadow_wrap(shadow, &address, count);

	t6963c_shadow_write_piece(shadow, address, data, head);
	t6963c_shadow_write_piece(shadow, 0, data + head, count - head);
}

void t6963c_shadow_forget(struct t6963c_shadow *shadow, unsigned int address,
			  unsigned int count)
{
	t6963c_shadow_set_trust(shadow, address, count, UNKNOWN);
}

static void t6963c_shadow_demote(struct t6963c_shadow *shadow, unsigned int address,
				 unsigned int count, enum trust from, enum trust to)
{
	for (; count; address++, count--) {
		if (t6963c_shadow_trust_at(shadow, address) == from)
			t6963c_shadow_set_trust(shadow, address, 1, to);
	}
}

void t6963c_shadow_doubt(struct t6963c_shadow *shadow)
{
	t6963c_shadow_demote(shadow, 0, shadow->size, TRUSTED, DOUBTED);
}

static bool t6963c_shadow_renew_piece(struct t6963c_shadow *shadow, unsigned int address,
				      unsigned int count, unsigned int limit)
{
	unsigned int skipped = t6963c_shadow_find_trust(shadow, address, count, DOUBTED);
	unsigned int start = address + skipped;

	if (skipped == count)
		return false;

	count = t6963c_shadow_find_trust(shadow, start, min(count - skipped, limit), UNKNOWN);
	t6963c_shadow_demote(shadow, start, count, DOUBTED, UNKNOWN);
	t6963c_shadow_write_piece(shadow, start, shadow->bytes + start, count);

	return true;
}

bool t6963c_shadow_renew(struct t6963c_shadow *shadow, unsigned int address,
			 unsigned int count, unsigned int limit)
{
	unsigned int head = t6963c_shadow_wrap(shadow, &address, count);

	return t6963c_shadow_renew_piece(shadow, address, head, limit) ||
	       t6963c_shadow_renew_piece(shadow, 0, count - head, limit);
}

void t6963c_shadow_forget_doubted(struct t6963c_shadow *shadow)
{
	t6963c_shadow_demote(shadow, 0, shadow->size, DOUBTED, UNKNOWN);
}
