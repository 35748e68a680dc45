/* SPDX-License-Identifier: GPL-2.0-only */
/* An overlay and its parameters, as they are spelt in config.txt. */
#ifndef TOOLS_SETTINGS_H
#define TOOLS_SETTINGS_H

#include <linux/bits.h>
#include <stdbool.h>

#include "status.h"

struct hd44780_variant;

/* The graphic overlays differ only in their defaults. */
enum overlay {
	OVERLAY_T6963C,
	OVERLAY_HD44780,
	OVERLAY_BACKPACK,
};

/* The values of %PARAM_EXPANDER. */
enum expander {
	EXPANDER_PCF8574,
	EXPANDER_MCP23008,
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
	ROLE_STROBE2,		/* E of a 40x4's lower rows */
	ROLE_RESET,
	ROLE_BACKLIGHT,
	ROLES
};

/* Returns the first of @roles from @role on, or a number that is no role. */
static inline int next_role(unsigned int roles, int role)
{
	return __builtin_ctz((roles | BIT(ROLES)) >> role) + role;
}

#define for_each_role(role, roles) \
	for (role = next_role(roles, 0); role < ROLES; role = next_role(roles, role + 1))

/* The parameters for pins are numbered as their roles. */
enum parameter {
	PARAM_MODEL = ROLES,
	PARAM_WIDTH,
	PARAM_HEIGHT,
	PARAM_BL_PWM,
	PARAM_BL_ACTIVE_LOW,
	PARAM_BL_OFF,
	PARAM_CHARSET,
	PARAM_SHUTDOWN,

	PARAM_FONT_WIDTH,
	PARAM_RAM_SIZE,
	PARAM_ROTATE,
	PARAM_DEPTH,
	PARAM_GLASS,
	PARAM_TEXT_LAYER,
	PARAM_NO_CE,
	PARAM_NO_RESET,
	PARAM_BYTE_PERIOD_NS,
	PARAM_HOLD_NS,
	PARAM_PACED_BURSTS,
	PARAM_AUTO_PACE,
	PARAM_SECOND,

	PARAM_BUS_WIDTH,
	PARAM_BUFFER_WIDTH,
	PARAM_SPLIT_LINE,
	PARAM_ROM,
	PARAM_READ_BACK,
	PARAM_INSTRUCTION_US,
	PARAM_CLEAR_US,
	PARAM_PULSE_NS,
	PARAM_DISPLAY,
	PARAM_EXPANDER,
	PARAM_ADDR,
	PARAM_I2C_PATH,
	PARAMS
};

/**
 * struct settings - what the user asked for, with the overlay's defaults
 * @name: the overlay's
 * @overlay: its kind
 * @text: each parameter's value as typed, "" for a bare flag, or NULL
 * @value: each parameter's number; a word's place among its choices
 * @wired: a bit for each role that has a pin
 * @measured: holds the @text of settings_measured()
 */
struct settings {
	const char *name;
	enum overlay overlay;
	const char *text[PARAMS];
	unsigned int value[PARAMS];
	unsigned int wired;
	char measured[PARAMS][12];
};

/*
 * Reads an overlay's name and its parameters. Each of @words may hold several, with
 * commas between, and is cut up; NULL ends them. A message about an unknown parameter
 * sends the user to @list_command.
 */
enum status settings_parse(struct settings *settings, char **words);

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
void settings_measured(struct settings *settings, int parameter, unsigned int value);

void settings_print_names(const struct settings *settings);

/* Prints the lines for config.txt. */
void settings_print(const struct settings *settings);

#endif
