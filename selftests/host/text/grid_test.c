// SPDX-License-Identifier: GPL-2.0-only
/* From bytes to pages: cells, the pen, the ROMs and the glyph slots. */
#include "kselftest_harness.h"
#include "text/portable/glyphs.h"
#include "text_rig.h"

static const u8 box[AUXLCD_GLYPH_ROWS] = { 31, 17, 17, 17, 17, 17, 17, 31 };

FIXTURE(grid) {
	struct text_rig *rig;
};

FIXTURE_SETUP(grid)
{
	self->rig = text_rig_new(16, 2, AUXLCD_ROM_A00);
}

FIXTURE_TEARDOWN(grid)
{
	text_rig_free(self->rig);
}

static bool starts_with(const struct auxlcd_text_page *page, const char *codes)
{
	return !memcmp(page->codes, codes, strlen(codes));
}

static bool shows(struct text_rig *rig, const char *codes)
{
	return starts_with(text_rig_page(rig), codes);
}

static bool is_drawn(struct text_rig *rig, unsigned int cell, u32 letter)
{
	const struct auxlcd_text_page *page = text_rig_page(rig);
	u8 slot = page->codes[cell] & 0x7f;
	struct auxlcd_glyph glyph;

	return auxlcd_glyph_draw(letter, 5, &glyph) && page->slot_used[slot] &&
	       !memcmp(page->glyphs[slot], glyph.rows, AUXLCD_GLYPH_ROWS);
}

static void rewrite(struct text_rig *rig, const char *bytes)
{
	auxlcd_grid_clear(&rig->grid);
	text_rig_put(rig, bytes);
}

TEST_F(grid, letters_in_the_rom_take_its_codes)
{
	text_rig_put(self->rig, "21°C äöü→ｱ\u03bc\u2126█");
	EXPECT_TRUE(shows(self->rig, "21\337C \xe1\xef\xf5\x7e\xb1\xe4\xf4\xff "));
}

TEST_F(grid, ascii_passes_through)
{
	text_rig_put(self->rig, "\\~\x7f\x10");
	EXPECT_TRUE(shows(self->rig, "\\~\x7f\x10"));
}

TEST_F(grid, other_bytes_go_to_the_rom)
{
	static const char bytes[] = "21\337C\xe1\xef\xf5\xff\xe2\x82!\xc0\x80\xed\xa0\x80";

	text_rig_put(self->rig, bytes);
	EXPECT_TRUE(shows(self->rig, bytes));
}

TEST_F(grid, raw_decodes_nothing)
{
	auxlcd_grid_put(&self->rig->grid, 0xc3, true);
	auxlcd_grid_put(&self->rig->grid, 0xa4, true);
	EXPECT_TRUE(shows(self->rig, "\xc3\xa4 "));
}

TEST_F(grid, an_unfinished_sequence_shows_late_and_can_still_finish)
{
	struct text_rig *rig = self->rig;

	text_rig_put(rig, "abcd");
	auxlcd_grid_move(&rig->grid, 0, 0);
	text_rig_put(rig, "\xe2\x86");
	auxlcd_render(&rig->renderer, &rig->grid, false);
	EXPECT_TRUE(starts_with(&rig->renderer.page, "abcd"));
	EXPECT_TRUE(shows(rig, "\xe2\206cd"));

	text_rig_put(rig, "\x92");
	EXPECT_TRUE(shows(rig, "~bcd"));
	EXPECT_EQ(1, rig->grid.x);
}

TEST_F(grid, a_move_ends_a_sequence)
{
	text_rig_put(self->rig, "\xc3");
	auxlcd_grid_move(&self->rig->grid, 1, 0);
	text_rig_put(self->rig, "\xa4");
	EXPECT_TRUE(shows(self->rig, "\xc3\xa4 "));
}

TEST_F(grid, the_last_column_takes_a_whole_letter_and_its_mark)
{
	text_rig_put(self->rig, "0123456789abcdeä→");
	EXPECT_TRUE(shows(self->rig, "0123456789abcde\xe1 "));
	EXPECT_EQ(15, text_rig_page(self->rig)->modes.cursor_x);

	rewrite(self->rig, "0123456789abcdeu\u0308");
	EXPECT_TRUE(shows(self->rig, "0123456789abcde\xf5 "));

	rewrite(self->rig, "0123456789abcdeuo\u0308");
	EXPECT_TRUE(shows(self->rig, "0123456789abcdeu "));

	rewrite(self->rig, "0123456789abcde\xe2\x86");
	EXPECT_TRUE(shows(self->rig, "0123456789abcde\xe2 "));
}

TEST_F(grid, marks_take_no_cell)
{
	text_rig_put(self->rig, "\ufeff\u0301e\u0301q\u0301\u200b!");
	EXPECT_TRUE(is_drawn(self->rig, 0, L'é'));
	EXPECT_EQ(0, memcmp(text_rig_page(self->rig)->codes + 1, "q! ", 3));
}

TEST_F(grid, unknown_characters_share_a_placeholder)
{
	text_rig_put(self->rig, "中😀\xc2\x85’–");
	EXPECT_TRUE(shows(self->rig, "\?\?\?'- "));
}

TEST_F(grid, the_ninth_letter_shows_its_base_until_a_slot_is_free)
{
	static const wchar_t letters[] = L"áéíóúàèì";

	text_rig_put(self->rig, "áéíóúàèìŁá");
	for (int i = 0; i < 8; i++)
		EXPECT_TRUE(is_drawn(self->rig, i, letters[i]));
	EXPECT_EQ('L', text_rig_page(self->rig)->codes[8]);
	EXPECT_TRUE(is_drawn(self->rig, 9, L'á'));

	auxlcd_grid_move(&self->rig->grid, 1, 0);
	text_rig_put(self->rig, "e");
	EXPECT_TRUE(is_drawn(self->rig, 8, L'Ł'));
}

TEST_F(grid, a_newcomer_does_not_evict_a_letter_on_show)
{
	auxlcd_grid_move(&self->rig->grid, 1, 0);
	text_rig_put(self->rig, "áéíóúàèì");
	text_rig_page(self->rig);
	auxlcd_grid_move(&self->rig->grid, 0, 0);
	text_rig_put(self->rig, "€");
	EXPECT_TRUE(shows(self->rig, "E\7\6\5\4\3\2\1"));
}

TEST_F(grid, a_slot_just_given_up_is_reused_last)
{
	text_rig_put(self->rig, "é");
	EXPECT_TRUE(shows(self->rig, "\7"));
	rewrite(self->rig, "è");
	EXPECT_TRUE(shows(self->rig, "\6"));
	rewrite(self->rig, "é");
	EXPECT_TRUE(shows(self->rig, "\7"));
}

TEST_F(grid, a_letter_moves_out_of_a_slot_whose_glyph_is_printed)
{
	const struct auxlcd_text_page *page;

	text_rig_put(self->rig, "é");
	EXPECT_TRUE(shows(self->rig, "\7"));

	for (int slot = 2; slot <= 8; slot++)
		auxlcd_grid_define(&self->rig->grid, slot, box, sizeof(box));
	text_rig_put(self->rig, "\x09è\2\3\4\5\6\7");

	page = text_rig_page(self->rig);
	EXPECT_TRUE(is_drawn(self->rig, 0, L'é'));
	EXPECT_EQ(0, memcmp(page->codes, "\0\011e", 3));
	EXPECT_EQ(0, memcmp(page->glyphs[7], box, sizeof(box)));
	EXPECT_TRUE(page->slot_used[7]);
}

TEST_F(grid, cleared_text_lingers_until_overwritten_or_blanked)
{
	struct text_rig *rig = self->rig;

	text_rig_put(rig, "long text");
	auxlcd_grid_clear(&rig->grid);
	auxlcd_grid_clear(&rig->grid);
	text_rig_put(rig, "SHORT");
	auxlcd_render(&rig->renderer, &rig->grid, false);
	EXPECT_TRUE(starts_with(&rig->renderer.page, "SHORTtext"));

	/* Even a writer that never pauses gets rid of it. */
	rewrite(rig, "tiny");
	auxlcd_render(&rig->renderer, &rig->grid, false);
	EXPECT_TRUE(starts_with(&rig->renderer.page, "tinyT    "));
	EXPECT_TRUE(shows(rig, "tiny     "));
}

TEST_F(grid, lingering_letters_yield_their_slots)
{
	struct text_rig *rig = self->rig;

	text_rig_put(rig, " áéíóúàèì");
	text_rig_page(rig);
	rewrite(rig, "€");
	auxlcd_render(&rig->renderer, &rig->grid, false);
	EXPECT_TRUE(starts_with(&rig->renderer.page, "\7a\6"));
}

TEST_F(grid, the_tall_font_has_no_slots_for_letters)
{
	self->rig->grid.modes.tall_font = true;
	self->rig->grid.modes.two_lines = false;
	text_rig_put(self->rig, "é");
	EXPECT_TRUE(shows(self->rig, "e"));
}

TEST_F(grid, writing_off_the_grid_changes_nothing)
{
	static const unsigned long places[][2] = {
		{ 16, 0 }, { 0, 2 }, { 256, 0 }, { 0, 256 }, { -1UL, -1UL },
	};

	for (int i = 0; i < ARRAY_SIZE(places); i++) {
		auxlcd_grid_move(&self->rig->grid, places[i][0], places[i][1]);
		text_rig_put(self->rig, "xä\xdf");
		EXPECT_TRUE(shows(self->rig, "                                "));
	}
}

TEST(the_european_rom_is_nearly_latin_1)
{
	struct text_rig *rig = text_rig_new(8, 1, AUXLCD_ROM_A02);

	text_rig_put(rig, "Äé°ÿø█");
	EXPECT_TRUE(shows(rig, "\xc4\xe9\xb0\xff"));
	EXPECT_TRUE(is_drawn(rig, 4, L'ø'));
	EXPECT_TRUE(is_drawn(rig, 5, L'█'));
	text_rig_free(rig);
}

TEST(the_t6963c_has_its_own_codes_and_128_slots)
{
	struct text_rig *rig = text_rig_new(40, 16, AUXLCD_ROM_T6963C);
	unsigned int drawn = 0;

	text_rig_put(rig, "A~\x01\x1f\xe4ä");
	EXPECT_EQ(0, memcmp(text_rig_page(rig)->codes, "\x21\x5e\x81\0\xff\xff\0", 7));
	EXPECT_TRUE(is_drawn(rig, 4, L'ä'));

	auxlcd_grid_clear(&rig->grid);
	for (unsigned int cell = 0; cell < 190; cell++) {
		u32 letter = L'À' + cell;
		const char utf8[] = { 0xc0 | letter >> 6, 0x80 | (letter & 0x3f), 0 };

		auxlcd_grid_move(&rig->grid, cell % 40, cell / 40);
		text_rig_put(rig, utf8);
	}
	for (unsigned int cell = 0; cell < 190; cell++)
		drawn += is_drawn(rig, cell, L'À' + cell);
	/* Ð and Đ share one. */
	EXPECT_EQ(128 + 1, drawn);
	text_rig_free(rig);
}

TEST_HARNESS_MAIN
