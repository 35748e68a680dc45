// SPDX-License-Identifier: GPL-2.0-only
/* The probe's side of an HD44780-type chip, through the driver's own protocol code. */
#include <linux/kernel.h>
#include <stdio.h>

#include "hd44780/chip/image.h"
#include "hd44780/chip/link.h"
#include "hd44780/chip/variants.h"
#include "lib/clock.h"
#include "lib/pattern.h"
#include "family.h"

#define TRIALS		4

#define SLOWEST_INSTRUCTION_NS	(HD44780_MAX_INSTRUCTION_US * NS_PER_US)

/* With fewer looks at the busy flag than this, a time says more about the host. */
#define LEAST_POLLS	8

/* The oscillator is an RC one, which drifts with temperature and supply. */
#define MARGIN_PERCENT	50

static bool has_four_lines(const struct cycles *cycles)
{
	return !wires_has(cycles->wires, ROLE_D0);
}

/* The link has the first wired line in bit 0. */
static int first_line(const struct cycles *cycles)
{
	return has_four_lines(cycles) ? ROLE_D4 : ROLE_D0;
}

static void pins_write(void *cycles, bool is_data, u8 lines)
{
	cycles_write(cycles, is_data, lines << first_line(cycles));
}

static int pins_read(void *cycles, u8 mask)
{
	return cycles_read(cycles, false, mask << first_line(cycles)) >> first_line(cycles);
}

static void pins_pause(void *cycles, u32 pause_ns)
{
	cycles_pause(cycles, pause_ns);
}

static struct hd44780_link link_new(struct cycles *cycles, u32 instruction_us, u32 clear_us)
{
	static const struct hd44780_pins_ops ops = {
		.write = pins_write,
		.read = pins_read,
		.pause = pins_pause,
	};

	return (struct hd44780_link){
		.ops = &ops,
		.pins = cycles,
		.four_lines = has_four_lines(cycles),
		.is_oled = settings_variant(cycles->wires->settings)->is_oled,
		.instruction_us = instruction_us,
		.clear_us = clear_us,
	};
}

static struct hd44780_link slow_link(struct cycles *cycles)
{
	return link_new(cycles, HD44780_MAX_INSTRUCTION_US, HD44780_MAX_CLEAR_US);
}

static u8 read_byte(struct cycles *cycles, bool is_data, u8 mask)
{
	u8 high = cycles_read(cycles, is_data, mask);

	return has_four_lines(cycles) ? high | cycles_read(cycles, is_data, mask << 4) >> 4 : high;
}

static unsigned int hd44780_step_ns(const struct settings *settings)
{
	return max_t(unsigned int, settings->value[PARAM_PULSE_NS], HD44780_PULSE_NS);
}

/* In one-line mode the addresses run on without a gap. Nothing here is slow. */
static void hd44780_start(struct cycles *cycles)
{
	struct hd44780_link link = slow_link(cycles);

	hd44780_link_resync(&link, 0);
	hd44780_link_command(&link, HD44780_CONTROL);
	hd44780_link_command(&link, HD44780_ENTRY_MODE | HD44780_ENTRY_INCREMENT);
}

static void hd44780_seek(struct cycles *cycles, unsigned int address)
{
	struct hd44780_link link = slow_link(cycles);

	hd44780_link_command(&link, HD44780_SET_DDRAM | address);
}

static void hd44780_store(struct cycles *cycles, uint8_t value)
{
	struct hd44780_link link = slow_link(cycles);

	hd44780_link_data(&link, value);
}

static uint8_t hd44780_load(struct cycles *cycles)
{
	u8 value = read_byte(cycles, true, 0xff);

	cycles_pause(cycles, SLOWEST_INSTRUCTION_NS);

	return value;
}

/* A bad wire spoils instructions, but a data write counts the address up regardless. */
static void hd44780_exercise(struct cycles *cycles)
{
	struct hd44780_link unpaced = link_new(cycles, 0, 0);

	for (int i = 0; i < 2 * HD44780_DDRAM_CELLS; i++) {
		/* The status is read while the chip is busy, and again when it is not. */
		hd44780_link_data(&unpaced, ' ');
		read_byte(cycles, false, 0xff);
		cycles_pause(cycles, SLOWEST_INSTRUCTION_NS);
		read_byte(cycles, false, 0xff);
	}
}

/**
 * struct busy_time - how long the busy flag was up
 * @least_us: when it was last seen up
 * @most_us: when it was seen down
 * @polls: how often it was seen up
 */
struct busy_time {
	u32 least_us;
	u32 most_us;
	unsigned int polls;
};

static struct busy_time time_once(struct cycles *cycles, u8 command)
{
	struct hd44780_link unpaced = link_new(cycles, 0, 0);
	struct busy_time time = { 0 };
	u64 start_ns;

	hd44780_link_command(&unpaced, command);
	start_ns = cycles->last_ns;

	for (;;) {
		u32 before_us = (clock_now_ns() - start_ns) / NS_PER_US;
		bool busy = read_byte(cycles, false, HD44780_STATUS_BUSY);

		time.most_us = (clock_now_ns() - start_ns) / NS_PER_US;
		if (!busy || before_us > HD44780_MAX_CLEAR_US)
			break;
		time.least_us = before_us;
		time.polls++;
		cycles_pause(cycles, before_us / 32 * NS_PER_US);
	}
	cycles_pause(cycles, SLOWEST_INSTRUCTION_NS);

	return time;
}

/* Being preempted can only make a trial look slower, so take the quickest. */
static struct busy_time time_controller(struct cycles *cycles, u8 command)
{
	struct busy_time best = time_once(cycles, command);

	for (int i = 1; i < TRIALS; i++) {
		struct busy_time time = time_once(cycles, command);

		if (time.most_us < best.most_us)
			best = time;
	}

	return best;
}

/* Each controller of a 40x4 has an oscillator of its own. */
static struct busy_time time_command(struct cycles *cycles, u8 command)
{
	struct busy_time slowest = { 0 };

	for_each_role(cycles->strobe, cycles->wires->settings->wired & WIRES_STROBES) {
		struct busy_time time = time_controller(cycles, command);

		if (time.most_us >= slowest.most_us)
			slowest = time;
	}

	return slowest;
}

/*
 * Most instructions are over too soon to be timed from here. "Clear display"
 * is a fixed number of times as long, except on clones that are slow at all
 * else, which the second timing catches.
 */
static enum status hd44780_measure(struct cycles *cycles, struct settings *settings)
{
	struct busy_time clear = time_command(cycles, HD44780_CLEAR);
	struct busy_time plain = time_command(cycles, HD44780_SET_DDRAM);
	u32 instruction_us = DIV_ROUND_UP(clear.most_us, HD44780_CLEAR_PER_INSTRUCTION);

	if (clear.least_us >= HD44780_MAX_CLEAR_US * 31 / 32)
		return fail(STATUS_WIRING, "the module stays busy; check %s and its supply",
			    cycles->wires->names[ROLE_D7]);

	if (clear.polls < LEAST_POLLS && clear.least_us <= settings->value[PARAM_CLEAR_US]) {
		printf("Timing: the module is faster than this bus can tell\n");
		return STATUS_OK;
	}

	if (plain.least_us > instruction_us)
		instruction_us = plain.most_us;
	printf("Timing: an instruction takes %u us, and clearing %u us\n", instruction_us,
	       clear.most_us);

	settings_replace(settings, PARAM_INSTRUCTION_US,
			 clamp_t(u32, instruction_us + instruction_us * MARGIN_PERCENT / 100,
				 HD44780_MIN_INSTRUCTION_US, HD44780_MAX_INSTRUCTION_US));
	/* As in the driver, this follows the instruction time unless it is given. */
	if (settings->text[PARAM_CLEAR_US])
		settings_replace(settings, PARAM_CLEAR_US,
				 clamp_t(u32, clear.most_us + clear.most_us * MARGIN_PERCENT / 100,
					 HD44780_MIN_CLEAR_US, HD44780_MAX_CLEAR_US));
	else
		settings->value[PARAM_CLEAR_US] =
			HD44780_CLEAR_PER_INSTRUCTION * settings->value[PARAM_INSTRUCTION_US];

	return STATUS_OK;
}

static void show_rows(struct cycles *cycles, unsigned int first_row, unsigned int rows)
{
	const unsigned int *value = cycles->wires->settings->value;
	struct hd44780_link link =
		link_new(cycles, value[PARAM_INSTRUCTION_US], value[PARAM_CLEAR_US]);
	struct hd44780_geometry geometry = {
		.columns = value[PARAM_WIDTH],
		.rows = rows,
		.buffer_width = value[PARAM_BUFFER_WIDTH] ?: value[PARAM_WIDTH],
		.split = value[PARAM_SPLIT_LINE],
	};

	hd44780_link_start(&link, rows > 1 || geometry.split ? HD44780_FUNCTION_TWO_LINES : 0);

	for (int y = 0; y < rows; y++) {
		for (int x = 0; x < geometry.columns; x++) {
			hd44780_link_command(&link, HD44780_SET_DDRAM |
						    hd44780_cell_address(&geometry, x, y));
			hd44780_link_data(&link, pattern_cell(x, first_row + y, geometry.columns));
		}
	}
	hd44780_link_command(&link, HD44780_CONTROL | HD44780_CONTROL_DISPLAY);
}

static void hd44780_show(struct cycles *cycles)
{
	const struct settings *settings = cycles->wires->settings;
	unsigned int rows = settings_controller_rows(settings);

	for_each_role(cycles->strobe, settings->wired & WIRES_STROBES)
		show_rows(cycles, cycles->strobe == ROLE_STROBE2 ? rows : 0, rows);
}

const struct family family_hd44780 = {
	.enables = WIRES_STROBES,
	.status_select = false,
	.status_zeros = HD44780_STATUS_BUSY,
	/* As a whole byte or as either half, it at most sets an address. */
	.harmless = HD44780_SET_DDRAM,
	.address_bits = 7,
	.step_ns = hd44780_step_ns,
	.start = hd44780_start,
	.seek = hd44780_seek,
	.store = hd44780_store,
	.load = hd44780_load,
	.exercise = hd44780_exercise,
	.measure = hd44780_measure,
	.show = hd44780_show,
};
