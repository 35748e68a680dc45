/* SPDX-License-Identifier: GPL-2.0-only */
/* The GPIO binding's flags, so that the overlays build without kernel headers. */
#ifndef AUXLCD_OVERLAYS_GPIO_H
#define AUXLCD_OVERLAYS_GPIO_H

#define GPIO_ACTIVE_HIGH	0
#define GPIO_ACTIVE_LOW		1

#endif
