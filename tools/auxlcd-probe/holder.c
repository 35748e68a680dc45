// SPDX-License-Identifier: GPL-2.0-only
#include "lib/peripherals.h"
#include "lib/pins.h"
#include "lib/sysfs.h"
#include "holder.h"

/* @label is the GPIO holder's; it is empty for a peripheral. */
static enum status report_holder(const struct wires *wires, enum role role, const char *holder,
				 const char *label)
{
	unsigned int line = wires->settings->value[role];
	const char *setting = wires->on_header ? pins_usual_setting(line, label) : NULL;
	const char *parameter = settings_name(wires->settings, role);

	if (setting)
		return fail(STATUS_BUSY,
			    "%s is held by \"%s\"; remove %s from config.txt and reboot, or move the wire and set %s",
			    wires->names[role], holder, setting, parameter);

	return fail(STATUS_BUSY, "%s is held by \"%s\"; stop that, or move the wire and set %s",
		    wires->names[role], holder, parameter);
}

enum status holder_check(const struct wires *wires, struct gpio_chip *chip,
			 enum role role)
{
	struct sysfs_value phandle = sysfs_read(CHIP_NODE "/phandle", chip->name);
	struct pin pin = { sysfs_cell(&phandle, 0), wires->settings->value[role] };
	struct sysfs_value peripheral = peripheral_of_pin(chip->name, pin);
	char label[GPIO_NAME_SIZE];
	struct pin_holder holder;

	if (*peripheral.text)
		return report_holder(wires, role, peripheral.text, "");
	if (!chip->ops->is_busy(chip, pin.line, label))
		return STATUS_OK;

	/* A driver's label is often just "data", so look for its device in the tree. */
	if (pins_find_holder(pin, &holder))
		return fail(STATUS_BUSY,
			    "%s is held by %s, driver %s; free it with 'echo %s | sudo tee /sys/bus/platform/drivers/%s/unbind'",
			    wires->names[role], holder.device, holder.driver, holder.device,
			    holder.driver);

	return report_holder(wires, role, *label ? label : "kernel", label);
}
