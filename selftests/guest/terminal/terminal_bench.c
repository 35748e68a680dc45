// SPDX-License-Identifier: GPL-2.0-only
/* The terminal's costs, on the guest's virtual time. It fails if a target is missed. */
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "tty.h"
#include "usage.h"

#define BEFORE		"0123456789abcdef\nghijklmnopqrstuv"
#define AFTER		"0123456789abcdef\nghijklm*opqrstuv"

#define LINE		"log line %06u\n"
#define LINE_BYTES	16
#define MEGABYTE	(1024 * 1024)

static bool missed;

/* A negative limit is left out. */
static void row(const char *work, int decimals, double figure, double limit)
{
	bool over = limit >= 0 && figure > limit;

	printf("%-52s %8.*f", work, decimals, figure);
	if (limit >= 0)
		printf(" %8.*f", decimals, limit);
	printf("%s\n", over ? "  MISSED" : "");
	missed |= over;
}

static double one_cell(const char *node, const char *device, const char *start)
{
	char bytes[64];

	tty_printf(node, TTY_CLEAR BEFORE);
	tty_wait_idle(node);
	sim_reset_traffic(node);

	snprintf(bytes, sizeof(bytes), "%s" AFTER, start);
	guest_write(bytes, "%s", device);
	missed |= !tty_shows(node, AFTER);
	return tty_wait_idle(node).writes;
}

static void compare_devices(const char *node)
{
	double through_lcd = one_cell(node, "/dev/lcd", CSI "H");

	row("One cell through /dev/lcd: writes", 0, through_lcd, -1);
	row("One cell through the terminal: writes", 0, one_cell(node, tty_path(node), CSI "H"),
	    through_lcd);
	row("The same after \"clear\": writes", 0, one_cell(node, tty_path(node), TTY_CLEAR),
	    through_lcd);
}

struct log_cost {
	double kib, write_ms, glass_ms, writes;
};

/* A write for each line, as a logger makes them. */
static struct log_cost write_log(const char *node, unsigned int lines)
{
	struct sim_counters counters;
	u64 start_ns, end_ns;
	long long bytes;
	char line[32];
	int fd;

	/* A closed terminal is freed a little later. */
	guest_sleep_ms(1000);
	sim_reset_traffic(node);
	usage_memory_start();
	fd = tty_open(node, O_WRONLY);

	start_ns = guest_now_ns();
	for (unsigned int i = 0; i < lines; i++)
		missed |= write(fd, line, sprintf(line, LINE, i)) != LINE_BYTES;
	end_ns = guest_now_ns();

	guest_sleep_ms(1000);
	bytes = usage_memory_stop().bytes;
	close(fd);
	counters = sim_counters(node);
	return (struct log_cost) {
		.kib = bytes / 1024.0,
		.write_ms = (end_ns - start_ns) / 1e6,
		.glass_ms = (s64)(counters.last_change_ns - end_ns) / 1e6,
		.writes = counters.writes,
	};
}

static void measure_log(const char *node, unsigned int rows)
{
	const unsigned int lines = MEGABYTE / LINE_BYTES;
	struct log_cost few = write_log(node, rows);
	struct log_cost many = write_log(node, lines);
	char last[256], *end = last;

	for (unsigned int i = lines - rows; i < lines; i++)
		end += sprintf(end, LINE, i);
	end[-1] = '\0';
	missed |= !sim_wait_text(node, last, 0);

	row("Open, and a screen of log: KiB", 1, few.kib, -1);
	/* The kernel's own objects come and go meanwhile. */
	row("Open, and a megabyte of log: KiB", 1, many.kib, few.kib + 1);
	row("A megabyte of log: ms to write it", 0, many.write_ms, -1);
	row("A megabyte of log: writes on the bus", 0, many.writes, -1);
	row("Its last lines: ms from the last write to the glass", 1, many.glass_ms,
	    LCD_LATENCY_MS);
}

static void measure(const char *node, const char *title, unsigned int rows)
{
	printf("%-52s %8s %8s\n", title, "ours", "limit");
	tty_start(node);
	compare_devices(node);
	measure_log(node, rows);
	missed |= tty_finish(node);
}

int main(void)
{
	measure("small", "16x2, four data lines", 2);
	measure("layer", "Text layer, 30x8", 8);
	return missed;
}
