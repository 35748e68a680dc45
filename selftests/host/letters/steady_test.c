// SPDX-License-Identifier: GPL-2.0-only
/* A cell that keeps its letter keeps its look, unless it can become better. */
#include "kselftest_harness.h"
#include "text/portable/glyphs.h"
#include "text/portable/rom.h"
#include "view.h"

#define MAX_CELLS	80
#define STEPS		25

/* Counts steps of a scrolling title by what they did to the rows below it. */
struct tally {
	unsigned int steps, changed, worse;
};

/* 0 for the letter itself, 1 for a similar one, 2 for the ASCII stand-in. */
static int distance(u64 dots, u32 letter)
{
	struct auxlcd_glyph glyph;

	if (dots == view_picture(letter) || !auxlcd_glyph_draw(letter, 5, &glyph))
		return 0;
	return glyph.similar && dots == view_picture(glyph.similar) ? 1 : 2;
}

static void scroll(struct text_rig *rig, const wchar_t *title, const wchar_t *still,
		   struct tally *tally)
{
	int columns = rig->grid.columns, cells = columns * rig->grid.rows;
	wchar_t screen[MAX_CELLS + 1] = {};
	u64 before[MAX_CELLS];

	wmemcpy(screen + columns, still, cells - columns);
	for (int step = 0; step <= STEPS; step++) {
		bool changed = false, worse = false;

		view_show(rig, wmemcpy(screen, title + step, columns));
		for (int i = columns; i < cells; i++) {
			u64 now = view_dots(rig, i);

			if (step && now != before[i]) {
				changed = true;
				worse |= distance(now, screen[i]) >= distance(before[i], screen[i]);
			}
			before[i] = now;
		}
		tally->steps += !!step;
		tally->changed += changed;
		tally->worse += worse;
	}
}

static struct tally scroll_sample(const wchar_t *text, int columns, int rows, enum auxlcd_rom rom)
{
	struct text_rig *rig = text_rig_new(columns, rows, rom);
	struct tally tally = {};

	for (; wcslen(text) >= columns * rows + STEPS; text += columns)
		scroll(rig, text, text + columns + STEPS, &tally);
	text_rig_free(rig);
	return tally;
}

TEST(still_rows_never_get_worse_under_a_scrolling_title)
{
	static const char * const languages[] = { "Russian", "Greek" };

	for (int i = 0; i < ARRAY_SIZE(languages); i++) {
		const wchar_t *text = view_sample(languages[i]);

		for (enum auxlcd_rom rom = 0; rom < AUXLCD_ROM_WS0010; rom++) {
			for (int rows = 2; rows <= 4; rows += 2) {
				int columns = rows == 2 ? 16 : 20;
				struct tally tally = scroll_sample(text, columns, rows, rom);

				printf("# %s, %s, %dx%d: %u steps, %u change, %u for the worse\n",
				       languages[i], auxlcd_rom_info(rom)->name, columns, rows,
				       tally.steps, tally.changed, tally.worse);
				EXPECT_GT(tally.steps, 300);
				EXPECT_EQ(0, tally.worse);
			}
		}
	}
}

FIXTURE(a00) {
	struct text_rig *rig;
};

FIXTURE_SETUP(a00)
{
	self->rig = text_rig_new(20, 1, AUXLCD_ROM_A00);
}

FIXTURE_TEARDOWN(a00)
{
	text_rig_free(self->rig);
}

static bool reads(struct text_rig *rig, const wchar_t *text, const wchar_t *letters)
{
	view_show(rig, text);
	return view_reads(rig, letters);
}

TEST_F(a00, only_a_letter_that_moves_gives_way)
{
	EXPECT_TRUE(reads(self->rig, L"втнмкбзч", L"втнмкбзч"));
	EXPECT_TRUE(reads(self->rig, L"втнмкбзчжя", L"втнмкбзчxR"));
	EXPECT_TRUE(reads(self->rig, L"втнмкбчзжя", L"втнмкб43жя"));
}

TEST_F(a00, a_stand_in_becomes_the_letter_when_a_slot_is_free)
{
	EXPECT_TRUE(reads(self->rig, L"жядлфцыюв", L"жядлфцыюB"));
	EXPECT_TRUE(reads(self->rig, L"жядлфцы в", L"жядлфцы в"));
}

TEST_F(a00, a_capital_that_stands_in_keeps_its_slot_or_hands_it_on)
{
	EXPECT_TRUE(reads(self->rig, L"жядлфцыЧ", L"жядлфцыЧ"));
	EXPECT_TRUE(reads(self->rig, L"жядлфцыЧч", L"жядлфцыЧЧ"));
	EXPECT_TRUE(reads(self->rig, L"жядлфцыючЧ", L"жядлфцыuЧЧ"));
	EXPECT_TRUE(reads(self->rig, L"жядлфцыюч", L"жядлфцыuч"));
}

TEST_F(a00, a_still_letter_moves_out_of_the_slot_of_a_glyph)
{
	EXPECT_TRUE(reads(self->rig, L" в", L" в"));
	ASSERT_EQ(7, self->rig->renderer.page.codes[1]);
	view_show(self->rig, L"\ue007вжядлфцы");
	EXPECT_EQ(view_picture(L'в'), view_dots(self->rig, 1));
}

TEST_HARNESS_MAIN
