/* SPDX-License-Identifier: GPL-2.0-only */
/* A Raspberry Pi's 40-pin header. */
#ifndef TOOLS_HEADER_H
#define TOOLS_HEADER_H

#include "settings.h"

#define HEADER_GPIOS	28
#define HEADER_BUS_NODE	"i2c-1"

/* Whether the GPIO chip with this label has the header's pins. */
bool header_is_on_chip(const char *label);

/* The place, from 1 to 40, of a GPIO below HEADER_GPIOS. */
unsigned int header_pin(unsigned int gpio);

/* Refuses places on the header that are given as GPIO numbers, and gives the right numbers. */
enum status header_check_numbers(const struct settings *settings);

#endif
