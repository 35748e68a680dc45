// SPDX-License-Identifier: GPL-2.0-only
#include <endian.h>
#include <fcntl.h>
#include <grp.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "fb.h"
#include "guest.h"
#include "lib/bitmap.h"
#include "lib/pattern.h"
#include "sim.h"
#include "tool.h"

#define NOBODY		65534
#define USER		1000
#define VIDEO_GROUP	44
#define STDOUT_PATH	"/tmp/stdout"
#define STDERR_PATH	"/tmp/stderr"

char tool_stdout[8192], tool_stderr[8192];

static int run_as(uid_t user, gid_t group, const char *command)
{
	int status;
	pid_t child = fork();

	if (!child) {
		dup2(open("/dev/null", O_RDONLY), STDIN_FILENO);
		dup2(creat(STDOUT_PATH, 0600), STDOUT_FILENO);
		dup2(creat(STDERR_PATH, 0600), STDERR_FILENO);
		if (!setgroups(1, &group) && !setgid(user) && !setuid(user))
			execl("/bin/sh", "sh", "-c", command, NULL);
		_exit(127);
	}
	waitpid(child, &status, 0);

	guest_read(tool_stdout, sizeof(tool_stdout), STDOUT_PATH);
	guest_read(tool_stderr, sizeof(tool_stderr), STDERR_PATH);

	return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}

int tool_run(const char *format, ...)
{
	char line[1024];

	FORMAT(line);

	return run_as(0, 0, line);
}

int tool_run_as_user(const char *format, ...)
{
	char line[1024];

	FORMAT(line);

	return run_as(USER, VIDEO_GROUP, line);
}

int tool_run_unprivileged(const char *command)
{
	return run_as(NOBODY, NOBODY, command);
}

static bool judge(bool right, const char *wanted)
{
	if (!right)
		fprintf(stderr, "# wanted \"%s\", but it said:\n%s%s", wanted, tool_stdout,
			tool_stderr);

	return right;
}

bool tool_printed(const char *format, ...)
{
	char wanted[512];

	FORMAT(wanted);

	return judge(strstr(tool_stdout, wanted), wanted);
}

bool tool_complained(const char *format, ...)
{
	char wanted[512];

	FORMAT(wanted);

	return judge(strstr(tool_stderr, wanted) && !strchr(tool_stderr, '\n')[1], wanted);
}

bool tool_noted(const char *text)
{
	return judge(strstr(tool_stderr, text), text);
}

bool tool_shows_pattern(const char *panel)
{
	static struct sim_glass glass;
	struct bitmap pattern;
	bool same = true;

	sim_read_glass(panel, &glass);
	pattern = bitmap_new(glass.width, glass.height);
	pattern_draw(&pattern);
	for (unsigned int i = 0; i < glass.width * glass.height; i++)
		same &= (glass.dots[i] == SIM_DOT_DRIVEN) == !!pattern.grey[i];
	free(pattern.grey);

	return same;
}

static void put_chunk(FILE *file, const char *name, const u8 *data, u32 size)
{
	u32 word = htobe32(size), crc = ~0U;

	fwrite(&word, 4, 1, file);
	for (u32 i = 0; i < 4 + size; i++) {
		crc ^= fputc(i < 4 ? name[i] : data[i - 4], file);
		/* With "?:", GCC 12 for 32-bit ARM drops the constant's upper half at -O1. */
		for (int bit = 0; bit < 8; bit++)
			crc = crc >> 1 ^ (-(crc & 1) & 0xedb88320);
	}
	word = htobe32(~crc);
	fwrite(&word, 4, 1, file);
}

void tool_save_png(const struct fb *fb, const char *path, u32 scale, u32 claimed_height)
{
	u32 width = fb->var.xres * scale, height = fb->var.yres * scale;
	u32 header[4] = { htobe32(width), htobe32(claimed_height ?: height), htobe32(8 << 24) };
	u16 size = (width + 1) * height, low = 1, high = 0;
	static u8 data[UINT16_MAX];
	u8 *at = mempcpy(data, (u8[]){ 0x78, 1, 1, size, size >> 8, ~size, ~size >> 8 }, 7);
	FILE *file = fopen(path, "w");

	for (u32 i = 0; i < size; i++, at++) {
		u32 x = i % (width + 1), y = i / (width + 1);

		*at = x && fb_get_pixel(fb, fb->picture, (x - 1) / scale, y / scale) ? 255 : 0;
		low = (low + *at) % 65521;
		high = (high + low) % 65521;
	}
	at = mempcpy(at, (u8[]){ high >> 8, high, low >> 8, low }, 4);

	fputs("\x89PNG\r\n\x1a\n", file);
	put_chunk(file, "IHDR", (u8 *)header, 13);
	put_chunk(file, "IDAT", data, at - data);
	put_chunk(file, "IEND", NULL, 0);
	fclose(file);
}
