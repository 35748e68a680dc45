/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Ctrl-C and the like. A released line keeps its level, so such a signal waits
 * for the next moment between two bus cycles.
 */
#ifndef PROBE_STOP_H
#define PROBE_STOP_H

#include "wires.h"

/* Holds the signals back. @wires are released before one takes effect. */
void stop_defer(struct wires *wires);

/* For poll(): a descriptor that is readable once a signal has come, or -1. */
int stop_descriptor(void);

/* If a signal has come, releases the wires and ends the program. */
void stop_if_asked(void);

/* Releases the wires, and lets the signals through again. */
void stop_allow(void);

#endif
