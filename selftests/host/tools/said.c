// SPDX-License-Identifier: GPL-2.0-only
#include <stdio.h>

#include "said.h"

static FILE *real_stdout, *real_stderr;
static char text[4096];

/* The streams are swapped, not their descriptors, so a sanitizer is still heard. */
void said_begin(void)
{
	real_stdout = stdout;
	real_stderr = stderr;
	text[0] = '\0';
	stdout = fmemopen(text, sizeof(text), "w");
	stderr = stdout;
}

const char *said_end(void)
{
	fclose(stdout);
	stdout = real_stdout;
	stderr = real_stderr;

	return text;
}
