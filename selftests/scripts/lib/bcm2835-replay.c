// SPDX-License-Identifier: GPL-2.0-only
/*
 * bcm2835-replay CHIP WIDTH HEIGHT LINE... < TRACE
 *
 * Plays QEMU's trace of writes to a BCM2835's GPIO registers on one simulated
 * panel. There is a LINE for each enum sim_pin: a GPIO number, or "-" if tied.
 * Prints the counters, "text |row|row|" and "dots" with the glass as 0s and 1s.
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "sim/panel.h"

/* The registers of the header's lines, as offsets in their page. */
#define GPFSEL0		0x00
#define GPFSEL2		0x08
#define GPSET0		0x1c
#define GPCLR0		0x28
#define FSEL_LINES	10
#define FSEL_OUTPUT	1
#define HEADER_LINES	28
#define TIED		(-1)

/* The trace counts microseconds, so writes within one are spread by this much. */
#define WRITE_NS	330

#define FIXED_ARGUMENTS	4

static struct sim_panel panel;
static int line_of_pin[SIM_PINS];
static u32 outputs, levels;

static void write_register(unsigned int offset, u32 value)
{
	if (offset == GPSET0) {
		levels |= value;
	} else if (offset == GPCLR0) {
		levels &= ~value;
	} else if (offset <= GPFSEL2) {
		unsigned int first = (offset - GPFSEL0) / 4 * FSEL_LINES;

		for (unsigned int i = 0; i < FSEL_LINES; i++, value >>= 3) {
			outputs &= ~(1u << (first + i));
			outputs |= ((value & 7) == FSEL_OUTPUT) << (first + i);
		}
	}
}

static u32 to_pins(u32 lines)
{
	u32 pins = 0;

	for (int pin = 0; pin < SIM_PINS; pin++)
		if (line_of_pin[pin] != TIED)
			pins |= (lines >> line_of_pin[pin] & 1) << pin;
	return pins;
}

/* Returns the time of the last write. */
static u64 replay(void)
{
	u64 now_ns = 0, seconds, microseconds, address, value, traced_ns;
	struct sim_host_pins host = {};
	char line[256];

	while (fgets(line, sizeof(line), stdin)) {
		if (!strstr(line, "'bcm2835_gpio'") ||
		    sscanf(line, "%*d@%llu.%llu:%*s cpu %*d mr %*s addr %llx value %llx",
			   &seconds, &microseconds, &address, &value) != 4)
			continue;

		write_register(address & 0xfff, value);
		if (host.driven == to_pins(outputs) && host.levels == to_pins(levels))
			continue;

		host.driven = to_pins(outputs);
		host.levels = to_pins(levels);
		traced_ns = (seconds * 1000000 + microseconds) * 1000;
		now_ns = traced_ns > now_ns + WRITE_NS ? traced_ns : now_ns + WRITE_NS;
		sim_panel_drive(&panel, &host, now_ns);
	}
	return now_ns;
}

static void report(u64 now_ns)
{
	static u8 dots[SIM_MAX_DOTS];
	struct sim_state state;

	for (const struct sim_field *field = sim_counter_fields; field->name; field++)
		printf("%s %llu\n", field->name, *(u64 *)((u8 *)&panel.counters + field->offset));

	sim_panel_state(&panel, &state);
	sim_panel_utf8(&panel, (char *)dots, '|');
	printf("parked %llu\ntext |%s\ndots ", state.parked, dots);

	sim_panel_render(&panel, dots, now_ns);
	for (u64 i = 0; i < state.width * state.height; i++)
		putchar(dots[i] == SIM_DOT_DRIVEN ? '1' : '0');
	putchar('\n');
}

static const char *read_arguments(int count, char **arguments, struct sim_config *config)
{
	if (count != FIXED_ARGUMENTS + SIM_PINS)
		return "needs a chip, a width, a height and 15 lines";

	while (config->chip < SIM_CHIPS && strcmp(arguments[1], sim_chip_names[config->chip]))
		config->chip++;
	config->width = atoi(arguments[2]);
	config->height = atoi(arguments[3]);

	for (int pin = 0; pin < SIM_PINS; pin++) {
		const char *line = arguments[FIXED_ARGUMENTS + pin];

		line_of_pin[pin] = strcmp(line, "-") ? atoi(line) : TIED;
		if (line_of_pin[pin] < TIED || line_of_pin[pin] >= HEADER_LINES)
			return "a line may be 0 to 27, or -";
	}
	return sim_config_check(config);
}

int main(int argc, char **argv)
{
	struct sim_config config = {};
	const char *problem = read_arguments(argc, argv, &config);

	if (problem) {
		fprintf(stderr, "bcm2835-replay: %s\n", problem);
		return 2;
	}

	sim_panel_init(&panel, &config);
	report(replay());
	return 0;
}
