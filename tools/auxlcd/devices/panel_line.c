// SPDX-License-Identifier: GPL-2.0-only
/*
 * The firmware does not pass config.txt on, and the file may have changed since. So the
 * line is worked out from the panel's node: first the words that set other defaults, then
 * whatever differs from those.
 */
#include <linux/kernel.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "lib/settings.h"
#include "lib/sysfs.h"
#include "panel_line.h"
#include "panels.h"

#define I2C_DEVICES	"/sys/bus/i2c/devices"
#define TREE_PATH	"/sys/firmware/devicetree/base"
#define HEADER_BUS	TREE_PATH "/__symbols__/i2c1"
#define FIRST_PWM_PIN	12
#define PLAIN_MODEL	"splc780d"
#define DATA_LINES	8

/* The cells of an entry in "gpios" and in "pwms". */
enum { GPIO_CHIP, GPIO_LINE, GPIO_FLAGS, GPIO_CELLS };
enum { PWM_CHANNEL = 1, PWM_FLAGS = 3 };

/**
 * struct reading - a node on its way to a line
 * @panel: the platform device
 * @settings: the line so far
 * @texts: holds the text of each parameter
 * @gpio_chip: the phandle of the chip that has the data lines
 * @inexact: the node has something that no parameter can give
 */
struct reading {
	const char *panel;
	struct settings settings;
	char texts[PARAMS][128];
	uint32_t gpio_chip;
	bool inexact;
};

static struct sysfs_value read_property(const char *device, const char *property)
{
	return sysfs_read(PANELS_PATH "/%s/of_node/%s", device, property);
}

static bool has_property(const struct reading *reading, const char *property)
{
	return sysfs_exists(PANELS_PATH "/%s/of_node/%s", reading->panel, property);
}

static unsigned int count_lines(const struct reading *reading, const char *property)
{
	return read_property(reading->panel, property).length / (GPIO_CELLS * sizeof(uint32_t));
}

static __printf(3, 4) void set_text(struct reading *reading, int parameter, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	vsnprintf(reading->texts[parameter], sizeof(reading->texts[parameter]), format, args);
	va_end(args);
	reading->settings.text[parameter] = reading->texts[parameter];
}

static void set_flag(struct reading *reading, int parameter)
{
	reading->settings.text[parameter] = "";
}

/* Fetches the defaults that these words imply. */
static void start_line(struct reading *reading, char *words)
{
	settings_parse(&reading->settings, (char *[]){ words, NULL }, "auxlcd-probe --list");
}

/* Returns false if the property has no such entry. */
static bool take_pin(struct reading *reading, int role, struct sysfs_value gpios,
		     unsigned int entry, bool active_low)
{
	const struct settings *settings = &reading->settings;
	uint32_t chip = sysfs_cell(&gpios, entry * GPIO_CELLS + GPIO_CHIP);
	uint32_t line = sysfs_cell(&gpios, entry * GPIO_CELLS + GPIO_LINE);
	bool inverted = (sysfs_cell(&gpios, entry * GPIO_CELLS + GPIO_FLAGS) & 1) != active_low;

	if (!chip)
		return false;

	if (!(settings->wired & BIT(role)) || settings->value[role] != line || settings->text[role])
		set_text(reading, role, "%u", line);
	if (inverted && role == ROLE_BACKLIGHT)
		set_flag(reading, PARAM_BL_ACTIVE_LOW);
	reading->inexact |= chip != reading->gpio_chip || !settings_name(settings, role) ||
			    (inverted && role != ROLE_BACKLIGHT);

	return true;
}

static void take_wire(struct reading *reading, int role, const char *property, unsigned int entry,
		      bool active_low)
{
	if (take_pin(reading, role, read_property(reading->panel, property), entry, active_low) ||
	    !(reading->settings.wired & BIT(role)))
		return;

	if (role == ROLE_CHIP_ENABLE || role == ROLE_RESET)
		set_flag(reading, role == ROLE_RESET ? PARAM_NO_RESET : PARAM_NO_CE);
	else
		reading->inexact = true;
}

static void take_data_lines(struct reading *reading)
{
	unsigned int count = min(count_lines(reading, "data-gpios"), DATA_LINES);

	for (unsigned int entry = 0; entry < count; entry++)
		take_wire(reading, DATA_LINES - count + entry, "data-gpios", entry, false);
}

static void take_backlight_device(struct reading *reading)
{
	struct sysfs_value link = read_property(reading->panel, "backlight"), pwms;
	char light[NAME_MAX + 1];

	if (!sysfs_find_device("platform", sysfs_cell(&link, 0), light) ||
	    take_pin(reading, ROLE_BACKLIGHT, read_property(light, "gpios"), 0, false))
		return;

	pwms = read_property(light, "pwms");
	if (!pwms.length) {
		reading->inexact = true;
		return;
	}
	set_text(reading, PARAM_BL_PWM, "%u", FIRST_PWM_PIN + sysfs_cell(&pwms, PWM_CHANNEL));
	if (sysfs_cell(&pwms, PWM_FLAGS) & 1)
		set_flag(reading, PARAM_BL_ACTIVE_LOW);
}

/* The overlay sets these whether or not the line does. */
static bool is_preset(const struct reading *reading, int parameter, uint32_t number)
{
	if (reading->settings.overlay == OVERLAY_T6963C)
		return parameter == PARAM_DEPTH && strcmp(reading->settings.name, "auxlcd-t6963c");

	return (parameter == PARAM_WIDTH || parameter == PARAM_HEIGHT) &&
	       reading->settings.value[parameter] == number;
}

static void take_plain_property(struct reading *reading, const struct parameter_spec *spec,
				const char *property)
{
	struct sysfs_value value = read_property(reading->panel, property);

	if (spec->kind == KIND_FLAG)
		set_flag(reading, spec->parameter);
	else if (spec->kind == KIND_WORD)
		set_text(reading, spec->parameter, "%s", value.text);
	else if (!is_preset(reading, spec->parameter, sysfs_cell(&value, 0)))
		set_text(reading, spec->parameter, "%u", sysfs_cell(&value, 0));
}

static const char *plain_property(enum overlay overlay, enum parameter parameter)
{
	if (parameter == PARAM_WIDTH)
		return overlay == OVERLAY_T6963C ? "toshiba,width" : "display-width-chars";
	if (parameter == PARAM_HEIGHT)
		return overlay == OVERLAY_T6963C ? "toshiba,height" : "display-height-chars";

	return overlay_property(parameter) ?: "";
}

static void take_plain_properties(struct reading *reading)
{
	for_each_parameter(spec, reading->settings.overlay) {
		const char *property = plain_property(reading->settings.overlay, spec->parameter);

		if (*property && has_property(reading, property))
			take_plain_property(reading, spec, property);
	}
}

/* Whether "model=" takes this word. */
static bool is_model(enum overlay overlay, const char *word)
{
	for_each_parameter(spec, overlay) {
		const char *found = spec->parameter == PARAM_MODEL ? strstr(spec->choices, word) :
								     NULL;

		if (found && (found == spec->choices || found[-1] == '|') &&
		    strchr("|", found[strlen(word)]))
			return true;
	}

	return false;
}

static void read_graphic(struct reading *reading, const char *model, char *words, size_t size)
{
	struct sysfs_value depth = read_property(reading->panel, "toshiba,bits-per-pixel");
	bool positive = has_property(reading, "toshiba,positive-glass");
	bool named = positive && sysfs_cell(&depth, 0) == 32;

	if (!is_model(OVERLAY_T6963C, model))
		model = "pg240128";
	if (named && overlay_find(model))
		snprintf(words, size, "%s", model);
	else
		snprintf(words, size, "t6963c,model=%s%s", model,
			 positive ? ",glass=positive" : "");
	start_line(reading, words);
	if (!strcmp(model, "pg240128"))
		reading->settings.text[PARAM_MODEL] = NULL;

	take_wire(reading, ROLE_SELECT, "command-gpios", 0, false);
	take_wire(reading, ROLE_STROBE, "write-gpios", 0, true);
	take_wire(reading, ROLE_CHIP_ENABLE, "enable-gpios", 0, true);
	take_wire(reading, ROLE_RESET, "reset-gpios", 0, true);
	take_wire(reading, ROLE_READ, "read-gpios", 0, true);
	take_wire(reading, ROLE_FONT, "font-select-gpios", 0, false);

	if (has_property(reading, "read-gpios") &&
	    has_property(reading, "toshiba,auto-pace") != reading->settings.value[PARAM_AUTO_PACE])
		set_text(reading, PARAM_AUTO_PACE, "%s",
			 reading->settings.value[PARAM_AUTO_PACE] ? "off" : "");
	if (!strcmp(reading->panel, "graphic-lcd2"))
		set_flag(reading, PARAM_SECOND);
}

static void take_expander(struct reading *reading, const char *expander)
{
	/* Its name is the bus and the address, as in 1-0027. */
	unsigned long address = strtoul(strchr(expander, '-') + 1, NULL, 16);
	char link[PATH_MAX], node[PATH_MAX];

	if (address != reading->settings.value[PARAM_ADDR])
		set_text(reading, PARAM_ADDR, "0x%02lx", address);
	if (sysfs_exists(I2C_DEVICES "/%s/of_node/auxlcd,single-bytes", expander))
		set_flag(reading, PARAM_SINGLE_BYTES);

	snprintf(link, sizeof(link), I2C_DEVICES "/%s/of_node/..", expander);
	if (realpath(link, node) && strcmp(node + strlen(TREE_PATH), sysfs_read(HEADER_BUS).text))
		set_text(reading, PARAM_I2C_PATH, "%s", node + strlen(TREE_PATH));
}

static void read_character(struct reading *reading, const char *model, char *words, size_t size)
{
	bool is_backpack = false, is_mcp23008 = false;
	char expander[NAME_MAX + 1];
	unsigned int number;

	if (sysfs_find_device("i2c", reading->gpio_chip, expander)) {
		struct sysfs_value chip =
			sysfs_read(I2C_DEVICES "/%s/of_node/compatible", expander);

		is_mcp23008 = strstr(chip.text, "mcp23008");
		is_backpack = is_mcp23008 || strstr(chip.text, "pcf8574");
		reading->inexact = !is_backpack;
	}
	if (!is_model(OVERLAY_HD44780, model))
		model = PLAIN_MODEL;

	snprintf(words, size, "%s,model=%s%s%s%s", is_backpack ? "hd44780-i2c" : "hd44780", model,
		 is_mcp23008 ? ",expander=mcp23008" : "",
		 !is_backpack && count_lines(reading, "data-gpios") == DATA_LINES ?
			",bus_width=8" : "",
		 count_lines(reading, "enable-gpios") > 1 ? ",pin_en2=0" : "");
	start_line(reading, words);
	if (!strcmp(model, PLAIN_MODEL))
		reading->settings.text[PARAM_MODEL] = NULL;

	take_wire(reading, ROLE_SELECT, "rs-gpios", 0, false);
	take_wire(reading, ROLE_STROBE, "enable-gpios", 0, false);
	take_wire(reading, ROLE_STROBE2, "enable-gpios", 1, false);
	take_wire(reading, ROLE_READ, "rw-gpios", 0, false);
	take_wire(reading, ROLE_BACKLIGHT, "backlight-gpios", 0, false);

	if (is_backpack)
		take_expander(reading, expander);
	if (sscanf(reading->panel, "auxdisplay%u", &number) == 1)
		set_text(reading, PARAM_DISPLAY, "%u", number);
}

void panel_line_print(const struct display *display)
{
	struct sysfs_value data = read_property(display->panel, "data-gpios");
	struct reading reading = { display->panel, .gpio_chip = sysfs_cell(&data, GPIO_CHIP) };
	const char *model = strchr(display->model, ',') ? strchr(display->model, ',') + 1 : "";
	char words[160];

	if (!strcmp(display->driver, T6963C_DRIVER))
		read_graphic(&reading, model, words, sizeof(words));
	else
		read_character(&reading, model, words, sizeof(words));
	take_data_lines(&reading);
	take_backlight_device(&reading);
	take_plain_properties(&reading);

	if (reading.inexact)
		printf("# No line gives exactly this node. The nearest is:\n");
	settings_print(&reading.settings);
}
