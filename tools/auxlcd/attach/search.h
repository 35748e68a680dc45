/* SPDX-License-Identifier: GPL-2.0-only */
/* Looks for backpacks. It only reads: their addresses also hold relay boards and sensors. */
#ifndef AUXLCD_SEARCH_H
#define AUXLCD_SEARCH_H

#include <stdint.h>

#include "lib/status.h"

#define SEARCH_ADDRESSES	16

/* Fills in the addresses that answer and that no driver has. Returns how many, or -1 and errno. */
int search_bus(unsigned int bus, uint8_t found[SEARCH_ADDRESSES]);

/* Prints the line to type for each, on the bus with this name, or on all likely ones. */
enum status search_and_print(const char *bus);

#endif
