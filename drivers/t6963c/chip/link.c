// SPDX-License-Identifier: GPL-2.0-only
/* The T6963C's bus protocol in its three modes of pacing. */
#include <linux/errno.h>
#include <linux/limits.h>
#include <linux/minmax.h>
#include <linux/types.h>

#include "commands.h"
#include "link.h"

/* Not a status bit: stands for "ready, whichever mode it is in". */
#define READY_SOMEHOW	0
#define AUTO_READY	(T6963C_STATUS_AUTO_READ | T6963C_STATUS_AUTO_WRITE)

/* Polls spread out to this share of the time waited, so a long wait sleeps. */
#define BACK_OFF_SHIFT	3

/* Enough bytes to time by a clock that counts microseconds. */
#define LAP_BYTES	16

static int t6963c_read_lines(struct t6963c_link *link, bool status, u8 mask)
{
	int value = link->ops->read(link->pins, status, mask);

	link->reads++;
	if (value < 0)
		link->error = value;

	return value;
}

static bool t6963c_is_ready(struct t6963c_link *link, u8 ready)
{
	int status;

	if (ready != READY_SOMEHOW)
		return t6963c_read_lines(link, true, ready) == ready;

	status = t6963c_read_lines(link, true, T6963C_STATUS_READY | AUTO_READY);

	return status >= 0 && (status == T6963C_STATUS_READY || (status & AUTO_READY));
}

static void t6963c_wait_ready(struct t6963c_link *link, u8 ready)
{
	u64 start_ns, waited_ns;

	if (link->pacing == T6963C_TIMED || link->error || t6963c_is_ready(link, ready))
		return;

	start_ns = link->ops->now_ns(link->pins);
	while (!link->error) {
		/* The clock comes first: being preempted must not look like a timeout. */
		waited_ns = link->ops->now_ns(link->pins) - start_ns;
		if (t6963c_is_ready(link, ready))
			return;

		if (waited_ns > T6963C_STATUS_LIMIT_NS)
			link->error = -ETIMEDOUT;
		else
			link->ops->pause(link->pins, waited_ns >> BACK_OFF_SHIFT);
	}
}

static void t6963c_write_cycle(struct t6963c_link *link, bool command, u8 value, u32 pause_ns)
{
	if (link->error)
		return;

	link->ops->write(link->pins, command, value);
	link->writes++;
	if (pause_ns)
		link->ops->pause(link->pins, pause_ns);
}

/* Outside a burst, the status takes the place of the pause if it can be read. */
static void t6963c_send_byte(struct t6963c_link *link, u8 ready, bool command, u8 value,
			     u32 pause_ns)
{
	t6963c_wait_ready(link, ready);
	t6963c_write_cycle(link, command, value, link->pacing == T6963C_TIMED ? pause_ns : 0);
}

static void t6963c_send_operand(struct t6963c_link *link, u8 value)
{
	t6963c_send_byte(link, T6963C_STATUS_READY, false, value, link->period_ns);
}

static u32 t6963c_command_ns(const struct t6963c_link *link)
{
	return 2 * link->period_ns;
}

void t6963c_link_init(struct t6963c_link *link, const struct t6963c_pins_ops *ops, void *pins,
		      enum t6963c_pacing pacing, u32 period_ns, unsigned int height)
{
	*link = (struct t6963c_link) {
		.ops = ops,
		.pins = pins,
		.pacing = pacing,
		.period_ns = period_ns,
		.retry.usual_ns = period_ns,
		.mix = T6963C_MIX_OR,
	};
	link->wait_state_ns = max(t6963c_slowed_ns(T6963C_WAIT_STATE_NS, height),
				  t6963c_command_ns(link));
	link->costs = (struct t6963c_costs) {
		.seek_ns = 2 * period_ns + link->wait_state_ns + t6963c_command_ns(link),
		.single_ns = period_ns + t6963c_command_ns(link),
		.burst_ns = 2 * t6963c_command_ns(link),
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
		t6963c_wait_ready(link, READY_SOMEHOW);
		t6963c_write_cycle(link, true, T6963C_AUTO_END, link->wait_state_ns);
	}
}

void t6963c_link_command(struct t6963c_link *link, u8 command)
{
	if (T6963C_IS_MIX(command))
		link->mix = command;

	t6963c_send_byte(link, T6963C_STATUS_READY, true, command, t6963c_command_ns(link));
}

void t6963c_link_set(struct t6963c_link *link, u8 command, u16 value)
{
	t6963c_send_operand(link, value & 0xff);
	t6963c_send_operand(link, value >> 8);
	t6963c_send_byte(link, T6963C_STATUS_READY, true, command, link->wait_state_ns);

	/*
	 * Unless its status is read, a chip in the wait state may lose the next
	 * write however late that comes. Give it one that changes nothing.
	 */
	if (link->pacing == T6963C_TIMED)
		t6963c_link_command(link, link->mix);
}

void t6963c_link_single(struct t6963c_link *link, u8 value)
{
	t6963c_send_operand(link, value);
	t6963c_link_command(link, T6963C_WRITE_AND_ADVANCE);
}

static void t6963c_end_burst(struct t6963c_link *link)
{
	t6963c_send_byte(link, T6963C_STATUS_AUTO_WRITE, true, T6963C_AUTO_END,
			 t6963c_command_ns(link));
}

void t6963c_link_burst(struct t6963c_link *link, const u8 *data, unsigned int count)
{
	bool handshake = link->pacing == T6963C_HANDSHAKE;
	unsigned int i;

	t6963c_link_command(link, T6963C_AUTO_WRITE);
	for (i = 0; i < count; i++) {
		if (handshake || !i)
			t6963c_wait_ready(link, T6963C_STATUS_AUTO_WRITE);
		t6963c_write_cycle(link, false, data[i], handshake ? 0 : link->period_ns);
	}
	t6963c_end_burst(link);
}

u32 t6963c_link_trial(struct t6963c_link *link, u8 value, u32 period_ns)
{
	u64 best_ns = U32_MAX, lap_start_ns = 0, now_ns;
	unsigned int sent;

	t6963c_link_command(link, T6963C_AUTO_WRITE);
	t6963c_wait_ready(link, T6963C_STATUS_AUTO_WRITE);
	for (sent = 1; sent <= T6963C_TRIAL_BYTES; sent++) {
		t6963c_write_cycle(link, false, value, period_ns);
		if (sent % LAP_BYTES)
			continue;

		/* The best lap counts, as being preempted stretches some. */
		now_ns = link->ops->now_ns(link->pins);
		if (sent > LAP_BYTES)
			best_ns = min(best_ns, now_ns - lap_start_ns);
		lap_start_ns = now_ns;
	}
	t6963c_end_burst(link);

	return max((u32)best_ns / LAP_BYTES, period_ns);
}

int t6963c_link_fetch(struct t6963c_link *link)
{
	t6963c_link_command(link, T6963C_READ_AND_ADVANCE);
	t6963c_wait_ready(link, T6963C_STATUS_READY);
	if (link->error)
		return link->error;

	return t6963c_read_lines(link, false, 0xff);
}

int t6963c_link_status(struct t6963c_link *link)
{
	return t6963c_read_lines(link, true, 0xff);
}
