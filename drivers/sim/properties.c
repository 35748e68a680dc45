// SPDX-License-Identifier: GPL-2.0-only
/* Reads a panel's node. The binding is auxlcd,sim.yaml. */
#include <linux/property.h>
#include <linux/string.h>

#include "module.h"

static const char *const status_checks[] = {
	[SIM_STATUS_NEVER] = "never",
	[SIM_STATUS_BURST] = "burst",
	[SIM_STATUS_EACH] = "each",
};

static const char *const roms[SIM_ROMS] = {
	[SIM_ROM_A00] = "a00",
	[SIM_ROM_A02] = "a02",
	[SIM_ROM_EN_RU] = "en-ru",
	[SIM_ROM_ST7066_0B] = "st7066-0b",
	[SIM_ROM_ASCII] = "ascii",
};

/* Returns the index of the property's value: 0 if it is absent, negative if unknown. */
int sim_read_choice(const struct fwnode_handle *node, const char *property,
		    const char *const *choices, size_t count)
{
	const char *value;

	if (fwnode_property_read_string(node, property, &value))
		return 0;
	return match_string(choices, count, value);
}

static u32 read_number(const struct fwnode_handle *node, const char *property)
{
	u32 value = 0;

	fwnode_property_read_u32(node, property, &value);
	return value;
}

/* Returns NULL, or what is wrong in the words of sim_config_check(). */
static const char *read_config(const struct fwnode_handle *node, struct sim_config *config)
{
	int chip = sim_read_choice(node, "auxlcd,chip", sim_chip_names, SIM_CHIPS);
	int check = sim_read_choice(node, "auxlcd,status-check", status_checks,
				    ARRAY_SIZE(status_checks));
	int rom = sim_read_choice(node, "auxlcd,rom", roms, ARRAY_SIZE(roms));
	u32 font_width = read_number(node, "auxlcd,font-width");
	u32 size[2];

	if (chip < 0)
		return "chip is none of those in the binding";
	if (rom < 0)
		return "rom may be a00, a02, en-ru, st7066-0b or ascii";
	if (font_width && font_width != 6 && font_width != 8)
		return "font-width may be 6 or 8";
	if (fwnode_property_read_u32_array(node, "auxlcd,size", size, ARRAY_SIZE(size)))
		return "size must give a width and a height";

	*config = (struct sim_config) {
		.chip = chip,
		.width = size[0],
		.height = size[1],
		.clock_hz = read_number(node, "auxlcd,clock-hz"),
		.instruction_ns = read_number(node, "auxlcd,instruction-ns"),
		.home_ns = read_number(node, "auxlcd,home-ns"),
		.clear_ns = read_number(node, "auxlcd,clear-ns"),
		.ram_size = read_number(node, "auxlcd,ram-size"),
		.ram_mirrors = fwnode_property_present(node, "auxlcd,ram-mirrors"),
		.status_check = check,
		.latch_delay_ns = read_number(node, "auxlcd,latch-delay-ns"),
		.seed = read_number(node, "auxlcd,seed"),
		.six_dots = font_width == 6,
		.split_line = fwnode_property_present(node, "auxlcd,split-line"),
		.rom = rom,
		.backlight_active_low =
			fwnode_property_present(node, "auxlcd,backlight-active-low"),
	};
	return sim_config_check(config);
}

static const char *read_lines(const struct fwnode_handle *node, unsigned int line_count,
			      u32 lines[SIM_PINS])
{
	int pin;

	if (fwnode_property_present(node, "auxlcd,lines") &&
	    (fwnode_property_count_u32(node, "auxlcd,lines") != SIM_PINS ||
	     fwnode_property_read_u32_array(node, "auxlcd,lines", lines, SIM_PINS)))
		return "lines must have 15 entries";

	for (pin = 0; pin < SIM_PINS; pin++)
		if (lines[pin] != SIM_TIED && lines[pin] >= line_count)
			return "lines may hold only the controller's lines, and 255 for a tied pin";
	return NULL;
}

int sim_read_panel_node(struct sim_board *board, const struct fwnode_handle *node,
			struct sim_config *config, u32 lines[SIM_PINS])
{
	const char *problem = read_config(node, config);

	if (!problem)
		problem = read_lines(node, board->line_count, lines);
	if (problem)
		return dev_err_probe(board->dev, -EINVAL, "%pfwP: auxlcd,%s\n", node, problem);
	return 0;
}
