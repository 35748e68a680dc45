// SPDX-License-Identifier: GPL-2.0-only
/*
 * Why a panel has no driver. Sysfs and the device tree tell any user most of it.
 * The GPIO devices and the kernel's log tell the rest to those who may read them.
 */
#include <fcntl.h>
#include <glob.h>
#include <linux/gpio.h>
#include <linux/kernel.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/utsname.h>
#include <syslog.h>
#include <unistd.h>

#include "auxlcd/attach/configfs.h"
#include "lib/pins.h"
#include "lib/sysfs.h"
#include "diagnose.h"
#include "kernel_log.h"
#include "panels.h"

#define BRIDGE_MODULE	"auxlcd-charlcd"

/* The expanders that need one of the kernel's drivers. */
static const struct {
	const char *compatible, *driver, *module;
} gpio_drivers[] = {
	{ "nxp,pcf857", "pcf857x", "gpio-pcf857x" },
	{ "microchip,mcp230", "mcp230xx", "pinctrl-mcp23s08_i2c" },
};

static bool is_in_list(const char *release, const char *list, const char *module)
{
	char path[PATH_MAX], file_name[NAME_MAX], *line = NULL;
	bool found = false;
	size_t size = 0;
	FILE *file;

	snprintf(path, sizeof(path), "/lib/modules/%s/%s", release, list);
	snprintf(file_name, sizeof(file_name), "%s.ko", module);
	file = fopen(path, "re");
	if (!file)
		return false;

	while (!found && getline(&line, &size, file) > 0) {
		line[strcspn(line, ":")] = '\0';
		found = !strncmp(basename(line), file_name, strlen(file_name));
	}
	free(line);
	fclose(file);

	return found;
}

static bool kernel_has(const char *module)
{
	struct utsname kernel;

	uname(&kernel);

	return is_in_list(kernel.release, "modules.dep", module) ||
	       is_in_list(kernel.release, "modules.builtin", module);
}

void diagnose_no_module(const char *trouble, const char *module)
{
	struct utsname kernel;

	uname(&kernel);
	if (kernel_has(module))
		explain(trouble,
			"the module %s is not loaded; run 'sudo modprobe %s'",
			module, module);
	else if (!sysfs_exists("/lib/modules/%s", kernel.release))
		explain(trouble,
			"Linux %s is running but not installed; run 'sudo reboot'",
			kernel.release);
	else
		explain(trouble,
			"Linux %s has no module %s; run 'sudo /usr/lib/auxlcd/setup modules'",
			kernel.release, module);
}

/* The device on @bus that a property of the panel's node starts with. */
static bool find_supplier(const struct display *display, const char *property, const char *bus,
			  char name[NAME_MAX + 1])
{
	struct sysfs_value value = sysfs_read(PANELS_PATH "/%s/of_node/%s", display->panel,
					      property);

	return sysfs_find_device(bus, sysfs_cell(&value, 0), name);
}

static bool is_attached(const struct display *display)
{
	return sysfs_exists(ATTACHED_PATH "/%s", display->panel);
}

static bool find_expander(const struct display *display, char name[NAME_MAX + 1])
{
	struct sysfs_value backpack = sysfs_read(ATTACHED_PATH "/%s/backpack", display->panel);

	return sscanf(backpack.text, "%255s", name) == 1 ||
	       find_supplier(display, "data-gpios", "i2c", name);
}

/* An expander's driver, ours or the kernel's, does not bind to one that does not answer. */
static bool explain_expander(const char *trouble, const struct display *display)
{
	char expander[NAME_MAX + 1];
	struct sysfs_value chip;

	if (!find_expander(display, expander) ||
	    sysfs_exists("/sys/bus/i2c/devices/%s/driver", expander))
		return false;

	chip = sysfs_read("/sys/bus/i2c/devices/%s/of_node/compatible", expander);
	for (size_t i = 0; i < ARRAY_SIZE(gpio_drivers); i++) {
		if (strstr(chip.text, gpio_drivers[i].compatible) &&
		    !sysfs_exists("/sys/bus/i2c/drivers/%s", gpio_drivers[i].driver)) {
			diagnose_no_module(trouble, gpio_drivers[i].module);
			return true;
		}
	}
	diagnose_silent_backpack(trouble, display->panel, expander);

	return true;
}

/* This also knows programs and peripherals, which the device tree does not. */
static bool ask_gpio_chip(struct pin pin, char label[NAME_MAX + 1])
{
	struct gpio_v2_line_info info = { .offset = pin.line };
	char chip[NAME_MAX + 1], node[PATH_MAX];
	bool used;
	int fd;

	if (!sysfs_find_device("gpio", pin.gpio_chip, chip))
		return false;

	snprintf(node, sizeof(node), "/dev/%s", chip);
	fd = open(node, O_RDONLY | O_CLOEXEC);
	if (fd < 0)
		return false;

	used = !ioctl(fd, GPIO_V2_GET_LINEINFO_IOCTL, &info) && info.flags & GPIO_V2_LINE_FLAG_USED;
	close(fd);
	strcpy(label, info.consumer);

	return used;
}

static bool explain_pin(const char *trouble, struct pin pin, const char *property)
{
	struct pin_holder holder;
	const char *setting;

	if (!pins_find_holder(pin, &holder) && !ask_gpio_chip(pin, holder.device))
		return false;

	setting = pins_usual_setting(pin.line, holder.device);
	explain(trouble,
		"GPIO %u, in its %s, is held by \"%s\"; remove %s, or move the wire and set its pin_ parameter, with 'sudo nano /boot/firmware/config.txt', then reboot",
		pin.line, property, holder.device[0] ? holder.device : "kernel", setting ?: "that");

	return true;
}

/* Looks at every line that a platform device wants. */
static bool explain_pins(const char *trouble, const char *device)
{
	char pattern[PATH_MAX];
	bool found = false;
	glob_t properties;

	snprintf(pattern, sizeof(pattern), PANELS_PATH "/%s/of_node/*gpios", device);
	if (glob(pattern, 0, NULL, &properties))
		return false;

	for (size_t i = 0; i < properties.gl_pathc; i++) {
		struct pin pins[PINS_MAX];
		int count = pins_read(properties.gl_pathv[i], pins);

		for (int j = 0; j < count && !found; j++)
			found = explain_pin(trouble, pins[j], basename(properties.gl_pathv[i]));
	}
	globfree(&properties);

	return found;
}

static bool explain_backlight(const char *trouble, const struct display *display)
{
	char light[NAME_MAX + sizeof("-backlight")];
	bool attached = is_attached(display);

	sprintf(light, "%s-backlight", display->panel);
	if ((attached ? !sysfs_exists(PANELS_PATH "/%s", light) :
			!find_supplier(display, "backlight", "platform", light)) ||
	    sysfs_exists(PANELS_PATH "/%s/driver", light))
		return false;

	if (attached && !sysfs_exists("/sys/bus/platform/drivers/gpio-backlight"))
		explain(trouble, "this kernel has no module gpio-backlight; leave out pin_bl");
	else if (!explain_pins(trouble, light))
		explain(trouble,
			"it waits for its backlight, %s, which has none either; 'sudo dmesg | grep %s' says why",
			light, light);

	return true;
}

/* The text is "driver device: error -ENAME: reason". */
static void take_reason(const struct kernel_log *log, const char *panel, char *reason, size_t size)
{
	const char *text = strstr(log->text, ": ");

	if (!text || log->level > LOG_ERR || !kernel_log_is_about(log, panel) ||
	    strstr(text, "failed with error"))
		return;

	text += strlen(": ");
	if (!strncmp(text, "error -", strlen("error -")) && strstr(text, ": "))
		text = strstr(text, ": ") + strlen(": ");
	snprintf(reason, size, "%s", text);
}

static void explain_refusal(const char *trouble, const struct display *display)
{
	struct kernel_log log;
	char reason[256] = "";

	if (!kernel_log_open(&log)) {
		explain(trouble,
			"%s refused it; '%s' shows the reason",
			display->driver, geteuid() ? "sudo auxlcd list" : "journalctl -k");
		return;
	}

	while (kernel_log_next(&log))
		take_reason(&log, display->panel, reason, sizeof(reason));
	kernel_log_close(&log);

	if (reason[0])
		explain(trouble,
			"%s refused it: %s; correct the wiring or the line%s",
			display->driver, reason,
			is_attached(display) ? ", and attach it again" :
					       " in config.txt, then run 'sudo reboot'");
	else
		explain(trouble,
			"the kernel's log gives no reason; try again with 'echo %s | sudo tee /sys/bus/platform/drivers/%s/bind'",
			display->panel, display->driver);
}

void diagnose_no_driver(const struct display *display)
{
	char trouble[NAME_MAX + 32];

	snprintf(trouble, sizeof(trouble), "%s has no driver", display->panel);
	if (!sysfs_exists("/sys/bus/platform/drivers/%s", display->driver))
		diagnose_no_module(trouble, display->driver);
	else if (!explain_expander(trouble, display) && !explain_pins(trouble, display->panel) &&
		 !explain_backlight(trouble, display))
		explain_refusal(trouble, display);
}

void diagnose_lost(const struct display *display)
{
	char expander[NAME_MAX + 1];

	if (find_expander(display, expander))
		diagnose_silent_backpack(display->panel, display->panel, expander);
	else
		note("%s does not answer; check its power and wires; it will catch up by itself",
		     display->panel);
}

void diagnose_no_lcd(const struct display *display)
{
	char trouble[96];

	snprintf(trouble, sizeof(trouble), "%.32s works, but there is no " LCD_NODE,
		 display->node);
	if (sysfs_exists("/sys/class/misc/lcd"))
		explain(display->panel,
			"its terminal works, but /dev/lcd is another driver's; remove that one's line, such as dtoverlay=hd44780-lcd, with 'sudo nano /boot/firmware/config.txt'");
	else
		diagnose_no_module(trouble, kernel_has("charlcd") ? BRIDGE_MODULE : "charlcd");
}
