// SPDX-License-Identifier: GPL-2.0-only
#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>

#include "lib/clock.h"
#include "probe_rig.h"
#include "said.h"

#define GPIO_CALL_NS	700

static struct probe_rig *rig;
static u32 masks[SIM_PINS];

uint64_t clock_now_ns(void)
{
	return rig->sim->now_ns;
}

void clock_wait_until(uint64_t deadline_ns)
{
	if (deadline_ns > rig->sim->now_ns)
		sim_rig_wait(rig->sim, deadline_ns - rig->sim->now_ns);
}

static bool call_fails(void)
{
	sim_rig_wait(rig->sim, GPIO_CALL_NS);
	if (++rig->calls == rig->interrupt_at)
		raise(SIGINT);
	errno = EIO;

	return rig->calls == rig->fail_at;
}

static bool line_is_busy(struct gpio_chip *chip, unsigned int offset, char *holder)
{
	return false;
}

static int line_configure(void *line, enum gpio_mode mode)
{
	struct sim_host_pins *host = &rig->sim->host;
	u32 mask = *(u32 *)line;
	/* A shifter has pull-ups of its own. */
	bool up = rig->shifted || (rig->pulled_up & mask) || mode == GPIO_PULL_UP;

	if (call_fails())
		return -1;

	if (mode == GPIO_LOW || mode == GPIO_HIGH) {
		sim_rig_drive(rig->sim, mask, mode == GPIO_HIGH ? mask : 0);
		return 0;
	}

	/* As in gpiolib, the direction comes first, so the old pull has a moment. */
	sim_rig_release(rig->sim, mask);
	host->pull_up = (host->pull_up & ~mask) | (up ? mask : 0);
	host->pull_down = (host->pull_down & ~mask) | (up ? 0 : mask);
	sim_rig_release(rig->sim, mask);

	return 0;
}

static int line_set(void *line, bool high)
{
	return line_configure(line, high ? GPIO_HIGH : GPIO_LOW);
}

static int line_get(void *line)
{
	struct sim_rig *sim = rig->sim;
	u32 mask = *(u32 *)line;

	if (call_fails())
		return -1;
	if (rig->shifted && (sim->host.driven & mask))
		return !!(sim->host.levels & mask);

	return !!sim_panel_sense(&sim->panel, mask, sim->now_ns);
}

static void *line_claim(struct gpio_chip *chip, unsigned int offset, bool high)
{
	masks[offset] = BIT(offset);
	if (line_set(&masks[offset], high))
		return NULL;
	rig->claimed |= BIT(offset);

	return &masks[offset];
}

static void line_release(void *line)
{
	rig->claimed &= ~*(u32 *)line;
	rig->left = sim_rig_state(rig->sim);
	rig->counters = rig->sim->panel.counters;
	rig->pulled_down = rig->sim->host.pull_down;
}

const char *probe_rig_run(struct probe_rig *new_rig, const char *line, const struct steps *steps)
{
	static const struct gpio_ops ops = {
		.is_busy = line_is_busy,
		.claim = line_claim,
		.release = line_release,
		.configure = line_configure,
		.set = line_set,
		.get = line_get,
	};
	struct gpio_chip chip = { .ops = &ops, .line_count = SIM_PINS };
	char *copy = strdupa(line), *words[] = { copy, NULL };
	struct settings settings;
	struct wires wires;

	rig = new_rig;
	said_begin();
	rig->status = settings_parse(&settings, words, "auxlcd-probe --list");
	if (!rig->status) {
		wires_init(&wires, &settings, false);
		rig->status = steps_run(&wires, &chip, &settings, steps);
	}
	if (!rig->status)
		settings_print(&settings);

	return said_end();
}
