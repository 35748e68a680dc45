/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A QR code is made of squares in two tones. It scans only if each square has
 * the same whole number of dots, which scaling to fit seldom gives.
 */
#ifndef AUXLCD_SQUARES_H
#define AUXLCD_SQUARES_H

#include "scaler.h"

struct squares;

/* Returns NULL for a picture that is too large to keep. The other functions take that too. */
struct squares *squares_new(int width, int height);

/* As scaler_add(). */
void squares_add(struct squares *squares, int y, int x, int step, const uint8_t *pixels);

/* Returns a scaler that has been given the whole picture, or NULL if that is of another kind. */
struct scaler *squares_scale(const struct squares *squares, struct bitmap *target,
			     const struct placing *placing);

void squares_free(struct squares *squares);

#endif
