// SPDX-License-Identifier: GPL-2.0-only
/*
 * The text plane as /dev/lcd. Many kernels lack charlcd, and the framebuffer
 * must work on them, so auxlcd-text is looked up at run time and not linked to.
 */
#include <linux/build_bug.h>
#include <linux/container_of.h>
#include <linux/device.h>
#include <linux/err.h>
#include <linux/kmod.h>
#include <linux/module.h>
#include <linux/overflow.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "../bus/worker.h"
#include "../text/text.h"
#include "commands.h"
#include "config.h"
#include "fbdev.h"
#include "screen.h"
#include "text.h"

static_assert(AUXLCD_MAX_SLOTS == T6963C_GLYPHS && AUXLCD_GLYPH_ROWS == T6963C_CELL_HEIGHT);

/**
 * struct t6963c_text - a text layer
 * @display: what /dev/lcd is shown on
 * @ops: of auxlcd-text, on which a reference is held
 * @worker: the panel's
 * @fb: the panel's, for its backlight
 * @backlight: as /dev/lcd last had it
 * @pitch: bytes in a row of @codes
 * @scene: the last snapshot
 * @codes: the plane; a cell that the glass cuts off stays blank
 */
struct t6963c_text {
	struct auxlcd_text_display display;
	const struct auxlcd_text_ops *ops;
	struct auxlcd_worker *worker;
	struct t6963c_fb *fb;
	bool backlight;
	unsigned int pitch;
	struct t6963c_text_scene scene;
	u8 codes[];
};

static void text_changed(struct auxlcd_text_display *display, unsigned int delay_us)
{
	auxlcd_worker_kick(container_of(display, struct t6963c_text, display)->worker, delay_us);
}

const struct t6963c_text_scene *t6963c_text_snapshot(struct t6963c_text *text)
{
	const struct auxlcd_text_format *format;
	const struct auxlcd_text_frame *frame;
	const struct auxlcd_text_modes *modes;
	struct t6963c_text_scene *scene;
	bool on_glass;
	int row;

	if (!text)
		return NULL;

	format = &text->display.format;
	frame = text->ops->render(&text->display);
	modes = &frame->modes;

	for (row = 0; row < format->rows; row++)
		memcpy(text->codes + row * text->pitch, frame->codes + row * format->columns,
		       format->columns);

	on_glass = modes->cursor_x < format->columns && modes->cursor_y < format->rows;
	scene = &text->scene;
	scene->glyphs = (const u8 *)frame->glyphs;
	scene->glyph_used = frame->slot_used;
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

void t6963c_text_settle(struct t6963c_text *text)
{
	if (text)
		text->ops->settle(&text->display);
}

static void text_detach(void *data)
{
	struct t6963c_text *text = data;

	text->ops->detach(&text->display);
	symbol_put(auxlcd_text);
}

/* Returns NULL once attached, else the reason. */
static const char *try_attach(struct t6963c_text *text)
{
	int ret;

	if (IS_ENABLED(CONFIG_AUXLCD_TEXT))
		text->ops = try_then_request_module(symbol_get(auxlcd_text), "auxlcd-text");
	if (!text->ops)
		return "auxlcd-text cannot be loaded; it needs the kernel's charlcd";

	ret = text->ops->attach(&text->display);
	if (!ret)
		return NULL;

	symbol_put(auxlcd_text);

	return ret == -EBUSY ? "another display has /dev/lcd" : "/dev/lcd cannot be registered";
}

struct t6963c_text *devm_t6963c_text_attach(struct device *dev,
					    const struct t6963c_config *config,
					    struct t6963c_fb *fb, struct auxlcd_worker *worker)
{
	struct t6963c_layout layout;
	struct t6963c_text *text;
	const char *obstacle;
	int ret;

	if (!config->text_mix)
		return NULL;

	t6963c_config_layout(config, true, &layout);
	text = devm_kzalloc(dev, struct_size(text, codes, layout.text_size), GFP_KERNEL);
	if (!text)
		return ERR_PTR(-ENOMEM);

	text->display = (struct auxlcd_text_display) {
		.dev = dev,
		.over_picture = true,
		.changed = text_changed,
		.format = {
			.columns = config->width / config->font_width,
			.rows = config->height / T6963C_CELL_HEIGHT,
			.cell_width = config->font_width,
			.rom = AUXLCD_ROM_T6963C,
		},
	};
	text->worker = worker;
	text->fb = fb;
	text->backlight = true;
	text->pitch = layout.pitch;
	text->scene.codes = text->codes;
	text->scene.mix = config->text_mix;

	obstacle = try_attach(text);
	if (obstacle) {
		dev_warn(dev, "no text layer: %s\n", obstacle);
		return NULL;
	}

	ret = devm_add_action_or_reset(dev, text_detach, text);

	return ret ? ERR_PTR(ret) : text;
}
