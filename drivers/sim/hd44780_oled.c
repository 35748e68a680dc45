// SPDX-License-Identifier: GPL-2.0-only
/*
 * What Winstar's WS0010 and RS0010 do that an HD44780 does not. The simulator's
 * page in the manual names the sources, and says which parts are unconfirmed.
 */
#include "chip.h"
#include "rom.h"

#define SYNC_ZEROS	5

#define FONT_TABLE	0x03	/* of function set */
#define   FONT_JAPANESE	0
#define   FONT_RUSSIAN	2

#define MODE_GRAPHIC	0x08	/* of the mode and power instruction */
#define MODE_POWER	0x04

/* Call it after every cycle. Five zeros make the next half the lower one. */
void sim_oled_follow_cycle(struct sim_hd44780 *chip, bool is_zero)
{
	if (!is_zero || chip->reg.eight_bits) {
		chip->zeros = 0;
		return;
	}
	if (chip->zeros < SYNC_ZEROS)
		chip->zeros++;
	if (chip->zeros < SYNC_ZEROS)
		return;

	chip->half = 0;
	chip->half_pending = true;
	chip->half_dropped = false;
	chip->just_synced = true;
}

/* Completes a function set, of which the registers have taken an HD44780's part. */
void sim_oled_function_set(const struct sim_panel *panel, struct sim_hd44780 *chip,
			   const struct sim_hd44780_registers *old, u8 byte)
{
	struct sim_hd44780_registers *reg = &chip->reg;

	reg->font_table = byte & FONT_TABLE;
	if (!old->eight_bits && !chip->just_synced && !panel->config.oled_leaves_four_bits)
		reg->eight_bits = false;
	chip->just_synced = false;

	/* The scan is under way, and the line that it is on becomes the first. */
	if (reg->two_lines && !old->two_lines && sim_hd44780_is_on(reg))
		reg->rows_swapped = !reg->rows_swapped;
}

void sim_oled_set_mode(const struct sim_panel *panel, struct sim_hd44780_registers *reg, u8 byte)
{
	if (reg->power_off || !panel->config.oled_rows_need_power_off)
		reg->rows_swapped = false;
	reg->graphic = byte & MODE_GRAPHIC;
	reg->power_off = !(byte & MODE_POWER);
}

/* Of the two Western European tables only ASCII is here. */
u16 sim_oled_letter(const struct sim_hd44780_registers *reg, u8 code)
{
	if (reg->font_table == FONT_JAPANESE)
		return sim_rom_a00(code);
	if (reg->font_table == FONT_RUSSIAN)
		return sim_rom_en_ru(code);
	return code >= ' ' && code <= '~' ? code : ' ';
}
