// SPDX-License-Identifier: GPL-2.0-only
#include <ctype.h>
#include <endian.h>
#include <errno.h>
#include <iconv.h>
#include <langinfo.h>
#include <linux/kernel.h>
#include <locale.h>
#include <string.h>
#include <sys/param.h>

#include "encoding.h"

#define CODE_POINTS	(htole16(1) == 1 ? "UCS-4LE" : "UCS-4BE")
#define WESTERN		"Windows-1252"
#define NO_CONVERTER	((iconv_t)-1)

/* TSCII has bytes that stand for this many. */
#define MAX_CHARS_PER_BYTE	4

static const struct {
	const char *bytes;
	size_t size;
	const char *encoding;
} marks[] = {
	{ "\xff\xfe\0\0", 4, "UTF-32LE" },
	{ "\0\0\xfe\xff", 4, "UTF-32BE" },
	{ "\xff\xfe", 2, "UTF-16LE" },
	{ "\xfe\xff", 2, "UTF-16BE" },
};

struct converter {
	iconv_t iconv;
	size_t unit;	/* the bytes to skip where the input is not valid */
};

/* How a conversion went. */
struct faults {
	size_t invalid;
	bool cut;
};

enum status encoding_parse(const char *name, const char **encoding)
{
	iconv_t trial = NO_CONVERTER;

	*encoding = NULL;
	if (!strcasecmp(name, "auto"))
		return STATUS_OK;

	/* Text that is called Latin-1 often has the extra letters of Windows. */
	*encoding = strcasecmp(name, "latin-1") ? name : WESTERN;

	/* iconv takes a name without letters for the locale's encoding. */
	if (isalnum((unsigned char)*name))
		trial = iconv_open(CODE_POINTS, *encoding);
	if (trial == NO_CONVERTER)
		return fail(STATUS_USAGE,
			    "--encoding is '%s'; it may be auto, or a name from 'iconv -l'",
			    name);
	iconv_close(trial);

	return STATUS_OK;
}

const char *encoding_detect(const struct encoded *input)
{
	size_t size = MIN(input->size, ENCODING_SAMPLE_BYTES), zeros[2] = { 0 };

	if (input->encoding || input->detected)
		return input->encoding;

	for (size_t i = 0; i < ARRAY_SIZE(marks); i++)
		if (size >= marks[i].size && !memcmp(input->bytes, marks[i].bytes, marks[i].size))
			return marks[i].encoding;

	if (input->stray_zeros && size < ENCODING_LEAST_SAMPLE)
		return NULL;

	/* In UTF-16 the upper half of a Latin letter is zero. */
	for (size_t i = 0; i < size; i++)
		zeros[i % 2] += !input->bytes[i];

	if (zeros[1] > size / 4 && zeros[0] <= zeros[1] / 4)
		return "UTF-16LE";
	if (zeros[0] > size / 4 && zeros[1] <= zeros[0] / 4)
		return "UTF-16BE";

	return NULL;
}

/* It measures a second space: the first may bring a byte-order mark. */
size_t encoding_unit(const char *encoding)
{
	iconv_t encoder = iconv_open(encoding, "UTF-8");
	char space[] = " ", bytes[16];
	size_t unit = 0;

	if (encoder == NO_CONVERTER)
		return 1;

	for (int i = 0; i < 2; i++) {
		size_t in_left = 1, out_left = sizeof(bytes);
		char *in = space, *out = bytes;

		iconv(encoder, &in, &in_left, &out, &out_left);
		unit = out - bytes;
	}
	iconv_close(encoder);

	return unit ?: 1;
}

static struct converter open_converter(const char *encoding)
{
	struct converter converter = { iconv_open(CODE_POINTS, encoding), encoding_unit(encoding) };

	/* A C library without its conversion modules still has this one. */
	if (converter.iconv == NO_CONVERTER)
		converter.iconv = iconv_open(CODE_POINTS, "UTF-8");

	return converter;
}

/* Appends to @text, which has room for %MAX_CHARS_PER_BYTE for each byte. */
static struct faults convert_bytes(const struct converter *converter, const uint8_t *bytes,
				   size_t size, struct text *text)
{
	char *in = (char *)bytes, *out = (char *)(text->chars + text->length);
	size_t room = size * MAX_CHARS_PER_BYTE * sizeof(*text->chars);
	const uint32_t replacement = REPLACEMENT;
	struct faults faults = { 0 };

	while (iconv(converter->iconv, &in, &size, &out, &room) == (size_t)-1) {
		size_t skip = MIN(converter->unit, size);

		faults.cut = errno != EILSEQ || room < sizeof(replacement);
		if (faults.cut)
			break;

		faults.invalid++;
		out = mempcpy(out, &replacement, sizeof(replacement));
		room -= sizeof(replacement);
		in += skip;
		size -= skip;
	}

	/* Some encodings hold a letter back, in case an accent follows. */
	iconv(converter->iconv, NULL, NULL, &out, &room);
	text->length = (uint32_t *)out - text->chars;

	return faults;
}

/*
 * UTF-8 may have faults: a log has a broken byte, or "head -c" cuts a letter. But with
 * too few good letters beside them, such bytes are letters of an older encoding.
 */
static bool reads_as_utf8(const uint32_t *chars, size_t length, struct faults faults)
{
	size_t beyond_ascii = 0;

	for (size_t i = 0; i < length; i++)
		beyond_ascii += chars[i] > 0x7f;

	return (!faults.invalid && !faults.cut) || beyond_ascii > 2 * faults.invalid;
}

static const char *legacy_encoding(void)
{
	static locale_t users;
	const char *name;

	if (!users)
		users = newlocale(LC_CTYPE_MASK, "", NULL);
	name = users ? nl_langinfo_l(CODESET, users) : "UTF-8";

	return strcmp(name, "UTF-8") && strcmp(name, "ANSI_X3.4-1968") ? name : WESTERN;
}

/* Files are glued together from many sources, so each line is judged by itself. */
static void convert_lines(const struct encoded *input, struct text *text)
{
	struct converter utf8 = open_converter("UTF-8"), legacy = { NO_CONVERTER };
	const uint8_t *at = input->bytes, *end = at + input->size;

	while (at < end) {
		size_t start = text->length, size = 0;
		struct faults faults;

		while (at + size < end && at[size] != '\n' && at[size] != '\r')
			size++;

		faults = convert_bytes(&utf8, at, size, text);
		if (!reads_as_utf8(text->chars + start, text->length - start, faults)) {
			if (legacy.iconv == NO_CONVERTER)
				legacy = open_converter(legacy_encoding());
			text->length = start;
			convert_bytes(&legacy, at, size, text);
			if (faults.invalid || at + size < end || !input->unfinished)
				text->guess = legacy_encoding();
		}

		at += size;
		if (at < end)
			text->chars[text->length++] = *at++;
	}

	iconv_close(utf8.iconv);
	if (legacy.iconv != NO_CONVERTER)
		iconv_close(legacy.iconv);
}

struct text encoding_convert(const struct encoded *input)
{
	struct text text = { allocate(input->size, MAX_CHARS_PER_BYTE * sizeof(*text.chars)) };
	const char *encoding = encoding_detect(input);
	struct converter converter;

	if (encoding) {
		converter = open_converter(encoding);
		convert_bytes(&converter, input->bytes, input->size, &text);
		iconv_close(converter.iconv);
	} else {
		convert_lines(input, &text);
	}

	return text;
}
