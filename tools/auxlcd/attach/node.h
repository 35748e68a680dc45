/* SPDX-License-Identifier: GPL-2.0-only */
/* What an overlay would put into the device tree, in the form that auxlcd-attach takes. */
#ifndef AUXLCD_NODE_H
#define AUXLCD_NODE_H

#include "lib/settings.h"

#define NODE_BYTES	2048

/* The properties of each device, one a line; "" where there is no such device. */
struct nodes {
	const char *driver;
	char panel[NODE_BYTES];
	char backpack[NODE_BYTES];
	char backlight[NODE_BYTES];
};

/* Refuses, by name, a parameter that works only in the device tree. */
enum status nodes_describe(struct nodes *nodes, const struct settings *settings);

#endif
