/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What can be learnt about a panel that may be read. Each call needs a link
 * that is not timed, may overwrite RAM, and leaves its verdict in the link's error.
 */
#ifndef T6963C_SELFTEST_H
#define T6963C_SELFTEST_H

#include <linux/types.h>

struct t6963c_link;

/**
 * t6963c_check_byte() - check a byte of RAM without changing it
 * @link: the link; its error becomes -EIO if the byte is wrong
 * @address: of the byte
 * @expected: its value
 */
void t6963c_check_byte(struct t6963c_link *link, u16 address, u8 expected);

/**
 * t6963c_selftest_echo() - check that a byte of RAM gives back what it is sent
 * @link: the link; its error becomes -EIO if not
 * @address: of the byte
 *
 * The patterns set each line both ways and tell any two lines apart.
 *
 * Return: the data lines that were ever read wrong.
 */
u8 t6963c_selftest_echo(struct t6963c_link *link, u16 address);

/**
 * t6963c_selftest_ram_size() - find out whether there is as much RAM as claimed
 * @link: the link
 * @size: the claim, a power of two
 *
 * Return: the size found, at most @size. It is void if the link has an error.
 */
unsigned int t6963c_selftest_ram_size(struct t6963c_link *link, unsigned int size);

/**
 * t6963c_selftest_mirror() - find out whether the RAM's start shows again after its end
 * @link: the link
 * @size: of the RAM
 * @count: how many bytes must repeat; above the RAM they are only read
 *
 * Return: true if they do.
 */
bool t6963c_selftest_mirror(struct t6963c_link *link, unsigned int size, unsigned int count);

/**
 * t6963c_selftest_burst() - find out whether the chip takes a burst at some pace
 * @link: the link
 * @address: of %T6963C_TRIAL_BYTES bytes to overwrite
 * @period_ns: the pause after each byte
 *
 * Return: the time a byte that the burst really took, or 0 if it lost one.
 */
u32 t6963c_selftest_burst(struct t6963c_link *link, u16 address, u32 period_ns);

/**
 * t6963c_selftest_costs() - measure the link's costs for the planner
 * @link: the link
 *
 * With status checks they depend on the chip's clock, and on how fast the host
 * turns the data lines round.
 */
void t6963c_selftest_costs(struct t6963c_link *link);

#endif
