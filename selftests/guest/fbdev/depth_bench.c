// SPDX-License-Identifier: GPL-2.0-only
/*
 * What each depth costs: the time from write() to the end of fsync() when
 * nothing has changed, which is conversion and comparison without the bus.
 */
#include <stdio.h>
#include <unistd.h>

#include <linux/kernel.h>

#include "fb.h"
#include "guest.h"

#define ROUNDS	8

static double update_ms(struct fb *fb)
{
	u64 start = guest_now_ns();

	for (int round = 0; round < ROUNDS; round++) {
		if (pwrite(fb->fd, fb->picture, 1, 0) != 1)
			return -1;
		fb_sync(fb);
	}
	return (guest_now_ns() - start) / 1e6 / ROUNDS;
}

int main(void)
{
	static const char *const panels[][3] = {
		{ "8 dots a byte", "big8-panel", "big8" },
		{ "6 dots a byte", "big6-panel", "big6" },
		{ "8 dots a byte, rotation 90", "sideways-panel", "big8" },
	};
	static const unsigned int depths[] = { 1, 8, 16, 32 };
	int faults = 0;

	printf("%-38s", "CPU ms of an update at 240x128");
	for (size_t i = 0; i < ARRAY_SIZE(depths); i++)
		printf(" %3u bpp", depths[i]);

	for (size_t panel = 0; panel < ARRAY_SIZE(panels); panel++) {
		struct fb fb;

		fb_bind(&fb, panels[panel][1], panels[panel][2]);
		printf("\n%-38s", panels[panel][0]);
		for (size_t i = 0; i < ARRAY_SIZE(depths); i++) {
			faults += !!fb_set_depth(&fb, depths[i]);
			printf(" %7.3f", update_ms(&fb));
		}
		faults += fb_unbind(&fb);
	}
	printf("\n");
	return !!faults;
}
