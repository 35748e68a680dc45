/* SPDX-License-Identifier: GPL-2.0-only */
/* Forgets the input that has left the display, so that a long stream costs no more than a short. */
#ifndef AUXLCD_TAIL_H
#define AUXLCD_TAIL_H

#include "encoding.h"

/*
 * Both take @held's own @bytes, to change them. What is left is decoded as it was before.
 * tail_keep_lines() keeps all that the last @lines lines of a display can show.
 */
void tail_keep_lines(struct encoded *held, uint8_t *bytes, int lines);
void tail_keep_half(struct encoded *held, uint8_t *bytes);

#endif
