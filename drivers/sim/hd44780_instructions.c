// SPDX-License-Identifier: GPL-2.0-only
/* What the HD44780 type does with each byte, and how long it is busy with it. */
#include <linux/errno.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "chip.h"

/* An instruction is named by its highest set bit. */
#define CLEAR			0x01
#define RETURN_HOME		0x02
#define ENTRY_MODE		0x04
#define   ENTRY_INCREMENT	0x02
#define   ENTRY_SHIFT		0x01
#define DISPLAY_CONTROL		0x08
#define   DISPLAY_ON		0x04
#define   DISPLAY_CURSOR	0x02
#define   DISPLAY_BLINK		0x01
#define SHIFT			0x10
#define   SHIFT_DISPLAY		0x08
#define   SHIFT_RIGHT		0x04
#define FUNCTION_SET		0x20
#define   FUNCTION_8_BITS	0x10
#define   FUNCTION_2_LINES	0x08
#define   FUNCTION_TALL_FONT	0x04
#define SET_CGRAM_ADDRESS	0x40
#define SET_DDRAM_ADDRESS	0x80

/* The waits of the start by instruction. */
#define FIRST_WAKE_UP_NS	4100000
#define SECOND_WAKE_UP_NS	100000

#define DDRAM_BYTES		80
#define CGRAM_DOTS		0x1f

static u8 next_address(const struct sim_hd44780_registers *reg, bool forwards)
{
	u8 last = reg->two_lines ? 0x67 : 0x4f;

	if (reg->in_cgram)
		return (reg->address + (forwards ? 1 : -1)) & (SIM_CGRAM_SIZE - 1);
	if (reg->address == (forwards ? last : 0))
		return forwards ? 0 : last;
	if (reg->two_lines && reg->address == (forwards ? 0x27 : 0x40))
		return forwards ? 0x40 : 0x27;
	return (reg->address + (forwards ? 1 : -1)) & (SIM_DDRAM_SIZE - 1);
}

static void shift_display(struct sim_hd44780_registers *reg, bool left)
{
	reg->shift = (reg->shift + (left ? 1 : DDRAM_BYTES - 1)) % DDRAM_BYTES;
}

/* A read gives what the last address set, cursor move or read fetched. */
static void fetch(struct sim_hd44780 *chip)
{
	u8 slot = sim_hd44780_slot(chip, chip->reg.address);

	if (chip->reg.in_cgram)
		chip->read_buffer = chip->cgram[chip->reg.address];
	else
		chip->read_buffer = slot == SIM_NO_SLOT ? 0xff : chip->ddram[slot];
}

static void step_after_data(struct sim_hd44780 *chip, u64 now_ns)
{
	chip->busy_until_ns = now_ns + chip->data_ns;
	chip->address_moves_ns = chip->busy_until_ns + chip->address_lag_ns;
	chip->old_address = chip->reg.address;
	chip->reg.address = next_address(&chip->reg, chip->reg.increment);
}

static void count_visible_change(struct sim_panel *panel, u64 now_ns)
{
	panel->counters.visible_changes++;
	panel->counters.last_change_ns = now_ns;
}

static void write_cgram(struct sim_panel *panel, u8 byte, u64 now_ns)
{
	struct sim_hd44780 *chip = &panel->hd44780;
	u8 address = chip->reg.address;

	if ((chip->cgram[address] ^ byte) & CGRAM_DOTS && sim_hd44780_shows_cgram(panel, address))
		count_visible_change(panel, now_ns);
	chip->cgram[address] = byte;
	chip->cgram_noise[address] = false;
	panel->counters.ram_writes++;
}

static void write_ddram(struct sim_panel *panel, u8 code, u64 now_ns)
{
	struct sim_hd44780 *chip = &panel->hd44780;
	u8 slot = sim_hd44780_slot(chip, chip->reg.address);
	u8 column, row, old;

	if (slot == SIM_NO_SLOT) {
		sim_break(panel, SIM_RULE_NO_SUCH_RAM);
		return;
	}

	old = chip->ddram[slot];
	chip->ddram[slot] = code;
	chip->ddram_noise[slot] = false;
	panel->counters.ram_writes++;

	if (old == code || !chip->reg.display_on ||
	    !sim_hd44780_cell_of(panel, slot, &column, &row))
		return;
	count_visible_change(panel, now_ns);
	panel->counters.noise_shown += sim_hd44780_glyph_is_noise(chip, code);
	panel->counters.blank_frames += code == ' ' && sim_hd44780_is_blank(panel);
}

static void write_data(struct sim_panel *panel, u8 byte, u64 now_ns)
{
	struct sim_hd44780 *chip = &panel->hd44780;

	if (chip->reg.in_cgram) {
		write_cgram(panel, byte, now_ns);
	} else {
		write_ddram(panel, byte, now_ns);
		if (chip->reg.shift_on_write)
			shift_display(&chip->reg, chip->reg.increment);
	}
	chip->read_buffer = byte;
	step_after_data(chip, now_ns);
}

void sim_hd44780_data_was_read(struct sim_panel *panel, u64 now_ns)
{
	step_after_data(&panel->hd44780, now_ns);
	fetch(&panel->hd44780);
}

static void clear(struct sim_panel *panel, u64 now_ns)
{
	struct sim_hd44780 *chip = &panel->hd44780;

	if (!sim_hd44780_is_blank(panel))
		count_visible_change(panel, now_ns);
	panel->counters.blank_frames += chip->reg.display_on;
	panel->counters.clears++;

	memset(chip->ddram, ' ', sizeof(chip->ddram));
	memset(chip->ddram_noise, 0, sizeof(chip->ddram_noise));
	chip->reg.increment = true;
}

static u32 function_set(struct sim_hd44780 *chip, u8 byte)
{
	chip->reg.eight_bits = byte & FUNCTION_8_BITS;
	chip->reg.two_lines = byte & FUNCTION_2_LINES;
	chip->reg.tall_font = byte & FUNCTION_TALL_FONT;

	if (chip->wake_ups < 3)
		chip->wake_ups++;
	if (chip->wake_ups == 1)
		return max_t(u32, FIRST_WAKE_UP_NS, chip->instruction_ns);
	if (chip->wake_ups == 2)
		return max_t(u32, SECOND_WAKE_UP_NS, chip->instruction_ns);
	return chip->instruction_ns;
}

/* Returns the execution time. */
static u32 obey(struct sim_panel *panel, u8 byte, u64 now_ns)
{
	struct sim_hd44780 *chip = &panel->hd44780;
	struct sim_hd44780_registers *reg = &chip->reg;
	u32 busy_ns = chip->instruction_ns;

	if (byte >= SET_CGRAM_ADDRESS) {
		reg->in_cgram = byte < SET_DDRAM_ADDRESS;
		reg->address = byte - (reg->in_cgram ? SET_CGRAM_ADDRESS : SET_DDRAM_ADDRESS);
		fetch(chip);
	} else if (byte >= FUNCTION_SET) {
		busy_ns = function_set(chip, byte);
	} else if (byte >= (SHIFT | SHIFT_DISPLAY)) {
		shift_display(reg, !(byte & SHIFT_RIGHT));
	} else if (byte >= SHIFT) {
		reg->address = next_address(reg, byte & SHIFT_RIGHT);
		fetch(chip);
	} else if (byte >= DISPLAY_CONTROL) {
		reg->display_on = byte & DISPLAY_ON;
		reg->cursor_on = byte & DISPLAY_CURSOR;
		reg->blink_on = byte & DISPLAY_BLINK;
	} else if (byte >= ENTRY_MODE) {
		reg->increment = byte & ENTRY_INCREMENT;
		reg->shift_on_write = byte & ENTRY_SHIFT;
	} else if (byte >= CLEAR) {
		if (byte < RETURN_HOME)
			clear(panel, now_ns);
		reg->address = 0;
		reg->in_cgram = false;
		reg->shift = 0;
		busy_ns = chip->clear_ns;
	} else {
		sim_break(panel, SIM_RULE_PROTOCOL);
	}
	return busy_ns;
}

/* Numbers that differ whenever the view does, or the cursor. */
static u32 view_signature(const struct sim_hd44780_registers *reg)
{
	if (!reg->display_on)
		return 0;
	return reg->shift << 2 | (reg->two_lines ? 3 : reg->tall_font ? 2 : 1);
}

static u32 cursor_signature(const struct sim_panel *panel)
{
	const struct sim_hd44780_registers *reg = &panel->hd44780.reg;
	u32 style = reg->blink_on << 1 | reg->cursor_on;
	u8 column, row;

	if (!style || !reg->display_on || !sim_hd44780_cursor(panel, &column, &row))
		return 0;
	return row << 16 | column << 8 | style;
}

void sim_hd44780_execute(struct sim_panel *panel, bool is_data, u8 byte, u64 now_ns)
{
	struct sim_counters *counters = &panel->counters;
	struct sim_hd44780 *chip = &panel->hd44780;
	u32 view = view_signature(&chip->reg);
	u32 cursor = cursor_signature(panel);

	if (is_data) {
		write_data(panel, byte, now_ns);
	} else {
		chip->busy_until_ns = now_ns + obey(panel, byte, now_ns);
		chip->address_moves_ns = 0;
	}

	counters->cursor_changes += cursor != cursor_signature(panel);
	if (view != view_signature(&chip->reg)) {
		counters->view_changes++;
		counters->last_change_ns = now_ns;
		counters->blank_frames += !chip->reg.display_on;
		counters->noise_shown += sim_hd44780_shows_noise(panel);
	}
}

static void scramble_ddram(struct sim_panel *panel, bool hidden_only)
{
	struct sim_hd44780 *chip = &panel->hd44780;
	u8 slot, column, row;

	for (slot = 0; slot < SIM_DDRAM_SIZE; slot++) {
		if (hidden_only && sim_hd44780_cell_of(panel, slot, &column, &row))
			continue;
		chip->ddram[slot] = sim_random(panel);
		chip->ddram_noise[slot] = true;
	}
}

static void scramble_cgram(struct sim_panel *panel)
{
	struct sim_hd44780 *chip = &panel->hd44780;
	unsigned int i;

	for (i = 0; i < SIM_CGRAM_SIZE; i++) {
		chip->cgram[i] = sim_random(panel);
		chip->cgram_noise[i] = true;
	}
}

static void scramble_registers(struct sim_panel *panel)
{
	struct sim_hd44780 *chip = &panel->hd44780;
	struct sim_hd44780_registers *reg = &chip->reg;
	u8 flags = sim_random(panel);

	reg->increment = flags & BIT(0);
	reg->shift_on_write = flags & BIT(1);
	reg->display_on = flags & BIT(2);
	reg->cursor_on = flags & BIT(3);
	reg->blink_on = flags & BIT(4);
	reg->eight_bits = flags & BIT(5);
	reg->two_lines = flags & BIT(6);
	reg->tall_font = flags & BIT(7);
	reg->in_cgram = sim_random(panel) & 1;
	reg->address = sim_random(panel) % (reg->in_cgram ? SIM_CGRAM_SIZE : SIM_DDRAM_SIZE);
	reg->shift = sim_random(panel) % DDRAM_BYTES;
	chip->half_pending &= !reg->eight_bits;
}

int sim_hd44780_scramble(struct sim_panel *panel, enum sim_fault fault)
{
	switch (fault) {
	case SIM_FAULT_SCRAMBLE_RAM:
	case SIM_FAULT_SCRAMBLE_HIDDEN:
		scramble_ddram(panel, fault == SIM_FAULT_SCRAMBLE_HIDDEN);
		return 0;
	case SIM_FAULT_SCRAMBLE_CGRAM:
		scramble_cgram(panel);
		return 0;
	case SIM_FAULT_SCRAMBLE_REGISTERS:
		scramble_registers(panel);
		return 0;
	default:
		return -EINVAL;
	}
}

/* The internal reset needs a fast-rising supply, so its clear is not relied on. */
void sim_hd44780_power_on(struct sim_panel *panel)
{
	struct sim_hd44780 *chip = &panel->hd44780;

	chip->reg = (struct sim_hd44780_registers){ .eight_bits = true, .increment = true };
	chip->wake_ups = 0;
	chip->busy_until_ns = 0;
	chip->address_moves_ns = 0;
	chip->half_pending = false;
	scramble_ddram(panel, false);
	scramble_cgram(panel);
}
