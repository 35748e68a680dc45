/* SPDX-License-Identifier: GPL-2.0-only */
/* Who has a line that the probe wants. */
#ifndef PROBE_HOLDER_H
#define PROBE_HOLDER_H

#include "wires.h"

/**
 * holder_report() - name the holder of a busy line, and say how to free it
 * @wires: the wires
 * @controller: their chip
 * @role: the busy one
 * @label: what the kernel calls the holder; it may be empty
 *
 * Return: %STATUS_BUSY.
 */
enum status holder_report(const struct wires *wires, const struct gpio_controller *controller,
			  enum role role, const char *label);

#endif
