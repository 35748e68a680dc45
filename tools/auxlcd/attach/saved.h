/* SPDX-License-Identifier: GPL-2.0-only */
/* displays.conf: a line for each display that is to come back after a reboot. */
#ifndef AUXLCD_SAVED_H
#define AUXLCD_SAVED_H

#include "request.h"

#define SAVED_PATH	"/etc/auxlcd/displays.conf"

/**
 * struct saved_display - a line of the file, with any dtparam= lines after it
 * @number: the line's, from 1
 * @last_number: that of the last dtparam= line, or @number
 * @text: its words, without comments
 * @is_good: @request is valid
 * @request: what the words say
 * @dropped: saved_write() is to leave it out
 */
struct saved_display {
	unsigned int number;
	unsigned int last_number;
	char *text;
	bool is_good;
	struct request request;
	bool dropped;
};

struct saved {
	const char *path;
	char *bytes;
	struct saved_line *lines;
	size_t line_count;
	struct saved_display *displays;
	size_t count;
};

/* A missing file is an empty one. Bad lines are kept, in silence. Call saved_free() always. */
enum status saved_read(struct saved *saved, const char *path);
void saved_free(struct saved *saved);

/* Until it is called with NULL, every note names the file and this display's line. */
void saved_point_at(const struct saved *saved, const struct saved_display *display);

/* Says what is wrong with each bad line. */
enum status saved_check(const struct saved *saved);

/*
 * Replaces the file in one step, and keeps all else as it was typed. @line, unless NULL,
 * goes in the place of the first display that is dropped, or else at the end.
 */
enum status saved_write(const struct saved *saved, const char *line);

#endif
