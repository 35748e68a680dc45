// SPDX-License-Identifier: GPL-2.0-only
/*
 * The graphic driver's speed and size, on virtual time. A missed target, a
 * broken bus rule or a kernel warning fails the run.
 *
 * Guest: timeout=900
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>

#include "panel.h"
#include "peers.h"
#include "t6963c/chip/commands.h"
#include "t6963c/chip/link.h"
#include "usage.h"
#include "workloads.h"

#define PITCH		30
#define HEIGHT		128
#define FRAME_SIZE	(PITCH * HEIGHT)
#define PERIOD_NS	t6963c_default_period_ns(HEIGHT)
#define IDLE_MS		(2 * DEFAULT_REPAIR_MS)
#define NO_TARGET	-1

/* Sums over the frames of a workload, but for the ratio. */
struct result {
	double writes, bus_ms, cpu_ms, best_ms, peer_writes[PEERS], peer_ms[PEERS];
	double worst_ratio;
};

enum way { BY_WRITE, BY_WRITE_AND_FSYNC, BY_MMAP, BY_CONSOLE };

static int failures;

static double ms(double ns)
{
	return ns / 1e6;
}

static const char *verdict(double value, double most)
{
	if (most < 0 || value <= most)
		return "";

	failures++;
	return "  MISSED";
}

static void report(const char *name, double value, const char *unit, double most)
{
	printf("%-52s %9.3f %-6s", name, value, unit);
	if (most >= 0)
		printf(" (at most %g)", most);
	printf("%s\n", verdict(value, most));
}

static void finish(struct fb *fb)
{
	failures += fb_unbind(fb);
}

/* Notes which bytes of the glass differ from the last call. */
static void find_changes(const struct fb *fb, u8 *changed)
{
	static struct sim_glass glass;
	static u8 before[FRAME_SIZE * 8];

	sim_read_glass(fb->panel, &glass);
	for (int i = 0; i < FRAME_SIZE; i++)
		changed[i] = !!memcmp(glass.dots + 8 * i, before + 8 * i, 8);
	memcpy(before, glass.dots, sizeof(before));
}

/* Adds what the peers would send; returns the time of our best plan in place. */
static double compare(u8 *changed, struct result *result)
{
	struct t6963c_link link;

	t6963c_link_init(&link, NULL, NULL, T6963C_TIMED, PERIOD_NS, HEIGHT);
	for (int peer = 0; peer < PEERS; peer++) {
		struct peer_traffic sent = peer_traffic(peer, &link.costs, changed, PITCH, HEIGHT);

		result->peer_writes[peer] += sent.writes;
		result->peer_ms[peer] += ms(sent.bus_ns);
	}

	return ms(t6963c_plan(&link.costs, changed, FRAME_SIZE));
}

static void measure_frame(struct fb *fb, const struct workload *work, unsigned int frame,
			  struct result *result)
{
	long long restarts = panel_counter(fb, "restarts");
	u64 cpu_ns = usage_workers_ns();
	struct sim_counters seen;
	double bus_ms, best_ms;
	u8 changed[FRAME_SIZE];

	sim_reset_traffic(fb->panel);
	work->draw(fb, frame);
	fb_sync(fb);

	result->cpu_ms += ms(usage_workers_ns() - cpu_ns);
	seen = sim_counters(fb->panel);
	result->writes += seen.writes;

	/* As the panel saw it, and like a plan with the pause after the last command. */
	bus_ms = seen.writes ? ms(seen.last_strobe_ns - seen.first_strobe_ns + 2 * PERIOD_NS) : 0;
	result->bus_ms += bus_ms;

	find_changes(fb, changed);
	best_ms = compare(changed, result);
	result->best_ms += best_ms;
	if (best_ms && panel_counter(fb, "restarts") == restarts)
		result->worst_ratio = max(result->worst_ratio, bus_ms / best_ms);
}

static struct result measure_with(const char *device, const struct workload *work,
				  const char *setting, u32 value)
{
	struct result result = {}, unmeasured = {};
	struct fb fb;

	srand(1);
	panel_bind_with(&fb, device, setting, value);
	for (unsigned int frame = 0; frame <= work->frames; frame++)
		measure_frame(&fb, work, frame, frame ? &result : &unmeasured);
	finish(&fb);

	return result;
}

static struct result measure(const char *device, const struct workload *work)
{
	return measure_with(device, work, NULL, 0);
}

static void print_workloads(const char *title, const char *device, struct result *sums)
{
	printf("\n%s; means a frame\n%-19s %7s %6s %7s %7s %7s %6s\n", title, "", "writes",
	       "target", "bus ms", "CPU ms", "plan ms", "worst");

	for (const struct workload *work = workloads; work->name; work++, sums++) {
		double ratio = work->draw == workload_full_frame ? 1.10 : 1.15;
		double n = work->frames;
		char target[16] = "-";

		*sums = measure(device, work);
		if (work->most_writes >= 0)
			snprintf(target, sizeof(target), "%d", work->most_writes);
		printf("%-19s %7.1f %6s %7.3f %7.3f %7.3f %6.3f%s%s\n", work->name,
		       sums->writes / n, target, sums->bus_ms / n, sums->cpu_ms / n,
		       sums->best_ms / n, sums->worst_ratio,
		       verdict(sums->writes / n, work->most_writes),
		       verdict(sums->worst_ratio, ratio));
	}
}

static void print_peers(const struct result *sums)
{
	printf("\nThe peers on the same frames: writes / least bus ms at the same pacing.\n"
	       "These are computed from their update rules; their code was not run.\n%19s", "");
	for (int peer = 0; peer < PEERS; peer++)
		printf(" %11s", peer_name(peer));

	for (const struct workload *work = workloads; work->name; work++, sums++) {
		printf("\n%-19s", work->name);
		for (int peer = 0; peer < PEERS; peer++)
			printf(" %5.0f/%5.2f", sums->peer_writes[peer] / work->frames,
			       sums->peer_ms[peer] / work->frames);
	}
	printf("\n");
}

static void print_pacings(void)
{
	static const char * const devices[][2] = {
		{ "large-timed", "timed" },
		{ "large-handshake", "handshake" },
		{ "large-paced", "paced bursts" },
		{ "large-auto", "auto-pace" },
		{ "pi5-timed", "timed, Pi 5 costs" },
		{ "pi5-handshake", "handshake, Pi 5 costs" },
		{ "pi5-paced", "paced bursts, Pi 5 costs" },
		{ "pi5-auto", "auto-pace, Pi 5 costs" },
	};
	const struct workload byte = { .draw = workload_one_byte, .frames = 1 };
	const struct workload full = { .draw = workload_full_frame, .frames = 1 };

	printf("\nBus time by pacing\n%-26s %12s %14s %10s\n", "", "one byte ms", "full frame ms",
	       "us a byte");
	for (unsigned int i = 0; i < ARRAY_SIZE(devices); i++) {
		double full_ms = measure(devices[i][0], &full).bus_ms;

		printf("%-26s %12.3f %14.2f %10.2f\n", devices[i][1],
		       measure(devices[i][0], &byte).bus_ms, full_ms, 1000 * full_ms / FRAME_SIZE);
	}
	printf("\n");
}

static double against_the_chip(u32 clock_hz)
{
	const struct workload full = { .draw = workload_full_frame, .frames = 1 };

	return measure_with("large-auto", &full, "clock_hz", clock_hz).bus_ms /
	       ms(FRAME_SIZE * CYCLE_NS(clock_hz));
}

static void print_readable(void)
{
	const struct workload full = { .draw = workload_full_frame, .frames = 1 };
	const struct workload lines = { .draw = workload_console_line, .frames = WORKLOAD_LINES };
	struct result ring;
	u64 start_ns;
	struct fb fb;

	report("Auto-pace: a frame against 16 clocks a byte", against_the_chip(NOMINAL_HZ),
	       "times", 1.35);
	report("Auto-pace: the same on a chip three times slower", against_the_chip(NOMINAL_HZ / 3),
	       "times", 1.35);
	report("Auto-pace: a frame with Pi 5 costs", measure("pi5-auto", &full).bus_ms, "ms", 30);

	start_ns = guest_now_ns();
	panel_bind(&fb, "pi5-auto");
	report("Auto-pace: binding with Pi 5 costs", ms(guest_now_ns() - start_ns), "ms", 1000);
	finish(&fb);

	ring = measure_with("large-auto", &lines, "ram_mirrors", 1);
	report("Dense console line, RAM that mirrors", ring.writes / lines.frames, "writes", 520);
	report("The same, bus time with auto-pace", ring.bus_ms / lines.frames, "ms", NO_TARGET);
}

/* The longest time from a change to the glass, over many phases of the timer tick. */
static double latency_ms(struct fb *fb, enum way way)
{
	u64 worst_ns = 0;

	for (int i = 0; i < 16; i++) {
		u64 start_ns;

		usleep(1000 + 370 * i);
		fb->picture[100]++;
		start_ns = guest_now_ns();
		if (way == BY_MMAP)
			fb_map(fb)[100] = fb->picture[100];
		else
			fb_write(fb, fb->picture);
		if (way == BY_WRITE_AND_FSYNC)
			fb_sync(fb);
		while (sim_counters(fb->panel).last_change_ns < start_ns)
			guest_sleep_ms(10);
		worst_ns = max(worst_ns, sim_counters(fb->panel).last_change_ns - start_ns);
	}

	return ms(worst_ns);
}

static long preemptions(void)
{
	struct rusage usage;

	getrusage(RUSAGE_SELF, &usage);

	return usage.ru_nivcsw;
}

/* How long one small change takes its maker, just after a full flush has begun. */
static double try_stall_ms(struct fb *fb, bool *preempted, enum way way)
{
	u64 start_ns, end_ns;
	long before;

	fb_console(way == BY_CONSOLE);
	fb_sync(fb);
	sim_reset_traffic(fb->panel);
	workload_full_frame(fb, 0);
	while (!sim_counters(fb->panel).writes)
		usleep(500);

	before = preemptions();
	start_ns = guest_now_ns();
	if (way == BY_WRITE)
		fb_write(fb, fb->picture);
	else if (way == BY_MMAP)
		fb_map(fb)[0]++;
	else
		fb_console_print("x");
	end_ns = guest_now_ns();
	*preempted = preemptions() != before;
	fb_sync(fb);
	fb_console(false);

	return ms(end_ns - start_ns);
}

/* On one CPU, the scheduler may give the worker its turn. That is no wait for the driver. */
static double stall_ms(struct fb *fb, enum way way)
{
	bool preempted = true;
	double taken_ms = 0;

	for (int tries = 0; preempted && tries < 4; tries++)
		taken_ms = try_stall_ms(fb, &preempted, way);

	return taken_ms;
}

static void print_latencies(void)
{
	double idle_ms;
	struct fb fb;

	panel_bind(&fb, "large-timed");
	report("From a small write to the glass, worst", latency_ms(&fb, BY_WRITE), "ms", 20);
	report("From an mmap store to the glass, worst", latency_ms(&fb, BY_MMAP), "ms", 20);
	idle_ms = latency_ms(&fb, BY_WRITE_AND_FSYNC);
	report("From a write with fsync to the glass, worst", idle_ms, "ms", NO_TARGET);

	guest_set_repair_ms(T6963C_DRIVER, 1);
	report("Added to that by a running repair, worst",
	       latency_ms(&fb, BY_WRITE_AND_FSYNC) - idle_ms, "ms", 10);
	guest_set_repair_ms(T6963C_DRIVER, 0);
	sim_wait_idle(fb.panel, 10, 1000);

	report("A write during a full flush takes", stall_ms(&fb, BY_WRITE), "ms", 1);
	report("An mmap store during a full flush takes", stall_ms(&fb, BY_MMAP), "ms", 35);
	report("A console letter during a full flush takes", stall_ms(&fb, BY_CONSOLE), "ms", 1);
	finish(&fb);
}

/* More accented letters than there are glyphs. */
static void fill_glyph_ram(void)
{
	char text[1024] = "\f", *end = text + 1;

	for (int letter = 0xc0; letter < 0x180; letter++)
		end += sprintf(end, "%c%c%s", 0xc0 | letter >> 6, 0x80 | (letter & 0x3f),
			       letter % 32 == 31 ? "\n" : "");
	guest_write(text, "/dev/lcd");
}

static void print_idle(const char *name, const char *device, double most)
{
	u64 cpu_ns;
	struct fb fb;

	panel_bind(&fb, device);
	if (strstr(device, "text"))
		fill_glyph_ram();
	guest_set_repair_ms(T6963C_DRIVER, DEFAULT_REPAIR_MS);
	guest_sleep_ms(DEFAULT_REPAIR_MS / 2);

	cpu_ns = usage_workers_ns();
	guest_sleep_ms(IDLE_MS);
	report(name, 100 * ms(usage_workers_ns() - cpu_ns) / IDLE_MS, "% CPU", most);
	finish(&fb);
}

static double text_writes(struct fb *fb, const char *text)
{
	sim_reset_traffic(fb->panel);
	guest_write(text, "/dev/lcd");
	guest_sleep_ms(50);

	return sim_counters(fb->panel).writes;
}

static void print_text(void)
{
	char screen[1 + 41 * 16] = "\f";
	struct fb fb;

	for (int i = 0; i < 41 * 16 - 1; i++)
		screen[1 + i] = i % 41 == 40 ? '\n' : 'a' + i % 26;

	panel_bind(&fb, "large-text-6");
	text_writes(&fb, "\033[LI");
	report("Text layer: one cell, and the cursor", text_writes(&fb, "x"), "writes", 10);
	report("Text layer: all 40x16 cells", text_writes(&fb, screen), "writes", 662);
	finish(&fb);
}

static void print_memory(const char *name, const char *device)
{
	struct fb fb;

	/* What the kernel sets up for its first framebuffer is not the driver's. */
	panel_bind(&fb, device);
	finish(&fb);

	usage_memory_start();
	failures += !!guest_bind(T6963C_DRIVER, device);
	report(name, usage_memory_stop().bytes / 1024.0, "KiB", 256);
	guest_unbind(T6963C_DRIVER, device);
}

int main(void)
{
	struct result sums[MAX_WORKLOADS];

	setlinebuf(stdout);
	print_workloads("240x128, 8 dots a byte, timed pacing", "large-timed", sums);
	printf("plan: the best plan in place, at the least times that the pacing allows.\n"
	       "worst: the highest ratio of bus time to that, restarts of a scroll aside.\n");
	print_peers(sums);
	print_workloads("With a Pi 5's GPIO costs", "pi5-timed", sums);
	print_pacings();
	print_readable();
	print_latencies();
	print_text();
	print_idle("Idle, 240x128", "large-timed", 1);
	print_idle("Idle, 240x128, 6 dots a byte", "large-6", 1);
	print_idle("Idle, 240x64, 6 dots a byte", "small-6", 1);
	print_idle("Idle, 240x128, Pi 5 costs", "pi5-timed", 1);
	print_idle("Idle, 240x128, paced bursts", "large-paced", 1);
	print_idle("Idle, 240x128, auto-pace", "large-auto", 0.7);
	print_idle("Idle, 240x128, auto-pace, Pi 5 costs", "pi5-auto", 0.7);
	print_idle("Idle, 240x128, handshake", "large-handshake", NO_TARGET);
	print_idle("Idle, 240x128, 6 dots, text and all glyphs", "large-text-6", 1.5);
	print_idle("Idle, 240x64, 6 dots, text and all glyphs", "small-text-6", 1.5);
	print_memory("Memory, 8 KiB of RAM", "large-timed");
	print_memory("Memory, 32 KiB of RAM and text", "roomy-text");

	return !!failures;
}
