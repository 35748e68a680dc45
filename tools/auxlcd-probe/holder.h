/* SPDX-License-Identifier: GPL-2.0-only */
/* Who has a line that the probe wants. */
#ifndef PROBE_HOLDER_H
#define PROBE_HOLDER_H

#include "wires.h"

/* If the line is in use, says how to free it and returns STATUS_BUSY. */
enum status holder_check(const struct wires *wires, struct gpio_chip *chip,
			 enum role role);

#endif
