/* SPDX-License-Identifier: GPL-2.0-only */
/* Values on the command line. Each function says what a bad one may be. */
#ifndef TOOLS_PARSE_H
#define TOOLS_PARSE_H

#include "status.h"

/**
 * parse_number() - read a decimal number, or a hexadecimal one after "0x"
 * @name: of the option
 * @text: its value
 * @least: the lowest that it may be
 * @most: the highest
 * @number: gets it
 *
 * Return: 0 or %STATUS_USAGE.
 */
enum status parse_number(const char *name, const char *text, unsigned int least, unsigned int most,
			 unsigned int *number);

/**
 * parse_choice() - read one of a few words
 * @name: of the option
 * @text: its value
 * @choices: the words, apart by '|'
 * @index: gets the word's place, from 0
 *
 * Return: 0 or %STATUS_USAGE.
 */
enum status parse_choice(const char *name, const char *text, const char *choices,
			 unsigned int *index);

/**
 * parse_fail_option() - report what getopt_long() has just refused
 * @result: what it returned: ':' or '?'
 * @argv: the arguments
 *
 * Return: %STATUS_USAGE.
 */
enum status parse_fail_option(int result, char *const *argv);

#endif
