// SPDX-License-Identifier: GPL-2.0-only
#include <ctype.h>
#include <linux/kernel.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "hd44780/chip/variants.h"
#include "t6963c/chip/commands.h"
#include "t6963c/chip/variants.h"
#include "parse.h"
#include "settings.h"

/* The firmware cuts longer lines of config.txt short. */
#define CONFIG_LINE_LIMIT	98

#define GRAPHIC		BIT(OVERLAY_T6963C)
#define DIRECT		BIT(OVERLAY_HD44780)
#define BACKPACK	BIT(OVERLAY_BACKPACK)
#define CHARACTER	(DIRECT | BACKPACK)

#define MODEL_NAME(vendor, model, ...)			"|" #model
#define MODEL_SIZE(vendor, model, width, height, ...)	{ width, height },
#define MODEL_VARIANT(vendor, model, ...)		{ __VA_ARGS__ },

enum kind {
	WIRED_PIN,
	SPARE_PIN,	/* wired only if it is given */
	NUMBER,
	LISTED_NUMBER,
	WORD,
	FLAG,
	SWITCH,		/* acts whatever its value */
	PATH,
};

/* An overlay that is named for a panel has that model, and paces itself with pin_rd. */
static const struct {
	const char *name;
	enum overlay overlay;
	const char *model;
} overlays[] = {
	{ "auxlcd-t6963c", OVERLAY_T6963C },
	{ "auxlcd-pg240128", OVERLAY_T6963C, "pg240128" },
	{ "auxlcd-pg24064", OVERLAY_T6963C, "pg24064" },
	{ "auxlcd-hd44780", OVERLAY_HD44780 },
	{ "auxlcd-hd44780-i2c", OVERLAY_BACKPACK },
};

#define OVERLAY_CHOICE \
	"auxlcd-t6963c, auxlcd-pg240128, auxlcd-pg24064, auxlcd-hd44780 or auxlcd-hd44780-i2c"

static const struct spec {
	const char *name;
	unsigned int overlays;
	int parameter;
	enum kind kind;
	unsigned int preset, least, most;
	const char *choices;
} specs[] = {
	{ "model", GRAPHIC, PARAM_MODEL, WORD, .choices = &T6963C_VARIANTS(MODEL_NAME)[1] },
	{ "width", GRAPHIC, PARAM_WIDTH, NUMBER, 240, 8, T6963C_MAX_COLUMNS * 8 },
	{ "height", GRAPHIC, PARAM_HEIGHT, NUMBER, 128, 8, T6963C_MAX_HEIGHT },
	{ "font_width", GRAPHIC, PARAM_FONT_WIDTH, LISTED_NUMBER, 8, .choices = "6|8" },
	{ "rotate", GRAPHIC, PARAM_ROTATE, LISTED_NUMBER, 0, .choices = "0|90|180|270" },
	{ "depth", GRAPHIC, PARAM_DEPTH, LISTED_NUMBER, 1, .choices = "1|8|16|32" },
	{ "glass", GRAPHIC, PARAM_GLASS, WORD, .choices = "positive|negative" },
	{ "text_layer", GRAPHIC, PARAM_TEXT_LAYER, WORD, .choices = "or|xor|and" },
	{ "second", GRAPHIC, PARAM_SECOND, SWITCH },
	{ "pin_d0", GRAPHIC, ROLE_D0, WIRED_PIN, 17 },
	{ "pin_d1", GRAPHIC, ROLE_D0 + 1, WIRED_PIN, 18 },
	{ "pin_d2", GRAPHIC, ROLE_D0 + 2, WIRED_PIN, 27 },
	{ "pin_d3", GRAPHIC, ROLE_D0 + 3, WIRED_PIN, 22 },
	{ "pin_d4", GRAPHIC, ROLE_D0 + 4, WIRED_PIN, 23 },
	{ "pin_d5", GRAPHIC, ROLE_D0 + 5, WIRED_PIN, 24 },
	{ "pin_d6", GRAPHIC, ROLE_D0 + 6, WIRED_PIN, 25 },
	{ "pin_d7", GRAPHIC, ROLE_D0 + 7, WIRED_PIN, 16 },
	{ "pin_cd", GRAPHIC, ROLE_SELECT, WIRED_PIN, 11 },
	{ "pin_wr", GRAPHIC, ROLE_STROBE, WIRED_PIN, 8 },
	{ "pin_ce", GRAPHIC, ROLE_CHIP_ENABLE, WIRED_PIN, 7 },
	{ "pin_reset", GRAPHIC, ROLE_RESET, WIRED_PIN, 5 },
	{ "pin_rd", GRAPHIC, ROLE_READ, SPARE_PIN },
	{ "pin_fs", GRAPHIC, ROLE_FONT, SPARE_PIN },
	{ "no_ce", GRAPHIC, PARAM_NO_CE, SWITCH },
	{ "no_reset", GRAPHIC, PARAM_NO_RESET, SWITCH },
	{ "ram_size", GRAPHIC, PARAM_RAM_SIZE, LISTED_NUMBER,
	  .choices = "2048|4096|8192|16384|32768|65536" },
	{ "byte_period_ns", GRAPHIC, PARAM_BYTE_PERIOD_NS, NUMBER, 0, T6963C_MIN_PERIOD_NS,
	  T6963C_MAX_PERIOD_NS },
	{ "hold_ns", GRAPHIC, PARAM_HOLD_NS, NUMBER, T6963C_HOLD_NS, T6963C_HOLD_NS,
	  T6963C_MAX_HOLD_NS },
	{ "paced_bursts", GRAPHIC, PARAM_PACED_BURSTS, FLAG },
	{ "auto_pace", GRAPHIC, PARAM_AUTO_PACE, FLAG },

	{ "model", CHARACTER, PARAM_MODEL, WORD, .choices = &HD44780_VARIANTS(MODEL_NAME)[1] },
	{ "display", CHARACTER, PARAM_DISPLAY, LISTED_NUMBER, 1, .choices = "1|2|3|4|5|6|7|8" },
	{ "display_width", CHARACTER, PARAM_WIDTH, NUMBER, 16, 1, HD44780_LINE_CELLS },
	{ "display_height", CHARACTER, PARAM_HEIGHT, NUMBER, 2, 1, HD44780_MAX_ROWS },
	{ "buffer_width", CHARACTER, PARAM_BUFFER_WIDTH, NUMBER, 0, 1, HD44780_DDRAM_CELLS },
	{ "split_line", CHARACTER, PARAM_SPLIT_LINE, FLAG },
	{ "rom", CHARACTER, PARAM_ROM, WORD, .choices = "a00|a02|en-ru" },
	{ "bus_width", DIRECT, PARAM_BUS_WIDTH, LISTED_NUMBER, 4, .choices = "4|8" },
	{ "pin_d0", DIRECT, ROLE_D0, SPARE_PIN, 22 },
	{ "pin_d1", DIRECT, ROLE_D0 + 1, SPARE_PIN, 23 },
	{ "pin_d2", DIRECT, ROLE_D0 + 2, SPARE_PIN, 24 },
	{ "pin_d3", DIRECT, ROLE_D0 + 3, SPARE_PIN, 25 },
	{ "pin_d4", DIRECT, ROLE_D0 + 4, WIRED_PIN, 6 },
	{ "pin_d5", DIRECT, ROLE_D0 + 5, WIRED_PIN, 13 },
	{ "pin_d6", DIRECT, ROLE_D0 + 6, WIRED_PIN, 19 },
	{ "pin_d7", DIRECT, ROLE_D0 + 7, WIRED_PIN, 26 },
	{ "pin_rs", DIRECT, ROLE_SELECT, WIRED_PIN, 20 },
	{ "pin_en", DIRECT, ROLE_STROBE, WIRED_PIN, 21 },
	{ "pin_rw", DIRECT, ROLE_READ, SPARE_PIN },
	{ "expander", BACKPACK, PARAM_EXPANDER, WORD, .choices = "pcf8574|mcp23008" },
	{ "addr", BACKPACK, PARAM_ADDR, NUMBER, 0x27, 0x08, 0x77 },
	{ "i2c-path", BACKPACK, PARAM_I2C_PATH, PATH },
	{ "pin_d4", BACKPACK, ROLE_D0 + 4, WIRED_PIN, 4 },
	{ "pin_d5", BACKPACK, ROLE_D0 + 5, WIRED_PIN, 5 },
	{ "pin_d6", BACKPACK, ROLE_D0 + 6, WIRED_PIN, 6 },
	{ "pin_d7", BACKPACK, ROLE_D0 + 7, WIRED_PIN, 7 },
	{ "pin_rs", BACKPACK, ROLE_SELECT, WIRED_PIN, 0 },
	{ "pin_en", BACKPACK, ROLE_STROBE, WIRED_PIN, 2 },
	{ "pin_rw", BACKPACK, ROLE_READ, WIRED_PIN, 1 },
	{ "pin_bl", BACKPACK, ROLE_BACKLIGHT, WIRED_PIN, 3 },
	{ "pin_en2", CHARACTER, ROLE_STROBE2, SPARE_PIN },
	{ "read_back", CHARACTER, PARAM_READ_BACK, FLAG },
	{ "instruction_time_us", CHARACTER, PARAM_INSTRUCTION_US, NUMBER, 0,
	  HD44780_MIN_INSTRUCTION_US, HD44780_MAX_INSTRUCTION_US },
	{ "clear_time_us", CHARACTER, PARAM_CLEAR_US, NUMBER, 0, HD44780_MIN_CLEAR_US,
	  HD44780_MAX_CLEAR_US },
	{ "enable_pulse_ns", CHARACTER, PARAM_PULSE_NS, NUMBER, HD44780_PULSE_NS,
	  HD44780_MIN_PULSE_NS, HD44780_MAX_PULSE_NS },

	{ "pin_bl", GRAPHIC | DIRECT, ROLE_BACKLIGHT, SPARE_PIN },
	{ "bl_pwm", GRAPHIC | CHARACTER, PARAM_BL_PWM, LISTED_NUMBER, .choices = "12|13" },
	{ "bl_active_low", GRAPHIC | CHARACTER, PARAM_BL_ACTIVE_LOW, FLAG },
	{ "bl_off", GRAPHIC | CHARACTER, PARAM_BL_OFF, FLAG },
	{ "charset", GRAPHIC | CHARACTER, PARAM_CHARSET, WORD, .choices = "auto|raw" },
	{ "shutdown", GRAPHIC | CHARACTER, PARAM_SHUTDOWN, WORD, .choices = "farewell|keep|blank" },
	{}
};

/* The overlay's next parameter after @spec, or its first after NULL. */
static const struct spec *next_spec(const struct settings *settings, const struct spec *spec)
{
	for (spec = spec ? spec + 1 : specs; spec->name; spec++)
		if (spec->overlays & BIT(settings->overlay))
			return spec;

	return NULL;
}

/* A backpack's PWM pin is on another chip than its wires, and is left alone. */
static bool light_is_on_pwm_pin(const struct settings *settings)
{
	return settings->text[PARAM_BL_PWM] && settings->overlay != OVERLAY_BACKPACK;
}

const char *settings_name(const struct settings *settings, int parameter)
{
	const struct spec *spec = NULL;

	if (parameter == ROLE_BACKLIGHT && light_is_on_pwm_pin(settings))
		parameter = PARAM_BL_PWM;

	while ((spec = next_spec(settings, spec)))
		if (spec->parameter == parameter)
			return spec->name;

	return NULL;
}

static enum status parse_value(const struct spec *spec, const char *text, unsigned int *value)
{
	unsigned int index = 0;
	enum status status = STATUS_OK;

	/* The firmware would read 010 as eight. */
	if (text[0] == '0' && isdigit((unsigned char)text[1]))
		return fail(STATUS_USAGE, "%s is '%s'; leave out the leading zero", spec->name,
			    text);

	switch (spec->kind) {
	case WIRED_PIN:
	case SPARE_PIN:
		/* The range is the GPIO chip's, and is checked once that is known. */
		if (!*text || text[strspn(text, "0123456789")] || strlen(text) > 4)
			return fail(STATUS_USAGE, "%s is '%s'; give a GPIO number, as in %s=17",
				    spec->name, text, spec->name);
		*value = atoi(text);
		break;
	case NUMBER:
		return parse_number(spec->name, text, spec->least, spec->most, value);
	case LISTED_NUMBER:
		*value = atoi(text);
		return parse_choice(spec->name, text, spec->choices, &index);
	case WORD:
		return parse_choice(spec->name, text, spec->choices, value);
	case FLAG:
		if (*text)
			status = parse_choice(spec->name, text, "on|off|1|0|yes|no|true|false",
					      &index);
		*value = index % 2 == 0;
		break;
	case SWITCH:
		if (*text)
			status = parse_choice(spec->name, text, "on|1|yes|true", &index);
		*value = true;
		break;
	case PATH:
		if (*text != '/')
			return fail(STATUS_USAGE, "%s is '%s'; give a device tree path", spec->name,
				    text);
	}

	return status;
}

static enum status parse_parameter(struct settings *settings, char *text)
{
	const char *name = strsep(&text, "=");
	const struct spec *spec = NULL;

	while ((spec = next_spec(settings, spec))) {
		if (strcmp(spec->name, name))
			continue;

		settings->text[spec->parameter] = text ?: "";
		if (spec->kind == SPARE_PIN)
			settings->wired |= BIT(spec->parameter);
		return parse_value(spec, text ?: "", &settings->value[spec->parameter]);
	}

	return fail(STATUS_USAGE, "%s has no parameter '%s'; 'auxlcd-probe --list %s' names them",
		    settings->name, name, settings->name);
}

static enum status parse_overlay(struct settings *settings, const char *name)
{
	const struct spec *spec = NULL;
	size_t i = 0;

	while (strcmp(name, overlays[i].name) && strcmp(name, overlays[i].name + strlen("auxlcd-")))
		if (++i == ARRAY_SIZE(overlays))
			return fail(STATUS_USAGE,
				    "there is no overlay '%s'; start with " OVERLAY_CHOICE, name);

	settings->name = overlays[i].name;
	settings->overlay = overlays[i].overlay;
	while ((spec = next_spec(settings, spec))) {
		settings->value[spec->parameter] = spec->preset;
		if (spec->kind == WIRED_PIN)
			settings->wired |= BIT(spec->parameter);
		if (spec->parameter == PARAM_MODEL && overlays[i].model)
			parse_value(spec, overlays[i].model, &settings->value[PARAM_MODEL]);
	}
	settings->value[PARAM_AUTO_PACE] = !!overlays[i].model;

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
static void imply(struct settings *settings, int parameter, unsigned int value)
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
	imply(settings, PARAM_RAM_SIZE, t6963c_default_ram_size(value[PARAM_HEIGHT]));
	imply(settings, PARAM_BYTE_PERIOD_NS, t6963c_default_period_ns(value[PARAM_HEIGHT]));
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

static void imply_backpack(struct settings *settings)
{
	bool is_mcp23008 = settings->value[PARAM_EXPANDER] == EXPANDER_MCP23008;

	if (is_mcp23008) {
		imply(settings, PARAM_ADDR, 0x20);
		imply(settings, ROLE_SELECT, 1);
		for (int role = ROLE_D4; role <= ROLE_D7; role++)
			imply(settings, role, 3 + role - ROLE_D4);
		imply(settings, ROLE_BACKLIGHT, 7);
	}

	/* Adafruit ties R/W low, and beside a second E it finds no pin. */
	if (settings->text[ROLE_STROBE2] || is_mcp23008)
		settings->wired &= ~BIT(ROLE_READ);
}

static enum status finish_character(struct settings *settings)
{
	const struct hd44780_variant *variant = settings_variant(settings);
	const unsigned int low_lines = BIT(ROLE_D4) - 1;
	const char **text = settings->text;
	unsigned int *value = settings->value;

	if (text[ROLE_STROBE2]) {
		imply(settings, PARAM_WIDTH, HD44780_LINE_CELLS);
		imply(settings, PARAM_HEIGHT, HD44780_MAX_ROWS);
	} else if (variant->columns) {
		imply(settings, PARAM_WIDTH, variant->columns);
	}
	imply(settings, PARAM_INSTRUCTION_US, variant->instruction_us);
	imply(settings, PARAM_CLEAR_US, !text[PARAM_INSTRUCTION_US] ? variant->clear_us :
	      HD44780_CLEAR_PER_INSTRUCTION * value[PARAM_INSTRUCTION_US]);
	if (value[PARAM_BUS_WIDTH] == 8 || (settings->wired & low_lines))
		settings->wired |= low_lines;
	if (settings->overlay == OVERLAY_BACKPACK)
		imply_backpack(settings);

	if (value[PARAM_READ_BACK] && settings_check_reading(settings, "read_back"))
		return STATUS_USAGE;
	if (variant->is_oled && text[PARAM_ROM] && !strcmp(text[PARAM_ROM], "a02"))
		return fail(STATUS_USAGE, "rom is 'a02'; on a WS0010 it may be a00|en-ru");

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

enum status settings_parse(struct settings *settings, char **words)
{
	enum status status = STATUS_OK;

	*settings = (struct settings){ 0 };
	for (; *words; words++) {
		char *rest = skip_keyword(*words), *item;

		while (!status && (item = strsep(&rest, ", \r\n"))) {
			if (!*item)
				continue;
			status = settings->name ? parse_parameter(settings, skip_keyword(item)) :
						  parse_overlay(settings, item);
		}
	}

	if (status)
		return status;
	if (!settings->name)
		return fail(STATUS_USAGE,
			    "name an overlay: " OVERLAY_CHOICE "; see 'auxlcd-probe --help'");

	status = settings->overlay == OVERLAY_T6963C ? finish_graphic(settings) :
						       finish_character(settings);

	return status ?: finish_light(settings);
}

void settings_measured(struct settings *settings, int parameter, unsigned int value)
{
	snprintf(settings->measured[parameter], sizeof(settings->measured[parameter]), "%u", value);
	settings->text[parameter] = settings->measured[parameter];
	settings->value[parameter] = value;
}

void settings_print_names(const struct settings *settings)
{
	const struct spec *spec = NULL;

	while ((spec = next_spec(settings, spec)))
		printf("  %s\n", spec->name);
}

void settings_print(const struct settings *settings)
{
	int column = printf("dtoverlay=%s", settings->name);
	const struct spec *spec = NULL;

	while ((spec = next_spec(settings, spec))) {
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
