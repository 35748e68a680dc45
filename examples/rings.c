// SPDX-License-Identifier: GPL-2.0-only
/* Maps the framebuffer and draws moving rings: cc rings.c && ./a.out */
#include <err.h>
#include <fcntl.h>
#include <libgen.h>
#include <limits.h>
#include <linux/fb.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <unistd.h>

#define PANEL	"/dev/auxlcd/graphic-lcd"
#define BLACK	0x000000
#define WHITE	0xffffff
#define FRAMES	50

/* The panel of 'auxlcd emulate' has no ioctls. Its size is in a file beside it. */
static void read_emulated_size(const char *panel, struct fb_var_screeninfo *mode)
{
	char path[PATH_MAX];
	FILE *file = NULL;

	if (realpath(panel, path) && !chdir(dirname(path)))
		file = fopen("virtual_size", "r");
	if (!file || fscanf(file, "%u,%u", &mode->xres, &mode->yres) != 2)
		errx(1, "%s is not a graphic panel", panel);
	fclose(file);
}

int main(void)
{
	const char *panel = getenv("AUXLCD_DEVICE") ?: PANEL;
	struct fb_var_screeninfo mode = { .bits_per_pixel = 32 };
	const int fd = open(panel, O_RDWR);
	uint32_t *pixels;

	if (fd < 0)
		err(1, "%s", panel);
	if (ioctl(fd, FBIOGET_VSCREENINFO, &mode))
		read_emulated_size(panel, &mode);
	if (mode.bits_per_pixel != 32)
		errx(1, "first run: fbset -fb %s -depth 32", panel);

	pixels = mmap(NULL, mode.xres * mode.yres * sizeof(*pixels), PROT_WRITE, MAP_SHARED, fd, 0);
	if (pixels == MAP_FAILED)
		err(1, "mmap");

	for (int frames_left = FRAMES - 1; frames_left >= 0; frames_left--) {
		for (uint32_t i = 0; i < mode.xres * mode.yres; i++) {
			const int x = i % mode.xres - mode.xres / 2;
			const int y = i / mode.xres - mode.yres / 2;

			pixels[i] = (x * x + y * y + 100 * frames_left) / 600 % 2 ? WHITE : BLACK;
		}
		/* Wait until this frame is on the glass. */
		fsync(fd);
		usleep(100000);
	}

	return 0;
}
