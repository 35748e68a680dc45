/* SPDX-License-Identifier: GPL-2.0-only */
/* The program that runs on an emulated display. It shares our terminal and process group. */
#ifndef AUXLCD_PROGRAM_H
#define AUXLCD_PROGRAM_H

#include <stdbool.h>
#include <sys/types.h>

#include "lib/status.h"

/* As a shell has them. */
#define EXIT_CANNOT_RUN		126
#define EXIT_NOT_FOUND		127
#define EXIT_SIGNAL(number)	(128 + (number))

struct device;

/**
 * struct program - a running program
 * @child: the process to wait for, which may be bubblewrap
 * @pid: the process to signal
 */
struct program {
	pid_t child;
	pid_t pid;
};

/* Adds our own folder to PATH, and looks for @name. Returns 0, or a shell's exit code. */
int program_find(const char *name);

/* Call it with the signals blocked that ask for an end. The program starts with none blocked. */
enum status program_start(struct program *program, char *const *command,
			  const struct device *device);

/* If program_start() has started this process, it becomes @command. If not, this returns. */
void program_resume(char *const *command);

/* False while it is running. */
bool program_has_ended(const struct program *program, int *exit_code);

#endif
