/* SPDX-License-Identifier: GPL-2.0-only */
/* One display to attach: the words of its dtoverlay= line, and the adapter that it is on. */
#ifndef AUXLCD_REQUEST_H
#define AUXLCD_REQUEST_H

#include "lib/settings.h"

#define REQUEST_BYTES		1024
#define REQUEST_ADAPTER_BYTES	128
#define REQUEST_NAME_BYTES	32
#define REQUEST_NUMBERS		8

/**
 * struct request - it points into itself, so it cannot be copied
 * @settings: the overlay and its parameters
 * @adapter: the value of --bus or --chip, or ""
 * @words: holds the text of @settings
 */
struct request {
	struct settings settings;
	char adapter[REQUEST_ADAPTER_BYTES];
	char words[REQUEST_BYTES];
};

struct request_line {
	char text[REQUEST_BYTES + REQUEST_ADAPTER_BYTES + sizeof(" --chip=\"\"")];
};

struct request_name {
	char text[REQUEST_NAME_BYTES];
};

/* @bus and @chip may be NULL. */
enum status request_parse(struct request *request, const char *words, const char *bus,
			  const char *chip);

/* The same for one string that has the options too, as in displays.conf. */
enum status request_parse_line(struct request *request, const char *line);

/* What request_parse_line() reads. */
struct request_line request_line(const struct request *request);

static inline bool request_is_backpack(const struct request *request)
{
	return request->settings.overlay == OVERLAY_BACKPACK;
}

/* The number that "display" or "second" gives the display, from 1; or 0. */
unsigned int request_number(const struct request *request);
void request_set_number(struct request *request, unsigned int number);

/* The name that the overlay gives the display with this number. */
struct request_name request_name(const struct request *request, unsigned int number);

#endif
