/* SPDX-License-Identifier: GPL-2.0-only */
/* Runs the tools as a user would, and judges what they say and show. */
#ifndef AUXLCD_SELFTESTS_TOOL_H
#define AUXLCD_SELFTESTS_TOOL_H

#include <stdbool.h>

#include <linux/types.h>

struct fb;

/* What the last command printed. */
extern char tool_stdout[8192], tool_stderr[8192];

/*
 * Run a shell command with no input, and return its exit status: as root, as an
 * ordinary user in the group video, or as nobody.
 */
int tool_run(const char *format, ...) __printf(1, 2);
int tool_run_as_user(const char *format, ...) __printf(1, 2);
int tool_run_unprivileged(const char *command);

/* These print what was said instead. A complaint is the only line on stderr. */
bool tool_printed(const char *format, ...) __printf(1, 2);
bool tool_complained(const char *format, ...) __printf(1, 2);
bool tool_noted(const char *text);

/* Whether a graphic panel's glass, unrotated, is the test picture. */
bool tool_shows_pattern(const char *panel);

/* Saves fb->picture as a grey PNG, @scale times as large. Its header may lie, if not 0. */
void tool_save_png(const struct fb *fb, const char *path, u32 scale, u32 claimed_height);

#endif
