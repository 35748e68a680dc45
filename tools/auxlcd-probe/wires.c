// SPDX-License-Identifier: GPL-2.0-only
#include <errno.h>
#include <stdio.h>

#include "lib/clock.h"
#include "lib/header.h"
#include "holder.h"
#include "wires.h"

static const char *signal_of(const struct wires *wires, enum role role)
{
	static const char *const graphic[ROLES] = {
		"D0", "D1", "D2", "D3", "D4", "D5", "D6", "D7",
		"C/D", "FS", "/CE", "/RD", "/WR", "", "/RESET", "backlight",
	};
	static const char *const character[ROLES] = {
		[ROLE_SELECT] = "RS", [ROLE_READ] = "R/W",
		[ROLE_STROBE] = "E", [ROLE_STROBE2] = "E2",
	};

	return wires->settings->overlay != OVERLAY_T6963C && character[role] ? character[role] :
									       graphic[role];
}

void wires_init(struct wires *wires, const struct settings *settings, bool on_header)
{
	*wires = (struct wires){ .settings = settings, .on_header = on_header };
	wires->levels = wires_safe(wires);

	for (int role = 0; role < ROLES; role++) {
		const char *signal = signal_of(wires, role);
		unsigned int pin = settings->value[role];
		size_t size = sizeof(wires->names[role]);
		char *name = wires->names[role];

		if (!wires_has(wires, role))
			snprintf(name, size, "%s", signal);
		else if (on_header && pin < HEADER_GPIOS)
			snprintf(name, size, "%s (GPIO%u, header pin %u)", signal, pin,
				 header_pin(pin));
		else if (settings->overlay == OVERLAY_BACKPACK)
			snprintf(name, size, "%s (P%u)", signal, pin);
		else
			snprintf(name, size, "%s (line %u)", signal, pin);
	}
}

struct wires_list wires_list(const struct wires *wires, unsigned int roles, bool with_pins)
{
	struct wires_list list = { "" };
	char *end = list.text;
	int role;

	for_each_role(role, roles & wires->settings->wired)
		end += sprintf(end, "%s%s", end == list.text ? "" : ", ",
			       with_pins ? wires->names[role] : signal_of(wires, role));

	return list;
}

unsigned int wires_safe(const struct wires *wires)
{
	return wires->settings->overlay == OVERLAY_T6963C ? WIRES_ALL : 0;
}

unsigned int wires_at_rest(const struct wires *wires)
{
	const unsigned int *value = wires->settings->value;
	unsigned int high = wires_safe(wires) & ~WIRES_PASSIVE & ~BIT(ROLE_BACKLIGHT);

	if (!value[PARAM_BL_ACTIVE_LOW])
		high |= BIT(ROLE_BACKLIGHT);
	if (value[PARAM_FONT_WIDTH] == 6)
		high |= BIT(ROLE_FONT);

	return high;
}

static enum status check_free(const struct wires *wires, struct gpio_chip *chip,
			      enum role role)
{
	unsigned int count = wires->on_header ? HEADER_GPIOS : chip->line_count;
	unsigned int pin = wires->settings->value[role];

	if (pin >= count)
		return fail(STATUS_USAGE, "%s is %u; it may be 0 to %u%s",
			    settings_name(wires->settings, role), pin, count - 1,
			    wires->on_header ? ", a GPIO number and not a header pin" : "");

	return holder_check(wires, chip, role);
}

enum status wires_claim(struct wires *wires, struct gpio_chip *chip)
{
	enum status status = STATUS_OK;
	int role;

	wires->ops = chip->ops;
	for_each_role(role, wires->settings->wired)
		status = status ?: check_free(wires, chip, role);

	/* Backwards, so strobes first: a backpack powers up in the middle of a read. */
	for (role = ROLES - 1; role >= 0 && !status; role--) {
		if (!wires_has(wires, role))
			continue;

		wires->lines[role] = wires->ops->claim(chip, wires->settings->value[role],
						       wires->levels & BIT(role));
		if (!wires->lines[role])
			status = fail(errno == EBUSY ? STATUS_BUSY : STATUS_FAILED,
				      "cannot take %s: %m; see dmesg, or move the wire and set %s",
				      wires->names[role], settings_name(wires->settings, role));
	}

	return status;
}

/* Strobes first, so that they latch nothing half set. */
static void drive_all(struct wires *wires, unsigned int levels)
{
	wires_drive(wires, WIRES_ALL & ~WIRES_PASSIVE, levels);
	wires_hold(wires, NS_PER_MS);
	wires_drive(wires, WIRES_PASSIVE, levels);
	wires_talk(wires, WIRES_ALL);
}

void wires_rest(struct wires *wires)
{
	drive_all(wires, wires_at_rest(wires));
}

void wires_release(struct wires *wires)
{
	unsigned int kept = wires->faulty ? 0 : BIT(ROLE_FONT) | BIT(ROLE_BACKLIGHT);

	/* A level shifter may hide a short, so even a clean run ends at the safe level. */
	drive_all(wires, (wires->levels & kept) | (wires_safe(wires) & ~kept));

	for (int role = 0; role < ROLES; role++) {
		if (wires->lines[role])
			wires->ops->release(wires->lines[role]);
		wires->lines[role] = NULL;
	}
}

static int keep_error(struct wires *wires, int result)
{
	if (result < 0 && !wires->error)
		wires->error = errno;

	return result;
}

void wires_drive(struct wires *wires, unsigned int roles, unsigned int levels)
{
	unsigned int changed = (wires->levels ^ levels) & roles;
	int role;

	wires->levels ^= changed;
	for_each_role(role, changed & ~wires->inputs)
		if (wires->lines[role])
			keep_error(wires, wires->ops->set(wires->lines[role], levels & BIT(role)));
}

void wires_assert(struct wires *wires, enum role role, bool asserted)
{
	wires_drive(wires, BIT(role), asserted ? ~wires_at_rest(wires) : wires_at_rest(wires));
}

static void configure_lines(struct wires *wires, unsigned int roles, enum gpio_mode mode)
{
	int role;

	for_each_role(role, roles & ~wires->faulty)
		if (wires->lines[role])
			keep_error(wires, wires->ops->configure(wires->lines[role], mode));
}

void wires_listen(struct wires *wires, unsigned int roles, enum gpio_mode pull)
{
	configure_lines(wires, roles, pull);
	wires->inputs |= roles;
}

void wires_let_go(struct wires *wires, unsigned int roles)
{
	wires_listen(wires, roles, wires_safe(wires) ? GPIO_PULL_UP : GPIO_PULL_DOWN);
}

void wires_condemn(struct wires *wires, unsigned int roles)
{
	unsigned int kept_low = 0;

	/*
	 * A module pulls R/W up harder than a Pi pulls it down, and an E that touches
	 * it would go along. On a backpack, an input pulls up too.
	 */
	if (!wires_safe(wires) && (roles & BIT(ROLE_READ)) && (roles & WIRES_STROBES))
		kept_low = wires->settings->overlay == OVERLAY_BACKPACK ? roles : BIT(ROLE_READ);

	wires_talk(wires, kept_low);
	wires_let_go(wires, roles & ~kept_low);
	wires->faulty |= roles;
}

void wires_talk(struct wires *wires, unsigned int roles)
{
	roles &= wires->inputs & ~wires->faulty;
	configure_lines(wires, roles & wires->levels, GPIO_HIGH);
	configure_lines(wires, roles & ~wires->levels, GPIO_LOW);
	wires->inputs &= ~roles;
}

unsigned int wires_sense(struct wires *wires, unsigned int roles)
{
	unsigned int high = 0;
	int role;

	for_each_role(role, roles)
		if (wires->lines[role] &&
		    keep_error(wires, wires->ops->get(wires->lines[role])) > 0)
			high |= BIT(role);

	return high;
}

/* A Pi 4 or 5 delivers writes late and bunched, until a line is read. */
void wires_hold(struct wires *wires, uint64_t hold_ns)
{
	wires_sense(wires, BIT(ROLE_STROBE));
	clock_wait_until(clock_now_ns() + hold_ns);
}
