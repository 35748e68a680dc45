/* SPDX-License-Identifier: GPL-2.0-only */
/* Writing to /dev/lcd. A function that cannot do its job aborts the test. */
#ifndef AUXLCD_SELFTESTS_LCD_H
#define AUXLCD_SELFTESTS_LCD_H

#include <stddef.h>

#include <linux/compiler.h>

#define LCD_CLASS_DEVICE	"/sys/class/auxlcd/lcd"

/* The start of most of the protocol's sequences. */
#define LCD_ESC			"\033[L"

/* Blank, with the cursor hidden, the light off and no glyph slot claimed. */
#define LCD_RESET		LCD_ESC "I" LCD_ESC "c" LCD_ESC "b"

/* A write is promised to be on the glass after this long. */
#define LCD_LATENCY_MS		25

int lcd_open(void);

/* Each is one open, one write and one close. */
void lcd_write(const void *bytes, size_t size);
void lcd_printf(const char *format, ...) __printf(1, 2);

#endif
