/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What a test sees of a simulated panel: its pins, counters, registers and
 * faults. Shared by the models, the debugfs files and the tests' helpers.
 */
#ifndef AUXLCD_SIM_INTERFACE_H
#define AUXLCD_SIM_INTERFACE_H

#include <linux/types.h>

/* A panel's pins. The two controller families share numbers 8 to 11. */
enum sim_pin {
	SIM_PIN_D0 = 0,		/* to D7 = 7 */
	SIM_PIN_D4 = 4,
	SIM_PIN_CD = 8,		/* T6963C: C/D */
	SIM_PIN_WR = 9,		/* /WR */
	SIM_PIN_CE = 10,	/* /CE */
	SIM_PIN_RD = 11,	/* /RD */
	SIM_PIN_RESET = 12,	/* /RESET */
	SIM_PIN_FS = 13,
	SIM_PIN_RS = 8,		/* HD44780 type */
	SIM_PIN_RW = 9,
	SIM_PIN_E = 10,
	SIM_PIN_E2 = 11,	/* of the lower two rows of a 40x4 */
	SIM_PIN_BACKLIGHT = 14,
	SIM_PINS
};

#define SIM_DATA_PINS		0xffu

#define SIM_MAX_DOTS		(640 * 256)

/* The values in a rendered glass, one byte a dot. */
#define SIM_DOT_DRIVEN		0
#define SIM_DOT_NONE		128	/* the gap between character cells */
#define SIM_DOT_UNDRIVEN	255

/* A character cell is 5x8 dots, with a gap of one dot between cells. */
#define SIM_CELL_PITCH_X	6
#define SIM_CELL_PITCH_Y	9

enum sim_rule {
	SIM_RULE_BUSY,		/* a byte came while busy, and was dropped */
	SIM_RULE_WAIT_STATE,	/* likewise, in the T6963C's end-of-line wait */
	SIM_RULE_POWER_UP,	/* likewise, too soon after power-on */
	SIM_RULE_ADDRESS_SETUP,	/* C/D, RS or R/W */
	SIM_RULE_ADDRESS_HOLD,
	SIM_RULE_PULSE_WIDTH,
	SIM_RULE_CYCLE_TIME,
	SIM_RULE_DATA_SETUP,
	SIM_RULE_DATA_HOLD,
	SIM_RULE_ACCESS_TIME,	/* a data line was sampled before it was valid */
	SIM_RULE_CONTENTION,	/* host and chip drove the data lines together */
	SIM_RULE_NO_STATUS,	/* see enum sim_status_check */
	SIM_RULE_RESET_PULSE,	/* /RESET too short, or a write during it */
	SIM_RULE_RESET_HELD,	/* /RESET asserted for over half a second */
	SIM_RULE_PROTOCOL,	/* an undefined command, or one out of place */
	SIM_RULE_NO_SUCH_RAM,	/* an address that has no RAM was written or shown */
	SIM_RULES
};

/**
 * struct sim_counters - what happened since the counters were last reset
 * @writes: whole bytes written, dropped ones included; once for each controller
 * @commands: those of @writes that were commands or instructions
 * @lost_writes: those of @writes that the lost_write setting took (T6963C)
 * @reads: whole bytes read, status included
 * @status_reads: those of @reads that were of the status or the busy flag
 * @strobes: bus cycles of either kind; two a byte with four data lines
 * @clears: clear instructions (HD44780 type)
 * @resets: /RESET pulses (T6963C)
 * @ram_writes: bytes stored in any RAM
 * @visible_changes: those of @ram_writes that changed a byte then on show
 * @view_changes: commands that changed which RAM is on show, or how: display
 *	on or off, a home address, an area, a mode, a display shift
 * @cursor_changes: times that a visible cursor moved, appeared or vanished
 * @cursor_moves: times that a visible cursor was on another cell than where it
 *	was last seen; hiding it, and showing it in the same place, is no move
 * @blank_frames: times that the display went off or was cleared; on a character
 *	module also times that the last visible character became a space
 * @noise_shown: times that a command brought RAM into view which has not been
 *	written since power-on or since it was scrambled
 * @missing_ram_reads: reads of an address that has no RAM (T6963C)
 * @backlight_changes: times that the light went on or off
 * @module_drove: times that the module began to drive the data lines
 * @shorts_driven: times that an output of the host's began to drive a short
 * @short_ns: how long outputs drove a short in all
 * @first_strobe_ns: when the first bus cycle ended (CLOCK_MONOTONIC), or 0
 * @last_strobe_ns: when the latest did
 * @last_change_ns: when @visible_changes or @view_changes last rose
 * @gpio_calls: the sum of the next three, on the panel's whole controller
 * @gpio_sets: calls that set a line
 * @gpio_gets: calls that read a line
 * @gpio_directions: calls that set a line's direction
 * @i2c_transfers: I2C messages, refused ones included, but for those to
 *	another expander on the bus
 * @i2c_writes: those of them that write, even if no byte
 * @i2c_bytes: the bytes of all, without the address
 * @i2c_bus_ns: the time that they took on the wire
 * @i2c_longest_bytes: the bytes of the longest one
 * @i2c_longest_ns: the longest time that one held the bus
 * @rules_broken: the sum of @broken
 * @broken: how often each rule was broken
 */
struct sim_counters {
	u64 writes;
	u64 commands;
	u64 lost_writes;
	u64 reads;
	u64 status_reads;
	u64 strobes;
	u64 clears;
	u64 resets;
	u64 ram_writes;
	u64 visible_changes;
	u64 view_changes;
	u64 cursor_changes;
	u64 cursor_moves;
	u64 blank_frames;
	u64 noise_shown;
	u64 missing_ram_reads;
	u64 backlight_changes;
	u64 module_drove;
	u64 shorts_driven;
	u64 short_ns;
	u64 first_strobe_ns;
	u64 last_strobe_ns;
	u64 last_change_ns;
	u64 gpio_calls;
	u64 gpio_sets;
	u64 gpio_gets;
	u64 gpio_directions;
	u64 i2c_transfers;
	u64 i2c_writes;
	u64 i2c_bytes;
	u64 i2c_bus_ns;
	u64 i2c_longest_bytes;
	u64 i2c_longest_ns;
	u64 rules_broken;
	u64 broken[SIM_RULES];
};

/*
 * A panel's pins and registers. Those of the other family read 0. A 40x4 gives
 * the registers of the controller that the setting "controller" picks, else of
 * the one that shows a cursor, else of the upper one.
 */
struct sim_state {
	u64 width, height;	/* of the glass, in dots */
	u64 columns, rows;	/* of the glass, in character cells */
	u64 pins;		/* levels at the chip, a bit for each enum sim_pin */
	u64 driven;		/* the pins that the host drives */
	u64 parked;		/* no strobe active, and /RESET released */
	u64 driving_short;	/* outputs at odds with a stuck or shorted wire */
	u64 reset_asserted;	/* at the chip */
	u64 module_drives;	/* the data pins that the module drives */
	u64 backlight;		/* lit */
	u64 backlight_permille;	/* for this share of the time */
	u64 pwm_period_ns;	/* 0 unless a PWM output has the light */
	u64 display_on;		/* T6963C: either plane */
	u64 cursor_on, blink_on;
	u64 cursors;		/* how many are on the glass */
	u64 cursor_x, cursor_y;	/* in cells; SIM_OFF_GLASS if not on one */
	u64 address;		/* address pointer or address counter */

	/* T6963C */
	u64 text_on, graphic_on;
	u64 text_home, text_area, graphic_home, graphic_area;
	u64 cg_offset;
	u64 mode;		/* the low four bits of the mode command */
	u64 cursor_lines;
	u64 font_width;
	u64 auto_mode;		/* 0, or the command that began it: 0xb0, 0xb1 */

	/* HD44780 type */
	u64 bus_width;		/* 4 or 8 */
	u64 half_byte_pending;
	u64 two_lines, tall_font;
	u64 increment, shift_on_write;
	u64 shift;		/* cells that the display has moved left */
	u64 in_cgram;		/* @address is a CGRAM address */

	/* WS0010 */
	u64 font_table;		/* 0 Japanese, 1 and 3 Western European, 2 Russian */
	u64 power_off, graphic_mode;
	u64 rows_swapped;
};

#define SIM_OFF_GLASS		255

/* Each fault takes one argument, which is ignored unless it is described. */
enum sim_fault {
	SIM_FAULT_STRAY_STROBE,		/* latches the lines as they are */
	SIM_FAULT_STRAY_COMMAND,	/* the chip takes this whole byte as a command */
	SIM_FAULT_STRAY_DATA,		/* likewise, as data */
	SIM_FAULT_LOSE_STROBE,		/* after this many writes, miss a byte or half-byte */
	SIM_FAULT_AUTO_MODE,		/* T6963C: 0 auto write, 1 auto read */
	SIM_FAULT_BUS_WIDTH,		/* HD44780 type: 4 or 8, nothing pending */
	SIM_FAULT_HALF_BYTE,		/* HD44780 type: four bits, this half pending */
	SIM_FAULT_SCRAMBLE_RAM,		/* seed; all T6963C RAM, or DDRAM */
	SIM_FAULT_SCRAMBLE_HIDDEN,	/* seed; only what is not on show */
	SIM_FAULT_SCRAMBLE_CGRAM,	/* seed */
	SIM_FAULT_SCRAMBLE_REGISTERS,	/* seed */
	SIM_FAULT_POWER_CYCLE,		/* seed; the power-up time is already over */
	SIM_FAULT_POWER_ON,		/* seed; the power-up time starts now */
	SIM_FAULT_ABSENT,		/* unplugged */
	SIM_FAULT_PRESENT,		/* seed; plugged in again, as after a power cycle */
	SIM_FAULT_STUCK_LOW,		/* enum sim_pin */
	SIM_FAULT_STUCK_HIGH,		/* enum sim_pin */
	SIM_FAULT_OPEN,			/* enum sim_pin */
	SIM_FAULT_SHORT,		/* a mask of pins that touch; low wins */
	SIM_FAULT_SWAP,			/* a mask of two pins whose wires cross */
	SIM_FAULT_REWIRE,		/* mends the five above */
	SIM_FAULTS
};

/* When a T6963C demands a status read that showed it ready. */
enum sim_status_check {
	SIM_STATUS_NEVER,
	SIM_STATUS_BURST,	/* before every byte but the data of an auto run */
	SIM_STATUS_EACH,	/* before every byte */
};

/* For the setting wait_state_clocks: longer than real panels are known to have. */
#define SIM_HARSH_WAIT_STATE_CLOCKS	64

/* For the setting lost_write, which otherwise takes N for every Nth. */
#define SIM_LOSE_NONE		0
#define SIM_LOSE_EVERY		1
#define SIM_LOSE_SOME		255	/* half of them, picked by the seed */

/* What a T6963C's status bits 0 and 1 read in auto mode. */
enum sim_auto_status {
	SIM_AUTO_STATUS_NOISE,
	SIM_AUTO_STATUS_LOW,
	SIM_AUTO_STATUS_HIGH,
};

/* What a T6963C in auto mode does with a command other than B2h. */
enum sim_auto_command {
	SIM_AUTO_COMMAND_STORED,	/* as data */
	SIM_AUTO_COMMAND_IGNORED,
	SIM_AUTO_COMMAND_OBEYED,	/* and auto mode ends */
};

/* What a T6963C reads at an address that has no RAM. */
enum sim_missing_ram {
	SIM_MISSING_RAM_FF,
	SIM_MISSING_RAM_00,
	SIM_MISSING_RAM_ECHO,		/* the byte last written to any address */
};

/* What power-on leaves in a chip. */
enum sim_power_on {
	SIM_POWER_ON_NOISE,		/* with the display off */
	SIM_POWER_ON_CLEAN,		/* blank RAM, and registers of zero */
	SIM_POWER_ON_SHOWING,		/* noise, with the display on */
};

/* An HD44780 type's busy flag after the first two function sets of its start. */
enum sim_early_busy {
	SIM_EARLY_BUSY_CLEAR,
	SIM_EARLY_BUSY_TRUE,
	SIM_EARLY_BUSY_SET,
};

/* What an HD44780 type does with the first half of a byte that comes while it is busy. */
enum sim_busy_half {
	SIM_BUSY_HALF_DROPS_BYTE,
	SIM_BUSY_HALF_MISSED,		/* so that it falls out of step */
	SIM_BUSY_HALF_KEPT,		/* only the second half must wait */
};

enum sim_rom {
	SIM_ROM_A00,
	SIM_ROM_A02,
	SIM_ROM_EN_RU,
	SIM_ROM_ST7066_0B,
	SIM_ROM_ASCII,
	SIM_ROMS
};

/* What the host reads from a data line that nothing drives or biases. */
enum sim_float {
	SIM_FLOAT_LOW,
	SIM_FLOAT_HIGH,
	SIM_FLOAT_HOLD,		/* the level last driven */
};

/* The phase in which the glass shows whatever blinks. */
enum sim_blink {
	SIM_BLINK_SHOWN,
	SIM_BLINK_HIDDEN,
	SIM_BLINK_LIVE,
};

/**
 * struct sim_field - the name of a number in a structure
 * @name: as the debugfs files spell it; NULL ends a table
 * @offset: of the number in its structure
 */
struct sim_field {
	const char *name;
	size_t offset;
};

extern const struct sim_field sim_counter_fields[];
extern const struct sim_field sim_state_fields[];
extern const char *const sim_fault_names[SIM_FAULTS];

const char *sim_rule_name(enum sim_rule rule);

#endif
