// SPDX-License-Identifier: GPL-2.0-only
/* The fonts against Unicode's own data, from ICU, on every kind of display. */
#include <unicode/uchar.h>
#include <unicode/ulocdata.h>
#include <unicode/unorm2.h>
#include <unicode/uset.h>
#include <unicode/ustring.h>

#include "auxlcd/text/font.h"
#include "kselftest_harness.h"
#include "lib/bitmap.h"
#include "text/portable/glyphs.h"
#include "view.h"

#define MAX_UNITS	256

/* The EU's official languages, Turkish, Russian, Ukrainian and Serbian. */
static const char * const languages[] = {
	"bg", "cs", "da", "de", "el", "en", "es", "et", "fi", "fr", "ga", "hr", "hu", "it", "lt",
	"lv", "mt", "nl", "pl", "pt", "ro", "sk", "sl", "sv", "tr", "ru", "uk", "sr", "sr_Latn",
};

/* Beyond the ROMs: the kernel's console, and "auxlcd text" on a graphic panel. */
enum { CONSOLE = ROMS, TOOL, DISPLAYS };

static struct font font;
static struct text_rig *rigs[ROMS];

static void __attribute__((constructor)) set_up_displays(void)
{
	if (font_load(&font, CONSOLE_FONT))
		exit(KSFT_FAIL);
	for (int rom = 0; rom < ROMS; rom++)
		rigs[rom] = text_rig_new(12, 1, rom);
}

static u64 console_dots(u32 letter)
{
	for (unsigned int i = 0; i < font.pair_count; i++)
		if (font.pairs[i].unicode == letter)
			return view_pack(font.glyphs + font.pairs[i].fontpos * FONT_MAX_SIDE);
	return console_dots('?');
}

static u64 tool_dots(u32 letter)
{
	struct auxlcd_speller speller = {};
	struct bitmap bitmap = bitmap_new(font.width, font.height);
	u64 dots = 0;

	font_draw(&font, auxlcd_spell(&speller, letter).letters[0], &bitmap, 0, 0);
	for (int y = 0; y < font.height; y++)
		for (int x = 0; x < font.width; x++)
			dots |= (u64)!!bitmap.grey[y * font.width + x] << (8 * y + 7 - x);
	free(bitmap.grey);
	return dots;
}

static u64 dots_on(int display, u32 letter)
{
	if (display >= ROMS)
		return display == CONSOLE ? console_dots(letter) : tool_dots(letter);

	view_show(rigs[display], (wchar_t []){ letter, 0 });
	return view_dots(rigs[display], 0);
}

static bool shows_everywhere(u32 letter)
{
	for (int display = 0; display < DISPLAYS; display++)
		if (dots_on(display, letter) == dots_on(display, '?'))
			return false;
	return true;
}

static void check_icu(UErrorCode status)
{
	if (U_FAILURE(status))
		ksft_exit_fail_msg("ICU: %s\n", u_errorName(status));
}

/* CLDR's letters of @language in both cases, without those of several code points. */
static USet *alphabet(const char *language)
{
	UErrorCode status = U_ZERO_ERROR;
	ULocaleData *data = ulocdata_open(language, &status);
	USet *small, *both;

	/* The root locale is no witness. */
	check_icu(status == U_USING_DEFAULT_WARNING ? U_MISSING_RESOURCE_ERROR : status);
	small = ulocdata_getExemplarSet(data, NULL, 0, ULOCDATA_ES_STANDARD, &status);
	both = ulocdata_getExemplarSet(data, NULL, 0, ULOCDATA_ES_INDEX, &status);
	check_icu(status);

	uset_removeAllStrings(small);
	uset_addAll(both, small);
	for (int i = 0; i < uset_size(small); i++)
		uset_add(both, u_toupper(uset_charAt(small, i)));
	uset_removeAllStrings(both);

	uset_close(small);
	ulocdata_close(data);
	return both;
}

static USet *set_of(const UChar *pattern)
{
	UErrorCode status = U_ZERO_ERROR;
	USet *set = uset_openPattern(pattern, -1, &status);

	check_icu(status);
	return set;
}

/* The result lasts until the next call. */
static const wchar_t *decomposed(u32 letter)
{
	static wchar_t wide[MAX_UNITS];
	UErrorCode status = U_ZERO_ERROR;
	UChar units[MAX_UNITS] = { letter };
	int length = unorm2_getDecomposition(unorm2_getNFDInstance(&status), letter, units,
					     MAX_UNITS, &status);

	u_strToWCS(wide, MAX_UNITS, NULL, units, length < 0 ? 1 : length, &status);
	check_icu(status);
	return wide;
}

/* Declares "letter". */
#define for_each_letter_of(set) \
	for (int at = 0, letter; (letter = uset_charAt(set, at)) >= 0; at++)

TEST(every_letter_shows_and_no_two_of_a_language_alike)
{
	for (int i = 0; i < ARRAY_SIZE(languages); i++) {
		USet *letters = alphabet(languages[i]);

		ASSERT_GE(uset_size(letters), 40);
		for (int display = 0; display < DISPLAYS; display++) {
			u64 seen[MAX_UNITS] = { 0, dots_on(display, '?') };
			int count = 2;

			for_each_letter_of(letters) {
				seen[count] = dots_on(display, letter);
				for (int other = 0; other < count; other++) {
					EXPECT_NE(seen[other], seen[count])
						TH_LOG("%s: U+%04X on display %d", languages[i],
						       letter, display);
				}
				count++;
			}
		}
		uset_close(letters);
	}
}

TEST(with_every_slot_in_use_no_letter_is_a_question_mark)
{
	struct text_rig *rig = rigs[AUXLCD_ROM_A00];

	for (int i = 0; i < ARRAY_SIZE(languages); i++) {
		USet *letters = alphabet(languages[i]);

		for_each_letter_of(letters) {
			wchar_t text[] = L".\ue000\ue001\ue002\ue003\ue004\ue005\ue006\ue007";

			text[0] = letter;
			view_show(rig, text);
			EXPECT_FALSE(view_is_drawn(rig, 0));
			EXPECT_NE('?', rig->renderer.page.codes[0])
				TH_LOG("U+%04X", letter);
		}
		uset_close(letters);
	}
}

TEST(a_vietnamese_letter_is_one_cell_of_its_base_letter_at_least)
{
	USet *letters = alphabet("vi");
	struct auxlcd_glyph glyph;

	ASSERT_GE(uset_size(letters), 170);
	for_each_letter_of(letters) {
		const wchar_t *parts = decomposed(letter);

		EXPECT_EQ(1, view_show(rigs[0], parts));
		EXPECT_TRUE(shows_everywhere(letter))
			TH_LOG("U+%04X", letter);
		ASSERT_TRUE(auxlcd_glyph_draw(letter, 5, &glyph));
		if (parts[1])
			EXPECT_EQ(parts[0], glyph.base);
	}
	uset_close(letters);
}

TEST(every_kana_comes_from_a00)
{
	USet *kana = alphabet("ja"), *scripts = set_of(u"[[:Hira:][:Kana:]ー]");
	struct text_rig *rig = rigs[AUXLCD_ROM_A00];
	UErrorCode status = U_ZERO_ERROR;
	const UNormalizer2 *widen = unorm2_getNFKDInstance(&status);

	uset_retainAll(kana, scripts);
	ASSERT_GE(uset_size(kana), 170);
	for_each_letter_of(kana) {
		const wchar_t *parts = decomposed(letter);

		ASSERT_EQ(wcslen(parts), view_show(rig, (wchar_t []){ letter, 0 }));
		for (int i = 0; parts[i]; i++) {
			u32 shown = view_rom_letter(AUXLCD_ROM_A00, rig->renderer.page.codes[i]);
			bool hiragana = parts[i] >= L'ぁ' && parts[i] <= L'ゞ' && !i;
			u32 wanted = parts[i] + (hiragana ? L'ァ' - L'ぁ' : 0);
			UChar wide[MAX_UNITS];

			ASSERT_EQ(1, unorm2_getDecomposition(widen, shown, wide, MAX_UNITS,
							     &status));
			/* These have no half-width form, so their nearest shows. */
			if (!wcschr(L"ヮヰヱヵヶヽ", wanted))
				EXPECT_EQ(wanted, wide[0]);
		}
	}
	uset_close(kana);
	uset_close(scripts);
}

TEST(every_space_dash_quote_prime_and_fraction_shows)
{
	USet *marks = set_of(u"[[:Zs:][:Pd:][:Quotation_Mark:]′-‷¼-¾⅐-⅑⅓-⅞]");

	/* Beyond the first plane there are only the dashes of rare scripts. */
	uset_removeRange(marks, 0x10000, 0x10ffff);
	ASSERT_GE(uset_size(marks), 80);
	for_each_letter_of(marks) {
		EXPECT_NE(dots_on(TOOL, '?'), dots_on(TOOL, letter))
			TH_LOG("U+%04X", letter);
		EXPECT_NE(view_picture('?'), dots_on(AUXLCD_ROM_A00, letter))
			TH_LOG("U+%04X", letter);
	}
	uset_close(marks);
}

TEST(composed_and_decomposed_give_the_same_glass)
{
	USet *composed = set_of(u"[[[:Latn:][:Grek:][:Cyrl:][:Hira:][:Kana:]]&[:L:]&[:NFD_QC=N:]]");

	ASSERT_GE(uset_size(composed), 800);
	for (int rom = 0; rom < ROMS; rom++) {
		for_each_letter_of(composed) {
			unsigned int cells = view_show(rigs[rom], (wchar_t []){ letter, 0 });
			u64 first = view_dots(rigs[rom], 0), second = view_dots(rigs[rom], 1);

			EXPECT_TRUE(view_show(rigs[rom], decomposed(letter)) == cells &&
				    view_dots(rigs[rom], 0) == first &&
				    view_dots(rigs[rom], 1) == second)
				TH_LOG("U+%04X on ROM %d", letter, rom);
		}
	}
	uset_close(composed);
}

TEST(every_emoji_that_unicode_recommends_takes_one_cell)
{
	USet *emoji = set_of(u"[:RGI_Emoji:]");
	int sequences = 0;

	for (int i = 0; i < uset_getItemCount(emoji); i++) {
		UErrorCode status = U_ZERO_ERROR;
		wchar_t text[MAX_UNITS];
		UChar units[MAX_UNITS];
		UChar32 first, last;

		if (!uset_getItem(emoji, i, &first, &last, units, MAX_UNITS, &status))
			continue;
		u_strToWCS(text, MAX_UNITS, NULL, units, -1, &status);
		check_icu(status);
		EXPECT_EQ(1, view_show(rigs[0], text))
			TH_LOG("U+%04X U+%04X ...", text[0], text[1]);
		sequences++;
	}
	EXPECT_GT(sequences, 2000);
	uset_close(emoji);
}

/* The console's font is full before the drivers' table is. */
TEST(the_tool_draws_all_that_a_module_can)
{
	struct auxlcd_glyph glyph;

	for (u32 letter = 0xa0; letter <= 0x1ffff; letter++) {
		if (!auxlcd_glyph_draw(letter, 5, &glyph) || glyph.letter != letter ||
		    glyph.fills_cell || letter == L'¯')
			continue;
		EXPECT_TRUE(font_can_show(&font, letter));
		EXPECT_EQ(view_pack(glyph.rows) << 3, tool_dots(letter))
			TH_LOG("U+%04X", letter);
	}
	EXPECT_FALSE(font_can_show(&font, L'中'));
}

TEST(the_console_has_every_latin_letter_that_a_module_draws)
{
	struct auxlcd_glyph glyph;

	for (u32 letter = L'À'; letter <= L'ſ'; letter++) {
		ASSERT_TRUE(auxlcd_glyph_draw(letter, 5, &glyph));
		EXPECT_EQ(view_pack(glyph.rows) << 3, console_dots(letter))
			TH_LOG("U+%04X", letter);
	}
}

TEST(the_consoles_bars_and_lines_fill_their_cells)
{
	EXPECT_EQ(0xfcfcfcfcfcfcfcfc, console_dots(L'█'));
	EXPECT_EQ(0xe0e0e0e0e0e0e0e0, console_dots(L'▌'));
	EXPECT_EQ(0x2020202020202020, console_dots(L'│'));
	EXPECT_EQ(0x00000000fc000000, console_dots(L'─'));
}

TEST_HARNESS_MAIN
