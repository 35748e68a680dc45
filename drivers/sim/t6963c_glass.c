// SPDX-License-Identifier: GPL-2.0-only
/* Which RAM a T6963C shows, and how it mixes the planes and the cursor into dots. */
#include <linux/math.h>

#include "chip.h"
#include "font.h"
#include "rom.h"

#define CELL_ROWS		8
#define FIRST_CG_RAM_CODE	0x80

#define ATTRIBUTE_KIND		0x07
#define   ATTRIBUTE_INHIBIT	0x03
#define   ATTRIBUTE_REVERSE	0x05
#define ATTRIBUTE_BLINK		0x08

static unsigned int font_width(const struct sim_panel *panel)
{
	return panel->pins & SIM_PIN(FS) ? 6 : 8;
}

unsigned int sim_t6963c_columns(const struct sim_panel *panel)
{
	return DIV_ROUND_UP(panel->config.width, font_width(panel));
}

static unsigned int text_rows(const struct sim_panel *panel)
{
	return DIV_ROUND_UP(panel->config.height, CELL_ROWS);
}

static unsigned int graphic_rows(const struct sim_panel *panel)
{
	return sim_has_attributes(&panel->t6963c.reg) ? text_rows(panel) : panel->config.height;
}

static u16 address_at(const struct sim_t6963c_plane *plane, unsigned int column, unsigned int row)
{
	return plane->home + row * plane->area + column;
}

bool sim_t6963c_has_ram(const struct sim_panel *panel, u16 address)
{
	return address < panel->t6963c.ram_size || panel->config.ram_mirrors;
}

u8 sim_t6963c_fetch(const struct sim_panel *panel, u16 address)
{
	const struct sim_t6963c *chip = &panel->t6963c;

	if (sim_t6963c_has_ram(panel, address))
		return chip->ram[address & (chip->ram_size - 1)];
	if (panel->config.missing_ram == SIM_MISSING_RAM_ECHO)
		return chip->last_stored;
	return panel->config.missing_ram == SIM_MISSING_RAM_FF ? 0xff : 0;
}

bool sim_t6963c_shows_cursor(const struct sim_panel *panel,
			     const struct sim_t6963c_registers *reg)
{
	u8 planes = SIM_SHOW_TEXT | (panel->config.cursor_inverts ? SIM_SHOW_GRAPHIC : 0);

	return reg->display & SIM_SHOW_CURSOR && reg->display & planes;
}

/* How far @address lies after @base, as the address lines in use wrap. */
static unsigned int distance(const struct sim_panel *panel, u16 base, u16 address)
{
	u32 wrap = panel->config.ram_mirrors ? panel->t6963c.ram_size : SIM_T6963C_ADDRESSES;

	return (address - base) & (wrap - 1);
}

/* The inverse of address_at(); false if the plane does not show the address. */
static bool position_of(const struct sim_panel *panel, const struct sim_t6963c_plane *plane,
			unsigned int rows, u16 address, unsigned int *column, unsigned int *row)
{
	unsigned int offset = distance(panel, plane->home, address);

	*row = plane->area ? offset / plane->area : 0;
	/* An area narrower than the glass makes the last row run on. */
	if (*row >= rows)
		*row = rows - 1;
	*column = offset - *row * plane->area;
	return *column < sim_t6963c_columns(panel);
}

bool sim_t6963c_graphic_position(const struct sim_panel *panel, u16 address,
				 unsigned int *column, unsigned int *y)
{
	return position_of(panel, &panel->t6963c.reg.graphic, graphic_rows(panel), address,
			   column, y);
}

static bool is_shown_text(const struct sim_panel *panel, u16 address)
{
	const struct sim_t6963c_registers *reg = &panel->t6963c.reg;
	unsigned int column, row;

	return reg->display & SIM_SHOW_TEXT &&
	       position_of(panel, &reg->text, text_rows(panel), address, &column, &row);
}

static bool is_cg_ram_code(const struct sim_t6963c_registers *reg, u8 code)
{
	return code >= FIRST_CG_RAM_CODE || reg->mode & SIM_MODE_EXTERNAL_CG;
}

static u16 glyph_address(const struct sim_t6963c_registers *reg, u8 code)
{
	return reg->cg_offset * SIM_T6963C_CG_SIZE + code * CELL_ROWS;
}

static u8 code_at(const struct sim_panel *panel, unsigned int column, unsigned int row)
{
	return sim_t6963c_fetch(panel, address_at(&panel->t6963c.reg.text, column, row));
}

static bool is_shown_glyph(const struct sim_panel *panel, u16 address)
{
	const struct sim_t6963c_registers *reg = &panel->t6963c.reg;
	unsigned int code = distance(panel, glyph_address(reg, 0), address) / CELL_ROWS;
	unsigned int columns = sim_t6963c_columns(panel), rows = text_rows(panel);
	unsigned int column, row;

	if (!(reg->display & SIM_SHOW_TEXT) || code > 0xff || !is_cg_ram_code(reg, code))
		return false;

	for (row = 0; row < rows; row++)
		for (column = 0; column < columns; column++)
			if (code_at(panel, column, row) == code)
				return true;
	return false;
}

/* Which bits of the byte at @address affect the glass. */
u8 sim_t6963c_shown_bits(const struct sim_panel *panel, u16 address)
{
	unsigned int column, y;

	if (is_shown_text(panel, address))
		return 0xff;
	if ((panel->t6963c.reg.display & SIM_SHOW_GRAPHIC &&
	     sim_t6963c_graphic_position(panel, address, &column, &y)) ||
	    is_shown_glyph(panel, address))
		return BIT(font_width(panel)) - 1;
	return 0;
}

static bool is_noise(const struct sim_panel *panel, u16 first, unsigned int count)
{
	const struct sim_t6963c *chip = &panel->t6963c;
	unsigned int address = first, end = first + count;

	while (address < end) {
		u8 bits = chip->noise[(address & (chip->ram_size - 1)) / 8] >> address % 8;

		if (end - address < 8)
			bits &= BIT(end - address) - 1;
		if (bits)
			return true;
		address = (address | 7) + 1;
	}
	return false;
}

static bool glyph_is_noise(const struct sim_panel *panel, u8 code)
{
	const struct sim_t6963c_registers *reg = &panel->t6963c.reg;

	return is_cg_ram_code(reg, code) && is_noise(panel, glyph_address(reg, code), CELL_ROWS);
}

/* Whether @address is a text cell on show whose glyph was never defined. */
bool sim_t6963c_cell_is_noise(const struct sim_panel *panel, u16 address)
{
	return is_shown_text(panel, address) &&
	       glyph_is_noise(panel, sim_t6963c_fetch(panel, address));
}

/* Judges a plane that has come into view; returns whether it holds noise. */
static bool judge_plane(struct sim_panel *panel, const struct sim_t6963c_plane *plane,
			unsigned int rows)
{
	unsigned int columns = sim_t6963c_columns(panel);
	unsigned int span = (rows - 1) * plane->area + columns;
	unsigned int row;

	if (!panel->config.ram_mirrors && panel->t6963c.ram_size < SIM_T6963C_ADDRESSES &&
	    plane->home + span > panel->t6963c.ram_size)
		sim_break(panel, SIM_RULE_NO_SUCH_RAM);

	if (plane->area <= columns)
		return is_noise(panel, plane->home, span);
	for (row = 0; row < rows; row++)
		if (is_noise(panel, address_at(plane, 0, row), columns))
			return true;
	return false;
}

static bool shows_undefined_glyph(const struct sim_panel *panel)
{
	unsigned int columns = sim_t6963c_columns(panel), rows = text_rows(panel);
	unsigned int column, row;

	for (row = 0; row < rows; row++)
		for (column = 0; column < columns; column++)
			if (glyph_is_noise(panel, code_at(panel, column, row)))
				return true;
	return false;
}

/* Counts a change of view, and what it brought onto the glass. */
void sim_t6963c_judge_view(struct sim_panel *panel, u64 now_ns)
{
	const struct sim_t6963c_registers *reg = &panel->t6963c.reg;
	bool noise = false;

	if (reg->display & SIM_SHOW_GRAPHIC)
		noise = judge_plane(panel, &reg->graphic, graphic_rows(panel));
	if (reg->display & SIM_SHOW_TEXT)
		noise |= judge_plane(panel, &reg->text, text_rows(panel)) ||
			 shows_undefined_glyph(panel);

	panel->counters.noise_shown += noise;
	panel->counters.view_changes++;
	panel->counters.last_change_ns = now_ns;
}

static bool is_under_cursor(const struct sim_panel *panel, unsigned int column, unsigned int y,
			    bool blink_shown)
{
	const struct sim_t6963c_registers *reg = &panel->t6963c.reg;

	return column == reg->cursor_x && y / CELL_ROWS == reg->cursor_y &&
	       y % CELL_ROWS + reg->cursor_lines >= CELL_ROWS &&
	       (blink_shown || !(reg->display & SIM_SHOW_BLINK)) &&
	       sim_t6963c_shows_cursor(panel, reg);
}

static u8 text_dots(const struct sim_panel *panel, unsigned int column, unsigned int y,
		    bool blink_shown)
{
	const struct sim_t6963c_registers *reg = &panel->t6963c.reg;
	unsigned int row = y / CELL_ROWS, line = y % CELL_ROWS;
	u8 code = code_at(panel, column, row);

	if (!panel->config.cursor_inverts && is_under_cursor(panel, column, y, blink_shown))
		return 0xff;
	if (is_cg_ram_code(reg, code))
		return sim_t6963c_fetch(panel, glyph_address(reg, code) + line);
	return sim_font_glyph(sim_rom_t6963c(code))[line];
}

static u8 apply_attribute(u8 dots, u8 attribute, bool blink_shown)
{
	if ((attribute & ATTRIBUTE_KIND) == ATTRIBUTE_INHIBIT ||
	    (attribute & ATTRIBUTE_BLINK && !blink_shown))
		dots = 0;
	return (attribute & ATTRIBUTE_KIND) == ATTRIBUTE_REVERSE ? ~dots : dots;
}

/* A plane that is off takes no part in the mix. */
static u8 mix_planes(const struct sim_panel *panel, unsigned int column, unsigned int y,
		     bool blink_shown)
{
	const struct sim_t6963c_registers *reg = &panel->t6963c.reg;
	unsigned int row = sim_has_attributes(reg) ? y / CELL_ROWS : y;
	u8 graphic = sim_t6963c_fetch(panel, address_at(&reg->graphic, column, row));
	u8 text;

	if (!(reg->display & SIM_SHOW_TEXT))
		return reg->display & SIM_SHOW_GRAPHIC && !sim_has_attributes(reg) ? graphic : 0;

	text = text_dots(panel, column, y, blink_shown);
	if (!(reg->display & SIM_SHOW_GRAPHIC))
		return text;

	switch (reg->mode & SIM_MODE_MIX) {
	case SIM_MIX_XOR:
		return text ^ graphic;
	case SIM_MIX_AND:
		return text & graphic;
	case SIM_MIX_ATTRIBUTES:
		return apply_attribute(text, graphic, blink_shown);
	default:
		return text | graphic;
	}
}

/* One byte's worth of the glass. */
u8 sim_t6963c_mix(const struct sim_panel *panel, unsigned int column, unsigned int y,
		  bool blink_shown)
{
	u8 dots = mix_planes(panel, column, y, blink_shown);

	if (panel->config.cursor_inverts && is_under_cursor(panel, column, y, blink_shown))
		return ~dots;
	return dots;
}

void sim_t6963c_render(const struct sim_panel *panel, u8 *dots, bool blink_shown)
{
	unsigned int width = panel->config.width, leftmost = BIT(font_width(panel) - 1);
	unsigned int x, y, column, bit;

	for (y = 0; y < panel->config.height; y++) {
		for (x = 0, column = 0; x < width; column++) {
			u8 byte = sim_t6963c_mix(panel, column, y, blink_shown);

			for (bit = leftmost; bit && x < width; bit >>= 1, x++)
				*dots++ = byte & bit ? SIM_DOT_DRIVEN : SIM_DOT_UNDRIVEN;
		}
	}
}

u8 sim_t6963c_code(const struct sim_panel *panel, unsigned int column, unsigned int row)
{
	return panel->t6963c.reg.display & SIM_SHOW_TEXT ? code_at(panel, column, row) : 0;
}

u16 sim_t6963c_letter(const struct sim_panel *panel, unsigned int row, u8 code)
{
	const struct sim_t6963c_registers *reg = &panel->t6963c.reg;

	if (reg->display & SIM_SHOW_TEXT && is_cg_ram_code(reg, code))
		return SIM_LETTER_IN_RAM;
	return sim_rom_t6963c(code);
}

void sim_t6963c_state(const struct sim_panel *panel, struct sim_state *state)
{
	const struct sim_t6963c_registers *reg = &panel->t6963c.reg;
	bool on_glass = reg->cursor_x < sim_t6963c_columns(panel) &&
			reg->cursor_y < text_rows(panel);

	state->width = panel->config.width;
	state->height = panel->config.height;
	state->columns = sim_t6963c_columns(panel);
	state->rows = text_rows(panel);
	state->text_on = !!(reg->display & SIM_SHOW_TEXT);
	state->graphic_on = !!(reg->display & SIM_SHOW_GRAPHIC);
	state->display_on = state->text_on || state->graphic_on;
	state->cursor_on = !!(reg->display & SIM_SHOW_CURSOR);
	state->blink_on = !!(reg->display & SIM_SHOW_BLINK);
	state->cursors = on_glass && sim_t6963c_shows_cursor(panel, reg);
	state->cursor_x = on_glass ? reg->cursor_x : SIM_OFF_GLASS;
	state->cursor_y = on_glass ? reg->cursor_y : SIM_OFF_GLASS;
	state->address = reg->address;
	state->text_home = reg->text.home;
	state->text_area = reg->text.area;
	state->graphic_home = reg->graphic.home;
	state->graphic_area = reg->graphic.area;
	state->cg_offset = reg->cg_offset;
	state->mode = reg->mode;
	state->cursor_lines = reg->cursor_lines;
	state->font_width = font_width(panel);
	state->auto_mode = reg->auto_mode;
}
