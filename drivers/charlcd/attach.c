// SPDX-License-Identifier: GPL-2.0-only
/*
 * The one attachment to charlcd, and the displays that come and go behind it.
 *
 * An open /dev/lcd pins no module and reports no close, and a write to it after
 * charlcd_unregister() oopses. So this module registers once and then stays.
 */
#include <linux/device.h>
#include <linux/fs.h>
#include <linux/minmax.h>
#include <linux/miscdevice.h>
#include <linux/module.h>
#include <linux/reboot.h>
#include <linux/sched.h>

#include "bridge.h"

/* The largest character module, for the boot message. */
#define SPARE_COLUMNS	40
#define SPARE_ROWS	4

static u32 spare_cells[SPARE_COLUMNS * SPARE_ROWS];

static struct auxlcd_bridge bridge = {
	.attached = COMPLETION_INITIALIZER(bridge.attached),
	.lock = __MUTEX_INITIALIZER(bridge.lock),
};

/* Only bridge_follow_main() changes these, and the text core orders its calls. */
static struct charlcd *lcd;
static struct device *class_device;

static struct class auxlcd_class = {
	.name = "auxlcd",
};

/*
 * charlcd passes "light off" on only if it takes the light to be on, and nothing
 * but a write to /dev/lcd can tell it so. udev copies this there. It is empty if
 * charlcd is right already, since udev's open would keep other programs out.
 */
static ssize_t light_sequence_show(struct device *dev, struct device_attribute *attr,
				   char *buf)
{
	struct auxlcd_text *text = dev_get_drvdata(dev);
	bool lit, known;

	mutex_lock(&bridge.lock);
	lit = auxlcd_text_begin_edit(text)->modes.backlight;
	known = lit == bridge.told.backlight;
	mutex_unlock(&text->lock);
	mutex_unlock(&bridge.lock);

	return known ? 0 : sysfs_emit(buf, "\033[L%c\n", lit ? '+' : '-');
}
static DEVICE_ATTR_RO(light_sequence);

/* Adds the sequence for a mode that charlcd has wrong. @letters are for off and on. */
static int bridge_emit_mode(char *buf, int at, bool mode, bool told, const char *letters)
{
	return mode == told ? at : at + sysfs_emit_at(buf, at, "\033[L%c", letters[mode]);
}

/* The same for the other modes that the terminal can change. "auxlcd" copies this. */
static ssize_t modes_sequence_show(struct device *dev, struct device_attribute *attr,
				   char *buf)
{
	struct auxlcd_text *text = dev_get_drvdata(dev);
	struct auxlcd_text_modes modes, told;
	int len;

	mutex_lock(&bridge.lock);
	modes = auxlcd_text_begin_edit(text)->modes;
	told = bridge.told;
	mutex_unlock(&text->lock);
	mutex_unlock(&bridge.lock);

	len = bridge_emit_mode(buf, 0, modes.display, told.display, "dD");
	len = bridge_emit_mode(buf, len, modes.cursor, told.cursor, "cC");
	len = bridge_emit_mode(buf, len, modes.blink, told.blink, "bB");
	len = bridge_emit_mode(buf, len, modes.tall_font, told.tall_font, "fF");
	len = bridge_emit_mode(buf, len, modes.two_lines, told.two_lines, "nN");
	return len ? len + sysfs_emit_at(buf, len, "\n") : 0;
}
static DEVICE_ATTR_RO(modes_sequence);

static struct attribute *sequence_attrs[] = {
	&dev_attr_modes_sequence.attr,
	&dev_attr_light_sequence.attr,
	NULL
};

static const struct attribute_group sequence_group = {
	.attrs = sequence_attrs,
};

static const struct attribute_group *class_groups[] = {
	&auxlcd_text_group,
	&sequence_group,
	NULL
};

/* The text core ends each display as its node says, so charlcd must not. */
static int bridge_mute_farewell(struct notifier_block *block, unsigned long event, void *unused)
{
	mutex_lock(&bridge.lock);
	bridge.text = NULL;
	mutex_unlock(&bridge.lock);
	return NOTIFY_DONE;
}

static struct notifier_block reboot_block = {
	.notifier_call = bridge_mute_farewell,
	.priority = 1,	/* before charlcd's */
};

/*
 * charlcd_register() must not fail. It would register its one miscdevice a
 * second time, which corrupts the kernel's list of them, and older kernels
 * leave backlight work pending. So try the device number beforehand.
 */
static int bridge_try_minor(void)
{
	static const struct file_operations no_operations;
	struct miscdevice trial = {
		.minor = LCD_MINOR,
		/* As "lcd" it would get a link, and udev's removal of that can lose another. */
		.name = "lcd-trial",
		.fops = &no_operations,
	};
	int ret;

	ret = misc_register(&trial);
	if (!ret)
		misc_deregister(&trial);
	return ret;
}

/*
 * charlcd may be built to flash the light when it registers. For four seconds it
 * would then ignore programs, and afterwards put the light out. It does not flash
 * a display that has no light, so it is shown none between these two moments.
 */
static struct charlcd_ops starting_ops;

static int bridge_start_without_light(struct charlcd *new)
{
	starting_ops.backlight = NULL;
	return auxlcd_charlcd_ops.init_display(new);
}

static int bridge_register_lcd(unsigned int rows)
{
	const struct auxlcd_text_format spare_format = {
		.columns = SPARE_COLUMNS,
		.rows = min_t(unsigned int, rows, SPARE_ROWS),
	};
	struct charlcd *new;
	int ret;

	ret = bridge_try_minor();
	if (ret)
		return ret;

	new = charlcd_alloc(0);
	if (!new)
		return -ENOMEM;

	starting_ops = auxlcd_charlcd_ops;
	starting_ops.init_display = bridge_start_without_light;
	new->ops = &starting_ops;
	new->drvdata = &bridge;
	auxlcd_grid_init(&bridge.spare, spare_cells, &spare_format);
	auxlcd_charlcd_fit(new, &bridge.spare);

	WRITE_ONCE(bridge.starter, current);
	ret = charlcd_register(new);
	WRITE_ONCE(bridge.starter, NULL);
	if (ret) {
		charlcd_free(new);
		return ret;
	}

	bridge.told.backlight = IS_ENABLED(CONFIG_CHARLCD_BL_ON);
	WRITE_ONCE(new->ops, &auxlcd_charlcd_ops);
	lcd = new;
	return 0;
}

static int bridge_register_for_good(const struct auxlcd_text *text)
{
	int ret;

	if (!try_module_get(THIS_MODULE))
		return -ENODEV;

	ret = bridge_register_lcd(text->format.rows);
	if (ret) {
		module_put(THIS_MODULE);
		return ret;
	}

	register_reboot_notifier(&reboot_block);
	return 0;
}

static void bridge_follow_cursor(const struct auxlcd_grid *grid)
{
	auxlcd_charlcd_fit(lcd, grid);
}

/* Returns true if the boot message is still due, as nothing has been written. */
static bool bridge_leave_text(struct auxlcd_text *text)
{
	struct auxlcd_grid *grid = auxlcd_text_begin_edit(text);
	bool greet = !text->used && text->display;

	if (greet)
		auxlcd_grid_clear(grid);
	text->cursor_moved = NULL;
	auxlcd_text_end_edit(text, AUXLCD_HOLD_US);
	return greet;
}

static void bridge_copy_boot_message(struct auxlcd_grid *grid)
{
	unsigned int x, y;

	for (y = 0; y < bridge.spare.rows; y++) {
		auxlcd_grid_move(grid, 0, y);
		for (x = 0; x < SPARE_COLUMNS; x++)
			auxlcd_grid_put(grid, spare_cells[y * SPARE_COLUMNS + x], true);
	}
	auxlcd_grid_move(grid, 0, 0);
}

static void bridge_enter_text(struct auxlcd_text *text, bool greet)
{
	struct auxlcd_grid *grid = auxlcd_text_begin_edit(text);

	if (!text->used) {
		grid->modes.display = bridge.told.display;
		grid->modes.cursor = bridge.told.cursor;
		grid->modes.blink = bridge.told.blink;
		grid->modes.tall_font = bridge.told.tall_font;
		if (greet && !text->display->over_picture)
			bridge_copy_boot_message(grid);
	}

	text->cursor_moved = bridge_follow_cursor;
	auxlcd_charlcd_fit(lcd, grid);
	auxlcd_text_end_edit(text, AUXLCD_GATHER_US);
}

static int bridge_take_display(struct auxlcd_text *text)
{
	bool first = !lcd;
	struct device *dev;
	int ret;

	if (first) {
		ret = bridge_register_for_good(text);
		if (ret)
			return ret;
	}

	mutex_lock(&bridge.lock);
	if (text != bridge.text)
		bridge_enter_text(text, bridge.text ? bridge_leave_text(bridge.text) : first);
	bridge.text = text;
	mutex_unlock(&bridge.lock);
	complete_all(&bridge.attached);

	dev = device_create_with_groups(&auxlcd_class, text->display->dev, 0, text,
					class_groups, "lcd");
	if (IS_ERR(dev))
		return PTR_ERR(dev);

	class_device = dev;
	return 0;
}

static void bridge_follow_main(struct auxlcd_text *text)
{
	int ret;

	if (class_device)
		device_unregister(class_device);
	class_device = NULL;

	if (!text->display)
		return;

	ret = bridge_take_display(text);
	if (ret == -EBUSY)
		dev_warn(text->display->dev, "/dev/lcd is taken by another driver; use /dev/ttyLCD%u\n",
			 text->line);
	else if (ret)
		dev_warn(text->display->dev, "cannot register /dev/lcd (%pe)\n", ERR_PTR(ret));
}

static int __init auxlcd_charlcd_init(void)
{
	int ret;

	ret = class_register(&auxlcd_class);
	if (ret)
		return ret;

	auxlcd_text_follow_main(bridge_follow_main);
	return 0;
}
module_init(auxlcd_charlcd_init);

/* Reached only if /dev/lcd was never ours. */
static void __exit auxlcd_charlcd_exit(void)
{
	auxlcd_text_follow_main(NULL);
	class_unregister(&auxlcd_class);
}
module_exit(auxlcd_charlcd_exit);

MODULE_DESCRIPTION("/dev/lcd for the main auxlcd text display");
MODULE_LICENSE("GPL");
