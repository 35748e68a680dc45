/* SPDX-License-Identifier: GPL-2.0-only */
/* An overlay and its parameters, as they are spelt in config.txt. */
#ifndef PROBE_SETTINGS_H
#define PROBE_SETTINGS_H

#include <stdbool.h>

#include "../lib/status.h"

enum overlay {
	OVERLAY_T6963C,
	OVERLAY_HD44780,
	OVERLAY_BACKPACK,
};

/* What a wire does. Those up to the font line latch nothing. */
enum role {
	ROLE_D0,
	ROLE_D4 = 4,
	ROLE_D7 = 7,
	ROLE_SELECT,		/* C/D or RS */
	ROLE_FONT,		/* FS */
	ROLE_CHIP_ENABLE,	/* /CE */
	ROLE_READ,		/* /RD or R/W */
	ROLE_STROBE,		/* /WR or E */
	ROLE_RESET,
	ROLE_BACKLIGHT,
	ROLES
};

/* The parameters for pins are numbered as their roles. */
enum parameter {
	PARAM_MODEL = ROLES,
	PARAM_WIDTH,
	PARAM_HEIGHT,
	PARAM_BL_ACTIVE_LOW,

	PARAM_FONT_WIDTH,
	PARAM_RAM_SIZE,
	PARAM_ROTATE,
	PARAM_DEPTH,
	PARAM_TEXT_LAYER,
	PARAM_NO_CE,
	PARAM_NO_RESET,
	PARAM_BYTE_PERIOD_NS,
	PARAM_HOLD_NS,
	PARAM_PACED_BURSTS,
	PARAM_SECOND,

	PARAM_BUS_WIDTH,
	PARAM_BUFFER_WIDTH,
	PARAM_SPLIT_LINE,
	PARAM_ROM,
	PARAM_READ_BACK,
	PARAM_INSTRUCTION_US,
	PARAM_CLEAR_US,
	PARAM_PULSE_NS,
	PARAM_ADDR,
	PARAM_I2C_PATH,
	PARAMS
};

/**
 * struct settings - what the user asked for, with the overlay's defaults
 * @overlay: which one
 * @text: each parameter's value as typed, "" for a bare flag, or NULL
 * @value: each parameter's number; a word's place among its choices
 * @wired: a bit for each role that has a pin
 * @measured: holds the @text of settings_measured()
 */
struct settings {
	enum overlay overlay;
	const char *text[PARAMS];
	unsigned int value[PARAMS];
	unsigned int wired;
	char measured[PARAMS][12];
};

/**
 * settings_parse() - read an overlay's name and its parameters
 * @settings: filled in
 * @words: NULL ends them; each may hold several, apart by commas, and is cut up
 *
 * Return: 0, or %STATUS_USAGE after saying why.
 */
enum status settings_parse(struct settings *settings, char **words);

/**
 * settings_name() - spell a parameter
 * @settings: gives the overlay
 * @parameter: an &enum parameter or an &enum role
 *
 * Return: its name, or NULL if this overlay has no such parameter.
 */
const char *settings_name(const struct settings *settings, int parameter);

/**
 * settings_measured() - replace a parameter's value by what a test has found
 * @settings: the settings
 * @parameter: an &enum parameter or an &enum role
 * @value: the number
 */
void settings_measured(struct settings *settings, int parameter, unsigned int value);

/**
 * settings_print() - print the lines for config.txt
 * @settings: the settings
 */
void settings_print(const struct settings *settings);

#endif
