/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A paced parallel bus on GPIO lines. It knows lines, strobes and deadlines,
 * and no controller.
 *
 * Nothing here locks: a bus belongs to its panel's worker. Any call may sleep,
 * but for those that are made for a panic.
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

/*
 * Claims the lines, with every strobe at rest; unbinding parks and releases them.
 * @config is not needed afterwards. An error is logged with the property at fault.
 */
struct auxlcd_bus *devm_auxlcd_bus_get(struct device *dev,
				       const struct auxlcd_bus_config *config);

/* 4 or 8 data lines. */
unsigned int auxlcd_bus_width(const struct auxlcd_bus *bus);

/* Picks a line of the strobe's property, 0 at first. A pause holds for both chips. */
void auxlcd_bus_choose_strobe(struct auxlcd_bus *bus, unsigned int index);

/* Whether any line is behind a slow bus, such as I2C. */
bool auxlcd_bus_is_slow(const struct auxlcd_bus *bus);

/* Whether a read strobe or a direction line is wired. */
bool auxlcd_bus_can_read(const struct auxlcd_bus *bus);

/*
 * Waits out the pause, then runs one cycle. The first data line is bit 0. GPIO writes
 * fail silently; auxlcd_bus_recover() finds that out.
 */
void auxlcd_bus_write(struct auxlcd_bus *bus, bool select, u8 value);

/*
 * Likewise. Returns the data lines in @mask, each of which costs a GPIO call, or the
 * GPIO chip's error. The lines stay inputs until the next write, so polling turns the
 * bus round only once.
 */
int auxlcd_bus_read(struct auxlcd_bus *bus, bool select, u8 mask);

/*
 * Keeps the next cycle this far from the end of the last strobe. It only sets a
 * deadline, so the caller's work overlaps the pause.
 */
void auxlcd_bus_pause(struct auxlcd_bus *bus, u32 pause_ns);

/* Waits until the pause is over. */
void auxlcd_bus_drain(struct auxlcd_bus *bus);

/*
 * Deselects the chip and leaves the direction at "write", which is the least open to
 * noise. The next cycle takes the bus up again.
 */
void auxlcd_bus_park(struct auxlcd_bus *bus);

/*
 * Writes may have been lost, and an expander may have forgotten its directions. So
 * this and the next cycle set every line afresh. For a pause, it counts as a strobe.
 * Returns the GPIO chip's error if that no longer answers.
 */
int auxlcd_bus_recover(struct auxlcd_bus *bus);

/*
 * Finds the data lines that stay low or high whatever they are told, and leaves all
 * low. There is no strobe, so the controller sees nothing. Not every GPIO chip can
 * read an output's pin, so this explains a failure, but proves no health.
 */
void auxlcd_bus_find_stuck(struct auxlcd_bus *bus, u8 *low, u8 *high);

/*
 * Takes the bus from a worker that a panic has stopped, perhaps within a cycle. The
 * chip gets @settle_ns before and after that cycle is ended. Returns false, with no line
 * changed, if the bus cannot be driven without sleeping or waiting for a lock.
 */
bool auxlcd_bus_panic_take(struct auxlcd_bus *bus, u32 settle_ns);

/* For a bus that was taken so. These spin, need no clock, and know of no pause. */
void auxlcd_bus_panic_write(struct auxlcd_bus *bus, bool select, u8 value);
void auxlcd_bus_panic_delay(u32 ns);

#endif
