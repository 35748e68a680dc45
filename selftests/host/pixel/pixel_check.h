/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Pixel conversion done again the slow way, dot by dot, to judge the fast one.
 */
#ifndef AUXLCD_SELFTESTS_PIXEL_CHECK_H
#define AUXLCD_SELFTESTS_PIXEL_CHECK_H

#include <stddef.h>

#include "t6963c/chip/pixel.h"

size_t pixel_picture_size(const struct t6963c_pixel_format *format);

/*
 * Converts @pixels in buffers of the exact size, so that ASan sees any stray
 * access. Returns NULL if all is right, else what is wrong.
 */
const char *pixel_check(const struct t6963c_pixel_format *format, const void *pixels);

#endif
