/* SPDX-License-Identifier: GPL-2.0-only */
/* The displays of 'auxlcd emulate', as the other commands find them. */
#ifndef AUXLCD_EMULATED_H
#define AUXLCD_EMULATED_H

#include <stdbool.h>

#include "lib/status.h"

#define DEVICE_VARIABLE		"AUXLCD_DEVICE"

/* A graphic panel's file has these beside it. They are named as in sysfs. */
#define EMULATED_SIZE		"virtual_size"
#define EMULATED_BRIGHTNESS	"backlight/brightness"
#define EMULATED_MAX_BRIGHTNESS	"backlight/max_brightness"

#define EMULATED_DEPTH		32

struct display;
struct framebuffer;

/* False if @path, which may be NULL, leads to no emulated display. */
bool emulated_find(const char *path, struct display *display);

/* Gives @fb the mode that ioctls would. False if its path leads to no emulated panel. */
bool emulated_read_mode(struct framebuffer *fb);

enum status emulated_set_light(const struct display *display, unsigned int percent);

#endif
