/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A simulated LCD module: a controller chip, its glass and its cable.
 *
 * A panel sees only pin levels and time, makes no kernel calls and holds no
 * pointer to itself, so a copy of it is a snapshot. The caller serialises.
 */
#ifndef AUXLCD_SIM_PANEL_H
#define AUXLCD_SIM_PANEL_H

#include "hd44780.h"
#include "interface.h"
#include "t6963c.h"

enum sim_chip {
	SIM_T6963C,
	SIM_HD44780U,
	SIM_KS0076B,
	SIM_NT3881,
	SIM_SPLC780D,
	SIM_HD44780U_3V3,
	SIM_ST7066U,
	SIM_WS0010,
	SIM_CHIPS
};

extern const char *const sim_chip_names[SIM_CHIPS];

/**
 * struct sim_config - what kind of module a panel is; 0 picks each default
 * @chip: the controller
 * @width: in dots for a T6963C, else in cells
 * @height: likewise; four rows of more than 20 cells have two controllers
 * @clock_hz: by default the slowest that the datasheet allows; a T6963C's follows its size
 * @instruction_ns: HD44780 type: scales the clock to give this instruction time
 * @home_ns: HD44780 type: the time of "return home", whatever the clock
 * @clear_ns: HD44780 type: likewise, of "clear"
 * @mode_ns: HD44780 type: likewise, of function set, entry mode and display control
 * @rom: HD44780 type: an enum sim_rom
 * @controller: HD44780 type: 1 or 2 aims faults and views at that one alone
 * @ram_size: T6963C: a power of two; by default 8192 above 64 rows, else 4096
 * @ram_mirrors: T6963C: RAM repeats above its size
 * @status_check: T6963C: an enum sim_status_check
 * @latch_delay_ns: how late the chip sees the edge that ends a write
 * @floating: an enum sim_float
 * @blink: an enum sim_blink
 * @wait_state_clocks: T6963C: the end of a scan line that stalls a command
 * @lost_write: T6963C: after every Nth command below 80h the next write is lost,
 *	however late, unless the status is read first; or SIM_LOSE_SOME
 * @reset_held_ms: T6963C: after this long /RESET counts as held
 * @auto_status: T6963C: an enum sim_auto_status
 * @auto_command: T6963C: an enum sim_auto_command
 * @b2_steps_address: T6963C: outside auto mode B2h adds one to the address
 * @cursor_inverts: T6963C: the cursor inverts the mixed planes, even without text
 * @missing_ram: T6963C: an enum sim_missing_ram
 * @power_on_state: an enum sim_power_on
 * @early_busy: HD44780 type: an enum sim_early_busy
 * @busy_half: HD44780 type: an enum sim_busy_half
 * @cgram_cursor: HD44780 type: a CGRAM address puts the cursor where that DDRAM
 *	address would, instead of hiding it
 * @empty_codes_show: HD44780 type: a code that has no letter in the ROM shows a block
 * @oled_leaves_four_bits: WS0010: any function set can go back to eight bits
 * @oled_rows_need_power_off: WS0010: 17h mends swapped rows only after 13h
 * @seed: of the RAM's contents at power-on
 * @six_dots: T6963C: FS rests high
 * @split_line: HD44780 type: one row whose right half is the second line
 * @backlight_active_low: the light is on while its pin is low
 */
struct sim_config {
	enum sim_chip chip;
	u32 width, height;
	u32 clock_hz;
	u32 instruction_ns, home_ns, clear_ns, mode_ns;
	u32 rom;
	u32 controller;
	u32 ram_size;
	u32 ram_mirrors;
	u32 status_check;
	u32 latch_delay_ns;
	u32 floating;
	u32 blink;

	/* Where the datasheets are silent. */
	u32 wait_state_clocks;
	u32 lost_write;
	u32 reset_held_ms;
	u32 auto_status;
	u32 auto_command;
	u32 b2_steps_address;
	u32 cursor_inverts;
	u32 missing_ram;
	u32 power_on_state;
	u32 early_busy;
	u32 busy_half;
	u32 cgram_cursor;
	u32 empty_codes_show;
	u32 oled_leaves_four_bits;
	u32 oled_rows_need_power_off;

	u32 seed;
	bool six_dots;
	bool split_line;
	bool backlight_active_low;
};

/**
 * struct sim_host_pins - what the host does to the pins, as masks of enum sim_pin
 * @driven: its outputs
 * @levels: their levels
 * @pull_up: its inputs that are biased high
 * @pull_down: those that are biased low
 */
struct sim_host_pins {
	u32 driven;
	u32 levels;
	u32 pull_up;
	u32 pull_down;
};

/* The cable between the host and the chip, and what is wrong with it. */
struct sim_cable {
	struct sim_host_pins host;
	u32 stuck_low, stuck_high, open, shorted, swapped;
	u32 resting;		/* the levels of pins that the host leaves alone */
	u32 levels;		/* at the chip's end, late edges included */
	u32 held;		/* the data lines' last driven levels */
	u32 late;		/* strobes whose edge is still on its way */
	u64 late_until_ns;
	u32 fighting;		/* the host's outputs that drive a short */
	u64 fight_counted_ns;	/* up to when that time is in the counters */
	bool absent;
	bool plain;		/* known to have no wiring fault and no delay */
};

/* Some 75 KiB: keep it off the stack. Tests may read @config and @counters. */
struct sim_panel {
	struct sim_config config;
	struct sim_counters counters;

	const struct sim_chip_ops *ops;
	struct sim_cable cable;
	u32 pins;		/* levels at the chip */
	u32 host_driven;	/* pins that the host's outputs reach */
	u32 chip_driven;	/* data pins that the chip drives */
	u8 output;		/* what it drives them to */
	u64 output_valid_ns;	/* from when */
	u64 output_off_ns;	/* when it has let go of them again */
	bool contending;
	u64 data_changed_ns[8], any_data_changed_ns;
	u32 power_up_ns;	/* how long after power-on the chip takes no byte */
	u64 ready_after_power_ns;
	u32 lose_strobe;	/* counts down to the write to miss; 0 for none */
	u32 random;
	u16 cursor_seen_at;	/* the cell where it last showed; 0 if it never has */
	u32 pwm_period_ns;	/* 0 unless a PWM output has the light */
	u32 pwm_high_ns;
	union {
		struct sim_hd44780 hd44780[SIM_MAX_CONTROLLERS];
		struct sim_t6963c t6963c;
	};
};

/* Returns NULL, or the name of an impossible setting and what it may be. */
const char *sim_config_check(const struct sim_config *config);

/* Makes a panel that has had power for a while. @config has passed sim_config_check(). */
void sim_panel_init(struct sim_panel *panel, const struct sim_config *config);

/*
 * Changes a member of struct sim_config, from clock_hz up to the seed, in a running
 * panel. Returns -ENOENT for an unknown name, or -EINVAL for an impossible value.
 */
int sim_panel_set(struct sim_panel *panel, const char *name, u32 value);

/*
 * Tells a panel what the host now does to all its pins. One that is left alone rests
 * where a user would tie it. Here and below, the time never goes back.
 */
void sim_panel_drive(struct sim_panel *panel, const struct sim_host_pins *host, u64 now_ns);

/* A quicker sim_panel_drive(), for when the host only inverts the levels of @pins. */
void sim_panel_toggle(struct sim_panel *panel, u32 pins, u64 now_ns);

/* Puts a PWM output on the backlight's pin, in place of its line. The period is not 0. */
void sim_panel_dim(struct sim_panel *panel, u32 period_ns, u32 high_ns);

/* Returns the levels of the pins in @mask, at the host's end of the cable. */
u32 sim_panel_sense(struct sim_panel *panel, u32 mask, u64 now_ns);

/* Lets time pass. Call it before looking at a panel. */
void sim_panel_advance(struct sim_panel *panel, u64 now_ns);

/*
 * The fault itself is not counted as traffic or as a broken rule. Returns -EINVAL
 * if it or its argument, which enum sim_fault describes, does not fit this chip.
 */
int sim_panel_inject(struct sim_panel *panel, enum sim_fault fault, u32 argument, u64 now_ns);

void sim_panel_state(const struct sim_panel *panel, struct sim_state *state);

/* Fills in the state's width x height SIM_DOT_* values, row after row. */
void sim_panel_render(const struct sim_panel *panel, u8 *dots, u64 now_ns);

/* Fills in the state's columns x rows codes on show; blanks while the text is off. */
void sim_panel_text(const struct sim_panel *panel, u8 *codes);

/*
 * Spells the text on show into sim_utf8_size() bytes, with U+FFFD for a glyph in RAM
 * and @row_end after each row. Returns the length, without the closing NUL.
 */
size_t sim_panel_utf8(const struct sim_panel *panel, char *text, char row_end);

static inline size_t sim_utf8_size(const struct sim_state *state)
{
	return (state->columns * 3 + 1) * state->rows + 1;
}

/* A T6963C's RAM, or DDRAM by address. */
const u8 *sim_panel_ram(const struct sim_panel *panel, size_t *size);

/* The 2 KiB at a T6963C's CG offset, or CGRAM. */
const u8 *sim_panel_cgram(const struct sim_panel *panel, size_t *size);

#endif
