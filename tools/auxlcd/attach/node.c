// SPDX-License-Identifier: GPL-2.0-only
#include <linux/compiler.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "auxlcd/devices/panels.h"
#include "hd44780/chip/variants.h"
#include "t6963c/chip/variants.h"
#include "node.h"

#define COMPATIBLE(vendor, model, ...)	{ #vendor "," #model },

#define DATA_LINES	(BIT(ROLE_D7 + 1) - 1)
#define NAMED_DEPTH	32
#define COMPATIBLE_BYTES 64

static void __printf(2, 3) add(char *node, const char *format, ...)
{
	size_t length = strlen(node);
	va_list args;

	va_start(args, format);
	vsnprintf(node + length, NODE_BYTES - length, format, args);
	va_end(args);
}

static void add_lines(char *node, const struct settings *settings, const char *property,
		      unsigned int roles, bool active_low)
{
	int role;

	if (!(roles & settings->wired))
		return;

	add(node, "%s", property);
	for_each_role(role, roles & settings->wired)
		add(node, " %s%u", active_low ? "!" : "", settings->value[role]);
	add(node, "\n");
}

static void describe_graphic(struct nodes *nodes, const struct settings *settings)
{
	static const char models[][COMPATIBLE_BYTES] = { T6963C_VARIANTS(COMPATIBLE) };
	const bool is_named = overlay_find(settings->name)->model;
	const char *const *text = settings->text;
	const unsigned int *value = settings->value;
	char *node = nodes->panel;

	nodes->driver = T6963C_DRIVER;
	if (text[PARAM_WIDTH] || text[PARAM_HEIGHT])
		add(node, "compatible " T6963C_COMPATIBLE "\ntoshiba,width %u\ntoshiba,height %u\n",
		    value[PARAM_WIDTH], value[PARAM_HEIGHT]);
	else
		add(node, "compatible %s\n", models[value[PARAM_MODEL]]);

	if (is_named && !text[PARAM_DEPTH])
		add(node, "%s %d\n", overlay_property(PARAM_DEPTH), NAMED_DEPTH);
	if (text[PARAM_GLASS] ? !strcmp(text[PARAM_GLASS], "positive") : is_named)
		add(node, "toshiba,positive-glass\n");
	if (value[PARAM_AUTO_PACE] && text[ROLE_READ])
		add(node, "toshiba,auto-pace\n");

	add_lines(node, settings, "data-gpios", DATA_LINES, false);
	add_lines(node, settings, "command-gpios", BIT(ROLE_SELECT), false);
	add_lines(node, settings, "write-gpios", BIT(ROLE_STROBE), true);
	add_lines(node, settings, "read-gpios", BIT(ROLE_READ), true);
	add_lines(node, settings, "enable-gpios", BIT(ROLE_CHIP_ENABLE), true);
	add_lines(node, settings, "reset-gpios", BIT(ROLE_RESET), true);
	add_lines(node, settings, "font-select-gpios", BIT(ROLE_FONT), false);

	add_lines(nodes->backlight, settings, "gpios", BIT(ROLE_BACKLIGHT),
		  value[PARAM_BL_ACTIVE_LOW]);
	if (*nodes->backlight && !value[PARAM_BL_OFF])
		add(nodes->backlight, "default-on\n");
}

static void describe_character(struct nodes *nodes, const struct settings *settings)
{
	static const char models[][COMPATIBLE_BYTES] = { HD44780_VARIANTS(COMPATIBLE) };
	const unsigned int *value = settings->value;
	char *node = nodes->panel;

	nodes->driver = HD44780_DRIVER;
	add(node, "compatible %s\ndisplay-width-chars %u\ndisplay-height-chars %u\n",
	    models[value[PARAM_MODEL]], value[PARAM_WIDTH], value[PARAM_HEIGHT]);

	add_lines(node, settings, "data-gpios", DATA_LINES, false);
	add_lines(node, settings, "rs-gpios", BIT(ROLE_SELECT), false);
	add_lines(node, settings, "rw-gpios", BIT(ROLE_READ), false);
	add_lines(node, settings, "enable-gpios", BIT(ROLE_STROBE) | BIT(ROLE_STROBE2), false);
	add_lines(node, settings, "backlight-gpios", BIT(ROLE_BACKLIGHT),
		  value[PARAM_BL_ACTIVE_LOW]);

	if (settings->overlay == OVERLAY_BACKPACK)
		add(nodes->backpack, "compatible auxlcd,%s-backpack\n",
		    settings->text[PARAM_EXPANDER] ?: "pcf8574");
	if (value[PARAM_SINGLE_BYTES])
		add(nodes->backpack, "auxlcd,single-bytes\n");
}

static void add_parameter(char *node, const struct parameter_spec *spec,
			  const struct settings *settings)
{
	const char *property = overlay_property(spec->parameter);
	unsigned int value = settings->value[spec->parameter];

	if (spec->kind == KIND_WORD)
		add(node, "%s %s\n", property, settings->text[spec->parameter]);
	else if (spec->kind != KIND_FLAG && spec->kind != KIND_SWITCH)
		add(node, "%s %u\n", property, value);
	else if (value)
		add(node, "%s\n", property);
}

enum status nodes_describe(struct nodes *nodes, const struct settings *settings)
{
	*nodes = (struct nodes){ 0 };
	if (settings->overlay == OVERLAY_T6963C)
		describe_graphic(nodes, settings);
	else
		describe_character(nodes, settings);

	for_each_parameter(spec, settings->overlay) {
		if (spec->parameter < ROLES || !settings->text[spec->parameter])
			continue;
		if (!overlay_property(spec->parameter))
			return fail(STATUS_USAGE,
				    "%s works only through the device tree; leave it out, or put the line into config.txt",
				    spec->name);
		if (*overlay_property(spec->parameter))
			add_parameter(nodes->panel, spec, settings);
	}

	return STATUS_OK;
}
