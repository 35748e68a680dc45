// SPDX-License-Identifier: GPL-2.0-only
/* Tells a picture's kind from its first bytes. */
#include <ctype.h>
#include <linux/kernel.h>
#include <string.h>

#include "ground.h"
#include "reader.h"

#define HEAD_BYTES	16
#define BYTE_ORDER_MARK	"\xef\xbb\xbf"
#define KINDS_READ	"PNG, JPEG, GIF, BMP, XBM, PBM, PGM or PPM"

#define TO_PNG(command)	"convert it first, as with '" command " picture.png'"

/* The first that matches counts. Those without a reader get advice. */
static const struct format {
	size_t offset;
	char magic[HEAD_BYTES];	/* up to its last byte that is not zero */
	enum status (*read)(struct reader *reader);
	const char *name, *cure;
} formats[] = {
	{ 0, "\x89PNG\r\n\x1a\n", read_png },
	{ 0, "\xff\xd8\xff", read_jpeg },
	{ 0, "GIF8", read_gif },
	{ 0, "BM", read_bmp },
	{ 0, "P1", read_pnm }, { 0, "P2", read_pnm }, { 0, "P3", read_pnm },
	{ 0, "P4", read_pnm }, { 0, "P5", read_pnm }, { 0, "P6", read_pnm },
	{ 0, "/* XPM */", NULL, "an XPM picture", TO_PNG("convert FILE") },
	{ 0, "#define", read_xbm }, { 0, "#i", read_xbm }, { 0, "#pragma", read_xbm },
	{ 0, "/*", read_xbm }, { 0, "//", read_xbm },
	{ 8, "WEBP", NULL, "a WebP picture", TO_PNG("dwebp FILE -o") },
	{ 4, "ftypavi", NULL, "an AVIF picture", TO_PNG("avifdec FILE") },
	{ 4, "ftyphe", NULL, "a HEIC picture", TO_PNG("heif-convert FILE") },
	{ 4, "ftypmif1", NULL, "a HEIC picture", TO_PNG("heif-convert FILE") },
	{ 4, "ftyp", NULL, "a video", "convert it first, as with 'ffmpeg -i FILE clip.gif'" },
	{ 0, "II*", NULL, "a TIFF picture", TO_PNG("convert FILE") },
	{ 0, "MM\0*", NULL, "a TIFF picture", TO_PNG("convert FILE") },
	{ 0, "%PDF", NULL, "a PDF document", TO_PNG("pdftoppm -png -singlefile FILE >") },
	{ 0, "<!DOCTYPE html", NULL, "a web page", "save the picture itself" },
	{ 0, "<!doctype html", NULL, "a web page", "save the picture itself" },
	{ 0, "<html", NULL, "a web page", "save the picture itself" },
	{ 0, "<", NULL, "SVG or other XML", TO_PNG("rsvg-convert FILE -o") },
};

static size_t magic_length(const struct format *format)
{
	size_t length = HEAD_BYTES;

	while (!format->magic[length - 1])
		length--;

	return length;
}

/* Looks at up to @most bytes, and leaves them to be read. */
static size_t peek(FILE *file, uint8_t *head, size_t most)
{
	const size_t length = fread(head, 1, most, file);

	/* A pipe cannot seek, but glibc takes back any number of bytes. */
	for (size_t i = length; i--;)
		ungetc(head[i], file);

	return length;
}

/* An editor may put these before a picture that is text. */
static void skip_mark_and_spaces(FILE *file)
{
	uint8_t head[sizeof(BYTE_ORDER_MARK) - 1];
	int c;

	if (peek(file, head, 1) && head[0] == (uint8_t)BYTE_ORDER_MARK[0] &&
	    peek(file, head, sizeof(head)) == sizeof(head) &&
	    !memcmp(head, BYTE_ORDER_MARK, sizeof(head)))
		for (size_t i = 0; i < sizeof(head); i++)
			getc(file);

	while (isspace(c = getc(file)))
		;
	ungetc(c, file);
}

static const struct format *find_format(FILE *file, size_t most)
{
	const struct format *format;
	uint8_t head[HEAD_BYTES];
	size_t length;

	skip_mark_and_spaces(file);
	length = peek(file, head, most);
	for (format = formats; format < formats + ARRAY_SIZE(formats); format++)
		if (format->offset + magic_length(format) <= length &&
		    !memcmp(head + format->offset, format->magic, magic_length(format)))
			return format;

	return NULL;
}

/* A program may send PNG or Netpbm frames one after another. What follows a JPEG is no frame. */
static bool another_follows(const struct reader *reader, const struct format *format)
{
	const struct format *next;

	if ((format->read != read_png && format->read != read_pnm) || !reader_wants_more(reader))
		return false;

	next = find_format(reader->file, magic_length(format));

	return next && next->read == format->read;
}

static enum status read_any(struct reader *reader)
{
	const struct format *format = find_format(reader->file, HEAD_BYTES);
	enum status status;
	uint8_t first;

	if (ferror(reader->file))
		return reader_damaged(reader, NULL);
	if (!peek(reader->file, &first, 1))
		return fail(STATUS_BAD_INPUT, "%s is empty; give a picture", reader->name);
	if (!format)
		return fail(STATUS_BAD_INPUT, "%s is not a %s picture; save or convert it as one",
			    reader->name, KINDS_READ);
	if (!format->read)
		return fail(STATUS_BAD_INPUT, "%s is %s; %s", reader->name, format->name,
			    format->cure);

	do
		status = format->read(reader);
	while (!status && another_follows(reader, format));

	return status;
}

enum status picture_read(struct picture *picture, FILE *file, const char *name)
{
	struct reader reader = { file, name, picture, READER_UPRIGHT };
	enum status status;

	picture->ground = GROUND_UNKNOWN;
	status = read_any(&reader);
	reader_drop_frame(&reader);

	return status || picture->frame_count ? status : reader_give_blank(&reader);
}
