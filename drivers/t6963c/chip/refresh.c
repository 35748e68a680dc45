// SPDX-License-Identifier: GPL-2.0-only
/* Updating and repairing both planes and the registers. */
#include <linux/errno.h>
#include <linux/minmax.h>
#include <linux/types.h>

#include "commands.h"
#include "link.h"
#include "pace.h"
#include "refresh.h"
#include "selftest.h"

/* The bus time of a slice of repair, which is what an update may wait for. */
#define SLICE_NS	5000000U

unsigned int t6963c_screen_memory(const struct t6963c_layout *layout)
{
	return t6963c_shadow_memory(layout->ram_size, max(layout->frame_size, layout->glyph_size));
}

/* Whether @count bytes in a row are off screen wherever the window is. */
static bool has_spare(const struct t6963c_layout *layout, unsigned int count)
{
	return layout->graphic_size - layout->frame_size >= 2 * count - 1;
}

void t6963c_screen_init(struct t6963c_screen *screen, struct t6963c_link *link,
			const struct t6963c_layout *layout, u8 *memory)
{
	screen->link = link;
	screen->layout = *layout;
	t6963c_shadow_init(&screen->shadow, link, layout->ram_size, memory);
	t6963c_scroll_init(&screen->scroll, &screen->shadow, layout);
	t6963c_screen_forget(screen);

	/* With no room for trials off screen, the status has to pace every byte. */
	if (link->floor_ns && !has_spare(layout, T6963C_TRIAL_BYTES)) {
		link->floor_ns = 0;
		link->pacing = T6963C_HANDSHAKE;
	}
}

void t6963c_screen_forget(struct t6963c_screen *screen)
{
	t6963c_shadow_forget(&screen->shadow, 0, screen->layout.ram_size);
	screen->known = false;
}

/* Gives up @count bytes for a test. They are off screen if the layout has them to spare. */
static unsigned int take_spare(struct t6963c_screen *screen, unsigned int count)
{
	unsigned int home = t6963c_scroll_home(&screen->scroll);
	unsigned int address = (home >= count ? home : screen->layout.graphic_size) - count;

	t6963c_shadow_forget(&screen->shadow, address, count);

	return address;
}

/* An empty socket can read as "ready"; only a panel gives back what it was sent. */
static void check_presence(struct t6963c_screen *screen)
{
	if (screen->link->pacing == T6963C_TIMED)
		return;

	if (screen->known && !has_spare(&screen->layout, 1))
		t6963c_check_byte(screen->link, 0, screen->shadow.bytes[0]);
	else
		t6963c_check_echo(screen->link, take_spare(screen, 1));
}

/* At every fresh start, since it may be another panel that has been plugged in. */
static void examine(struct t6963c_screen *screen)
{
	const struct t6963c_layout *layout = &screen->layout;
	struct t6963c_link *link = screen->link;
	bool ring;

	if (link->pacing == T6963C_TIMED)
		return;

	/* A picture that went round the RAM would run over the text. */
	ring = !layout->text_size &&
	       t6963c_check_mirror(link, layout->ram_size, layout->frame_size);
	t6963c_scroll_start(&screen->scroll, ring);

	if (link->floor_ns)
		t6963c_pace_measure(link, take_spare(screen, T6963C_TRIAL_BYTES));
	t6963c_check_costs(link);
}

static bool review_pace(struct t6963c_screen *screen)
{
	return screen->link->floor_ns &&
	       t6963c_pace_review(screen->link, take_spare(screen, T6963C_TRIAL_BYTES));
}

static void send_layout(struct t6963c_screen *screen)
{
	const struct t6963c_layout *layout = &screen->layout;
	struct t6963c_link *link = screen->link;

	t6963c_link_set(link, T6963C_SET_GRAPHIC_HOME, t6963c_scroll_home(&screen->scroll));
	t6963c_link_set(link, T6963C_SET_GRAPHIC_PITCH, layout->pitch);
	if (!layout->text_size)
		return;

	t6963c_link_set(link, T6963C_SET_TEXT_HOME, layout->text_home);
	t6963c_link_set(link, T6963C_SET_TEXT_PITCH, layout->pitch);
	t6963c_link_set(link, T6963C_SET_GLYPH_BANK, layout->glyph_home / T6963C_GLYPH_BANK_SIZE);
}

static struct t6963c_modes wanted_modes(const struct t6963c_screen *screen,
					const struct t6963c_scene *scene)
{
	const struct t6963c_text_scene *text = scene->text;
	struct t6963c_modes modes = {
		/* A hidden cursor stays where it is, which saves moving it. */
		.cursor = screen->modes.cursor,
		.cursor_lines = screen->known ? screen->modes.cursor_lines : T6963C_CURSOR_LINES(1),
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

static void send_modes(struct t6963c_screen *screen, struct t6963c_modes modes, bool all)
{
	const struct t6963c_modes *shown = &screen->modes;
	struct t6963c_link *link = screen->link;

	if (screen->layout.text_size) {
		if (all || modes.cursor != shown->cursor)
			t6963c_link_set(link, T6963C_SET_CURSOR, modes.cursor);
		if (all || modes.cursor_lines != shown->cursor_lines)
			t6963c_link_command(link, modes.cursor_lines);
	}
	if (all || modes.mix != shown->mix)
		t6963c_link_command(link, modes.mix);
	if (all || modes.display != shown->display)
		t6963c_link_command(link, modes.display);

	screen->modes = modes;
}

/* Glyphs are loaded before the codes that show them, neighbours together. */
static void draw_text(struct t6963c_screen *screen, const struct t6963c_text_scene *text)
{
	const struct t6963c_layout *layout = &screen->layout;
	unsigned int first, end;

	for (first = 0; first < T6963C_GLYPHS; first = end + 1) {
		unsigned int offset = first * T6963C_CELL_HEIGHT;

		for (end = first; end < T6963C_GLYPHS && text->glyph_used[end]; end++)
			;
		if (end > first)
			t6963c_shadow_write(&screen->shadow, layout->glyph_home + offset,
					    text->glyphs + offset,
					    (end - first) * T6963C_CELL_HEIGHT);
	}

	t6963c_shadow_write(&screen->shadow, layout->text_home, text->codes, layout->text_size);
}

/* Nothing that was sent can be relied on after a failure. */
static int finish(struct t6963c_screen *screen)
{
	if (screen->link->error)
		t6963c_screen_forget(screen);

	return screen->link->error;
}

static int show(struct t6963c_screen *screen, const struct t6963c_scene *scene)
{
	if (!screen->known) {
		t6963c_screen_switch_off(screen);
		check_presence(screen);
		examine(screen);
		send_layout(screen);
	}

	/* Text first: it is quick, and need not wait for a whole picture. */
	if (scene->text)
		draw_text(screen, scene->text);
	t6963c_scroll_draw(&screen->scroll, scene->frame);

	send_modes(screen, wanted_modes(screen, scene), !screen->known);
	screen->known = true;

	return finish(screen);
}

int t6963c_screen_update(struct t6963c_screen *screen, const struct t6963c_scene *scene)
{
	/* A stray strobe can silence the status too, so only a fresh start tells. */
	if (screen->known && !show(screen, scene))
		return 0;

	return show(screen, scene);
}

static bool renew_slice(struct t6963c_screen *screen)
{
	unsigned int limit = max(SLICE_NS / screen->link->costs.byte_ns, 1U);
	const struct t6963c_layout *layout = &screen->layout;
	struct t6963c_shadow *shadow = &screen->shadow;

	return t6963c_shadow_renew(shadow, t6963c_scroll_home(&screen->scroll),
				   layout->frame_size, limit) ||
	       t6963c_shadow_renew(shadow, layout->glyph_home, layout->glyph_size, limit) ||
	       t6963c_shadow_renew(shadow, layout->text_home, layout->text_size, limit);
}

int t6963c_screen_repair(struct t6963c_screen *screen, bool first)
{
	if (!screen->known)
		return -ENODATA;

	if (first) {
		t6963c_link_resync(screen->link);
		check_presence(screen);
		/* Before any slice, which would spoil a good picture if it were too fast. */
		review_pace(screen);
		send_layout(screen);
		t6963c_shadow_doubt(&screen->shadow);

		return finish(screen) ?: T6963C_SCREEN_MORE;
	}

	if (renew_slice(screen))
		return finish(screen) ?: T6963C_SCREEN_MORE;

	/* If the chip slowed during the round, go through it again. */
	if (review_pace(screen)) {
		t6963c_shadow_doubt(&screen->shadow);

		return finish(screen) ?: T6963C_SCREEN_MORE;
	}

	/* Last, so that a panel which lost its power comes on with its RAM written. */
	t6963c_shadow_settle(&screen->shadow);
	send_modes(screen, screen->modes, true);

	return finish(screen);
}

void t6963c_screen_switch_off(struct t6963c_screen *screen)
{
	t6963c_link_resync(screen->link);
	t6963c_link_command(screen->link, T6963C_DISPLAY);
	t6963c_screen_forget(screen);
}
