// SPDX-License-Identifier: GPL-2.0-only
#include <ctype.h>
#include <linux/kernel.h>
#include <stdlib.h>
#include <string.h>

#include "hd44780/chip/variants.h"
#include "t6963c/chip/commands.h"
#include "t6963c/chip/variants.h"
#include "overlays.h"
#include "parse.h"

#define GRAPHIC		BIT(OVERLAY_T6963C)
#define DIRECT		BIT(OVERLAY_HD44780)
#define BACKPACK	BIT(OVERLAY_BACKPACK)
#define CHARACTER	(DIRECT | BACKPACK)
#define ALL		(GRAPHIC | CHARACTER)

#define MODEL_NAME(vendor, model, ...)	"|" #model

static const struct overlay_spec overlays[] = {
	{ "auxlcd-t6963c", OVERLAY_T6963C },
	{ "auxlcd-pg240128", OVERLAY_T6963C, "pg240128" },
	{ "auxlcd-pg24064", OVERLAY_T6963C, "pg24064" },
	{ "auxlcd-hd44780", OVERLAY_HD44780 },
	{ "auxlcd-hd44780-i2c", OVERLAY_BACKPACK },
};

static const struct parameter_spec specs[] = {
	{ "model", GRAPHIC, PARAM_MODEL, KIND_WORD, .choices = &T6963C_VARIANTS(MODEL_NAME)[1] },
	{ "width", GRAPHIC, PARAM_WIDTH, KIND_NUMBER, 240, 8, T6963C_MAX_COLUMNS * 8 },
	{ "height", GRAPHIC, PARAM_HEIGHT, KIND_NUMBER, 128, 8, T6963C_MAX_HEIGHT },
	{ "font_width", GRAPHIC, PARAM_FONT_WIDTH, KIND_LISTED_NUMBER, 8, .choices = "6|8" },
	{ "rotate", GRAPHIC, PARAM_ROTATE, KIND_LISTED_NUMBER, 0, .choices = "0|90|180|270" },
	{ "depth", GRAPHIC, PARAM_DEPTH, KIND_LISTED_NUMBER, 1, .choices = "1|8|16|32" },
	{ "glass", GRAPHIC, PARAM_GLASS, KIND_WORD, .choices = "positive|negative" },
	{ "text_layer", GRAPHIC, PARAM_TEXT_LAYER, KIND_WORD, .choices = "or|xor|and" },
	{ "second", GRAPHIC, PARAM_SECOND, KIND_SWITCH },
	{ "pin_d0", GRAPHIC, ROLE_D0, KIND_WIRED_PIN, 17 },
	{ "pin_d1", GRAPHIC, ROLE_D0 + 1, KIND_WIRED_PIN, 18 },
	{ "pin_d2", GRAPHIC, ROLE_D0 + 2, KIND_WIRED_PIN, 27 },
	{ "pin_d3", GRAPHIC, ROLE_D0 + 3, KIND_WIRED_PIN, 22 },
	{ "pin_d4", GRAPHIC, ROLE_D0 + 4, KIND_WIRED_PIN, 23 },
	{ "pin_d5", GRAPHIC, ROLE_D0 + 5, KIND_WIRED_PIN, 24 },
	{ "pin_d6", GRAPHIC, ROLE_D0 + 6, KIND_WIRED_PIN, 25 },
	{ "pin_d7", GRAPHIC, ROLE_D0 + 7, KIND_WIRED_PIN, 16 },
	{ "pin_cd", GRAPHIC, ROLE_SELECT, KIND_WIRED_PIN, 11 },
	{ "pin_wr", GRAPHIC, ROLE_STROBE, KIND_WIRED_PIN, 8 },
	{ "pin_ce", GRAPHIC, ROLE_CHIP_ENABLE, KIND_WIRED_PIN, 7 },
	{ "pin_reset", GRAPHIC, ROLE_RESET, KIND_WIRED_PIN, 5 },
	{ "pin_rd", GRAPHIC, ROLE_READ, KIND_SPARE_PIN },
	{ "pin_fs", GRAPHIC, ROLE_FONT, KIND_SPARE_PIN },
	{ "no_ce", GRAPHIC, PARAM_NO_CE, KIND_SWITCH },
	{ "no_reset", GRAPHIC, PARAM_NO_RESET, KIND_SWITCH },
	{ "ram_size", GRAPHIC, PARAM_RAM_SIZE, KIND_LISTED_NUMBER,
	  .choices = "2048|4096|8192|16384|32768|65536" },
	{ "byte_period_ns", GRAPHIC, PARAM_BYTE_PERIOD_NS, KIND_NUMBER, 0, T6963C_MIN_PERIOD_NS,
	  T6963C_MAX_PERIOD_NS },
	{ "hold_ns", GRAPHIC, PARAM_HOLD_NS, KIND_NUMBER, T6963C_HOLD_NS, T6963C_HOLD_NS,
	  T6963C_MAX_HOLD_NS },
	{ "paced_bursts", GRAPHIC, PARAM_PACED_BURSTS, KIND_FLAG },
	{ "auto_pace", GRAPHIC, PARAM_AUTO_PACE, KIND_FLAG },
	{ "cpu_limit", GRAPHIC, PARAM_CPU_LIMIT, KIND_NUMBER, 100, 1, 100 },

	{ "model", CHARACTER, PARAM_MODEL, KIND_WORD, .choices = &HD44780_VARIANTS(MODEL_NAME)[1] },
	{ "display", CHARACTER, PARAM_DISPLAY, KIND_LISTED_NUMBER, 1,
	  .choices = "1|2|3|4|5|6|7|8" },
	{ "display_width", CHARACTER, PARAM_WIDTH, KIND_NUMBER, 16, 1, HD44780_LINE_CELLS },
	{ "display_height", CHARACTER, PARAM_HEIGHT, KIND_NUMBER, 2, 1, HD44780_MAX_ROWS },
	{ "buffer_width", CHARACTER, PARAM_BUFFER_WIDTH, KIND_NUMBER, 0, 1, HD44780_DDRAM_CELLS },
	{ "split_line", CHARACTER, PARAM_SPLIT_LINE, KIND_FLAG },
	{ "rom", CHARACTER, PARAM_ROM, KIND_WORD, .choices = "a00|a02|en-ru|st7066-0b|ascii" },
	{ "bus_width", DIRECT, PARAM_BUS_WIDTH, KIND_LISTED_NUMBER, 4, .choices = "4|8" },
	{ "pin_d0", DIRECT, ROLE_D0, KIND_SPARE_PIN, 22 },
	{ "pin_d1", DIRECT, ROLE_D0 + 1, KIND_SPARE_PIN, 23 },
	{ "pin_d2", DIRECT, ROLE_D0 + 2, KIND_SPARE_PIN, 24 },
	{ "pin_d3", DIRECT, ROLE_D0 + 3, KIND_SPARE_PIN, 25 },
	{ "pin_d4", DIRECT, ROLE_D0 + 4, KIND_WIRED_PIN, 6 },
	{ "pin_d5", DIRECT, ROLE_D0 + 5, KIND_WIRED_PIN, 13 },
	{ "pin_d6", DIRECT, ROLE_D0 + 6, KIND_WIRED_PIN, 19 },
	{ "pin_d7", DIRECT, ROLE_D0 + 7, KIND_WIRED_PIN, 26 },
	{ "pin_rs", DIRECT, ROLE_SELECT, KIND_WIRED_PIN, 20 },
	{ "pin_en", DIRECT, ROLE_STROBE, KIND_WIRED_PIN, 21 },
	{ "pin_rw", DIRECT, ROLE_READ, KIND_SPARE_PIN },
	{ "expander", BACKPACK, PARAM_EXPANDER, KIND_WORD, .choices = "pcf8574|mcp23008" },
	{ "addr", BACKPACK, PARAM_ADDR, KIND_NUMBER, 0x27, 0x08, 0x77 },
	{ "i2c-path", BACKPACK, PARAM_I2C_PATH, KIND_PATH },
	{ "single_bytes", BACKPACK, PARAM_SINGLE_BYTES, KIND_FLAG },
	{ "pin_d4", BACKPACK, ROLE_D0 + 4, KIND_WIRED_PIN, 4 },
	{ "pin_d5", BACKPACK, ROLE_D0 + 5, KIND_WIRED_PIN, 5 },
	{ "pin_d6", BACKPACK, ROLE_D0 + 6, KIND_WIRED_PIN, 6 },
	{ "pin_d7", BACKPACK, ROLE_D0 + 7, KIND_WIRED_PIN, 7 },
	{ "pin_rs", BACKPACK, ROLE_SELECT, KIND_WIRED_PIN, 0 },
	{ "pin_en", BACKPACK, ROLE_STROBE, KIND_WIRED_PIN, 2 },
	{ "pin_rw", BACKPACK, ROLE_READ, KIND_WIRED_PIN, 1 },
	{ "pin_bl", BACKPACK, ROLE_BACKLIGHT, KIND_WIRED_PIN, 3 },
	{ "pin_en2", CHARACTER, ROLE_STROBE2, KIND_SPARE_PIN },
	{ "read_back", CHARACTER, PARAM_READ_BACK, KIND_FLAG },
	{ "instruction_time_us", CHARACTER, PARAM_INSTRUCTION_US, KIND_NUMBER, 0,
	  HD44780_MIN_INSTRUCTION_US, HD44780_MAX_INSTRUCTION_US },
	{ "clear_time_us", CHARACTER, PARAM_CLEAR_US, KIND_NUMBER, 0, HD44780_MIN_CLEAR_US,
	  HD44780_MAX_CLEAR_US },
	{ "enable_pulse_ns", CHARACTER, PARAM_PULSE_NS, KIND_NUMBER, HD44780_PULSE_NS,
	  HD44780_MIN_PULSE_NS, HD44780_MAX_PULSE_NS },

	{ "pin_bl", GRAPHIC | DIRECT, ROLE_BACKLIGHT, KIND_SPARE_PIN },
	{ "bl_pwm", ALL, PARAM_BL_PWM, KIND_LISTED_NUMBER, .choices = "12|13" },
	{ "bl_active_low", ALL, PARAM_BL_ACTIVE_LOW, KIND_FLAG },
	{ "bl_off", ALL, PARAM_BL_OFF, KIND_FLAG },
	{ "charset", ALL, PARAM_CHARSET, KIND_WORD, .choices = "auto|raw" },
	{ "shutdown", ALL, PARAM_SHUTDOWN, KIND_WORD, .choices = "farewell|keep|blank" },
	{}
};

#define OTHERWISE	""

static const char *const properties[PARAMS] = {
	[PARAM_MODEL] = OTHERWISE,
	[PARAM_WIDTH] = OTHERWISE,
	[PARAM_HEIGHT] = OTHERWISE,
	[PARAM_BL_ACTIVE_LOW] = OTHERWISE,
	[PARAM_BL_OFF] = "backlight-default-off",
	[PARAM_CHARSET] = "character-set",
	[PARAM_SHUTDOWN] = "shutdown-display",

	[PARAM_FONT_WIDTH] = "toshiba,font-width",
	[PARAM_RAM_SIZE] = "toshiba,ram-size",
	[PARAM_ROTATE] = "rotation",
	[PARAM_DEPTH] = "toshiba,bits-per-pixel",
	[PARAM_GLASS] = OTHERWISE,
	[PARAM_TEXT_LAYER] = "toshiba,text-layer",
	[PARAM_NO_CE] = OTHERWISE,
	[PARAM_NO_RESET] = OTHERWISE,
	[PARAM_BYTE_PERIOD_NS] = "toshiba,byte-period-ns",
	[PARAM_HOLD_NS] = "toshiba,hold-ns",
	[PARAM_CPU_LIMIT] = "toshiba,cpu-limit-percent",
	[PARAM_PACED_BURSTS] = "toshiba,paced-bursts",
	[PARAM_AUTO_PACE] = OTHERWISE,
	[PARAM_SECOND] = OTHERWISE,

	[PARAM_BUS_WIDTH] = OTHERWISE,
	[PARAM_BUFFER_WIDTH] = "internal-buffer-width",
	[PARAM_SPLIT_LINE] = "split-line",
	[PARAM_ROM] = "character-rom",
	[PARAM_READ_BACK] = "read-back",
	[PARAM_INSTRUCTION_US] = "instruction-time-us",
	[PARAM_CLEAR_US] = "clear-time-us",
	[PARAM_PULSE_NS] = "enable-pulse-ns",
	[PARAM_DISPLAY] = OTHERWISE,
	[PARAM_EXPANDER] = OTHERWISE,
	[PARAM_ADDR] = OTHERWISE,
	[PARAM_I2C_PATH] = OTHERWISE,
	[PARAM_SINGLE_BYTES] = OTHERWISE,
};

const char *overlay_property(enum parameter parameter)
{
	return properties[parameter];
}

const struct overlay_spec *overlay_find(const char *name)
{
	for (size_t i = 0; i < ARRAY_SIZE(overlays); i++)
		if (!strcmp(name, overlays[i].name) ||
		    !strcmp(name, overlays[i].name + strlen("auxlcd-")))
			return &overlays[i];

	return NULL;
}

const struct parameter_spec *overlay_next_parameter(enum overlay overlay,
						    const struct parameter_spec *spec)
{
	for (spec = spec ? spec + 1 : specs; spec->name; spec++)
		if (spec->overlays & BIT(overlay))
			return spec;

	return NULL;
}

enum status overlay_parse_value(const struct parameter_spec *spec, const char *text,
				unsigned int *value)
{
	unsigned int index = 0;
	enum status status = STATUS_OK;

	/* The firmware would read 010 as eight. */
	if (text[0] == '0' && isdigit((unsigned char)text[1]))
		return fail(STATUS_USAGE, "%s is '%s'; leave out the leading zero", spec->name,
			    text);

	switch (spec->kind) {
	case KIND_WIRED_PIN:
	case KIND_SPARE_PIN:
		/* The range is the GPIO chip's, and is checked once that is known. */
		if (!*text || text[strspn(text, "0123456789")] || strlen(text) > 4)
			return fail(STATUS_USAGE, "%s is '%s'; give a GPIO number, as in %s=17",
				    spec->name, text, spec->name);
		*value = atoi(text);
		break;
	case KIND_NUMBER:
		return parse_number(spec->name, text, spec->least, spec->most, value);
	case KIND_LISTED_NUMBER:
		*value = atoi(text);
		return parse_choice(spec->name, text, spec->choices, &index);
	case KIND_WORD:
		return parse_choice(spec->name, text, spec->choices, value);
	case KIND_FLAG:
		if (*text)
			status = parse_choice(spec->name, text, "on|off|1|0|yes|no|true|false",
					      &index);
		*value = index % 2 == 0;
		break;
	case KIND_SWITCH:
		if (*text)
			status = parse_choice(spec->name, text, "on|1|yes|true", &index);
		*value = true;
		break;
	case KIND_PATH:
		if (*text != '/')
			return fail(STATUS_USAGE, "%s is '%s'; give a device tree path", spec->name,
				    text);
	}

	return status;
}
