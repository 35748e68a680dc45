// SPDX-License-Identifier: GPL-2.0-only
/* A simulated panel's configuration and faults, whichever its controller. */
#include <linux/errno.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "chip.h"

#define ANY	0xffffffff	/* the chip's own check decides */

#define SETTING(member, most) \
	{ #member, offsetof(struct sim_config, member), most, #member " may be up to " #most }

static const struct setting {
	const char *name;
	size_t offset;
	u32 most;
	const char *complaint;
} settings[] = {
	SETTING(clock_hz, ANY),
	SETTING(instruction_ns, 10000000),
	SETTING(home_ns, 1000000000),
	SETTING(clear_ns, 1000000000),
	SETTING(mode_ns, 1000000000),
	SETTING(rom, SIM_ROMS - 1),
	SETTING(controller, SIM_MAX_CONTROLLERS),
	SETTING(ram_size, ANY),
	SETTING(ram_mirrors, 1),
	SETTING(status_check, SIM_STATUS_EACH),
	SETTING(latch_delay_ns, 1000000),
	SETTING(floating, SIM_FLOAT_HOLD),
	SETTING(blink, SIM_BLINK_LIVE),
	SETTING(wait_state_clocks, 512),
	SETTING(lost_write, SIM_LOSE_SOME),
	SETTING(reset_held_ms, 4000),
	SETTING(auto_status, SIM_AUTO_STATUS_HIGH),
	SETTING(auto_command, SIM_AUTO_COMMAND_OBEYED),
	SETTING(b2_steps_address, 1),
	SETTING(cursor_inverts, 1),
	SETTING(missing_ram, SIM_MISSING_RAM_ECHO),
	SETTING(power_on_state, SIM_POWER_ON_SHOWING),
	SETTING(early_busy, SIM_EARLY_BUSY_SET),
	SETTING(busy_half, SIM_BUSY_HALF_KEPT),
	SETTING(cgram_cursor, 1),
	SETTING(empty_codes_show, 1),
	SETTING(oled_leaves_four_bits, 1),
	SETTING(oled_rows_need_power_off, 1),
	{ }
};

static const struct sim_chip_ops *ops_of(enum sim_chip chip)
{
	return chip == SIM_T6963C ? &sim_t6963c_ops : &sim_hd44780_ops;
}

/* The top byte of a linear congruential generator: any seed will do. */
u8 sim_random(struct sim_panel *panel)
{
	panel->random = panel->random * 1664525 + 1013904223;
	return panel->random >> 24;
}

static void seed(struct sim_panel *panel, u32 value)
{
	/* Spreads neighbouring seeds, whose first bytes would be alike. */
	panel->random = (value ^ value << 13) * 0x9e3779b1;
}

const char *sim_config_check(const struct sim_config *config)
{
	const struct setting *setting;

	if (config->chip >= SIM_CHIPS)
		return "chip is unknown";
	for (setting = settings; setting->name; setting++)
		if (*(const u32 *)((const u8 *)config + setting->offset) > setting->most)
			return setting->complaint;

	return ops_of(config->chip)->check(config);
}

static void power_on(struct sim_panel *panel)
{
	panel->chip_driven = 0;
	panel->lose_strobe = 0;
	panel->ready_after_power_ns = 0;
	panel->ops->configure(panel);
	panel->ops->power_on(panel);
}

void sim_panel_init(struct sim_panel *panel, const struct sim_config *config)
{
	struct sim_cable *cable = &panel->cable;

	memset(panel, 0, sizeof(*panel));
	panel->config = *config;
	panel->ops = ops_of(config->chip);

	cable->resting = panel->ops->idle_levels;
	if (sim_is_oled(panel))
		cable->resting &= ~GENMASK(SIM_PIN_D4 - 1, SIM_PIN_D0);
	if (config->six_dots)
		cable->resting |= SIM_PIN(FS);
	if (!config->backlight_active_low)
		cable->resting |= SIM_PIN(BACKLIGHT);
	cable->levels = cable->resting;
	panel->pins = cable->resting;

	seed(panel, config->seed);
	power_on(panel);
}

int sim_panel_set(struct sim_panel *panel, const char *name, u32 value)
{
	struct sim_config config = panel->config;
	const struct setting *setting = settings;

	while (setting->name && strcmp(setting->name, name))
		setting++;
	if (!setting->name)
		return -ENOENT;

	*(u32 *)((u8 *)&config + setting->offset) = value;
	if (sim_config_check(&config))
		return -EINVAL;

	panel->config = config;
	panel->cable.plain = false;
	panel->ops->configure(panel);
	return 0;
}

static int miswire(struct sim_cable *cable, enum sim_fault fault, u32 argument)
{
	u32 but_lowest = argument & (argument - 1);

	switch (fault) {
	case SIM_FAULT_SHORT:
		if (argument > SIM_ALL_PINS || !but_lowest)
			return -EINVAL;
		cable->shorted = argument;
		return 0;
	case SIM_FAULT_SWAP:
		if (argument > SIM_ALL_PINS || !but_lowest || but_lowest & (but_lowest - 1))
			return -EINVAL;
		cable->swapped = argument;
		return 0;
	case SIM_FAULT_REWIRE:
		cable->stuck_low = 0;
		cable->stuck_high = 0;
		cable->open = 0;
		cable->shorted = 0;
		cable->swapped = 0;
		return 0;
	default:
		break;
	}

	if (argument >= SIM_PINS)
		return -EINVAL;
	if (fault == SIM_FAULT_STUCK_LOW)
		cable->stuck_low |= BIT(argument);
	else if (fault == SIM_FAULT_STUCK_HIGH)
		cable->stuck_high |= BIT(argument);
	else
		cable->open |= BIT(argument);
	return 0;
}

static int inject(struct sim_panel *panel, enum sim_fault fault, u32 argument, u64 now_ns)
{
	int error;

	switch (fault) {
	case SIM_FAULT_LOSE_STROBE:
		panel->lose_strobe = argument + 1;
		return 0;
	case SIM_FAULT_ABSENT:
	case SIM_FAULT_PRESENT:
		panel->cable.absent = fault == SIM_FAULT_ABSENT;
		power_on(panel);
		return 0;
	case SIM_FAULT_POWER_CYCLE:
		power_on(panel);
		return 0;
	case SIM_FAULT_POWER_ON:
		power_on(panel);
		panel->ready_after_power_ns = now_ns + panel->power_up_ns;
		return 0;
	case SIM_FAULT_STUCK_LOW ... SIM_FAULT_REWIRE:
		error = miswire(&panel->cable, fault, argument);
		sim_cable_update(panel, now_ns);
		return error;
	default:
		return panel->ops->inject(panel, fault, argument, now_ns);
	}
}

int sim_panel_inject(struct sim_panel *panel, enum sim_fault fault, u32 argument, u64 now_ns)
{
	struct sim_counters before;
	u16 cursor_seen_at;
	int error;

	sim_panel_advance(panel, now_ns);
	before = panel->counters;
	cursor_seen_at = panel->cursor_seen_at;
	seed(panel, argument);
	error = inject(panel, fault, argument, now_ns);
	panel->counters = before;
	panel->cursor_seen_at = cursor_seen_at;
	return error;
}

void sim_panel_state(const struct sim_panel *panel, struct sim_state *state)
{
	memset(state, 0, sizeof(*state));
	state->pins = panel->pins;
	state->driven = panel->host_driven;
	state->driving_short = panel->cable.fighting;
	state->module_drives = panel->chip_driven;
	state->backlight_permille = sim_backlight_permille(panel);
	state->backlight = !!state->backlight_permille;
	state->pwm_period_ns = panel->pwm_period_ns;
	panel->ops->state(panel, state);
}

void sim_panel_render(const struct sim_panel *panel, u8 *dots, u64 now_ns)
{
	bool shown = panel->config.blink == SIM_BLINK_SHOWN;

	if (panel->config.blink == SIM_BLINK_LIVE)
		shown = sim_blink_phase(now_ns);
	panel->ops->render(panel, dots, shown);
}

void sim_panel_text(const struct sim_panel *panel, u8 *codes)
{
	struct sim_state state;
	unsigned int column, row;

	sim_panel_state(panel, &state);
	for (row = 0; row < state.rows; row++)
		for (column = 0; column < state.columns; column++)
			*codes++ = panel->ops->code(panel, column, row);
}

static char *put_utf8(char *out, u16 code_point)
{
	if (code_point < 0x80) {
		*out++ = code_point;
		return out;
	}

	if (code_point < 0x800) {
		*out++ = 0xc0 | code_point >> 6;
	} else {
		*out++ = 0xe0 | code_point >> 12;
		*out++ = 0x80 | (code_point >> 6 & 0x3f);
	}
	*out++ = 0x80 | (code_point & 0x3f);
	return out;
}

size_t sim_panel_utf8(const struct sim_panel *panel, char *text, char row_end)
{
	const struct sim_chip_ops *ops = panel->ops;
	struct sim_state state;
	unsigned int column, row;
	char *out = text;

	sim_panel_state(panel, &state);
	for (row = 0; row < state.rows; row++) {
		for (column = 0; column < state.columns; column++)
			out = put_utf8(out, ops->letter(panel, row, ops->code(panel, column, row)));
		*out++ = row_end;
	}
	*out = '\0';
	return out - text;
}

const u8 *sim_panel_ram(const struct sim_panel *panel, size_t *size)
{
	return panel->ops->ram(panel, size);
}

const u8 *sim_panel_cgram(const struct sim_panel *panel, size_t *size)
{
	return panel->ops->cgram(panel, size);
}
