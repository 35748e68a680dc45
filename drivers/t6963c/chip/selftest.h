/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What can be learnt about a panel that may be read. Each call needs a link
 * that is not timed, may overwrite RAM, and leaves its verdict in the link's error.
 */
#ifndef T6963C_SELFTEST_H
#define T6963C_SELFTEST_H

#include <linux/types.h>

struct t6963c_link;

/* Only looks. The link's error becomes -EIO if the byte is wrong. */
void t6963c_check_byte(struct t6963c_link *link, u16 address, u8 expected);

/*
 * Returns the data lines that a byte of RAM ever gave back wrong; the link's error
 * then becomes -EIO. The patterns set each line both ways and tell any two lines
 * apart.
 */
u8 t6963c_selftest_echo(struct t6963c_link *link, u16 address);

/* Returns the RAM found, up to @size, a power of two. It is void if the link has an error. */
unsigned int t6963c_selftest_ram_size(struct t6963c_link *link, unsigned int size);

/* Whether the first @count bytes show again after the RAM's end, where it only reads. */
bool t6963c_selftest_mirror(struct t6963c_link *link, unsigned int size, unsigned int count);

/*
 * Sends T6963C_TRIAL_BYTES bytes with this pause after each. Returns the time that a
 * byte really took, or 0 if one was lost.
 */
u32 t6963c_selftest_burst(struct t6963c_link *link, u16 address, u32 period_ns);

/*
 * Measures the link's costs for the planner. With status checks they depend on the
 * chip's clock, and on how fast the host turns the data lines round.
 */
void t6963c_selftest_costs(struct t6963c_link *link);

#endif
