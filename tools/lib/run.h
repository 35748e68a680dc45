/* SPDX-License-Identifier: GPL-2.0-only */
/* Runs one of the system's programs. */
#ifndef TOOLS_RUN_H
#define TOOLS_RUN_H

#include <stdbool.h>

/* NULL ends the @words. The output is dropped. Returns whether it ended with 0. */
bool run_quietly(const char *const *words);

#endif
