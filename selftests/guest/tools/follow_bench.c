// SPDX-License-Identifier: GPL-2.0-only
/* What a line costs "auxlcd text --follow", early and late. It fails if that grows. */
#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

#include "guest.h"
#include "sim.h"

#define LINE		"%05u a line of a log, with about fifty letters"
#define ROWS		4
#define OLD_LINES	1200
#define MEASURED_LINES	20
/* Longer than the tool waits for more, so that it draws each line. */
#define PAUSE_MS	50
#define MOST_GROWTH	1.05

static pid_t tool;
static int to_tool;
static unsigned int lines_sent;

static void start_tool(void)
{
	int ends[2];

	guest_require(!pipe(ends), "making a pipe");
	tool = fork();
	if (!tool) {
		dup2(ends[0], STDIN_FILENO);
		close(ends[1]);
		execlp("auxlcd", "auxlcd", "text", "--follow", "--no-wrap", NULL);
		_exit(127);
	}
	to_tool = ends[1];
	guest_sleep_ms(1000);
}

/* Returns the tool's CPU time for one line, in ms. */
static double send_lines(unsigned int count)
{
	long long start_ns = guest_read_number("/proc/%d/schedstat", tool);

	for (unsigned int i = 0; i < count; i++) {
		dprintf(to_tool, LINE "\n", lines_sent++);
		guest_sleep_ms(PAUSE_MS);
	}

	return (guest_read_number("/proc/%d/schedstat", tool) - start_ns) / 1e6 / count;
}

static bool shows_last_lines(void)
{
	char rows[ROWS * 21 + 1], *end = rows;

	for (unsigned int line = lines_sent - ROWS; line < lines_sent; line++)
		end += sprintf(end, "%05u a line of a lo\n", line);
	end[-1] = '\0';

	return sim_wait_text("large", rows, 100);
}

int main(void)
{
	double early_ms, late_ms;
	bool missed;
	int status;

	guest_set_repair_ms(HD44780_DRIVER, 0);
	guest_require(!guest_bind(HD44780_DRIVER, "large"), "binding the module");
	start_tool();

	send_lines(ROWS);
	early_ms = send_lines(MEASURED_LINES);
	send_lines(OLD_LINES - lines_sent);
	late_ms = send_lines(MEASURED_LINES);
	missed = late_ms > early_ms * MOST_GROWTH;

	printf("%-52s %8s %8s\n", "auxlcd text --follow, 20x4", "ours", "limit");
	printf("%-52s %8.3f\n", "A line, once the display is full: ms of CPU", early_ms);
	printf("%-52s %8.3f %8.3f%s\n", "A line after 1200 lines: ms of CPU", late_ms,
	       early_ms * MOST_GROWTH, missed ? "  MISSED" : "");

	close(to_tool);
	waitpid(tool, &status, 0);

	return missed || status || !shows_last_lines();
}
