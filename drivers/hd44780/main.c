// SPDX-License-Identifier: GPL-2.0-only
/* Character modules with an HD44780-type controller, as text displays. */
#include <linux/bitops.h>
#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/overflow.h>
#include <linux/platform_device.h>
#include <linux/pm.h>
#include <linux/property.h>
#include <linux/string.h>

#include "../bus/backlight.h"
#include "../bus/properties.h"
#include "../bus/worker.h"
#include "../text/text.h"
#include "chip/refresh.h"
#include "chip/variants.h"
#include "properties.h"
#include "transport.h"

#define CELL_WIDTH	5

/**
 * struct hd44780_panel - one module
 * @text: its place in the text core
 * @update_pending: the text core has asked for an update since this was cleared
 * @worker: while it runs, it alone uses the fields below
 * @refresh: the controllers, and the link to them
 * @backlight: the device that dims the light, or NULL
 * @lit: @backlight was last enabled
 * @repair_step: the next step of the current round of repair
 * @owes_slow_step: the next update ends the last round
 * @controllers: the memory that @refresh points to
 */
struct hd44780_panel {
	struct auxlcd_text_display text;
	bool update_pending;
	struct auxlcd_worker worker;
	struct hd44780_refresh refresh;
	struct backlight_device *backlight;
	bool lit;
	unsigned int repair_step;
	bool owes_slow_step;
	struct hd44780_controller controllers[];
};

static unsigned int repair_ms = AUXLCD_REPAIR_DEFAULT_MS;
module_param_cb(repair_ms, &auxlcd_repair_ms_ops, &repair_ms, 0644);
MODULE_PARM_DESC(repair_ms, "Period of self-repair in ms, 0 for none (default 5000)");

static const char * const charset_names[] = { [false] = "auto", [true] = "raw" };
static bool charset_is_raw;

static int hd44780_charset_set(const char *name, const struct kernel_param *param)
{
	int index = sysfs_match_string(charset_names, name);

	if (index < 0)
		return index;
	WRITE_ONCE(charset_is_raw, index);
	return 0;
}

static int hd44780_charset_get(char *buf, const struct kernel_param *param)
{
	return sysfs_emit(buf, "%s\n", charset_names[charset_is_raw]);
}

static const struct kernel_param_ops charset_ops = {
	.set = hd44780_charset_set,
	.get = hd44780_charset_get,
};
module_param_cb(charset, &charset_ops, NULL, 0644);
MODULE_PARM_DESC(charset, "auto decodes UTF-8 (default), raw sends every byte as it is");

static void hd44780_switch_backlight(struct hd44780_panel *panel, bool lit)
{
	if (lit != panel->lit || (lit && auxlcd_backlight_is_blanked(panel->backlight)))
		auxlcd_backlight_switch(panel->backlight, lit);
	panel->lit = lit;
}

static int hd44780_update(struct auxlcd_worker *worker)
{
	struct hd44780_panel *panel = container_of(worker, typeof(*panel), worker);
	const struct auxlcd_text_page *page = auxlcd_text_render(&panel->text);
	int ret;

	ret = hd44780_refresh_update(&panel->refresh, page);
	hd44780_switch_backlight(panel, page->modes.backlight);

	if (panel->owes_slow_step && !ret)
		ret = hd44780_refresh_repair(&panel->refresh, page, HD44780_SLOW_STEP);
	panel->owes_slow_step = false;
	return ret;
}

static int hd44780_repair(struct auxlcd_worker *worker, bool first)
{
	struct hd44780_panel *panel = container_of(worker, typeof(*panel), worker);
	const struct auxlcd_text_page *page;
	int ret;

	if (first)
		panel->repair_step = 0;

	WRITE_ONCE(panel->update_pending, false);
	page = auxlcd_text_render(&panel->text);
	hd44780_switch_backlight(panel, page->modes.backlight);

	/* Text that is waiting for an update goes first; that update then does this step. */
	panel->owes_slow_step = panel->repair_step == HD44780_SLOW_STEP &&
				READ_ONCE(panel->update_pending);
	if (panel->owes_slow_step)
		return 0;

	ret = hd44780_refresh_repair(&panel->refresh, page, panel->repair_step++);
	if (ret)
		return ret;
	return panel->repair_step < HD44780_REPAIR_STEPS ? AUXLCD_REPAIR_MORE : 0;
}

static void hd44780_finish(struct auxlcd_worker *worker)
{
	auxlcd_text_end_hold(&container_of(worker, struct hd44780_panel, worker)->text);
}

static const struct auxlcd_worker_ops hd44780_worker_ops = {
	.update = hd44780_update,
	.repair = hd44780_repair,
	.finish = hd44780_finish,
};

static void hd44780_text_changed(struct auxlcd_text_display *text,
				 unsigned int delay_us)
{
	struct hd44780_panel *panel = container_of(text, typeof(*panel), text);

	WRITE_ONCE(panel->update_pending, true);
	auxlcd_worker_kick(&panel->worker, delay_us);
}

static int hd44780_get_transport(struct device *dev, const struct hd44780_properties *props,
				 struct hd44780_link *link)
{
	link->read_back = props->read_back;
	link->is_oled = props->is_oled;
	link->instruction_us = props->instruction_us;
	link->clear_us = props->clear_us;
	if (props->is_oled && props->rom == AUXLCD_ROM_EN_RU)
		link->font_table = HD44780_FUNCTION_OLED_RUSSIAN;

	if (hd44780_is_on_backpack(dev))
		return devm_hd44780_backpack_get(dev, props, link);
	return devm_hd44780_gpio_get(dev, props, link);
}

static int hd44780_start_controllers(struct hd44780_panel *panel)
{
	/* The module's supply may have come up just now. */
	fsleep(panel->refresh.link.is_oled ? HD44780_OLED_POWER_ON_US : HD44780_POWER_ON_US);
	return hd44780_refresh_start(&panel->refresh);
}

static int hd44780_report_bad_wiring(struct device *dev, struct hd44780_link *link)
{
	u8 levels;
	int stuck, line;

	if (!link->read_back)
		return dev_err_probe(dev, link->error, "cannot reach the module's pins\n");

	stuck = hd44780_link_find_stuck(link, &levels);
	if (stuck < 0)
		return dev_err_probe(dev, stuck, "cannot read data-gpios\n");
	if (!stuck)
		return dev_err_probe(dev, -EIO,
				     "the panel answers wrongly; check the order of data-gpios, and for shorts\n");
	if (hweight8(stuck) == (link->four_lines ? 4 : 8))
		return dev_err_probe(dev, -EIO,
				     "no panel answers; check its supply, E, RS and R/W\n");

	line = __fls(stuck);
	return dev_err_probe(dev, -EIO, "data line D%d is stuck %s\n", line,
			     levels & BIT(line) ? "high" : "low");
}

/* Only once the worker has stopped. */
static void hd44780_put_light_out(void *data)
{
	struct hd44780_panel *panel = data;
	const struct hd44780_link *link = &panel->refresh.link;

	link->ops->drain(link->pins);
	link->ops->light(link->pins, false);
	link->ops->flush(link->pins);
	hd44780_switch_backlight(panel, false);
}

#define HD44780_MATCH(vendor, model, ...) \
	{ .compatible = #vendor "," #model, \
	  .data = &(const struct hd44780_variant){ __VA_ARGS__ } },

static const struct of_device_id hd44780_of_match[] = {
	HD44780_VARIANTS(HD44780_MATCH)
	{ }
};
MODULE_DEVICE_TABLE(of, hd44780_of_match);

static int hd44780_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct hd44780_properties props;
	struct hd44780_panel *panel;
	size_t size;
	int ret;

	ret = hd44780_properties_read(dev, auxlcd_match_data(dev_fwnode(dev), hd44780_of_match),
				      &props);
	if (ret)
		return ret;

	size = struct_size(panel, controllers, hd44780_controllers(&props.geometry));
	panel = devm_kzalloc(dev, size, GFP_KERNEL);
	if (!panel)
		return -ENOMEM;
	platform_set_drvdata(pdev, panel);

	panel->backlight = devm_auxlcd_backlight_get(dev);
	if (IS_ERR(panel->backlight))
		return PTR_ERR(panel->backlight);
	panel->lit = panel->backlight && !backlight_is_blank(panel->backlight);

	ret = hd44780_get_transport(dev, &props, &panel->refresh.link);
	if (ret)
		return ret;

	panel->refresh.geometry = props.geometry;
	panel->refresh.controllers = panel->controllers;
	if (hd44780_start_controllers(panel))
		return hd44780_report_bad_wiring(dev, &panel->refresh.link);

	ret = devm_auxlcd_worker_init(dev, &panel->worker, &hd44780_worker_ops, &repair_ms);
	if (ret)
		return ret;

	/* An I2C or SPI bus may be driven by spinning, which must not hold up other tasks. */
	if (hd44780_is_on_fast_lines(&panel->refresh.link))
		auxlcd_worker_set_urgent(&panel->worker);

	panel->text = (struct auxlcd_text_display) {
		.dev = dev,
		.format.columns = props.geometry.columns,
		.format.rows = props.geometry.rows,
		.format.cell_width = CELL_WIDTH,
		.format.rom = props.rom,
		.raw = &charset_is_raw,
		.changed = hd44780_text_changed,
	};
	ret = devm_auxlcd_text_register(&panel->text);
	if (ret)
		return ret;

	ret = devm_add_action(dev, hd44780_put_light_out, panel);
	if (ret)
		return ret;

	/* A panel that fails from here on is lost, and may come back. */
	return devm_auxlcd_worker_start(&panel->worker);
}

static void hd44780_shutdown(struct platform_device *pdev)
{
	struct hd44780_panel *panel = platform_get_drvdata(pdev);
	const struct hd44780_link *link = &panel->refresh.link;

	auxlcd_text_shutdown(&panel->text);
	auxlcd_worker_stop(&panel->worker);
	link->ops->drain(link->pins);
}

static int hd44780_suspend(struct device *dev)
{
	struct hd44780_panel *panel = dev_get_drvdata(dev);

	auxlcd_worker_stop(&panel->worker);
	hd44780_put_light_out(panel);
	hd44780_refresh_blank(&panel->refresh);
	return 0;
}

static int hd44780_resume(struct device *dev)
{
	struct hd44780_panel *panel = dev_get_drvdata(dev);

	/* The worker finds any failure again, and reports the panel as lost. */
	hd44780_start_controllers(panel);
	auxlcd_worker_start(&panel->worker);
	return 0;
}

static DEFINE_SIMPLE_DEV_PM_OPS(hd44780_pm_ops, hd44780_suspend, hd44780_resume);

static ssize_t panel_status_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	const struct hd44780_panel *panel = dev_get_drvdata(dev);

	return auxlcd_worker_show_status(&panel->worker, buf);
}
static DEVICE_ATTR_RO(panel_status);

static ssize_t has_backlight_pin_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%d\n", gpiod_count(dev, "backlight") > 0);
}
static DEVICE_ATTR_RO(has_backlight_pin);

static struct attribute *hd44780_attrs[] = {
	&auxlcd_model_attr.attr,
	&auxlcd_threaded_attr.attr,
	&dev_attr_has_backlight_pin.attr,
	&dev_attr_panel_status.attr,
	NULL
};
ATTRIBUTE_GROUPS(hd44780);

static struct platform_driver hd44780_driver = {
	.probe = hd44780_probe,
	.shutdown = hd44780_shutdown,
	.driver = {
		.name = "hd44780-charlcd",
		.of_match_table = hd44780_of_match,
		.dev_groups = hd44780_groups,
		.pm = pm_sleep_ptr(&hd44780_pm_ops),
	},
};

static int __init hd44780_init(void)
{
	int ret = hd44780_backpack_register();

	if (ret)
		return ret;

	ret = platform_driver_register(&hd44780_driver);
	if (ret)
		hd44780_backpack_unregister();
	return ret;
}
module_init(hd44780_init);

static void __exit hd44780_exit(void)
{
	platform_driver_unregister(&hd44780_driver);
	hd44780_backpack_unregister();
}
module_exit(hd44780_exit);

MODULE_ALIAS("platform:hd44780-charlcd");
MODULE_DESCRIPTION("HD44780-type character modules on GPIO lines or an I2C backpack");
MODULE_LICENSE("GPL");
