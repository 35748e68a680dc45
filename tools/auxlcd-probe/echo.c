// SPDX-License-Identifier: GPL-2.0-only
/*
 * Finds bad wires by what the module says. Most faults spoil the very commands
 * that would test for them, so each test relies only on those before it.
 */
#include <stdio.h>

#include "steps.h"

#define BOTH_SIDES	"power off, and check both sides of the level shifter"

#define PULL_ROUNDS	2

static unsigned int data_lines(const struct cycles *cycles)
{
	return cycles->wires->settings->wired & WIRES_DATA;
}

static unsigned int control_lines(const struct cycles *cycles)
{
	return BIT(ROLE_SELECT) | BIT(ROLE_CHIP_ENABLE) | BIT(ROLE_READ) | BIT(cycles->strobe) |
	       BIT(ROLE_RESET);
}

/* A line that follows the host's weak pulls during a read is not the module's. */
static unsigned int find_undriven(struct cycles *cycles, const struct family *family)
{
	unsigned int undriven = data_lines(cycles);

	/* Reads come in pairs, as a controller with four data lines wants them. */
	for (int round = 0; round < PULL_ROUNDS; round++) {
		cycles_set_pull(cycles, GPIO_PULL_UP);
		undriven &= cycles_read(cycles, family->status_select, WIRES_DATA);
		undriven &= cycles_read(cycles, family->status_select, WIRES_DATA);
		cycles_set_pull(cycles, GPIO_PULL_DOWN);
		undriven &= ~cycles_read(cycles, family->status_select, WIRES_DATA);
		undriven &= ~cycles_read(cycles, family->status_select, WIRES_DATA);
	}

	return undriven;
}

static enum status report_silence(const struct wires *wires, unsigned int suspects)
{
	return fail(STATUS_WIRING, "the module does not answer; check its 5 V, its ground, %s",
		    wires_list(wires, suspects, true).text);
}

static enum status report_open(const struct wires *wires, unsigned int open)
{
	int role;

	/* A bad upper line can put a character controller in its mode for four lines. */
	if (wires->settings->overlay != OVERLAY_T6963C && open != WIRES_LOW_DATA &&
	    (open & WIRES_LOW_DATA) == WIRES_LOW_DATA)
		open &= ~WIRES_LOW_DATA;

	for_each_role(role, open)
		note("%s is open; check both ends of its wire", wires->names[role]);

	return STATUS_WIRING;
}

/*
 * Two swapped lines would give back any byte unharmed. So each byte is stored
 * by counting up to an address, and read from there by naming it.
 */
static bool ram_echoes(struct cycles *cycles, const struct family *family)
{
	static const uint8_t values[] = { 0x55, 0xaa, 0x33, 0xcc, 0x0f, 0xf0, 0x96 };

	family->start(cycles);
	for (int bit = 1; bit < family->address_bits; bit++) {
		uint8_t value = values[bit - 1];

		/* What an earlier trial left there must not be taken for an echo. */
		family->seek(cycles, BIT(bit));
		family->store(cycles, ~value);

		family->seek(cycles, BIT(bit) - 1);
		family->store(cycles, ~value);
		family->store(cycles, value);
		family->seek(cycles, BIT(bit));
		if (family->load(cycles) != value)
			return false;
	}

	return true;
}

static void swap_routes(struct cycles *cycles, int one, int other)
{
	uint8_t wire = cycles->route[one];

	cycles->route[one] = cycles->route[other];
	cycles->route[other] = wire;
}

static bool report_swap_of(struct cycles *cycles, const struct family *family, int one, int other)
{
	const struct settings *settings = cycles->wires->settings;
	bool found;

	swap_routes(cycles, one, other);
	found = ram_echoes(cycles, family);
	swap_routes(cycles, one, other);
	if (found)
		note("%s and %s are swapped; exchange the wires, or add %s=%u,%s=%u",
		     cycles->wires->names[one], cycles->wires->names[other],
		     settings_name(settings, one), settings->value[other],
		     settings_name(settings, other), settings->value[one]);

	return found;
}

static bool report_swap(struct cycles *cycles, const struct family *family)
{
	for (int one = __builtin_ctz(data_lines(cycles)); one < ROLE_D7; one++)
		for (int other = one + 1; other <= ROLE_D7; other++)
			if (report_swap_of(cycles, family, one, other))
				return true;

	return false;
}

static void reverse_routes(struct cycles *cycles)
{
	for (int low = __builtin_ctz(data_lines(cycles)), high = ROLE_D7; low < high; low++, high--)
		swap_routes(cycles, low, high);
}

static bool report_reversal(struct cycles *cycles, const struct family *family)
{
	bool found;

	reverse_routes(cycles);
	found = ram_echoes(cycles, family);
	reverse_routes(cycles);
	if (found)
		note("the data lines are in reverse order, with %s on D7; turn them round",
		     cycles->wires->names[__builtin_ctz(data_lines(cycles))]);

	return found;
}

/* What the values that were read say about the data lines. */
struct evidence {
	unsigned int values;		/* how many different ones there were */
	unsigned int low, high;		/* the lines that were always so */
	unsigned int alike[8];		/* the lines that always matched each line */
};

static struct evidence weigh_reads(const struct cycles *cycles)
{
	unsigned int lines = data_lines(cycles);
	struct evidence evidence = { .low = lines, .high = lines };

	for (int role = ROLE_D0; role <= ROLE_D7; role++)
		evidence.alike[role] = lines & BIT(role) ? lines & ~BIT(role) : 0;

	for (unsigned int value = 0; value <= UINT8_MAX; value++) {
		if (!cycles->seen[value])
			continue;

		evidence.values++;
		evidence.low &= ~value;
		evidence.high &= value;
		for (int role = ROLE_D0; role <= ROLE_D7; role++)
			evidence.alike[role] &= value & BIT(role) ? value : ~value;
	}

	return evidence;
}

/*
 * Behind a level shifter neither the host's own pins nor its pulls show
 * anything. A line is blamed only if its status bit is impossible, or if the
 * reads were too varied for it to stand out by chance.
 */
static void report_from_reads(const struct cycles *cycles, const struct family *family,
			      const struct evidence *evidence)
{
	unsigned int lines = data_lines(cycles), fixed = evidence->low | evidence->high;
	bool varied = evidence->values > 1 + __builtin_popcount(lines);
	unsigned int impossible = (evidence->low & family->status_ones) |
				  (evidence->high & family->status_zeros);
	unsigned int blamed = varied ? fixed : impossible;
	const struct wires *wires = cycles->wires;

	if (evidence->low == lines || evidence->high == lines) {
		report_silence(wires, control_lines(cycles));
		return;
	}

	if (evidence->values > 1 && __builtin_popcount(blamed) == 1) {
		note("%s always reads %s: it is stuck, open or shorted; " BOTH_SIDES,
		     wires->names[__builtin_ctz(blamed)], blamed & evidence->high ? "high" : "low");
		return;
	}

	for (int role = ROLE_D0; role <= ROLE_D7 && varied && !fixed; role++) {
		if (__builtin_popcount(evidence->alike[role]) == 1) {
			note("%s is shorted to %s; " BOTH_SIDES, wires->names[role],
			     wires->names[__builtin_ctz(evidence->alike[role])]);
			return;
		}
	}

	note("the module answers but does not obey; use --walk to check %s and the data lines%s%s",
	     wires_list(wires, control_lines(cycles), true).text,
	     fixed && fixed != lines ? ", of which these never changed: " : "",
	     wires_list(wires, fixed == lines ? 0 : fixed, false).text);
}

static enum status explain_bad_echo(struct cycles *cycles, const struct family *family)
{
	struct evidence evidence;

	family->exercise(cycles);
	evidence = weigh_reads(cycles);

	if (!report_reversal(cycles, family) && !report_swap(cycles, family))
		report_from_reads(cycles, family, &evidence);

	return STATUS_WIRING;
}

static bool ignores_chip_enable(struct cycles *cycles, const struct family *family)
{
	family->seek(cycles, 0);
	family->store(cycles, 0x00);
	family->seek(cycles, 0);

	cycles->deselected = true;
	family->store(cycles, 0xff);
	cycles->deselected = false;

	family->seek(cycles, 0);

	return family->load(cycles);
}

static enum status examine_controller(struct cycles *cycles, const struct family *family)
{
	const struct wires *wires = cycles->wires;
	unsigned int undriven;

	family->start(cycles);
	undriven = find_undriven(cycles, family);
	if (undriven == data_lines(cycles))
		return report_silence(wires, control_lines(cycles) & ~BIT(ROLE_SELECT));
	if (undriven)
		return report_open(wires, undriven);

	if (!ram_echoes(cycles, family))
		return explain_bad_echo(cycles, family);

	if (wires_has(wires, ROLE_CHIP_ENABLE) && ignores_chip_enable(cycles, family))
		return fail(STATUS_WIRING,
			    "%s does not reach the module; check its wire, or add no_ce if the pin is tied low",
			    wires->names[ROLE_CHIP_ENABLE]);

	return STATUS_OK;
}

enum status echo_selftest(struct cycles *cycles, const struct family *family)
{
	for_each_role(cycles->strobe, cycles->wires->settings->wired & WIRES_STROBES) {
		enum status status = examine_controller(cycles, family);

		if (status)
			return status;
	}
	cycles->strobe = ROLE_STROBE;
	printf("Echo: the module gives back what it is sent, on every data line\n");

	return STATUS_OK;
}
