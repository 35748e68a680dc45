// SPDX-License-Identifier: GPL-2.0-only
/* auxlcd-sim: GPIO chips and I2C backpacks with LCD controllers behind their pins. */
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/property.h>

#include "module.h"

static int sim_probe(struct platform_device *pdev)
{
	int (*probe)(struct device *dev) = device_get_match_data(&pdev->dev);

	return probe ? probe(&pdev->dev) : -ENODEV;
}

static const struct of_device_id sim_of_match[] = {
	{ .compatible = "auxlcd,sim-gpio", .data = sim_gpio_probe },
#if IS_ENABLED(CONFIG_I2C)
	{ .compatible = "auxlcd,sim-i2c", .data = sim_i2c_probe },
#endif
#if IS_ENABLED(CONFIG_PWM)
	{ .compatible = "auxlcd,sim-pwm", .data = sim_pwm_probe },
#endif
	{ }
};
MODULE_DEVICE_TABLE(of, sim_of_match);

static struct platform_driver sim_driver = {
	.driver = {
		.name = "auxlcd-sim",
		.of_match_table = sim_of_match,
	},
	.probe = sim_probe,
};

static int __init sim_init(void)
{
	int error;

	sim_debugfs_init();
	error = platform_driver_register(&sim_driver);
	if (error)
		sim_debugfs_exit();
	return error;
}
module_init(sim_init);

static void __exit sim_exit(void)
{
	platform_driver_unregister(&sim_driver);
	sim_debugfs_exit();
}
module_exit(sim_exit);

MODULE_DESCRIPTION("Pin-level simulator of T6963C and HD44780-type LCD modules");
MODULE_LICENSE("GPL");
