/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The interface of the kernel's charlcd core, whose own header is in no headers
 * package. "make test" compares this layout with each test kernel's real one, and
 * tools/build-modules compares its checksum with that of the user's kernel.
 */
#ifndef AUXLCD_COMPAT_CHARLCD_H
#define AUXLCD_COMPAT_CHARLCD_H

enum charlcd_onoff { CHARLCD_OFF, CHARLCD_ON };
enum charlcd_shift_dir { CHARLCD_SHIFT_LEFT, CHARLCD_SHIFT_RIGHT };
enum charlcd_fontsize { CHARLCD_FONTSIZE_SMALL, CHARLCD_FONTSIZE_LARGE };
enum charlcd_lines { CHARLCD_LINES_1, CHARLCD_LINES_2 };

struct charlcd_ops;

struct charlcd {
	const struct charlcd_ops *ops;
	const unsigned char *char_conv;
	int height;
	int width;
	struct {
		unsigned long x;
		unsigned long y;
	} addr;
	void *drvdata;
};

struct charlcd_ops {
	void (*backlight)(struct charlcd *lcd, enum charlcd_onoff state);
	int (*print)(struct charlcd *lcd, int byte);
	int (*gotoxy)(struct charlcd *lcd, unsigned int x, unsigned int y);
	int (*home)(struct charlcd *lcd);
	int (*clear_display)(struct charlcd *lcd);
	int (*init_display)(struct charlcd *lcd);
	int (*shift_cursor)(struct charlcd *lcd, enum charlcd_shift_dir way);
	int (*shift_display)(struct charlcd *lcd, enum charlcd_shift_dir way);
	int (*display)(struct charlcd *lcd, enum charlcd_onoff state);
	int (*cursor)(struct charlcd *lcd, enum charlcd_onoff state);
	int (*blink)(struct charlcd *lcd, enum charlcd_onoff state);
	int (*fontsize)(struct charlcd *lcd, enum charlcd_fontsize size);
	int (*lines)(struct charlcd *lcd, enum charlcd_lines count);
	int (*redefine_char)(struct charlcd *lcd, char *sequence);
};

/*
 * Older kernels take no argument, and stable series gained it midway, so no
 * version number tells which this is. Passing 0 suits both.
 */
struct charlcd *charlcd_alloc(unsigned int drvdata_size);
void charlcd_free(struct charlcd *lcd);
int charlcd_register(struct charlcd *lcd);
void charlcd_backlight(struct charlcd *lcd, enum charlcd_onoff state);

#endif
