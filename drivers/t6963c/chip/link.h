/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The T6963C's bus protocol: commands, operands and bursts, each byte sent
 * when the controller can take it. Portable: it makes no kernel call.
 */
#ifndef T6963C_LINK_H
#define T6963C_LINK_H

#include <linux/types.h>

#include "pins.h"
#include "plan.h"

/* How long a status check waits: a hundred times the longest byte period. */
#define T6963C_STATUS_LIMIT_NS	20000000

/* Two scan lines at full speed, in case the chip is slower at some point of one. */
#define T6963C_TRIAL_BYTES	64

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
 * struct t6963c_retry - when a pace that has become slow is measured again
 * @usual_ns: the shortest period so far, or else the one that the link began with
 * @clean_rounds: rounds of repair since the period last changed or was measured
 * @failures: measurements in a row that found nothing faster
 */
struct t6963c_retry {
	u32 usual_ns;
	u16 clean_rounds;
	u16 failures;
};

/**
 * struct t6963c_link - the way to a controller
 * @ops: the bus cycles
 * @pins: their first argument
 * @pacing: the mode
 * @period_ns: the pause after a byte, where the status is not read
 * @floor_ns: if not 0, @period_ns follows the chip, but not below this: see pace.h
 * @retry: for pace.c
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
	void *pins;
	enum t6963c_pacing pacing;
	u32 period_ns;
	u32 floor_ns;
	struct t6963c_retry retry;
	u32 wait_state_ns;
	u8 mix;
	struct t6963c_costs costs;
	int error;
	u64 writes;
	u64 reads;
};

/* Does not touch the bus. The @height of the glass, in dots, sets the wait state's length. */
void t6963c_link_init(struct t6963c_link *link, const struct t6963c_pins_ops *ops, void *pins,
		      enum t6963c_pacing pacing, u32 period_ns, unsigned int height);

/* Clears the error, and gets the controller out of auto mode, from any state. */
void t6963c_link_resync(struct t6963c_link *link);

/* Sends a command that has no operand. */
void t6963c_link_command(struct t6963c_link *link, u8 command);

/* Sends a T6963C_SET_* command. @value has its first operand in the low byte. */
void t6963c_link_set(struct t6963c_link *link, u8 command, u16 value);

/* These write at the pointer, and advance it. A burst has at least one byte. */
void t6963c_link_single(struct t6963c_link *link, u8 value);
void t6963c_link_burst(struct t6963c_link *link, const u8 *data, unsigned int count);

/*
 * Sends a burst of T6963C_TRIAL_BYTES, perhaps too fast, and returns the time that a
 * byte really took. All are @value, since lines that do not change let the host go its
 * fastest.
 */
u32 t6963c_link_trial(struct t6963c_link *link, u8 value, u32 period_ns);

/* Returns the byte at the pointer and advances it, or the link's error. Not for a timed link. */
int t6963c_link_fetch(struct t6963c_link *link);

/* Reads all eight status lines, even after an error. Not for a timed link. */
int t6963c_link_status(struct t6963c_link *link);

#endif
