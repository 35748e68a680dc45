/* SPDX-License-Identifier: GPL-2.0-only */
/* A character module: the drivers' text core, and a controller that shows its pages. */
#ifndef AUXLCD_MODULE_H
#define AUXLCD_MODULE_H

#include "lib/status.h"
#include "text/portable/hold.h"
#include "glass.h"

/* It points into itself, so it cannot be moved. */
struct module {
	struct auxlcd_grid grid;
	struct auxlcd_terminal terminal;
	struct auxlcd_hold hold;
	struct auxlcd_renderer renderer;
	u32 cells[GLASS_MAX_CELLS];
	u8 codes[GLASS_MAX_CELLS];
};

/* Takes the name of any ROM that the drivers know for a module. NULL is their default. */
enum status module_parse_rom(const char *name, enum auxlcd_rom *rom);

void module_init(struct module *module, int columns, int rows, enum auxlcd_rom rom);

/* Takes bytes as the terminal does. Returns how many us to wait for more. */
unsigned int module_write(struct module *module, const u8 *bytes, size_t len, uint64_t now_ns);

/* Brings @glass up to date. Returns in how many us it may change by itself, or 0 for never. */
unsigned int module_show(struct module *module, struct glass *glass, uint64_t now_ns);

/* The same, but with no cleared text held over, and the blinking cursor on show. */
void module_show_last(struct module *module, struct glass *glass);

#endif
