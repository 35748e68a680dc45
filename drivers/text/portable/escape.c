// SPDX-License-Identifier: GPL-2.0-only
/* Cuts a stream of bytes into text, control characters and sequences. */
#include <linux/export.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "escape.h"

#define BEL	0x07
#define CAN	0x18
#define SUB	0x1a
#define ESC	0x1b
#define DEL	0x7f

/* The console's "ESC ] P" has this many digits, and no terminator. */
#define PALETTE_DIGITS	7

enum state {
	GROUND,
	ESCAPE,
	CSI,
	FUNCTION_KEY,	/* the console's "ESC [ [", with one more byte */
	PALETTE,
	COMMAND,
	STRING,		/* DCS, SOS, PM and APC */
};

static int escape_hex_digit(u8 byte)
{
	u8 lower = byte | 0x20;

	if (byte >= '0' && byte <= '9')
		return byte - '0';
	return lower >= 'a' && lower <= 'f' ? lower - 'a' + 10 : -1;
}

unsigned int auxlcd_escape_read_glyph(const char *hex, u8 rows[AUXLCD_GLYPH_ROWS])
{
	unsigned int digits = 0;

	for (; *hex && *hex != ';' && digits < 2 * AUXLCD_GLYPH_ROWS; hex++) {
		int digit = escape_hex_digit(*hex);

		if (digit < 0)
			continue;
		rows[digits / 2] = digits % 2 ? rows[digits / 2] << 4 | digit : digit;
		digits++;
	}
	return digits;
}
EXPORT_SYMBOL_GPL(auxlcd_escape_read_glyph);

static enum auxlcd_token escape_begin(struct auxlcd_escape *escape, enum state state)
{
	escape->state = state;
	escape->unknown = false;
	escape->length = 0;
	escape->marker = 0;
	escape->begun_ns = escape->now_ns;
	return AUXLCD_TOKEN_NONE;
}

void auxlcd_escape_set_time(struct auxlcd_escape *escape, u64 now_ns)
{
	escape->now_ns = now_ns;
	if (now_ns - escape->begun_ns > AUXLCD_SEQUENCE_MAX_NS)
		escape_begin(escape, GROUND);
}

static enum auxlcd_token escape_end(struct auxlcd_escape *escape, enum auxlcd_token token)
{
	escape->state = GROUND;
	return escape->unknown ? AUXLCD_TOKEN_NONE : token;
}

void auxlcd_escape_begin_csi(struct auxlcd_escape *escape)
{
	escape_begin(escape, CSI);
	escape->last = 0;
	memset(escape->parameters, 0, sizeof(escape->parameters));
}

static enum auxlcd_token escape_read_second(struct auxlcd_escape *escape, u8 byte)
{
	if (byte < '0') {
		escape->unknown = escape->marker;
		escape->marker = byte;
		return AUXLCD_TOKEN_NONE;
	}
	if (escape->marker)
		return escape_end(escape, AUXLCD_TOKEN_ESCAPE);

	switch (byte) {
	case '[':
		auxlcd_escape_begin_csi(escape);
		return AUXLCD_TOKEN_NONE;
	case ']':
		memset(escape->command, 0, sizeof(escape->command));
		return escape_begin(escape, COMMAND);
	case 'P':
	case 'X':
	case '^':
	case '_':
		return escape_begin(escape, STRING);
	default:
		return escape_end(escape, AUXLCD_TOKEN_ESCAPE);
	}
}

static enum auxlcd_token escape_read_csi(struct auxlcd_escape *escape, u8 byte)
{
	u16 *parameter = &escape->parameters[escape->last];
	bool first = escape->length == 1;

	if (first && byte == '[')
		return escape_begin(escape, FUNCTION_KEY);
	if (byte >= '@')
		return escape_end(escape, AUXLCD_TOKEN_CSI);

	if (byte >= '0' && byte <= '9')
		*parameter = min(*parameter * 10 + byte - '0', AUXLCD_PARAMETER_MAX);
	else if (byte == ';' && escape->last < AUXLCD_MAX_PARAMETERS - 1)
		escape->last++;
	else if (byte == '?' && first)
		escape->marker = byte;
	else
		escape->unknown = true;
	return AUXLCD_TOKEN_NONE;
}

static enum auxlcd_token escape_read_command(struct auxlcd_escape *escape, u8 byte)
{
	if (escape->length == 1 && byte == 'P')
		return escape_begin(escape, PALETTE);
	if (escape->length == 1 && byte == 'R')
		return escape_end(escape, AUXLCD_TOKEN_NONE);
	if (byte == BEL)
		return escape_end(escape, AUXLCD_TOKEN_COMMAND);

	if (byte >= ' ' && escape->length <= AUXLCD_COMMAND_MAX_BYTES)
		escape->command[escape->length - 1] = byte;
	else
		escape->unknown = true;
	return AUXLCD_TOKEN_NONE;
}

static enum auxlcd_token escape_read_sequence(struct auxlcd_escape *escape, u8 byte)
{
	switch (escape->state) {
	case ESCAPE:
		return escape_read_second(escape, byte);
	case CSI:
		return escape_read_csi(escape, byte);
	case COMMAND:
		return escape_read_command(escape, byte);
	case PALETTE:
		if (escape_hex_digit(byte) >= 0 && escape->length < PALETTE_DIGITS)
			return AUXLCD_TOKEN_NONE;
		break;
	case STRING:
		if (byte != BEL)
			return AUXLCD_TOKEN_NONE;
		break;
	}
	return escape_end(escape, AUXLCD_TOKEN_NONE);
}

enum auxlcd_token auxlcd_escape_read(struct auxlcd_escape *escape, u8 byte)
{
	bool in_string;

	if (byte == ESC) {
		/* This may be the first half of the terminator, "ESC \". */
		bool ends_command = escape->state == COMMAND && !escape->unknown;

		escape_begin(escape, ESCAPE);
		return ends_command ? AUXLCD_TOKEN_COMMAND : AUXLCD_TOKEN_NONE;
	}
	if (byte == CAN || byte == SUB)
		return escape_end(escape, AUXLCD_TOKEN_NONE);
	if (byte == DEL)
		return AUXLCD_TOKEN_NONE;

	if (escape->length >= AUXLCD_SEQUENCE_MAX_BYTES)
		escape_begin(escape, GROUND);

	/* Outside strings, a control character acts even within a sequence. */
	in_string = escape->state == COMMAND || escape->state == STRING;
	if (!in_string && byte < ' ')
		return AUXLCD_TOKEN_CONTROL;
	if (!in_string && byte > DEL)
		escape->state = GROUND;
	if (escape->state == GROUND)
		return AUXLCD_TOKEN_TEXT;

	escape->length++;
	return escape_read_sequence(escape, byte);
}
