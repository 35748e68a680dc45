/* SPDX-License-Identifier: GPL-2.0-only */
/* The PWM core allocates a PWM chip's structure from 6.9; before, its driver does. */
#ifndef AUXLCD_COMPAT_PWM_CHIP_H
#define AUXLCD_COMPAT_PWM_CHIP_H

#include <linux/device.h>
#include <linux/pwm.h>
#include <linux/version.h>

#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 9, 0)
#define auxlcd_pwmchip_parent(chip)	((chip)->dev)

static inline struct pwm_chip *auxlcd_devm_pwmchip_alloc(struct device *dev, unsigned int channels)
{
	struct pwm_chip *chip = devm_kzalloc(dev, sizeof(*chip), GFP_KERNEL);

	if (!chip)
		return ERR_PTR(-ENOMEM);
	chip->dev = dev;
	chip->npwm = channels;
	return chip;
}
#else
#define auxlcd_pwmchip_parent(chip)			pwmchip_parent(chip)
#define auxlcd_devm_pwmchip_alloc(dev, channels)	devm_pwmchip_alloc(dev, channels, 0)
#endif

#endif
