// SPDX-License-Identifier: GPL-2.0-only
/* The T6963C's bus protocol in its three modes of pacing. */
#include <linux/errno.h>
#include <linux/limits.h>
#include <linux/minmax.h>
#include <linux/types.h>

#include "commands.h"
#include "link.h"

/* Not a status bit: stands for "ready in whichever mode it is". */
#define READY_SOMEHOW	0
#define AUTO_READY	(T6963C_STATUS_AUTO_READ | T6963C_STATUS_AUTO_WRITE)

/* Polls spread out to this share of the time waited, so a long wait sleeps. */
#define BACK_OFF_SHIFT	3

/* Enough bytes to time by a clock that counts microseconds. */
#define LAP_BYTES	16

static int read_lines(struct t6963c_link *link, bool status, u8 mask)
{
	int value = link->ops->read(link, status, mask);

	link->reads++;
	if (value < 0)
		link->error = value;

	return value;
}

static bool is_ready(struct t6963c_link *link, u8 ready)
{
	int status;

	if (ready != READY_SOMEHOW)
		return read_lines(link, true, ready) == ready;

	status = read_lines(link, true, T6963C_STATUS_READY | AUTO_READY);

	return status >= 0 && (status == T6963C_STATUS_READY || (status & AUTO_READY));
}

static void await(struct t6963c_link *link, u8 ready)
{
	u64 start_ns, waited_ns;

	if (link->pacing == T6963C_TIMED || link->error || is_ready(link, ready))
		return;

	start_ns = link->ops->now_ns(link);
	while (!link->error) {
		/* The clock comes first: being preempted must not look like a timeout. */
		waited_ns = link->ops->now_ns(link) - start_ns;
		if (is_ready(link, ready))
			return;

		if (waited_ns > T6963C_STATUS_LIMIT_NS)
			link->error = -ETIMEDOUT;
		else
			link->ops->pause(link, waited_ns >> BACK_OFF_SHIFT);
	}
}

static void put(struct t6963c_link *link, bool command, u8 value, u32 pause_ns)
{
	if (link->error)
		return;

	link->ops->write(link, command, value);
	link->writes++;
	if (pause_ns)
		link->ops->pause(link, pause_ns);
}

/* Outside a burst, the status takes the place of the pause if it can be read. */
static void send(struct t6963c_link *link, u8 ready, bool command, u8 value, u32 pause_ns)
{
	await(link, ready);
	put(link, command, value, link->pacing == T6963C_TIMED ? pause_ns : 0);
}

static void send_operand(struct t6963c_link *link, u8 value)
{
	send(link, T6963C_STATUS_READY, false, value, link->period_ns);
}

static u32 command_ns(const struct t6963c_link *link)
{
	return 2 * link->period_ns;
}

void t6963c_link_init(struct t6963c_link *link, const struct t6963c_pins_ops *ops,
		      enum t6963c_pacing pacing, u32 period_ns, unsigned int height)
{
	*link = (struct t6963c_link) {
		.ops = ops,
		.pacing = pacing,
		.period_ns = period_ns,
		.mix = T6963C_MIX_OR,
	};
	link->wait_state_ns = max(t6963c_slowed_ns(T6963C_WAIT_STATE_NS, height), command_ns(link));
	link->costs = (struct t6963c_costs) {
		.seek_ns = 2 * period_ns + link->wait_state_ns + command_ns(link),
		.single_ns = period_ns + command_ns(link),
		.burst_ns = 2 * command_ns(link),
		.byte_ns = period_ns,
	};
}

void t6963c_link_resync(struct t6963c_link *link)
{
	int i;

	link->error = 0;

	/*
	 * Twice, because a controller in a wait state loses the first byte. The
	 * status cannot be trusted while the mode is unknown, so wait as well.
	 */
	for (i = 0; i < 2; i++) {
		await(link, READY_SOMEHOW);
		put(link, true, T6963C_AUTO_END, link->wait_state_ns);
	}
}

void t6963c_link_command(struct t6963c_link *link, u8 command)
{
	if (T6963C_IS_MIX(command))
		link->mix = command;

	send(link, T6963C_STATUS_READY, true, command, command_ns(link));
}

void t6963c_link_set(struct t6963c_link *link, u8 command, u16 value)
{
	send_operand(link, value & 0xff);
	send_operand(link, value >> 8);
	send(link, T6963C_STATUS_READY, true, command, link->wait_state_ns);

	/*
	 * Unless its status is read, a chip in the wait state may lose the next
	 * write however late that comes. Give it one that changes nothing.
	 */
	if (link->pacing == T6963C_TIMED)
		t6963c_link_command(link, link->mix);
}

void t6963c_link_single(struct t6963c_link *link, u8 value)
{
	send_operand(link, value);
	t6963c_link_command(link, T6963C_WRITE_AND_ADVANCE);
}

static void end_burst(struct t6963c_link *link)
{
	send(link, T6963C_STATUS_AUTO_WRITE, true, T6963C_AUTO_END, command_ns(link));
}

void t6963c_link_burst(struct t6963c_link *link, const u8 *data, unsigned int count)
{
	bool handshake = link->pacing == T6963C_HANDSHAKE;
	unsigned int i;

	t6963c_link_command(link, T6963C_AUTO_WRITE);
	for (i = 0; i < count; i++) {
		if (handshake || !i)
			await(link, T6963C_STATUS_AUTO_WRITE);
		put(link, false, data[i], handshake ? 0 : link->period_ns);
	}
	end_burst(link);
}

u32 t6963c_link_trial(struct t6963c_link *link, u8 value, u32 period_ns)
{
	u64 best_ns = U32_MAX, lap_start_ns = 0, now_ns;
	unsigned int sent;

	t6963c_link_command(link, T6963C_AUTO_WRITE);
	await(link, T6963C_STATUS_AUTO_WRITE);
	for (sent = 1; sent <= T6963C_TRIAL_BYTES; sent++) {
		put(link, false, value, period_ns);
		if (sent % LAP_BYTES)
			continue;

		/* The best lap counts, as being preempted stretches some. */
		now_ns = link->ops->now_ns(link);
		if (sent > LAP_BYTES)
			best_ns = min(best_ns, now_ns - lap_start_ns);
		lap_start_ns = now_ns;
	}
	end_burst(link);

	return max((u32)best_ns / LAP_BYTES, period_ns);
}

int t6963c_link_fetch(struct t6963c_link *link)
{
	t6963c_link_command(link, T6963C_READ_AND_ADVANCE);
	await(link, T6963C_STATUS_READY);

	return link->error ?: read_lines(link, false, 0xff);
}

int t6963c_link_status(struct t6963c_link *link)
{
	return read_lines(link, true, 0xff);
}
