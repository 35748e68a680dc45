// SPDX-License-Identifier: GPL-2.0-only
/* From the bytes that "auxlcd text" reads to the cells and dots that it shows. */
#include "auxlcd/decode.h"
#include "auxlcd/font.h"
#include "auxlcd/layout.h"
#include "auxlcd/letters.h"
#include "kselftest_harness.h"
#include "lib/bitmap.h"
#include "text/utf8.h"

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

static bool decodes_as(struct bytes bytes, enum encoding encoding, const char *wanted)
{
	struct text text;
	bool right;

	right = decode_text(&text, bytes.at, bytes.size, encoding) &&
		same(text.chars, text.length, wanted);
	free(text.chars);

	return right;
}

static bool decodes(struct bytes bytes, const char *wanted)
{
	return decodes_as(bytes, decode_detect(bytes.at, bytes.size), wanted);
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
	EXPECT_TRUE(decodes_as(BYTES("\xc3\xa4"), ENCODING_LATIN1, "\u00c3\u00a4"));
	EXPECT_TRUE(decodes_as(BYTES("\xe4x"), ENCODING_UTF8, "\ufffdx"));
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

	EXPECT_FALSE(decode_text(&text, png, sizeof(png) - 1, decode_detect(png, sizeof(png) - 1)));
	EXPECT_FALSE(decode_text(&text, zeros, sizeof(zeros), decode_detect(zeros, sizeof(zeros))));
}

/* @wanted has the rows of a 6x2 display, one after the other. */
static bool fits_as(struct layout layout, const char *input, const char *wanted, bool whole)
{
	uint32_t cells[6 * 2];
	struct text text;
	bool fitted;

	layout.columns = 6;
	layout.rows = 2;
	decode_text(&text, (const uint8_t *)input, strlen(input), ENCODING_UTF8);
	fitted = layout_fit(&layout, &text, cells);
	free(text.chars);

	return same(cells, 6 * 2, wanted) && fitted == whole;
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

TEST(ascii_stand_ins)
{
	EXPECT_EQ('e', letter_as_ascii(0x00e9));
	EXPECT_EQ('"', letter_as_ascii(0x201c));
	EXPECT_EQ('?', letter_as_ascii(0x4e2d));
	for (uint32_t letter = 0xa0; letter < 0x3000; letter++)
		ASSERT_TRUE(letter_as_ascii(letter) >= ' ' && letter_as_ascii(letter) <= '~');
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
