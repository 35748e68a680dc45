/* SPDX-License-Identifier: GPL-2.0-only */
/* The flush planner: the cheapest way to write a set of bytes to the RAM. */
#ifndef T6963C_PLAN_H
#define T6963C_PLAN_H

#include <linux/types.h>

/**
 * struct t6963c_costs - the bus time of each thing that a plan can do
 * @seek_ns: setting the pointer, or another register with two operands
 * @single_ns: one byte with a write command of its own
 * @burst_ns: entering and leaving auto mode
 * @byte_ns: one byte in auto mode
 */
struct t6963c_costs {
	u32 seek_ns;
	u32 single_ns;
	u32 burst_ns;
	u32 byte_ns;
};

/**
 * enum t6963c_step - what a plan does with one byte
 * @T6963C_SKIP: nothing; the next byte that is written needs a seek
 * @T6963C_SINGLE: write it with a command of its own
 * @T6963C_BURST: write it in auto mode; neighbours share a burst
 */
enum t6963c_step {
	T6963C_SKIP,
	T6963C_SINGLE,
	T6963C_BURST,
};

/*
 * Finds a plan of least bus time, in time linear in @count, and returns its
 * nanoseconds. On entry @steps is non-zero for each byte that must be written; on
 * return it holds an enum t6963c_step for each. The pointer is taken to be unknown at
 * first.
 */
u64 t6963c_plan(const struct t6963c_costs *costs, u8 *steps, unsigned int count);

#endif
