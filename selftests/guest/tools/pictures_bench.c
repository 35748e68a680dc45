// SPDX-License-Identifier: GPL-2.0-only
/*
 * How soon a long GIF starts, and whether playing it takes more and more memory.
 *
 * Guest: timeout=1200
 */
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "fb.h"
#include "gif.h"
#include "guest.h"
#include "sim.h"

#define PANEL		"large"
#define FRAMES		2000
#define TICKS		10
#define MS_PER_TICK	10
#define EARLY_FRAME	50

#define START_LIMIT_MS	300

static unsigned int peak_kib(pid_t pid)
{
	char status[4096] = "";
	const char *peak;

	guest_read(status, sizeof(status), "/proc/%d/status", pid);
	peak = strstr(status, "VmHWM:");
	guest_require(peak, "reading the tool's memory");

	return atoi(peak + strlen("VmHWM:"));
}

int main(void)
{
	FILE *file = gif_start(240, 128);
	unsigned int early_kib, late_kib;
	u64 start_ns, first_ms;
	struct fb fb;
	int status;
	pid_t pid;

	/* A dash that wanders over the whole picture. */
	for (int i = 0; i < FRAMES; i++)
		gif_frame_at(file, i % 232, i % 128, "########", TICKS, ERASE);
	gif_end(file);
	fb_bind(&fb, PANEL, PANEL);

	start_ns = guest_now_ns();
	pid = fork();
	if (!pid)
		_exit(execlp("auxlcd", "auxlcd", "show", GIF_PATH, NULL));
	do {
		guest_sleep_ms(1);
		first_ms = (guest_now_ns() - start_ns) / 1000000;
	} while (!sim_driven_dots(PANEL) && first_ms <= 10 * START_LIMIT_MS);

	guest_sleep_ms(EARLY_FRAME * TICKS * MS_PER_TICK);
	early_kib = peak_kib(pid);
	guest_sleep_ms((FRAMES - EARLY_FRAME - 2) * TICKS * MS_PER_TICK);
	late_kib = peak_kib(pid);
	waitpid(pid, &status, 0);

	printf("%-44s %8s %8s\n", "A GIF of 2000 frames, 240x128", "ours", "limit");
	printf("%-44s %8llu %8u\n", "To the first frame on the glass: ms",
	       (unsigned long long)first_ms, START_LIMIT_MS);
	printf("%-44s %8u\n", "Peak memory after 50 frames: KiB", early_kib);
	printf("%-44s %8u %8u\n", "Peak memory at the end: KiB", late_kib, early_kib);

	return status || fb_unbind(&fb) || first_ms > START_LIMIT_MS || late_kib > early_kib;
}
