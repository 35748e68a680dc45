// SPDX-License-Identifier: GPL-2.0-only
/* Drives the lines in patterns, briefly, and sees whether the pins follow. */
#include <stdio.h>

#include "../../drivers/hd44780/commands.h"
#include "../../drivers/t6963c/commands.h"
#include "../lib/clock.h"
#include "steps.h"

/* Long enough for any cable, and for a proper reset. */
#define HOLD_NS		(T6963C_RESET_US * NS_PER_US)
/* A strobe may have set off an instruction. */
#define RECOVER_NS	(HD44780_MAX_INSTRUCTION_US * NS_PER_US)

/* These can move without the module taking any notice. */
#define PASSIVE		(BIT(ROLE_FONT + 1) - 1)
#define MAX_SAMPLES	(2 * (ROLES + 1) + ROLES)

struct survey {
	struct wires *wires;
	unsigned int roles;
	int count;
	struct {
		unsigned int roles, driven, sensed;
	} samples[MAX_SAMPLES];
};

static void take_sample(struct survey *survey)
{
	struct wires *wires = survey->wires;
	unsigned int roles = survey->roles & ~(wires->listening ? WIRES_DATA : 0);

	clock_wait_until(clock_now_ns() + HOLD_NS);
	survey->samples[survey->count].roles = roles;
	survey->samples[survey->count].driven = wires->levels & roles;
	survey->samples[survey->count].sensed = wires_sense(wires, roles);
	survey->count++;
}

static void survey_passive(struct survey *survey, unsigned int ground)
{
	for (int role = 0; role <= ROLE_FONT + 1; role++) {
		wires_drive(survey->wires, PASSIVE, ground ^ BIT(role));
		take_sample(survey);
	}
	wires_rest(survey->wires);
}

static void survey_control(struct survey *survey, const struct family *family, enum role role)
{
	struct wires *wires = survey->wires;

	if (role == ROLE_READ)
		wires_listen(wires, GPIO_PULL_DOWN);
	else
		wires_drive(wires, WIRES_DATA, family->harmless);
	clock_wait_until(clock_now_ns() + HOLD_NS);

	wires_assert(wires, role, true);
	take_sample(survey);
	wires_assert(wires, role, false);

	clock_wait_until(clock_now_ns() + RECOVER_NS);
	wires_rest(wires);
}

static unsigned int wrong_lines(const struct survey *survey)
{
	unsigned int wrong = 0;

	for (int i = 0; i < survey->count; i++)
		wrong |= survey->samples[i].driven ^ survey->samples[i].sensed;

	return wrong;
}

static bool was_seen_at(const struct survey *survey, int role, bool high)
{
	for (int i = 0; i < survey->count; i++)
		if ((survey->samples[i].roles & BIT(role)) &&
		    !!(survey->samples[i].sensed & BIT(role)) == high)
			return true;

	return false;
}

/* Whichever output wins, two lines that touch read alike although driven apart. */
static bool move_together(const struct survey *survey, int role, int other)
{
	unsigned int both = BIT(role) | BIT(other);
	bool driven_apart = false;

	for (int i = 0; i < survey->count; i++) {
		if ((survey->samples[i].roles & both) != both)
			continue;
		if (__builtin_parity(survey->samples[i].sensed & both))
			return false;
		driven_apart |= __builtin_parity(survey->samples[i].driven & both);
	}

	return driven_apart;
}

/* Returns the lines that it has spoken of. */
static unsigned int report(const struct survey *survey, int role)
{
	const struct wires *wires = survey->wires;
	bool high = was_seen_at(survey, role, true);

	if (!high || !was_seen_at(survey, role, false)) {
		note("%s is stuck %s; look for a short to %s, or a wire on the wrong pin",
		     wires->names[role], high ? "high" : "low", high ? "a supply" : "ground");
		return BIT(role);
	}

	for (int other = 0; other < ROLES; other++) {
		if (other != role && move_together(survey, role, other)) {
			note("%s is shorted to %s; look for a solder bridge or touching wires",
			     wires->names[role < other ? role : other],
			     wires->names[role < other ? other : role]);
			return BIT(role) | BIT(other);
		}
	}

	note("%s does not follow its level, so something else drives it; check its wire and %s",
	     wires->names[role], wires->names[ROLE_READ]);

	return BIT(role);
}

enum status levels_check(struct wires *wires, const struct family *family, bool may_read)
{
	/* A transistor's base may keep the backlight's pin low. */
	struct survey survey = { wires, wires->settings->wired & ~BIT(ROLE_BACKLIGHT) };
	unsigned int wrong;

	survey_passive(&survey, 0);
	survey_passive(&survey, ~0U);

	for (int role = ROLE_CHIP_ENABLE; role <= ROLE_RESET; role++) {
		/* With /RD or R/W at the wrong level, a strobe makes the module drive. */
		if (wrong_lines(&survey) & BIT(ROLE_READ))
			break;
		if (wires_has(wires, role) && (role != ROLE_READ || may_read))
			survey_control(&survey, family, role);
	}

	wrong = wrong_lines(&survey);
	if (wires->error)
		return STATUS_OK;
	if (!wrong) {
		printf("Levels: no line is stuck or shorted at the host's pins\n");
		return STATUS_OK;
	}

	while (wrong)
		wrong &= ~report(&survey, __builtin_ctz(wrong));

	return STATUS_WIRING;
}
