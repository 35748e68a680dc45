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
#define   SHIFT_IS_OLED_MODE	0x03
#define FUNCTION_SET		0x20
#define   FUNCTION_8_BITS	0x10
#define   FUNCTION_2_LINES	0x08
#define   FUNCTION_TALL_FONT	0x04
#define SET_CGRAM_ADDRESS	0x40
#define SET_DDRAM_ADDRESS	0x80

/* The waits of the start by instruction. */
#define FIRST_WAKE_UP_NS	4100000
#define SECOND_WAKE_UP_NS	100000

#define SECOND_LINE		0x40
#define CGRAM_DOTS		0x1f

static u8 next_address(const struct sim_hd44780 *chip, bool forwards)
{
	const struct sim_hd44780_registers *reg = &chip->reg;
	u8 line_end = chip->line_bytes - 1;
	u8 last = line_end + (reg->two_lines ? SECOND_LINE : chip->line_bytes);

	if (reg->in_cgram)
		return (reg->address + (forwards ? 1 : -1)) & (SIM_CGRAM_SIZE - 1);
	if (reg->address == (forwards ? last : 0))
		return forwards ? 0 : last;
	if (reg->two_lines && reg->address == (forwards ? line_end : SECOND_LINE))
		return forwards ? SECOND_LINE : line_end;
	return (reg->address + (forwards ? 1 : -1)) & (SIM_DDRAM_SIZE - 1);
}

static void shift_display(struct sim_hd44780 *chip, bool left)
{
	unsigned int bytes = 2 * chip->line_bytes;

	chip->reg.shift = (chip->reg.shift + (left ? 1 : bytes - 1)) % bytes;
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
	chip->reg.address = next_address(chip, chip->reg.increment);
}

static void count_visible_change(struct sim_panel *panel, u64 now_ns)
{
	panel->counters.visible_changes++;
	panel->counters.last_change_ns = now_ns;
}

static void write_cgram(struct sim_panel *panel, struct sim_hd44780 *chip, u8 byte, u64 now_ns)
{
	u8 address = chip->reg.address;

	if ((chip->cgram[address] ^ byte) & CGRAM_DOTS &&
	    sim_hd44780_shows_cgram(panel, chip, address))
		count_visible_change(panel, now_ns);
	chip->cgram[address] = byte;
	chip->cgram_noise[address] = false;
	panel->counters.ram_writes++;
}

static bool glass_is_blank(const struct sim_panel *panel)
{
	const struct sim_hd44780 *chip;

	for (chip = panel->hd44780; sim_is_fitted(panel, chip); chip++)
		if (!sim_hd44780_is_blank(panel, chip))
			return false;
	return true;
}

static void write_ddram(struct sim_panel *panel, struct sim_hd44780 *chip, u8 code, u64 now_ns)
{
	u8 slot = sim_hd44780_slot(chip, chip->reg.address);
	u8 column, row, old;

	if (slot == SIM_NO_SLOT) {
		sim_break(panel, SIM_RULE_NO_SUCH_RAM);
		if (!chip->reg.two_lines || chip->reg.address != chip->line_bytes)
			return;

		/* No datasheet says so, but a real module takes this for the second line. */
		slot = SECOND_LINE;
		chip->reg.address = SECOND_LINE;
	}

	old = chip->ddram[slot];
	chip->ddram[slot] = code;
	chip->ddram_noise[slot] = false;
	panel->counters.ram_writes++;

	if (old == code || !sim_hd44780_is_on(&chip->reg) ||
	    !sim_hd44780_cell_of(panel, chip, slot, &column, &row))
		return;
	count_visible_change(panel, now_ns);
	panel->counters.noise_shown += sim_hd44780_glyph_is_noise(chip, code);
	panel->counters.blank_frames += code == ' ' && glass_is_blank(panel);
}

static void write_data(struct sim_panel *panel, struct sim_hd44780 *chip, u8 byte, u64 now_ns)
{
	if (chip->reg.graphic) {
		panel->counters.ram_writes++;	/* to a picture that is not modelled */
	} else if (chip->reg.in_cgram) {
		write_cgram(panel, chip, byte, now_ns);
	} else {
		write_ddram(panel, chip, byte, now_ns);
		if (chip->reg.shift_on_write)
			shift_display(chip, chip->reg.increment);
	}
	chip->read_buffer = byte;
	step_after_data(chip, now_ns);
}

void sim_hd44780_data_was_read(struct sim_hd44780 *chip, u64 now_ns)
{
	step_after_data(chip, now_ns);
	fetch(chip);
}

static void blank_ddram(struct sim_hd44780 *chip)
{
	memset(chip->ddram, ' ', sizeof(chip->ddram));
	memset(chip->ddram_noise, 0, sizeof(chip->ddram_noise));
}

static void clear(struct sim_panel *panel, struct sim_hd44780 *chip, u64 now_ns)
{
	if (!sim_hd44780_is_blank(panel, chip))
		count_visible_change(panel, now_ns);
	panel->counters.blank_frames += sim_hd44780_is_on(&chip->reg);
	panel->counters.clears++;

	blank_ddram(chip);
	chip->reg.increment = true;
}

static u32 function_set(struct sim_panel *panel, struct sim_hd44780 *chip, u8 byte)
{
	const struct sim_hd44780_registers old = chip->reg;

	chip->reg.eight_bits = byte & FUNCTION_8_BITS;
	chip->reg.two_lines = byte & FUNCTION_2_LINES;
	chip->reg.tall_font = byte & FUNCTION_TALL_FONT;
	if (sim_is_oled(panel)) {
		sim_oled_function_set(panel, chip, &old, byte);
		return chip->mode_ns;
	}

	if (chip->wake_ups < 3)
		chip->wake_ups++;
	if (chip->wake_ups == 1)
		return max_t(u32, FIRST_WAKE_UP_NS, chip->mode_ns);
	if (chip->wake_ups == 2)
		return max_t(u32, SECOND_WAKE_UP_NS, chip->mode_ns);
	return chip->mode_ns;
}

/* Returns the execution time. */
static u32 obey(struct sim_panel *panel, struct sim_hd44780 *chip, u8 byte, u64 now_ns)
{
	struct sim_hd44780_registers *reg = &chip->reg;
	u32 busy_ns = chip->instruction_ns;

	if (byte >= SET_CGRAM_ADDRESS) {
		reg->in_cgram = byte < SET_DDRAM_ADDRESS;
		reg->address = byte - (reg->in_cgram ? SET_CGRAM_ADDRESS : SET_DDRAM_ADDRESS);
		fetch(chip);
	} else if (byte >= FUNCTION_SET) {
		busy_ns = function_set(panel, chip, byte);
	} else if (byte >= SHIFT && sim_is_oled(panel) &&
		   (byte & SHIFT_IS_OLED_MODE) == SHIFT_IS_OLED_MODE) {
		sim_oled_set_mode(panel, reg, byte);
		busy_ns = chip->mode_ns;
	} else if (byte >= (SHIFT | SHIFT_DISPLAY)) {
		shift_display(chip, !(byte & SHIFT_RIGHT));
	} else if (byte >= SHIFT) {
		reg->address = next_address(chip, byte & SHIFT_RIGHT);
		fetch(chip);
	} else if (byte >= DISPLAY_CONTROL) {
		reg->display_on = byte & DISPLAY_ON;
		reg->cursor_on = byte & DISPLAY_CURSOR;
		reg->blink_on = byte & DISPLAY_BLINK;
		busy_ns = chip->mode_ns;
	} else if (byte >= ENTRY_MODE) {
		reg->increment = byte & ENTRY_INCREMENT;
		reg->shift_on_write = byte & ENTRY_SHIFT;
		busy_ns = chip->mode_ns;
	} else if (byte >= CLEAR) {
		if (byte < RETURN_HOME)
			clear(panel, chip, now_ns);
		reg->address = 0;
		reg->in_cgram = false;
		reg->shift = 0;
		busy_ns = byte < RETURN_HOME ? chip->clear_ns : chip->home_ns;
	} else if (sim_is_oled(panel)) {
		busy_ns = 0;
	} else {
		sim_break(panel, SIM_RULE_PROTOCOL);
	}
	return busy_ns;
}

/* Numbers that differ whenever the view does, or the cursor. */
static u32 view_signature(const struct sim_hd44780_registers *reg)
{
	if (!sim_hd44780_is_on(reg))
		return 0;
	return reg->shift << 5 | reg->font_table << 3 | reg->rows_swapped << 2 |
	       (reg->two_lines ? 3 : reg->tall_font ? 2 : 1);
}

static u32 cursor_signature(const struct sim_panel *panel, const struct sim_hd44780 *chip)
{
	u8 column, row;

	if (!sim_hd44780_shows_cursor(panel, chip, &column, &row))
		return 0;
	return row << 16 | column << 8 | chip->reg.blink_on << 1 | chip->reg.cursor_on;
}

void sim_hd44780_execute(struct sim_panel *panel, struct sim_hd44780 *chip, bool is_data, u8 byte,
			 u64 now_ns)
{
	struct sim_counters *counters = &panel->counters;
	u32 view = view_signature(&chip->reg);
	u32 old_cursor = cursor_signature(panel, chip), cursor;

	if (is_data) {
		write_data(panel, chip, byte, now_ns);
	} else {
		chip->busy_until_ns = now_ns + obey(panel, chip, byte, now_ns);
		chip->address_moves_ns = 0;
	}

	cursor = cursor_signature(panel, chip);
	if (cursor != old_cursor)
		sim_count_cursor(panel, cursor, cursor >> 8, cursor >> 16);
	if (view != view_signature(&chip->reg)) {
		counters->view_changes++;
		counters->last_change_ns = now_ns;
		counters->blank_frames += !sim_hd44780_is_on(&chip->reg);
		counters->noise_shown += sim_hd44780_shows_noise(panel, chip);
	}
}

static void scramble_ddram(struct sim_panel *panel, struct sim_hd44780 *chip, bool hidden_only)
{
	u8 slot, column, row;

	for (slot = 0; slot < SIM_DDRAM_SIZE; slot++) {
		if (hidden_only && sim_hd44780_cell_of(panel, chip, slot, &column, &row))
			continue;
		chip->ddram[slot] = sim_random(panel);
		chip->ddram_noise[slot] = true;
	}
}

static void scramble_cgram(struct sim_panel *panel, struct sim_hd44780 *chip)
{
	unsigned int i;

	for (i = 0; i < SIM_CGRAM_SIZE; i++) {
		chip->cgram[i] = sim_random(panel);
		chip->cgram_noise[i] = true;
	}
}

static void scramble_registers(struct sim_panel *panel, struct sim_hd44780 *chip)
{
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
	reg->shift = sim_random(panel) % (2 * chip->line_bytes);
	chip->half_pending &= !reg->eight_bits;

	if (sim_is_oled(panel)) {
		flags = sim_random(panel);
		reg->font_table = flags & 3;
		reg->power_off = flags & BIT(2);
		reg->graphic = flags & BIT(3);
		reg->rows_swapped = flags & BIT(4);
	}
}

int sim_hd44780_scramble(struct sim_panel *panel, struct sim_hd44780 *chip, enum sim_fault fault)
{
	switch (fault) {
	case SIM_FAULT_SCRAMBLE_RAM:
	case SIM_FAULT_SCRAMBLE_HIDDEN:
		scramble_ddram(panel, chip, fault == SIM_FAULT_SCRAMBLE_HIDDEN);
		return 0;
	case SIM_FAULT_SCRAMBLE_CGRAM:
		scramble_cgram(panel, chip);
		return 0;
	case SIM_FAULT_SCRAMBLE_REGISTERS:
		scramble_registers(panel, chip);
		return 0;
	default:
		return -EINVAL;
	}
}

/* The internal reset needs a fast-rising supply, so it may or may not have run. */
void sim_hd44780_power_on(struct sim_panel *panel, struct sim_hd44780 *chip)
{
	chip->reg = (struct sim_hd44780_registers){ .eight_bits = true, .increment = true };
	chip->wake_ups = 0;
	chip->zeros = 0;
	chip->just_synced = false;
	chip->busy_until_ns = 0;
	chip->address_moves_ns = 0;
	chip->half_pending = false;
	scramble_ddram(panel, chip, false);
	scramble_cgram(panel, chip);

	chip->reg.display_on = panel->config.power_on_state == SIM_POWER_ON_SHOWING;
	if (panel->config.power_on_state == SIM_POWER_ON_CLEAN) {
		blank_ddram(chip);
		chip->reg.power_off = sim_is_oled(panel);
	}
}
