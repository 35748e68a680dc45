/* SPDX-License-Identifier: GPL-2.0-only */
/* The files of --output. */
#ifndef AUXLCD_OUTPUT_H
#define AUXLCD_OUTPUT_H

#include "lib/status.h"
#include "glass.h"

struct film;

struct output {
	const char *path;
	const struct output_format *format;
	struct film *film;	/* only for a GIF */
};

/* Refuses a name that has a wrong ending or cannot be written. It changes no file. */
enum status output_check(struct output *output, const char *path);

/* Call these with the first glass, with each that differs, and with the last. */
enum status output_begin(struct output *output, const struct glass *glass, uint64_t now_ns);
void output_add(struct output *output, const struct glass *glass, uint64_t now_ns);
enum status output_end(struct output *output, const struct glass *glass, uint64_t now_ns);

#endif
