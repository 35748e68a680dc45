// SPDX-License-Identifier: GPL-2.0-only
/* The names of counters, registers, chips and faults. */
#include <linux/build_bug.h>
#include <linux/kernel.h>

#include "panel.h"

#define COUNTER(member)		{ #member, offsetof(struct sim_counters, member) }
#define RULE(rule, name)	{ name, offsetof(struct sim_counters, broken[SIM_RULE_##rule]) }
#define STATE(member)		{ #member, offsetof(struct sim_state, member) }

const struct sim_field sim_counter_fields[] = {
	COUNTER(writes), COUNTER(commands), COUNTER(lost_writes),
	COUNTER(reads), COUNTER(status_reads),
	COUNTER(strobes), COUNTER(clears), COUNTER(resets), COUNTER(ram_writes),
	COUNTER(visible_changes), COUNTER(view_changes), COUNTER(cursor_changes),
	COUNTER(cursor_moves), COUNTER(missing_ram_reads),
	COUNTER(blank_frames), COUNTER(noise_shown), COUNTER(backlight_changes),
	COUNTER(module_drove), COUNTER(shorts_driven), COUNTER(short_ns),
	COUNTER(first_strobe_ns), COUNTER(last_strobe_ns), COUNTER(last_change_ns),
	COUNTER(gpio_calls), COUNTER(gpio_sets), COUNTER(gpio_gets),
	COUNTER(gpio_directions), COUNTER(i2c_transfers), COUNTER(i2c_writes), COUNTER(i2c_bytes),
	COUNTER(i2c_bus_ns), COUNTER(i2c_longest_bytes), COUNTER(i2c_longest_ns),
	COUNTER(rules_broken),
	RULE(BUSY, "broken_busy"),
	RULE(WAIT_STATE, "broken_wait_state"),
	RULE(POWER_UP, "broken_power_up"),
	RULE(ADDRESS_SETUP, "broken_address_setup"),
	RULE(ADDRESS_HOLD, "broken_address_hold"),
	RULE(PULSE_WIDTH, "broken_pulse_width"),
	RULE(CYCLE_TIME, "broken_cycle_time"),
	RULE(DATA_SETUP, "broken_data_setup"),
	RULE(DATA_HOLD, "broken_data_hold"),
	RULE(ACCESS_TIME, "broken_access_time"),
	RULE(CONTENTION, "broken_contention"),
	RULE(NO_STATUS, "broken_no_status"),
	RULE(RESET_PULSE, "broken_reset_pulse"),
	RULE(RESET_HELD, "broken_reset_held"),
	RULE(PROTOCOL, "broken_protocol"),
	RULE(NO_SUCH_RAM, "broken_no_such_ram"),
	{ }
};

const struct sim_field sim_state_fields[] = {
	STATE(width), STATE(height), STATE(columns), STATE(rows), STATE(pins),
	STATE(driven), STATE(parked), STATE(driving_short), STATE(reset_asserted),
	STATE(module_drives), STATE(backlight), STATE(backlight_permille),
	STATE(pwm_period_ns), STATE(display_on),
	STATE(cursor_on), STATE(blink_on), STATE(cursors), STATE(cursor_x), STATE(cursor_y),
	STATE(address), STATE(text_on), STATE(graphic_on), STATE(text_home),
	STATE(text_area), STATE(graphic_home), STATE(graphic_area), STATE(cg_offset),
	STATE(mode), STATE(cursor_lines), STATE(font_width), STATE(auto_mode),
	STATE(bus_width), STATE(half_byte_pending), STATE(two_lines), STATE(tall_font),
	STATE(increment), STATE(shift_on_write), STATE(shift), STATE(in_cgram),
	STATE(font_table), STATE(power_off), STATE(graphic_mode), STATE(rows_swapped),
	{ }
};

/* A member that is missing from its table would silently read as zero. */
static_assert(ARRAY_SIZE(sim_counter_fields) - 1 == sizeof(struct sim_counters) / sizeof(u64),
	      "every counter needs a name");
static_assert(ARRAY_SIZE(sim_state_fields) - 1 == sizeof(struct sim_state) / sizeof(u64),
	      "every register needs a name");

const char *const sim_chip_names[SIM_CHIPS] = {
	[SIM_T6963C] = "t6963c",
	[SIM_HD44780U] = "hd44780u",
	[SIM_KS0076B] = "ks0076b",
	[SIM_NT3881] = "nt3881",
	[SIM_SPLC780D] = "splc780d",
	[SIM_HD44780U_3V3] = "hd44780u-3v3",
	[SIM_ST7066U] = "st7066u",
	[SIM_WS0010] = "ws0010",
};

const char *const sim_fault_names[SIM_FAULTS] = {
	[SIM_FAULT_STRAY_STROBE] = "stray_strobe",
	[SIM_FAULT_STRAY_COMMAND] = "stray_command",
	[SIM_FAULT_STRAY_DATA] = "stray_data",
	[SIM_FAULT_LOSE_STROBE] = "lose_strobe",
	[SIM_FAULT_AUTO_MODE] = "auto_mode",
	[SIM_FAULT_BUS_WIDTH] = "bus_width",
	[SIM_FAULT_HALF_BYTE] = "half_byte",
	[SIM_FAULT_SCRAMBLE_RAM] = "scramble_ram",
	[SIM_FAULT_SCRAMBLE_HIDDEN] = "scramble_hidden",
	[SIM_FAULT_SCRAMBLE_CGRAM] = "scramble_cgram",
	[SIM_FAULT_SCRAMBLE_REGISTERS] = "scramble_registers",
	[SIM_FAULT_POWER_CYCLE] = "power_cycle",
	[SIM_FAULT_POWER_ON] = "power_on",
	[SIM_FAULT_ABSENT] = "absent",
	[SIM_FAULT_PRESENT] = "present",
	[SIM_FAULT_STUCK_LOW] = "stuck_low",
	[SIM_FAULT_STUCK_HIGH] = "stuck_high",
	[SIM_FAULT_OPEN] = "open",
	[SIM_FAULT_SHORT] = "short",
	[SIM_FAULT_SWAP] = "swap",
	[SIM_FAULT_REWIRE] = "rewire",
};

const char *sim_rule_name(enum sim_rule rule)
{
	return sim_counter_fields[offsetof(struct sim_counters, broken) / sizeof(u64) + rule].name;
}
