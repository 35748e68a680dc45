// SPDX-License-Identifier: GPL-2.0-only
/* The UTF-8 decoder against the C library's, and the tables of pictures. */
#include <errno.h>
#include <locale.h>
#include <wchar.h>

#include "kselftest_harness.h"
#include "text/glyphs.h"
#include "text/utf8.h"

#define LAST_CODE_POINT	0x10ffff

TEST(every_code_point_decodes_and_every_prefix_waits)
{
	ASSERT_NE(NULL, setlocale(LC_CTYPE, "C.UTF-8"));

	for (u32 wanted = 0; wanted <= LAST_CODE_POINT; wanted++) {
		char bytes[8];
		int len = wcrtomb(bytes, wanted, NULL);
		u32 letter;

		if (len < 0)
			continue;
		ASSERT_EQ(len, auxlcd_utf8_decode((u8 *)bytes, len, &letter));
		ASSERT_EQ(wanted, letter);
		while (--len)
			ASSERT_EQ(0, auxlcd_utf8_decode((u8 *)bytes, len, &letter));
	}
}

/* Whether a sequence is valid is settled by its first two bytes. */
TEST(nothing_else_decodes)
{
	ASSERT_NE(NULL, setlocale(LC_CTYPE, "C.UTF-8"));

	for (unsigned int pair = 0x8000; pair <= 0xffff; pair++) {
		const u8 bytes[] = { pair >> 8, pair, 0x80, 0x80 };
		mbstate_t state = {};
		wchar_t wide;
		u32 letter;
		int len = mbrtowc(&wide, (const char *)bytes, sizeof(bytes), &state);

		if (len > 0 && wide <= LAST_CODE_POINT) {
			ASSERT_EQ(len, auxlcd_utf8_decode(bytes, sizeof(bytes), &letter));
			continue;
		}
		ASSERT_EQ(-EILSEQ, auxlcd_utf8_decode(bytes, 2, &letter));
	}
}

TEST(a_late_byte_can_break_a_sequence)
{
	u32 letter;

	EXPECT_EQ(-EILSEQ, auxlcd_utf8_decode((const u8 *)"\xe2\x82!", 3, &letter));
	EXPECT_EQ(-EILSEQ, auxlcd_utf8_decode((const u8 *)"\xf0\x9f\x98\xc0", 4, &letter));
}

TEST(european_letters_and_common_symbols_have_pictures)
{
	static const wchar_t obsolete[] = L"ĲĳĸĿŀŉſ";
	static const wchar_t * const symbols[] = {
		L"ȘșȚț€£¥¢§°±²³µ·«»¡¿",
		L"←↑→↓↔↕↖↗↘↙αβεθπρσΔΣΩ",
		L"√∞≤≥•…■▲▶▼◀♥✓",
	};
	struct auxlcd_glyph glyph;

	for (u32 letter = L'À'; letter <= L'ſ'; letter++) {
		EXPECT_EQ(!wcschr(obsolete, letter),
			  auxlcd_glyph_draw(auxlcd_glyph_unify(letter), 5, &glyph))
			TH_LOG("U+%04X", letter);
	}
	for (int i = 0; i < ARRAY_SIZE(symbols); i++) {
		for (const wchar_t *letter = symbols[i]; *letter; letter++) {
			EXPECT_TRUE(auxlcd_glyph_draw(*letter, 5, &glyph))
				TH_LOG("U+%04X", *letter);
		}
	}
}

TEST(no_two_letters_look_alike)
{
	static struct auxlcd_glyph seen[512];
	unsigned int count = 0;

	for (u32 letter = 0x80; letter < 0x2580; letter++) {
		struct auxlcd_glyph *glyph = &seen[count];

		if (!auxlcd_glyph_draw(letter, 5, glyph))
			continue;
		EXPECT_TRUE(glyph->base > ' ' && glyph->base <= '~');
		for (int row = 0; row < AUXLCD_GLYPH_ROWS; row++)
			EXPECT_LT(glyph->rows[row], 0x20);
		for (unsigned int other = 0; other < count; other++) {
			EXPECT_NE(0, memcmp(seen[other].rows, glyph->rows, AUXLCD_GLYPH_ROWS))
				TH_LOG("U+%04X", letter);
		}
		count++;
	}
	EXPECT_GT(count, 200);
}

TEST(marks_join_their_letters)
{
	EXPECT_EQ(L'é', auxlcd_accent_compose('e', 0x301));
	EXPECT_EQ(L'Ż', auxlcd_accent_compose('Z', 0x307));
	EXPECT_EQ(L'ç', auxlcd_accent_compose('c', 0x327));
	EXPECT_EQ(L'ť', auxlcd_accent_compose('t', 0x30c));
	EXPECT_EQ(0, auxlcd_accent_compose('q', 0x301));
	EXPECT_EQ(0, auxlcd_accent_compose(0x100 + 'e', 0x301));
}

TEST(bars_grow_by_eighths_across_the_whole_cell)
{
	struct auxlcd_glyph glyph;

	for (int eighths = 1; eighths <= 8; eighths++) {
		ASSERT_TRUE(auxlcd_glyph_draw(L'▁' + eighths - 1, 6, &glyph));
		for (int row = 0; row < AUXLCD_GLYPH_ROWS; row++)
			EXPECT_EQ(row >= 8 - eighths ? 0x3f : 0, glyph.rows[row]);

		ASSERT_TRUE(auxlcd_glyph_draw(L'▏' - eighths + 1, 8, &glyph));
		EXPECT_EQ((u8)(0xff00 >> eighths), glyph.rows[0]);
	}

	ASSERT_TRUE(auxlcd_glyph_draw(L'▏', 5, &glyph));
	EXPECT_EQ(0x10, glyph.rows[7]);
	ASSERT_TRUE(auxlcd_glyph_draw(L'▉', 5, &glyph));
	EXPECT_EQ(0x1e, glyph.rows[7]);
}

TEST_HARNESS_MAIN
