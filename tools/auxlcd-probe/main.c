// SPDX-License-Identifier: GPL-2.0-only
/* auxlcd-probe: checks a module's wiring before any driver has it. */
#include <getopt.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

#include "lib/parse.h"
#include "backpack.h"
#include "gpio_chip.h"
#include "lib/five_volts.h"
#include "lib/header.h"
#include "steps.h"

#define MAX_STEP_S	600
#define MAX_BUS		0xfffff

static const char usage[] =
	"Usage: auxlcd-probe [OPTION]... OVERLAY[,PARAMETER=VALUE]...\n"
	"Check an LCD module's wiring, show a test picture, and print the line for\n"
	"config.txt. Give the overlay and its parameters as in that line:\n"
	"\n"
	"  auxlcd-probe auxlcd-pg24064\n"
	"  auxlcd-probe auxlcd-hd44780,display_width=20,display_height=4\n"
	"  auxlcd-probe auxlcd-hd44780-i2c,addr=0x3f\n"
	"\n"
	"  -l, --list          only list the wires and the overlay's parameters\n"
	"  -s, --step=SECONDS  walk the lines by the clock, not by the Enter key\n"
	"  -n, --no-walk       do not walk the lines\n"
	"      --read          read from the module, to name bad wires and measure it;\n"
	"                      it needs pin_rd or pin_rw, and A LEVEL SHIFTER\n"
	"  -w, --walk          walk the lines although --read is given\n"
	"  -b, --bus=N         the backpack's I2C bus, if it is not a Pi's bus 1\n"
	"  -c, --chip=NAME     the GPIO chip's label or device, if it is not a Pi's\n"
	"  -h, --help          print this\n"
	"  -V, --version       print the version\n"
	"\n"
	"Exit codes: 0 no fault found, 1 failed, 2 bad usage, 4 no GPIO chip,\n"
	"5 permission denied, 6 a line is busy, 7 a wiring fault. See auxlcd-probe(1).\n";

struct options {
	const char *chip;
	int bus;
	unsigned int step_s;
	bool list, read, walk, no_walk;
};

static void list_wires_and_parameters(const struct settings *settings)
{
	struct wires wires;
	int role;

	wires_init(&wires, settings, settings->overlay != OVERLAY_BACKPACK);
	printf("Wires:\n");
	for_each_role(role, settings->wired) {
		const char *name = settings_name(settings, role);

		printf("  %s=%-*u %s\n", name, 12 - (int)strlen(name), settings->value[role],
		       wires.names[role]);
	}

	printf("Parameters:\n");
	for_each_parameter(spec, settings->overlay)
		printf("  %s\n", spec->name);
}

/* An overlay reaches only a Pi's own pins, and knows no bus by its number. */
static void print_attach_command(const struct settings *settings, const struct options *options)
{
	printf("Start the display with this; add --save to keep it:\nsudo auxlcd attach %s",
	       settings->name);
	for_each_parameter(spec, settings->overlay) {
		const char *text = settings->text[spec->parameter];

		if (text)
			printf(",%s%s%s", spec->name, *text ? "=" : "", text);
	}
	if (options->chip)
		printf(" --chip='%s'\n", options->chip);
	else
		printf(" --bus=%d\n", options->bus);
}

static void print_result(const struct settings *settings, const struct options *options)
{
	const char *reader = five_volts_reader(settings);

	if (settings->overlay == OVERLAY_T6963C)
		printf("Picture: look for a closed frame, a round circle and the size\n");
	else
		printf("Picture: each row should count its columns, with a letter at either end\n");
	printf("  If it is blank or dark all over, turn the contrast.\n");

	if (!options->read && reader)
		printf("With %s, the driver will read from the module.\n%s", reader,
		       five_volts_warning);

	if (options->bus != NO_BUS || (options->chip && settings->overlay != OVERLAY_BACKPACK))
		print_attach_command(settings, options);
	if (options->bus != NO_BUS)
		return;

	printf("%s this in /boot/firmware/config.txt, and reboot:\n",
	       options->chip ? "On a Pi's own pins, put" : "Put");
	settings_print(settings);
}

static enum status probe_module(struct settings *settings, const struct options *options)
{
	const struct steps steps = {
		.read = options->read,
		.walk = !options->no_walk && (options->walk || options->step_s || !options->read),
		.step_ms = options->step_s * 1000,
	};
	struct gpio_chip chip;
	struct wires wires;
	enum status status;

	if (options->read && settings_check_reading(settings, "--read"))
		return STATUS_USAGE;

	status = gpio_chip_find(&chip, settings, options->chip, options->bus);
	if (status)
		return status;

	wires_init(&wires, settings, gpio_chip_is_pi(&chip));
	if (options->read)
		status = five_volts_ask("--read");
	status = status ?: steps_run(&wires, &chip, settings, &steps);
	chip.ops->close(&chip);

	if (!status)
		print_result(settings, options);

	return status;
}

static enum status check_bus(const struct settings *settings, const struct options *options)
{
	if (options->bus == NO_BUS)
		return STATUS_OK;
	if (settings->overlay != OVERLAY_BACKPACK)
		return fail(STATUS_USAGE, "--bus is for auxlcd-hd44780-i2c; for %s, give --chip",
			    settings->name);
	if (options->chip || settings->text[PARAM_I2C_PATH])
		return fail(STATUS_USAGE, "--bus and %s both say where the backpack is; give one",
			    options->chip ? "--chip" : "i2c-path");

	return STATUS_OK;
}

static enum status parse_and_run(int argc, char **argv)
{
	static const char letters[] = ":b:c:hlns:Vw";
	static const struct option long_options[] = {
		{ "bus", required_argument, NULL, 'b' },
		{ "chip", required_argument, NULL, 'c' },
		{ "help", no_argument, NULL, 'h' },
		{ "list", no_argument, NULL, 'l' },
		{ "no-walk", no_argument, NULL, 'n' },
		{ "read", no_argument, NULL, 'R' },
		{ "step", required_argument, NULL, 's' },
		{ "version", no_argument, NULL, 'V' },
		{ "walk", no_argument, NULL, 'w' },
		{}
	};
	enum status status = STATUS_OK;
	struct options options = { .bus = NO_BUS };
	struct settings settings;
	unsigned int bus = 0;
	int letter;

	while (!status && (letter = getopt_long(argc, argv, letters, long_options, NULL)) != -1) {
		switch (letter) {
		case 'b':
			status = parse_number("--bus", optarg, 0, MAX_BUS, &bus);
			options.bus = bus;
			break;
		case 'c':
			options.chip = optarg;
			break;
		case 'h':
			fputs(usage, stdout);
			return STATUS_OK;
		case 'l':
			options.list = true;
			break;
		case 'n':
			options.no_walk = true;
			break;
		case 'R':
			/* Too dangerous to be reached by an abbreviation. */
			options.read = !strcmp(argv[optind - 1], "--read");
			if (!options.read)
				status = fail(STATUS_USAGE, "spell --read out, if you mean it");
			break;
		case 's':
			status = parse_number("--step", optarg, 1, MAX_STEP_S, &options.step_s);
			break;
		case 'V':
			printf("auxlcd-probe " AUXLCD_VERSION " (libgpiod %s)\n",
			       gpio_library_version());
			return STATUS_OK;
		case 'w':
			options.walk = true;
			break;
		default:
			status = parse_fail_option(letter, argv);
		}
	}

	status = status ?: settings_parse(&settings, argv + optind, "auxlcd-probe --list");
	if (!status && !options.chip && settings.overlay != OVERLAY_BACKPACK)
		status = header_check_numbers(&settings);
	status = status ?: check_bus(&settings, &options) ?: settings_check_pins(&settings);
	if (status)
		return status;
	if (!options.list)
		return probe_module(&settings, &options);

	list_wires_and_parameters(&settings);
	settings_print(&settings);

	return STATUS_OK;
}

int main(int argc, char **argv)
{
	setvbuf(stdout, NULL, _IOLBF, 0);

	return finish_output(parse_and_run(argc, argv));
}
