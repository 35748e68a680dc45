// SPDX-License-Identifier: GPL-2.0-only
/* The UTF-8 decoder against the C library's. */
#include <errno.h>
#include <locale.h>
#include <wchar.h>

#include "kselftest_harness.h"
#include "text/portable/utf8.h"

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

/* Whether a sequence is valid is decided by its first two bytes. */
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

TEST_HARNESS_MAIN
