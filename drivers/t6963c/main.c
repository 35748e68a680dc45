// SPDX-License-Identifier: GPL-2.0-only
/* The driver for Toshiba T6963C panels: its worker's jobs, and a panel's life. */
#include <linux/container_of.h>
#include <linux/device.h>
#include <linux/err.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/pm.h>
#include <linux/property.h>
#include <linux/slab.h>
#include <linux/vmalloc.h>

#include "../bus/properties.h"
#include "chip/variants.h"
#include "fb/fbdev.h"
#include "panel.h"
#include "properties.h"
#include "text_layer.h"

static unsigned int repair_ms = AUXLCD_REPAIR_DEFAULT_MS;
module_param_cb(repair_ms, &auxlcd_repair_ms_ops, &repair_ms, 0644);
MODULE_PARM_DESC(repair_ms,
		 "Milliseconds between repaints that mend a disturbed panel; 0 for none (default: 5000)");

static struct t6963c_panel *t6963c_panel_of(struct auxlcd_worker *worker)
{
	return container_of(worker, struct t6963c_panel, worker);
}

static int t6963c_show(struct t6963c_refresh *refresh)
{
	struct t6963c_panel *panel = container_of(refresh, struct t6963c_panel, refresh);
	struct t6963c_scene scene = { .frame = panel->frame };

	scene.lit = t6963c_fb_snapshot(panel->fb, panel->frame);
	scene.text = t6963c_text_snapshot(panel->text);

	return t6963c_refresh_update(refresh, &scene);
}

static void t6963c_end_step(struct t6963c_panel *panel, struct t6963c_traffic *traffic,
			    u64 writes_before)
{
	traffic->time_ns += t6963c_gpio_rest(&panel->gpio);
	traffic->bytes += panel->gpio.link.writes - writes_before;
}

static int t6963c_update(struct auxlcd_worker *worker)
{
	struct t6963c_panel *panel = t6963c_panel_of(worker);
	u64 writes = panel->gpio.link.writes;
	int ret = t6963c_show(&panel->refresh);

	t6963c_end_step(panel, &panel->flushes, writes);
	if (panel->gpio.link.writes != writes)
		panel->flushes.count++;

	return ret;
}

static int t6963c_repair(struct auxlcd_worker *worker, bool first)
{
	struct t6963c_panel *panel = t6963c_panel_of(worker);
	u64 writes = panel->gpio.link.writes;
	int ret = t6963c_refresh_repair(&panel->refresh, first, t6963c_show);

	t6963c_end_step(panel, &panel->repairs, writes);
	if (!ret)
		panel->repairs.count++;

	return ret == T6963C_REFRESH_MORE ? AUXLCD_REPAIR_MORE : ret;
}

static void t6963c_finish(struct auxlcd_worker *worker)
{
	t6963c_text_end_hold(t6963c_panel_of(worker)->text);
}

static const struct auxlcd_worker_ops t6963c_worker_ops = {
	.update	= t6963c_update,
	.repair	= t6963c_repair,
	.finish	= t6963c_finish,
};

static void t6963c_free_frame(void *memory)
{
	vfree(memory);
}

static int devm_t6963c_refresh_init(struct device *dev, struct t6963c_panel *panel,
				    const struct t6963c_properties *props)
{
	struct t6963c_layout layout;

	t6963c_properties_layout(props, panel->text, &layout);

	/* Just over a power of two, which kmalloc() would nearly double. */
	panel->frame = vzalloc(layout.frame_size + t6963c_refresh_memory(&layout));
	if (!panel->frame)
		return -ENOMEM;

	t6963c_refresh_init(&panel->refresh, &panel->gpio.link, &layout,
			    panel->frame + layout.frame_size);
	if (props->floor_ns && !panel->gpio.link.floor_ns)
		dev_warn(dev, "auto_pace (toshiba,auto-pace) has no effect without spare RAM; see ram_size\n");

	return devm_add_action_or_reset(dev, t6963c_free_frame, panel->frame);
}

#define T6963C_MATCH(vendor, model, ...) {				\
	.compatible = #vendor "," #model,				\
	.data = &(const struct t6963c_variant){ __VA_ARGS__ },		\
},

static const struct of_device_id t6963c_of_match[] = {
	T6963C_VARIANTS(T6963C_MATCH)
	{ .compatible = T6963C_COMPATIBLE },
	{ }
};
MODULE_DEVICE_TABLE(of, t6963c_of_match);

static int t6963c_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct t6963c_properties props;
	struct t6963c_panel *panel;
	int ret;

	ret = t6963c_properties_read(dev, auxlcd_match_data(dev_fwnode(dev), t6963c_of_match),
				     &props);
	if (ret)
		return ret;

	panel = devm_kzalloc(dev, sizeof(*panel), GFP_KERNEL);
	if (!panel)
		return -ENOMEM;
	platform_set_drvdata(pdev, panel);
	panel->ends_blank = props.ends_blank;

	ret = devm_t6963c_gpio_get(dev, &panel->gpio, &props);
	if (ret)
		return ret;

	ret = devm_auxlcd_worker_init(dev, &panel->worker, &t6963c_worker_ops, &repair_ms);
	if (ret)
		return ret;

	panel->fb = devm_t6963c_fb_create(dev, &panel->worker, &props);
	if (IS_ERR(panel->fb))
		return PTR_ERR(panel->fb);

	panel->text = devm_t6963c_text_attach(dev, &props, panel->fb, &panel->worker);
	if (IS_ERR(panel->text))
		return PTR_ERR(panel->text);

	ret = devm_t6963c_refresh_init(dev, panel, &props);
	if (ret)
		return ret;

	ret = devm_auxlcd_worker_start(&panel->worker);
	if (ret)
		return ret;

	ret = auxlcd_worker_error(&panel->worker);
	if (ret)
		return dev_err_probe(dev, ret, "the panel stopped answering\n");

	ret = devm_t6963c_debugfs_add(dev, panel);
	if (ret)
		return ret;

	ret = devm_t6963c_panic_add(dev, panel);
	if (ret)
		return ret;

	return devm_t6963c_fb_register(panel->fb);
}

static void t6963c_switch_off(struct t6963c_panel *panel)
{
	t6963c_refresh_switch_off(&panel->refresh);
	t6963c_gpio_rest(&panel->gpio);
}

static void t6963c_shutdown(struct platform_device *pdev)
{
	struct t6963c_panel *panel = platform_get_drvdata(pdev);

	t6963c_text_shutdown(panel->text);
	auxlcd_worker_stop(&panel->worker);
	if (!panel->ends_blank)
		return;

	t6963c_switch_off(panel);
	t6963c_fb_set_backlight(panel->fb, false);
}

static int t6963c_suspend(struct device *dev)
{
	struct t6963c_panel *panel = dev_get_drvdata(dev);

	auxlcd_worker_stop(&panel->worker);
	t6963c_switch_off(panel);

	return 0;
}

/* No error here fails the resume: the worker goes on looking for a lost panel. */
static int t6963c_resume(struct device *dev)
{
	struct t6963c_panel *panel = dev_get_drvdata(dev);
	const struct t6963c_link *link = &panel->gpio.link;

	if (!link->ops->recover(link->pins))
		link->ops->reset(link->pins);
	auxlcd_worker_start(&panel->worker);

	return 0;
}

static DEFINE_SIMPLE_DEV_PM_OPS(t6963c_pm_ops, t6963c_suspend, t6963c_resume);

static ssize_t panel_status_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	const struct t6963c_panel *panel = dev_get_drvdata(dev);

	return auxlcd_worker_show_status(&panel->worker, buf);
}
static DEVICE_ATTR_RO(panel_status);

static struct attribute *t6963c_attrs[] = {
	&auxlcd_model_attr.attr,
	&auxlcd_threaded_attr.attr,
	&dev_attr_panel_status.attr,
	NULL
};
ATTRIBUTE_GROUPS(t6963c);

static struct platform_driver t6963c_driver = {
	.probe		= t6963c_probe,
	.shutdown	= t6963c_shutdown,
	.driver = {
		.name		= "t6963c-fb",
		.of_match_table	= t6963c_of_match,
		.dev_groups	= t6963c_groups,
		.pm		= pm_sleep_ptr(&t6963c_pm_ops),
	},
};

static int __init t6963c_init(void)
{
	int ret;

	t6963c_debugfs_init();
	ret = platform_driver_register(&t6963c_driver);
	if (ret)
		t6963c_debugfs_exit();

	return ret;
}
module_init(t6963c_init);

static void __exit t6963c_exit(void)
{
	platform_driver_unregister(&t6963c_driver);
	t6963c_debugfs_exit();
}
module_exit(t6963c_exit);

MODULE_ALIAS("platform:t6963c-fb");
MODULE_DESCRIPTION("Toshiba T6963C graphic LCD modules on GPIO lines");
MODULE_LICENSE("GPL");
