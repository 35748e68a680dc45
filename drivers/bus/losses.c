// SPDX-License-Identifier: GPL-2.0-only
/*
 * The first losses are logged, then the 10th, the 100th and so on, and any that
 * lasts. So the last line in the log is never wrong for long.
 */

#include <linux/device.h>
#include <linux/err.h>
#include <linux/timekeeping.h>

#include "losses.h"

#define ALWAYS_LOGGED	3
#define LOG_FACTOR	10
#define LASTING_S	60
/* After this long without a loss, the count starts again. */
#define CALM_S		3600

/* Returns whether this loss is one to log. */
static bool auxlcd_losses_count(struct auxlcd_losses *losses, time64_t calm_s)
{
	if (!losses->count || calm_s >= CALM_S) {
		losses->count = 0;
		losses->next_logged = LOG_FACTOR;
	}

	if (++losses->count != losses->next_logged)
		return losses->count <= ALWAYS_LOGGED;

	losses->next_logged *= LOG_FACTOR;
	return true;
}

static void auxlcd_losses_log(struct auxlcd_losses *losses, struct device *dev, int error)
{
	if (losses->count == 1)
		dev_warn(dev, "the panel does not answer (%pe)\n", ERR_PTR(error));
	else
		dev_warn(dev, "the panel does not answer (%pe); it has dropped out %u times, not all of which are logged\n",
			 ERR_PTR(error), losses->count);
	losses->logged = true;
}

void auxlcd_losses_note(struct auxlcd_losses *losses, struct device *dev, int error)
{
	const time64_t now_s = ktime_get_seconds();
	const time64_t unchanged_s = now_s - losses->changed_s;

	if (!!error == losses->lost) {
		if (error && !losses->logged && unchanged_s >= LASTING_S)
			auxlcd_losses_log(losses, dev, error);
		return;
	}

	losses->lost = error;
	losses->changed_s = now_s;
	if (error) {
		if (auxlcd_losses_count(losses, unchanged_s))
			auxlcd_losses_log(losses, dev, error);
	} else if (losses->logged) {
		dev_info(dev, "the panel answers again\n");
		losses->logged = false;
	}
}
