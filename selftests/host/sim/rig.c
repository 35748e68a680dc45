// SPDX-License-Identifier: GPL-2.0-only
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "rig.h"

/* Longer than any set-up, pulse, hold or access time, and half an E cycle. */
#define PHASE_NS	320
#define START_NS	1000000000

static bool is_t6963c(const struct sim_rig *rig)
{
	return rig->panel.config.chip == SIM_T6963C;
}

struct sim_rig *sim_rig_new(const struct sim_config *config)
{
	const char *problem = sim_config_check(config);
	struct sim_rig *rig = calloc(1, sizeof(*rig));

	if (problem || !rig) {
		fprintf(stderr, "# no simulated panel: %s\n", problem ?: "out of memory");
		abort();
	}

	sim_panel_init(&rig->panel, config);
	rig->now_ns = START_NS;
	return rig;
}

void sim_rig_wait(struct sim_rig *rig, u64 ns)
{
	rig->now_ns += ns;
	sim_panel_advance(&rig->panel, rig->now_ns);
}

void sim_rig_pace(struct sim_rig *rig, u64 ns)
{
	if (rig->strobe_ns + ns > rig->now_ns)
		sim_rig_wait(rig, rig->strobe_ns + ns - rig->now_ns);
}

void sim_rig_drive(struct sim_rig *rig, u32 mask, u32 levels)
{
	rig->host.driven |= mask;
	rig->host.levels = (rig->host.levels & ~mask) | (levels & mask);
	sim_panel_drive(&rig->panel, &rig->host, rig->now_ns);
}

void sim_rig_set(struct sim_rig *rig, enum sim_pin pin, bool level)
{
	u32 mask = 1u << pin, change = (rig->host.levels ^ (u32)level << pin) & mask;

	if (!(rig->host.driven & mask)) {
		sim_rig_drive(rig, mask, (u32)level << pin);
		return;
	}

	/* As the module does it. */
	rig->host.levels ^= change;
	sim_panel_toggle(&rig->panel, change, rig->now_ns);
}

void sim_rig_release(struct sim_rig *rig, u32 mask)
{
	rig->host.driven &= ~mask;
	sim_panel_drive(&rig->panel, &rig->host, rig->now_ns);
}

static u8 wired_data(const struct sim_rig *rig)
{
	return rig->four_lines ? 0xf0 : 0xff;
}

static u8 cycle(struct sim_rig *rig, bool command, bool reading)
{
	enum sim_pin strobe = reading ? SIM_PIN_RD : SIM_PIN_WR;
	bool active = !is_t6963c(rig);
	u8 value = 0;

	if (is_t6963c(rig)) {
		sim_rig_set(rig, SIM_PIN_CD, command);
	} else {
		sim_rig_set(rig, SIM_PIN_RS, !command);
		sim_rig_set(rig, SIM_PIN_RW, reading);
		strobe = SIM_PIN_E;
	}
	sim_rig_wait(rig, PHASE_NS);

	sim_rig_set(rig, strobe, active);
	sim_rig_wait(rig, PHASE_NS);
	if (reading)
		value = sim_panel_sense(&rig->panel, wired_data(rig), rig->now_ns);
	sim_rig_set(rig, strobe, !active);

	rig->strobe_ns = rig->now_ns;
	sim_rig_wait(rig, PHASE_NS);
	return value;
}

void sim_rig_write_cycle(struct sim_rig *rig, bool command, u8 value)
{
	sim_rig_drive(rig, wired_data(rig), value);
	cycle(rig, command, false);
}

u8 sim_rig_read_cycle(struct sim_rig *rig, bool command)
{
	sim_rig_release(rig, SIM_DATA_PINS);
	return cycle(rig, command, true);
}

void sim_rig_write(struct sim_rig *rig, bool command, u8 byte)
{
	sim_rig_write_cycle(rig, command, byte);
	if (rig->four_lines)
		sim_rig_write_cycle(rig, command, byte << 4);
}

u8 sim_rig_read(struct sim_rig *rig, bool command)
{
	u8 byte = sim_rig_read_cycle(rig, command);

	return rig->four_lines ? byte | sim_rig_read_cycle(rig, command) >> 4 : byte;
}

void sim_rig_inject(struct sim_rig *rig, enum sim_fault fault, u32 argument)
{
	if (sim_panel_inject(&rig->panel, fault, argument, rig->now_ns)) {
		fprintf(stderr, "# cannot inject %s %u\n", sim_fault_names[fault], argument);
		abort();
	}
}

void sim_rig_reset_counters(struct sim_rig *rig)
{
	memset(&rig->panel.counters, 0, sizeof(rig->panel.counters));
}

struct sim_state sim_rig_state(struct sim_rig *rig)
{
	struct sim_state state;

	sim_panel_state(&rig->panel, &state);
	return state;
}

const u8 *sim_rig_glass(struct sim_rig *rig)
{
	static u8 dots[SIM_MAX_DOTS];

	sim_panel_render(&rig->panel, dots, rig->now_ns);
	return dots;
}

u64 sim_rig_rules_broken(struct sim_rig *rig)
{
	const struct sim_counters *counters = &rig->panel.counters;

	for (int rule = 0; rule < SIM_RULES; rule++)
		if (counters->broken[rule])
			fprintf(stderr, "# %s %llu\n", sim_rule_name(rule), counters->broken[rule]);
	return counters->rules_broken;
}
