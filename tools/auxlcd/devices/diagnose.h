/* SPDX-License-Identifier: GPL-2.0-only */
/* Why nothing shows. Each function prints one line: the cause, and what to type next. */
#ifndef AUXLCD_DIAGNOSE_H
#define AUXLCD_DIAGNOSE_H

#include "lib/status.h"

#define explain(trouble, format, ...)	note("%s: " format, trouble, ##__VA_ARGS__)

struct display;

/**
 * diagnose_no_overlay() - say why the device tree has no panel
 */
void diagnose_no_overlay(void);

/**
 * diagnose_no_driver() - say why a panel of the device tree has no driver
 * @display: the panel
 */
void diagnose_no_driver(const struct display *display);

/**
 * diagnose_lost() - say what to check on a panel that has stopped answering
 * @display: one of its displays
 */
void diagnose_lost(const struct display *display);

/**
 * diagnose_no_lcd() - say why no text display has /dev/lcd
 * @display: one of them
 */
void diagnose_no_lcd(const struct display *display);

#endif
