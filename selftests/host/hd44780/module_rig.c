// SPDX-License-Identifier: GPL-2.0-only
#include "module_rig.h"

#include <errno.h>
#include <string.h>

#include <linux/kernel.h>

#include "hd44780/chip/variants.h"

#define MAX_CELLS	(HD44780_MAX_CONTROLLERS * HD44780_DDRAM_CELLS)
#define MAX_DOTS	(MAX_CELLS * SIM_CELL_PITCH_X * SIM_CELL_PITCH_Y)

const struct hd44780_geometry module_geometries[MODULE_GEOMETRIES] = {
	{ 16, 2, 40 }, { 20, 4, 20 }, { 16, 1, 40 }, { 16, 1, 40, .split = true }, { 40, 2, 40 },
	{ 40, 4, 40, .two_controllers = true },
};

static void pins_write(void *pins, bool is_data, u8 lines)
{
	struct sim_rig *rig = pins;

	sim_rig_write_cycle(rig, !is_data, rig->four_lines ? lines << 4 : lines);
}

static int pins_read(void *pins, u8 mask)
{
	struct sim_rig *rig = pins;

	return sim_rig_read_cycle(rig, true) >> (rig->four_lines ? 4 : 0) & mask;
}

static void pins_pause(void *pins, u32 pause_ns)
{
	sim_rig_pace(pins, pause_ns);
}

static void pins_choose(void *pins, unsigned int controller)
{
	struct sim_rig *rig = pins;

	rig->enables = BIT(controller ? SIM_PIN_E2 : SIM_PIN_E);
}

static void pins_light(void *pins, bool lit)
{
	sim_rig_set(pins, SIM_PIN_BACKLIGHT, lit);
}

/* The rig puts nothing off, and cannot fail. */
static int pins_flush(void *pins)
{
	return 0;
}

static void pins_drain(void *pins)
{
}

static const struct hd44780_pins_ops pins_ops = {
	.write = pins_write,
	.read = pins_read,
	.pause = pins_pause,
	.choose = pins_choose,
	.light = pins_light,
	.flush = pins_flush,
	.drain = pins_drain,
	.recover = pins_flush,
};

static enum sim_pin backpack_pin(const struct module_rig *module, unsigned int line)
{
	static const enum sim_pin low[] = { SIM_PIN_RS, SIM_PIN_RW, SIM_PIN_E, SIM_PIN_BACKLIGHT };

	if (line == 1 && module->refresh.geometry.two_controllers)
		return SIM_PIN_E2;
	return line < ARRAY_SIZE(low) ? low[line] : line;
}

/* A PCF8574's high is weak, so the module can pull a data line low. */
static void latch(struct module_rig *module, u8 byte)
{
	struct sim_rig *rig = module->rig;

	rig->host = (struct sim_host_pins){};
	for (unsigned int line = 0; line < 8; line++) {
		rig->host.driven |= BIT(backpack_pin(module, line));
		rig->host.levels |= byte & BIT(line) ? BIT(backpack_pin(module, line)) : 0;
	}
	rig->host.pull_up = rig->host.levels & SIM_DATA_PINS;
	rig->host.driven &= ~rig->host.pull_up;
	sim_panel_drive(&rig->panel, &rig->host, rig->now_ns);
}

static void clock_byte(struct module_rig *module)
{
	sim_rig_wait(module->rig, 9 * 1000000000ULL / module->bus_hz);
}

static int backpack_send(struct hd44780_expander *expander, const u8 *latches, unsigned int count)
{
	struct module_rig *module = container_of(expander, struct module_rig, expander);
	struct sim_rig *rig = module->rig;
	u64 start_ns = max(rig->now_ns, module->next_message_ns);
	int ret = count > expander->max_latches ? -EOPNOTSUPP : 0;

	sim_rig_wait(rig, start_ns - rig->now_ns);
	if (!count)
		return 0;

	clock_byte(module);
	while (count-- && !ret) {
		clock_byte(module);
		if (module->cut_after && !--module->cut_after)
			ret = -EIO;
		else
			latch(module, *latches++);
	}
	module->message_end_ns = rig->now_ns;
	module->longest_message_ns = max(module->longest_message_ns, rig->now_ns - start_ns);
	return ret;
}

static void backpack_delay(struct hd44780_expander *expander, u32 pause_ns)
{
	struct module_rig *module = container_of(expander, struct module_rig, expander);

	module->next_message_ns = max(module->next_message_ns,
				      module->message_end_ns + pause_ns);
}

static int backpack_sample(struct hd44780_expander *expander)
{
	struct module_rig *module = container_of(expander, struct module_rig, expander);
	struct sim_rig *rig = module->rig;
	u8 byte = 0;

	clock_byte(module);
	for (unsigned int line = 0; line < 8; line++)
		if (sim_panel_sense(&rig->panel, BIT(backpack_pin(module, line)), rig->now_ns))
			byte |= BIT(line);
	clock_byte(module);
	return byte;
}

static int backpack_prepare(struct hd44780_expander *expander, u8 outputs)
{
	return backpack_sample(expander);
}

static void fit_backpack(struct module_rig *module, const struct module_wiring *wiring)
{
	static const struct hd44780_expander_ops ops = {
		.send = backpack_send,
		.delay = backpack_delay,
		.sample = backpack_sample,
		.prepare = backpack_prepare,
	};
	bool two = module->refresh.geometry.two_controllers;

	module->bus_hz = wiring->bus_hz;
	module->expander = (struct hd44780_expander) {
		.ops = &ops,
		.wiring = {
			.data = { BIT(4), BIT(5), BIT(6), BIT(7) },
			.rs = BIT(0),
			.rw = two ? 0 : BIT(1),
			.enable = { BIT(2), two ? BIT(1) : 0 },
			.light = BIT(3),
		},
		.bus_hz = wiring->hides_clock ? 0 : wiring->bus_hz,
		.max_latches = wiring->max_latches ?: HD44780_MAX_LATCHES,
		.pulse_ns = HD44780_PULSE_NS,
	};
	module->refresh.link.ops = &hd44780_expander_pins_ops;
	module->refresh.link.pins = &module->expander;

	/* Its power-on, which the driver cannot be blamed for. */
	latch(module, 0xff);
	sim_rig_wait(module->rig, 1000000);
	sim_rig_reset_counters(module->rig);
}

static struct hd44780_variant variant_of(enum sim_chip chip)
{
	switch (chip) {
	case SIM_KS0076B:
		return (struct hd44780_variant){ HD44780_KS0076B };
	case SIM_NT3881:
		return (struct hd44780_variant){ HD44780_NT3881 };
	case SIM_WS0010:
		return (struct hd44780_variant){ HD44780_WS0010 };
	default:
		return (struct hd44780_variant){ HD44780_SPLC780D };
	}
}

void module_plug_in(struct module_rig *module, struct sim_config config,
		    const struct hd44780_geometry *geometry, const struct module_wiring *wiring)
{
	const struct hd44780_variant variant = variant_of(config.chip);

	config.width = geometry->columns;
	config.height = geometry->rows;
	config.split_line = geometry->split;

	free(module->rig);
	*module = (struct module_rig) { .rig = sim_rig_new(&config) };
	module->rig->four_lines = !wiring->eight_lines;
	module->refresh.geometry = *geometry;
	module->refresh.controllers = module->controllers;
	module->refresh.link = (struct hd44780_link) {
		.ops = &pins_ops,
		.pins = module->rig,
		.four_lines = !wiring->eight_lines,
		.read_back = wiring->read_back,
		.is_oled = variant.is_oled,
		.instruction_us = variant.instruction_us,
		.clear_us = variant.clear_us,
	};
	if (wiring->bus_hz)
		fit_backpack(module, wiring);
}

int module_repair(struct module_rig *module, struct text_rig *text)
{
	int ret = 0;

	for (unsigned int step = 0; step < HD44780_REPAIR_STEPS && !ret; step++)
		ret = hd44780_refresh_repair(&module->refresh, text_rig_page(text), step);
	return ret;
}

bool module_shows(struct module_rig *module, const struct auxlcd_text_page *page)
{
	const struct hd44780_geometry *geometry = &module->refresh.geometry;
	const struct auxlcd_text_modes *modes = &page->modes;
	struct sim_state state = sim_rig_state(module->rig);
	struct sim_panel *panel = &module->rig->panel;
	bool has_cursor = (modes->cursor || modes->blink) && modes->cursor_x < geometry->columns;
	u8 codes[MAX_CELLS];
	bool same = true;

	for (unsigned int chip = 0; chip < hd44780_controllers(geometry); chip++) {
		size_t size;
		const u8 *cgram;

		sim_panel_set(panel, "controller", geometry->two_controllers ? chip + 1 : 0);
		cgram = sim_panel_cgram(panel, &size);
		for (int slot = 0; slot < HD44780_GLYPHS; slot++, cgram += AUXLCD_GLYPH_ROWS)
			if (page->slot_used[slot])
				same &= !memcmp(cgram, page->glyphs[slot], AUXLCD_GLYPH_ROWS);
	}
	sim_panel_set(panel, "controller", 0);

	if (has_cursor)
		same &= state.cursors == 1 && state.cursor_x == modes->cursor_x &&
			state.cursor_y == modes->cursor_y;

	sim_panel_text(panel, codes);
	return same && !memcmp(codes, page->codes, geometry->columns * geometry->rows);
}

bool module_looks_like(struct module_rig *module, struct module_rig *other)
{
	struct sim_state state = sim_rig_state(other->rig);
	u8 dots[MAX_DOTS];

	memcpy(dots, sim_rig_glass(other->rig), state.width * state.height);
	return !memcmp(dots, sim_rig_glass(module->rig), state.width * state.height);
}

void module_scribble_text(struct text_rig *text)
{
	static const char * const words[] = {
		"a", "word ", "21°C", "é", "Łódź", "€", "▁▃▅▇",
		"\1\2", "\xff", "        ",
	};
	struct auxlcd_grid *grid = &text->grid;
	u8 rows[AUXLCD_GLYPH_ROWS];

	if (rand() % 16 == 0)
		auxlcd_grid_clear(grid);
	if (rand() % 8 == 0) {
		for (int i = 0; i < AUXLCD_GLYPH_ROWS; i++)
			rows[i] = rand() % 32;
		auxlcd_grid_define(grid, rand() % 3, rows, AUXLCD_GLYPH_ROWS);
	}
	auxlcd_grid_move(grid, rand() % grid->columns, rand() % grid->rows);
	text_rig_put(text, words[rand() % ARRAY_SIZE(words)]);
}

void module_scribble(struct text_rig *text)
{
	struct auxlcd_text_modes *modes = &text->grid.modes;

	module_scribble_text(text);
	if (rand() % 4 == 0)
		auxlcd_grid_shift(&text->grid, rand() % 2);
	modes->cursor = rand() % 2;
	modes->blink = rand() % 4 == 0;
	modes->display = rand() % 16;
	modes->tall_font = rand() % 32 == 0;
	modes->two_lines = (text->grid.rows > 1) ^ (rand() % 32 == 0);
}

void module_inject_any_fault(struct sim_rig *rig)
{
	static const struct {
		enum sim_fault fault;
		unsigned int range;
	} faults[] = {
		{ SIM_FAULT_STRAY_STROBE, 1 },
		{ SIM_FAULT_STRAY_COMMAND, 256 },
		{ SIM_FAULT_STRAY_COMMAND, 64 },
		{ SIM_FAULT_STRAY_DATA, 256 },
		{ SIM_FAULT_LOSE_STROBE, 2 },
		{ SIM_FAULT_HALF_BYTE, 16 },
		{ SIM_FAULT_SCRAMBLE_RAM, RAND_MAX },
		{ SIM_FAULT_SCRAMBLE_HIDDEN, RAND_MAX },
		{ SIM_FAULT_SCRAMBLE_CGRAM, RAND_MAX },
		{ SIM_FAULT_SCRAMBLE_REGISTERS, RAND_MAX },
		{ SIM_FAULT_POWER_CYCLE, RAND_MAX },
		{ SIM_FAULT_POWER_ON, RAND_MAX },
	};
	int i = rand() % ARRAY_SIZE(faults);

	sim_rig_inject(rig, faults[i].fault, rand() % faults[i].range);
}
