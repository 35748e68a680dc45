/* SPDX-License-Identifier: GPL-2.0-only */
/* The overlays and their parameters: the one table of what a dtoverlay= line may say. */
#ifndef TOOLS_OVERLAYS_H
#define TOOLS_OVERLAYS_H

#include <linux/bits.h>

#include "status.h"

#define OVERLAY_CHOICE \
	"auxlcd-t6963c, auxlcd-pg240128, auxlcd-pg24064, auxlcd-hd44780 or auxlcd-hd44780-i2c"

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
	PARAM_CPU_LIMIT,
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
	PARAM_SINGLE_BYTES,
	PARAMS
};

enum value_kind {
	KIND_WIRED_PIN,
	KIND_SPARE_PIN,	/* wired only if it is given */
	KIND_NUMBER,
	KIND_LISTED_NUMBER,
	KIND_WORD,
	KIND_FLAG,
	KIND_SWITCH,	/* acts whatever its value */
	KIND_PATH,
};

/* An overlay that is named for a panel has that model, and paces itself with pin_rd. */
struct overlay_spec {
	const char *name;
	enum overlay overlay;
	const char *model;
};

struct parameter_spec {
	const char *name;
	unsigned int overlays;		/* a bit for each that has it */
	int parameter;			/* an enum parameter or an enum role */
	enum value_kind kind;
	unsigned int preset, least, most;
	const char *choices;		/* as for parse_choice() */
};

/* Takes a name with or without "auxlcd-". Returns NULL if there is none such. */
const struct overlay_spec *overlay_find(const char *name);

/* The overlay's parameter after @spec, or its first after NULL. NULL ends them. */
const struct parameter_spec *overlay_next_parameter(enum overlay overlay,
						    const struct parameter_spec *spec);

#define for_each_parameter(spec, overlay) \
	for (const struct parameter_spec *(spec) = NULL; \
	     (spec = overlay_next_parameter(overlay, spec));)

/*
 * The property that takes a parameter's value as it is; "" for one that acts in another way;
 * or NULL for one that works only through a device tree.
 */
const char *overlay_property(enum parameter parameter);

/* A word's @value is its place among the choices. */
enum status overlay_parse_value(const struct parameter_spec *spec, const char *text,
				unsigned int *value);

#endif
