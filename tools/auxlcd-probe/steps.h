/* SPDX-License-Identifier: GPL-2.0-only */
/* The probe's checks. Each says what it found, and leaves the lines at rest. */
#ifndef PROBE_STEPS_H
#define PROBE_STEPS_H

#include "family.h"

/* For walk_lines(): wait for a line of input at each step. */
#define WALK_BY_HAND	0

/**
 * levels_check() - find stuck and shorted lines by reading the host's own pins
 * @wires: the lines
 * @family: the controller
 * @may_read: /RD or R/W may be moved too
 *
 * It cannot see past a level shifter, nor an open wire.
 *
 * Return: 0 or %STATUS_WIRING.
 */
enum status levels_check(struct wires *wires, const struct family *family, bool may_read);

/**
 * walk_lines() - hold each line in turn, for a multimeter
 * @wires: the lines
 * @family: the controller
 * @step_ms: how long to hold each, or %WALK_BY_HAND
 * @stop_fd: becomes readable when the program should end
 *
 * Return: false if @stop_fd cut the walk short.
 */
bool walk_lines(struct wires *wires, const struct family *family, unsigned int step_ms,
		int stop_fd);

/**
 * echo_check() - find bad wires by reading from the module
 * @cycles: the bus
 * @family: the controller
 *
 * Return: 0 or %STATUS_WIRING.
 */
enum status echo_check(struct cycles *cycles, const struct family *family);

#endif
