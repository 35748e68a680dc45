/* SPDX-License-Identifier: GPL-2.0-only */
/* From bytes, as any editor or program writes them, to plain text. */
#ifndef AUXLCD_DECODE_H
#define AUXLCD_DECODE_H

#include "encoding.h"

/*
 * Gives printable characters, with '\t', '\f' and '\n' for any line end. Escape
 * sequences go whole, and so do other controls and byte-order marks. Returns false, with
 * @text empty, if the input is binary data.
 */
bool decode_text(struct text *text, const struct encoded *input);

#endif
