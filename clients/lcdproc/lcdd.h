/* SPDX-License-Identifier: GPL-2.0-only */
/* What we use of LCDd's interface for drivers. LCDproc installs no header for it. */
#ifndef AUXLCD_LCDPROC_LCDD_H
#define AUXLCD_LCDPROC_LCDD_H

#include <linux/compiler.h>

#define LCDD_API_VERSION	"0.5"
#define LCDD_MAX_SIZE		256	/* columns or rows */

/* Its layout has changed within one API version, so we never look inside. */
struct lcdd_driver;

enum lcdd_level {
	LCDD_ERROR = 1,
	LCDD_WARNING = 2,
};

enum lcdd_cursor {
	LCDD_CURSOR_OFF = 0,
	LCDD_CURSOR_BLOCK = 4,
};

/* The "digit" after 9. */
#define LCDD_BIG_COLON		10

enum lcdd_icon {
	LCDD_ICON_BLOCK = 0x100,
	LCDD_ICON_EMPTY_HEART = 0x108,
	LCDD_ICON_HEART,
	LCDD_ICON_UP = 0x110,
	LCDD_ICON_DOWN,
	LCDD_ICON_LEFT,
	LCDD_ICON_RIGHT,
	LCDD_ICON_UNCHECKED = 0x120,
	LCDD_ICON_CHECKED,
	LCDD_ICON_HALF_CHECKED,
	LCDD_ICON_BEFORE_CHOICE = 0x128,
	LCDD_ICON_AFTER_CHOICE,
	LCDD_ICON_ELLIPSIS = 0x130,
	/* Clients leave two cells for each of these. */
	LCDD_ICON_STOP = 0x200,
	LCDD_ICON_PAUSE,
	LCDD_ICON_PLAY,
	LCDD_ICON_PLAY_BACKWARDS,
	LCDD_ICON_FORWARD,
	LCDD_ICON_REWIND,
	LCDD_ICON_NEXT,
	LCDD_ICON_PREVIOUS,
	LCDD_ICON_RECORD,
};

/* LCDd has these. */
void __printf(2, 3) report(int level, const char *format, ...);
const char *config_get_string(const char *section, const char *key, int index,
			      const char *fallback);

/* LCDd looks these up by name. Its columns and rows count from 1. */
#pragma GCC visibility push(default)

extern const char *const api_version;
extern const char *const symbol_prefix;
extern const int stay_in_foreground;
extern const int supports_multiple;

int auxlcd_init(struct lcdd_driver *driver);
void auxlcd_close(struct lcdd_driver *driver);
int auxlcd_width(struct lcdd_driver *driver);
int auxlcd_height(struct lcdd_driver *driver);
int auxlcd_cellwidth(struct lcdd_driver *driver);
int auxlcd_cellheight(struct lcdd_driver *driver);
const char *auxlcd_get_info(struct lcdd_driver *driver);

void auxlcd_clear(struct lcdd_driver *driver);
void auxlcd_chr(struct lcdd_driver *driver, int x, int y, char byte);
void auxlcd_string(struct lcdd_driver *driver, int x, int y, const char *text);
void auxlcd_hbar(struct lcdd_driver *driver, int x, int y, int cells, int permille, int style);
void auxlcd_vbar(struct lcdd_driver *driver, int x, int y, int cells, int permille, int style);
void auxlcd_num(struct lcdd_driver *driver, int x, int digit);
int auxlcd_icon(struct lcdd_driver *driver, int x, int y, int icon);
void auxlcd_cursor(struct lcdd_driver *driver, int x, int y, int shape);
void auxlcd_backlight(struct lcdd_driver *driver, int on);
void auxlcd_flush(struct lcdd_driver *driver);

#pragma GCC visibility pop

#endif
