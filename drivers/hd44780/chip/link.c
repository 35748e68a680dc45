// SPDX-License-Identifier: GPL-2.0-only
/* Bytes, pacing, and the two ways back from an unknown state. */
#include <linux/errno.h>
#include <linux/kernel.h>
#include <linux/minmax.h>

#include "commands.h"
#include "link.h"

/*
 * The first look at the busy flag: when a chip at 270 kHz has just finished. An
 * instruction takes 38 us, but waking up and raising E use up the last two.
 */
#define NOMINAL_INSTRUCTION_US	36
#define NOMINAL_CLEAR_US	1520

/* Polls are far enough apart to sleep in between, and thin out over time. */
#define POLL_MIN_US		20
#define POLL_BACKOFF		4

/* With read-back, a chip may be this many times slower than its datasheet. */
#define SLOW_CLONE_FACTOR	6

/*
 * Without it, right text proves only that addresses and data are given enough
 * time. Every other instruction is rare, and gets this many times its due.
 */
#define UNPROVEN_FACTOR		4

#define WAKE		(HD44780_FUNCTION | HD44780_FUNCTION_8BIT)
#define UPPER_LINES	0xf0
#define LOWER_LINES	0x0f

/* One cycle. With four lines, the lower half of @byte is not sent. */
static void strobe(struct hd44780_link *link, bool is_data, u8 byte)
{
	link->ops->write(link->pins, is_data,
			 link->four_lines ? byte >> 4 : byte);
}

static void write_byte(struct hd44780_link *link, bool is_data, u8 byte)
{
	strobe(link, is_data, byte);
	if (link->four_lines)
		strobe(link, is_data, byte << 4);
}

static int read_status(struct hd44780_link *link, u8 mask)
{
	int high, low;

	if (!link->four_lines)
		return link->ops->read(link->pins, mask);

	/* Both halves have to be clocked out, wanted or not. */
	high = link->ops->read(link->pins, mask >> 4);
	low = link->ops->read(link->pins, mask & LOWER_LINES);
	if (high < 0 || low < 0)
		return min(high, low);
	return high << 4 | low;
}

/* How long to allow for what takes @us, when the busy flag cannot be asked. */
static u32 blind_us(const struct hd44780_link *link, u32 us)
{
	return us * (link->read_back ? SLOW_CLONE_FACTOR : UNPROVEN_FACTOR);
}

/* The limit adds up the pauses, so being preempted cannot exhaust it. */
static int wait_ready(struct hd44780_link *link)
{
	u32 limit_us = blind_us(link, link->clear_us);
	u32 waited_us = 0;

	for (;;) {
		int status = read_status(link, HD44780_STATUS_BUSY);
		u32 pause_us;

		if (status <= 0)
			return status;
		if (waited_us > limit_us)
			return -ETIMEDOUT;

		pause_us = max_t(u32, waited_us / POLL_BACKOFF, POLL_MIN_US);
		link->ops->pause(link->pins, pause_us);
		waited_us += pause_us;
	}
}

static bool is_ready(struct hd44780_link *link)
{
	if (link->read_back && !link->error)
		link->error = wait_ready(link);
	return !link->error;
}

static void send(struct hd44780_link *link, bool is_data, u8 byte)
{
	bool is_slow = !is_data && byte < HD44780_ENTRY_MODE;
	u32 pause_us;

	if (!is_ready(link))
		return;

	if (link->read_back)
		pause_us = is_slow ? NOMINAL_CLEAR_US : NOMINAL_INSTRUCTION_US;
	else if (is_data || byte >= HD44780_SET_CGRAM)
		pause_us = link->instruction_us;
	else
		pause_us = blind_us(link, is_slow ? link->clear_us : link->instruction_us);

	write_byte(link, is_data, byte);
	link->ops->pause(link->pins, pause_us);
}

void hd44780_link_command(struct hd44780_link *link, u8 command)
{
	send(link, false, command);
}

void hd44780_link_data(struct hd44780_link *link, u8 data)
{
	send(link, true, data);
}

static u8 function_set(const struct hd44780_link *link, u8 function)
{
	return (link->four_lines ? HD44780_FUNCTION : WAKE) | function | link->font_table;
}

void hd44780_link_function(struct hd44780_link *link, u8 function)
{
	hd44780_link_command(link, function_set(link, function));
}

/* One cycle that may be a whole instruction, or either half of one. */
static void send_blind(struct hd44780_link *link, u8 byte, u32 at_least_us)
{
	strobe(link, false, byte);
	link->ops->pause(link->pins,
			 max(blind_us(link, link->instruction_us), at_least_us));
}

static void begin_blind(struct hd44780_link *link)
{
	link->error = 0;
	if (link->read_back)
		link->ops->pause(link->pins,
				 blind_us(link, link->instruction_us));
}

void hd44780_link_command_blind(struct hd44780_link *link, u8 command)
{
	begin_blind(link);
	send_blind(link, command, 0);
	if (link->four_lines)
		send_blind(link, command << 4, 0);
}

int hd44780_link_recover(struct hd44780_link *link)
{
	/* If E was high, its fall has set something off; after a failure, perhaps a home. */
	u32 pause_us = blind_us(link, link->error ? link->clear_us : link->instruction_us);

	link->error = link->ops->recover(link->pins);
	link->ops->pause(link->pins, pause_us);
	return link->error;
}

void hd44780_link_finish(struct hd44780_link *link)
{
	is_ready(link);
	link->ops->drain(link->pins);
}

/*
 * A WS0010 keeps its half-byte through the wake-ups. The last of its zeros may
 * stay pending, and so make a "return home" of the 2 that follows.
 */
static void sync_oled(struct hd44780_link *link, u8 function)
{
	unsigned int i;

	for (i = 0; i < HD44780_OLED_SYNC_CYCLES; i++)
		send_blind(link, 0, 0);

	if (link->four_lines) {
		send_blind(link, HD44780_FUNCTION, blind_us(link, link->clear_us));
	} else {
		/* In 4-bit mode these are (0 8) (3 8), and else they change nothing. */
		send_blind(link, HD44780_SET_DDRAM, 0);
		send_blind(link, function_set(link, function), 0);
		send_blind(link, HD44780_SET_DDRAM, 0);
	}
	hd44780_link_command_blind(link, function_set(link, function));
}

static void power_oled(struct hd44780_link *link, bool on)
{
	if (!link->is_oled)
		return;

	hd44780_link_command(link, HD44780_OLED_MODE | (on ? HD44780_OLED_MODE_POWER : 0));
	link->ops->pause(link->pins, HD44780_OLED_MODE_US);
}

static void wake_lcd(struct hd44780_link *link, u8 function)
{
	/* This may complete a half-sent byte as "return home". */
	send_blind(link, WAKE | function,
		   max_t(u32, blind_us(link, link->clear_us),
			 HD44780_FIRST_WAKE_US));

	/* From 4-bit mode, either of these is the first that the chip hears. */
	send_blind(link, WAKE | function, HD44780_FIRST_WAKE_US);
	send_blind(link, WAKE | function, HD44780_FIRST_WAKE_US);
	send_blind(link, link->four_lines ? HD44780_FUNCTION : WAKE | function,
		   HD44780_SECOND_WAKE_US);

	hd44780_link_function(link, function);
}

void hd44780_link_start(struct hd44780_link *link, u8 function)
{
	begin_blind(link);
	if (link->is_oled)
		sync_oled(link, function);
	else
		wake_lcd(link, function);

	/* An OLED that is restarted with its power on may show its rows swapped. */
	hd44780_link_command(link, HD44780_CONTROL);
	power_oled(link, false);
	hd44780_link_command(link, HD44780_CLEAR);
	hd44780_link_command(link, HD44780_ENTRY_MODE | HD44780_ENTRY_INCREMENT);
	power_oled(link, true);
}

/*
 * With four lines, the datasheet's 3, 3, 3, 2 takes even a healthy chip through
 * 8-bit mode, where the unwired lines choose the number of lines on the glass.
 * So each of those halves is sent behind an 8, which three states read thus:
 *
 *   in step:		(8 3) (8 3) (8 3) (8 2)		only sets addresses
 *   half a byte on:	(x 8) (3 8) 3 8 3 8 2		8-bit mode, then 4-bit
 *   8-bit mode:	8 3 8 3 8 3 8 2			likewise
 *
 * With eight lines a healthy chip takes the wake-ups for its own function set,
 * and the 8 is needed only once. Either way, no byte that ends in 8 is a clear
 * or a return home, so nothing slow is set off.
 */
static void sync_lcd(struct hd44780_link *link, u8 function)
{
	static const u16 waits_us[] = {
		HD44780_FIRST_WAKE_US, HD44780_SECOND_WAKE_US, 0,
	};
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(waits_us); i++) {
		if (link->four_lines || i == 0)
			send_blind(link, HD44780_SET_DDRAM, 0);
		send_blind(link, WAKE | function, waits_us[i]);
	}
	if (link->four_lines) {
		send_blind(link, HD44780_SET_DDRAM, 0);
		send_blind(link, HD44780_FUNCTION, 0);
	}

	hd44780_link_function(link, function);
}

void hd44780_link_resync(struct hd44780_link *link, u8 function)
{
	begin_blind(link);
	if (link->is_oled)
		sync_oled(link, function);
	else
		sync_lcd(link, function);
	power_oled(link, true);
}

void hd44780_link_verify(struct hd44780_link *link)
{
	/* Valid with one line or two; together they move every data line. */
	static const u8 addresses[] = { 0x25, 0x4a, 0x1a };
	unsigned int i;
	int status;

	if (!link->read_back)
		return;

	for (i = 0; i < ARRAY_SIZE(addresses); i++) {
		hd44780_link_command(link, HD44780_SET_DDRAM | addresses[i]);
		if (!is_ready(link))
			return;

		link->ops->pause(link->pins,
				 blind_us(link, HD44780_ADDRESS_DELAY_US));
		status = read_status(link, 0xff);
		if (status != addresses[i])
			link->error = status < 0 ? status : -EIO;
	}
}

/* A stuck line garbles "function set", and that keeps sound lines still too. */
static u8 drop_side_effects(u8 still)
{
	/* The chip may have gone into 4-bit mode. */
	if ((still & LOWER_LINES) == LOWER_LINES && still & UPPER_LINES)
		still &= UPPER_LINES;
	/* It may never have started, and so have no busy flag. */
	if (still != HD44780_STATUS_BUSY)
		still &= ~HD44780_STATUS_BUSY;
	return still;
}

/*
 * No instruction can be relied on, but a data write counts the address up
 * whatever it carries. So the status shows each sound line at both levels.
 * Three write cycles and two read cycles do that at either bus width, in or out
 * of step.
 */
int hd44780_link_find_stuck(struct hd44780_link *link, u8 *levels)
{
	u8 wired = link->four_lines ? UPPER_LINES : 0xff;
	unsigned int shift = link->four_lines ? 4 : 0;
	u8 seen_high = 0, seen_low = 0, still;
	unsigned int cycle;
	int lines;

	for (cycle = 0; cycle < 2 * HD44780_DDRAM_CELLS; cycle++) {
		if (cycle % 5 < 3) {
			begin_blind(link);
			strobe(link, true, 0);
			continue;
		}

		/* The first read finds the chip busy, and the second ready. */
		if (cycle % 5 == 4)
			begin_blind(link);
		lines = link->ops->read(link->pins, wired >> shift);
		if (lines < 0)
			return lines;
		seen_high |= lines << shift;
		seen_low |= ~(lines << shift);
	}

	*levels = seen_high;
	still = ~(seen_high & seen_low) & wired;
	return still == wired ? still : drop_side_effects(still);
}
