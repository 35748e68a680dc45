// SPDX-License-Identifier: GPL-2.0-only
/* Joins marks to their letters and the parts of an emoji, and takes kana apart. */
#include <linux/bsearch.h>
#include <linux/kernel.h>

#include "spell.h"

#define ZERO_WIDTH_JOINER	0x200d
#define BLACK_FLAG		0x2691

/* A country's flag is two of these. */
#define REGIONAL_A		0x1f1e6
#define REGIONAL_Z		0x1f1ff

struct composition {
	u16 base;
	u16 mark;
	u16 result;
};

struct respelling {
	u16 code_point;
	u16 letters[AUXLCD_SPELLING_MAX];
};

/* compositions[] and respellings[], both sorted, made from fonts/ */
#include "spellings-table.h"

static int spell_compare_composition(const void *key, const void *entry)
{
	const struct composition *a = key, *b = entry;

	return a->base - b->base ?: a->mark - b->mark;
}

static u32 spell_compose(u32 base, u32 mark)
{
	const struct composition key = { base, mark }, *found;

	if (key.base != base || key.mark != mark)
		return 0;

	found = bsearch(&key, compositions, ARRAY_SIZE(compositions),
			sizeof(key), spell_compare_composition);
	return found ? found->result : 0;
}

static int spell_compare_respelling(const void *key, const void *entry)
{
	return *(const u32 *)key - ((const struct respelling *)entry)->code_point;
}

static struct auxlcd_spelling spell_respell(u32 code_point)
{
	struct auxlcd_spelling spelling = { .count = 1, .letters = { code_point } };
	const struct respelling *found;

	if (code_point < respellings[0].code_point)
		return spelling;

	found = bsearch(&code_point, respellings, ARRAY_SIZE(respellings),
			sizeof(*found), spell_compare_respelling);
	if (found) {
		spelling.letters[0] = found->letters[0];
		spelling.letters[1] = found->letters[1];
		spelling.count += !!found->letters[1];
	}
	return spelling;
}

static bool spell_takes_no_cell(u32 code_point)
{
	switch (code_point) {
	case 0x0300 ... 0x036f:		/* combining marks */
	case 0x0483 ... 0x0489:
	case 0x1ab0 ... 0x1aff:
	case 0x1dc0 ... 0x1dff:
	case 0x20d0 ... 0x20ff:
	case 0xfe20 ... 0xfe2f:
	case 0x061c:			/* direction marks */
	case 0x202a ... 0x202e:
	case 0x200b ... 0x200f:		/* zero-width spaces and joiners */
	case 0x2060 ... 0x206f:
	case 0xfeff:			/* byte-order mark */
	case 0xfe00 ... 0xfe0f:		/* variation selectors */
	case 0x1f3fb ... 0x1f3ff:	/* skin tones */
	case 0xe0000 ... 0xe01ef:	/* tags, and more selectors */
		return true;
	default:
		return false;
	}
}

/* These blocks hold every emoji that can be part of a joined one. */
static bool spell_is_pictograph(u32 code_point)
{
	return (code_point >= 0x2190 && code_point <= 0x2bff) ||
	       (code_point >= 0x1f000 && code_point <= 0x1faff);
}

struct auxlcd_spelling auxlcd_spell(struct auxlcd_speller *speller,
				    u32 code_point)
{
	bool regional = code_point >= REGIONAL_A && code_point <= REGIONAL_Z;
	struct auxlcd_speller before = *speller;
	struct auxlcd_spelling spelling = {};

	*speller = (struct auxlcd_speller) { .last = before.last };

	if (spell_takes_no_cell(code_point)) {
		spelling.amended = spell_compose(before.last, code_point);
		speller->last = spelling.amended ?: before.last;
		speller->joining = code_point == ZERO_WIDTH_JOINER &&
				   spell_is_pictograph(before.last);
		return spelling;
	}

	if (regional ? before.half_flag : before.joining && spell_is_pictograph(code_point))
		return spelling;

	spelling = spell_respell(regional ? BLACK_FLAG : code_point);
	speller->last = spelling.letters[spelling.count - 1];
	speller->half_flag = regional;
	return spelling;
}
