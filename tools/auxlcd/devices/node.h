/* SPDX-License-Identifier: GPL-2.0-only */
/* Whether a name in /dev leads to the display that sysfs gave it to. */
#ifndef AUXLCD_NODE_H
#define AUXLCD_NODE_H

#include <stdbool.h>
#include <sys/types.h>

#include "lib/status.h"

struct display;

/* A write to a name in /dev that is not there yet makes a plain file, which then stays. */
bool node_is_plain_file(const char *node);

/* If it is one, gives the cure and returns STATUS_NO_DEVICE. */
enum status node_check(const char *node);

/* A number that changes each time the panel gets that node; 0 while it does not have it. */
ino_t node_binding(const struct display *display);

#endif
