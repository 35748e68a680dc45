/* SPDX-License-Identifier: GPL-2.0-only */
/* Why nothing shows. Each function prints one line: the cause, and what to type next. */
#ifndef AUXLCD_DIAGNOSE_H
#define AUXLCD_DIAGNOSE_H

#include "lib/status.h"

#define explain(trouble, format, ...)	note("%s: " format, trouble, ##__VA_ARGS__)

struct display;

void diagnose_no_overlay(void);
void diagnose_no_driver(const struct display *display);
void diagnose_lost(const struct display *display);
void diagnose_no_lcd(const struct display *display);

#endif
