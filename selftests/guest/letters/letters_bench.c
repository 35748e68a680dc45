// SPDX-License-Identifier: GPL-2.0-only
/*
 * What finding the letters adds to a redraw, on the guest's virtual time. It
 * fails if that is more than a twentieth of the time on the bus.
 */
#include <stdio.h>
#include <wchar.h>

#include <linux/kernel.h>

#include "guest.h"
#include "text/portable/grid.h"
#include "text/portable/render.h"

#define ROUNDS		20
#define MAX_CELLS	(40 * 16)
#define LIMIT_PERCENT	5

/* An HD44780U's data write, and a 240x128 T6963C's byte, at their nominal clocks. */
#define MODULE_CELL_NS	41000
#define LAYER_CELL_NS	3300

static const struct {
	const char *name;
	struct auxlcd_text_format format;
	unsigned int cell_ns;
} displays[] = {
	{ "20x4, a00", { 20, 4, 5, AUXLCD_ROM_A00 }, MODULE_CELL_NS },
	{ "20x4, en-ru", { 20, 4, 5, AUXLCD_ROM_EN_RU }, MODULE_CELL_NS },
	{ "40x16 text layer", { 40, 16, 6, AUXLCD_ROM_T6963C }, LAYER_CELL_NS },
};

/* The text moves on by a cell each round, so that every cell changes. */
static double render_us(const struct auxlcd_text_format *format, const wchar_t *text)
{
	static struct auxlcd_renderer renderer;
	static struct auxlcd_grid grid;
	static u32 cells[MAX_CELLS];
	static u8 codes[MAX_CELLS];
	u64 total_ns = 0, start_ns;

	auxlcd_grid_init(&grid, cells, format);
	auxlcd_renderer_init(&renderer, codes, format);
	for (int round = 0; round < ROUNDS; round++) {
		for (int i = 0; i < format->columns * format->rows; i++)
			cells[i] = text[(i + round) % wcslen(text)] | AUXLCD_CELL_LETTER;
		start_ns = guest_now_ns();
		auxlcd_render(&renderer, &grid, true);
		total_ns += guest_now_ns() - start_ns;
	}
	return total_ns / 1e3 / ROUNDS;
}

int main(void)
{
	bool missed = false;

	printf("%-36s %8s %8s %8s\n", "Every cell: us to find the codes", "English", "Russian",
	       "limit");
	for (int i = 0; i < ARRAY_SIZE(displays); i++) {
		const struct auxlcd_text_format *format = &displays[i].format;
		double english = render_us(format, L"The next train leaves in ten minutes. ");
		double russian = render_us(format,
					   L"Следующий поезд отправляется через десять минут. ");
		double limit = format->columns * format->rows * displays[i].cell_ns / 1e3 *
			       LIMIT_PERCENT / 100;
		bool over = english > limit || russian > limit;

		printf("%-36s %8.1f %8.1f %8.1f%s\n", displays[i].name, english, russian, limit,
		       over ? "  MISSED" : "");
		missed |= over;
	}
	return missed;
}
