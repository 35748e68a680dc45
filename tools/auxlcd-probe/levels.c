// SPDX-License-Identifier: GPL-2.0-only
/*
 * Finds stuck and shorted lines without driving a short. All lines start at the
 * safe level, and each in turn is let go and pulled weakly the other way. One
 * that follows touches nothing. One that is held has a short or a resistor, and
 * only then is it driven, briefly, to tell which.
 */
#include <stdio.h>

#include "hd44780/chip/commands.h"
#include "t6963c/chip/commands.h"
#include "lib/clock.h"
#include "steps.h"
#include "stop.h"

/* Long enough for a weak pull on any cable, and for a proper reset. */
#define HOLD_NS		(T6963C_RESET_US * NS_PER_US)
/* A strobe may have set off an instruction. */
#define RECOVER_NS	(HD44780_MAX_INSTRUCTION_US * NS_PER_US)

/* A transistor's base may keep the backlight's pin low. */
#define MAY_SEEM_STUCK	BIT(ROLE_BACKLIGHT)

enum force {
	PULL,
	DRIVE,
};

/**
 * struct survey - what is known so far
 * @wires: the lines
 * @family: the controller
 * @may_read: the module may be made to drive the data lines
 * @enables: the wired lines that must move, with /RD or R/W, for it to do so
 * @held: the lines that did not follow a pull
 * @module_drove: it did so when just one of @enables moved
 */
struct survey {
	struct wires *wires;
	const struct family *family;
	bool may_read;
	unsigned int enables;
	unsigned int held;
	bool module_drove;
};

static unsigned int sample_lines(struct wires *wires)
{
	wires_hold(wires, HOLD_NS);

	return wires_sense(wires, WIRES_ALL);
}

/* Nothing but a level shifter holds every data line. */
static bool has_shifter(const struct survey *survey)
{
	return !(survey->wires->settings->wired & WIRES_DATA & ~survey->held);
}

/* A good line takes the level at which a stray strobe does no harm. */
static void park_good_line(struct survey *survey, enum role role)
{
	unsigned int levels = wires_at_rest(survey->wires) | survey->family->harmless;

	wires_drive(survey->wires, BIT(role) & WIRES_PASSIVE, levels);
}

/* Takes a line away from the safe level and back. Returns the lines that moved. */
static unsigned int move_line(struct survey *survey, enum role role, enum force force)
{
	struct wires *wires = survey->wires;
	bool is_enable = survey->enables & BIT(role);
	unsigned int safe = wires_safe(wires), select = wires->levels;
	unsigned int listeners = 0, before, moved;

	stop_if_asked();

	/* If the module answers, no output may fight it. A zero in its status shows it. */
	if (is_enable || role == ROLE_READ) {
		listeners = has_shifter(survey) ? WIRES_DATA : WIRES_DATA & ~survey->held;
		wires_listen(wires, listeners, GPIO_PULL_UP);
		wires_drive(wires, BIT(ROLE_SELECT), survey->family->status_select ? ~0U : 0);
	}

	before = sample_lines(wires);
	if (force == PULL)
		wires_listen(wires, BIT(role), safe ? GPIO_PULL_DOWN : GPIO_PULL_UP);
	else
		wires_drive(wires, BIT(role), ~safe);
	moved = before ^ sample_lines(wires);

	if (is_enable && (moved & before & listeners)) {
		survey->module_drove = true;
	} else if (is_enable && (moved & BIT(role))) {
		/* The end of E latches a byte. */
		wires_talk(wires, listeners);
		wires_hold(wires, HOLD_NS);
	}

	/* A pull stays set while the line is driven, and acts again whenever it is let go. */
	if (force == PULL)
		wires_let_go(wires, BIT(role));
	wires_drive(wires, BIT(role), safe);
	wires_talk(wires, BIT(role));
	wires_hold(wires, BIT(role) & WIRES_PASSIVE ? HOLD_NS : RECOVER_NS);
	wires_drive(wires, BIT(ROLE_SELECT) & ~BIT(role), select);
	wires_talk(wires, listeners);

	return moved & ~listeners;
}

static void blame_stuck(struct wires *wires, enum role role, bool high)
{
	wires_condemn(wires, BIT(role));
	note("%s is stuck %s; power off, and look for a short to %s or a wire on the wrong pin",
	     wires->names[role], high ? "high" : "low", high ? "a supply" : "ground");
}

static void blame_short(struct wires *wires, unsigned int pair, const char *doubt)
{
	wires_condemn(wires, pair);
	note("%s is shorted to %s%s; power off, and look for a solder bridge or touching wires",
	     wires->names[__builtin_ctz(pair)], wires->names[__builtin_ctz(pair & (pair - 1))],
	     doubt);
}

static void blame_read_line(struct wires *wires)
{
	wires_condemn(wires, WIRES_DATA);
	note("the module drives the data lines unasked; power off, and check that %s is %s",
	     wires->names[ROLE_READ], wires_safe(wires) ? "high" : "low");
}

static void find_stuck_at_safe_level(struct survey *survey)
{
	struct wires *wires = survey->wires;
	unsigned int wrong = (sample_lines(wires) ^ wires->levels) & wires->settings->wired;
	int role;

	for_each_role(role, wrong & ~MAY_SEEM_STUCK)
		if (!wires->error)
			blame_stuck(wires, role, !wires_safe(wires));
}

static void pull_each_line(struct survey *survey, unsigned int roles)
{
	int role;

	for_each_role(role, roles & survey->wires->settings->wired) {
		if (survey->module_drove)
			return;
		if (move_line(survey, role, PULL) & BIT(role))
			park_good_line(survey, role);
		else
			survey->held |= BIT(role);
	}
}

static void find_held(struct survey *survey)
{
	pull_each_line(survey, WIRES_ALL & ~BIT(ROLE_READ));

	/* Alone, /RD or R/W starts no read, unless /CE is tied low. */
	if (survey->may_read || (survey->held && survey->enables))
		pull_each_line(survey, BIT(ROLE_READ));
}

/* Where driving a held line could start a read, it is blamed without that proof. */
static void blame_risky_held_lines(struct survey *survey)
{
	struct wires *wires = survey->wires;
	unsigned int risky = survey->held & (survey->enables ?: WIRES_ALL);

	if (!risky || survey->may_read || !wires_has(wires, ROLE_READ) || has_shifter(survey))
		return;

	if (!survey->enables) {
		wires_condemn(wires, risky);
		note("%s: held high, perhaps by a short to %s; power off, and check that",
		     wires_list(wires, risky, true).text, wires->names[ROLE_READ]);
	} else if (survey->held & BIT(ROLE_READ)) {
		blame_short(wires, BIT(__builtin_ctz(risky)) | BIT(ROLE_READ),
			    ", unless resistors hold both");
	}
}

/* A short holds both its lines. One is driven, and the other only listens. */
static void find_shorts(struct survey *survey)
{
	struct wires *wires = survey->wires;
	unsigned int unpulled = survey->may_read || survey->enables ? 0 : BIT(ROLE_READ);
	int role, other;

	for_each_role(role, survey->held) {
		for_each_role(other, (survey->held & ~GENMASK(role, 0)) | unpulled) {
			unsigned int pair = BIT(role) | BIT(other);

			if (!wires_has(wires, other) || (pair & wires->faulty))
				continue;

			wires_let_go(wires, BIT(other));
			if (move_line(survey, role, DRIVE) & BIT(other))
				blame_short(wires, pair, "");
			wires_talk(wires, BIT(other));
		}
	}
}

/* Every control line too: a controller may need its reset, and E a proper edge. */
static void find_stuck(struct survey *survey)
{
	struct wires *wires = survey->wires;
	unsigned int roles = survey->held | (wires->settings->wired & ~WIRES_PASSIVE);
	int role;

	for_each_role(role, survey->may_read ? roles : roles & ~BIT(ROLE_READ)) {
		unsigned int moved = move_line(survey, role, DRIVE);
		unsigned int others = moved & ~BIT(role) & ~wires->faulty;

		if (wires->error || survey->module_drove)
			return;
		if (others)
			blame_short(wires, BIT(role) | BIT(__builtin_ctz(others)), "");
		else if (!moved && !(BIT(role) & MAY_SEEM_STUCK))
			blame_stuck(wires, role, wires_safe(wires));
		else
			park_good_line(survey, role);
	}
}

enum status levels_survey(struct wires *wires, const struct family *family, bool may_read)
{
	static void (*const stages[])(struct survey *survey) = {
		find_stuck_at_safe_level, find_held, blame_risky_held_lines, find_shorts,
		find_stuck, NULL,
	};
	struct survey survey = {
		.wires = wires,
		.family = family,
		.may_read = may_read,
		.enables = family->enables & wires->settings->wired,
	};

	for (int i = 0; stages[i] && !wires->faulty && !wires->error; i++) {
		stages[i](&survey);
		if (survey.module_drove && !wires->faulty && !wires->error)
			blame_read_line(wires);
	}
	if (wires->error)
		return STATUS_FAILED;
	if (wires->faulty)
		return STATUS_WIRING;

	wires_rest(wires);
	printf("Levels: no line is stuck or shorted at the host's pins\n");

	return STATUS_OK;
}
