// SPDX-License-Identifier: GPL-2.0-only
/* From the bytes that "auxlcd text" reads to the cells and dots that it shows. */
#include "auxlcd/text/decode.h"
#include "auxlcd/text/font.h"
#include "auxlcd/text/layout.h"
#include "kselftest_harness.h"
#include "lib/bitmap.h"
#include "text/portable/utf8.h"

struct bytes {
	const uint8_t *at;
	size_t size;
};

#define BYTES(literal)	((struct bytes){ (const uint8_t *)(literal), sizeof(literal) - 1 })

static bool same(const uint32_t *got, size_t length, const char *wanted)
{
	uint32_t letter;
	size_t i;

	for (i = 0; i < length && *wanted; i++) {
		wanted += auxlcd_utf8_decode((const u8 *)wanted, strlen(wanted), &letter);
		if (letter != got[i])
			break;
	}
	if (i == length && !*wanted)
		return true;

	fprintf(stderr, "# got \"");
	for (i = 0; i < length; i++)
		fprintf(stderr, got[i] >= ' ' && got[i] <= '~' ? "%c" : "<%x>", got[i]);
	fprintf(stderr, "\"\n");

	return false;
}

static bool decodes_as(struct bytes bytes, const char *name, const char *wanted)
{
	struct encoded input = { bytes.at, bytes.size };
	struct text text = { 0 };
	bool right;

	right = !encoding_parse(name, &input.encoding) && decode_text(&text, &input) &&
		same(text.chars, text.length, wanted);
	free(text.chars);

	return right;
}

static bool decodes(struct bytes bytes, const char *wanted)
{
	return decodes_as(bytes, "auto", wanted);
}

TEST(every_encoding_gives_the_same_text)
{
	const char *wanted = "2\u00b0\n\u00e4";

	EXPECT_TRUE(decodes(BYTES("2\xc2\xb0\n\xc3\xa4"), wanted));
	EXPECT_TRUE(decodes(BYTES("\xef\xbb\2772\xc2\xb0\r\n\xc3\xa4"), wanted));
	EXPECT_TRUE(decodes(BYTES("2\xb0\r\n\xe4"), wanted));
	EXPECT_TRUE(decodes(BYTES("\xff\3762\0\xb0\0\r\0\n\0\xe4\0"), wanted));
	EXPECT_TRUE(decodes(BYTES("\xfe\xff\0002\0\xb0\0\n\0\xe4"), wanted));
	EXPECT_TRUE(decodes(BYTES("2\0\xb0\0\n\0\xe4\0"), wanted));
	EXPECT_TRUE(decodes(BYTES("\0002\0\xb0\0\n\0\xe4"), wanted));
	EXPECT_TRUE(decodes(BYTES("\xff\xfe\0\0002\0\0\0\xb0\0\0\0\n\0\0\0\xe4\0\0\0"), wanted));
	EXPECT_TRUE(decodes(BYTES("\0\0\xfe\xff\0\0\0002\0\0\0\xb0\0\0\0\n\0\0\0\xe4"), wanted));
}

TEST(windows_letters_and_surrogates)
{
	EXPECT_TRUE(decodes(BYTES("5 \x80 \x93x\x94\x85"), "5 \u20ac \u201cx\u201d\u2026"));
	EXPECT_TRUE(decodes(BYTES("\xff\xfe\x3d\xd8\x00\xde"), "\U0001f600"));
	EXPECT_TRUE(decodes(BYTES("\xff\xfe\x3d\xd8x\0\x00\xde"), "\ufffdx\ufffd"));
}

TEST(each_line_has_its_own_encoding)
{
	EXPECT_TRUE(decodes(BYTES("caf\xe9\ncaf\xc3\xa9"), "caf\u00e9\ncaf\u00e9"));
	/* The last two bytes alone would pass for UTF-8. */
	EXPECT_TRUE(decodes(BYTES("\xbbGru\xdf\xab"), "\u00bbGru\u00df\u00ab"));
	EXPECT_TRUE(decodes(BYTES("\xc3\xa4\xff\xc3\xb6"), "\u00e4\ufffd\u00f6"));
	EXPECT_TRUE(decodes(BYTES("\xc3\xa4 \xe2\x82"), "\u00e4 "));
	EXPECT_TRUE(decodes_as(BYTES("\xc3\xa4"), "latin-1", "\u00c3\u00a4"));
	EXPECT_TRUE(decodes_as(BYTES("\xe4x"), "utf-8", "\ufffdx"));
}

TEST(a_named_encoding_is_any_that_iconv_knows)
{
	EXPECT_TRUE(decodes_as(BYTES("\xc3\xa4"), "utf8", "\u00e4"));
	EXPECT_TRUE(decodes_as(BYTES("\x80\x81x"), "Cp1252", "\u20ac\ufffdx"));
	EXPECT_TRUE(decodes_as(BYTES("\x80"), "LATIN-1", "\u20ac"));
	EXPECT_TRUE(decodes_as(BYTES("\xed\xc9\xd2"), "koi8-r", "\u041c\u0438\u0440"));
	EXPECT_TRUE(decodes_as(BYTES("\x83\x65\x83\x5c\x83"), "shift_jis", "\u30c6\u30bd"));
	EXPECT_TRUE(decodes_as(BYTES("\033$B%F\033(Bx"), "iso-2022-jp", "\u30c6x"));
	/* The last letter is held back for an accent that never comes. */
	EXPECT_TRUE(decodes_as(BYTES("Via"), "cp1258", "Via"));
	EXPECT_TRUE(decodes_as(BYTES("\0\0\xd8\0\0\0\0x\0\x11\0\0"), "ucs-4", "\ufffdx\ufffd"));
	EXPECT_TRUE(decodes_as(BYTES("\0\x11\0\0\0\0\0x"), "utf-32be", "\ufffdx"));
}

TEST(every_name_in_iconvs_list_is_taken)
{
	FILE *list = popen("iconv -l", "r");
	const char *encoding;
	char name[64];
	int count = 0;

	for (; fscanf(list, "%63s", name) == 1; count++)
		EXPECT_EQ(STATUS_OK, encoding_parse(name, &encoding));
	EXPECT_EQ(0, pclose(list));
	EXPECT_GT(count, 1000);
}

static bool is_guessed(struct bytes bytes, bool unfinished)
{
	struct text text;

	decode_text(&text, &(struct encoded){ bytes.at, bytes.size, NULL, unfinished });
	free(text.chars);

	return text.guess;
}

TEST(only_text_that_is_not_unicode_is_a_guess)
{
	EXPECT_FALSE(is_guessed(BYTES("plain\ncaf\xc3\xa9"), false));
	EXPECT_FALSE(is_guessed(BYTES("\xff\xfe\xe9\0"), false));
	EXPECT_TRUE(is_guessed(BYTES("caf\xc3\xa9\ncaf\xe9"), false));
	EXPECT_TRUE(is_guessed(BYTES("caf\xe9\n"), true));
	/* The rest of this letter may be on its way. */
	EXPECT_FALSE(is_guessed(BYTES("caf\xc3"), true));
}

TEST(every_line_end_is_one)
{
	EXPECT_TRUE(decodes(BYTES("a\rb\r\nc\r\r\nd\r\re\xe2\x80\250f\xc2\x85g\r"),
			    "a\nb\nc\nd\n\ne\nf\ng\n"));
}

TEST(escape_sequences_go_whole)
{
	EXPECT_TRUE(decodes(BYTES("\033[1;31mred\033[0m\033[K\033(B\033c"), "red"));
	EXPECT_TRUE(decodes(BYTES("a\033[L-b\033[Lx3y1;c\033[LG0ffffffffffffffff;d"), "abcd"));
	EXPECT_TRUE(decodes(BYTES("\033]0;title\aa\033]8;;http://x\033\\b"), "ab"));
	EXPECT_TRUE(decodes(BYTES("\xc2\2332Ja\033\033[Hb\033"), "ab"));
	EXPECT_TRUE(decodes(BYTES("\033[\na\033]open\nb\033[L\nc"), "\na\nb\nc"));
	EXPECT_TRUE(decodes(BYTES("\xff\xfe\033\0[\0L\0d\0x\0"), "x"));
	EXPECT_TRUE(decodes(BYTES("a\b\001\177\032b\xc2\xad"), "ab"));
}

TEST(binary_data_is_refused)
{
	static const uint8_t png[] = "\x89PNG\r\n\x1a\n\0\0\0\rIHDR";
	static const uint8_t zeros[64];
	struct text text;

	EXPECT_FALSE(decode_text(&text, &(struct encoded){ png, sizeof(png) - 1 }));
	EXPECT_FALSE(decode_text(&text, &(struct encoded){ zeros, sizeof(zeros) }));
}

/* @wanted has whole rows; "|\n" may end one. The display is 6x2 unless @layout says. */
static bool scrolls_as(struct layout layout, int scrolled, const char *input, const char *wanted,
		       bool whole)
{
	char rows[256] = "", *end = rows;
	struct lines lines;
	struct text text;
	uint32_t *cells;
	bool right;

	for (; *wanted; wanted++)
		if (!strchr("|\n", *wanted))
			*end++ = *wanted;

	layout.columns = layout.columns ?: 6;
	layout.rows = layout.rows ?: 2;
	decode_text(&text, &(struct encoded){ (const uint8_t *)input, strlen(input) });
	lines = layout_break(&layout, &text);
	for (int i = 0; i < lines.count; i++)
		lines.line[i].scrolled = scrolled;
	cells = layout_place(&layout, &lines);
	right = lines.left_off != whole && same(cells, layout.columns * layout.rows, rows);
	layout_free(&lines);
	free(text.chars);
	free(cells);

	return right;
}

static bool fits_as(struct layout layout, const char *input, const char *wanted, bool whole)
{
	return scrolls_as(layout, 0, input, wanted, whole);
}

static const struct layout plain;

TEST(lines_break_between_words)
{
	EXPECT_TRUE(fits_as(plain, "", "            ", true));
	EXPECT_TRUE(fits_as(plain, "abcdef\nx", "abcdefx     ", true));
	EXPECT_TRUE(fits_as(plain, "abcdef   x", "abcdefx     ", true));
	EXPECT_TRUE(fits_as(plain, "ab cdef", "ab    cdef  ", true));
	EXPECT_TRUE(fits_as(plain, "abcdefgh", "abcdefgh    ", true));
	EXPECT_TRUE(fits_as(plain, "ab-cdef", "ab-   cdef  ", true));
	EXPECT_TRUE(fits_as(plain, "low -12", "low   -12   ", true));
	EXPECT_TRUE(fits_as(plain, "abc 5\u00a0C", "abc   5\u00a0C   ", true));
	EXPECT_TRUE(fits_as(plain, "\n  a", "        a   ", true));
	EXPECT_TRUE(fits_as(plain, "a\tb", "a   b       ", true));
}

TEST(only_lost_text_is_an_overflow)
{
	EXPECT_TRUE(fits_as(plain, "a\nb\n\n\t\n  ", "a     b     ", true));
	EXPECT_TRUE(fits_as(plain, "a\nb\n\nc", "a     b     ", false));
	EXPECT_TRUE(fits_as(plain, "abcdef         \t\nb", "abcdefb     ", true));
}

TEST(a_letter_is_one_cell)
{
	EXPECT_TRUE(fits_as(plain, "\u00e4\u00f6\u00fc\u20acxy", "\u00e4\u00f6\u00fc\u20acxy      ",
			    true));
	EXPECT_TRUE(fits_as(plain, "\u0301abcde\u0301\u200bf", "abcd\u00e9f      ", true));
}

TEST(cells_are_counted_as_the_driver_counts_them)
{
	const struct layout right = { .align = ALIGN_RIGHT };

	EXPECT_TRUE(fits_as(right, "ラジオ\n👍🏽", "  ﾗｼﾞｵ     👍", true));
	EXPECT_TRUE(fits_as(plain, "アイウエオガ", "ｱｲｳｴｵ ｶﾞ    ", true));
}

TEST(alignment_cutting_and_following)
{
	const struct layout center = { .align = ALIGN_CENTER }, right = { .align = ALIGN_RIGHT };
	const struct layout cut = { .no_wrap = true }, tail = { .tail = true };

	EXPECT_TRUE(fits_as(center, "ab\nabc", "  ab   abc  ", true));
	EXPECT_TRUE(fits_as(right, "ab\nc ", "    ab     c", true));
	EXPECT_TRUE(fits_as(cut, "abc defg\nx", "abc dex     ", true));
	EXPECT_TRUE(fits_as(tail, "a\nb\nc\n", "b     c     ", true));
	EXPECT_TRUE(fits_as(tail, "a\nb\fc", "c           ", true));
	EXPECT_TRUE(fits_as(tail, "a\f", "a           ", true));
}

TEST(long_lines_scroll_and_short_ones_stay)
{
	const struct layout layout = { .no_wrap = true, .align = ALIGN_RIGHT };

	EXPECT_TRUE(scrolls_as(layout, 2, "abcdefg\nxy", "cdefg     xy", true));
	EXPECT_TRUE(scrolls_as(layout, 6, "abcdefg\n0123456789", "g   ab6789  ", true));
	EXPECT_TRUE(scrolls_as(layout, 12, "abcdefg\n0123456789", "abcdef 01234", true));
}

TEST(big_digits_on_two_and_four_rows)
{
	const struct layout two = { .columns = 21, .big = 2 };
	const struct layout four = { .columns = 14, .rows = 4, .big = 4, .align = ALIGN_RIGHT };

	EXPECT_TRUE(fits_as(two, "01:234",
			    "█▀█ ▀█ •〓〓█ 〓〓█ █▃█  |\n"
			    "█▃█ ▃█▃•█▃▃ ▃▃█   █  ", true));
	EXPECT_TRUE(fits_as(two, "56789\n1",
			    "█〓〓 █〓〓 ▀▀█ █〓█ █〓█  |\n"
			    "▃▃█ █▃█   █ █▃█ ▃▃█  ", false));
	EXPECT_TRUE(fits_as(four, "-2.5°C",
			    "     ▀▀█ █▀▀° |\n"
			    "   ▃ ▃▃█ █▃▃  |\n"
			    "     █     █  |\n"
			    "     █▃▃.▃▃█ C", true));
}

TEST(big_digits_move_closer_only_if_that_makes_them_fit)
{
	EXPECT_TRUE(fits_as((struct layout){ .columns = 20, .rows = 4, .big = 4 }, "12:34:56",
			    " █ ▀▀▌ ▀▀▌█ ▌ █▀ █▀ |\n"
			    " █ ▃▃▌•▃▃▌█▃▌•█▃ █▃ |\n"
			    " █ █  •  ▌  ▌•  ▌█ ▌|\n"
			    " █ █▃  ▃▃▌  ▌ ▃▃▌█▃▌", true));
	EXPECT_TRUE(fits_as((struct layout){ .columns = 5, .big = 2 }, "00",
			    "█▀█ █|\n"
			    "█▃█ █", true));
}

/* Two glyphs of 10x2: "e", and one that is both A and alpha, and a sequence. */
static const uint8_t psf2[] = "\x72\xb5\x4a\x86\0\0\0\0\x20\0\0\0\1\0\0\0"
			      "\2\0\0\0\4\0\0\0\2\0\0\0\x0a\0\0\0"
			      "\x80\x00\x00\x40\xff\xc0\xff\xc0"
			      "\145\377A\xce\x91\376BC\xff";

static struct font font;

TEST(a_font_draws_by_its_table)
{
	struct bitmap bitmap = bitmap_new(20, 2);

	ASSERT_TRUE(font_parse(&font, psf2, sizeof(psf2) - 1));
	EXPECT_EQ(3, font.pair_count);

	font_draw(&font, 0x00e9, &bitmap, 1, 0);
	font_draw(&font, 'B', &bitmap, 0, 0);
	for (int i = 0; i < 20 * 2; i++)
		EXPECT_EQ(i == 10 || i == 39, !!bitmap.grey[i]);
	free(bitmap.grey);
}

TEST(a_font_cut_short_is_refused)
{
	for (size_t size = 0; size < sizeof(psf2) - 1; size++) {
		uint8_t *copy = memcpy(allocate(size, 1), psf2, size);

		EXPECT_FALSE(font_parse(&font, copy, size));
		free(copy);
	}
}

TEST(an_old_font_without_a_table_is_ascii)
{
	static uint8_t psf1[4 + 256] = { 0x36, 0x04, 0, 1, [4 + 'x'] = 0x81 };
	struct bitmap bitmap = bitmap_new(8, 1);

	ASSERT_TRUE(font_parse(&font, psf1, sizeof(psf1)));
	font_draw(&font, 'x', &bitmap, 0, 0);
	EXPECT_EQ(0, memcmp(bitmap.grey, "\xff\0\0\0\0\0\0\xff", 8));
	free(bitmap.grey);
}

TEST_HARNESS_MAIN
