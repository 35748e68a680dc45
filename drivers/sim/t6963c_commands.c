// SPDX-License-Identifier: GPL-2.0-only
/* What the T6963C does with each byte, and how long it is busy with it. */
#include <linux/errno.h>
#include <linux/math64.h>
#include <linux/string.h>

#include "chip.h"

#define SET_CURSOR		0x21
#define SET_CG_OFFSET		0x22
#define SET_ADDRESS		0x24
#define SET_TEXT_HOME		0x40
#define SET_TEXT_AREA		0x41
#define SET_GRAPHIC_HOME	0x42
#define SET_GRAPHIC_AREA	0x43
#define SET_MODE		0x80
#define SET_DISPLAY		0x90
#define SET_CURSOR_LINES	0xa0
#define DATA			0xc0
#define   DATA_READ		0x01
#define   DATA_DECREMENT	0x02
#define   DATA_STAY		0x04
#define SCREEN_PEEK		0xe0
#define SCREEN_COPY		0xe8
#define CHANGE_BIT		0xf0
#define   CHANGE_BIT_SET	0x08

#define COMMAND_CYCLES		2	/* 32 clocks */

static void store(struct sim_panel *panel, u16 address, u8 byte, u64 now_ns)
{
	struct sim_t6963c *chip = &panel->t6963c;
	u8 changed;

	chip->last_stored = byte;
	if (!sim_t6963c_has_ram(panel, address)) {
		sim_break(panel, SIM_RULE_NO_SUCH_RAM);
		return;
	}

	address &= chip->ram_size - 1;
	changed = chip->ram[address] ^ byte;
	chip->ram[address] = byte;
	chip->noise[address / 8] &= ~BIT(address % 8);
	panel->counters.ram_writes++;

	if (changed && changed & sim_t6963c_shown_bits(panel, address)) {
		panel->counters.visible_changes++;
		panel->counters.last_change_ns = now_ns;
		panel->counters.noise_shown += sim_t6963c_cell_is_noise(panel, address);
	}
}

static u8 load(struct sim_panel *panel, u16 address)
{
	panel->counters.missing_ram_reads += !sim_t6963c_has_ram(panel, address);
	return sim_t6963c_fetch(panel, address);
}

/* Without enough operands the chip uses what earlier commands left. */
static void require_operands(struct sim_panel *panel, unsigned int count)
{
	if (panel->t6963c.operand_count < count)
		sim_break(panel, SIM_RULE_PROTOCOL);
}

static void set_register(struct sim_panel *panel, u8 command)
{
	struct sim_t6963c_registers *reg = &panel->t6963c.reg;
	u8 low = panel->t6963c.operands[0], high = panel->t6963c.operands[1];

	switch (command) {
	case SET_CURSOR:
		reg->cursor_x = low & 0x7f;
		reg->cursor_y = high & 0x1f;
		break;
	case SET_CG_OFFSET:
		reg->cg_offset = low & 0x1f;
		break;
	case SET_ADDRESS:
		reg->address = high << 8 | low;
		break;
	case SET_TEXT_HOME:
		reg->text.home = high << 8 | low;
		break;
	case SET_TEXT_AREA:
		reg->text.area = low;
		break;
	case SET_GRAPHIC_HOME:
		reg->graphic.home = high << 8 | low;
		break;
	case SET_GRAPHIC_AREA:
		reg->graphic.area = low;
		break;
	default:
		sim_break(panel, SIM_RULE_PROTOCOL);
		return;
	}
	require_operands(panel, 2);
}

static void set_mode(struct sim_panel *panel, u8 mode)
{
	u8 mix = mode & SIM_MODE_MIX;

	if (mix != SIM_MIX_OR && mix != SIM_MIX_XOR && mix != SIM_MIX_AND &&
	    mix != SIM_MIX_ATTRIBUTES)
		sim_break(panel, SIM_RULE_PROTOCOL);
	panel->t6963c.reg.mode = mode;
}

static void transfer(struct sim_panel *panel, u8 command, u64 now_ns)
{
	struct sim_t6963c *chip = &panel->t6963c;

	if (command & DATA_READ) {
		chip->read_buffer = load(panel, chip->reg.address);
		chip->read_buffer_full = true;
	} else {
		require_operands(panel, 1);
		store(panel, chip->reg.address, chip->operands[1], now_ns);
	}
	if (!(command & DATA_STAY))
		chip->reg.address += command & DATA_DECREMENT ? -1 : 1;
}

static void peek_or_copy(struct sim_panel *panel, u8 command, u64 now_ns)
{
	struct sim_t6963c *chip = &panel->t6963c;
	bool blink_shown = sim_blink_phase(now_ns);
	unsigned int column, y;

	chip->peek_failed = !sim_t6963c_graphic_position(panel, chip->reg.address, &column, &y);
	if (chip->peek_failed)
		return;

	if (command == SCREEN_PEEK) {
		chip->read_buffer = sim_t6963c_mix(panel, column, y, blink_shown);
		chip->read_buffer_full = true;
	} else if (sim_has_attributes(&chip->reg)) {
		sim_break(panel, SIM_RULE_PROTOCOL);
	} else {
		for (; column < sim_t6963c_columns(panel); column++) {
			store(panel, chip->reg.address++,
			      sim_t6963c_mix(panel, column, y, blink_shown), now_ns);
			chip->busy_until_ns += chip->cycle_ns;
		}
	}
}

static void set_or_reset_bit(struct sim_panel *panel, u8 command, u64 now_ns)
{
	u16 address = panel->t6963c.reg.address;
	u8 byte = sim_t6963c_fetch(panel, address), bit = BIT(command & 7);

	store(panel, address, command & CHANGE_BIT_SET ? byte | bit : byte & ~bit, now_ns);
}

/* At the end of each scan line the chip first works out its own addresses. */
static void wait_for_line_end(struct sim_t6963c *chip, u64 now_ns)
{
	u32 phase_ns, left_ns;

	div_u64_rem(now_ns, chip->scan_line_ns, &phase_ns);
	left_ns = chip->scan_line_ns - phase_ns;
	if (left_ns <= chip->line_end_ns) {
		chip->busy_until_ns += left_ns;
		chip->in_wait_state = true;
	}
}

/* Toshiba's note, taken literally: only a status read ends that wait. */
static bool costs_next_write(struct sim_panel *panel)
{
	struct sim_t6963c *chip = &panel->t6963c;
	u32 every = panel->config.lost_write;

	if (every == SIM_LOSE_SOME)
		return sim_random(panel) & 1;
	if (every == SIM_LOSE_NONE || ++chip->register_commands < every)
		return false;
	chip->register_commands = 0;
	return true;
}

static void obey(struct sim_panel *panel, u8 command, u64 now_ns)
{
	struct sim_t6963c *chip = &panel->t6963c;

	switch (command) {
	case 0 ... SET_MODE - 1:
		set_register(panel, command);
		wait_for_line_end(chip, now_ns);
		chip->loses_next_write = costs_next_write(panel);
		break;
	case SET_MODE ... SET_MODE + 0xf:
		set_mode(panel, command - SET_MODE);
		break;
	case SET_DISPLAY ... SET_DISPLAY + 0xf:
		chip->reg.display = command - SET_DISPLAY;
		break;
	case SET_CURSOR_LINES ... SET_CURSOR_LINES + 7:
		chip->reg.cursor_lines = command - SET_CURSOR_LINES + 1;
		break;
	case SIM_AUTO_WRITE:
	case SIM_AUTO_READ:
		chip->reg.auto_mode = command;
		break;
	case SIM_AUTO_RESET:
		chip->reg.address += !chip->reg.auto_mode && panel->config.b2_steps_address;
		chip->reg.auto_mode = 0;
		break;
	case DATA ... DATA + (DATA_STAY | DATA_READ):
		transfer(panel, command, now_ns);
		break;
	case SCREEN_PEEK:
	case SCREEN_COPY:
		peek_or_copy(panel, command, now_ns);
		break;
	case CHANGE_BIT ... 0xff:
		set_or_reset_bit(panel, command, now_ns);
		break;
	default:
		sim_break(panel, SIM_RULE_PROTOCOL);
	}
}

static u8 planes_on(const struct sim_t6963c_registers *reg)
{
	return reg->display & (SIM_SHOW_TEXT | SIM_SHOW_GRAPHIC);
}

static bool plane_differs(const struct sim_t6963c_plane *a, const struct sim_t6963c_plane *b)
{
	return a->home != b->home || a->area != b->area;
}

static bool view_differs(const struct sim_t6963c_registers *a,
			 const struct sim_t6963c_registers *b)
{
	if (planes_on(a) != planes_on(b))
		return true;
	if (a->display & SIM_SHOW_GRAPHIC && (plane_differs(&a->graphic, &b->graphic) ||
					      sim_has_attributes(a) != sim_has_attributes(b)))
		return true;
	return a->display & SIM_SHOW_TEXT && (plane_differs(&a->text, &b->text) ||
					      a->mode != b->mode || a->cg_offset != b->cg_offset);
}

/* A number that differs whenever the cursor on the glass does. */
static u32 cursor_signature(const struct sim_panel *panel, const struct sim_t6963c_registers *reg)
{
	if (!sim_t6963c_shows_cursor(panel, reg))
		return 0;
	return reg->cursor_y << 16 | reg->cursor_x << 8 | reg->cursor_lines << 1 |
	       (reg->display & SIM_SHOW_BLINK);
}

static void judge_registers(struct sim_panel *panel, const struct sim_t6963c_registers *old,
			    u64 now_ns)
{
	const struct sim_t6963c_registers *reg = &panel->t6963c.reg;
	u32 cursor = cursor_signature(panel, reg);

	if (cursor != cursor_signature(panel, old))
		sim_count_cursor(panel, cursor, reg->cursor_x, reg->cursor_y);
	if (view_differs(old, reg)) {
		panel->counters.blank_frames += !planes_on(reg);
		sim_t6963c_judge_view(panel, now_ns);
	}
}

void sim_t6963c_command(struct sim_panel *panel, u8 command, u64 now_ns)
{
	struct sim_t6963c *chip = &panel->t6963c;
	struct sim_t6963c_registers old = chip->reg;

	chip->busy_until_ns = now_ns + COMMAND_CYCLES * chip->cycle_ns;
	if (chip->reg.auto_mode && command != SIM_AUTO_RESET) {
		sim_break(panel, SIM_RULE_PROTOCOL);
		/* "All data is regarded display data." */
		if (panel->config.auto_command == SIM_AUTO_COMMAND_STORED)
			store(panel, chip->reg.address++, command, now_ns);
		if (panel->config.auto_command != SIM_AUTO_COMMAND_OBEYED)
			return;
		chip->reg.auto_mode = 0;
	}

	chip->read_buffer_full = false;
	obey(panel, command, now_ns);
	chip->operand_count = 0;
	judge_registers(panel, &old, now_ns);
}

void sim_t6963c_data(struct sim_panel *panel, u8 byte, u64 now_ns)
{
	struct sim_t6963c *chip = &panel->t6963c;

	chip->busy_until_ns = now_ns + chip->cycle_ns;
	if (chip->reg.auto_mode) {
		if (chip->reg.auto_mode == SIM_AUTO_READ)
			sim_break(panel, SIM_RULE_PROTOCOL);
		store(panel, chip->reg.address++, byte, now_ns);
		return;
	}

	chip->operands[0] = chip->operands[1];
	chip->operands[1] = byte;
	if (chip->operand_count < 2)
		chip->operand_count++;
}

u8 sim_t6963c_read_data(struct sim_panel *panel, u64 now_ns)
{
	struct sim_t6963c *chip = &panel->t6963c;

	chip->busy_until_ns = now_ns + chip->cycle_ns;
	if (chip->reg.auto_mode == SIM_AUTO_READ)
		return load(panel, chip->reg.address++);

	if (!chip->read_buffer_full)
		sim_break(panel, SIM_RULE_PROTOCOL);
	chip->read_buffer_full = false;
	return chip->read_buffer;
}

void sim_t6963c_reset(struct sim_panel *panel, u64 now_ns)
{
	struct sim_t6963c *chip = &panel->t6963c;
	struct sim_t6963c_registers old = chip->reg;

	chip->reg.display = 0;
	chip->reg.auto_mode = 0;
	chip->operand_count = 0;
	chip->read_buffer_full = false;
	chip->peek_failed = false;
	chip->seen_ready = false;
	chip->loses_next_write = false;
	chip->busy_until_ns = 0;
	judge_registers(panel, &old, now_ns);
}

static void scramble_ram(struct sim_panel *panel, u32 first, u32 count, bool hidden_only)
{
	struct sim_t6963c *chip = &panel->t6963c;
	u32 address;

	for (address = first; address < first + count; address++) {
		if (hidden_only && sim_t6963c_shown_bits(panel, address))
			continue;
		chip->ram[address] = sim_random(panel);
		chip->noise[address / 8] |= BIT(address % 8);
	}
}

static u16 random_word(struct sim_panel *panel)
{
	u16 high = sim_random(panel);

	return high << 8 | sim_random(panel);
}

static void scramble_registers(struct sim_panel *panel)
{
	struct sim_t6963c_registers *reg = &panel->t6963c.reg;

	reg->text.home = random_word(panel);
	reg->text.area = sim_random(panel);
	reg->graphic.home = random_word(panel);
	reg->graphic.area = sim_random(panel);
	reg->address = random_word(panel);
	reg->cg_offset = sim_random(panel) & 0x1f;
	reg->cursor_x = sim_random(panel) & 0x7f;
	reg->cursor_y = sim_random(panel) & 0x1f;
	reg->cursor_lines = sim_random(panel) % 8 + 1;
	reg->mode = sim_random(panel) & 0xf;
	reg->display = sim_random(panel) & 0xf;
}

int sim_t6963c_scramble(struct sim_panel *panel, enum sim_fault fault)
{
	struct sim_t6963c *chip = &panel->t6963c;

	switch (fault) {
	case SIM_FAULT_SCRAMBLE_RAM:
	case SIM_FAULT_SCRAMBLE_HIDDEN:
		scramble_ram(panel, 0, chip->ram_size, fault == SIM_FAULT_SCRAMBLE_HIDDEN);
		return 0;
	case SIM_FAULT_SCRAMBLE_CGRAM: {
		/* With the internal generator the lower half is free for other uses. */
		u32 skip = chip->reg.mode & SIM_MODE_EXTERNAL_CG ? 0 : SIM_T6963C_CG_SIZE / 2;
		u32 base = chip->reg.cg_offset * SIM_T6963C_CG_SIZE % chip->ram_size;

		scramble_ram(panel, base + skip, SIM_T6963C_CG_SIZE - skip, false);
		return 0;
	}
	case SIM_FAULT_SCRAMBLE_REGISTERS:
		scramble_registers(panel);
		return 0;
	default:
		return -EINVAL;
	}
}

void sim_t6963c_power_on(struct sim_panel *panel)
{
	struct sim_t6963c *chip = &panel->t6963c;

	memset(chip->noise, 0xff, sizeof(chip->noise));
	scramble_ram(panel, 0, chip->ram_size, false);
	scramble_registers(panel);
	chip->reg.display = 0;
	sim_t6963c_reset(panel, 0);

	if (panel->config.power_on_state == SIM_POWER_ON_SHOWING)
		chip->reg.display = SIM_SHOW_TEXT | SIM_SHOW_GRAPHIC | SIM_SHOW_CURSOR;
	if (panel->config.power_on_state == SIM_POWER_ON_CLEAN) {
		chip->reg = (struct sim_t6963c_registers){ .cursor_lines = 1 };
		memset(chip->ram, 0, sizeof(chip->ram));
	}
}
