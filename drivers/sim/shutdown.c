// SPDX-License-Identifier: GPL-2.0-only
/* Logs what each panel shows after shutdown or a panic, when no file can be read. */
#include <linux/module.h>
#include <linux/reboot.h>
#include <linux/slab.h>

#include "module.h"

static bool report_at_shutdown;
module_param(report_at_shutdown, bool, 0644);
MODULE_PARM_DESC(report_at_shutdown, "Log what each panel shows at reboot and power-off");

static bool report_after_panic;
module_param(report_after_panic, bool, 0644);
MODULE_PARM_DESC(report_after_panic, "Log each panel's dots when a panic restarts the machine");

#define DOTS_PER_LINE	1024

static void log_snapshot(const char *name, const struct sim_snapshot *snapshot, u8 *scratch)
{
	const struct sim_state *state = &snapshot->state;
	unsigned int i, dots = 0;
	u64 sum = 0;

	sim_panel_render(&snapshot->panel, scratch, snapshot->now_ns);
	for (i = 0; i < state->width * state->height; i++) {
		if (scratch[i] == SIM_DOT_DRIVEN) {
			dots++;
			sum += i;
		}
	}

	scratch[0] = '\0';
	if (snapshot->panel.config.chip != SIM_T6963C || state->text_on)
		sim_panel_utf8(&snapshot->panel, scratch, '|');

	/* At this level it reaches even a quiet console. */
	pr_emerg("auxlcd-sim: %s: |%s backlight=%llu parked=%llu rules_broken=%llu dots=%u sum=%llu\n",
		 name, scratch, state->backlight, state->parked,
		 snapshot->panel.counters.rules_broken, dots, sum);
}

static int report(struct sys_off_data *data)
{
	struct sim_socket *socket = data->cb_data;
	struct sim_snapshot *snapshot;
	u8 *scratch;

	if (!report_at_shutdown)
		return NOTIFY_DONE;

	snapshot = sim_take_snapshot(socket);
	if (!snapshot)
		return NOTIFY_DONE;

	scratch = kvmalloc(snapshot->state.width * snapshot->state.height +
			   sim_utf8_size(&snapshot->state), GFP_KERNEL);
	if (scratch)
		log_snapshot(fwnode_get_name(socket->fwnode), snapshot, scratch);
	kvfree(scratch);
	kvfree(snapshot);
	return NOTIFY_DONE;
}

/* A bit for each dot, row after row, with the first dot of a byte in bit 7. */
static void log_dots(const char *name, const u8 *dots, unsigned int count)
{
	u8 bits[DOTS_PER_LINE / 8] = { };
	char hex[2 * sizeof(bits) + 1] = "";
	unsigned int i;

	for (i = 0; i < count; i++)
		bits[i / 8] |= (dots[i] == SIM_DOT_DRIVEN) << (7 - i % 8);
	for (i = 0; i < DIV_ROUND_UP(count, 8); i++)
		sprintf(hex + 2 * i, "%02x", bits[i]);
	pr_emerg("auxlcd-sim: %s: glass %s\n", name, hex);
}

/* Nothing may sleep here, so there is no snapshot. */
static int report_panic(struct notifier_block *block, unsigned long mode, void *command)
{
	struct sim_socket *socket = container_of(block, struct sim_socket, restart);
	const char *name = fwnode_get_name(socket->fwnode);
	struct sim_panel *panel = &socket->panel;
	unsigned int count, done;
	struct sim_state state;
	unsigned long flags;
	u64 now_ns;
	u8 *dots;

	if (!report_after_panic || !oops_in_progress)
		return NOTIFY_DONE;

	now_ns = sim_board_lock(socket->board, &flags);
	sim_panel_advance(panel, now_ns);
	sim_board_unlock(socket->board, flags);

	sim_panel_state(panel, &state);
	count = state.width * state.height;
	dots = kmalloc(count, GFP_ATOMIC);
	if (!dots)
		return NOTIFY_DONE;

	sim_panel_render(panel, dots, now_ns);
	pr_emerg("auxlcd-sim: %s: width=%llu height=%llu backlight=%llu parked=%llu writes=%llu rules_broken=%llu\n",
		 name, state.width, state.height, state.backlight, state.parked,
		 panel->counters.writes, panel->counters.rules_broken);
	for (done = 0; done < count; done += DOTS_PER_LINE)
		log_dots(name, dots + done, min_t(unsigned int, count - done, DOTS_PER_LINE));
	kfree(dots);
	return NOTIFY_DONE;
}

static void remove_restart_handler(void *block)
{
	unregister_restart_handler(block);
}

int sim_shutdown_add(struct sim_socket *socket)
{
	struct device *dev = socket->board->dev;
	int error;

	/* Before the handler that does restart the machine. */
	socket->restart.priority = SYS_OFF_PRIO_FIRMWARE + 1;
	socket->restart.notifier_call = report_panic;
	error = register_restart_handler(&socket->restart);
	if (error)
		return error;

	error = devm_add_action_or_reset(dev, remove_restart_handler, &socket->restart);
	if (error)
		return error;

	/* Both run after every device's shutdown callback. */
	return devm_register_sys_off_handler(dev, SYS_OFF_MODE_POWER_OFF_PREPARE,
					     SYS_OFF_PRIO_DEFAULT, report, socket) ?:
	       devm_register_sys_off_handler(dev, SYS_OFF_MODE_RESTART_PREPARE,
					     SYS_OFF_PRIO_DEFAULT, report, socket);
}
