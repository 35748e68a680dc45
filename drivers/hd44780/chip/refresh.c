// SPDX-License-Identifier: GPL-2.0-only
/*
 * Sends the difference between two images. Repair is the same thing after
 * forgetting a part of the shown one, so it never needs to clear.
 */
#include "refresh.h"

/* Steps are short, so that a waiting update gets the bus in between. */
enum repair_step {
	REPAIR_LINK,
	REPAIR_GLYPHS,
	REPAIR_CELLS = HD44780_SLOW_STEP - 1,
	REPAIR_SHIFT,
};

#define CURSOR_BITS	(HD44780_CONTROL_CURSOR | HD44780_CONTROL_BLINK)

#define CGRAM_BYTES_PER_STEP \
	(HD44780_GLYPHS * AUXLCD_GLYPH_ROWS / (REPAIR_CELLS - REPAIR_GLYPHS))

static struct hd44780_controller *hd44780_choose_controller(struct hd44780_refresh *refresh,
							    unsigned int index)
{
	refresh->link.ops->choose(refresh->link.pins, index);
	refresh->chosen = &refresh->controllers[index];
	return refresh->chosen;
}

static void hd44780_set_control(struct hd44780_refresh *refresh, u8 control)
{
	struct hd44780_image *shown = &refresh->chosen->shown;

	if (shown->control != control)
		hd44780_link_command(&refresh->link, HD44780_CONTROL | control);
	shown->control = control;
}

/* The cursor shows wherever the address counter goes. */
static void hd44780_hide_cursor(struct hd44780_refresh *refresh)
{
	hd44780_set_control(refresh, refresh->chosen->shown.control & ~CURSOR_BITS);
}

static void hd44780_set_address(struct hd44780_refresh *refresh, u8 address)
{
	struct hd44780_image *shown = &refresh->chosen->shown;

	if (shown->address != address)
		hd44780_link_command(&refresh->link, address);
	shown->address = address;
}

static void hd44780_write_ram(struct hd44780_refresh *refresh, u8 address)
{
	const struct hd44780_image *wanted = &refresh->chosen->wanted;
	struct hd44780_image *shown = &refresh->chosen->shown;

	/* A letter that is typed at the cursor takes it straight to its place. */
	if (address != shown->address || address + 1 != wanted->address)
		hd44780_hide_cursor(refresh);

	hd44780_set_address(refresh, address);
	shown->ram[address] = wanted->ram[address];
	hd44780_link_data(&refresh->link, shown->ram[address]);

	/* The counter does not run on from CGRAM into DDRAM. */
	if (++shown->address == HD44780_SET_DDRAM)
		shown->address = HD44780_ANY;
}

static void hd44780_send_range(struct hd44780_refresh *refresh, int start, int end)
{
	const struct hd44780_image *wanted = &refresh->chosen->wanted;
	const struct hd44780_image *shown = &refresh->chosen->shown;
	int address;

	for (address = start; address < end; address++) {
		if (wanted->ram[address] == HD44780_ANY ||
		    wanted->ram[address] == shown->ram[address])
			continue;

		/* As cheap as an address, and RS need not move twice. */
		if (shown->address == address - 1 &&
		    wanted->ram[address - 1] != HD44780_ANY &&
		    address != HD44780_SET_DDRAM)
			hd44780_write_ram(refresh, address - 1);
		hd44780_write_ram(refresh, address);
	}
}

/* Cells go out from the first that is not blank, so the glass is never blank between. */
static void hd44780_send_ram(struct hd44780_refresh *refresh)
{
	const s16 *ram = refresh->chosen->wanted.ram;
	int first = HD44780_SET_DDRAM;

	while (first < HD44780_RAM_END && (ram[first] == ' ' || ram[first] == HD44780_ANY))
		first++;

	hd44780_send_range(refresh, HD44780_SET_CGRAM, HD44780_SET_DDRAM);
	hd44780_send_range(refresh, first, HD44780_RAM_END);
	hd44780_send_range(refresh, HD44780_SET_DDRAM, first);
}

/* Addresses mean something else with another number of lines. */
static void hd44780_note_function(struct hd44780_controller *controller)
{
	struct hd44780_image *shown = &controller->shown;

	if ((shown->function ^ controller->wanted.function) & HD44780_FUNCTION_TWO_LINES) {
		hd44780_image_forget(shown, HD44780_SET_DDRAM, HD44780_RAM_END);
		shown->address = HD44780_ANY;
	}
	shown->function = controller->wanted.function;
}

static void hd44780_send_image(struct hd44780_refresh *refresh)
{
	struct hd44780_controller *controller = refresh->chosen;
	const struct hd44780_image *wanted = &controller->wanted;

	if (controller->shown.function != wanted->function) {
		/* An OLED that gets its second line while it is on may swap its rows. */
		if (refresh->link.is_oled)
			hd44780_set_control(refresh, 0);
		hd44780_link_function(&refresh->link, wanted->function);
		hd44780_note_function(controller);
	}

	hd44780_send_ram(refresh);
	if (wanted->address != HD44780_ANY)
		hd44780_set_address(refresh, wanted->address);
	hd44780_set_control(refresh, wanted->control);
}

static int hd44780_flush_pins(struct hd44780_link *link)
{
	int ret = link->ops->flush(link->pins);

	if (!link->error)
		link->error = ret;
	return link->error;
}

static int hd44780_send_changes(struct hd44780_refresh *refresh, bool lit)
{
	const unsigned int count = hd44780_controllers(&refresh->geometry);
	struct hd44780_controller *controller;
	unsigned int index;

	/* What goes off does so before any text changes, what comes on after. */
	for (index = 0; index < count; index++) {
		controller = hd44780_choose_controller(refresh, index);
		hd44780_set_control(refresh,
				    controller->shown.control & controller->wanted.control);
	}
	for (index = 0; index < count; index++) {
		hd44780_choose_controller(refresh, index);
		hd44780_send_image(refresh);
	}

	refresh->link.ops->light(refresh->link.pins, lit);
	return hd44780_flush_pins(&refresh->link);
}

static void hd44780_take_page(struct hd44780_refresh *refresh, const struct auxlcd_text_page *page)
{
	unsigned int index;

	for (index = 0; index < hd44780_controllers(&refresh->geometry); index++)
		hd44780_image_build(&refresh->controllers[index].wanted, &refresh->geometry,
				    index, page);
}

int hd44780_refresh_start(struct hd44780_refresh *refresh)
{
	const struct hd44780_geometry *geometry = &refresh->geometry;
	struct hd44780_link *link = &refresh->link;
	unsigned int index;

	refresh->restarts = HD44780_ANY;
	hd44780_link_recover(link);

	for (index = 0; index < hd44780_controllers(geometry); index++) {
		struct hd44780_image *shown = &refresh->controllers[index].shown;

		hd44780_image_forget(shown, 0, HD44780_RAM_END);
		shown->address = HD44780_ANY;
		shown->control = 0;
		shown->function = geometry->rows > 1 || geometry->split ?
				  HD44780_FUNCTION_TWO_LINES : 0;
		if (link->error)
			continue;

		hd44780_choose_controller(refresh, index);
		hd44780_link_start(link, shown->function);
		hd44780_link_verify(link);
	}
	return hd44780_flush_pins(link);
}

static void hd44780_repair_link(struct hd44780_refresh *refresh)
{
	struct hd44780_controller *controller = refresh->chosen;
	struct hd44780_image *shown = &controller->shown;
	struct hd44780_link *link = &refresh->link;

	if (shown->control & CURSOR_BITS) {
		shown->control &= ~CURSOR_BITS;
		hd44780_link_command_blind(link, HD44780_CONTROL | shown->control);
	}

	hd44780_link_resync(link, controller->wanted.function);
	hd44780_note_function(controller);
	hd44780_link_verify(link);
	hd44780_link_command(link, HD44780_ENTRY_MODE | HD44780_ENTRY_INCREMENT);
	shown->address = HD44780_ANY;
}

static void hd44780_repair_glyphs(struct hd44780_refresh *refresh, unsigned int part)
{
	unsigned int start = HD44780_SET_CGRAM + part * CGRAM_BYTES_PER_STEP;

	hd44780_image_forget(&refresh->chosen->shown, start, start + CGRAM_BYTES_PER_STEP);
}

/* The switches come last, so that a chip that had lost its power shows no noise. */
static void hd44780_repair_cells(struct hd44780_refresh *refresh)
{
	struct hd44780_image *shown = &refresh->chosen->shown;

	hd44780_image_forget(shown, HD44780_SET_DDRAM, HD44780_RAM_END);
	hd44780_send_ram(refresh);
	hd44780_link_command(&refresh->link, HD44780_CONTROL | shown->control);
}

/*
 * "Return home" is the only way to undo a stray shift, short of a clear. It ends
 * the round, so that however long it takes, no text of the round is lost to it.
 */
static void hd44780_repair_shift(struct hd44780_refresh *refresh)
{
	hd44780_hide_cursor(refresh);
	hd44780_link_command(&refresh->link, HD44780_HOME);
	refresh->chosen->shown.address = HD44780_ANY;
	hd44780_link_finish(&refresh->link);
}

static int hd44780_repair_step(struct hd44780_refresh *refresh, unsigned int step, bool lit)
{
	struct hd44780_link *link = &refresh->link;
	unsigned int index;

	if (step == REPAIR_LINK)
		hd44780_link_recover(link);
	else if (step == REPAIR_SHIFT)
		hd44780_send_changes(refresh, lit);

	for (index = 0; index < hd44780_controllers(&refresh->geometry) && !link->error; index++) {
		hd44780_choose_controller(refresh, index);
		if (step == REPAIR_LINK)
			hd44780_repair_link(refresh);
		else if (step == REPAIR_CELLS)
			hd44780_repair_cells(refresh);
		else if (step == REPAIR_SHIFT)
			hd44780_repair_shift(refresh);
		else
			hd44780_repair_glyphs(refresh, step - REPAIR_GLYPHS);
	}
	return hd44780_send_changes(refresh, lit);
}

/* Worth a try after any error: a message may be cut, and a chip out of step can look busy. */
static int hd44780_repair_all(struct hd44780_refresh *refresh, bool lit)
{
	unsigned int step;
	int ret = 0;

	for (step = 0; step < HD44780_REPAIR_STEPS && !ret; step++)
		ret = hd44780_repair_step(refresh, step, lit);
	return ret;
}

int hd44780_refresh_repair(struct hd44780_refresh *refresh,
			   const struct auxlcd_text_page *page,
			   unsigned int step)
{
	hd44780_take_page(refresh, page);
	if (!hd44780_repair_step(refresh, step, page->modes.backlight))
		return 0;
	return hd44780_repair_all(refresh, page->modes.backlight);
}

int hd44780_refresh_update(struct hd44780_refresh *refresh,
			   const struct auxlcd_text_page *page)
{
	bool restart = refresh->restarts != HD44780_ANY &&
		       refresh->restarts != page->modes.restarts;

	refresh->restarts = page->modes.restarts;
	hd44780_take_page(refresh, page);
	if (!restart && !hd44780_send_changes(refresh, page->modes.backlight))
		return 0;
	return hd44780_repair_all(refresh, page->modes.backlight);
}

void hd44780_refresh_blank(struct hd44780_refresh *refresh)
{
	unsigned int index;

	for (index = 0; index < hd44780_controllers(&refresh->geometry); index++) {
		hd44780_choose_controller(refresh, index);
		hd44780_set_control(refresh, 0);
	}
	hd44780_flush_pins(&refresh->link);
}
