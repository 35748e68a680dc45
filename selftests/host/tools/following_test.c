// SPDX-License-Identifier: GPL-2.0-only
/* What "auxlcd text" keeps of a stream, and how its lines scroll as new ones come. */
#include "auxlcd/text/decode.h"
#include "auxlcd/text/scroll.h"
#include "auxlcd/text/tail.h"
#include "kselftest_harness.h"
#include "lib/clock.h"

#define COLUMNS		8
#define FIRST_STEP_MS	SCROLL_START_MS
#define STEP_MS(n)	(FIRST_STEP_MS + ((n) - 1) * SCROLL_STEP_MS)

static const struct layout layout = { .columns = COLUMNS, .rows = 2, .no_wrap = true };

FIXTURE(scroll) {
	struct scroll scroll;
	struct lines lines;
	uint64_t now_ns;
};

FIXTURE_SETUP(scroll)
{
	self->scroll.step_ns = SCROLL_STEP_MS * NS_PER_MS;
}

FIXTURE_TEARDOWN(scroll)
{
	layout_free(&self->lines);
}

static void give(FIXTURE_DATA(scroll) * self, const char *input)
{
	struct lines lines;
	struct text text;

	decode_text(&text, &(struct encoded){ (const uint8_t *)input, strlen(input) });
	lines = layout_break(&layout, &text);
	free(text.chars);
	scroll_carry_over(&self->scroll, &self->lines, &lines, self->now_ns);
	layout_free(&self->lines);
	self->lines = lines;
}

/* Both rows, with "|" between them. */
static const char *after_ms(FIXTURE_DATA(scroll) * self, unsigned int ms)
{
	static char rows[2 * COLUMNS + 2];
	uint64_t due_ns;
	uint32_t *cells;

	self->now_ns += ms * NS_PER_MS;
	while ((due_ns = scroll_due_ns(&self->scroll, &self->lines)) <= self->now_ns)
		scroll_step(&self->scroll, &self->lines, due_ns);

	cells = layout_place(&layout, &self->lines);
	for (int i = 0; i < 2 * COLUMNS; i++)
		rows[i + i / COLUMNS] = cells[i];
	rows[COLUMNS] = '|';
	free(cells);

	return rows;
}

TEST_F(scroll, a_new_title_of_the_same_length_starts_afresh)
{
	give(self, "abcdefghijkl");
	EXPECT_STREQ("defghijk|        ", after_ms(self, STEP_MS(3)));
	give(self, "mnopqrstuvwx");
	EXPECT_STREQ("mnopqrst|        ", after_ms(self, FIRST_STEP_MS - 1));
	EXPECT_STREQ("nopqrstu|        ", after_ms(self, 1));
}

TEST_F(scroll, a_new_title_under_a_longer_row_starts_afresh_and_that_row_goes_on)
{
	give(self, "ABCDEFGHIJKLMNOPQRST\nabcdefghij");
	EXPECT_STREQ("DEFGHIJK|defghij ", after_ms(self, STEP_MS(3)));
	give(self, "ABCDEFGHIJKLMNOPQRST\nmnopqrstuvw");
	EXPECT_STREQ("DEFGHIJK|mnopqrst", after_ms(self, 0));
	EXPECT_STREQ("HIJKLMNO|nopqrstu", after_ms(self, FIRST_STEP_MS));
}

TEST_F(scroll, a_clock_or_a_spinner_does_not_hold_its_row)
{
	give(self, "abcdefgh 9:59\nabcdefgh -");
	after_ms(self, 1000);
	give(self, "abcdefgh 10:00\nabcdefgh /");
	EXPECT_STREQ("defgh 10|defgh / ", after_ms(self, STEP_MS(3) - 1000));
}

TEST_F(scroll, a_short_line_waits_for_a_long_one_but_not_for_a_new_one)
{
	give(self, "ABCDEFGHIJKLMNOPQRST\nabcdefghi");
	EXPECT_STREQ("PQRST   |abcdefgh", after_ms(self, STEP_MS(15)));
	give(self, "TSRQPONMLKJIHGFEDCBA\nabcdefghi");
	EXPECT_STREQ("SRQPONML|bcdefghi", after_ms(self, FIRST_STEP_MS));
}

TEST_F(scroll, each_line_has_its_own_rounds)
{
	self->scroll.rounds = 1;
	give(self, "ABCDEFGHI\nabcdefgh1");
	EXPECT_STREQ("ABCDEFGH|abcdefgh", after_ms(self, STEP_MS(12)));
	EXPECT_EQ(SCROLL_NEVER, scroll_due_ns(&self->scroll, &self->lines));
	give(self, "ABCDEFGHI\nabcdefgh2");
	EXPECT_STREQ("ABCDEFGH|bcdefgh2", after_ms(self, FIRST_STEP_MS));
}

/* Feeds a piece many times, and returns the most bytes that were held. */
static size_t most_held(const char *encoding, const char *piece, size_t size)
{
	static uint8_t bytes[4096];
	struct encoded held = { .bytes = bytes, .encoding = encoding, .stray_zeros = true };
	size_t most = 0;

	for (int i = 0; i < 300 && held.size + size <= sizeof(bytes); i++) {
		memcpy(bytes + held.size, piece, size);
		held.size += size;
		tail_keep_lines(&held, bytes, 2);
		most = held.size > most ? held.size : most;
	}

	return most;
}

#define MOST_HELD(encoding, piece)	most_held(encoding, piece, sizeof(piece) - 1)

TEST(only_the_last_lines_are_held)
{
	EXPECT_GE(32, MOST_HELD(NULL, "a line\n"));
	EXPECT_GE(32, MOST_HELD(NULL, "\r\na line"));
	EXPECT_GE(32, MOST_HELD(NULL, "42 %\r"));
	EXPECT_GE(32, MOST_HELD(NULL, "\f12:00"));
	EXPECT_GE(32, MOST_HELD(NULL, "a\0b\0\n\0"));
	EXPECT_GE(32, MOST_HELD("utf-16be", "\0a\0b\0\n"));
	EXPECT_GE(32, MOST_HELD("utf-32le", "a\0\0\0\n\0\0\0"));
	EXPECT_GE(ENCODING_SAMPLE_BYTES, MOST_HELD(NULL, "\0\0\0\0\0\0\0"));
}

static const char *kept_of(const char *input)
{
	static char bytes[64];
	struct encoded held = { (uint8_t *)strcpy(bytes, input), strlen(input) };

	tail_keep_lines(&held, (uint8_t *)bytes, 2);
	bytes[held.size] = '\0';

	return bytes;
}

/* An unfinished line may turn out to be empty, and a page too. */
TEST(all_that_can_still_show_is_held)
{
	EXPECT_STREQ("\nthree\nfour\n", kept_of("one\ntwo\nthree\nfour\n"));
	EXPECT_STREQ("\ntwo\r\nthree\r\r\n\033[m", kept_of("one\r\ntwo\r\nthree\r\r\n\033[m"));
	EXPECT_STREQ("\f12:01\f", kept_of("\f11:59\f12:00\f12:01\f"));
}

TEST_HARNESS_MAIN
