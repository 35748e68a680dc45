// SPDX-License-Identifier: GPL-2.0-only
/* The picture readers that are our own: BMP, GIF, Netpbm and XBM. */
#include <assert.h>
#include <linux/kernel.h>
#include <stdlib.h>
#include <string.h>

#include "auxlcd/pictures/ground.h"
#include "auxlcd/pictures/picture.h"
#include "said.h"

#define START(bytes)	{ bytes, sizeof(bytes) - 1 }
#define BMP(depth, compression) START("BM\0\0\0\0\0\0\0\0\x46\0\0\0\x28\0\0\0\5\0\0\0\3\0\0\0\1\0" \
				      depth "\0" compression "\0\0\0")

/* The first byte picks one of these, so that a short run gets past the headers. */
static const struct {
	const char *bytes;
	size_t size;
} starts[] = {
	START("BM"), BMP("\1", "\0"), BMP("\4", "\2"), BMP("\10", "\1"), BMP("\20", "\3"),
	BMP("\30", "\0"), BMP("\40", "\6"),
	START("P"), START("P1 3 2 "), START("P2 3 2 "), START("P3 1 2 "), START("P4 9 2 "),
	START("P5 3 2 "), START("P6 1 2 999 "),
	START("GIF89a\4\0\3\0\x80\0\0abcdef"),
	START("GIF89a\4\0\3\0\x80\0\0abcdef,\0\0\0\0\1\0\1\0\0\2\2D\1\0"),
	START("GIF89a\4\0\3\0\0\0\0,\0\0\0\0\x40\0\x90\0\0"),
	START("BM\0\0\0\0\0\0\0\0\x26\0\0\0\x10\0\0\0"), START("P4 4 4 "),
	START("#define"), START("#define a_width 9\n#define a_height 2\n{ 1, 0x2,"),
};

static enum status take_frame(struct picture *picture, struct picture_frame *frame)
{
	ground_clean(&frame->bitmap, picture->ground);
	free(frame->bitmap.grey);

	return STATUS_OK;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	struct picture picture = { 7, 5, .take_frame = take_frame };
	const char *message;
	enum status status;
	size_t start;
	char *bytes;
	FILE *file;

	if (!size)
		return 0;

	start = starts[data[0] % ARRAY_SIZE(starts)].size;
	bytes = malloc(start + size);
	memcpy(bytes, starts[data[0] % ARRAY_SIZE(starts)].bytes, start);
	memcpy(bytes + start, data + 1, size - 1);
	picture.placing.fit = data[0] / ARRAY_SIZE(starts) % (FIT_NONE + 1);

	file = fmemopen(bytes, start + size - 1, "r");
	said_begin();
	status = picture_read(&picture, file, "x");
	message = said_end();

	/* Either frames and no word, or one line. */
	assert(status || picture.frame_count);
	assert(status ? !strchr(message, '\n')[1] : !*message);

	fclose(file);
	free(bytes);

	return 0;
}
