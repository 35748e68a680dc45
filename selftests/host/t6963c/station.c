// SPDX-License-Identifier: GPL-2.0-only
/* The driver's portable half, wired to a modelled T6963C. */
#include <stdlib.h>
#include <string.h>

#include <linux/kernel.h>

#include "station.h"

static struct sim_rig *after_pause(struct station *station)
{
	sim_rig_pace(station->rig, station->pause_ns);
	station->pause_ns = 0;

	return station->rig;
}

static void pins_write(void *station, bool command, u8 value)
{
	sim_rig_write(after_pause(station), command, value);
}

static int pins_read(void *station, bool status, u8 mask)
{
	return sim_rig_read(after_pause(station), status) & mask;
}

static void pins_pause(void *station, u32 pause_ns)
{
	((struct station *)station)->pause_ns = pause_ns;
}

static u64 pins_now_ns(void *station)
{
	return ((struct station *)station)->rig->now_ns;
}

static int pins_recover(void *station)
{
	return ((struct station *)station)->pins_error;
}

/* /RESET is not wired. */
static void pins_reset(void *station)
{
	((struct station *)station)->resets++;
}

static const struct t6963c_pins_ops pins_ops = {
	.write = pins_write,
	.read = pins_read,
	.pause = pins_pause,
	.now_ns = pins_now_ns,
	.recover = pins_recover,
	.reset = pins_reset,
};

static struct sim_rig *new_rig(const struct station_config *config, u32 seed)
{
	static const u32 status_check[] = {
		[T6963C_TIMED] = SIM_STATUS_NEVER,
		[T6963C_HANDSHAKE] = SIM_STATUS_EACH,
		[T6963C_PACED_BURSTS] = SIM_STATUS_BURST,
	};
	struct sim_config model = {
		.chip = SIM_T6963C,
		.width = config->width,
		.height = config->height,
		.ram_size = config->ram_size,
		.six_dots = config->font_width == 6,
		.status_check = status_check[config->pacing],
		.clock_hz = config->clock_hz,
		.ram_mirrors = config->mirrors,
		.wait_state_clocks = SIM_HARSH_WAIT_STATE_CLOCKS,
		.seed = seed,
	};

	if (config->mixed_readings)
		sim_draw_readings(&model, seed);

	return sim_rig_new(&model);
}

struct station *station_new(struct station_config config, u32 seed)
{
	struct station *station = calloc(1, sizeof(*station));
	unsigned int pitch;

	config.font_width = config.font_width ?: 8;
	config.ram_size = config.ram_size ?: t6963c_default_ram_size(config.height);
	pitch = (config.width + config.font_width - 1) / config.font_width;
	if (t6963c_layout_init(&station->layout, pitch, config.height, config.ram_size,
			       config.text_mix) > config.ram_size) {
		free(station);
		return NULL;
	}

	station->config = config;
	station->random = seed;
	station->rig = new_rig(&config, seed);
	station->memory = calloc(1, t6963c_refresh_memory(&station->layout));
	station->lit = true;
	station->text = (struct t6963c_text_scene) {
		.codes = station->codes,
		.glyphs = station->glyphs,
		.glyph_used = station->glyph_used,
		.mix = config.text_mix,
		.visible = true,
	};

	t6963c_link_init(&station->link, &pins_ops, station, config.pacing,
			 t6963c_default_period_ns(config.height), config.height);
	station->link.floor_ns = config.floor_ns;
	t6963c_refresh_init(&station->refresh, &station->link, &station->layout, station->memory);

	return station;
}

void station_free(struct station *station)
{
	free(station->memory);
	free(station->rig);
	free(station);
}

int station_update(struct station *station)
{
	const struct t6963c_scene scene = {
		.frame = station->frame,
		.lit = station->lit,
		.text = station->config.text_mix ? &station->text : NULL,
	};
	int ret = t6963c_refresh_update(&station->refresh, &scene);

	after_pause(station);

	return ret;
}

unsigned int station_writes(struct station *station)
{
	u64 before = station->rig->panel.counters.writes;

	if (station_update(station))
		abort();

	return station->rig->panel.counters.writes - before;
}

void station_excuse_trials(struct station *station)
{
	struct sim_counters *counters = &station->rig->panel.counters;

	if (!station->config.floor_ns)
		return;

	counters->rules_broken -= counters->broken[SIM_RULE_BUSY];
	counters->broken[SIM_RULE_BUSY] = 0;
}

static int update_for_repair(struct t6963c_refresh *refresh)
{
	return station_update(container_of(refresh, struct station, refresh));
}

int station_repair_step(struct station *station, bool first)
{
	int ret = t6963c_refresh_repair(&station->refresh, first, update_for_repair);

	after_pause(station);

	return ret;
}

int station_finish_repair(struct station *station)
{
	int ret;

	do
		ret = station_repair_step(station, false);
	while (ret > 0);

	return ret;
}

int station_repair(struct station *station)
{
	int ret = station_repair_step(station, true);

	return ret > 0 ? station_finish_repair(station) : ret;
}

/* Whether the chip finds @wanted in @count bytes from @address. */
static bool ram_holds(struct station *station, size_t address, const u8 *wanted, size_t count)
{
	size_t size, head;
	const u8 *ram = sim_panel_ram(&station->rig->panel, &size);

	if (address + count > size && !station->rig->panel.config.ram_mirrors)
		return false;

	address %= size;
	head = count < size - address ? count : size - address;

	return !memcmp(ram + address, wanted, head) && !memcmp(ram, wanted + head, count - head);
}

static bool text_is_exact(struct station *station, const struct sim_state *state)
{
	const struct t6963c_text_scene *text = &station->text;
	bool cursor = text->cursor || text->blink;
	size_t size, i;
	const u8 *bank = sim_panel_cgram(&station->rig->panel, &size);

	for (i = 0; i < T6963C_GLYPHS; i++) {
		if (text->glyph_used[i] && memcmp(bank + (0x80 + i) * 8, text->glyphs + i * 8, 8))
			return false;
	}

	if (cursor && (state->cursor_x != text->column || state->cursor_y != text->row ||
		       state->cursor_lines != (text->blink ? 8 : 1)))
		return false;

	return state->cursor_on == cursor && state->blink_on == text->blink &&
	       state->mode == (text->mix & 0x0f) && state->text_area == station->layout.pitch &&
	       ram_holds(station, state->text_home, text->codes, station->layout.text_size);
}

bool station_is_exact(struct station *station)
{
	bool text_on = station->lit && station->config.text_mix && station->text.visible;
	struct sim_state state = sim_rig_state(station->rig);

	if (state.auto_mode || state.graphic_on != station->lit || state.text_on != text_on)
		return false;

	if (text_on ? !text_is_exact(station, &state) : state.mode || state.cursor_on)
		return false;

	return state.graphic_area == station->layout.pitch &&
	       ram_holds(station, state.graphic_home, station->frame, station->layout.frame_size);
}

u32 station_random(struct station *station, u32 limit)
{
	station->random = station->random * 1664525 + 1013904223;

	return (u64)station->random * limit >> 32;
}

void station_fill(struct station *station, unsigned int offset, unsigned int count)
{
	while (count--)
		station->frame[offset++] = station_random(station, 1 << station->config.font_width);
}

void station_scroll(struct station *station, int rows)
{
	unsigned int gap = abs(rows) * station->layout.pitch;
	unsigned int kept = station->layout.frame_size - gap;

	if (rows > 0)
		memmove(station->frame, station->frame + gap, kept);
	else
		memmove(station->frame + gap, station->frame, kept);

	station_fill(station, rows > 0 ? kept : 0, gap);
}

static void scribble_text(struct station *station)
{
	unsigned int cell = station_random(station, station->layout.text_size);
	unsigned int glyph = station_random(station, T6963C_GLYPHS);
	struct t6963c_text_scene *text = &station->text;

	station->codes[cell] = station_random(station, 0x5f);
	if (!station_random(station, 4)) {
		station->glyph_used[glyph] = true;
		station->glyphs[glyph * 8 + station_random(station, 8)]++;
		station->codes[cell] = T6963C_FIRST_GLYPH + glyph;
	}

	text->visible = station_random(station, 8);
	text->cursor = station_random(station, 2);
	text->blink = !station_random(station, 4);
	text->column = station_random(station, station->config.width / station->config.font_width);
	text->row = station_random(station, station->config.height / T6963C_CELL_HEIGHT);
}

void station_scribble(struct station *station)
{
	unsigned int size = station->layout.frame_size;
	unsigned int offset = station_random(station, size);
	int rows = 1 + station_random(station, station->config.height - 1);
	unsigned int gaps = 1 + station_random(station, 24);

	switch (station_random(station, 8)) {
	case 0:
		station_fill(station, offset, 1 + station_random(station, size - offset));
		break;
	case 1:
		memset(station->frame + offset, 0, station_random(station, size - offset));
		break;
	case 2:
	case 3:
		/* Gaps of about the length at which bridging stops paying. */
		for (; offset < size; offset += 1 + station_random(station, gaps))
			station_fill(station, offset, 1);
		break;
	case 4:
		station_scroll(station, station_random(station, 2) ? rows : -rows);
		break;
	case 5:
	case 6:
		station_scroll(station, 1 + rows / 8);
		break;
	default:
		station->lit = station_random(station, 4);
		station_fill(station, offset, 1);
	}

	if (station->config.text_mix && station_random(station, 2))
		scribble_text(station);
}
