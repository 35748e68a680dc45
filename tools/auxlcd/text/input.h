/* SPDX-License-Identifier: GPL-2.0-only */
/* The bytes for "auxlcd text": its words, or a file or pipe as it arrives. */
#ifndef AUXLCD_INPUT_H
#define AUXLCD_INPUT_H

#include "encoding.h"

/* Far more than any display holds. Half of it is whole units of any encoding. */
#define INPUT_BYTES	65536

struct options;

/**
 * struct input - all that is held so far
 * @name: for messages
 * @fd: where more comes from, or -1 when no more is wanted
 * @follow: make room for more by dropping the oldest, instead of stopping
 * @fresh: @held has changed; the user clears this
 * @held: the part of @bytes that is in use
 * @bytes: the buffer
 */
struct input {
	const char *name;
	int fd;
	bool follow;
	bool fresh;
	struct encoded held;
	uint8_t bytes[INPUT_BYTES];
};

/**
 * input_open() - take the words, else open the file, else standard input
 * @input: zeroed
 * @options: the command line
 *
 * Return: 0, or a failure after saying why.
 */
enum status input_open(struct input *input, const struct options *options);

/**
 * input_gather() - wait for something fresh, then take it until it is time to draw
 * @input: the input
 * @wait_ms: how long to wait at most, or -1
 *
 * Return: 0, or a failure after saying why.
 */
enum status input_gather(struct input *input, int wait_ms);

/**
 * input_close() - read no more; what is held stays
 * @input: the input
 */
void input_close(struct input *input);

#endif
