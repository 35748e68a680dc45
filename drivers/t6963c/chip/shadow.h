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

/**
 * t6963c_shadow_memory() - tell how much memory a shadow needs
 * @size: of the RAM
 * @longest: the most bytes that one call will be given
 *
 * Return: the size in bytes.
 */
static inline unsigned int t6963c_shadow_memory(unsigned int size, unsigned int longest)
{
	return size + size / T6963C_TRUST_PER_BYTE + longest;
}

/**
 * t6963c_shadow_init() - set up a shadow that knows nothing
 * @shadow: the shadow
 * @link: to the panel
 * @size: of the RAM
 * @memory: t6963c_shadow_memory() bytes, zeroed
 */
void t6963c_shadow_init(struct t6963c_shadow *shadow, struct t6963c_link *link,
			unsigned int size, u8 *memory);

/**
 * t6963c_shadow_read() - copy out what was last written
 * @shadow: the shadow
 * @address: in the RAM
 * @data: gets the bytes
 * @count: how many
 */
void t6963c_shadow_read(const struct t6963c_shadow *shadow, unsigned int address, u8 *data,
			unsigned int count);

/**
 * t6963c_shadow_cost() - price a t6963c_shadow_write() without doing it
 * @shadow: the shadow
 * @address: in the RAM
 * @data: the wanted bytes
 * @count: how many
 *
 * Return: the bus time in nanoseconds.
 */
u64 t6963c_shadow_cost(struct t6963c_shadow *shadow, unsigned int address,
		       const u8 *data, unsigned int count);

/**
 * t6963c_shadow_write() - make the RAM hold some bytes, in the least bus time
 * @shadow: the shadow; to be forgotten if the link fails
 * @address: in the RAM
 * @data: the wanted bytes
 * @count: how many
 */
void t6963c_shadow_write(struct t6963c_shadow *shadow, unsigned int address,
			 const u8 *data, unsigned int count);

/**
 * t6963c_shadow_forget() - mark bytes as unknown
 * @shadow: the shadow
 * @address: in the RAM
 * @count: how many; they must not pass its end
 */
void t6963c_shadow_forget(struct t6963c_shadow *shadow, unsigned int address,
			  unsigned int count);

/**
 * t6963c_shadow_doubt() - begin a repair: doubt each byte until it is written
 * @shadow: the shadow
 *
 * Writes still rely on doubted bytes, so an update during a repair stays small.
 */
void t6963c_shadow_doubt(struct t6963c_shadow *shadow);

/**
 * t6963c_shadow_renew() - send the first doubted bytes of a range again
 * @shadow: the shadow
 * @address: the start of the range
 * @count: its length
 * @limit: the most bytes to send; it stops short of an unknown one
 *
 * Return: false if no byte of the range was in doubt.
 */
bool t6963c_shadow_renew(struct t6963c_shadow *shadow, unsigned int address,
			 unsigned int count, unsigned int limit);

/**
 * t6963c_shadow_forget_doubted() - end a repair: forget whatever is still in doubt
 * @shadow: the shadow
 *
 * Off screen that is cheaper than renewing, and as safe.
 */
void t6963c_shadow_forget_doubted(struct t6963c_shadow *shadow);

#endif
