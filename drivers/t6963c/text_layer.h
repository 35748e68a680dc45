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

/**
 * devm_t6963c_text_attach() - offer the text plane to programs, if it is wanted
 * @dev: the panel
 * @props: its properties
 * @fb: its framebuffer, which has the backlight
 * @worker: asked for an update after a write; must stop before devres undoes this
 *
 * Return: the text layer; NULL if none is asked for; or an error pointer.
 */
struct t6963c_text *devm_t6963c_text_attach(struct device *dev,
					    const struct t6963c_properties *props,
					    struct t6963c_fb *fb, struct auxlcd_worker *worker);

/**
 * t6963c_text_snapshot() - take the wanted text, and switch the backlight to match
 * @text: the text layer, or NULL
 *
 * For the worker only.
 *
 * Return: the scene, valid until the next call; NULL without a text layer.
 */
const struct t6963c_text_scene *t6963c_text_snapshot(struct t6963c_text *text);

/**
 * t6963c_text_settle() - make the next snapshot final, before the worker stops
 * @text: the text layer, or NULL
 */
void t6963c_text_settle(struct t6963c_text *text);

/**
 * t6963c_text_shutdown() - make the next snapshot the one that shutdown leaves
 * @text: the text layer, or NULL
 *
 * Return: true if the picture is to end blank too.
 */
bool t6963c_text_shutdown(struct t6963c_text *text);

#endif
