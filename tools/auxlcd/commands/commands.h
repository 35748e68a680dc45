/* SPDX-License-Identifier: GPL-2.0-only */
/* The command line, and the commands that it names. */
#ifndef AUXLCD_COMMANDS_H
#define AUXLCD_COMMANDS_H

#include <stdbool.h>

#include "auxlcd/devices/screen.h"
#include "auxlcd/pictures/scaler.h"
#include "auxlcd/text/layout.h"

#define MAX_OUTPUTS	4

/* auxlcd(1) describes each option. */
struct options {
	struct screen_choice screen;

	struct placing placing;
	unsigned int threshold;			/* the lowest white; 0 to dither */
	bool photo;
	bool loop;
	unsigned int rounds;			/* of a loop or a scroll; 0 for no end */

	const char *font;
	unsigned int tty;

	const char *file;
	const char *encoding;			/* NULL for auto */
	enum align align;
	bool no_wrap;
	bool follow;
	bool lines;
	unsigned int row;			/* from 1; 0 for all */
	bool scroll;
	unsigned int speed;			/* cells a second; 0 for the usual */
	bool big;
	unsigned int big_rows;			/* 0 for as many as fit */

	const char *outputs[MAX_OUTPUTS];
	unsigned int output_count;

	const char *bus;
	const char *chip;
	bool save;
	bool restore;
	const char *restored_adapter;		/* NULL for all */

	char **operands;			/* after the command; NULL ends them */
};

enum status command_list(const struct options *options);
enum status command_report(const struct options *options);
enum status command_show(const struct options *options);
enum status command_grab(const struct options *options);
enum status command_pattern(const struct options *options);
enum status command_clear(const struct options *options);
enum status command_backlight(const struct options *options);
enum status command_rom(const struct options *options);
enum status command_console(const struct options *options);
enum status command_attach(const struct options *options);
enum status command_detach(const struct options *options);
enum status command_splash(const struct options *options);
enum status command_text(const struct options *options);
enum status command_emulate(const struct options *options);

#endif
