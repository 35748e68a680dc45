// SPDX-License-Identifier: GPL-2.0-only
#include <ctype.h>
#include <errno.h>
#include <getopt.h>
#include <stdlib.h>
#include <string.h>

#include "parse.h"

enum status parse_number(const char *name, const char *text, unsigned int least, unsigned int most,
			 unsigned int *number)
{
	char *end;
	unsigned long long value = strtoull(text, &end, strncmp(text, "0x", 2) ? 10 : 16);

	if (!isdigit((unsigned char)*text) || *end || value < least || value > most)
		return fail(STATUS_USAGE, "%s is '%s'; it may be %u to %u", name, text, least,
			    most);

	*number = value;

	return STATUS_OK;
}

enum status parse_choice(const char *name, const char *text, const char *choices,
			 unsigned int *index)
{
	const char *word = choices;

	for (unsigned int i = 0; *word; i++) {
		size_t length = strcspn(word, "|");

		if (length == strlen(text) && !strncmp(word, text, length)) {
			*index = i;
			return STATUS_OK;
		}
		word += length + !!word[length];
	}

	return fail(STATUS_USAGE, "%s is '%s'; it may be %s", name, text, choices);
}

enum status parse_fail_option(int result, char *const *argv)
{
	const char *program = program_invocation_short_name;

	if (result == ':')
		return fail(STATUS_USAGE, "%s needs a value; see '%s --help'", argv[optind - 1],
			    program);
	/* In the middle of "-xyz", optind has not moved on yet. */
	if (optopt && strncmp(argv[optind - 1], "--", 2))
		return fail(STATUS_USAGE,
			    "there is no option -%c; see '%s --help', or put -- before words that start with -",
			    optopt, program);

	return fail(STATUS_USAGE, "there is no option %s; see '%s --help'", argv[optind - 1],
		    program);
}
