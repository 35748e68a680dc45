/* SPDX-License-Identifier: GPL-2.0-only */
/* The bytes for "auxlcd text": its words, or a file or pipe as it arrives. */
#ifndef AUXLCD_INPUT_H
#define AUXLCD_INPUT_H

#include "encoding.h"

/* Far more than any display holds. */
#define INPUT_BYTES	65536

struct input_source {
	char **words;		/* NULL ends them */
	char separator;		/* goes between them */
	const char *file;	/* read if there are no words; NULL or "-" is standard input */
	const char *encoding;	/* NULL for auto */
	int follow_lines;	/* see struct input */
};

/**
 * struct input - all that is held so far
 * @name: for messages
 * @is_words: it came from the command line
 * @fd: where more comes from, or -1 when no more is wanted
 * @follow_lines: hold only this many of the last lines, and never stop; 0 to hold the first
 * @fresh: @held has changed; the caller clears this
 * @held: the part of @bytes that is in use
 * @bytes: the buffer
 */
struct input {
	const char *name;
	bool is_words;
	int fd;
	int follow_lines;
	bool fresh;
	struct encoded held;
	uint8_t bytes[INPUT_BYTES];
};

/* @input starts zeroed. */
enum status input_open(struct input *input, const struct input_source *source);

/*
 * Waits for something fresh, with no limit if @wait_ms is -1, then reads until it is
 * time to draw.
 */
enum status input_gather(struct input *input, int wait_ms);

/* Reads no more; what is held stays. */
void input_close(struct input *input);

#endif
