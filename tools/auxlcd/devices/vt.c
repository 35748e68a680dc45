// SPDX-License-Identifier: GPL-2.0-only
#include <fcntl.h>
#include <linux/kd.h>
#include <linux/tiocl.h>
#include <linux/vt.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "auxlcd/text/font.h"
#include "lib/sysfs.h"
#include "vt.h"

#define TTY_PATH		"/dev/tty%d"
#define SAVED_FONT_PATH		CONSOLE_STATE_FOLDER "/tty%d.font"

/* After its header, this file has a word for each cell: attributes, and a glyph. */
#define CELLS_PATH		"/dev/vcsa%d"
#define CELLS_HEADER_BYTES	4
#define CELL_GLYPH		0x00ff
#define CELL_GREY_ON_BLACK	0x0700

enum status vt_open(int tty, int *tty_fd)
{
	char path[32];

	snprintf(path, sizeof(path), TTY_PATH, tty);
	*tty_fd = open(path, O_RDWR | O_NOCTTY | O_CLOEXEC);

	return *tty_fd < 0 ? fail_on_device(path) : STATUS_OK;
}

void vt_unblank(void)
{
	char request = TIOCL_UNBLANKSCREEN;
	int fd = open("/dev/tty0", O_RDWR | O_NOCTTY | O_CLOEXEC);

	if (fd < 0)
		return;

	ioctl(fd, TIOCLINUX, &request);
	close(fd);
}

static bool get_font(int tty_fd, struct font *font)
{
	struct console_font_op op = {
		.op = KD_FONT_OP_GET,
		.width = FONT_MAX_SIDE,
		.height = FONT_MAX_SIDE,
		.charcount = FONT_MAX_GLYPHS,
		.data = font->glyphs,
	};
	struct unimapdesc map = { .entry_ct = FONT_MAX_PAIRS, .entries = font->pairs };

	if (ioctl(tty_fd, KDFONTOP, &op) || ioctl(tty_fd, GIO_UNIMAP, &map))
		return false;

	font->width = op.width;
	font->height = op.height;
	font->glyph_count = op.charcount;
	font->pair_count = map.entry_ct;

	return true;
}

bool vt_set_font(int tty_fd, const struct font *font)
{
	struct console_font_op op = {
		.op = KD_FONT_OP_SET,
		.width = font->width,
		.height = font->height,
		.charcount = font->glyph_count,
		.data = (unsigned char *)font->glyphs,
	};
	struct unimapdesc map = {
		.entry_ct = font->pair_count,
		.entries = (struct unipair *)font->pairs,
	};
	struct unimapinit hints = { 0 };

	return !ioctl(tty_fd, KDFONTOP, &op) && !ioctl(tty_fd, PIO_UNIMAPCLR, &hints) &&
	       !ioctl(tty_fd, PIO_UNIMAP, &map);
}

void vt_save_font(int tty_fd, int tty)
{
	struct font *font = allocate(1, sizeof(*font));
	FILE *file = NULL;
	char path[64];

	snprintf(path, sizeof(path), SAVED_FONT_PATH, tty);
	mkdir(CONSOLE_STATE_FOLDER, 0755);
	if (get_font(tty_fd, font))
		file = fopen(path, "wxe");
	if (file) {
		fwrite(font, sizeof(*font), 1, file);
		fclose(file);
	}
	free(font);
}

bool vt_has_saved_font(int tty)
{
	return sysfs_exists(SAVED_FONT_PATH, tty);
}

void vt_restore_font(int tty)
{
	struct font *font;
	char path[64];
	FILE *file;
	int tty_fd;

	snprintf(path, sizeof(path), SAVED_FONT_PATH, tty);
	file = fopen(path, "re");
	if (!file)
		return;

	font = allocate(1, sizeof(*font));
	if (fread(font, sizeof(*font), 1, file) == 1 && font->pair_count <= FONT_MAX_PAIRS &&
	    !vt_open(tty, &tty_fd)) {
		if (vt_set_font(tty_fd, font))
			unlink(path);
		else
			note("tty%d keeps the panel's font (%m); setfont changes it", tty);
		close(tty_fd);
	}
	free(font);
	fclose(file);
}

void vt_make_plain(int tty)
{
	uint16_t cells[1024], ninth_bit = 0, plain;
	off_t offset = CELLS_HEADER_BYTES;
	char path[32];
	ssize_t size;
	int fd;

	/* Opening a console that nobody has used would create it. */
	if (!sysfs_read("/sys/class/vc/vcsa%d/dev", tty).length || vt_open(tty, &fd))
		return;

	/* A font of 512 glyphs moves the attributes up by a bit. */
	ioctl(fd, VT_GETHIFONTMASK, &ninth_bit);
	plain = CELL_GREY_ON_BLACK << !!ninth_bit;
	close(fd);

	snprintf(path, sizeof(path), CELLS_PATH, tty);
	fd = open(path, O_RDWR | O_CLOEXEC);
	if (fd < 0)
		return;

	for (; (size = pread(fd, cells, sizeof(cells), offset)) > 0; offset += size) {
		for (size_t i = 0; i < size / sizeof(*cells); i++)
			cells[i] = plain | (cells[i] & (ninth_bit | CELL_GLYPH));
		if (pwrite(fd, cells, size, offset) != size)
			break;
	}
	close(fd);
}
