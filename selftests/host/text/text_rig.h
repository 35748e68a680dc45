/* SPDX-License-Identifier: GPL-2.0-only */
/* A grid and its renderer, in buffers of exactly their size. */
#ifndef AUXLCD_SELFTESTS_TEXT_RIG_H
#define AUXLCD_SELFTESTS_TEXT_RIG_H

#include "text/portable/grid.h"
#include "text/portable/render.h"

struct text_rig {
	struct auxlcd_grid grid;
	struct auxlcd_renderer renderer;
};

struct text_rig *text_rig_new(unsigned int columns, unsigned int rows, enum auxlcd_rom rom);
void text_rig_free(struct text_rig *rig);

/* Writes bytes at the pen, decoding UTF-8. No byte is a control character. */
void text_rig_put(struct text_rig *rig, const char *bytes);

/* The picture once every wait is over. */
const struct auxlcd_text_page *text_rig_page(struct text_rig *rig);

#endif
