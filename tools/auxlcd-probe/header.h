/* SPDX-License-Identifier: GPL-2.0-only */
/* A Raspberry Pi's 40-pin header. */
#ifndef PROBE_HEADER_H
#define PROBE_HEADER_H

#include "lib/settings.h"

#define HEADER_GPIOS	28

/* The place, from 1 to 40, of a GPIO below HEADER_GPIOS. */
unsigned int header_pin(unsigned int gpio);

/* Refuses places on the header that are given as GPIO numbers, and gives the right numbers. */
enum status header_check_numbers(const struct settings *settings);

#endif
