/* SPDX-License-Identifier: GPL-2.0-only */
/* One T6963C panel: the parts that its worker joins up. */
#ifndef T6963C_PANEL_H
#define T6963C_PANEL_H

#include <linux/kmsg_dump.h>
#include <linux/types.h>

#include "../bus/worker.h"
#include "chip/refresh.h"
#include "gpio.h"

struct device;
struct t6963c_fb;
struct t6963c_text;

/**
 * struct t6963c_traffic - the bus traffic of one kind of job
 * @count: jobs that sent anything
 * @bytes: write cycles
 * @time_ns: from the first write of each step until the chip had finished
 */
struct t6963c_traffic {
	u64 count;
	u64 bytes;
	u64 time_ns;
};

/**
 * struct t6963c_panel - a panel; nothing is locked, as only the worker changes it
 * @worker: owns the bus
 * @gpio: the lines
 * @refresh: what is shown
 * @fb: the wanted picture
 * @text: the wanted text; NULL without a text layer
 * @frame: a snapshot of @fb
 * @ends_blank: shutdown leaves no picture and no light
 * @flushes: the traffic of updates
 * @repairs: the traffic of repair
 * @dumper: runs after a panic, when the worker no longer does
 */
struct t6963c_panel {
	struct auxlcd_worker worker;
	struct t6963c_gpio gpio;
	struct t6963c_refresh refresh;
	struct t6963c_fb *fb;
	struct t6963c_text *text;
	u8 *frame;
	bool ends_blank;
	struct t6963c_traffic flushes;
	struct t6963c_traffic repairs;
	struct kmsg_dumper dumper;
};

int devm_t6963c_panic_add(struct device *dev, struct t6963c_panel *panel);

void t6963c_debugfs_init(void);
void t6963c_debugfs_exit(void);
int devm_t6963c_debugfs_add(struct device *dev, struct t6963c_panel *panel);

#endif
