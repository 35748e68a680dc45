/* SPDX-License-Identifier: GPL-2.0-only */
/* One character module of board.dts at a time, for a test to work on. */
#ifndef AUXLCD_SELFTESTS_MODULE_H
#define AUXLCD_SELFTESTS_MODULE_H

#include <linux/bits.h>
#include <linux/kernel.h>

#include "guest.h"
#include "lcd.h"
#include "sim.h"

#define STOCK_DRIVER	"hd44780"
#define CHARSET_FILE	"/sys/module/hd44780_charlcd/parameters/charset"

/* Longer than any pause within a round of repair. */
#define MODULE_QUIET_MS	40

/* A glyph that no ROM has, as a sequence's digits and as rows of dots. */
#define ARCH_DIGITS	"1f11111111111b15;"
#define ARCH_DOTS	"\x1f\x11\x11\x11\x11\x11\x1b\x15"

/* The name of the chosen node's simulated panel. */
extern char panel[];

/* Choose a node and reset its panel, the log and the driver's parameters. */
void module_choose(const char *node);

/* Bind the chosen node, to the stock driver if its name ends in "-stock". */
int module_bind(void);
int module_unbind(void);

/* Choose and bind, and leave the display blank and the traffic counters at 0. */
int module_start(const char *node);

/* Unbind. Returns the count of broken rules, warnings and lines left active. */
int module_finish(void);

/* Write, and return the traffic once it has had its time to reach the glass. */
struct sim_counters module_send(const char *bytes);

/* Whether the glass follows screens that each differ from the last in every cell. */
bool module_draws(unsigned int pages);

/* Run one round of repair, and leave repair off. */
void module_repair(void);

/* Whether a cell shows these eight rows of dots. */
bool module_shows_dots(unsigned int column, unsigned int row, const void *dots);

/* Whether panel_status comes to read @status. */
bool module_wait_status(const char *status, unsigned int timeout_ms);

#endif
