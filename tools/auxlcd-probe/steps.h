/* SPDX-License-Identifier: GPL-2.0-only */
/* The probe's steps. Each says what it found. */
#ifndef PROBE_STEPS_H
#define PROBE_STEPS_H

#include "family.h"

/* For a walk: wait for a line of input at each step. */
#define WALK_BY_HAND	0

/**
 * struct steps - the steps that are optional
 * @read: the module may drive the data lines
 * @walk: hold each line in turn
 * @step_ms: for this long, or %WALK_BY_HAND
 */
struct steps {
	bool read;
	bool walk;
	unsigned int step_ms;
};

/*
 * Claims fresh wires, and takes the steps up to the first fault. @settings gets what is
 * measured. However it ends, by a signal too, it ends with wires_release().
 */
enum status steps_run(struct wires *wires, struct gpio_chip *chip,
		      struct settings *settings, const struct steps *steps);

/*
 * Finds stuck and shorted lines at the host's own pins, straight after wires_claim(). It
 * cannot see an open wire, nor all that is beyond a level shifter. Only with @may_read
 * is the module made to drive the data lines. Success leaves the lines at rest;
 * STATUS_FAILED means that the GPIO chip failed.
 */
enum status levels_survey(struct wires *wires, const struct family *family, bool may_read);

/* Holds each line in turn, for a multimeter. @step_ms may be WALK_BY_HAND. */
void walk_lines(struct wires *wires, const struct family *family, unsigned int step_ms);

/* Finds bad wires by writing to the controller's RAM and reading it back. */
enum status echo_selftest(struct cycles *cycles, const struct family *family);

#endif
