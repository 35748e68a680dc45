// SPDX-License-Identifier: GPL-2.0-only
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "guest.h"
#include "sim.h"

#define POLL_MS		2
#define NS_PER_MS	1000000ULL

const char *sim_panel_of(const char *node)
{
	static char panel[32];

	snprintf(panel, sizeof(panel), "%.*s", (int)strcspn(node, "-"), node);
	return panel;
}

static size_t read_file(const char *panel, const char *name, void *buffer, size_t size)
{
	ssize_t length = guest_read(buffer, size, SIM_DEBUGFS "/%s/%s", panel, name);

	guest_require(length >= 0, "%s: reading %s", panel, name);
	return length;
}

/* The file has a line for each field, in the table's order. */
static void read_fields(const char *panel, const char *name, const struct sim_field *field,
			void *values)
{
	char text[4096], *line = text;

	read_file(panel, name, text, sizeof(text));
	for (; field->name; field++, line++) {
		size_t length = strlen(field->name);

		guest_require(!strncmp(line, field->name, length), "%s: finding %s", panel,
			      field->name);
		*(u64 *)(values + field->offset) = strtoull(line + length, &line, 10);
	}
}

struct sim_counters sim_counters(const char *panel)
{
	struct sim_counters counters;

	read_fields(panel, "counters", sim_counter_fields, &counters);
	return counters;
}

struct sim_state sim_state(const char *panel)
{
	struct sim_state state;

	read_fields(panel, "state", sim_state_fields, &state);
	return state;
}

void sim_set(const char *panel, const char *setting, u32 value)
{
	char line[64];

	snprintf(line, sizeof(line), "%s %u", setting, value);
	guest_require(!guest_write(line, SIM_DEBUGFS "/%s/control", panel), "%s: %s", panel, line);
}

void sim_inject(const char *panel, enum sim_fault fault, u32 argument)
{
	sim_set(panel, sim_fault_names[fault], argument);
}

void sim_reset_counters(const char *panel)
{
	sim_set(panel, "reset_counters", 0);
}

void sim_reset_traffic(const char *panel)
{
	sim_set(panel, "reset_traffic", 0);
}

u64 sim_rules_broken(const char *panel)
{
	struct sim_counters counters = sim_counters(panel);

	for (int rule = 0; rule < SIM_RULES; rule++)
		if (counters.broken[rule])
			fprintf(stderr, "# %s: %s %llu\n", panel, sim_rule_name(rule),
				counters.broken[rule]);
	return counters.rules_broken;
}

void sim_read_glass(const char *panel, struct sim_glass *glass)
{
	static char pgm[SIM_GLASS_MAX_DOTS + 64];
	size_t size = read_file(panel, "glass.pgm", pgm, sizeof(pgm));
	int backlight, fields;
	size_t dots;

	fields = sscanf(pgm, "P5 # backlight %d %u %u", &backlight, &glass->width, &glass->height);
	dots = glass->width * glass->height;
	guest_require(fields == 3 && dots <= size, "%s: decoding glass.pgm", panel);

	glass->backlight = backlight;
	memcpy(glass->dots, pgm + size - dots, dots);
}

unsigned int sim_driven_dots(const char *panel)
{
	static struct sim_glass glass;
	unsigned int count = 0;

	sim_read_glass(panel, &glass);
	for (unsigned int i = 0; i < glass.width * glass.height; i++)
		count += glass.dots[i] == SIM_DOT_DRIVEN;
	return count;
}

void sim_cell_dots(const struct sim_glass *glass, unsigned int column, unsigned int row,
		   u8 dots[8])
{
	for (int y = 0; y < 8; y++) {
		dots[y] = 0;
		for (int x = 0; x < 5; x++)
			dots[y] |= sim_dot(glass, column * SIM_CELL_PITCH_X + x,
					   row * SIM_CELL_PITCH_Y + y) << (4 - x);
	}
}

/* Returns what to add to a ROM code to make it ASCII. */
static u8 read_codes(const char *panel, struct sim_text *text)
{
	struct sim_state state = sim_state(panel);

	text->columns = state.columns;
	text->rows = state.rows;
	read_file(panel, "codes", text->codes, sizeof(text->codes));
	return state.font_width ? ' ' : 0;
}

void sim_read_text(const char *panel, struct sim_text *text)
{
	read_codes(panel, text);
}

bool sim_shows_text(const char *panel, const char *expected)
{
	struct sim_text text;
	u8 offset = read_codes(panel, &text);
	const u8 *code = text.codes;

	for (unsigned int row = 0; row < text.rows; row++) {
		for (unsigned int column = 0; column < text.columns; column++, code++) {
			u8 wanted = *expected && *expected != '\n' ? *expected++ : ' ';

			if (wanted != (*code < 0x60 ? *code + offset : *code))
				return false;
		}
		if (*expected && *expected++ != '\n')
			return false;
	}
	return !*expected;
}

static void print_rows(const char *title, const char *text)
{
	fprintf(stderr, "# %s\n", title);
	while (*text) {
		int length = strcspn(text, "\n");

		fprintf(stderr, "#   |%.*s|\n", length, text);
		text += length + !!text[length];
	}
}

bool sim_wait_text(const char *panel, const char *expected, unsigned int timeout_ms)
{
	u64 deadline_ns = guest_now_ns() + timeout_ms * NS_PER_MS;
	char shown[SIM_TEXT_MAX_CELLS * 4];

	while (!sim_shows_text(panel, expected)) {
		if (guest_now_ns() > deadline_ns) {
			read_file(panel, "text", shown, sizeof(shown));
			print_rows("wanted:", expected);
			print_rows("shown:", shown);
			return false;
		}
		/* Long waits are for repairs, and looking is dear under emulation. */
		guest_sleep_ms(POLL_MS + timeout_ms / 500);
	}
	return true;
}

bool sim_wait_idle(const char *panel, unsigned int quiet_ms, unsigned int timeout_ms)
{
	u64 deadline_ns = guest_now_ns() + timeout_ms * NS_PER_MS;
	u64 before, after = sim_counters(panel).strobes;

	do {
		before = after;
		guest_sleep_ms(quiet_ms);
		after = sim_counters(panel).strobes;
	} while (after != before && guest_now_ns() < deadline_ns);

	return after == before;
}

size_t sim_read_ram(const char *panel, void *buffer, size_t size)
{
	return read_file(panel, "ram", buffer, size);
}

size_t sim_read_cgram(const char *panel, void *buffer, size_t size)
{
	return read_file(panel, "cgram", buffer, size);
}
