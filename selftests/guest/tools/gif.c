// SPDX-License-Identifier: GPL-2.0-only
#include <string.h>

#include "gif.h"

/* With 7 bits a pixel, each code is a byte until the table grows. */
#define CODE_BITS	7
#define CLEAR_CODE	0x80
#define END_CODE	0x81

enum colour { BLACK, WHITE, SEE_THROUGH };

FILE *gif_start(u8 width, u8 height)
{
	const u8 header[] = { 'G', 'I', 'F', '8', '9', 'a', width, 0, height, 0, 0x80, 0, 0,
			      0, 0, 0, 255, 255, 255 };
	FILE *file = fopen(GIF_PATH, "w");

	fwrite(header, sizeof(header), 1, file);

	return file;
}

void gif_frame_at(FILE *file, u8 left, u8 top, const char *row, u8 ticks,
		  enum gif_disposal disposal)
{
	const u8 width = strlen(row);
	const u8 start[] = { '!', 0xf9, 4, disposal << 2 | 1, ticks, 0, SEE_THROUGH, 0,
			     ',', left, 0, top, 0, width, 0, 1, 0, 0,
			     CODE_BITS, width + 2, CLEAR_CODE };

	fwrite(start, sizeof(start), 1, file);
	for (; *row; row++)
		putc(*row == '#' ? WHITE : *row == '.' ? BLACK : SEE_THROUGH, file);
	putc(END_CODE, file);
	putc(0, file);
}

void gif_end(FILE *file)
{
	putc(';', file);
	fclose(file);
}
