// SPDX-License-Identifier: GPL-2.0-only
#include <fcntl.h>
#include <poll.h>
#include <string.h>
#include <unistd.h>

#include "lib/clock.h"
#include "input.h"
#include "tail.h"

/* A pipe is drawn when it has been quiet for this long, or busy for that long. */
#define QUIET_MS	20
#define BUSY_MS		200

static void take_words(struct input *input, char **words, char separator)
{
	size_t size = 0;

	for (; *words && size < INPUT_BYTES; words++) {
		size_t length = strnlen(*words, INPUT_BYTES - size - 1);

		memcpy(input->bytes + size, *words, length);
		size += length;
		if (words[1])
			input->bytes[size++] = separator;
	}

	input->held.size = size;
	input->is_words = true;
	input->fresh = true;
}

enum status input_open(struct input *input, const struct input_source *source)
{
	const char *path = source->file;

	input->fd = -1;
	input->follow_lines = source->follow_lines;
	input->held = (struct encoded){
		.bytes = input->bytes,
		.encoding = source->encoding,
		.stray_zeros = source->follow_lines,
	};

	if (source->words[0]) {
		input->name = "the command line";
		take_words(input, source->words, source->separator);
		return STATUS_OK;
	}

	if (!path || !strcmp(path, "-")) {
		input->name = "standard input";
		input->fd = STDIN_FILENO;
		if (isatty(STDIN_FILENO))
			note("type the text; Ctrl-D ends it");
	} else {
		input->name = path;
		input->fd = open(path, O_RDONLY | O_NOCTTY | O_CLOEXEC);
	}

	return input->fd < 0 ? fail_on_file("read", path, STATUS_BAD_INPUT) : STATUS_OK;
}

void input_close(struct input *input)
{
	if (input->fd > STDIN_FILENO)
		close(input->fd);
	input->fd = -1;
}

static enum status read_some(struct input *input)
{
	struct encoded *held = &input->held;
	ssize_t count;

	/* One line has filled it. The cut is far from the rows on show. */
	if (held->size == INPUT_BYTES)
		tail_keep_half(held, input->bytes);

	count = read(input->fd, input->bytes + held->size, INPUT_BYTES - held->size);
	if (count < 0)
		return fail_on_file("read", input->name, STATUS_BAD_INPUT);

	held->size += count;
	held->unfinished = count;
	input->fresh |= count || !held->size;
	if (input->follow_lines)
		tail_keep_lines(held, input->bytes, input->follow_lines);
	if (!count || (held->size == INPUT_BYTES && !input->follow_lines))
		input_close(input);

	return STATUS_OK;
}

enum status input_gather(struct input *input, int wait_ms)
{
	struct pollfd readable = { .fd = input->fd, .events = POLLIN };
	enum status status;
	uint64_t deadline_ns;

	/* Without a file, this only waits. */
	if (input->fresh || poll(&readable, 1, wait_ms) <= 0)
		return STATUS_OK;

	deadline_ns = clock_now_ns() + BUSY_MS * NS_PER_MS;
	do
		status = read_some(input);
	while (!status && input->fd >= 0 && clock_now_ns() < deadline_ns &&
	       poll(&readable, 1, QUIET_MS) > 0);

	return status;
}
