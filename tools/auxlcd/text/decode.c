// SPDX-License-Identifier: GPL-2.0-only
#include <stdlib.h>
#include <string.h>

#include "decode.h"

#define ESCAPE		0x1b
#define DELETE		0x7f
#define NEXT_LINE	0x85
#define C1_CSI		0x9b
#define LAST_C1		0x9f
#define LAST_UNICODE	0x10ffff

static void append_character(struct text *text, uint32_t character)
{
	text->chars[text->length++] = character;
}

/* The escape sequences below never run past the end of their line. */
static const uint32_t *skip_range(const uint32_t *at, const uint32_t *end, uint32_t least,
				  uint32_t most)
{
	while (at < end && *at >= least && *at <= most)
		at++;

	return at;
}

static const uint32_t *skip_final(const uint32_t *at, const uint32_t *end)
{
	return at + (at < end && *at >= ' ' && *at < DELETE);
}

/* After "ESC [ L", /dev/lcd takes one letter, or a move or a glyph up to a semicolon. */
static const uint32_t *skip_lcd_code(const uint32_t *at, const uint32_t *end)
{
	if (at < end && (*at == 'x' || *at == 'y' || *at == 'G'))
		while (at < end && *at < DELETE && *at && strchr("Gxy0123456789abcdefABCDEF", *at))
			at++;

	return skip_final(at, end);
}

static const uint32_t *skip_control_sequence(const uint32_t *at, const uint32_t *end)
{
	if (at < end && *at == 'L')
		return skip_lcd_code(at + 1, end);

	return skip_final(skip_range(at, end, ' ', '?'), end);
}

/* Takes what follows ESC, by the grammar of ECMA-48. */
static const uint32_t *skip_escape(const uint32_t *at, const uint32_t *end)
{
	if (at == end)
		return at;

	switch (*at) {
	case '[':
		return skip_control_sequence(at + 1, end);
	case ']':
	case 'P':
	case 'X':
	case '^':
	case '_':
		/* A title or a link; its BEL or "ESC \" is dropped in turn. */
		return skip_range(at, end, ' ', LAST_UNICODE);
	default:
		return skip_final(skip_range(at, end, ' ', '/'), end);
	}
}

static bool is_dropped(uint32_t character)
{
	switch (character) {
	case '\t':
	case '\n':
	case '\f':
		return false;
	case 0x00ad:		/* soft hyphen */
	case 0x202a ... 0x202e:	/* changes of direction */
	case 0x2066 ... 0x2069:
	case 0xfeff:		/* byte-order mark */
		return true;
	default:
		return character < ' ' || (character >= DELETE && character <= LAST_C1);
	}
}

static bool keep_only_text(struct text *text)
{
	const uint32_t *at = text->chars, *end = at + text->length;

	text->length = 0;
	while (at < end) {
		uint32_t character = *at++;

		switch (character) {
		case '\0':
			return false;
		case ESCAPE:
			at = skip_escape(at, end);
			break;
		case C1_CSI:
			at = skip_control_sequence(at, end);
			break;
		case '\r':
			/* CR LF is one line end, and so is the CR CR LF of a double conversion. */
			if (at == end || (*at != '\n' && (*at != '\r' || at + 1 == end ||
							  at[1] != '\n')))
				append_character(text, '\n');
			break;
		case NEXT_LINE:
		case 0x2028 ... 0x2029:	/* line and paragraph separators */
			append_character(text, '\n');
			break;
		case 0xd800 ... 0xdfff:	/* iconv lets these through from UCS-4 */
		case LAST_UNICODE + 1 ... UINT32_MAX:
			append_character(text, REPLACEMENT);
			break;
		default:
			if (!is_dropped(character))
				append_character(text, character);
		}
	}

	return true;
}

static void drop_zeros(struct text *text)
{
	size_t length = text->length;

	text->length = 0;
	for (size_t i = 0; i < length; i++)
		if (text->chars[i])
			append_character(text, text->chars[i]);
}

bool decode_text(struct text *text, const struct encoded *input)
{
	*text = encoding_convert(input);
	if (input->stray_zeros)
		drop_zeros(text);
	if (keep_only_text(text))
		return true;

	free(text->chars);
	*text = (struct text){ 0 };

	return false;
}
