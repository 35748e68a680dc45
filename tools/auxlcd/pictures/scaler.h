/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Fits a picture to a panel while it is being decoded, so that memory follows
 * the panel's size and not the picture's. Pixels may come in any order.
 */
#ifndef AUXLCD_SCALER_H
#define AUXLCD_SCALER_H

#include <stdbool.h>
#include <stdint.h>

/* Keeps the product of a side and a side of the panel within an int. */
#define SCALER_MAX_SIDE	32768

#define ALPHA_OPAQUE	255

enum fit {
	FIT_CONTAIN,	/* all of the picture, with margins */
	FIT_COVER,	/* all of the panel, cropping the picture */
	FIT_STRETCH,	/* all of both, out of proportion */
	FIT_NONE,	/* dot for dot, centred */
};

enum background {
	BACKGROUND_AUTO,	/* undriven, unless a see-through picture would vanish on that */
	BACKGROUND_BLACK,
	BACKGROUND_WHITE,
};

/**
 * struct placing - how a picture goes on a panel
 * @fit: what to do about a difference in size
 * @background: what shows in the margins and through the picture
 * @invert: the caller will invert the result, so white is undriven
 */
struct placing {
	enum fit fit;
	enum background background;
	bool invert;
};

struct bitmap;
struct scaler;

/* For a picture of 1 to SCALER_MAX_SIDE pixels a side. */
struct scaler *scaler_new(int width, int height, struct bitmap *target,
			  const struct placing *placing);

/* Takes grey and alpha of every @step-th pixel of row @y, from column @x to the row's end. */
void scaler_add(struct scaler *scaler, int y, int x, int step, const uint8_t *pixels);

/* Whether all that was added is see-through. */
bool scaler_is_empty(const struct scaler *scaler);

/* Fills the target, once each pixel has been added. Returns the level of the background. */
uint8_t scaler_finish(const struct scaler *scaler);

/* Counts the target's dots that the picture does not reach. */
int scaler_margin_dots(const struct scaler *scaler);

/* Takes NULL too. */
void scaler_free(struct scaler *scaler);

#endif
