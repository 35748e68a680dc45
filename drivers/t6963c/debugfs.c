// SPDX-License-Identifier: GPL-2.0-only
/* Each panel's counters, a number a file. */
#include <linux/debugfs.h>
#include <linux/device.h>

#include "panel.h"

static struct dentry *t6963c_debugfs_root;

void t6963c_debugfs_init(void)
{
	t6963c_debugfs_root = debugfs_create_dir("t6963c-fb", NULL);
}

void t6963c_debugfs_exit(void)
{
	debugfs_remove(t6963c_debugfs_root);
}

static void t6963c_debugfs_remove(void *directory)
{
	debugfs_remove(directory);
}

int devm_t6963c_debugfs_add(struct device *dev, struct t6963c_panel *panel)
{
	struct dentry *dir = debugfs_create_dir(dev_name(dev), t6963c_debugfs_root);
	struct t6963c_costs *costs = &panel->gpio.link.costs;

	debugfs_create_u64("flushes", 0444, dir, &panel->flushes.count);
	debugfs_create_u64("flush_bytes", 0444, dir, &panel->flushes.bytes);
	debugfs_create_u64("flush_time_ns", 0444, dir, &panel->flushes.time_ns);
	debugfs_create_u64("repairs", 0444, dir, &panel->repairs.count);
	debugfs_create_u64("repair_bytes", 0444, dir, &panel->repairs.bytes);
	debugfs_create_u64("repair_time_ns", 0444, dir, &panel->repairs.time_ns);
	debugfs_create_u64("reads", 0444, dir, &panel->gpio.link.reads);
	debugfs_create_u64("scrolls", 0444, dir, &panel->refresh.scroll.scrolls);
	debugfs_create_u64("restarts", 0444, dir, &panel->refresh.scroll.restarts);

	debugfs_create_u32("byte_period_ns", 0444, dir, &panel->gpio.link.period_ns);
	debugfs_create_u32("cost_seek_ns", 0444, dir, &costs->seek_ns);
	debugfs_create_u32("cost_single_ns", 0444, dir, &costs->single_ns);
	debugfs_create_u32("cost_burst_ns", 0444, dir, &costs->burst_ns);
	debugfs_create_u32("cost_byte_ns", 0444, dir, &costs->byte_ns);

	return devm_add_action_or_reset(dev, t6963c_debugfs_remove, dir);
}
