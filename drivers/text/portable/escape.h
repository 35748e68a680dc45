/* SPDX-License-Identifier: GPL-2.0-only */
/* The syntax of ECMA-48 sequences, as the Linux console has it. No meanings. */
#ifndef AUXLCD_ESCAPE_H
#define AUXLCD_ESCAPE_H

#include "page.h"

/*
 * A sequence is given up after this many bytes, or this long, and what follows is text.
 * The time counts from its start, or a clock's ticks would keep it open.
 */
#define AUXLCD_SEQUENCE_MAX_BYTES	4096
#define AUXLCD_SEQUENCE_MAX_NS		1500000000ULL

#define AUXLCD_MAX_PARAMETERS		16
#define AUXLCD_PARAMETER_MAX		9999
#define AUXLCD_COMMAND_MAX_BYTES	32

/**
 * enum auxlcd_token - what a byte has completed
 * @AUXLCD_TOKEN_NONE: nothing, or a sequence that cannot have a meaning here
 * @AUXLCD_TOKEN_TEXT: the byte is text
 * @AUXLCD_TOKEN_CONTROL: the byte is a control character
 * @AUXLCD_TOKEN_ESCAPE: the byte ends ``ESC``, perhaps with a marker
 * @AUXLCD_TOKEN_CSI: the byte ends ``ESC [``, with parameters and perhaps a marker
 * @AUXLCD_TOKEN_COMMAND: the byte ends ``ESC ]``, with a command
 */
enum auxlcd_token {
	AUXLCD_TOKEN_NONE,
	AUXLCD_TOKEN_TEXT,
	AUXLCD_TOKEN_CONTROL,
	AUXLCD_TOKEN_ESCAPE,
	AUXLCD_TOKEN_CSI,
	AUXLCD_TOKEN_COMMAND,
};

/**
 * struct auxlcd_escape - the sequence being read; zero it to begin
 * @state: private
 * @unknown: the sequence is only being skipped
 * @length: its bytes since it, or its last part, began
 * @marker: the intermediate byte of an escape, or the "?" of a CSI, or 0
 * @last: the index of the last parameter
 * @parameters: 0 where left out, and at most %AUXLCD_PARAMETER_MAX
 * @command: a string
 * @now_ns: when the present bytes came
 * @begun_ns: when the sequence, or its last part, began
 */
struct auxlcd_escape {
	u8 state;
	bool unknown;
	u16 length;
	u8 marker;
	u8 last;
	u16 parameters[AUXLCD_MAX_PARAMETERS];
	char command[AUXLCD_COMMAND_MAX_BYTES + 1];
	u64 now_ns;
	u64 begun_ns;
};

/* Says when the next bytes came, and gives up a sequence that is too old by then. */
void auxlcd_escape_set_time(struct auxlcd_escape *escape, u64 now_ns);

/* Returns what @byte has completed, which @escape describes until the next call. */
enum auxlcd_token auxlcd_escape_read(struct auxlcd_escape *escape, u8 byte);

/* Acts as if "ESC [" had been read. */
void auxlcd_escape_begin_csi(struct auxlcd_escape *escape);

/* Reads two hex digits a row, up to ";", and skips other bytes. Returns how many digits. */
unsigned int auxlcd_escape_read_glyph(const char *hex, u8 rows[AUXLCD_GLYPH_ROWS]);

#endif
