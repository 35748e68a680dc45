// SPDX-License-Identifier: GPL-2.0-only
#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "hd44780/chip/variants.h"
#include "t6963c/chip/commands.h"
#include "t6963c/chip/variants.h"
#include "settings.h"

/* The firmware cuts longer lines of config.txt short. */
#define CONFIG_LINE_LIMIT	98

#define MODEL_SIZE(vendor, model, width, height, ...)	{ width, height },
#define MODEL_VARIANT(vendor, model, ...)		{ __VA_ARGS__ },

/* A backpack's PWM pin is on another GPIO chip than its wires, and is left alone. */
static bool light_is_on_pwm_pin(const struct settings *settings)
{
	return settings->text[PARAM_BL_PWM] && settings->overlay != OVERLAY_BACKPACK;
}

const char *settings_name(const struct settings *settings, int parameter)
{
	if (parameter == ROLE_BACKLIGHT && light_is_on_pwm_pin(settings))
		parameter = PARAM_BL_PWM;

	for_each_parameter(spec, settings->overlay)
		if (spec->parameter == parameter)
			return spec->name;

	return NULL;
}

static enum status parse_parameter(struct settings *settings, char *text, const char *lister)
{
	const char *name = strsep(&text, "=");

	for_each_parameter(spec, settings->overlay) {
		if (strcmp(spec->name, name))
			continue;

		settings->text[spec->parameter] = text ?: "";
		if (spec->kind == KIND_SPARE_PIN)
			settings->wired |= BIT(spec->parameter);
		return overlay_parse_value(spec, text ?: "", &settings->value[spec->parameter]);
	}

	return fail(STATUS_USAGE, "%s has no parameter '%s'; '%s %s' names them", settings->name,
		    name, lister, settings->name);
}

static enum status parse_overlay(struct settings *settings, const char *name)
{
	const struct overlay_spec *overlay = overlay_find(name);

	if (!overlay)
		return fail(STATUS_USAGE, "there is no overlay '%s'; start with " OVERLAY_CHOICE,
			    name);

	settings->name = overlay->name;
	settings->overlay = overlay->overlay;
	for_each_parameter(spec, settings->overlay) {
		settings->value[spec->parameter] = spec->preset;
		if (spec->kind == KIND_WIRED_PIN)
			settings->wired |= BIT(spec->parameter);
		if (spec->parameter == PARAM_MODEL && overlay->model)
			overlay_parse_value(spec, overlay->model, &settings->value[PARAM_MODEL]);
	}
	settings->value[PARAM_AUTO_PACE] = !!overlay->model;

	return STATUS_OK;
}

enum status settings_check_reading(const struct settings *settings, const char *reader)
{
	if (settings->wired & BIT(ROLE_READ))
		return STATUS_OK;
	if (settings->overlay == OVERLAY_BACKPACK)
		return fail(STATUS_USAGE, "this backpack has no R/W line; leave out %s", reader);

	return fail(STATUS_USAGE,
		    "%s needs %s; wire that line and add %s, but only with a level shifter", reader,
		    settings_name(settings, ROLE_READ), settings_name(settings, ROLE_READ));
}

/* A default that depends on another parameter. */
static void imply_default(struct settings *settings, int parameter, unsigned int value)
{
	if (!settings->text[parameter])
		settings->value[parameter] = value;
}

static enum status finish_graphic(struct settings *settings)
{
	static const unsigned int sizes[][2] = { T6963C_VARIANTS(MODEL_SIZE) };
	const char **text = settings->text;
	unsigned int *value = settings->value;

	if (!text[PARAM_WIDTH] && !text[PARAM_HEIGHT]) {
		value[PARAM_WIDTH] = sizes[value[PARAM_MODEL]][0];
		value[PARAM_HEIGHT] = sizes[value[PARAM_MODEL]][1];
	}
	imply_default(settings, PARAM_RAM_SIZE, t6963c_default_ram_size(value[PARAM_HEIGHT]));
	imply_default(settings, PARAM_BYTE_PERIOD_NS,
		      t6963c_default_period_ns(value[PARAM_HEIGHT]));
	if (value[PARAM_NO_CE])
		settings->wired &= ~BIT(ROLE_CHIP_ENABLE);
	if (value[PARAM_NO_RESET])
		settings->wired &= ~BIT(ROLE_RESET);

	if (value[PARAM_WIDTH] > T6963C_MAX_COLUMNS * value[PARAM_FONT_WIDTH])
		return fail(STATUS_USAGE, "width is %u; with font_width=%u it may be %u at most",
			    value[PARAM_WIDTH], value[PARAM_FONT_WIDTH],
			    T6963C_MAX_COLUMNS * value[PARAM_FONT_WIDTH]);
	if (text[PARAM_TEXT_LAYER] && value[PARAM_ROTATE])
		return fail(STATUS_USAGE,
			    "the text layer cannot turn; leave out rotate or text_layer");
	if (value[PARAM_PACED_BURSTS])
		return settings_check_reading(settings, "paced_bursts");

	return STATUS_OK;
}

unsigned int settings_controller_rows(const struct settings *settings)
{
	unsigned int rows = settings->value[PARAM_HEIGHT];

	return settings->wired & BIT(ROLE_STROBE2) ? rows / HD44780_MAX_CONTROLLERS : rows;
}

const struct hd44780_variant *settings_variant(const struct settings *settings)
{
	static const struct hd44780_variant variants[] = { HD44780_VARIANTS(MODEL_VARIANT) };

	return &variants[settings->value[PARAM_MODEL]];
}

static enum status check_geometry(const struct settings *settings)
{
	const unsigned int *value = settings->value;
	unsigned int columns = value[PARAM_WIDTH], rows = settings_controller_rows(settings);
	unsigned int room = HD44780_DDRAM_CELLS, buffer = value[PARAM_BUFFER_WIDTH];

	if (settings->text[ROLE_STROBE2] && value[PARAM_HEIGHT] != HD44780_MAX_ROWS)
		return fail(STATUS_USAGE, "display_height is %u; with pin_en2 it must be %d",
			    value[PARAM_HEIGHT], HD44780_MAX_ROWS);

	if (rows > 1 || value[PARAM_SPLIT_LINE])
		room = HD44780_LINE_CELLS - (rows > 2 ? columns : 0);

	if (columns > room)
		return fail(STATUS_USAGE,
			    "display_width is %u; above two rows it may be %d at most, unless you add pin_en2",
			    columns, HD44780_LINE_CELLS / 2);
	if (buffer && (buffer < columns || buffer > room))
		return fail(STATUS_USAGE, "buffer_width is %u; it may be %u to %u", buffer, columns,
			    room);
	if (value[PARAM_SPLIT_LINE] && (rows != 1 || columns % 2))
		return fail(STATUS_USAGE, "split_line needs display_height=1 and an even width");

	return STATUS_OK;
}

static bool shares_its_pin(const struct settings *settings, int role)
{
	int other;

	for_each_role(other, settings->wired & ~BIT(role))
		if (settings->value[other] == settings->value[role])
			return true;

	return false;
}

static void imply_backpack(struct settings *settings)
{
	bool is_mcp23008 = settings->value[PARAM_EXPANDER] == EXPANDER_MCP23008;

	if (is_mcp23008) {
		imply_default(settings, PARAM_ADDR, 0x20);
		imply_default(settings, ROLE_SELECT, 1);
		for (int role = ROLE_D4; role <= ROLE_D7; role++)
			imply_default(settings, role, 3 + role - ROLE_D4);
		imply_default(settings, ROLE_BACKLIGHT, 7);
	}

	if (!settings->text[ROLE_STROBE2] && !is_mcp23008)
		return;

	/* Adafruit ties R/W low, and beside a second E it finds no pin. */
	if (!settings->text[ROLE_READ]) {
		settings->wired &= ~BIT(ROLE_READ);
	} else if (shares_its_pin(settings, ROLE_READ)) {
		note("pin_rw has no effect unless it names a free pin");
		settings->wired &= ~BIT(ROLE_READ);
	}
}

static enum status finish_character(struct settings *settings)
{
	const struct hd44780_variant *variant = settings_variant(settings);
	const unsigned int low_lines = BIT(ROLE_D4) - 1;
	const char **text = settings->text;
	unsigned int *value = settings->value;

	if (text[ROLE_STROBE2]) {
		imply_default(settings, PARAM_WIDTH, HD44780_LINE_CELLS);
		imply_default(settings, PARAM_HEIGHT, HD44780_MAX_ROWS);
	} else if (variant->columns) {
		imply_default(settings, PARAM_WIDTH, variant->columns);
	}
	imply_default(settings, PARAM_INSTRUCTION_US, variant->instruction_us);
	imply_default(settings, PARAM_CLEAR_US, !text[PARAM_INSTRUCTION_US] ? variant->clear_us :
		      HD44780_CLEAR_PER_INSTRUCTION * value[PARAM_INSTRUCTION_US]);
	if (value[PARAM_BUS_WIDTH] == 8 || (settings->wired & low_lines))
		settings->wired |= low_lines;
	if (settings->overlay == OVERLAY_BACKPACK)
		imply_backpack(settings);

	if (value[PARAM_READ_BACK] && settings_check_reading(settings, "read_back"))
		return STATUS_USAGE;
	if (value[PARAM_READ_BACK] && value[PARAM_EXPANDER] == EXPANDER_MCP23008)
		return fail(STATUS_USAGE, "read_back does not work through an MCP23008");
	if (variant->is_oled && text[PARAM_ROM] && strcmp(text[PARAM_ROM], "a00") &&
	    strcmp(text[PARAM_ROM], "en-ru"))
		return fail(STATUS_USAGE, "rom is '%s'; on a WS0010 it may be a00|en-ru",
			    text[PARAM_ROM]);

	return check_geometry(settings);
}

static enum status finish_light(struct settings *settings)
{
	if (!light_is_on_pwm_pin(settings))
		return STATUS_OK;
	if (settings->text[ROLE_BACKLIGHT])
		return fail(STATUS_USAGE, "a light has one pin; leave out pin_bl or bl_pwm");

	settings->value[ROLE_BACKLIGHT] = settings->value[PARAM_BL_PWM];
	settings->wired |= BIT(ROLE_BACKLIGHT);

	return STATUS_OK;
}

/* As the overlays warn. What the driver can see for itself, it logs. */
static void note_unused(const struct settings *settings)
{
	const bool graphic = settings->overlay == OVERLAY_T6963C;
	const char *const *text = settings->text;

	if (graphic && text[PARAM_MODEL] && (text[PARAM_WIDTH] || text[PARAM_HEIGHT]))
		note("model has no effect beside width or height");
	if (text[ROLE_CHIP_ENABLE] && text[PARAM_NO_CE])
		note("pin_ce has no effect beside no_ce");
	if (text[ROLE_RESET] && text[PARAM_NO_RESET])
		note("pin_reset has no effect beside no_reset");
	if (text[PARAM_AUTO_PACE] && !text[ROLE_READ])
		note("auto_pace has no effect without pin_rd");
	if (text[PARAM_BL_ACTIVE_LOW] && !(settings->wired & BIT(ROLE_BACKLIGHT)))
		note("bl_active_low has no effect without pin_bl or bl_pwm");
	if (text[PARAM_BUS_WIDTH] && settings->value[PARAM_BUS_WIDTH] == 4 &&
	    settings->wired & BIT(ROLE_D0))
		note("bus_width=4 has no effect beside pin_d0, pin_d1, pin_d2 or pin_d3");
}

enum status settings_check_pins(const struct settings *settings)
{
	int role, other;

	for_each_role(role, settings->wired)
		for_each_role(other, settings->wired & (BIT(role) - 1))
			if (settings->value[role] == settings->value[other])
				return fail(STATUS_USAGE,
					    "%s and %s are both %u; give each a line of its own",
					    settings_name(settings, other),
					    settings_name(settings, role), settings->value[role]);

	return STATUS_OK;
}

/* So that whole lines of config.txt can be pasted. */
static char *skip_keyword(char *word)
{
	if (!strncmp(word, "dtoverlay=", strlen("dtoverlay=")) ||
	    !strncmp(word, "dtparam=", strlen("dtparam=")))
		return strchr(word, '=') + 1;

	return word;
}

enum status settings_parse(struct settings *settings, char **words, const char *lister)
{
	enum status status = STATUS_OK;

	*settings = (struct settings){ 0 };
	for (; *words; words++) {
		char *rest = skip_keyword(*words), *item;

		while (!status && (item = strsep(&rest, ", \r\n"))) {
			if (!*skip_keyword(item))
				continue;
			if (settings->name)
				status = parse_parameter(settings, skip_keyword(item), lister);
			else
				status = parse_overlay(settings, item);
		}
	}

	if (status)
		return status;
	if (!settings->name)
		return fail(STATUS_USAGE, "name an overlay: " OVERLAY_CHOICE "; see '%s --help'",
			    program_invocation_short_name);

	status = settings->overlay == OVERLAY_T6963C ? finish_graphic(settings) :
						       finish_character(settings);

	status = status ?: finish_light(settings);
	if (!status)
		note_unused(settings);

	return status;
}

void settings_replace(struct settings *settings, int parameter, unsigned int value)
{
	snprintf(settings->digits[parameter], sizeof(settings->digits[parameter]), "%u", value);
	settings->text[parameter] = settings->digits[parameter];
	settings->value[parameter] = value;
}

void settings_print(const struct settings *settings)
{
	int column = printf("dtoverlay=%s", settings->name);

	for_each_parameter(spec, settings->overlay) {
		const char *text = settings->text[spec->parameter];

		if (!text)
			continue;

		if (column + strlen(",=") + strlen(spec->name) + strlen(text) > CONFIG_LINE_LIMIT)
			column = printf("\ndtparam=") - 1;
		else
			column += printf(",");
		column += printf("%s%s%s", spec->name, *text ? "=" : "", text);
	}
	putchar('\n');
}
