// SPDX-License-Identifier: GPL-2.0-only
/*
 * What the drivers cost other work on one CPU, and what other work costs them,
 * on virtual time. It fails if a target is missed.
 *
 * Guest: timeout=600
 */
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include <linux/kernel.h>

#include "fb.h"
#include "guest.h"
#include "lcd.h"
#include "sim.h"
#include "usage.h"

#define GRAPHIC		"graphic"
#define TEXT		"text"

#define NO_TARGET	-1
#define REPAIR_MS	5000
#define SAMPLES		8
#define BUSY_TASKS	4

static bool missed;

static double ms_since(u64 start_ns)
{
	return (guest_now_ns() - start_ns) / 1e6;
}

static void row(const char *name, double value, const char *bound, double target, bool met)
{
	printf("%-58s %8.3f", name, value);
	if (target >= 0)
		printf("  (at %s %g)%s", bound, target, met ? "" : "  MISSED");
	printf("\n");
	missed |= target >= 0 && !met;
}

static void at_most(const char *name, double value, double most)
{
	row(name, value, "most", most, value <= most);
}

static void at_least(const char *name, double value, double least)
{
	row(name, value, "least", least, value >= least);
}

static void set_limit(const char *percent)
{
	guest_require(!guest_write(percent, DEVICE_PATH "/cpu_limit", GRAPHIC), "setting a limit");
}

static long long flushes(void)
{
	return guest_read_number("/sys/kernel/debug/t6963c-fb/" GRAPHIC "/flushes");
}

/* Every byte changes, and no row looks like a scrolled one. */
static void next_frame(struct fb *fb)
{
	for (size_t i = 0; i < fb->size; i++)
		fb->picture[i]++;
}

struct animation {
	double cpu_percent, frames_per_s;
};

/* From the end of one update to the end of another, so that no rest is left out. */
static struct animation animate(struct fb *fb, unsigned int frames)
{
	u64 start_ns, cpu_ns;
	long long before;
	double ms;

	fb_show_random(fb, 1);
	before = flushes();
	cpu_ns = usage_workers_ns();
	start_ns = guest_now_ns();
	while (frames--) {
		next_frame(fb);
		fb_show(fb, fb->picture);
	}
	ms = ms_since(start_ns);
	cpu_ns = usage_workers_ns() - cpu_ns;
	guest_require(!fb_wrong_dots(fb, fb->picture), "showing the last frame");

	return (struct animation){ cpu_ns / 1e4 / ms, (flushes() - before) * 1000 / ms };
}

/* The worst of some phases of the timer tick. The first dot follows a full frame. */
static double dot_ms(struct fb *fb, bool sync)
{
	double worst = 0;

	next_frame(fb);
	fb_show(fb, fb->picture);
	for (int i = 0; i < SAMPLES; i++) {
		u64 start_ns;

		/* The same phases for every limit. */
		usleep(1004000 - guest_now_ns() / 1000 % 4000 + i * 500 + 250);
		fb->picture[100] ^= 1;
		start_ns = guest_now_ns();
		fb_write(fb, fb->picture);
		if (sync)
			fb_sync(fb);
		guest_sleep_ms(30);
		guest_require(sim_counters(GRAPHIC).last_change_ns > start_ns, "showing a dot");
		worst = max(worst, (sim_counters(GRAPHIC).last_change_ns - start_ns) / 1e6);
	}
	return worst;
}

/* The longest that a program which draws into a mapping is held up. */
static double store_ms(struct fb *fb)
{
	double worst = 0;

	for (int i = 0; i < 20; i++) {
		u64 start_ns;

		next_frame(fb);
		start_ns = guest_now_ns();
		memcpy(fb_map(fb), fb->picture, fb->size);
		worst = max(worst, ms_since(start_ns));
		guest_sleep_ms(15);
	}
	fb_sync(fb);
	return worst;
}

static void print_limit(void)
{
	double free_ms, free_sync_ms;
	struct animation seen;
	struct fb fb;

	fb_bind(&fb, GRAPHIC, GRAPHIC);
	seen = animate(&fb, 2);
	at_most("Full frames without pause: % of the CPU", seen.cpu_percent, NO_TARGET);
	at_least("  frames a second", seen.frames_per_s, NO_TARGET);
	free_ms = dot_ms(&fb, false);
	free_sync_ms = dot_ms(&fb, true);
	at_most("One dot after a quiet second: ms to the glass", free_ms, NO_TARGET);
	at_most("  with fsync", free_sync_ms, NO_TARGET);

	set_limit("25");
	guest_set_repair_ms(T6963C_DRIVER, REPAIR_MS);
	seen = animate(&fb, 8);
	guest_set_repair_ms(T6963C_DRIVER, 0);
	at_most("Full frames, cpu_limit=25: % of the CPU", seen.cpu_percent, 28);
	at_least("  frames a second", seen.frames_per_s, 7);
	at_most("One dot, cpu_limit=25: times as long as without", dot_ms(&fb, false) / free_ms,
		1.02);
	at_most("  with fsync", dot_ms(&fb, true) / free_sync_ms, 1.02);
	at_most("A store to a mapping, cpu_limit=25: ms", store_ms(&fb), 40);
	missed |= fb_unbind(&fb);
}

static struct usage_workers idle_usage(unsigned int seconds)
{
	struct usage_workers before, after;

	guest_sleep_ms(1000);
	before = usage_workers();
	guest_sleep_ms(1000 * seconds);
	after = usage_workers();

	return (struct usage_workers){ after.cpu_ns - before.cpu_ns,
				       after.wake_ups - before.wake_ups };
}

static void print_cursor(void)
{
	const unsigned int seconds = 10;
	struct usage_workers idle, blinking;
	struct fb fb;

	fb_bind(&fb, GRAPHIC "-deep", GRAPHIC);
	idle = idle_usage(seconds);
	fb_console(true);
	fb_console_print("\033[?25hlogin: ");
	sim_reset_traffic(GRAPHIC);
	blinking = idle_usage(seconds);
	guest_require(sim_counters(GRAPHIC).visible_changes >= 4 * seconds, "blinking");
	fb_console(false);

	at_most("A blinking cursor at 32 bpp: % of the CPU",
		((double)blinking.cpu_ns - idle.cpu_ns) / 1e7 / seconds, 0.215);
	at_most("  wake-ups a second", ((double)blinking.wake_ups - idle.wake_ups) / seconds, 22.5);
	missed |= fb_unbind(&fb);
}

static double redraw_ms(void)
{
	static char letter;
	char screen[4 * 21] = "";
	double worst = 0;

	for (int i = 0; i < SAMPLES; i++) {
		u64 start_ns;

		letter = (letter + 1) % 26;
		for (int at = 0; at < sizeof(screen) - 1; at++)
			screen[at] = at % 21 == 20 ? '\n' : 'a' + (letter + at) % 26;

		usleep(1000 + 470 * i);
		start_ns = guest_now_ns();
		lcd_printf("\033[H%s", screen);
		/* Without looking: each wake-up here would give the worker a chance too. */
		guest_sleep_ms(100);
		guest_require(sim_wait_text(TEXT, screen, 2000), "drawing");
		worst = max(worst, (sim_counters(TEXT).last_change_ns - start_ns) / 1e6);
	}
	return worst;
}

static double busy_redraw_ms(void)
{
	pid_t tasks[BUSY_TASKS];
	double ms;

	for (int i = 0; i < BUSY_TASKS; i++) {
		tasks[i] = fork();
		guest_require(tasks[i] >= 0, "starting a busy task");
		while (!tasks[i])
			asm volatile(".rept 256; nop; .endr");
	}
	ms = redraw_ms();
	for (int i = 0; i < BUSY_TASKS; i++) {
		kill(tasks[i], SIGKILL);
		waitpid(tasks[i], NULL, 0);
	}
	return ms;
}

static void print_redraws(void)
{
	long long bytes;
	u64 cpu_ns;

	guest_set_repair_ms(HD44780_DRIVER, 0);
	guest_require(!guest_bind(HD44780_DRIVER, TEXT), "binding");
	lcd_printf(LCD_RESET);
	guest_sleep_ms(100);

	at_most("A 20x4 redraw: ms to the glass", redraw_ms(), NO_TARGET);
	cpu_ns = usage_workers_ns();
	at_most("The same beside four busy tasks", busy_redraw_ms(), 30);
	at_most("  ms of CPU", (usage_workers_ns() - cpu_ns) / 1e6 / SAMPLES, 2.5);

	usage_memory_start();
	guest_require(!guest_write("1", DEVICE_PATH "/threaded", TEXT), "starting a thread");
	bytes = usage_memory_stop().bytes;
	at_most("The same in a thread of its own: ms to the glass", busy_redraw_ms(), 30);
	at_most("  KiB for the thread, if its stack is not new", bytes / 1024.0, NO_TARGET);

	guest_unbind(HD44780_DRIVER, TEXT);
	missed |= sim_rules_broken(TEXT);
}

int main(void)
{
	setlinebuf(stdout);
	print_cursor();
	print_redraws();
	print_limit();
	return missed;
}
