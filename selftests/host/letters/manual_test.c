// SPDX-License-Identifier: GPL-2.0-only
/* Makes the tables of the manual's page on letters, and looks for them in it. */
#include "kselftest_harness.h"
#include "text/portable/rom.h"
#include "view.h"

#define PAGE	"Documentation/using/letters.rst"

static bool page_has(const char *line)
{
	static char page[32768];

	if (!*page) {
		FILE *file = fopen(PAGE, "r");

		if (!file || !fread(page, 1, sizeof(page) - 1, file))
			ksft_exit_fail_msg("cannot read " PAGE "\n");
		fclose(file);
	}
	if (!strstr(page, line))
		printf("# " PAGE " lacks:%s", line);
	return strstr(page, line);
}

/* The text goes by a screenful at a time. */
static double percent_standing_in(const wchar_t *text, int columns, int rows, enum auxlcd_rom rom)
{
	struct text_rig *rig = text_rig_new(columns, rows, rom);
	int size = columns * rows, cells = 0, standing_in = 0;

	for (; wcslen(text) >= size; text += size) {
		wchar_t screen[80 + 1] = {};

		view_show(rig, wmemcpy(screen, text, size));
		for (int i = 0; i < size; i++, cells++)
			standing_in += view_dots(rig, i) != view_picture(screen[i]);
	}
	text_rig_free(rig);
	return 100.0 * standing_in / cells;
}

TEST(the_share_of_stand_ins_is_as_measured)
{
	static const char * const languages[] = { "Russian", "Greek", "Polish" };

	for (int i = 0; i < ARRAY_SIZE(languages); i++) {
		const wchar_t *text = view_sample(languages[i]);

		for (enum auxlcd_rom rom = 0; rom <= AUXLCD_ROM_ASCII; rom++) {
			char line[80];

			sprintf(line, "\n%-8s %-9s %4.1f %% %4.1f %%\n", languages[i],
				auxlcd_rom_info(rom)->name,
				percent_standing_in(text, 16, 2, rom),
				percent_standing_in(text, 20, 4, rom));
			EXPECT_TRUE(page_has(line));
		}
	}
}

TEST(the_roms_are_shown_as_the_simulator_has_them)
{
	for (enum auxlcd_rom rom = 0; rom <= AUXLCD_ROM_ST7066_0B; rom++) {
		for (int first = 0x10; first <= 0xf0; first += 0x10) {
			char line[128], *end = line + sprintf(line, "\n    %02X ", first);

			for (int code = first; code < first + 0x10; code++)
				end += sprintf(end, " %lc", view_rom_letter(rom, code));
			while (end[-1] == ' ')
				end--;
			strcpy(end, "\n");

			/* The page leaves out blank rows. */
			if (strlen(line) > strlen("\n    00\n"))
				EXPECT_TRUE(page_has(line));
		}
	}
}

TEST(the_row_at_b0_tells_the_roms_apart)
{
	for (enum auxlcd_rom rom = 0; rom <= AUXLCD_ROM_ST7066_0B; rom++) {
		char line[128], *end = line;

		/* The simulator has no picture of the ST7066's dot at B0. */
		for (int code = 0xb1; code <= 0xb7; code++)
			end += sprintf(end, "%lc", view_rom_letter(rom, code));
		sprintf(end, "``   ``%s``", auxlcd_rom_info(rom)->name);
		EXPECT_TRUE(page_has(line));
	}
}

TEST_HARNESS_MAIN
