// SPDX-License-Identifier: GPL-2.0-only
/* Holds one line at a time, so that a multimeter can follow its wire. */
#include <poll.h>
#include <stdio.h>
#include <unistd.h>

#include "lib/clock.h"
#include "steps.h"
#include "stop.h"

/*
 * Returns false to skip the rest. The end of the input is an answer too, so a
 * script is never held up.
 */
static bool await_answer(unsigned int step_ms)
{
	struct pollfd fds[] = { { stop_descriptor(), POLLIN }, { STDIN_FILENO, POLLIN } };
	bool by_hand = step_ms == WALK_BY_HAND, go_on = true;
	char key = 0;

	fflush(stdout);
	while (key != '\n' && poll(fds, 1 + by_hand, by_hand ? -1 : (int)step_ms) > 0) {
		if (fds[0].revents || read(STDIN_FILENO, &key, 1) <= 0)
			break;
		if (key == 's' || key == 'S')
			go_on = false;
	}

	return go_on;
}

static const char *reason_to_stay(enum role role)
{
	if (role == ROLE_RESET)
		return "a long reset harms the glass";
	if (role == ROLE_READ)
		return "the module must not drive the data lines";

	return NULL;
}

static bool walk_line(struct wires *wires, const struct family *family, enum role role,
		      unsigned int step_ms)
{
	bool rests_high = wires_at_rest(wires) & BIT(role);
	const char *reason = reason_to_stay(role);
	bool go_on;

	if (reason) {
		printf("  %s stays %s, because %s\n", wires->names[role],
		       rests_high ? "high" : "low", reason);
		return await_answer(step_ms);
	}

	wires_assert(wires, role, true);
	printf("  %s is now %s%s\n", wires->names[role], rests_high ? "low" : "high",
	       role == ROLE_BACKLIGHT ? ", and the light off" : "");
	go_on = await_answer(step_ms);

	if (BIT(role) & WIRES_STROBES)
		wires_drive(wires, WIRES_DATA, family->harmless);
	wires_hold(wires, NS_PER_MS);
	wires_assert(wires, role, false);
	wires_hold(wires, NS_PER_MS);
	wires_rest(wires);

	return go_on;
}

void walk_lines(struct wires *wires, const struct family *family, unsigned int step_ms)
{
	int role;

	printf("Walk: measure from the module's ground to each of its pins. High is 3 V or\n"
	       "  more and low is 0 V; a pin should change only in its own step.%s\n",
	       step_ms == WALK_BY_HAND ? "\n  Enter goes on; s and Enter skips the rest." : "");

	for_each_role(role, wires->settings->wired) {
		stop_if_asked();
		if (!walk_line(wires, family, role, step_ms))
			break;
	}
}
