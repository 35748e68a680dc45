// SPDX-License-Identifier: GPL-2.0-only
/*
 * Modules with four data lines under our driver and under the stock one, on the
 * guest's virtual time. It fails if a target is missed.
 *
 * Guest: timeout=600
 */
#include <sched.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include <linux/minmax.h>

#include "module.h"
#include "usage.h"

#define NOMINAL_HZ	270000
#define SAMPLES		4
#define PERIOD_MS	5000
/* One spin outlasts a redraw, and a few outlast a repair through the backpack. */
#define SPIN_LOOPS	10000000
#define IDLE_SPINS	8

#define HOME		"\033[H"
#define SCREEN		"0123456789abcdef\nghijklmnopqrstuv"
#define ONE_CHANGED	"0123456789abcdef\nghijklm*opqrstuv"
#define ALL_CHANGED	"fedcba9876543210\nvutsrqponmlkjihg"
#define LARGE_SCREEN	"0123456789abcdefghij\nklmnopqrstuvwxyzABCD\n" \
			"EFGHIJKLMNOPQRSTUVWX\nYZ0123456789abcdefgh"
#define LARGE_CHANGED	"123456789abcdefghijk\nlmnopqrstuvwxyzABCDE\n" \
			"FGHIJKLMNOPQRSTUVWXY\nZ0123456789abcdefghi"

/* A 16x2's 33 writes, each four bytes of nine clocks at 100 kHz. */
#define WIRE_LIMIT_MS	(33 * 4 * 9 / 100.0)

/* The nodes of one driver. */
struct nodes {
	const char *plain, *nominal, *backpack, *large_100, *large_400;
};

/* The worst of some samples. Times count from the start of the write. */
struct cost {
	double writes, clears, transfers;
	double bus_ms, wire_ms, glass_ms, cpu_ms;
};

struct costs {
	struct cost same, one, one_after_clear, all, nominal, short_text;
	struct cost backpack, backpack_one, large_100, large_400;
};

static double undisturbed_ms;
static bool missed;

/*
 * This process has the lowest priority, so whatever its loop loses against an
 * undisturbed run is the CPU time of all else: workers, timers and interrupts.
 */
static double spin_ms_since(u64 start_ns, unsigned int spins)
{
	for (unsigned int i = 0; i < spins * SPIN_LOOPS; i++)
		asm volatile("");
	return (guest_now_ns() - start_ns) / 1e6;
}

static struct cost measure(const char *before, const char *after)
{
	struct cost worst = {};

	for (int i = 0; i < SAMPLES; i++) {
		struct sim_counters counters;
		double cpu_ms;
		u64 start_ns;
		int fd;

		module_send(before);
		sim_wait_idle(panel, LCD_LATENCY_MS, 1000);
		fd = lcd_open();
		sim_reset_traffic(panel);

		start_ns = guest_now_ns();
		guest_require(write(fd, after, strlen(after)) > 0, "writing");
		cpu_ms = spin_ms_since(start_ns, 1) - undisturbed_ms;
		close(fd);
		sim_wait_idle(panel, LCD_LATENCY_MS, 1000);
		guest_require(sim_wait_text(panel, after + (*after == '\f' ? 1 : strlen(HOME)), 0),
			      "drawing");

		counters = sim_counters(panel);
		worst.writes = max_t(double, worst.writes, counters.writes);
		worst.clears = max_t(double, worst.clears, counters.clears);
		worst.transfers = max_t(double, worst.transfers, counters.i2c_transfers);
		worst.wire_ms = max(worst.wire_ms, counters.i2c_bus_ns / 1e6);
		worst.cpu_ms = max(worst.cpu_ms, cpu_ms);
		if (!counters.writes)
			continue;
		worst.bus_ms = max(worst.bus_ms,
				   (counters.last_strobe_ns - counters.first_strobe_ns) / 1e6);
		worst.glass_ms = max(worst.glass_ms, (counters.last_change_ns - start_ns) / 1e6);
	}
	return worst;
}

/* The stock driver's wait after a clear is too short for the slowest chip. */
static void start(const char *node, u32 clock_hz)
{
	module_choose(node);
	sim_set(panel, "clock_hz", NOMINAL_HZ);
	guest_require(!module_bind(), "binding %s", node);
	module_send(LCD_RESET);
	sim_wait_idle(panel, MODULE_QUIET_MS, 1000);
	sim_set(panel, "clock_hz", clock_hz);

	/* It also drives a backpack's data lines before it takes E low. */
	if (strstr(node, "-stock"))
		sim_reset_counters(panel);
}

static void finish(void)
{
	guest_require(!module_finish(), "keeping the bus's rules");
}

static struct cost measure_large(const char *node, u32 bus_hz)
{
	struct cost cost;

	start(node, 0);
	sim_set(panel, "i2c_hz", bus_hz);
	cost = measure(HOME LARGE_SCREEN, HOME LARGE_CHANGED);
	finish();
	return cost;
}

static struct costs measure_driver(const struct nodes *nodes)
{
	struct costs costs;

	start(nodes->plain, 0);
	costs.same = measure(HOME SCREEN, HOME SCREEN);
	costs.one = measure(HOME SCREEN, HOME ONE_CHANGED);
	costs.all = measure(HOME SCREEN, HOME ALL_CHANGED);
	sim_set(panel, "clock_hz", NOMINAL_HZ);
	costs.one_after_clear = measure(HOME SCREEN, "\f" ONE_CHANGED);
	costs.short_text = measure(HOME SCREEN, "\f!");
	finish();

	start(nodes->nominal, NOMINAL_HZ);
	costs.nominal = measure(HOME SCREEN, HOME ALL_CHANGED);
	finish();

	start(nodes->backpack, 0);
	costs.backpack = measure(HOME SCREEN, HOME ALL_CHANGED);
	costs.backpack_one = measure(HOME SCREEN, HOME ONE_CHANGED);
	finish();

	costs.large_100 = measure_large(nodes->large_100, 100000);
	costs.large_400 = measure_large(nodes->large_400, 400000);
	return costs;
}

static double memory_kib(const char *node)
{
	long long bytes;

	module_choose(node);
	usage_memory_start();
	guest_require(!module_bind(), "binding");
	lcd_printf(SCREEN);
	guest_sleep_ms(LCD_LATENCY_MS);
	bytes = usage_memory_stop().bytes;
	finish();
	return bytes / 1024.0;
}

/* With all eight glyph slots in use, a round of repair is at its longest. */
#define GLYPHS		"áéíóúàèì"

static double idle_cpu_percent(const char *node)
{
	double cpu_ms;
	u64 start_ns;

	start(node, 0);
	module_send(GLYPHS);
	guest_sleep_ms(PERIOD_MS);
	sim_reset_traffic(panel);

	/* The round is overdue, and so begins at once. */
	start_ns = guest_now_ns();
	guest_set_repair_ms(HD44780_DRIVER, PERIOD_MS);
	cpu_ms = spin_ms_since(start_ns, IDLE_SPINS) - IDLE_SPINS * undisturbed_ms;
	guest_require(sim_counters(panel).ram_writes == 32 + 64, "repairing once");
	finish();
	return 100 * cpu_ms / PERIOD_MS;
}

/* Repair runs back to back, and the write falls into each part of it in turn. */
static double latency_during_repair_ms(const char *node)
{
	double worst = 0;

	start(node, 0);
	guest_set_repair_ms(HD44780_DRIVER, 1);
	for (int i = 0; i < 60; i++) {
		u64 start_ns;
		double ms;

		module_send("\f" GLYPHS "89abcdef\nghijklmnopqrstuv");
		usleep(i * 470);
		sim_reset_traffic(panel);
		start_ns = guest_now_ns();
		lcd_printf(i % 2 ? "\f!" : "\f" ALL_CHANGED);
		guest_sleep_ms(2 * LCD_LATENCY_MS);
		ms = (sim_counters(panel).last_change_ns - start_ns) / 1e6;
		worst = max(worst, ms);
	}
	finish();
	return worst;
}

/* A negative figure is left out. */
static void row(const char *work, int decimals, double stock, double ours, double limit)
{
	const double figures[] = { stock, ours, limit };

	printf("%-52s", work);
	for (int i = 0; i < ARRAY_SIZE(figures); i++) {
		if (figures[i] < 0)
			printf(" %8s", "-");
		else
			printf(" %8.*f", decimals, figures[i]);
	}
	printf("%s\n", limit >= 0 && ours > limit ? "  MISSED" : "");
	missed |= limit >= 0 && ours > limit;
}

static void compare(const struct costs *stock, const struct costs *ours)
{
	row("Nothing changes: writes", 0, stock->same.writes, ours->same.writes, 0);
	row("One cell: writes", 0, stock->one.writes, ours->one.writes, 2);
	row("One cell after a form feed: writes", 0, stock->one_after_clear.writes,
	    ours->one_after_clear.writes, 2);
	row("One cell after a form feed: clears", 0, stock->one_after_clear.clears,
	    ours->one_after_clear.clears, 0);
	row("Every cell, slowest chip: ms on the bus", 2, stock->all.bus_ms, ours->all.bus_ms,
	    stock->all.bus_ms / 1.5);
	row("Every cell, slowest chip: ms to the glass", 2, stock->all.glass_ms,
	    ours->all.glass_ms, stock->all.glass_ms / 1.5);
	row("Every cell, slowest chip: ms of CPU", 2, stock->all.cpu_ms, ours->all.cpu_ms,
	    stock->all.cpu_ms / 4);
	row("Every cell, nominal, read-back: ms on the bus", 2, stock->nominal.bus_ms,
	    ours->nominal.bus_ms, stock->nominal.bus_ms / 2.5);
	row("Every cell, nominal, read-back: ms to the glass", 2, stock->nominal.glass_ms,
	    ours->nominal.glass_ms, stock->nominal.glass_ms / 2.5);
	row("Every cell, nominal, read-back: ms of CPU", 2, stock->nominal.cpu_ms,
	    ours->nominal.cpu_ms, stock->nominal.cpu_ms / 4);
	row("Every cell, backpack: I2C transfers", 0, stock->backpack.transfers,
	    ours->backpack.transfers, -1);
	row("Every cell, backpack: ms to the glass", 2, stock->backpack.glass_ms,
	    ours->backpack.glass_ms, 1.15 * WIRE_LIMIT_MS);
	row("The same, times the wire's limit", 2, stock->backpack.glass_ms / WIRE_LIMIT_MS,
	    ours->backpack.glass_ms / WIRE_LIMIT_MS, 1.15);
	row("One cell, backpack: ms on the wire", 2, stock->backpack_one.wire_ms,
	    ours->backpack_one.wire_ms, 1.2);
	row("20x4, backpack at 100 kHz: ms to the glass", 2, stock->large_100.glass_ms,
	    ours->large_100.glass_ms, -1);
	row("20x4, backpack at 400 kHz: ms to the glass", 2, stock->large_400.glass_ms,
	    ours->large_400.glass_ms, -1);
	row("Form feed and one letter: ms to the glass", 2, stock->short_text.glass_ms,
	    ours->short_text.glass_ms, LCD_LATENCY_MS);
}

int main(void)
{
	static const struct nodes stock_nodes = {
		"tc4-stock", "tc4-stock", "backpack-stock", "large-stock", "large-stock",
	};
	static const struct nodes our_nodes = {
		"tc4", "tc4-reading", "direct", "large100", "large400",
	};
	const struct sched_param lowest = {};
	struct costs stock, ours;
	double first_memory, memory;

	guest_require(!guest_sh("modprobe " STOCK_DRIVER), "loading the stock driver");
	guest_require(!sched_setscheduler(0, SCHED_IDLE, &lowest), "lowering the priority");
	undisturbed_ms = spin_ms_since(guest_now_ns(), 1);
	for (int i = 0; i < SAMPLES; i++) {
		double ms = spin_ms_since(guest_now_ns(), 1);

		undisturbed_ms = min(undisturbed_ms, ms);
	}

	stock = measure_driver(&stock_nodes);
	/* The first bind also pays for /dev/lcd, which is charlcd's and stays. */
	first_memory = memory_kib("tc4-rw");
	memory = memory_kib("tc4");
	ours = measure_driver(&our_nodes);

	printf("%-52s %8s %8s %8s\n", "TC1602A, 16x2, four data lines", "stock", "ours", "limit");
	compare(&stock, &ours);
	row("Any redraw amid repair: ms to the glass", 2, -1, latency_during_repair_ms("tc4"),
	    LCD_LATENCY_MS);
	row("Any redraw amid repair, read-back: ms to the glass", 2, -1,
	    latency_during_repair_ms("tc4-reading"), LCD_LATENCY_MS);
	row("Idle: % of a CPU", 3, -1, idle_cpu_percent("tc4"), 1);
	row("Idle, read-back: % of a CPU", 3, -1, idle_cpu_percent("tc4-reading"), 1);
	row("Idle, backpack: % of a CPU", 3, -1, idle_cpu_percent("direct"), 1);
	row("Idle, backpack under gpiolib: % of a CPU", 3, -1, idle_cpu_percent("backpack"), 1);
	row("Driver memory, with the terminal's device: KiB", 1, -1, memory, 22);
	row("The same with charlcd's /dev/lcd: KiB", 1, -1, first_memory, -1);
	return missed;
}
