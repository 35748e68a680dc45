// SPDX-License-Identifier: GPL-2.0-only
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "five_volts.h"

const char five_volts_warning[] =
	"WARNING: when it is read, the module drives 5 V onto the data lines, and that\n"
	"destroys a Raspberry Pi's 3.3 V pins. Reading needs a level shifter.\n";

const char *five_volts_reader(const struct settings *settings)
{
	if (settings->overlay == OVERLAY_T6963C)
		return settings->text[ROLE_READ] ? "pin_rd" : NULL;

	return settings->value[PARAM_READ_BACK] ? "read_back" : NULL;
}

/* Enter alone, Ctrl-D and every other word are a no. */
static bool user_says_yes(void)
{
	char answer[8] = "", key;
	size_t length = 0;

	/* Not on stdout, which may go to a file. */
	fputs("Is there a level shifter in every data line? Type yes to go on: ", stderr);

	/* Byte by byte, so that stdio keeps nothing from the walk. */
	while (read(STDIN_FILENO, &key, 1) > 0) {
		if (key == '\n')
			return !strcasecmp(answer, "yes") || !strcasecmp(answer, "y");
		if (length < sizeof(answer) - 1)
			answer[length++] = key;
	}
	fputc('\n', stderr);

	return false;
}

enum status five_volts_ask(const char *reader)
{
	fputs(five_volts_warning, stdout);
	fflush(stdout);
	if (isatty(STDIN_FILENO) && !user_says_yes())
		return fail(STATUS_FAILED,
			    "stopped, and no line was touched; without a level shifter, leave out %s",
			    reader);

	return STATUS_OK;
}
