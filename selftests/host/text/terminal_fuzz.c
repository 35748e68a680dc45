// SPDX-License-Identifier: GPL-2.0-only
/*
 * Any bytes to a terminal, with /dev/lcd writing in between. The cursor stays on
 * the grid, the result does not depend on how the bytes are cut into writes, and
 * CAN with a reset always brings the terminal back. A pause ends any sequence.
 */
#include <assert.h>
#include <stdlib.h>
#include <string.h>

#include <linux/kernel.h>

#include "text/portable/terminal.h"
#include "text_rig.h"

/* Bytes that UTF-8 never has stand for whole phrases, or for /dev/lcd and a pause. */
#define FIRST_PHRASE	0xf5
#define DEV_LCD	0xfe

static const char *const phrases[DEV_LCD - FIRST_PHRASE] = {
	"\033[", "\033[?", "\033[2;3r", "\033[4h", "\033[2J", "\033]44780;glyph;",
	"\033]44780;light;on", "0123456789abcdef", "\033]44780;display;normal",
};

struct subject {
	struct text_rig *rig;
	struct auxlcd_terminal terminal;
};

static void type(struct subject *subject, const void *bytes, size_t len)
{
	const struct auxlcd_grid *grid = &subject->rig->grid;

	auxlcd_terminal_write(&subject->terminal, bytes, len);
	assert(grid->x <= grid->columns && grid->y < grid->rows);
	assert(!grid->feed_held || grid->y == grid->rows - 1);
}

static void run(struct subject *subject, const u8 *data, size_t size, bool bytewise)
{
	struct auxlcd_grid *grid = &subject->rig->grid;
	static char bytes[1 << 17];
	size_t len = 0;

	for (size_t at = 0; at <= size; at++) {
		u8 byte = at < size ? data[at] : DEV_LCD;

		if (byte < FIRST_PHRASE || byte > DEV_LCD)
			bytes[len++] = byte;
		else if (byte < DEV_LCD)
			len = stpcpy(bytes + len, phrases[byte - FIRST_PHRASE]) - bytes;

		if (len && (bytewise || byte == DEV_LCD)) {
			type(subject, bytes, len);
			len = 0;
		}
		if (byte == DEV_LCD && at + 2 < size) {
			auxlcd_grid_move(grid, data[at + 1] % 48, data[at + 2] % 8);
			auxlcd_grid_put(grid, data[at + 1], false);
			subject->terminal.now_ns += data[at + 2] * AUXLCD_SEQUENCE_MAX_NS / 128;
		}
	}
}

static void check_reset(struct subject *subject)
{
	const struct auxlcd_grid *grid = &subject->rig->grid;
	const u8 *codes;

	type(subject, "\030\033cq", 4);
	codes = text_rig_page(subject->rig)->codes;
	for (int i = 0; i < grid->columns * grid->rows; i++)
		assert(codes[i] == (i ? ' ' : 'q'));
}

/* Whatever was left open, the text after a pause is text. */
static void check_pause(struct subject *subject)
{
	subject->terminal.now_ns += AUXLCD_SEQUENCE_MAX_NS + 1;
	type(subject, "Q", 1);
	assert(subject->terminal.printed);
}

int LLVMFuzzerTestOneInput(const u8 *data, size_t size)
{
	const struct auxlcd_grid *one, *other;
	struct subject subjects[2];

	if (size < 2 || size > 4096)
		return 0;

	for (int i = 0; i < ARRAY_SIZE(subjects); i++) {
		struct subject *subject = &subjects[i];

		subject->rig = text_rig_new(1 + data[0] % 24, 1 + data[1] % 4, AUXLCD_ROM_A00);
		auxlcd_terminal_init(&subject->terminal, &subject->rig->grid);
		subject->terminal.raw = data[1] & BIT(7);
		subject->terminal.never_hold = data[1] & BIT(6);
		run(subject, data + 2, size - 2, i);
	}

	one = &subjects[0].rig->grid;
	other = &subjects[1].rig->grid;
	assert(one->x == other->x && one->y == other->y);
	assert(!memcmp(one->cells, other->cells, one->columns * one->rows * sizeof(u32)));

	text_rig_page(subjects[0].rig);
	check_reset(&subjects[0]);
	check_pause(&subjects[1]);
	for (int i = 0; i < ARRAY_SIZE(subjects); i++)
		text_rig_free(subjects[i].rig);
	return 0;
}
