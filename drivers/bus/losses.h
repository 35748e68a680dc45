/* SPDX-License-Identifier: GPL-2.0-only */
/* Logs that a panel is lost and found, without letting a loose wire fill the log. */
#ifndef AUXLCD_BUS_LOSSES_H
#define AUXLCD_BUS_LOSSES_H

#include <linux/types.h>

struct device;

/**
 * struct auxlcd_losses - zeroed at first
 * @count: the losses since the panel was last calm for a long time
 * @next_logged: once @count is past the first few, the next count to log
 * @changed_s: when the panel was last lost or found
 * @lost: it is lost now
 * @logged: the log has the present loss
 */
struct auxlcd_losses {
	unsigned int count;
	unsigned int next_logged;
	time64_t changed_s;
	bool lost;
	bool logged;
};

/* Takes the result of each try to reach the panel. */
void auxlcd_losses_note(struct auxlcd_losses *losses, struct device *dev, int error);

#endif
