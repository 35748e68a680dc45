// SPDX-License-Identifier: GPL-2.0-only
#include <linux/bits.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

#include "header.h"

bool header_is_on_chip(const char *label)
{
	return !strcmp(label, "pinctrl-bcm2835") || !strcmp(label, "pinctrl-bcm2711") ||
	       !strcmp(label, "pinctrl-rp1");
}

unsigned int header_pin(unsigned int gpio)
{
	static const uint8_t places[HEADER_GPIOS] = {
		27, 28, 3,  5,	7,  29, 31, 26, 24, 21, 19, 23, 32, 33,
		8,  10, 36, 11, 12, 35, 38, 40, 15, 16, 18, 22, 37, 13,
	};

	return places[gpio];
}

/* Returns -1 for a supply pin, or for no pin at all. */
static int gpio_at(unsigned int place)
{
	int gpio = HEADER_GPIOS - 1;

	while (gpio >= 0 && header_pin(gpio) != place)
		gpio--;

	return gpio;
}

enum status header_check_numbers(const struct settings *settings)
{
	char right[ROLES * sizeof(",pin_reset=27")], *end = right;
	int too_high = -1;

	for (int role = 0; role < ROLES; role++) {
		unsigned int pin = settings->value[role];
		int gpio = gpio_at(pin);

		if (!settings->text[role])
			continue;
		if (pin >= HEADER_GPIOS && gpio < 0)
			return STATUS_OK;

		if (pin >= HEADER_GPIOS && too_high < 0)
			too_high = role;
		if (gpio >= 0)
			end += sprintf(end, ",%s=%d", settings_name(settings, role), gpio);
	}
	if (too_high < 0)
		return STATUS_OK;

	return fail(STATUS_USAGE,
		    "%s is %u; it may be 0 to %d. These look like header pins; as GPIO numbers they are %s",
		    settings_name(settings, too_high), settings->value[too_high], HEADER_GPIOS - 1,
		    right + 1);
}
