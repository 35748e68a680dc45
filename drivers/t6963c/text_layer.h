/* SPDX-License-Identifier: GPL-2.0-only */
/* The T6963C's text plane, as a display of the text core. */
#ifndef T6963C_TEXT_LAYER_H
#define T6963C_TEXT_LAYER_H

#include <linux/types.h>

struct auxlcd_worker;
struct device;
struct t6963c_properties;
struct t6963c_fb;
struct t6963c_text;
struct t6963c_text_scene;

/*
 * Returns NULL if no text layer is asked for; the calls below accept that. @fb has the
 * backlight. A write asks @worker for an update, so that must stop before devres
 * undoes this.
 */
struct t6963c_text *devm_t6963c_text_attach(struct device *dev,
					    const struct t6963c_properties *props,
					    struct t6963c_fb *fb, struct auxlcd_worker *worker);

/*
 * For the worker only. Takes the wanted text, and switches the backlight to match. The
 * scene is valid until the next call.
 */
const struct t6963c_text_scene *t6963c_text_snapshot(struct t6963c_text *text);

/* Makes the next snapshot final, before the worker stops. */
void t6963c_text_end_hold(struct t6963c_text *text);

/* Makes it the one that shutdown leaves. */
void t6963c_text_shutdown(struct t6963c_text *text);

#endif
