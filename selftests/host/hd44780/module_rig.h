/* SPDX-License-Identifier: GPL-2.0-only */
/* The driver's portable code on a simulated module, wired directly or by a backpack. */
#ifndef AUXLCD_SELFTESTS_MODULE_RIG_H
#define AUXLCD_SELFTESTS_MODULE_RIG_H

#include "hd44780/chip/expander.h"
#include "hd44780/chip/refresh.h"
#include "sim/rig.h"
#include "text/text_rig.h"

#define MODULE_GEOMETRIES	6

/* A 16x2 first, and a 40x4 last. */
extern const struct hd44780_geometry module_geometries[MODULE_GEOMETRIES];

/* Zeroes are four lines, wired directly. A 40x4's backpack has no R/W. */
struct module_wiring {
	bool eight_lines;
	bool read_back;
	u32 bus_hz;		/* of a PCF8574's bus */
	bool hides_clock;	/* the driver is not told that */
	unsigned int max_latches;
};

struct module_rig {
	struct sim_rig *rig;
	struct hd44780_refresh refresh;
	struct hd44780_controller controllers[HD44780_MAX_CONTROLLERS];

	/* A backpack. */
	struct hd44780_expander expander;
	u32 bus_hz;
	u64 message_end_ns, next_message_ns;
	u64 longest_message_ns;
	unsigned int cut_after;	/* latches; the message fails at that one, once */
};

/* The driver gets the times of the chip's own variant. Release the rig with free(). */
void module_plug_in(struct module_rig *module, struct sim_config config,
		    const struct hd44780_geometry *geometry, const struct module_wiring *wiring);

/* One whole round. */
int module_repair(struct module_rig *module, struct text_rig *text);

/* For a page that has the display on, and neither a shift nor another line mode. */
bool module_shows(struct module_rig *module, const struct auxlcd_text_page *page);

bool module_looks_like(struct module_rig *module, struct module_rig *other);

/* These draw on rand(). The first changes only cells and glyphs. */
void module_scribble_text(struct text_rig *text);
void module_scribble(struct text_rig *text);
void module_inject_any_fault(struct sim_rig *rig);

#endif
