/* SPDX-License-Identifier: GPL-2.0-only */
/* The bus's GPIO lines as one word of logical levels; private to the bus. */
#ifndef AUXLCD_BUS_LINES_H
#define AUXLCD_BUS_LINES_H

#include <linux/bits.h>
#include <linux/types.h>

struct auxlcd_bus_config;
struct device;
struct gpio_desc;

/* The data lines come first, so that a byte is its own part of the word. */
enum auxlcd_line {
	LINE_SELECT = 8,
	LINE_DIRECTION,
	LINE_CHIP_ENABLE,
	LINE_READ_STROBE,
	LINE_STROBE,
	LINE_SECOND_STROBE,
	LINE_COUNT
};

#define LINES_DATA	GENMASK(LINE_SELECT - 1, 0)

/**
 * struct auxlcd_lines - the lines and what we last told them
 * @desc: by &enum auxlcd_line
 * @wired: the lines that exist
 * @sleeping: those of @wired that are behind a slow bus
 * @levels: the last level set on each
 * @known: the lines whose bit in @levels can be trusted
 * @strobe: which of the two strobes the cycles use
 * @data_in: all data lines are inputs
 * @data_out: all data lines are outputs; a failed turn leaves neither
 * @turned_in: we have made a data line an input, and not yet all outputs again
 */
struct auxlcd_lines {
	struct gpio_desc *desc[LINE_COUNT];
	unsigned long wired;
	unsigned long sleeping;
	unsigned long levels;
	unsigned long known;
	enum auxlcd_line strobe;
	bool data_in;
	bool data_out;
	bool turned_in;
};

int auxlcd_lines_claim(struct auxlcd_lines *lines, struct device *dev,
		       const struct auxlcd_bus_config *config);
void auxlcd_lines_change(struct auxlcd_lines *lines, unsigned long changed,
			 unsigned long levels);
void auxlcd_lines_deliver(const struct auxlcd_lines *lines);
int auxlcd_lines_sample(const struct auxlcd_lines *lines, u8 mask);
int auxlcd_lines_turn_in(struct auxlcd_lines *lines);
void auxlcd_lines_turn_out(struct auxlcd_lines *lines, u8 value);
int auxlcd_lines_recover(struct auxlcd_lines *lines);

/* Whether any bus is setting a line's direction, and so may hold the pin controller's locks. */
bool auxlcd_lines_any_turning(void);

/* Whether a strobe is behind a slow bus, whose writes are not posted. */
static inline bool auxlcd_lines_strobe_sleeps(const struct auxlcd_lines *lines)
{
	return lines->sleeping & (BIT(LINE_STROBE) | BIT(LINE_SECOND_STROBE));
}

/* Set those lines of @mask that differ; return true if there were any. */
static inline bool auxlcd_lines_set(struct auxlcd_lines *lines, unsigned long mask,
				    unsigned long levels)
{
	const unsigned long changed = ((lines->levels ^ levels) | ~lines->known) &
				      mask & lines->wired;

	if (changed)
		auxlcd_lines_change(lines, changed, levels);
	return changed;
}

#endif
