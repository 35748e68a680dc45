// SPDX-License-Identifier: GPL-2.0-only
/*
 * The "report" command: Markdown for the maintainers. It is meant to be published, so it
 * opens no display, and reads only what it names here.
 */
#include <glob.h>
#include <linux/kernel.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/utsname.h>
#include <unistd.h>

#include "auxlcd/attach/adapters.h"
#include "auxlcd/attach/configfs.h"
#include "auxlcd/devices/kernel_log.h"
#include "auxlcd/devices/panel_line.h"
#include "auxlcd/devices/panels.h"
#include "auxlcd/text/private.h"
#include "lib/sysfs.h"
#include "commands.h"

#define DMI_PATH	"/sys/class/dmi/id"
#define DEBUGFS_PATH	"/sys/kernel/debug"
#define FENCE		"```\n"
#define NEEDS_ROOT	"Only `sudo auxlcd report` can read this."
#define LAST_LOG_LINES	40

static const char questions[] =
	"\n## Please fill in\n\n"
	"- What is printed on the module, and on its largest chip?\n"
	"- Is the picture of `auxlcd pattern` right? If not, what do you see?\n"
	"- Is there a level shifter? How long is the cable?\n"
	"- What else works, and what does not?\n"
	"- May we add the module to the manual's table of confirmed modules?\n";

static struct sysfs_value first_line(struct sysfs_value value)
{
	value.text[strcspn(value.text, "\n")] = '\0';

	return value;
}

static void print_board(void)
{
	struct sysfs_value model = sysfs_read("/proc/device-tree/model");

	printf("- Board: ");
	if (!model.length) {
		model = first_line(sysfs_read(DMI_PATH "/product_name"));
		if (model.length)
			printf("%s ", first_line(sysfs_read(DMI_PATH "/sys_vendor")).text);
	}
	print_without_names(model.length ? model.text : "unknown");
	putchar('\n');
}

static void print_system(void)
{
	FILE *file = fopen("/etc/os-release", "re");
	char line[256], name[128] = "unknown";

	while (file && fgets(line, sizeof(line), file))
		if (sscanf(line, "PRETTY_NAME=\"%127[^\"\n]", name) == 1 ||
		    sscanf(line, "PRETTY_NAME=%127[^\"\n]", name) == 1)
			break;
	if (file)
		fclose(file);

	printf("- System: %s, %zu-bit\n", name, sizeof(long) * CHAR_BIT);
}

static void print_machine(void)
{
	struct utsname kernel;

	uname(&kernel);
	printf("## Machine\n\n");
	print_board();
	print_system();
	/* Whoever builds a kernel may put their own name in its release. */
	printf("- Kernel: ");
	print_without_names(kernel.release);
	printf(", %s\n- auxlcd: " AUXLCD_VERSION "\n", kernel.machine);
}

static void print_state(const struct display *display)
{
	if (display->kind == DISPLAY_GRAPHIC)
		printf("- %s: %dx%d dots, %d bpp\n", display->node, display->width, display->height,
		       display->depth);
	else if (display->kind == DISPLAY_TEXT)
		printf("- %s%s: %dx%d cells\n", display->node,
		       display->has_lcd ? " and " LCD_NODE : "", display->width, display->height);
}

/* By their drivers, since the name of a USB adapter can hold its serial number. */
static void print_suppliers(const char *panel)
{
	char pattern[PATH_MAX], driver[PATH_MAX];
	const char *before = "- Wired through: ";
	glob_t links = { 0 };

	snprintf(pattern, sizeof(pattern),
		 PANELS_PATH "/%s/supplier:{*/supplier,i2c:*/supplier/../..}/driver", panel);
	glob(pattern, GLOB_BRACE, NULL, &links);
	for (size_t i = 0; i < links.gl_pathc; i++) {
		if (realpath(links.gl_pathv[i], driver)) {
			printf("%s%s", before, basename(driver));
			before = ", ";
		}
	}
	if (*before == ',')
		putchar('\n');
	globfree(&links);
}

static void print_measurements(const struct display *display)
{
	const char *before = "- Measured: ";
	char pattern[PATH_MAX];
	glob_t files = { 0 };

	snprintf(pattern, sizeof(pattern), DEBUGFS_PATH "/%s/%s/*", display->driver,
		 display->panel);
	if (glob(pattern, 0, NULL, &files))
		printf("%s%s", before, geteuid() ? NEEDS_ROOT : "unknown, without debugfs");
	for (size_t i = 0; i < files.gl_pathc; i++, before = ", ")
		printf("%s`%s` %llu", before, basename(files.gl_pathv[i]),
		       strtoull(sysfs_read("%s", files.gl_pathv[i]).text, NULL, 10));
	putchar('\n');
	globfree(&files);
}

/* The adapter goes by its number here, for the same reason. */
static void print_attach_line(struct request *request)
{
	const struct adapter *adapter;
	struct adapters adapters;

	adapters_scan(&adapters);
	note_mute(true);
	adapter = adapters_choose(&adapters, request);
	note_mute(false);
	if (adapter)
		sprintf(request->adapter, "%u", adapter->number);
	else
		strcpy(request->adapter, "N");
	adapters_free(&adapters);

	/* It would name the bus a second time. */
	request->settings.text[PARAM_I2C_PATH] = NULL;
	printf("sudo auxlcd attach %s\n", request_line(request).text);
}

/* @display is NULL for an attached one that has no device at present. */
static void print_name_and_line(const char *name, const struct display *display)
{
	struct attached attached;

	printf("\n## ");
	print_without_names(name);
	printf("\n\n" FENCE);
	if (display && sysfs_exists(PANELS_PATH "/%s/of_node", name))
		panel_line_print(display);
	else if (attached_read(&attached, name) && attached.has_request)
		print_attach_line(&attached.request);
	else
		printf("# Neither the device tree nor auxlcd attach made it.\n");
	printf(FENCE "\n");
}

/* @count is 2 for a graphic panel with a text layer. */
static void print_panel(const struct display *displays, int count)
{
	const struct display *display = displays;

	print_name_and_line(display->panel, display);
	printf("- Model: %s\n- State: %s\n", display->model,
	       !display->kind ? "no driver" : panels_is_lost(display) ? "lost" : "ok");
	for (int i = 0; i < count; i++)
		print_state(&displays[i]);
	print_suppliers(display->panel);
	if (display->kind == DISPLAY_GRAPHIC)
		print_measurements(display);
}

static void print_panels(const struct panels *panels)
{
	size_t attached_count;
	struct attached *attached = attached_list(&attached_count);
	int count;

	if (!panels->count && !attached_count)
		printf("\nNo display was found.\n");

	for (int i = 0; i < panels->count; i += count) {
		count = i + 1 < panels->count && panels->displays[i + 1].layer ? 2 : 1;
		print_panel(&panels->displays[i], count);
	}
	for (size_t i = 0; i < attached_count; i++) {
		if (!attached[i].is_live) {
			print_name_and_line(attached[i].name, NULL);
			printf("- State: its adapter is gone\n");
		}
	}
	free(attached);
}

static bool starts_with(const char *text, const char *start)
{
	return !strncmp(text, start, strlen(start));
}

static bool is_ours(const struct kernel_log *log, const struct panels *panels)
{
	static const char *const drivers[] = { T6963C_DRIVER " ", HD44780_DRIVER " ",
					       "hd44780-backpack " };
	/* As a backtrace has them. */
	static const char *const modules[] = { " [t6963c_fb]", " [hd44780_charlcd]", " [auxlcd_" };

	for (size_t i = 0; i < ARRAY_SIZE(drivers); i++)
		if (starts_with(log->text, drivers[i]))
			return true;
	for (size_t i = 0; i < ARRAY_SIZE(modules); i++)
		if (strstr(log->text, modules[i]))
			return true;
	for (int i = 0; i < panels->count; i++)
		if (kernel_log_is_about(log, panels->displays[i].panel))
			return true;

	return false;
}

static void print_log(const struct panels *panels)
{
	char *lines[LAST_LOG_LINES] = { 0 };
	unsigned int count = 0, first;
	struct kernel_log log;

	printf("\n## Kernel log\n\n");
	if (!kernel_log_open(&log)) {
		puts(geteuid() ? NEEDS_ROOT : "It cannot be read.");
		return;
	}
	while (kernel_log_next(&log)) {
		char **line = &lines[count % LAST_LOG_LINES];

		if (!is_ours(&log, panels))
			continue;
		free(*line);
		if (asprintf(line, "[%8.3f] %s\n", log.time_us / 1e6, log.text) < 0)
			allocated(NULL);
		count++;
	}
	kernel_log_close(&log);
	if (!count) {
		puts("Our drivers have said nothing.");
		return;
	}

	first = count > LAST_LOG_LINES ? count - LAST_LOG_LINES : 0;
	if (first)
		printf("The last %d of %u lines:\n\n", LAST_LOG_LINES, count);
	printf(FENCE);
	for (unsigned int i = first; i < count; i++) {
		print_without_names(lines[i % LAST_LOG_LINES]);
		free(lines[i % LAST_LOG_LINES]);
	}
	printf(FENCE);
}

enum status command_report(const struct options *options)
{
	struct panels panels;

	panels_scan(&panels);
	print_machine();
	print_panels(&panels);
	print_log(&panels);
	fputs(questions, stdout);

	return STATUS_OK;
}
