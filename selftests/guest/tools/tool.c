// SPDX-License-Identifier: GPL-2.0-only
#include <fcntl.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "guest.h"
#include "lib/bitmap.h"
#include "lib/pattern.h"
#include "sim.h"
#include "tool.h"

#define NOBODY		65534
#define STDOUT_PATH	"/tmp/stdout"
#define STDERR_PATH	"/tmp/stderr"

#define FORMAT(buffer, last) ({					\
	va_list args;						\
								\
	va_start(args, last);					\
	vsnprintf(buffer, sizeof(buffer), last, args);		\
	va_end(args);						\
})

char tool_stdout[8192], tool_stderr[8192];

static int run_as(uid_t user, const char *command)
{
	int status;

	if (!fork()) {
		dup2(open("/dev/null", O_RDONLY), STDIN_FILENO);
		dup2(creat(STDOUT_PATH, 0600), STDOUT_FILENO);
		dup2(creat(STDERR_PATH, 0600), STDERR_FILENO);
		if (!setgid(user) && !setuid(user))
			execl("/bin/sh", "sh", "-c", command, NULL);
		_exit(127);
	}
	wait(&status);

	guest_read(tool_stdout, sizeof(tool_stdout), STDOUT_PATH);
	guest_read(tool_stderr, sizeof(tool_stderr), STDERR_PATH);

	return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}

int tool_run(const char *command, ...)
{
	char line[1024];

	FORMAT(line, command);

	return run_as(0, line);
}

int tool_run_unprivileged(const char *command)
{
	return run_as(NOBODY, command);
}

static bool judge(bool right, const char *wanted)
{
	if (!right)
		fprintf(stderr, "# wanted \"%s\", but it said:\n%s%s", wanted, tool_stdout,
			tool_stderr);

	return right;
}

bool tool_printed(const char *text, ...)
{
	char wanted[512];

	FORMAT(wanted, text);

	return judge(strstr(tool_stdout, wanted), wanted);
}

bool tool_complained(const char *text, ...)
{
	char wanted[512];

	FORMAT(wanted, text);

	return judge(strstr(tool_stderr, wanted) && !strchr(tool_stderr, '\n')[1], wanted);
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
