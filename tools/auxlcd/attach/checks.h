/* SPDX-License-Identifier: GPL-2.0-only */
/* Whether a display's pins or address are there and free, before anything touches them. */
#ifndef AUXLCD_CHECKS_H
#define AUXLCD_CHECKS_H

#include "adapters.h"

enum status check_wiring(const struct adapters *adapters, const struct adapter *adapter,
			 const struct settings *settings);

#endif
