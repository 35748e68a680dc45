/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The T6963C's bus protocol: commands, operands and bursts, each byte sent
 * when the controller can take it. Plain C over four operations, so that it
 * also runs in user space.
 */
#ifndef T6963C_LINK_H
#define T6963C_LINK_H

#include <linux/types.h>

#include "plan.h"

/* How long a status check waits: a hundred times the longest byte period. */
#define T6963C_STATUS_LIMIT_NS	20000000

/* Two scan lines at full speed, in case the chip is slower at some point of one. */
#define T6963C_TRIAL_BYTES	64

struct t6963c_link;

/**
 * struct t6963c_pins_ops - the transport; a cycle first waits out the pause
 * @write: one write cycle, with C/D asserted if @command
 * @read: one read cycle, with C/D asserted if @status; returns the lines in
 *	@mask, or a negative error. Never called with timed pacing.
 * @pause: keep the next cycle @pause_ns away from the last one
 * @now_ns: a monotonic clock
 */
struct t6963c_pins_ops {
	void (*write)(struct t6963c_link *link, bool command, u8 value);
	int (*read)(struct t6963c_link *link, bool status, u8 mask);
	void (*pause)(struct t6963c_link *link, u32 pause_ns);
	u64 (*now_ns)(struct t6963c_link *link);
};

/**
 * enum t6963c_pacing - how the host knows that the controller is ready
 * @T6963C_TIMED: by the clock alone
 * @T6963C_HANDSHAKE: by the status, before every byte
 * @T6963C_PACED_BURSTS: by the status, except between the bytes of a burst
 */
enum t6963c_pacing {
	T6963C_TIMED,
	T6963C_HANDSHAKE,
	T6963C_PACED_BURSTS,
};

/**
 * struct t6963c_link - embedded in the transport's state
 * @ops: the transport
 * @pacing: the mode
 * @period_ns: the pause after a byte, where the status is not read
 * @floor_ns: if not 0, @period_ns follows the chip, but not below this: see pace.h
 * @wait_state_ns: the pause after setting a register, where the status is not read
 * @mix: the last T6963C_MIX_* command, which does no harm if it is sent again
 * @costs: for the planner; those of timed pacing until they are measured
 * @error: The first failure since t6963c_link_resync(). While it is set, no
 *	call touches the bus, so callers need only check it at the end.
 * @writes: write cycles so far
 * @reads: read cycles so far
 */
struct t6963c_link {
	const struct t6963c_pins_ops *ops;
	enum t6963c_pacing pacing;
	u32 period_ns;
	u32 floor_ns;
	u32 wait_state_ns;
	u8 mix;
	struct t6963c_costs costs;
	int error;
	u64 writes;
	u64 reads;
};

/**
 * t6963c_link_init() - set up a link, without touching the bus
 * @link: the link
 * @ops: the transport
 * @pacing: the mode
 * @period_ns: the pause after a byte, where the status is not read
 * @height: of the glass, in dots, which sets the length of the wait state
 */
void t6963c_link_init(struct t6963c_link *link, const struct t6963c_pins_ops *ops,
		      enum t6963c_pacing pacing, u32 period_ns, unsigned int height);

/**
 * t6963c_link_resync() - clear the error and get the controller out of auto mode
 * @link: the link, with the controller in any state
 */
void t6963c_link_resync(struct t6963c_link *link);

/**
 * t6963c_link_command() - send a command that has no operand
 * @link: the link
 * @command: the command
 */
void t6963c_link_command(struct t6963c_link *link, u8 command);

/**
 * t6963c_link_set() - set a register
 * @link: the link
 * @command: one of the T6963C_SET_* commands
 * @value: both operands, the first in the low byte
 */
void t6963c_link_set(struct t6963c_link *link, u8 command, u16 value);

/**
 * t6963c_link_single() - write one byte at the pointer, and advance it
 * @link: the link
 * @value: the byte
 */
void t6963c_link_single(struct t6963c_link *link, u8 value);

/**
 * t6963c_link_burst() - write bytes at the pointer in auto mode, and advance it
 * @link: the link
 * @data: the bytes
 * @count: how many; at least one
 */
void t6963c_link_burst(struct t6963c_link *link, const u8 *data, unsigned int count);

/**
 * t6963c_link_trial() - time a burst of %T6963C_TRIAL_BYTES, which may be too fast
 * @link: the link
 * @value: of every byte; lines that do not change let the host go its fastest
 * @period_ns: the pause after each
 *
 * Return: the time a byte that the host really took.
 */
u32 t6963c_link_trial(struct t6963c_link *link, u8 value, u32 period_ns);

/**
 * t6963c_link_fetch() - read one byte at the pointer, and advance it
 * @link: a link that is not timed
 *
 * Return: the byte, or the link's error.
 */
int t6963c_link_fetch(struct t6963c_link *link);

/**
 * t6963c_link_status() - read all eight status lines, even after an error
 * @link: a link that is not timed
 *
 * Return: the status, or the transport's error.
 */
int t6963c_link_status(struct t6963c_link *link);

#endif
