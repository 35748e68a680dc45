/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A copy of the panel's RAM, with how far each byte can be trusted. Every
 * write to the RAM goes through it, so that only differences are sent.
 * A range that passes the end of the RAM goes on at its start.
 */
#ifndef T6963C_SHADOW_H
#define T6963C_SHADOW_H

#include <linux/types.h>

/* Addresses that share a byte of &t6963c_shadow.trust. */
#define T6963C_TRUST_PER_BYTE	4

struct t6963c_link;

/**
 * struct t6963c_shadow - the fields are private, except to read @bytes
 * @link: to the panel
 * @size: of the RAM, a power of two
 * @bytes: what was last written to each address
 * @trust: two bits for each address, which say whether that still holds
 * @steps: room for one plan
 */
struct t6963c_shadow {
	struct t6963c_link *link;
	unsigned int size;
	u8 *bytes;
	u8 *trust;
	u8 *steps;
};

/* The bytes that t6963c_shadow_init() needs, zeroed, if no call is given more than @longest. */
static inline unsigned int t6963c_shadow_memory(unsigned int size, unsigned int longest)
{
	return size + size / T6963C_TRUST_PER_BYTE + longest;
}

void t6963c_shadow_init(struct t6963c_shadow *shadow, struct t6963c_link *link,
			unsigned int size, u8 *memory);

/* Copies out what was last written. */
void t6963c_shadow_read(const struct t6963c_shadow *shadow, unsigned int address, u8 *data,
			unsigned int count);

/* The bus time in nanoseconds that t6963c_shadow_write() would take. */
u64 t6963c_shadow_cost(struct t6963c_shadow *shadow, unsigned int address,
		       const u8 *data, unsigned int count);

/* Makes the RAM hold @data, in the least bus time. Forget the shadow if the link fails. */
void t6963c_shadow_write(struct t6963c_shadow *shadow, unsigned int address,
			 const u8 *data, unsigned int count);

/* This range must not pass the end of the RAM. */
void t6963c_shadow_forget(struct t6963c_shadow *shadow, unsigned int address,
			  unsigned int count);

/*
 * Begins a repair: each byte is in doubt until it is written. Writes still rely on
 * doubted bytes, so an update during a repair stays small.
 */
void t6963c_shadow_doubt(struct t6963c_shadow *shadow);

/*
 * Sends the first doubted bytes of a range again: at most @limit, and stopping short
 * of an unknown one. Returns false if none was in doubt.
 */
bool t6963c_shadow_renew(struct t6963c_shadow *shadow, unsigned int address,
			 unsigned int count, unsigned int limit);

/* Ends a repair. Off screen, forgetting is cheaper than renewing, and as safe. */
void t6963c_shadow_forget_doubted(struct t6963c_shadow *shadow);

#endif
