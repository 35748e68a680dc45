/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A guest test's view of the simulated panels, through debugfs.
 *
 * @panel is always the name given to the panel in the device tree (sim.dtsi).
 * A function that cannot do its job says why and aborts, which fails the test.
 */
#ifndef AUXLCD_SELFTESTS_SIM_H
#define AUXLCD_SELFTESTS_SIM_H

#include <stdbool.h>
#include <stddef.h>

#include "sim/interface.h"

#define SIM_DEBUGFS		"/sys/kernel/debug/auxlcd-sim"
#define SIM_GLASS_MAX_DOTS	SIM_MAX_DOTS
#define SIM_TEXT_MAX_CELLS	(107 * 32)

/* Large: make it static. Each dot is a SIM_DOT_* value, row after row. */
struct sim_glass {
	unsigned int width, height;
	bool backlight;
	u8 dots[SIM_GLASS_MAX_DOTS];
};

/* The character codes on show, row after row; blanks while the text is off. */
struct sim_text {
	unsigned int columns, rows;
	u8 codes[SIM_TEXT_MAX_CELLS];
};

/* A driver's node is named "<panel>" or "<panel>-<kind>". This lasts until the next call. */
const char *sim_panel_of(const char *node);

struct sim_counters sim_counters(const char *panel);
struct sim_state sim_state(const char *panel);

/* Zeroes every counter, those of the broken rules too. */
void sim_reset_counters(const char *panel);

/* Zeroes the counters but keeps the broken rules, for a check at the end. */
void sim_reset_traffic(const char *panel);

/* Returns how many rules were broken, and names them in TAP comments. */
u64 sim_rules_broken(const char *panel);

void sim_read_glass(const char *panel, struct sim_glass *glass);
unsigned int sim_driven_dots(const char *panel);

static inline bool sim_dot(const struct sim_glass *glass, unsigned int x, unsigned int y)
{
	return glass->dots[y * glass->width + x] == SIM_DOT_DRIVEN;
}

/* The dots of a character module's cell: eight rows, bit 4 leftmost. */
void sim_cell_dots(const struct sim_glass *glass, unsigned int column, unsigned int row,
		   u8 dots[8]);

/* The codes are the chip's own: a T6963C's are ASCII minus 0x20. */
void sim_read_text(const char *panel, struct sim_text *text);

/*
 * Whether the text on show is @expected: rows apart by '\n', with the rest of
 * each row and the remaining rows blank. A T6963C's ROM codes compare as ASCII.
 * sim_wait_text() prints both texts if it gives up.
 */
bool sim_shows_text(const char *panel, const char *expected);
bool sim_wait_text(const char *panel, const char *expected, unsigned int timeout_ms);

/* Waits until the bus has had no cycle for @quiet_ms; false if it never has. */
bool sim_wait_idle(const char *panel, unsigned int quiet_ms, unsigned int timeout_ms);

/*
 * Read a T6963C's RAM, or DDRAM by address (128 bytes); and the 2 KiB at a
 * T6963C's CG offset, or the 64 bytes of CGRAM. Both return the bytes read.
 */
size_t sim_read_ram(const char *panel, void *buffer, size_t size);
size_t sim_read_cgram(const char *panel, void *buffer, size_t size);

void sim_inject(const char *panel, enum sim_fault fault, u32 argument);

/* Changes a setting while the panel runs. Documentation/developing/simulator.rst lists them. */
void sim_set(const char *panel, const char *setting, u32 value);

#endif
