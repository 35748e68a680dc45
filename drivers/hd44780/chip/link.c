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
 * time. Every other instruction is rare, so it gets this many times as long.
 */
#define UNPROVEN_FACTOR		4

#define NS_PER_US	1000

#define WAKE		(HD44780_FUNCTION | HD44780_FUNCTION_8BIT)
#define UPPER_LINES	0xf0
#define LOWER_LINES	0x0f

static void hd44780_link_pause_us(struct hd44780_link *link, u32 pause_us)
{
	link->ops->pause(link->pins, pause_us * NS_PER_US);
}

/* One cycle. With four lines, the lower half of @byte is not sent. */
static void hd44780_write_cycle(struct hd44780_link *link, bool is_data, u8 byte)
{
	link->ops->write(link->pins, is_data,
			 link->four_lines ? byte >> 4 : byte);
}

static void hd44780_write_byte(struct hd44780_link *link, bool is_data, u8 byte)
{
	hd44780_write_cycle(link, is_data, byte);
	if (link->four_lines)
		hd44780_write_cycle(link, is_data, byte << 4);
}

static int hd44780_read_status(struct hd44780_link *link, u8 mask)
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
static u32 hd44780_blind_us(const struct hd44780_link *link, u32 us)
{
	return us * (link->read_back ? SLOW_CLONE_FACTOR : UNPROVEN_FACTOR);
}

/* The limit adds up the pauses, so being preempted cannot exhaust it. */
static int hd44780_wait_ready(struct hd44780_link *link)
{
	u32 limit_us = hd44780_blind_us(link, link->clear_us);
	u32 waited_us = 0;

	for (;;) {
		int status = hd44780_read_status(link, HD44780_STATUS_BUSY);
		u32 pause_us;

		if (status <= 0)
			return status;
		if (waited_us > limit_us)
			return -ETIMEDOUT;

		pause_us = max_t(u32, waited_us / POLL_BACKOFF, POLL_MIN_US);
		hd44780_link_pause_us(link, pause_us);
		waited_us += pause_us;
	}
}

static bool hd44780_is_ready(struct hd44780_link *link)
{
	if (link->read_back && !link->error)
		link->error = hd44780_wait_ready(link);
	return !link->error;
}

static void hd44780_send_byte(struct hd44780_link *link, bool is_data, u8 byte)
{
	bool is_slow = !is_data && byte < HD44780_ENTRY_MODE;
	u32 pause_us;

	if (!hd44780_is_ready(link))
		return;

	if (link->read_back)
		pause_us = is_slow ? NOMINAL_CLEAR_US : NOMINAL_INSTRUCTION_US;
	else if (is_data || byte >= HD44780_SET_CGRAM)
		pause_us = link->instruction_us;
	else
		pause_us = hd44780_blind_us(link, is_slow ? link->clear_us : link->instruction_us);

	hd44780_write_byte(link, is_data, byte);
	hd44780_link_pause_us(link, pause_us);
}

void hd44780_link_command(struct hd44780_link *link, u8 command)
{
	hd44780_send_byte(link, false, command);
}

void hd44780_link_data(struct hd44780_link *link, u8 data)
{
	hd44780_send_byte(link, true, data);
}

static u8 hd44780_function_set(const struct hd44780_link *link, u8 function)
{
	return (link->four_lines ? HD44780_FUNCTION : WAKE) | function | link->font_table;
}

void hd44780_link_function(struct hd44780_link *link, u8 function)
{
	hd44780_link_command(link, hd44780_function_set(link, function));
}

/* One cycle that may be a whole instruction, or either half of one. */
static void hd44780_send_blind(struct hd44780_link *link, u8 byte, u32 at_least_us)
{
	hd44780_write_cycle(link, false, byte);
	hd44780_link_pause_us(link,
			      max(hd44780_blind_us(link, link->instruction_us), at_least_us));
}

static void hd44780_begin_blind(struct hd44780_link *link)
{
	link->error = 0;
	if (link->read_back)
		hd44780_link_pause_us(link,
				      hd44780_blind_us(link, link->instruction_us));
}

void hd44780_link_command_blind(struct hd44780_link *link, u8 command)
{
	hd44780_begin_blind(link);
	hd44780_send_blind(link, command, 0);
	if (link->four_lines)
		hd44780_send_blind(link, command << 4, 0);
}

int hd44780_link_recover(struct hd44780_link *link)
{
	/* If E was high, its fall has set something off; after a failure, perhaps a home. */
	u32 pause_us = hd44780_blind_us(link, link->error ? link->clear_us : link->instruction_us);

	link->error = link->ops->recover(link->pins);
	hd44780_link_pause_us(link, pause_us);
	return link->error;
}

void hd44780_link_finish(struct hd44780_link *link)
{
	hd44780_is_ready(link);
	link->ops->drain(link->pins);
}

/*
 * A WS0010 keeps its half-byte through the wake-ups. The last of its zeros may
 * stay pending, and so make a "return home" of the 2 that follows.
 */
static void hd44780_sync_oled(struct hd44780_link *link, u8 function)
{
	unsigned int i;

	for (i = 0; i < HD44780_OLED_SYNC_CYCLES; i++)
		hd44780_send_blind(link, 0, 0);

	if (link->four_lines) {
		hd44780_send_blind(link, HD44780_FUNCTION, hd44780_blind_us(link, link->clear_us));
	} else {
		/* In 4-bit mode these are (0 8) (3 8), and else they change nothing. */
		hd44780_send_blind(link, HD44780_SET_DDRAM, 0);
		hd44780_send_blind(link, hd44780_function_set(link, function), 0);
		hd44780_send_blind(link, HD44780_SET_DDRAM, 0);
	}
	hd44780_link_command_blind(link, hd44780_function_set(link, function));
}

static void hd44780_power_oled(struct hd44780_link *link, bool on)
{
	if (!link->is_oled)
		return;

	hd44780_link_command(link, HD44780_OLED_MODE | (on ? HD44780_OLED_MODE_POWER : 0));
	hd44780_link_pause_us(link, HD44780_OLED_MODE_US);
}

static void hd44780_wake_lcd(struct hd44780_link *link, u8 function)
{
	/* This may complete a half-sent byte as "return home". */
	hd44780_send_blind(link, WAKE | function,
			   max_t(u32, hd44780_blind_us(link, link->clear_us),
				 HD44780_FIRST_WAKE_US));

	/* From 4-bit mode, either of these is the first that the chip hears. */
	hd44780_send_blind(link, WAKE | function, HD44780_FIRST_WAKE_US);
	hd44780_send_blind(link, WAKE | function, HD44780_FIRST_WAKE_US);
	hd44780_send_blind(link, link->four_lines ? HD44780_FUNCTION : WAKE | function,
			   HD44780_SECOND_WAKE_US);

	hd44780_link_function(link, function);
}

void hd44780_link_start(struct hd44780_link *link, u8 function)
{
	hd44780_begin_blind(link);
	if (link->is_oled)
		hd44780_sync_oled(link, function);
	else
		hd44780_wake_lcd(link, function);

	/* An OLED that is restarted with its power on may show its rows swapped. */
	hd44780_link_command(link, HD44780_CONTROL);
	hd44780_power_oled(link, false);
	hd44780_link_command(link, HD44780_CLEAR);
	hd44780_link_command(link, HD44780_ENTRY_MODE | HD44780_ENTRY_INCREMENT);
	hd44780_power_oled(link, true);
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
static void hd44780_sync_lcd(struct hd44780_link *link, u8 function)
{
	static const u16 waits_us[] = {
		HD44780_FIRST_WAKE_US, HD44780_SECOND_WAKE_US, 0,
	};
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(waits_us); i++) {
		if (link->four_lines || i == 0)
			hd44780_send_blind(link, HD44780_SET_DDRAM, 0);
		hd44780_send_blind(link, WAKE | function, waits_us[i]);
	}
	if (link->four_lines) {
		hd44780_send_blind(link, HD44780_SET_DDRAM, 0);
		hd44780_send_blind(link, HD44780_FUNCTION, 0);
	}

	hd44780_link_function(link, function);
}

void hd44780_link_resync(struct hd44780_link *link, u8 function)
{
	hd44780_begin_blind(link);
	if (link->is_oled)
		hd44780_sync_oled(link, function);
	else
		hd44780_sync_lcd(link, function);
	hd44780_power_oled(link, true);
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
		if (!hd44780_is_ready(link))
			return;

		hd44780_link_pause_us(link,
				      hd44780_blind_us(link, HD44780_ADDRESS_DELAY_US));
		status = hd44780_read_status(link, 0xff);
		if (status != addresses[i])
			link->error = status < 0 ? status : -EIO;
	}
}

/* A stuck line garbles "function set", and then good lines do not change either. */
static u8 hd44780_drop_side_effects(u8 still)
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
 * whatever it carries. So the status shows each good line at both levels.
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
			hd44780_begin_blind(link);
			hd44780_write_cycle(link, true, 0);
			continue;
		}

		/* The first read finds the chip busy, and the second ready. */
		if (cycle % 5 == 4)
			hd44780_begin_blind(link);
		lines = link->ops->read(link->pins, wired >> shift);
		if (lines < 0)
			return lines;
		seen_high |= lines << shift;
		seen_low |= ~(lines << shift);
	}

	*levels = seen_high;
	still = ~(seen_high & seen_low) & wired;
	return still == wired ? still : hd44780_drop_side_effects(still);
}
