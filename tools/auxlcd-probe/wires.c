// SPDX-License-Identifier: GPL-2.0-only
#include <errno.h>
#include <linux/kernel.h>
#include <stdio.h>

#include "holder.h"
#include "wires.h"

/* The header pin of each GPIO. */
static const uint8_t header_pins[] = {
	27, 28, 3,  5,	7,  29, 31, 26, 24, 21, 19, 23, 32, 33,
	8,  10, 36, 11, 12, 35, 38, 40, 15, 16, 18, 22, 37, 13,
};

const char *wires_signal(const struct wires *wires, enum role role)
{
	static const char *const graphic[ROLES] = {
		"D0", "D1", "D2", "D3", "D4", "D5", "D6", "D7",
		"C/D", "FS", "/CE", "/RD", "/WR", "/RESET", "backlight",
	};
	static const char *const character[ROLES] = {
		[ROLE_SELECT] = "RS", [ROLE_STROBE] = "E", [ROLE_READ] = "R/W",
	};

	return wires->settings->overlay != OVERLAY_T6963C && character[role] ? character[role] :
									       graphic[role];
}

void wires_init(struct wires *wires, const struct settings *settings, bool on_header)
{
	*wires = (struct wires){ .settings = settings, .on_header = on_header };
	wires->levels = wires_at_rest(wires);

	for (int role = 0; role < ROLES; role++) {
		const char *signal = wires_signal(wires, role);
		unsigned int pin = settings->value[role];
		size_t size = sizeof(wires->names[role]);
		char *name = wires->names[role];

		if (!wires_has(wires, role))
			snprintf(name, size, "%s", signal);
		else if (on_header && pin < ARRAY_SIZE(header_pins))
			snprintf(name, size, "%s (GPIO%u, header pin %u)", signal, pin,
				 header_pins[pin]);
		else if (settings->overlay == OVERLAY_BACKPACK)
			snprintf(name, size, "%s (P%u)", signal, pin);
		else
			snprintf(name, size, "%s (line %u)", signal, pin);
	}
}

unsigned int wires_at_rest(const struct wires *wires)
{
	const struct settings *settings = wires->settings;
	unsigned int high = settings->value[PARAM_BL_ACTIVE_LOW] ? 0 : BIT(ROLE_BACKLIGHT);

	if (settings->overlay == OVERLAY_T6963C)
		high |= BIT(ROLE_CHIP_ENABLE) | BIT(ROLE_STROBE) | BIT(ROLE_READ) | BIT(ROLE_RESET);
	if (settings->value[PARAM_FONT_WIDTH] == 6)
		high |= BIT(ROLE_FONT);

	return high;
}

static enum status check_free(const struct wires *wires, struct gpio_controller *controller,
			      enum role role)
{
	unsigned int count = wires->on_header ? ARRAY_SIZE(header_pins) : controller->line_count;
	unsigned int pin = wires->settings->value[role];
	char label[GPIO_NAME_SIZE];

	if (pin >= count)
		return fail(STATUS_USAGE, "%s is %u; it may be 0 to %u%s",
			    settings_name(wires->settings, role), pin, count - 1,
			    wires->on_header ? ", a GPIO number and not a header pin" : "");

	if (gpio_is_busy(controller, pin, label))
		return holder_report(wires, controller, role, label);

	return STATUS_OK;
}

enum status wires_claim(struct wires *wires, struct gpio_controller *controller)
{
	enum status status = STATUS_OK;

	for (int role = 0; role < ROLES && !status; role++)
		if (wires_has(wires, role))
			status = check_free(wires, controller, role);

	/* Backwards, so strobes first: a backpack powers up in the middle of a read. */
	for (int role = ROLES - 1; role >= 0 && !status; role--) {
		if (!wires_has(wires, role))
			continue;

		wires->lines[role] = gpio_claim(controller, wires->settings->value[role],
						wires->levels & BIT(role));
		if (!wires->lines[role])
			status = fail(errno == EBUSY ? STATUS_BUSY : STATUS_FAILED,
				      "cannot take %s: %m; see dmesg, or move the wire and set %s",
				      wires->names[role], settings_name(wires->settings, role));
	}

	return status;
}

void wires_rest(struct wires *wires)
{
	/* Strobes first, so that they latch nothing half set. */
	for (int role = ROLES - 1; role >= 0; role--)
		wires_assert(wires, role, false);
	wires_talk(wires);
}

void wires_release(struct wires *wires)
{
	wires_rest(wires);

	for (int role = 0; role < ROLES; role++) {
		if (wires->lines[role])
			gpio_release(wires->lines[role]);
		wires->lines[role] = NULL;
	}
}

static int checked(struct wires *wires, int result)
{
	if (result < 0 && !wires->error)
		wires->error = errno;

	return result;
}

void wires_drive(struct wires *wires, unsigned int roles, unsigned int levels)
{
	unsigned int changed = (wires->levels ^ levels) & roles;

	wires->levels ^= changed;
	if (wires->listening)
		changed &= ~WIRES_DATA;

	for (; changed; changed &= changed - 1) {
		int role = __builtin_ctz(changed);

		if (wires->lines[role])
			checked(wires, gpio_set(wires->lines[role], levels & BIT(role)));
	}
}

void wires_assert(struct wires *wires, enum role role, bool asserted)
{
	wires_drive(wires, BIT(role), asserted ? ~wires_at_rest(wires) : wires_at_rest(wires));
}

void wires_listen(struct wires *wires, enum gpio_mode pull)
{
	for (int role = ROLE_D0; role <= ROLE_D7; role++)
		if (wires->lines[role])
			checked(wires, gpio_configure(wires->lines[role], pull));
	wires->listening = true;
}

void wires_talk(struct wires *wires)
{
	for (int role = ROLE_D0; role <= ROLE_D7 && wires->listening; role++) {
		enum gpio_mode mode = wires->levels & BIT(role) ? GPIO_HIGH : GPIO_LOW;

		if (wires->lines[role])
			checked(wires, gpio_configure(wires->lines[role], mode));
	}
	wires->listening = false;
}

unsigned int wires_sense(struct wires *wires, unsigned int roles)
{
	unsigned int high = 0;

	for (roles &= wires->settings->wired; roles; roles &= roles - 1) {
		int role = __builtin_ctz(roles);

		if (checked(wires, gpio_get(wires->lines[role])) > 0)
			high |= BIT(role);
	}

	return high;
}
