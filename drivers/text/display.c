// SPDX-License-Identifier: GPL-2.0-only
/* One display's text: its settings, its edits, and the pages for its driver. */
#include <linux/device.h>
#include <linux/export.h>
#include <linux/kernel.h>
#include <linux/ktime.h>
#include <linux/overflow.h>
#include <linux/property.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "display.h"
#include "portable/rom.h"

struct auxlcd_text *auxlcd_text_alloc(const struct auxlcd_text_display *display)
{
	const struct auxlcd_text_format *format = &display->format;
	unsigned int count = format->columns * format->rows;
	struct auxlcd_text *text;

	text = kzalloc(struct_size(text, cells, count) + count, GFP_KERNEL);
	if (!text)
		return NULL;

	text->name = kstrdup(dev_name(display->dev), GFP_KERNEL);
	if (!text->name) {
		kfree(text);
		return NULL;
	}

	mutex_init(&text->lock);
	text->format = *format;
	auxlcd_hold_end(&text->hold);
	auxlcd_grid_init(&text->grid, text->cells, format);
	text->grid.modes.backlight = !device_property_present(display->dev,
							      "backlight-default-off");
	return text;
}

void auxlcd_text_free(struct auxlcd_text *text)
{
	if (!text)
		return;

	mutex_destroy(&text->lock);
	kfree(text->name);
	kfree(text);
}

struct choice {
	const char *property;
	const char *values[4];
	const char *help;
	int fallback;
};

static const struct choice charset_choice = {
	.property = "character-set",
	.values = { [AUXLCD_CHARSET_AUTO] = "auto", [AUXLCD_CHARSET_RAW] = "raw" },
	.help = "\"auto\" or \"raw\"",
	.fallback = AUXLCD_CHARSET_UNSET,
};

static const struct choice shutdown_choice = {
	.property = "shutdown-display",
	.values = {
		[AUXLCD_SHUTDOWN_FAREWELL] = "farewell",
		[AUXLCD_SHUTDOWN_KEEP] = "keep",
		[AUXLCD_SHUTDOWN_BLANK] = "blank",
	},
	.help = "\"farewell\", \"keep\" or \"blank\"",
	.fallback = AUXLCD_SHUTDOWN_FAREWELL,
};

static int auxlcd_text_read_choice(struct device *dev, const struct choice *choice)
{
	const char *value = "";
	int index;

	if (!device_property_present(dev, choice->property))
		return choice->fallback;

	device_property_read_string(dev, choice->property, &value);
	index = match_string(choice->values, ARRAY_SIZE(choice->values), value);
	if (index < 0)
		return dev_err_probe(dev, index, "%s is \"%s\"; it may be %s\n",
				     choice->property, value, choice->help);
	return index;
}

int auxlcd_text_bind(struct auxlcd_text *text, struct auxlcd_text_display *display)
{
	const struct auxlcd_text_format *format = &text->format;
	int charset, shutdown;

	charset = auxlcd_text_read_choice(display->dev, &charset_choice);
	if (charset < 0)
		return charset;

	shutdown = auxlcd_text_read_choice(display->dev, &shutdown_choice);
	if (shutdown < 0)
		return shutdown;

	auxlcd_renderer_init(&text->renderer,
			     (u8 *)(text->cells + format->columns * format->rows), format);
	display->text = text;

	mutex_lock(&text->lock);
	/* Kept text comes back, but not the modes that programs left in its terminal. */
	auxlcd_terminal_init(&text->terminal, &text->grid);
	text->charset = charset;
	text->shutdown = shutdown;
	text->display = display;
	mutex_unlock(&text->lock);
	return 0;
}

void auxlcd_text_unbind(struct auxlcd_text *text)
{
	mutex_lock(&text->lock);
	text->display = NULL;
	mutex_unlock(&text->lock);
}

struct auxlcd_grid *auxlcd_text_begin_edit(struct auxlcd_text *text)
{
	mutex_lock(&text->lock);
	if (text->catch_up)
		text->catch_up(text);
	return &text->grid;
}
EXPORT_SYMBOL_GPL(auxlcd_text_begin_edit);

void auxlcd_text_changed(struct auxlcd_text *text, unsigned int delay_us)
{
	auxlcd_hold_changed(&text->hold, &text->grid, ktime_get_ns());
	if (text->display)
		text->display->changed(text->display, delay_us);
}

void auxlcd_text_end_edit(struct auxlcd_text *text, unsigned int delay_us)
{
	auxlcd_text_changed(text, delay_us);
	mutex_unlock(&text->lock);
}
EXPORT_SYMBOL_GPL(auxlcd_text_end_edit);

void auxlcd_text_use(struct auxlcd_text *text)
{
	if (!text->used)
		auxlcd_grid_clear(&text->grid);
	text->used = true;
}
EXPORT_SYMBOL_GPL(auxlcd_text_use);

bool auxlcd_text_is_raw(struct auxlcd_text *text)
{
	const struct auxlcd_text_display *display = text->display;

	if (text->charset != AUXLCD_CHARSET_UNSET)
		text->raw = text->charset == AUXLCD_CHARSET_RAW;
	else if (display)
		text->raw = display->raw && READ_ONCE(*display->raw);
	return text->raw;
}
EXPORT_SYMBOL_GPL(auxlcd_text_is_raw);

const struct auxlcd_text_page *auxlcd_text_render(struct auxlcd_text_display *display)
{
	struct auxlcd_text *text = display->text;
	unsigned int held_us;

	mutex_lock(&text->lock);
	held_us = auxlcd_hold_render(&text->hold, &text->renderer, &text->grid, ktime_get_ns());
	if (held_us)
		display->changed(display, held_us);
	mutex_unlock(&text->lock);

	return &text->renderer.page;
}
EXPORT_SYMBOL_GPL(auxlcd_text_render);

void auxlcd_text_end_hold(struct auxlcd_text_display *display)
{
	struct auxlcd_text *text = display->text;

	auxlcd_text_begin_edit(text);
	auxlcd_hold_end(&text->hold);
	mutex_unlock(&text->lock);
}
EXPORT_SYMBOL_GPL(auxlcd_text_end_hold);

/* Every display says what charlcd would say on its one. */
static const char *auxlcd_text_farewell(void)
{
	if (system_state == SYSTEM_POWER_OFF)
		return "Power off.";
	return system_state == SYSTEM_HALT ? "System Halted." : "Reloading\nSystem...";
}

static void auxlcd_text_leave_message(struct auxlcd_grid *grid, const char *message, bool lit)
{
	auxlcd_grid_clear(grid);
	auxlcd_grid_blank_stale(grid);
	for (; *message; message++) {
		if (*message == '\n')
			auxlcd_grid_move(grid, 0, grid->y + 1);
		else
			auxlcd_grid_put(grid, *message, true);
	}

	grid->modes.cursor = false;
	grid->modes.blink = false;
	grid->modes.backlight = lit;
}

void auxlcd_text_shutdown(struct auxlcd_text_display *display)
{
	struct auxlcd_text *text = display->text;
	bool blank;

	mutex_lock(&text->lock);
	blank = text->shutdown == AUXLCD_SHUTDOWN_BLANK;
	if (text->shutdown != AUXLCD_SHUTDOWN_KEEP)
		auxlcd_text_leave_message(&text->grid, blank ? "" : auxlcd_text_farewell(), !blank);
	text->final = true;
	mutex_unlock(&text->lock);

	auxlcd_text_end_hold(display);
}
EXPORT_SYMBOL_GPL(auxlcd_text_shutdown);

static ssize_t columns_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	const struct auxlcd_text *text = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%u\n", text->format.columns);
}
static DEVICE_ATTR_RO(columns);

static ssize_t rows_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	const struct auxlcd_text *text = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%u\n", text->format.rows);
}
static DEVICE_ATTR_RO(rows);

static ssize_t rom_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	const struct auxlcd_text *text = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%s\n", auxlcd_rom_info(text->format.rom)->name);
}
static DEVICE_ATTR_RO(rom);

static struct attribute *text_attrs[] = {
	&dev_attr_columns.attr,
	&dev_attr_rows.attr,
	&dev_attr_rom.attr,
	NULL
};

const struct attribute_group auxlcd_text_group = {
	.attrs = text_attrs,
};
EXPORT_SYMBOL_GPL(auxlcd_text_group);
