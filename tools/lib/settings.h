/* SPDX-License-Identifier: GPL-2.0-only */
/* One dtoverlay= line: its parsing, the defaults that it implies, and its checks. */
#ifndef TOOLS_SETTINGS_H
#define TOOLS_SETTINGS_H

#include <stdbool.h>

#include "overlays.h"

struct hd44780_variant;

/**
 * struct settings - what the user asked for, with the overlay's defaults
 * @name: the overlay's
 * @overlay: its kind
 * @text: each parameter's value as typed, "" for a bare flag, or NULL
 * @value: each parameter's number; a word's place among its choices
 * @wired: a bit for each role that has a pin
 * @digits: holds the @text of settings_replace()
 */
struct settings {
	const char *name;
	enum overlay overlay;
	const char *text[PARAMS];
	unsigned int value[PARAMS];
	unsigned int wired;
	char digits[PARAMS][12];
};

/*
 * Reads an overlay's name and its parameters. Each of @words may hold several, with
 * commas between, and is cut up; NULL ends them. A message about an unknown parameter
 * sends the user to the command @lister.
 */
enum status settings_parse(struct settings *settings, char **words, const char *lister);

/* Refuses two wires on one pin. */
enum status settings_check_pins(const struct settings *settings);

/* Refuses @reader, an option or a parameter, where /RD or R/W is not wired. */
enum status settings_check_reading(const struct settings *settings, const char *reader);

/* How many rows each controller of a character module has. */
unsigned int settings_controller_rows(const struct settings *settings);

/* A character module's entry in the driver's table. */
const struct hd44780_variant *settings_variant(const struct settings *settings);

/* Spells an enum parameter or an enum role. Returns NULL if this overlay has none such. */
const char *settings_name(const struct settings *settings, int parameter);

/* Replaces a parameter's value, as if the user had typed it. */
void settings_replace(struct settings *settings, int parameter, unsigned int value);

/* Prints the lines for config.txt. */
void settings_print(const struct settings *settings);

#endif
