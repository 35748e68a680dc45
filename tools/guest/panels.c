// SPDX-License-Identifier: GPL-2.0-only
/* panels [NAME...]: draw simulated panels on the guest's terminal, in Braille. */

#include <glob.h>
#include <libgen.h>
#include <limits.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

#define SIM_DEBUGFS	"/sys/kernel/debug/auxlcd-sim"
#define LIT_GLASS	"\033[38;5;16;48;5;148m"
#define DARK_GLASS	"\033[38;5;16;48;5;108m"
#define PLAIN		"\033[0m"
/* A narrow terminal then cuts the picture off, instead of tearing it apart. */
#define WRAP_OFF	"\033[?7l"
#define WRAP_ON		"\033[?7h"

struct glass {
	int width;
	int height;
	int backlight;
	uint8_t *dots;
};

static bool read_glass(const char *name, struct glass *glass)
{
	char path[PATH_MAX];
	bool whole = false;
	FILE *file;

	snprintf(path, sizeof(path), SIM_DEBUGFS "/%s/glass.pgm", name);
	file = fopen(path, "r");
	if (!file)
		return false;

	if (fscanf(file, "P5 # backlight %d %d %d 255%*c", &glass->backlight,
		   &glass->width, &glass->height) == 3) {
		glass->dots = calloc(glass->width, glass->height);
		whole = glass->dots &&
			(int)fread(glass->dots, glass->width, glass->height, file) == glass->height;
	}
	fclose(file);
	return whole;
}

static bool driven(const struct glass *glass, int x, int y)
{
	return x >= 0 && x < glass->width && y >= 0 && y < glass->height &&
	       !glass->dots[y * glass->width + x];
}

/* One character holds two dots by four: U+2800 plus a bit for each. */
static void put_cell(const struct glass *glass, int x, int y)
{
	static const uint8_t bits[4][2] = {
		{ 0x01, 0x08 }, { 0x02, 0x10 }, { 0x04, 0x20 }, { 0x40, 0x80 },
	};
	unsigned int cell = 0;

	for (int dot = 0; dot < 8; dot++) {
		if (driven(glass, x + dot % 2, y + dot / 2))
			cell |= bits[dot / 2][dot % 2];
	}
	printf("\xe2%c%c", 0xa0 | cell >> 6, 0x80 | (cell & 0x3f));
}

static int draw(const char *name)
{
	struct glass glass = {};

	if (!read_glass(name, &glass)) {
		fprintf(stderr, "panels: no panel %s in " SIM_DEBUGFS "\n", name);
		free(glass.dots);
		return EXIT_FAILURE;
	}

	puts(name);
	for (int y = 0; y < glass.height; y += 4) {
		printf(WRAP_OFF "%s", glass.backlight ? LIT_GLASS : DARK_GLASS);
		for (int x = 0; x < glass.width; x += 2)
			put_cell(&glass, x, y);
		puts(PLAIN WRAP_ON);
	}
	free(glass.dots);
	return EXIT_SUCCESS;
}

int main(int argc, char **argv)
{
	int status = EXIT_SUCCESS;
	glob_t all;

	for (int i = 1; i < argc; i++)
		status |= draw(argv[i]);
	if (argc > 1)
		return status;

	if (glob(SIM_DEBUGFS "/*/glass.pgm", 0, NULL, &all)) {
		fputs("panels: the simulator has no panels\n", stderr);
		return EXIT_FAILURE;
	}
	for (size_t i = 0; i < all.gl_pathc; i++)
		status |= draw(basename(dirname(all.gl_pathv[i])));
	globfree(&all);
	return status;
}
