// SPDX-License-Identifier: GPL-2.0-only
/* Which code or slot a letter gets, and how many cells. */
#include "kselftest_harness.h"
#include "text/portable/glyphs.h"
#include "text/portable/rom.h"
#include "view.h"

#define DEVICE_SIGNS	L"🔊🔈🔇🔀🔁🔂⏏🔋🪫📶🌡💧🔒🔓⏰✉"
#define WEATHER_SIGNS	L"☀🌙⛅☁🌧⛈🌨🌫💨☂⚡"

static const u8 box[AUXLCD_GLYPH_ROWS] = { 31, 17, 17, 17, 17, 17, 17, 31 };

FIXTURE(on) {
	struct text_rig *a00, *a02, *en_ru, *layer;
};

FIXTURE_SETUP(on)
{
	self->a00 = text_rig_new(20, 2, AUXLCD_ROM_A00);
	self->a02 = text_rig_new(20, 2, AUXLCD_ROM_A02);
	self->en_ru = text_rig_new(20, 2, AUXLCD_ROM_EN_RU);
	self->layer = text_rig_new(40, 2, AUXLCD_ROM_T6963C);
}

FIXTURE_TEARDOWN(on)
{
	text_rig_free(self->a00);
	text_rig_free(self->a02);
	text_rig_free(self->en_ru);
	text_rig_free(self->layer);
}

static bool sends(struct text_rig *rig, const wchar_t *text, const char *codes)
{
	return view_show(rig, text) == strlen(codes) &&
	       !memcmp(rig->renderer.page.codes, codes, strlen(codes));
}

static bool reads(struct text_rig *rig, const wchar_t *text, const wchar_t *letters)
{
	return view_show(rig, text) == wcslen(letters) && view_reads(rig, letters);
}

static unsigned int slots_used(const struct text_rig *rig)
{
	unsigned int used = 0;

	for (int slot = 0; slot < AUXLCD_MAX_SLOTS; slot++)
		used += rig->renderer.page.slot_used[slot];
	return used;
}

static void define_boxes(struct text_rig *rig, int first, int last)
{
	for (int slot = first; slot <= last; slot++)
		auxlcd_grid_define(&rig->grid, slot, box, sizeof(box));
}

TEST_F(on, japanese_as_typed_comes_from_a00)
{
	EXPECT_TRUE(sends(self->a00, L"テスト ラジオ", "\xc3\xbd\xc4 \xd7\xbc\xde\xb5"));
	EXPECT_TRUE(sends(self->a00, L"100円 千万", "100\xfc \xfa\xfb"));
	EXPECT_TRUE(reads(self->a00, L"「ぱん、ヴァー。」",
			  L"｢ﾊﾟﾝ､ｳﾞｧｰ｡｣"));
	EXPECT_TRUE(sends(self->a00, L"Ａｚ\u3000１！￥", "Az 1!\\"));
	EXPECT_TRUE(reads(self->layer, L"ラジオ", L"ﾗｼﾞｵ"));
}

TEST_F(on, cyrillic_and_greek_come_from_a02)
{
	EXPECT_TRUE(sends(self->a02, L"ПРИВЕТ ♪ Γ ω", "\x87P\204BET \x91 \x92 \xb8"));
	EXPECT_TRUE(sends(self->a02, L"ГΠФμЁ", "\x92\x87\xd8\xb5\xcb"));
}

TEST_F(on, all_of_russian_comes_from_en_ru)
{
	static const wchar_t small[] =
		L"абвгдеёжзийклмнопрстуфхцчшщъыьэюя";
	static const wchar_t capital[] =
		L"АБВГДЕЁЖЗИЙКЛМНОПРСТУФХЦЧШЩЪЫЭЮЯ";

	EXPECT_TRUE(reads(self->en_ru, small, small));
	EXPECT_EQ(0, slots_used(self->en_ru));
	EXPECT_TRUE(reads(self->en_ru, capital, capital));
	EXPECT_EQ(0, slots_used(self->en_ru));
}

TEST(western_letters_come_from_st7066_0b)
{
	struct text_rig *rig = text_rig_new(20, 1, AUXLCD_ROM_ST7066_0B);

	EXPECT_TRUE(sends(rig, L"°äöü\\~`µП", "\xb2\x84\x94\x81\\~\xb3\xea\xd9"));
	EXPECT_TRUE(reads(rig, L"ßЯ█", L"ßЯ█"));
	EXPECT_EQ(3, slots_used(rig));
	text_rig_free(rig);
}

TEST(what_ascii_sends_reads_the_same_on_every_rom)
{
	struct text_rig *rig = text_rig_new(20, 1, AUXLCD_ROM_ASCII);

	EXPECT_TRUE(reads(rig, L"°äöü\\~`|", L"°äöü\\~`|"));
	EXPECT_EQ(8, slots_used(rig));

	for (u32 letter = ' '; letter <= 0xffff; letter++) {
		int code = auxlcd_rom_find(rig->renderer.rom, letter);

		for (enum auxlcd_rom rom = 0; code >= 0 && rom < AUXLCD_ROM_T6963C; rom++)
			EXPECT_EQ(letter, view_rom_letter(rom, code));
	}
	text_rig_free(rig);
}

TEST_F(on, a_twin_takes_no_slot_and_the_rest_is_drawn)
{
	EXPECT_TRUE(reads(self->a00, L"Привет, мир", L"Пpивeт, миp"));
	EXPECT_EQ(5, slots_used(self->a00));
	EXPECT_TRUE(reads(self->a00, L"Καλημέρα", L"Kαλημέρα"));
	EXPECT_EQ(3, slots_used(self->a00));
	EXPECT_TRUE(reads(self->layer, L"Привет Καλημέρα",
			  L"Привет Καλημέρα"));
}

TEST_F(on, the_marks_of_titles_and_sensors)
{
	EXPECT_TRUE(sends(self->a00, L"It´s Itʼs ‹a› 5′ —", "It's It's <a> 5' -"));
	EXPECT_TRUE(reads(self->a00, L"Mưa Việt", L"Mua Viêt"));
	EXPECT_TRUE(reads(self->a00, L"℃ º ► ❤\ufe0f ★ ™ © ½",
			  L"℃ º ▶ ♥ ★ ™ © ½"));
	EXPECT_EQ(8, slots_used(self->a00));
}

TEST_F(on, each_sign_has_a_picture_of_its_own)
{
	static const wchar_t signs[] = L"?◀" DEVICE_SIGNS WEATHER_SIGNS;
	u64 seen[ARRAY_SIZE(signs)];

	for (int i = 0; signs[i]; i++) {
		ASSERT_EQ(1, view_show(self->a00, (wchar_t []){ signs[i], 0xfe0f, 0 }));
		EXPECT_EQ(signs[i] != '?', view_is_drawn(self->a00, 0));
		seen[i] = view_dots(self->a00, 0);
		for (int other = 0; other < i; other++)
			EXPECT_NE(seen[other], seen[i]);
	}
}

TEST_F(on, a_signs_near_twin_shares_its_slot)
{
	EXPECT_EQ(12, view_show(self->a00, L"🔊🔉⏰⏱⛅🌤🌧🌦⛈🌩🔒🔐"));
	EXPECT_EQ(6, slots_used(self->a00));
	for (int i = 0; i < 12; i += 2)
		EXPECT_EQ(view_dots(self->a00, i), view_dots(self->a00, i + 1));
}

TEST_F(on, a_sign_with_no_slot_has_a_stand_in)
{
	EXPECT_TRUE(reads(self->a00, L"жядлфцыю🔊🔇🔀🔁🔋📶🌡💧🔒",
			  L"жядлфцыюVxSRBYTHL"));
	EXPECT_TRUE(reads(self->a00, L"жядлфцыю⏰✉⏏⛅🌧⛈🌨🌫",
			  L"жядлфцыю@M^o/!*="));
}

TEST_F(on, an_emoji_sequence_takes_one_cell)
{
	EXPECT_TRUE(sends(self->a00, L"👍🏽.", "?."));
	EXPECT_TRUE(sends(self->a00, L"👩🏽\u200d❤\ufe0f\u200d👨🏻.👍👍", "?.??"));
	EXPECT_TRUE(sends(self->a00, L"1\ufe0f\u20e3.", "1."));
	EXPECT_TRUE(reads(self->a00, L"🇵🇱🇬🇷.🇵.", L"⚑⚑.⚑."));
	EXPECT_TRUE(reads(self->a00, L"🏴\U000e0067\U000e0062\U000e007f.", L"⚑."));

	/* A joiner swallows no text. */
	EXPECT_TRUE(reads(self->a00, L"a\u200d♥\u200db", L"a♥b"));
}

TEST_F(on, backslash_and_tilde_are_themselves_but_not_as_bytes)
{
	EXPECT_TRUE(reads(self->a00, L"C:\\temp ~/x", L"C:\\temp ~/x"));
	EXPECT_TRUE(sends(self->a02, L"\\~", "\\~"));

	auxlcd_grid_clear(&self->a00->grid);
	text_rig_put(self->a00, "\\~＼～");
	text_rig_page(self->a00);
	EXPECT_TRUE(view_reads(self->a00, L"¥→\\~"));
}

TEST_F(on, slots_go_to_letters_that_cannot_be_read_without)
{
	EXPECT_TRUE(reads(self->a00, L"втнмкбзч", L"втнмкбзч"));
	EXPECT_TRUE(reads(self->a00, L" втнмкбзчжя", L" втнмкб34жя"));
}

TEST_F(on, then_to_the_most_frequent)
{
	EXPECT_TRUE(reads(self->a00, L"ąćęłńóśźżż", L"ąćęłńóśzżż"));
}

TEST_F(on, a_capital_of_the_rom_stands_in_before_ascii)
{
	EXPECT_TRUE(reads(self->a02, L"втнмкьъчжя", L"втнмкьъчЖЯ"));
}

TEST_F(on, a_bar_with_no_slot_rounds_to_a_block_or_a_space)
{
	EXPECT_TRUE(reads(self->a00, L"жядлфцыю██▏▎▍▌▋▊▉",
			  L"жядлфцыю██   ████"));
	EXPECT_TRUE(reads(self->a00, L"жядлфцыю▁▂▃▄▅▆▇▀▐░▒▓",
			  L"жядлфцыю   ██████ #█"));

	/* This ROM has no block, so that takes a slot before the letters do. */
	EXPECT_TRUE(reads(self->a02, L"втнмкьъч██▋▍",
			  L"втнмкьъЧ███ "));
}

TEST_F(on, a_glyph_that_is_not_on_show_lends_its_slot_and_comes_back)
{
	struct text_rig *rig = self->a00;

	define_boxes(rig, 0, 7);
	EXPECT_TRUE(reads(rig, L"Łódź €", L"Łódź €"));

	/* Slot 7 is the first to be lent. */
	EXPECT_TRUE(sends(rig, L"Łódź €\ue007", "\3\6d\5 \4\7"));
	EXPECT_TRUE(view_reads(rig, L"Łódź €"));
	EXPECT_EQ(view_pack(box), view_dots(rig, 6));
}

TEST_F(on, a_glyph_on_show_keeps_its_slot)
{
	define_boxes(self->a00, 0, 7);
	view_show(self->a00, L"Łó\ue001\ue002\ue003\ue004\ue005\uf006\uf00f");
	EXPECT_TRUE(view_reads(self->a00, L"Ło"));
	for (int slot = 1; slot < AUXLCD_USER_GLYPHS; slot++)
		EXPECT_EQ(view_pack(box), view_pack(self->a00->renderer.page.glyphs[slot]));
}

TEST_F(on, an_empty_slot_is_taken_before_a_glyphs)
{
	const struct auxlcd_text_page *page = &self->a00->renderer.page;

	define_boxes(self->a00, 2, 7);
	EXPECT_TRUE(sends(self->a00, L"é", "\1"));
	EXPECT_TRUE(page->slot_used[7]);
	EXPECT_EQ(view_pack(box), view_pack(page->glyphs[7]));
}

TEST_F(on, a_rom_code_shows_as_it_is)
{
	EXPECT_TRUE(sends(self->a00, L"\uf05c\uf0e3\uf0ff", "\x5c\xe3\xff"));
	EXPECT_TRUE(reads(self->layer, L"\uf021\uf060\uf0ff", L"AÇ "));
}

/* The drivers' account of each ROM, against the simulator's. */
TEST(a_rom_has_what_the_drivers_take_from_it)
{
	for (enum auxlcd_rom rom = 0; rom < ROMS; rom++) {
		for (u32 letter = ' '; letter <= 0xffff; letter++) {
			int code = auxlcd_rom_find(auxlcd_rom_info(rom), letter);
			u32 there = code < 0 ? letter : view_rom_letter(rom, code);

			if ((letter == L'°' && there == L'ﾟ') ||
			    (letter == L'·' && there == L'･'))
				continue;
			if (there != letter) {
				EXPECT_EQ(view_picture(letter), view_picture(there))
					TH_LOG("ROM %d, U+%04X", rom, letter);
			}
		}
	}
}

TEST(what_a_modules_rom_has_takes_no_slot)
{
	for (enum auxlcd_rom rom = 0; rom <= AUXLCD_ROM_ASCII; rom++) {
		struct text_rig *rig = text_rig_new(1, 1, rom);

		for (int code = 0x10; code <= 0xff; code++) {
			const wchar_t letter[] = { view_rom_letter(rom, code), 0 };

			/* The simulator's mark for other signs, and a bar that joins no line. */
			if (*letter == L'▒' || *letter == L'━')
				continue;

			view_show(rig, letter);
			EXPECT_FALSE(view_is_drawn(rig, 0))
				TH_LOG("ROM %d, code %02X", rom, code);
			/* A00's is a raised "-1". */
			if (*letter != L'⁻')
				EXPECT_TRUE(view_reads(rig, letter));
			EXPECT_EQ(*letter == ' ', !view_picture(*letter));
		}
		text_rig_free(rig);
	}
}

/* A byte of a stand-in goes to the glass as it is. */
TEST(every_rom_has_every_stand_in)
{
	struct auxlcd_glyph glyph;

	for (u32 letter = ' '; letter <= 0x1ffff; letter++) {
		if (!auxlcd_glyph_draw(letter, 5, &glyph))
			continue;
		for (enum auxlcd_rom rom = 0; rom < ROMS; rom++) {
			EXPECT_LE(0, auxlcd_rom_find(auxlcd_rom_info(rom), glyph.base))
				TH_LOG("ROM %d, U+%04X", rom, letter);
		}
	}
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
