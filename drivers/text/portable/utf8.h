/* SPDX-License-Identifier: GPL-2.0-only */
/* UTF-8 that may arrive a byte at a time. */
#ifndef AUXLCD_UTF8_H
#define AUXLCD_UTF8_H

#include <linux/types.h>

#define AUXLCD_UTF8_MAX_BYTES	4

/**
 * auxlcd_utf8_decode() - decode the first character of a string
 * @bytes: the string
 * @len: its length, at least 1
 * @letter: receives the code point of a complete character
 *
 * Overlong forms, surrogates and values past U+10FFFF are refused at the first
 * byte that gives them away.
 *
 * Return: the character's length, 0 if more bytes may complete it, or -EILSEQ.
 */
int auxlcd_utf8_decode(const u8 *bytes, size_t len, u32 *letter);

#endif
