// SPDX-License-Identifier: GPL-2.0-only
/*
 * The kernel's utf8_to_utf32() cannot tell an unfinished sequence from a broken
 * one, and that is what decides whether a byte goes to the ROM as it is.
 */
#include <linux/errno.h>
#include <linux/kernel.h>

#include "utf8.h"

#define TAIL_MIN	0x80
#define TAIL_MAX	0xbf
#define TAIL_BITS	6
#define TAIL_MASK	0x3f

/* Well-formed sequences, by their first and second byte. */
static const struct utf8_form {
	u8 lead_min, lead_max;
	u8 second_min, second_max;
	u8 len;
} forms[] = {
	{ 0xc2, 0xdf, TAIL_MIN, TAIL_MAX, 2 },
	{ 0xe0, 0xe0, 0xa0,     TAIL_MAX, 3 },
	{ 0xe1, 0xec, TAIL_MIN, TAIL_MAX, 3 },
	{ 0xed, 0xed, TAIL_MIN, 0x9f,     3 },
	{ 0xee, 0xef, TAIL_MIN, TAIL_MAX, 3 },
	{ 0xf0, 0xf0, 0x90,     TAIL_MAX, 4 },
	{ 0xf1, 0xf3, TAIL_MIN, TAIL_MAX, 4 },
	{ 0xf4, 0xf4, TAIL_MIN, 0x8f,     4 },
};

static const struct utf8_form *utf8_find_form(u8 lead)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(forms); i++)
		if (lead >= forms[i].lead_min && lead <= forms[i].lead_max)
			return &forms[i];
	return NULL;
}

int auxlcd_utf8_decode(const u8 *bytes, size_t len, u32 *letter)
{
	const struct utf8_form *form;
	unsigned int i;
	u32 value;

	if (bytes[0] < TAIL_MIN) {
		*letter = bytes[0];
		return 1;
	}

	form = utf8_find_form(bytes[0]);
	if (!form)
		return -EILSEQ;

	value = bytes[0] & (0x7f >> form->len);
	for (i = 1; i < form->len; i++) {
		if (i == len)
			return 0;
		if (bytes[i] < (i == 1 ? form->second_min : TAIL_MIN) ||
		    bytes[i] > (i == 1 ? form->second_max : TAIL_MAX))
			return -EILSEQ;
		value = value << TAIL_BITS | (bytes[i] & TAIL_MASK);
	}

	*letter = value;
	return form->len;
}
