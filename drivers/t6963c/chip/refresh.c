// SPDX-License-Identifier: GPL-2.0-only
/* Updating and repairing both planes and the registers. */
#include <linux/minmax.h>
#include <linux/types.h>

#include "commands.h"
#include "link.h"
#include "pace.h"
#include "refresh.h"
#include "selftest.h"

/* The bus time of a slice of repair, which is what an update may wait for. */
#define SLICE_NS	5000000U

unsigned int t6963c_refresh_memory(const struct t6963c_layout *layout)
{
	return t6963c_shadow_memory(layout->ram_size, max(layout->frame_size, layout->glyph_size));
}

/* Whether @count bytes in a row are off screen wherever the window is. */
static bool t6963c_has_spare(const struct t6963c_layout *layout, unsigned int count)
{
	return layout->graphic_size - layout->frame_size >= 2 * count - 1;
}

/* Makes the next update start from nothing. */
static void t6963c_refresh_forget(struct t6963c_refresh *refresh)
{
	t6963c_shadow_forget(&refresh->shadow, 0, refresh->layout.ram_size);
	refresh->known = false;
}

void t6963c_refresh_init(struct t6963c_refresh *refresh, struct t6963c_link *link,
			 const struct t6963c_layout *layout, u8 *memory)
{
	refresh->link = link;
	refresh->layout = *layout;
	t6963c_shadow_init(&refresh->shadow, link, layout->ram_size, memory);
	t6963c_scroll_init(&refresh->scroll, &refresh->shadow, layout);
	t6963c_refresh_forget(refresh);

	/* With no room for trials off screen, the status has to pace every byte. */
	if (link->floor_ns && !t6963c_has_spare(layout, T6963C_TRIAL_BYTES)) {
		link->floor_ns = 0;
		link->pacing = T6963C_HANDSHAKE;
	}
}

/* Gives up @count bytes for a test. They are off screen if the layout has them to spare. */
static unsigned int t6963c_take_spare(struct t6963c_refresh *refresh, unsigned int count)
{
	unsigned int home = t6963c_scroll_home(&refresh->scroll);
	unsigned int address = (home >= count ? home : refresh->layout.graphic_size) - count;

	t6963c_shadow_forget(&refresh->shadow, address, count);

	return address;
}

/* An empty socket can read as "ready"; only a panel gives back what it was sent. */
static void t6963c_test_presence(struct t6963c_refresh *refresh)
{
	if (refresh->link->pacing == T6963C_TIMED)
		return;

	if (refresh->known && !t6963c_has_spare(&refresh->layout, 1))
		t6963c_check_byte(refresh->link, 0, refresh->shadow.bytes[0]);
	else
		t6963c_selftest_echo(refresh->link, t6963c_take_spare(refresh, 1));
}

/* At every fresh start, since it may be another panel that has been plugged in. */
static void t6963c_measure_panel(struct t6963c_refresh *refresh)
{
	const struct t6963c_layout *layout = &refresh->layout;
	struct t6963c_link *link = refresh->link;
	bool ring;

	if (link->pacing == T6963C_TIMED)
		return;

	/* A picture that went round the RAM would run over the text. */
	ring = !layout->text_size &&
	       t6963c_selftest_mirror(link, layout->ram_size, layout->frame_size);
	t6963c_scroll_start(&refresh->scroll, ring);

	if (link->floor_ns)
		t6963c_pace_measure(link, t6963c_take_spare(refresh, T6963C_TRIAL_BYTES));
	t6963c_selftest_costs(link);
}

static bool t6963c_review_pace(struct t6963c_refresh *refresh,
			       bool (*review)(struct t6963c_link *link, u16 address))
{
	return refresh->link->floor_ns &&
	       review(refresh->link, t6963c_take_spare(refresh, T6963C_TRIAL_BYTES));
}

static void t6963c_send_layout(struct t6963c_refresh *refresh)
{
	const struct t6963c_layout *layout = &refresh->layout;
	struct t6963c_link *link = refresh->link;

	t6963c_link_set(link, T6963C_SET_GRAPHIC_HOME, t6963c_scroll_home(&refresh->scroll));
	t6963c_link_set(link, T6963C_SET_GRAPHIC_PITCH, layout->pitch);
	if (!layout->text_size)
		return;

	t6963c_link_set(link, T6963C_SET_TEXT_HOME, layout->text_home);
	t6963c_link_set(link, T6963C_SET_TEXT_PITCH, layout->pitch);
	t6963c_link_set(link, T6963C_SET_GLYPH_BANK, layout->glyph_home / T6963C_GLYPH_BANK_SIZE);
}

static struct t6963c_modes t6963c_wanted_modes(const struct t6963c_refresh *refresh,
					       const struct t6963c_scene *scene)
{
	const struct t6963c_text_scene *text = scene->text;
	struct t6963c_modes modes = {
		/* A hidden cursor stays where it is, which saves moving it. */
		.cursor = refresh->modes.cursor,
		.cursor_lines = refresh->known ? refresh->modes.cursor_lines :
						 T6963C_CURSOR_LINES(1),
		/* "And" with hidden text might hide the picture too. */
		.mix = T6963C_MIX_OR,
		.display = T6963C_DISPLAY,
	};

	if (!scene->lit)
		return modes;

	modes.display |= T6963C_DISPLAY_GRAPHIC;
	if (!text || !text->visible)
		return modes;

	modes.mix = text->mix;
	modes.display |= T6963C_DISPLAY_TEXT;
	if (!text->cursor && !text->blink)
		return modes;

	modes.cursor = text->row << 8 | text->column;
	modes.cursor_lines = T6963C_CURSOR_LINES(text->blink ? T6963C_CELL_HEIGHT : 1);
	modes.display |= T6963C_DISPLAY_CURSOR | (text->blink ? T6963C_DISPLAY_BLINK : 0);

	return modes;
}

static void t6963c_send_modes(struct t6963c_refresh *refresh, struct t6963c_modes modes, bool all)
{
	const struct t6963c_modes *shown = &refresh->modes;
	struct t6963c_link *link = refresh->link;

	if (refresh->layout.text_size) {
		if (all || modes.cursor != shown->cursor)
			t6963c_link_set(link, T6963C_SET_CURSOR, modes.cursor);
		if (all || modes.cursor_lines != shown->cursor_lines)
			t6963c_link_command(link, modes.cursor_lines);
	}
	if (all || modes.mix != shown->mix)
		t6963c_link_command(link, modes.mix);
	if (all || modes.display != shown->display)
		t6963c_link_command(link, modes.display);

	refresh->modes = modes;
}

/* Glyphs are loaded before the codes that show them, neighbours together. */
static void t6963c_draw_text(struct t6963c_refresh *refresh, const struct t6963c_text_scene *text)
{
	const struct t6963c_layout *layout = &refresh->layout;
	unsigned int first, end;

	for (first = 0; first < T6963C_GLYPHS; first = end + 1) {
		unsigned int offset = first * T6963C_CELL_HEIGHT;

		for (end = first; end < T6963C_GLYPHS && text->glyph_used[end]; end++)
			;
		if (end > first)
			t6963c_shadow_write(&refresh->shadow, layout->glyph_home + offset,
					    text->glyphs + offset,
					    (end - first) * T6963C_CELL_HEIGHT);
	}

	t6963c_shadow_write(&refresh->shadow, layout->text_home, text->codes, layout->text_size);
}

/* Nothing that was sent can be relied on after a failure. */
static int t6963c_take_error(struct t6963c_refresh *refresh)
{
	if (refresh->link->error)
		t6963c_refresh_forget(refresh);

	return refresh->link->error;
}

static int t6963c_send_scene(struct t6963c_refresh *refresh, const struct t6963c_scene *scene)
{
	if (!refresh->known) {
		t6963c_refresh_switch_off(refresh);
		t6963c_test_presence(refresh);
		t6963c_measure_panel(refresh);
		t6963c_send_layout(refresh);
	}

	/* Text first: it is quick, and need not wait for a whole picture. */
	if (scene->text)
		t6963c_draw_text(refresh, scene->text);
	t6963c_scroll_draw(&refresh->scroll, scene->frame);

	t6963c_send_modes(refresh, t6963c_wanted_modes(refresh, scene), !refresh->known);
	refresh->known = true;

	return t6963c_take_error(refresh);
}

int t6963c_refresh_update(struct t6963c_refresh *refresh, const struct t6963c_scene *scene)
{
	/* A stray strobe can silence the status too, so only a fresh start tells. */
	if (refresh->known && !t6963c_send_scene(refresh, scene))
		return 0;

	return t6963c_send_scene(refresh, scene);
}

static bool t6963c_renew_slice(struct t6963c_refresh *refresh)
{
	unsigned int limit = max(SLICE_NS / refresh->link->costs.byte_ns, 1U);
	const struct t6963c_layout *layout = &refresh->layout;
	struct t6963c_shadow *shadow = &refresh->shadow;

	return t6963c_shadow_renew(shadow, t6963c_scroll_home(&refresh->scroll),
				   layout->frame_size, limit) ||
	       t6963c_shadow_renew(shadow, layout->glyph_home, layout->glyph_size, limit) ||
	       t6963c_shadow_renew(shadow, layout->text_home, layout->text_size, limit);
}

/* Returns whether the round has steps left. The link has any error. */
static bool t6963c_repair_step(struct t6963c_refresh *refresh, bool first)
{
	if (first) {
		t6963c_link_resync(refresh->link);
		t6963c_test_presence(refresh);
		/* Before any slice, which would spoil a good picture if it were too fast. */
		t6963c_review_pace(refresh, t6963c_pace_review);
		t6963c_send_layout(refresh);
		t6963c_shadow_doubt(&refresh->shadow);
		return true;
	}

	if (t6963c_renew_slice(refresh))
		return true;

	/* If the chip slowed during the round, go through it again. */
	if (t6963c_review_pace(refresh, t6963c_pace_end_round)) {
		t6963c_shadow_doubt(&refresh->shadow);
		return true;
	}

	/* Last, so that a panel which lost its power comes on with its RAM written. */
	t6963c_shadow_forget_doubted(&refresh->shadow);
	t6963c_send_modes(refresh, refresh->modes, true);

	return false;
}

int t6963c_refresh_repair(struct t6963c_refresh *refresh, bool first,
			  int (*update)(struct t6963c_refresh *refresh))
{
	struct t6963c_link *link = refresh->link;
	int ret = first ? link->ops->recover(link->pins) : 0;

	if (ret) {
		t6963c_refresh_forget(refresh);
		return ret;
	}

	if (refresh->known) {
		bool more = t6963c_repair_step(refresh, first);

		if (!t6963c_take_error(refresh))
			return more ? T6963C_REFRESH_MORE : 0;
	}

	/*
	 * Slices only resend what is known. After a failure, start from nothing:
	 * a chip whose power has just come back may not run until it is reset.
	 */
	link->ops->reset(link->pins);

	return update(refresh);
}

void t6963c_refresh_switch_off(struct t6963c_refresh *refresh)
{
	t6963c_link_resync(refresh->link);
	t6963c_link_command(refresh->link, T6963C_DISPLAY);
	t6963c_refresh_forget(refresh);
}
