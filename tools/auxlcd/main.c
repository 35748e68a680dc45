// SPDX-License-Identifier: GPL-2.0-only
/* auxlcd: pictures, text and the console on auxlcd's panels. */
#include <ctype.h>
#include <getopt.h>
#include <limits.h>
#include <linux/vt.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "../lib/parse.h"
#include "font.h"
#include "options.h"

#define MAX_WAIT_S		3600
#define MAX_PREVIEW_SIDE	1024

static const char usage[] =
	"Usage: auxlcd COMMAND [OPTION]...\n"
	"\n"
	"  list                 list the panels, their sizes and their devices\n"
	"  show FILE            show a PNG picture, scaled and dithered\n"
	"      --fit=HOW          contain (default), cover, stretch or none\n"
	"      --background=SHADE auto (default), black or white\n"
	"  -i, --invert           for a panel with dark dots on a light ground\n"
	"  -t, --threshold        do not dither; for line art\n"
	"  grab FILE            save the picture as a PNG; takes --invert\n"
	"  pattern              show a test picture on each panel\n"
	"  console on|off       move the text console to the panel, or away\n"
	"      --tty=N            this console, instead of the one in front\n"
	"      --font=FILE        this PSF font, instead of the 6x8 one\n"
	"  text [WORD]...       show the words, or standard input, fitted to the display\n"
	"  -f, --file=FILE        show this file\n"
	"  -l, --lines            give each argument a line of its own\n"
	"  -F, --follow           keep the last rows on show as input arrives\n"
	"  -a, --align=SIDE       left (default), center or right\n"
	"  -n, --no-wrap          cut long lines off\n"
	"      --encoding=NAME    auto (default), utf-8, latin-1, utf-16le, utf-16be,\n"
	"                         utf-32le or utf-32be\n"
	"\n"
	"  -d, --device=NAME    a panel or device from the list, or a link to one\n"
	"  -w, --wait=SECONDS   wait this long for the panel to appear\n"
	"      --preview=WxH    send show, pattern or text to standard output instead\n"
	"  -h, --help           print this\n"
	"  -V, --version        print the version\n"
	"\n"
	"A FILE of - is standard input or output. Exit codes: 0 done, 1 failed,\n"
	"2 bad usage, 3 bad input, 4 no such panel, 5 permission denied, 6 busy,\n"
	"7 the panel does not answer. See auxlcd(1).\n";

/* Every option has a letter, for the table of commands; only these are typed. */
static const char short_options[] = ":a:d:f:Fhilntw:V";

static const struct option long_options[] = {
	{ "align", required_argument, NULL, 'a' },
	{ "background", required_argument, NULL, 'B' },
	{ "device", required_argument, NULL, 'd' },
	{ "encoding", required_argument, NULL, 'E' },
	{ "file", required_argument, NULL, 'f' },
	{ "fit", required_argument, NULL, 'S' },
	{ "follow", no_argument, NULL, 'F' },
	{ "font", required_argument, NULL, 'O' },
	{ "help", no_argument, NULL, 'h' },
	{ "invert", no_argument, NULL, 'i' },
	{ "lines", no_argument, NULL, 'l' },
	{ "no-wrap", no_argument, NULL, 'n' },
	{ "preview", required_argument, NULL, 'P' },
	{ "threshold", no_argument, NULL, 't' },
	{ "tty", required_argument, NULL, 'T' },
	{ "version", no_argument, NULL, 'V' },
	{ "wait", required_argument, NULL, 'w' },
	{}
};

static const struct command {
	const char *name;
	enum status (*run)(const struct options *options);
	const char *option_letters;
	int least_operands, most_operands;
	const char *operands;
} commands[] = {
	{ "list", command_list, "", 0, 0, "no argument" },
	{ "show", command_show, "dwPSBit", 1, 1, "one PNG file" },
	{ "grab", command_grab, "dwi", 1, 1, "one file to write" },
	{ "pattern", command_pattern, "dwP", 0, 0, "no argument" },
	{ "console", command_console, "dwTO", 1, 1, "'on' or 'off'" },
	{ "text", command_text, "dwPflFanEOi", 0, INT_MAX, "words" },
	{}
};

static enum status parse_preview(struct options *options, char *size)
{
	unsigned int width = 0, height = 0;
	char *cross = strchr(size, 'x');
	enum status status;

	if (!cross)
		return fail(STATUS_USAGE, "--preview is '%s'; give a size, as in 240x128 or 16x2",
			    size);

	*cross = '\0';
	status = parse_number("the preview's width", size, 1, MAX_PREVIEW_SIDE, &width) ?:
		 parse_number("the preview's height", cross + 1, 1, MAX_PREVIEW_SIDE, &height);
	options->preview_width = width;
	options->preview_height = height;

	return status;
}

static enum status parse_option(struct options *options, int letter, char *value)
{
	enum status status = STATUS_OK;
	unsigned int choice = 0;

	switch (letter) {
	case 'a':
		status = parse_choice("--align", value, "left|center|right", &choice);
		options->align = choice;
		break;
	case 'B':
		status = parse_choice("--background", value, "auto|black|white", &choice);
		options->placing.background = choice;
		break;
	case 'E':
		/* Most programs spell these in capitals. */
		for (char *at = value; *at; at++)
			*at = tolower((unsigned char)*at);
		status = parse_choice("--encoding", value,
				      "auto|utf-8|latin-1|utf-16le|utf-16be|utf-32le|utf-32be",
				      &choice);
		options->encoding = choice;
		break;
	case 'S':
		status = parse_choice("--fit", value, "contain|cover|stretch|none", &choice);
		options->placing.fit = choice;
		break;
	case 'P':
		return parse_preview(options, value);
	case 'T':
		return parse_number("--tty", value, 1, MAX_NR_CONSOLES, &options->tty);
	case 'w':
		return parse_number("--wait", value, 0, MAX_WAIT_S, &options->wait_s);
	case 'd':
		options->device = value;
		break;
	case 'f':
		options->file = value;
		break;
	case 'O':
		options->font = value;
		break;
	case 'F':
		options->follow = true;
		break;
	case 'i':
		options->placing.invert = true;
		break;
	case 'l':
		options->lines = true;
		break;
	case 'n':
		options->no_wrap = true;
		break;
	case 't':
		options->threshold = true;
		break;
	}

	return status;
}

static enum status run_command(struct options *options, const bool *given, int argc, char **argv)
{
	const struct command *command = commands;

	if (!argc)
		return fail(STATUS_USAGE,
			    "give a command: list, show, grab, pattern, console or text; see 'auxlcd --help'");

	while (command->name && strcmp(command->name, argv[0]))
		command++;
	if (!command->name)
		return fail(STATUS_USAGE, "there is no command '%s'; see 'auxlcd --help'", argv[0]);

	for (const struct option *option = long_options; option->name; option++)
		if (given[option->val] && !strchr(command->option_letters, option->val))
			return fail(STATUS_USAGE, "%s does not take --%s; see 'auxlcd --help'",
				    command->name, option->name);

	if (argc - 1 < command->least_operands || argc - 1 > command->most_operands)
		return fail(STATUS_USAGE, "%s takes %s; see 'auxlcd --help'", command->name,
			    command->operands);

	options->operands = argv + 1;

	return command->run(options);
}

static enum status run(int argc, char **argv)
{
	struct options options = { .font = FONT_DEFAULT_PATH };
	bool given[UCHAR_MAX + 1] = { 0 };
	enum status status;
	int letter;

	while ((letter = getopt_long(argc, argv, short_options, long_options, NULL)) != -1) {
		if (letter == ':' || letter == '?')
			return parse_fail_option(letter, argv);
		if (letter == 'h' || letter == 'V') {
			fputs(letter == 'h' ? usage : "auxlcd " AUXLCD_VERSION "\n", stdout);
			return STATUS_OK;
		}

		status = parse_option(&options, letter, optarg);
		if (status)
			return status;
		given[letter] = true;
	}

	return run_command(&options, given, argc - optind, argv + optind);
}

int main(int argc, char **argv)
{
	return finish_output(run(argc, argv));
}
