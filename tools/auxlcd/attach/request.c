// SPDX-License-Identifier: GPL-2.0-only
#include <linux/kernel.h>
#include <stdio.h>
#include <string.h>

#include "request.h"

#define BLANKS	" \t"

/* Leaves out quotes and the blanks around each '=', and makes the other blanks spaces. */
static void copy_tidily(char *to, const char *from)
{
	for (char last = '\0'; *from; from++) {
		if (*from == '"' || *from == '\'')
			continue;
		if (!strchr(BLANKS, *from))
			*to++ = last = *from;
		else if (last != '=' && from[strspn(from, BLANKS)] != '=')
			*to++ = ' ';
	}
	*to = '\0';
}

static enum status take_adapter(struct request *request, const char *bus, const char *chip)
{
	const char *name = request->settings.name, *adapter = bus ?: chip;

	if (request_is_backpack(request) && chip)
		return fail(STATUS_USAGE, "%s is on an I2C bus; give --bus, and not --chip", name);
	if (!request_is_backpack(request) && bus)
		return fail(STATUS_USAGE, "%s is on GPIO lines; give --chip, and not --bus", name);
	if (bus && request->settings.text[PARAM_I2C_PATH])
		return fail(STATUS_USAGE, "--bus and i2c-path both name the bus; leave out one");
	if (adapter && (!*adapter || strlen(adapter) >= sizeof(request->adapter)))
		return fail(STATUS_USAGE, "--%s is '%s'; give a name or a number",
			    bus ? "bus" : "chip", adapter);

	strcpy(request->adapter, adapter ?: "");

	return STATUS_OK;
}

static enum status check_length(const char *text)
{
	if (strlen(text) < REQUEST_BYTES)
		return STATUS_OK;

	return fail(STATUS_USAGE, "the line is too long; it may have %d bytes", REQUEST_BYTES - 1);
}

enum status request_parse(struct request *request, const char *words, const char *bus,
			  const char *chip)
{
	if (check_length(words))
		return STATUS_USAGE;

	copy_tidily(request->words, words + strspn(words, BLANKS));

	return settings_parse(&request->settings, (char *[]){ request->words, NULL },
			      "auxlcd-probe --list") ?:
	       settings_check_pins(&request->settings) ?: take_adapter(request, bus, chip);
}

/* A value is in quotes, or else lasts up to the next option. Returns NULL for an open quote. */
static const char *cut_value(const char *text, char *value)
{
	const char *end;

	text += strspn(text, BLANKS "=");
	if (*text == '"' || *text == '\'') {
		end = strchr(text + 1, *text);
		if (end)
			sprintf(value, "%.*s", (int)(end - text - 1), text + 1);
		return end ? end + 1 : NULL;
	}

	/* No name has "auxlcd-" after a blank, so there the overlay's words begin. */
	for (end = text; *end; end++) {
		const char *next = end + strspn(end, BLANKS);

		if (next > end && (!*next || !strncmp(next, "--", 2) ||
				   !strncmp(next, "auxlcd-", strlen("auxlcd-"))))
			break;
	}
	sprintf(value, "%.*s", (int)(end - text), text);

	return end;
}

/* So that the whole command can be pasted. */
static const char *skip_command(const char *line)
{
	static const char *const words[] = { "sudo", "auxlcd", "attach" };

	for (size_t i = 0; i < ARRAY_SIZE(words); i++) {
		size_t length;

		line += strspn(line, BLANKS);
		length = strcspn(line, BLANKS);
		if (length == strlen(words[i]) && !strncmp(line, words[i], length))
			line += length;
	}

	return line;
}

enum status request_parse_line(struct request *request, const char *line)
{
	char words[REQUEST_BYTES], value[REQUEST_BYTES], option[REQUEST_BYTES];
	char *end = words, *bus = NULL, *chip = NULL;

	if (check_length(line))
		return STATUS_USAGE;

	for (line = skip_command(line); *line;) {
		if (strncmp(line, "--", 2)) {
			*end++ = *line++;
			continue;
		}

		sscanf(line, "%[^=" BLANKS "]", option);
		line += strlen(option);
		if (!strcmp(option, "--save"))
			continue;
		if (strcmp(option, "--bus") && strcmp(option, "--chip"))
			return fail(STATUS_USAGE, "there is no option %s; give --bus or --chip",
				    option);
		if (bus || chip)
			return fail(STATUS_USAGE, "give only one --bus or --chip");

		line = cut_value(line, value);
		if (!line)
			return fail(STATUS_USAGE, "the quote after %s is not closed", option);
		*(strcmp(option, "--bus") ? &chip : &bus) = value;
	}
	*end = '\0';

	return request_parse(request, words, bus, chip);
}

struct request_line request_line(const struct request *request)
{
	const struct settings *settings = &request->settings;
	const char *adapter = request->adapter, *quote = "";
	struct request_line line = { 0 };
	FILE *out = allocated(fmemopen(line.text, sizeof(line.text) - 1, "w"));

	fputs(settings->name, out);
	for_each_parameter(spec, settings->overlay) {
		const char *text = settings->text[spec->parameter];

		if (text)
			fprintf(out, ",%s%s%s", spec->name, *text ? "=" : "", text);
	}

	if (adapter[strcspn(adapter, BLANKS "#()[]<>&;*?|'\"")])
		quote = strchr(adapter, '"') ? "'" : "\"";
	if (*adapter)
		fprintf(out, " --%s=%s%s%s", request_is_backpack(request) ? "bus" : "chip", quote,
			adapter, quote);
	fclose(out);

	return line;
}

unsigned int request_number(const struct request *request)
{
	const struct settings *settings = &request->settings;

	if (settings->text[PARAM_SECOND])
		return 2;

	return settings->text[PARAM_DISPLAY] ? settings->value[PARAM_DISPLAY] : 0;
}

/* A graphic overlay has a word only for the second. */
void request_set_number(struct request *request, unsigned int number)
{
	struct settings *settings = &request->settings;

	if (settings->overlay == OVERLAY_T6963C)
		settings->text[PARAM_SECOND] = number == 2 ? "" : NULL;
	else if (number > 1)
		settings_replace(settings, PARAM_DISPLAY, number);
}

struct request_name request_name(const struct request *request, unsigned int number)
{
	bool graphic = request->settings.overlay == OVERLAY_T6963C;
	struct request_name name;
	int length = sprintf(name.text, "%s", graphic ? "graphic-lcd" : "auxdisplay");

	if (number > 1)
		sprintf(name.text + length, "%u", number);

	return name;
}
