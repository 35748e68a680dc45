/* SPDX-License-Identifier: GPL-2.0-only */
/* Probes a backpack again until it answers. The driver core would never do so. */
#ifndef HD44780_RETRY_H
#define HD44780_RETRY_H

#include <linux/types.h>

struct device;

/* For a probe that fails. Returns false if @dev is being tried again already. */
bool hd44780_retry_later(struct device *dev);

/* Once the driver is unregistered. */
void hd44780_retry_stop(void);

#endif
