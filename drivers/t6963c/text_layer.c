// SPDX-License-Identifier: GPL-2.0-only
/* The text plane, as a display of the text core. */
#include <linux/build_bug.h>
#include <linux/container_of.h>
#include <linux/device.h>
#include <linux/err.h>
#include <linux/overflow.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "../bus/worker.h"
#include "../text/text.h"
#include "chip/commands.h"
#include "chip/refresh.h"
#include "fb/fbdev.h"
#include "properties.h"
#include "text_layer.h"

static_assert(AUXLCD_MAX_SLOTS == T6963C_GLYPHS && AUXLCD_GLYPH_ROWS == T6963C_CELL_HEIGHT);

/**
 * struct t6963c_text - a text layer
 * @display: its place in the text core
 * @worker: the panel's
 * @fb: the panel's, for its backlight
 * @backlight: as the text last had it
 * @pitch: bytes in a row of @codes
 * @scene: the last snapshot
 * @codes: the plane; a cell that the glass cuts off stays blank
 */
struct t6963c_text {
	struct auxlcd_text_display display;
	struct auxlcd_worker *worker;
	struct t6963c_fb *fb;
	bool backlight;
	unsigned int pitch;
	struct t6963c_text_scene scene;
	u8 codes[];
};

static void t6963c_text_changed(struct auxlcd_text_display *display, unsigned int delay_us)
{
	auxlcd_worker_kick(container_of(display, struct t6963c_text, display)->worker, delay_us);
}

const struct t6963c_text_scene *t6963c_text_snapshot(struct t6963c_text *text)
{
	const struct auxlcd_text_format *format;
	const struct auxlcd_text_page *page;
	const struct auxlcd_text_modes *modes;
	struct t6963c_text_scene *scene;
	bool on_glass;
	int row;

	if (!text)
		return NULL;

	format = &text->display.format;
	page = auxlcd_text_render(&text->display);
	modes = &page->modes;

	for (row = 0; row < format->rows; row++)
		memcpy(text->codes + row * text->pitch, page->codes + row * format->columns,
		       format->columns);

	on_glass = modes->cursor_x < format->columns && modes->cursor_y < format->rows;
	scene = &text->scene;
	scene->glyphs = (const u8 *)page->glyphs;
	scene->glyph_used = page->slot_used;
	scene->visible = modes->display;
	scene->cursor = modes->cursor && on_glass;
	scene->blink = modes->blink && on_glass;
	scene->column = modes->cursor_x;
	scene->row = modes->cursor_y;

	if (text->backlight != modes->backlight) {
		text->backlight = modes->backlight;
		t6963c_fb_set_backlight(text->fb, text->backlight);
	}

	return scene;
}

void t6963c_text_end_hold(struct t6963c_text *text)
{
	if (text)
		auxlcd_text_end_hold(&text->display);
}

void t6963c_text_shutdown(struct t6963c_text *text)
{
	if (text)
		auxlcd_text_shutdown(&text->display);
}

struct t6963c_text *devm_t6963c_text_attach(struct device *dev,
					    const struct t6963c_properties *props,
					    struct t6963c_fb *fb, struct auxlcd_worker *worker)
{
	struct t6963c_layout layout;
	struct t6963c_text *text;
	int ret;

	if (!props->text_mix)
		return NULL;

	t6963c_properties_layout(props, true, &layout);
	text = devm_kzalloc(dev, struct_size(text, codes, layout.text_size), GFP_KERNEL);
	if (!text)
		return ERR_PTR(-ENOMEM);

	text->display = (struct auxlcd_text_display) {
		.dev = dev,
		.over_picture = true,
		.changed = t6963c_text_changed,
		.format = {
			.columns = props->width / props->font_width,
			.rows = props->height / T6963C_CELL_HEIGHT,
			.cell_width = props->font_width,
			.rom = AUXLCD_ROM_T6963C,
		},
	};
	text->worker = worker;
	text->fb = fb;
	text->backlight = true;
	text->pitch = layout.pitch;
	text->scene.codes = text->codes;
	text->scene.mix = props->text_mix;

	ret = devm_auxlcd_text_register(&text->display);

	return ret ? ERR_PTR(ret) : text;
}
