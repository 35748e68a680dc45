/* SPDX-License-Identifier: GPL-2.0-only */
/* Why nothing shows. Each function prints one line: the cause, and what to type next. */
#ifndef AUXLCD_DIAGNOSE_H
#define AUXLCD_DIAGNOSE_H

#include "lib/status.h"

#define explain(trouble, format, ...)	note("%s: " format, trouble, ##__VA_ARGS__)

struct display;

void diagnose_no_overlay(void);
void diagnose_no_module(const char *trouble, const char *module);
/* @expander is the I2C device, such as 1-0027. As root, this searches its bus. */
void diagnose_silent_backpack(const char *trouble, const char *panel, const char *expander);
/* These two return false if that is not the cause. A @name of NULL fits any display. */
bool diagnose_unplugged(const char *name);
bool diagnose_saved(const char *trouble);
void diagnose_no_driver(const struct display *display);
void diagnose_lost(const struct display *display);
void diagnose_no_lcd(const struct display *display);

#endif
