/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A paced parallel bus on GPIO lines. It knows lines, strobes and deadlines,
 * and no controller.
 *
 * Nothing here locks: a bus belongs to its panel's worker. Any call may sleep.
 */
#ifndef AUXLCD_BUS_H
#define AUXLCD_BUS_H

#include <linux/types.h>

struct auxlcd_bus;
struct device;

/**
 * struct auxlcd_bus_timing - the shortest times of one bus cycle
 * @setup_ns: from the select or direction line to the start of the strobe
 * @pulse_ns: width of the strobe; the data lines are steady throughout
 * @hold_ns: from the end of the strobe until any line may change
 * @access_ns: from the start of a read strobe until the data is valid
 * @release_ns: from the end of a read strobe until the panel has let go
 */
struct auxlcd_bus_timing {
	u32 setup_ns;
	u32 pulse_ns;
	u32 hold_ns;
	u32 access_ns;
	u32 release_ns;
};

/**
 * struct auxlcd_bus_config - how a controller uses the bus
 * @select: the line that picks a register
 * @strobe: the line whose release latches a write
 * @read_strobe: an optional line that is pulsed for a read (8080 style)
 * @direction: an optional line that makes @strobe read (6800 style)
 * @chip_enable: an optional line, asserted from the first cycle until parking
 * @allow_four_lines: "data-gpios" may list four lines instead of eight
 * @allow_two_strobes: @strobe may list two lines, for two chips on the bus
 * @pace_by_latch: only the latch has to wait out a pause, so the strobe may
 *	start shortly before the pause ends
 * @timing: the shortest times of a cycle
 *
 * Lines are named as in "<name>-gpios"; NULL if the controller has no such pin.
 */
struct auxlcd_bus_config {
	const char *select;
	const char *strobe;
	const char *read_strobe;
	const char *direction;
	const char *chip_enable;
	bool allow_four_lines;
	bool allow_two_strobes;
	bool pace_by_latch;
	struct auxlcd_bus_timing timing;
};

/**
 * devm_auxlcd_bus_get() - claim a panel's lines, with every strobe at rest
 * @dev: the panel
 * @config: its lines and times; not needed after the call
 *
 * The bus is parked and released when @dev is unbound.
 *
 * Return: the bus, or an error pointer after logging the property at fault.
 */
struct auxlcd_bus *devm_auxlcd_bus_get(struct device *dev,
				       const struct auxlcd_bus_config *config);

/**
 * auxlcd_bus_width() - count the data lines
 * @bus: the bus
 *
 * Return: 4 or 8.
 */
unsigned int auxlcd_bus_width(const struct auxlcd_bus *bus);

/**
 * auxlcd_bus_choose_strobe() - send the next cycles to one of the chips
 * @bus: the bus; a pause holds for all of its chips
 * @index: which line of the strobe's property; 0 at first
 */
void auxlcd_bus_choose_strobe(struct auxlcd_bus *bus, unsigned int index);

/**
 * auxlcd_bus_can_read() - tell whether a read strobe or direction line is wired
 * @bus: the bus
 *
 * Return: true if auxlcd_bus_read() may be called.
 */
bool auxlcd_bus_can_read(const struct auxlcd_bus *bus);

/**
 * auxlcd_bus_write() - wait out the pause, then run one write cycle
 * @bus: the bus
 * @select: logical level of the select line
 * @value: the data lines, the first in bit 0
 *
 * GPIO writes fail silently; auxlcd_bus_recover() finds that out.
 */
void auxlcd_bus_write(struct auxlcd_bus *bus, bool select, u8 value);

/**
 * auxlcd_bus_read() - wait out the pause, then run one read cycle
 * @bus: the bus
 * @select: logical level of the select line
 * @mask: the data lines to sample; each one costs a GPIO call
 *
 * The data lines stay inputs until the next write, so polling turns the bus
 * round only once.
 *
 * Return: the sampled lines, or a negative error from the GPIO controller.
 */
int auxlcd_bus_read(struct auxlcd_bus *bus, bool select, u8 mask);

/**
 * auxlcd_bus_pause() - keep the next cycle away from the last one
 * @bus: the bus
 * @pause_ns: the least distance, counted from the end of the last strobe
 *
 * This only sets a deadline, so the caller's work overlaps the pause.
 */
void auxlcd_bus_pause(struct auxlcd_bus *bus, u32 pause_ns);

/**
 * auxlcd_bus_drain() - wait until the last pause is over
 * @bus: the bus
 */
void auxlcd_bus_drain(struct auxlcd_bus *bus);

/**
 * auxlcd_bus_park() - deselect the chip and leave the direction at "write"
 * @bus: the bus
 *
 * A parked bus is the least open to noise. The next cycle takes it up again.
 */
void auxlcd_bus_park(struct auxlcd_bus *bus);

/**
 * auxlcd_bus_recover() - find out whether the GPIO controller still answers
 * @bus: the bus
 *
 * Writes may have been lost since the last check, and an expander may have
 * forgotten its directions. So this and the next cycle set every line afresh.
 *
 * Return: 0, or the GPIO controller's error.
 */
int auxlcd_bus_recover(struct auxlcd_bus *bus);

/**
 * auxlcd_bus_find_stuck() - find data lines that do not follow their outputs
 * @bus: the bus
 * @low: gets the lines that stay low
 * @high: gets the lines that stay high
 *
 * There is no strobe, so the chip sees nothing. Not every GPIO controller can
 * read an output's pin, so this explains a failure, but proves no health. The
 * lines are left low.
 */
void auxlcd_bus_find_stuck(struct auxlcd_bus *bus, u8 *low, u8 *high);

#endif
