/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Paced bus cycles from user space. A value has D0 in bit 0 at either width.
 * A signal can end the program before each cycle: see stop.h.
 */
#ifndef PROBE_CYCLES_H
#define PROBE_CYCLES_H

#include "wires.h"

/**
 * struct cycles - the bus
 * @wires: its lines
 * @step_ns: covers the longest of the set-up, pulse, access and hold times
 * @strobe: /WR or E; on a 40x4, that of the controller to talk to
 * @route: the wire that carries each data bit
 * @pull: holds a data line that the module does not drive
 * @deselected: leave /CE alone, to see whether the module minds
 * @last_ns: when the last strobe ended
 * @next_ns: the earliest start of the next cycle
 * @last_write: the select level and the value of the last cycle, or -1 if that was no write
 * @owes_hold: the hold time after the last strobe has not been waited for
 * @seen: which values have been read, with every wired line sampled
 */
struct cycles {
	struct wires *wires;
	unsigned int step_ns;
	int strobe;
	uint8_t route[8];
	enum gpio_mode pull;
	bool deselected;
	uint64_t last_ns;
	uint64_t next_ns;
	int last_write;
	bool owes_hold;
	bool seen[UINT8_MAX + 1];
};

/* Does not touch the bus. */
void cycles_init(struct cycles *cycles, struct wires *wires, unsigned int step_ns);

/* Keeps the next cycle at least this far from the last one. */
void cycles_pause(struct cycles *cycles, uint64_t pause_ns);

/* @select is the level of C/D or RS. */
void cycles_write(struct cycles *cycles, bool select, uint8_t value);

/*
 * Likewise, but only strobes if the last cycle wrote the same, so as to outrun the
 * chip. Until the next read, nothing but cycles may touch the wires.
 */
void cycles_write_quickly(struct cycles *cycles, bool select, uint8_t value);

/* The module drives the data lines. Returns the bits in @mask. */
uint8_t cycles_read(struct cycles *cycles, bool select, uint8_t mask);

/* GPIO_PULL_DOWN or GPIO_PULL_UP, for the following reads. */
void cycles_set_pull(struct cycles *cycles, enum gpio_mode pull);

/* Waits out the pause. */
void cycles_finish(struct cycles *cycles);

#endif
