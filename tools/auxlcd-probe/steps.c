// SPDX-License-Identifier: GPL-2.0-only
#include <stdio.h>
#include <string.h>

#include "steps.h"
#include "stop.h"

static enum status take_steps(struct wires *wires, struct settings *settings,
			      const struct steps *steps)
{
	const struct family *family =
		settings->overlay == OVERLAY_T6963C ? &family_t6963c : &family_hd44780;
	enum status status = levels_survey(wires, family, steps->read);
	struct cycles cycles;

	if (status)
		return status;
	if (steps->walk)
		walk_lines(wires, family, steps->step_ms);

	cycles_init(&cycles, wires, family->step_ns(settings));
	if (steps->read && !wires->error)
		status = echo_selftest(&cycles, family) ?: family->measure(&cycles, settings);
	if (!status && !wires->error)
		family->show(&cycles);
	cycles_finish(&cycles);

	/* Reading cannot always tell which line is at fault. */
	if (status == STATUS_WIRING)
		wires_condemn(wires, WIRES_DATA);

	return status;
}

enum status steps_run(struct wires *wires, struct gpio_chip *chip,
		      struct settings *settings, const struct steps *steps)
{
	enum status status;

	stop_defer(wires);
	status = wires_claim(wires, chip);
	if (!status) {
		printf("GPIO chip: %s (%s)\n", chip->label, chip->name);
		status = take_steps(wires, settings, steps);
	}
	stop_allow();

	if (wires->error)
		return fail(STATUS_FAILED,
			    "the GPIO chip fails: %s; check its connection, and see dmesg",
			    strerror(wires->error));

	return status;
}
