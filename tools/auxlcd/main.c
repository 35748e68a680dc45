// SPDX-License-Identifier: GPL-2.0-only
/* auxlcd: pictures, text and the console on auxlcd's panels. */
#include <ctype.h>
#include <getopt.h>
#include <limits.h>
#include <linux/vt.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "auxlcd/commands/commands.h"
#include "auxlcd/devices/emulated.h"
#include "auxlcd/text/encoding.h"
#include "auxlcd/text/font.h"
#include "lib/bitmap.h"
#include "lib/parse.h"

#define MAX_WAIT_S		3600
#define MAX_PREVIEW_SIDE	1024
#define MAX_SPEED		20
#define MAX_ROUNDS		1000000

static const char usage[] =
	"Usage: auxlcd COMMAND [OPTION]...\n"
	"\n"
	"  list                 list the panels and their devices, or say why none works\n"
	"  report               print what a report of success or of a fault needs\n"
	"  show FILE            show a PNG, JPEG, GIF, BMP, XBM, PBM, PGM or PPM picture\n"
	"      --fit=HOW          contain (default), cover, stretch or none\n"
	"      --background=SHADE auto (default), black or white\n"
	"  -i, --invert           show a negative\n"
	"  -t, --threshold[=N]    do not dither: white from level N, 1 to 255 (128)\n"
	"      --photo            dither even what looks like a screenshot\n"
	"      --loop[=TIMES]     repeat an animation, until stopped or this many times\n"
	"  grab FILE            save the picture as .png, .jpg or .pgm; takes --invert\n"
	"  pattern              show a test picture on each panel\n"
	"  clear                make each panel blank\n"
	"  backlight LEVEL      set each panel's light: on, off, or 0 to 100 percent\n"
	"  rom [CODE]           page through the characters in a display's ROM\n"
	"  console on|off       move the text console to the panel, or away\n"
	"      --tty=N            this console, instead of the one in front\n"
	"      --font=FONT        6x8 (the default), 4x6, or a PSF file\n"
	"  splash FILE          show a picture, and keep the console off until stopped\n"
	"  text [WORD]...       show the words, or standard input, fitted to the display\n"
	"  -f, --file=FILE        show this file\n"
	"  -l, --lines            give each argument a line of its own\n"
	"  -F, --follow           keep the last rows on show as input arrives\n"
	"  -a, --align=SIDE       left (default), center or right\n"
	"  -n, --no-wrap          cut long lines off\n"
	"  -s, --scroll[=TIMES]   scroll long lines, until stopped or this many times\n"
	"      --speed=N          scroll N cells a second, 1 to 20, instead of about 3\n"
	"  -r, --row=N            write only this row; the top one is 1\n"
	"  -b, --big[=ROWS]       show big digits, on 2 or 4 rows\n"
	"      --encoding=NAME    auto (default), or a name from 'iconv -l'\n"
	"  attach [LINE]        add a display now; LINE is what follows dtoverlay=\n"
	"                       with no LINE, look for backpacks\n"
	"      --bus=NAME         the I2C bus, by number or name, if not a Pi's\n"
	"      --chip=NAME        the GPIO chip, likewise\n"
	"      --save             keep the display over reboots\n"
	"      --restore          attach the saved displays\n"
	"  detach               remove an attached display; --save forgets it too\n"
	"  emulate SIZE [-- COMMAND...]\n"
	"                       run a program on a display that is drawn in this terminal\n"
	"      --rom=NAME         the module's character ROM, such as a00 (default) or a02\n"
	"      --output=FILE      save the last glass as .txt, .png or .pbm, or all as .gif\n"
	"\n"
	"  -d, --device=NAME    a panel or device from the list, or a link to one;\n"
	"                       the default is $" DEVICE_VARIABLE "\n"
	"  -w, --wait=SECONDS   wait this long for the panel to appear\n"
	"      --preview=WxH    send show, pattern or text to standard output instead\n"
	"  -h, --help           print this\n"
	"  -V, --version        print the version\n"
	"\n"
	"A FILE of - is standard input or output. Exit codes: 0 done, 1 failed,\n"
	"2 bad usage, 3 bad input, 4 no such panel, 5 permission denied, 6 busy,\n"
	"7 the panel does not answer. See auxlcd(1).\n";

/* Every option has a letter, for the table of commands; only these are typed. */
static const char short_options[] = "+:a:bd:f:Fhilnr:stw:V";

static const struct option long_options[] = {
	{ "align", required_argument, NULL, 'a' },
	{ "background", required_argument, NULL, 'B' },
	{ "big", optional_argument, NULL, 'b' },
	{ "bus", required_argument, NULL, '1' },
	{ "chip", required_argument, NULL, '2' },
	{ "device", required_argument, NULL, 'd' },
	{ "encoding", required_argument, NULL, 'E' },
	{ "file", required_argument, NULL, 'f' },
	{ "fit", required_argument, NULL, 'S' },
	{ "follow", no_argument, NULL, 'F' },
	{ "font", required_argument, NULL, 'O' },
	{ "help", no_argument, NULL, 'h' },
	{ "invert", no_argument, NULL, 'i' },
	{ "lines", no_argument, NULL, 'l' },
	{ "loop", optional_argument, NULL, 'L' },
	{ "no-wrap", no_argument, NULL, 'n' },
	{ "output", required_argument, NULL, 'o' },
	{ "photo", no_argument, NULL, 'H' },
	{ "preview", required_argument, NULL, 'P' },
	{ "restore", optional_argument, NULL, '4' },
	{ "rom", required_argument, NULL, 'M' },
	{ "row", required_argument, NULL, 'r' },
	{ "save", no_argument, NULL, '3' },
	{ "scroll", optional_argument, NULL, 's' },
	{ "speed", required_argument, NULL, 'C' },
	{ "threshold", optional_argument, NULL, 't' },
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
	{ "list", command_list, "d", 0, 0, "no argument" },
	{ "report", command_report, "", 0, 0, "no argument" },
	{ "show", command_show, "dwPSBitHL", 1, 1, "one picture file" },
	{ "grab", command_grab, "dwi", 1, 1, "one file to write" },
	{ "pattern", command_pattern, "dwP", 0, 0, "no argument" },
	{ "clear", command_clear, "dw", 0, 0, "no argument" },
	{ "backlight", command_backlight, "dw", 1, 1, "'on', 'off' or a percentage" },
	{ "rom", command_rom, "dw", 0, 1, "at most one code" },
	{ "console", command_console, "dwTO", 1, 1, "'on' or 'off'" },
	{ "splash", command_splash, "dSBitH", 1, 1, "one picture file" },
	{ "text", command_text, "dwPMflFanEOibrsC", 0, INT_MAX, "words" },
	{ "attach", command_attach, "1234", 0, INT_MAX, "a line" },
	{ "detach", command_detach, "d3", 0, 0, "no argument; name the display with -d" },
	{ "emulate", command_emulate, "Mo", 1, INT_MAX, "a size, such as 20x4 or 240x128" },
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
	options->screen.preview_width = width;
	options->screen.preview_height = height;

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
	case 'b':
		status = value ? parse_choice("--big", value, "2|4", &choice) : STATUS_OK;
		options->big = true;
		options->big_rows = value ? 2 << choice : 0;
		break;
	case 's':
		options->scroll = true;
		return value ? parse_number("--scroll", value, 1, MAX_ROUNDS, &options->rounds) : 0;
	case 'C':
		return parse_number("--speed", value, 1, MAX_SPEED, &options->speed);
	case 'L':
		options->loop = true;
		return value ? parse_number("--loop", value, 1, MAX_ROUNDS, &options->rounds) : 0;
	case 't':
		options->threshold = BITMAP_MIDDLE;
		if (value)
			status = parse_number("--threshold", value, 1, BITMAP_WHITE,
					      &options->threshold);
		break;
	case 'r':
		return parse_number("--row", value, 1, MAX_PREVIEW_SIDE, &options->row);
	case 'E':
		return encoding_parse(value, &options->encoding);
	case 'S':
		status = parse_choice("--fit", value, "contain|cover|stretch|none", &choice);
		options->placing.fit = choice;
		break;
	case 'P':
		return parse_preview(options, value);
	case 'T':
		return parse_number("--tty", value, 1, MAX_NR_CONSOLES, &options->tty);
	case 'w':
		return parse_number("--wait", value, 0, MAX_WAIT_S, &options->screen.wait_s);
	case 'd':
		options->screen.device = value;
		break;
	case 'f':
		options->file = value;
		break;
	case '1':
		options->bus = value;
		break;
	case '2':
		options->chip = value;
		break;
	case '3':
		options->save = true;
		break;
	case '4':
		options->restore = true;
		options->restored_adapter = value;
		break;
	case 'M':
		options->screen.rom = value;
		break;
	case 'o':
		if (options->output_count == MAX_OUTPUTS)
			return fail(STATUS_USAGE, "give --output at most %d times", MAX_OUTPUTS);
		options->outputs[options->output_count++] = value;
		break;
	case 'O':
		options->font = font_path(value);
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
	case 'H':
		options->photo = true;
		break;
	}

	return status;
}

/* It is for the commands that draw on a display. The console cannot follow a program about. */
static const char *default_device(const struct command *command)
{
	const char *name = getenv(DEVICE_VARIABLE);
	bool draws = strchr(command->option_letters, 'w') && command->run != command_console;

	return draws && name && *name ? name : NULL;
}

static enum status run_command(struct options *options, const bool *given, int argc, char **argv)
{
	const struct command *command = commands;

	if (!argc)
		return fail(STATUS_USAGE,
			    "give a command, such as list, pattern, text or show; see 'auxlcd --help'");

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
	options->screen.device = options->screen.device ?: default_device(command);

	return command->run(options);
}

/* Every option starts with a letter, so -5, -12.5 and --:-- are words. */
static bool is_option(const char *argument)
{
	size_t dashes = strspn(argument, "-");

	return (dashes == 1 || dashes == 2) && isalpha((unsigned char)argument[dashes]);
}

/* Options and words may come in any order; @words gets the latter. */
static enum status parse_and_run(int argc, char **argv, char **words)
{
	struct options options = { .font = font_own_path(FONT_DEFAULT) };
	bool given[UCHAR_MAX + 1] = { 0 };
	bool only_words = false;
	int word_count = 0;

	while (optind < argc) {
		enum status status;
		int letter;

		if (only_words || !is_option(argv[optind])) {
			if (only_words || strcmp(argv[optind], "--"))
				words[word_count++] = argv[optind];
			else
				only_words = true;
			optind++;
			continue;
		}

		letter = getopt_long(argc, argv, short_options, long_options, NULL);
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

	return run_command(&options, given, word_count, words);
}

int main(int argc, char **argv)
{
	char **words = allocate(argc, sizeof(*words));
	enum status status = parse_and_run(argc, argv, words);

	free(words);

	return finish_output(status);
}
