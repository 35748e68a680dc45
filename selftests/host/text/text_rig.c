// SPDX-License-Identifier: GPL-2.0-only
#include "text_rig.h"

#include <stdlib.h>

struct text_rig *text_rig_new(unsigned int columns, unsigned int rows, enum auxlcd_rom rom)
{
	const struct auxlcd_text_format format = {
		.columns = columns, .rows = rows, .cell_width = 5, .rom = rom,
	};
	struct text_rig *rig = malloc(sizeof(*rig));

	auxlcd_grid_init(&rig->grid, calloc(columns * rows, sizeof(u32)), &format);
	auxlcd_renderer_init(&rig->renderer, malloc(columns * rows), &format);
	return rig;
}

void text_rig_free(struct text_rig *rig)
{
	free(rig->grid.cells);
	free(rig->renderer.page.codes);
	free(rig);
}

void text_rig_put(struct text_rig *rig, const char *bytes)
{
	while (*bytes)
		auxlcd_grid_put(&rig->grid, *bytes++, false);
}

const struct auxlcd_text_page *text_rig_page(struct text_rig *rig)
{
	auxlcd_grid_blank_stale(&rig->grid);
	auxlcd_render(&rig->renderer, &rig->grid, true);
	return &rig->renderer.page;
}
