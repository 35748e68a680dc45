/* SPDX-License-Identifier: GPL-2.0-only */
/* Values on the command line. Each function says what a bad one may be. */
#ifndef TOOLS_PARSE_H
#define TOOLS_PARSE_H

#include "status.h"

/* Decimal, or hexadecimal after "0x". @name is the option's, for the message. */
enum status parse_number(const char *name, const char *text, unsigned int least, unsigned int most,
			 unsigned int *number);

/* @choices has '|' between its words, and @index counts them from 0. */
enum status parse_choice(const char *name, const char *text, const char *choices,
			 unsigned int *index);

/* Reports what getopt_long() has just refused with @result: ':' or '?'. */
enum status parse_fail_option(int result, char *const *argv);

#endif
