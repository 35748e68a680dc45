// SPDX-License-Identifier: GPL-2.0-only
/* panels [NAME...]: draw simulated panels on the guest's terminal, in Braille. */

#include <glob.h>
#include <libgen.h>
#include <limits.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

#include "auxlcd/emulator/draw.h"

#define SIM_DEBUGFS	"/sys/kernel/debug/auxlcd-sim"

/* A narrow terminal then cuts the picture off, instead of tearing it apart. */
#define WRAP_OFF	"\033[?7l"
#define WRAP_ON		"\033[?7h"

static bool read_glass(const char *name, struct glass *glass)
{
	int backlight, width, height;
	char path[PATH_MAX];
	bool whole = false;
	FILE *file;

	snprintf(path, sizeof(path), SIM_DEBUGFS "/%s/glass.pgm", name);
	file = fopen(path, "r");
	if (!file)
		return false;

	if (fscanf(file, "P5 # backlight %d %d %d 255%*c", &backlight, &width, &height) == 3) {
		*glass = glass_new_dots(width, height);
		glass->light = backlight ? GLASS_FULL_LIGHT : 0;
		for (int i = 0; i < width * height; i++)
			glass->dots[i] = getc(file) ? DOT_CLEAR : DOT_DRIVEN;
		whole = !feof(file) && !ferror(file);
	}
	fclose(file);
	return whole;
}

static int draw(const char *name)
{
	struct glass glass = {};
	struct drawing drawing;

	if (!read_glass(name, &glass)) {
		fprintf(stderr, "panels: no panel %s in " SIM_DEBUGFS "\n", name);
		free(glass.dots);
		return EXIT_FAILURE;
	}

	puts(name);
	drawing = drawing_as(&glass, STYLE_BRAILLE);
	for (int row = 0; row < drawing.rows - FRAME_ROWS; row++) {
		fputs(WRAP_OFF, stdout);
		drawing_print_bare_row(stdout, &drawing, &glass, row);
		puts(WRAP_ON);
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
