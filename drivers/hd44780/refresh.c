// SPDX-License-Identifier: GPL-2.0-only
/*
 * Sends the difference between two images. Repair is the same thing after
 * forgetting a part of the shown one, so it never needs to clear.
 */
#include "refresh.h"

/* Each step keeps a waiting update from the bus for a few milliseconds only. */
enum repair_step {
	REPAIR_LINK,
	REPAIR_REGISTERS,
	REPAIR_GLYPHS,
	REPAIR_CELLS = HD44780_REPAIR_STEPS - 1,
};

#define CGRAM_BYTES_PER_STEP \
	(HD44780_GLYPHS * AUXLCD_GLYPH_ROWS / (REPAIR_CELLS - REPAIR_GLYPHS))

static void set_control(struct hd44780_refresh *refresh, u8 control)
{
	if (refresh->shown.control != control)
		hd44780_link_command(&refresh->link, HD44780_CONTROL | control);
	refresh->shown.control = control;
}

static void set_address(struct hd44780_refresh *refresh, u8 address)
{
	if (refresh->shown.address != address)
		hd44780_link_command(&refresh->link, address);
	refresh->shown.address = address;
}

static void write_ram(struct hd44780_refresh *refresh, u8 address)
{
	struct hd44780_image *shown = &refresh->shown;

	set_address(refresh, address);
	shown->ram[address] = refresh->wanted.ram[address];
	hd44780_link_data(&refresh->link, shown->ram[address]);

	/* The counter does not run on from CGRAM into DDRAM. */
	if (++shown->address == HD44780_SET_DDRAM)
		shown->address = HD44780_ANY;
}

static void send_range(struct hd44780_refresh *refresh, int start, int end)
{
	const struct hd44780_image *wanted = &refresh->wanted;
	const struct hd44780_image *shown = &refresh->shown;
	int address;

	for (address = start; address < end; address++) {
		if (wanted->ram[address] == HD44780_ANY ||
		    wanted->ram[address] == shown->ram[address])
			continue;

		/* As cheap as an address, and RS need not move twice. */
		if (shown->address == address - 1 &&
		    wanted->ram[address - 1] != HD44780_ANY &&
		    address != HD44780_SET_DDRAM)
			write_ram(refresh, address - 1);
		write_ram(refresh, address);
	}
}

/* Cells go out from the first with ink, so the glass is never blank between. */
static void send_ram(struct hd44780_refresh *refresh)
{
	const s16 *ram = refresh->wanted.ram;
	int ink = HD44780_SET_DDRAM;

	while (ink < HD44780_RAM_END && (ram[ink] == ' ' || ram[ink] == HD44780_ANY))
		ink++;

	send_range(refresh, HD44780_SET_CGRAM, HD44780_SET_DDRAM);
	send_range(refresh, ink, HD44780_RAM_END);
	send_range(refresh, HD44780_SET_DDRAM, ink);
}

/* Addresses mean something else with another number of lines. */
static void note_function(struct hd44780_refresh *refresh)
{
	struct hd44780_image *shown = &refresh->shown;

	if ((shown->function ^ refresh->wanted.function) &
	    HD44780_FUNCTION_TWO_LINES) {
		hd44780_image_forget(shown, HD44780_SET_DDRAM, HD44780_RAM_END);
		shown->address = HD44780_ANY;
	}
	shown->function = refresh->wanted.function;
}

static int send_changes(struct hd44780_refresh *refresh)
{
	const struct hd44780_image *wanted = &refresh->wanted;
	const struct hd44780_image *shown = &refresh->shown;

	/* What goes off does so before the text changes, what comes on after. */
	if (shown->control != HD44780_ANY)
		set_control(refresh, shown->control & wanted->control);

	if (shown->function != wanted->function) {
		hd44780_link_function(&refresh->link, wanted->function);
		note_function(refresh);
	}

	send_ram(refresh);
	if (wanted->address != HD44780_ANY)
		set_address(refresh, wanted->address);
	set_control(refresh, wanted->control);

	return refresh->link.error;
}

int hd44780_refresh_start(struct hd44780_refresh *refresh)
{
	const struct hd44780_geometry *geometry = &refresh->geometry;
	struct hd44780_image *shown = &refresh->shown;

	hd44780_image_forget(shown, 0, HD44780_RAM_END);
	shown->address = HD44780_ANY;
	shown->control = 0;
	refresh->restarts = HD44780_ANY;
	shown->function = geometry->rows > 1 || geometry->split ?
			  HD44780_FUNCTION_TWO_LINES : 0;

	hd44780_link_start(&refresh->link, shown->function);
	hd44780_link_verify(&refresh->link);
	return refresh->link.error;
}

int hd44780_refresh_repair(struct hd44780_refresh *refresh,
			   const struct auxlcd_text_frame *frame,
			   unsigned int step)
{
	struct hd44780_image *shown = &refresh->shown;
	struct hd44780_link *link = &refresh->link;
	unsigned int start;

	hd44780_image_build(&refresh->wanted, &refresh->geometry, frame);

	switch (step) {
	case REPAIR_LINK:
		hd44780_link_resync(link, refresh->wanted.function);
		note_function(refresh);
		hd44780_link_verify(link);
		shown->address = HD44780_ANY;
		break;
	case REPAIR_REGISTERS:
		hd44780_link_command(link, HD44780_ENTRY_MODE |
					   HD44780_ENTRY_INCREMENT);
		/* The only way to undo a stray shift, short of a clear. */
		hd44780_link_command(link, HD44780_HOME);
		shown->address = HD44780_ANY;
		break;
	case REPAIR_GLYPHS ... REPAIR_CELLS - 1:
		start = HD44780_SET_CGRAM +
			(step - REPAIR_GLYPHS) * CGRAM_BYTES_PER_STEP;
		hd44780_image_forget(shown, start, start + CGRAM_BYTES_PER_STEP);
		break;
	case REPAIR_CELLS:
		hd44780_image_forget(shown, HD44780_SET_DDRAM, HD44780_RAM_END);
		shown->control = HD44780_ANY;
		break;
	}

	return send_changes(refresh);
}

int hd44780_refresh_update(struct hd44780_refresh *refresh,
			   const struct auxlcd_text_frame *frame)
{
	bool restart = refresh->restarts != HD44780_ANY &&
		       refresh->restarts != frame->modes.restarts;
	unsigned int step;
	int ret;

	refresh->restarts = frame->modes.restarts;
	hd44780_image_build(&refresh->wanted, &refresh->geometry, frame);

	/* An error is no verdict yet: a chip out of step can look busy for ever. */
	if (!restart && !send_changes(refresh))
		return 0;

	for (step = 0; step < HD44780_REPAIR_STEPS; step++) {
		ret = hd44780_refresh_repair(refresh, frame, step);
		if (ret)
			return ret;
	}
	return 0;
}

void hd44780_refresh_blank(struct hd44780_refresh *refresh)
{
	set_control(refresh, 0);
}
