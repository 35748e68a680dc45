// SPDX-License-Identifier: GPL-2.0-only
/* The probe's side of a T6963C, through the driver's own protocol code. */
#include <linux/kernel.h>
#include <stdio.h>
#include <stdlib.h>

#include "t6963c/chip/commands.h"
#include "t6963c/chip/link.h"
#include "t6963c/chip/pace.h"
#include "t6963c/chip/pixel.h"
#include "t6963c/chip/selftest.h"
#include "lib/bitmap.h"
#include "lib/clock.h"
#include "lib/pattern.h"
#include "family.h"

#define PERIOD_GRAIN_NS	100

/* On top of the shortest period that worked: for drift, and for a ceramic resonator. */
#define MARGIN_PERCENT	25

/* What the driver allows for a wait state at the nominal clock, in whole cycles. */
#define WAIT_STATE_CYCLES	7

static void pins_write(void *cycles, bool command, u8 value)
{
	cycles_write(cycles, command, value);
}

static void pins_write_quickly(void *cycles, bool command, u8 value)
{
	cycles_write_quickly(cycles, command, value);
}

static int pins_read(void *cycles, bool status, u8 mask)
{
	return cycles_read(cycles, status, mask);
}

static void pins_pause(void *cycles, u32 pause_ns)
{
	cycles_pause(cycles, pause_ns);
}

static u64 pins_now_ns(void *cycles)
{
	return clock_now_ns();
}

static struct t6963c_link link_new(struct cycles *cycles, enum t6963c_pacing pacing, u32 period_ns)
{
	static const struct t6963c_pins_ops ops = {
		.write = pins_write,
		.read = pins_read,
		.pause = pins_pause,
		.now_ns = pins_now_ns,
	};
	struct t6963c_link link;

	t6963c_link_init(&link, &ops, cycles, pacing, period_ns,
			 cycles->wires->settings->value[PARAM_HEIGHT]);

	return link;
}

static struct t6963c_link slow_link(struct cycles *cycles)
{
	return link_new(cycles, T6963C_TIMED, T6963C_MAX_PERIOD_NS);
}

static unsigned int t6963c_step_ns(const struct settings *settings)
{
	return max_t(unsigned int, settings->value[PARAM_HOLD_NS], T6963C_ACCESS_NS);
}

static void t6963c_start(struct cycles *cycles)
{
	struct t6963c_link link = slow_link(cycles);

	t6963c_link_resync(&link);
	t6963c_link_command(&link, T6963C_DISPLAY);
	t6963c_link_command(&link, T6963C_MIX_OR);
}

static void t6963c_seek(struct cycles *cycles, unsigned int address)
{
	struct t6963c_link link = slow_link(cycles);

	t6963c_link_set(&link, T6963C_SET_POINTER, address);
}

static void t6963c_store(struct cycles *cycles, uint8_t value)
{
	struct t6963c_link link = slow_link(cycles);

	t6963c_link_single(&link, value);
}

static uint8_t t6963c_load(struct cycles *cycles)
{
	struct t6963c_link link = slow_link(cycles);

	t6963c_link_command(&link, T6963C_READ_AND_ADVANCE);

	return cycles_read(cycles, false, WIRES_DATA);
}

static void t6963c_exercise(struct cycles *cycles)
{
	static const u8 modes[] = { T6963C_AUTO_WRITE, T6963C_AUTO_READ, T6963C_AUTO_END };
	struct t6963c_link link = slow_link(cycles);

	/* A bad wire may spoil the commands that set the pointer and move it. */
	for (int bit = 0; bit < 8; bit++) {
		cycles_write(cycles, false, BIT(bit));
		cycles_pause(cycles, T6963C_MAX_PERIOD_NS);
		t6963c_link_command(&link, T6963C_WRITE_IN_PLACE);
		t6963c_link_command(&link, T6963C_READ_IN_PLACE);
		cycles_read(cycles, false, WIRES_DATA);
	}

	/* What RAM holds from power-on is noise, which moves every line. */
	for (int i = 0; i < 32; i++)
		t6963c_load(cycles);

	for (size_t i = 0; i < ARRAY_SIZE(modes); i++) {
		t6963c_link_command(&link, modes[i]);
		cycles_read(cycles, true, WIRES_DATA);
		t6963c_link_resync(&link);
	}
}

/*
 * The GPIO calls alone take about as long as a chip needs for a byte. So the trials
 * make as few as they can, and begin with next to no pause on top.
 */
static u32 shortest_period_ns(struct t6963c_link link, bool *host_is_limit)
{
	struct t6963c_pins_ops ops = *link.ops;

	ops.write = pins_write_quickly;
	link.ops = &ops;

	return t6963c_pace_find_limit_ns(&link, 0, PERIOD_GRAIN_NS, host_is_limit);
}

static u32 safe_period_ns(u32 cycle_ns, const struct settings *settings)
{
	u32 period_ns = cycle_ns + cycle_ns * MARGIN_PERCENT / 100;
	u32 wait_state_ns = cycle_ns * WAIT_STATE_CYCLES;

	/* On a slower chip the wait state outlasts its pause, unless that is two periods. */
	if (wait_state_ns > t6963c_slowed_ns(T6963C_WAIT_STATE_NS, settings->value[PARAM_HEIGHT]) &&
	    !settings->value[PARAM_PACED_BURSTS])
		period_ns = wait_state_ns / 2;

	return clamp_t(u32, DIV_ROUND_UP(period_ns, PERIOD_GRAIN_NS) * PERIOD_GRAIN_NS,
		       T6963C_MIN_PERIOD_NS, T6963C_MAX_PERIOD_NS);
}

static enum status measure_period(struct t6963c_link *link, const struct wires *wires,
				  struct settings *settings)
{
	bool host_is_limit = false;
	u32 period_ns = shortest_period_ns(*link, &host_is_limit);
	u32 safe_ns = safe_period_ns(period_ns, settings);

	if (!period_ns)
		return fail(STATUS_WIRING,
			    "the panel loses bytes at any speed; shorten the wires, and check %s and ground",
			    wires->names[ROLE_STROBE]);

	printf("Byte period: %u ns works%s\n", period_ns,
	       host_is_limit ? ", and this program can go no faster" : ", and less does not");

	/* If the host is the limit, a shorter period has not been shown to be wrong. */
	if (host_is_limit && safe_ns >= settings->value[PARAM_BYTE_PERIOD_NS])
		return STATUS_OK;

	/* A driver that measures for itself would take the figure as a floor. */
	if (settings->value[PARAM_AUTO_PACE])
		settings->value[PARAM_BYTE_PERIOD_NS] = safe_ns;
	else
		settings_replace(settings, PARAM_BYTE_PERIOD_NS, safe_ns);

	return STATUS_OK;
}

static unsigned int pitch_of(const struct settings *settings)
{
	return DIV_ROUND_UP(settings->value[PARAM_WIDTH], settings->value[PARAM_FONT_WIDTH]);
}

static enum status t6963c_measure(struct cycles *cycles, struct settings *settings)
{
	struct t6963c_link link = link_new(cycles, T6963C_HANDSHAKE, T6963C_MAX_PERIOD_NS);
	unsigned int frame_bytes = pitch_of(settings) * settings->value[PARAM_HEIGHT];
	unsigned int ram_size = t6963c_selftest_ram_size(&link, T6963C_MAX_RAM);

	if (link.error)
		return fail(STATUS_WIRING,
			    "the panel's status does not show it ready; check %s, %s and its supply",
			    cycles->wires->names[ROLE_D0], cycles->wires->names[ROLE_D0 + 1]);

	printf("RAM: %u bytes\n", ram_size);
	if (ram_size < frame_bytes)
		return fail(STATUS_USAGE,
			    "a picture of this size needs %u bytes of RAM; check model, width and height",
			    frame_bytes);
	settings_replace(settings, PARAM_RAM_SIZE, ram_size);

	return measure_period(&link, cycles->wires, settings);
}

static void draw_frame(const struct settings *settings, u8 *frame)
{
	const unsigned int *value = settings->value;
	bool sideways = value[PARAM_ROTATE] % 180;
	struct t6963c_pixel_format format = {
		.width = value[sideways ? PARAM_HEIGHT : PARAM_WIDTH],
		.height = value[sideways ? PARAM_WIDTH : PARAM_HEIGHT],
		.depth = 8,
		.rotation = value[PARAM_ROTATE],
		.font_width = value[PARAM_FONT_WIDTH],
		.threshold = T6963C_THRESHOLD_DEFAULT,
	};
	struct bitmap picture = bitmap_new(format.width, format.height);
	u8 *bits = allocate(format.height, t6963c_pixel_pitch(format.width, 1));

	pattern_draw(&picture);
	t6963c_pixel_reduce(&format, picture.grey, bits);
	t6963c_pixel_pack(&format, bits, frame);
	free(picture.grey);
	free(bits);
}

static void t6963c_show(struct cycles *cycles)
{
	const struct settings *settings = cycles->wires->settings;
	struct t6963c_link link =
		link_new(cycles, T6963C_TIMED, settings->value[PARAM_BYTE_PERIOD_NS]);
	unsigned int size = pitch_of(settings) * settings->value[PARAM_HEIGHT];
	u8 *frame = allocate(size, 1);

	draw_frame(settings, frame);
	t6963c_start(cycles);
	t6963c_link_set(&link, T6963C_SET_GRAPHIC_HOME, 0);
	t6963c_link_set(&link, T6963C_SET_GRAPHIC_PITCH, pitch_of(settings));
	t6963c_link_set(&link, T6963C_SET_POINTER, 0);
	t6963c_link_burst(&link, frame, size);
	t6963c_link_command(&link, T6963C_DISPLAY | T6963C_DISPLAY_GRAPHIC);
	free(frame);
}

const struct family family_t6963c = {
	.enables = BIT(ROLE_CHIP_ENABLE),
	.status_select = true,
	.status_ones = T6963C_STATUS_READY | T6963C_STATUS_RUNNING,
	.status_zeros = 0x5c,	/* auto mode, the spare bit and the error flag */
	.harmless = 0x00,	/* with C/D low, a spare operand */
	.address_bits = 8,
	.step_ns = t6963c_step_ns,
	.start = t6963c_start,
	.seek = t6963c_seek,
	.store = t6963c_store,
	.load = t6963c_load,
	.exercise = t6963c_exercise,
	.measure = t6963c_measure,
	.show = t6963c_show,
};
