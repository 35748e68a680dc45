/* SPDX-License-Identifier: GPL-2.0-only */
/* A module that is read drives 5 V, so both tools ask first. */
#ifndef TOOLS_FIVE_VOLTS_H
#define TOOLS_FIVE_VOLTS_H

#include "settings.h"

extern const char five_volts_warning[];

/* The parameter that makes the driver read from the module, or NULL. */
const char *five_volts_reader(const struct settings *settings);

/* Warns, and asks for a yes. A script has no terminal, and its word @reader is its yes. */
enum status five_volts_ask(const char *reader);

#endif
