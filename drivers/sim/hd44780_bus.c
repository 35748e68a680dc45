// SPDX-License-Identifier: GPL-2.0-only
/* The HD44780 type's bus interface: E cycles, their timing, and half-bytes. */
#include <linux/errno.h>
#include <linux/math64.h>

#include "chip.h"

#define SLOWEST_CLOCK_HZ	190000		/* fOSC, least */
#define POWER_UP_NS		40000000
#define OLED_POWER_UP_NS	500000000
#define LINE_BYTES		40
#define OLED_LINE_BYTES		64
#define DATA_HOLD_NS		10		/* tH, on every chip */
#define ONE_CHIP_CELLS		80
#define BUSY_FLAG		0x80

struct datasheet {
	/* Execution times, and the clock at which they are given. */
	u32 clock_hz, instruction_ns, data_ns, clear_ns;
	/* The longest over temperature, where the datasheet has such figures. */
	u32 worst_instruction_ns, worst_clear_ns;

	u16 e_high_ns;			/* PWEH */
	u16 e_low_ns;			/* tw */
	u16 cycle_ns;			/* tcycE */
	u16 address_setup_ns;		/* tAS */
	u16 address_setup_4_bit_ns;
	u16 address_hold_ns;		/* tAH */
	u16 data_setup_ns;		/* tDSW */
	u16 read_delay_ns;		/* tDDR */
	u16 read_hold_ns;		/* tDHR */
};

static const struct datasheet datasheets[SIM_CHIPS] = {
	[SIM_HD44780U] = {
		.clock_hz = 270000, .instruction_ns = 37000, .data_ns = 41000, .clear_ns = 1520000,
		.e_high_ns = 230, .cycle_ns = 500,
		.address_setup_ns = 40, .address_setup_4_bit_ns = 40, .address_hold_ns = 10,
		.data_setup_ns = 80, .read_delay_ns = 160, .read_hold_ns = 5,
	},
	[SIM_KS0076B] = {
		.clock_hz = 250000, .instruction_ns = 40000, .data_ns = 46000, .clear_ns = 1640000,
		.e_high_ns = 220, .e_low_ns = 220, .cycle_ns = 500,
		.address_setup_ns = 40, .address_setup_4_bit_ns = 40, .address_hold_ns = 10,
		.data_setup_ns = 60, .read_delay_ns = 120, .read_hold_ns = 20,
	},
	[SIM_NT3881] = {
		.clock_hz = 250000, .instruction_ns = 40000, .data_ns = 40000, .clear_ns = 1640000,
		.e_high_ns = 300, .cycle_ns = 500,
		.address_setup_ns = 60, .address_setup_4_bit_ns = 100, .address_hold_ns = 10,
		.data_setup_ns = 100, .read_delay_ns = 190, .read_hold_ns = 20,
	},
	[SIM_SPLC780D] = {
		.clock_hz = 270000, .instruction_ns = 38000, .data_ns = 38000, .clear_ns = 1520000,
		.worst_instruction_ns = 100000, .worst_clear_ns = 4100000,
		.e_high_ns = 150, .cycle_ns = 400,
		.address_setup_ns = 30, .address_setup_4_bit_ns = 30, .address_hold_ns = 10,
		.data_setup_ns = 40, .read_delay_ns = 100, .read_hold_ns = 5,
	},
	[SIM_HD44780U_3V3] = {
		.clock_hz = 270000, .instruction_ns = 37000, .data_ns = 41000, .clear_ns = 1520000,
		.e_high_ns = 450, .cycle_ns = 1000,
		.address_setup_ns = 60, .address_setup_4_bit_ns = 60, .address_hold_ns = 20,
		.data_setup_ns = 195, .read_delay_ns = 360, .read_hold_ns = 5,
	},
	/* At 2.7 V, where it is slowest. */
	[SIM_ST7066U] = {
		.clock_hz = 270000, .instruction_ns = 37000, .data_ns = 37000, .clear_ns = 1520000,
		.e_high_ns = 460, .cycle_ns = 1200, .address_hold_ns = 10,
		.data_setup_ns = 80, .read_delay_ns = 320, .read_hold_ns = 10,
	},
	/* Unconfirmed: the times are LCDproc's waits, and the bus an HD44780U's at 3.3 V. */
	[SIM_WS0010] = {
		.clock_hz = 250000, .instruction_ns = 40000, .data_ns = 40000, .clear_ns = 6200000,
		.worst_instruction_ns = 40000, .worst_clear_ns = 6200000,
		.e_high_ns = 450, .cycle_ns = 1000,
		.address_setup_ns = 60, .address_setup_4_bit_ns = 60, .address_hold_ns = 20,
		.data_setup_ns = 195, .read_delay_ns = 360, .read_hold_ns = 5,
	},
};

static unsigned int controllers(const struct sim_config *config)
{
	return config->height > 2 && config->width * 4 > ONE_CHIP_CELLS ? 2 : 1;
}

static const char *check(const struct sim_config *config)
{
	if (!config->width || config->width > 40 || !config->height || config->height > 4)
		return "size may be up to 40x4 cells";
	if (config->split_line && (config->height != 1 || config->width % 2))
		return "split-line needs one row of even width";
	if (config->clock_hz && (config->clock_hz < 10000 || config->clock_hz > 1000000))
		return "clock-hz may be 10000 to 1000000";
	if (config->controller > controllers(config))
		return "controller must be one that the module has";
	return NULL;
}

static void set_times(struct sim_hd44780 *chip, const struct sim_config *config)
{
	const struct datasheet *sheet = &datasheets[config->chip];
	u32 clock_hz = config->clock_hz ?: SLOWEST_CLOCK_HZ;
	u32 slower = sheet->clock_hz, faster = clock_hz;

	if (config->instruction_ns) {
		slower = config->instruction_ns;
		faster = sheet->instruction_ns;
	}
	chip->instruction_ns = div_u64((u64)sheet->instruction_ns * slower, faster);
	chip->data_ns = div_u64((u64)sheet->data_ns * slower, faster);
	chip->clear_ns = div_u64((u64)sheet->clear_ns * slower, faster);
	chip->address_lag_ns = SIM_NS_PER_S / clock_hz * 3 / 2;	/* tADD */

	if (sheet->worst_instruction_ns && !config->clock_hz && !config->instruction_ns) {
		chip->instruction_ns = sheet->worst_instruction_ns;
		chip->data_ns = sheet->worst_instruction_ns;
		chip->clear_ns = sheet->worst_clear_ns;
	}
	chip->mode_ns = config->mode_ns ?: chip->instruction_ns;
	chip->home_ns = config->home_ns ?:
			config->chip == SIM_WS0010 ? chip->instruction_ns : chip->clear_ns;
	chip->clear_ns = config->clear_ns ?: chip->clear_ns;
}

static void configure(struct sim_panel *panel)
{
	struct sim_hd44780 *chip = panel->hd44780;

	chip[0].enable = SIM_PIN(E);
	chip[0].rows = panel->config.height;
	if (controllers(&panel->config) == 2) {
		chip[0].rows = 2;
		chip[1].enable = SIM_PIN(E2);
		chip[1].first_row = 2;
		chip[1].rows = panel->config.height - 2;
	}
	panel->power_up_ns = sim_is_oled(panel) ? OLED_POWER_UP_NS : POWER_UP_NS;
	for (chip = panel->hd44780; sim_is_fitted(panel, chip); chip++) {
		chip->line_bytes = sim_is_oled(panel) ? OLED_LINE_BYTES : LINE_BYTES;
		set_times(chip, &panel->config);
	}
}

static void power_on(struct sim_panel *panel)
{
	struct sim_hd44780 *chip;

	for (chip = panel->hd44780; sim_is_fitted(panel, chip); chip++)
		sim_hd44780_power_on(panel, chip);
}

static bool faults_reach(const struct sim_panel *panel, const struct sim_hd44780 *chip)
{
	return !panel->config.controller || chip == &panel->hd44780[panel->config.controller - 1];
}

static u8 lines_in_use(const struct sim_hd44780 *chip)
{
	return chip->reg.eight_bits ? 0xff : 0xf0;
}

/* Whether the chip can take a byte now; if not, that breaks a rule. */
static bool require_ready(struct sim_panel *panel, struct sim_hd44780 *chip, u64 now_ns)
{
	if (now_ns < panel->ready_after_power_ns)
		sim_break(panel, SIM_RULE_POWER_UP);
	else if (now_ns < chip->busy_until_ns)
		sim_break(panel, SIM_RULE_BUSY);
	else
		return true;
	return false;
}

static bool shows_busy(const struct sim_panel *panel, const struct sim_hd44780 *chip, u64 now_ns)
{
	/* The flag is unusable until the third function set, so it may mislead. */
	bool early = chip->wake_ups == 1 || chip->wake_ups == 2;

	if (now_ns < panel->ready_after_power_ns)
		return true;
	if (early && panel->config.early_busy != SIM_EARLY_BUSY_TRUE)
		return panel->config.early_busy == SIM_EARLY_BUSY_SET;
	return now_ns < chip->busy_until_ns;
}

static u8 status(const struct sim_panel *panel, const struct sim_hd44780 *chip, u64 now_ns)
{
	u8 address = now_ns < chip->address_moves_ns ? chip->old_address : chip->reg.address;

	return shows_busy(panel, chip, now_ns) ? BUSY_FLAG | address : address;
}

static void begin_read(struct sim_panel *panel, struct sim_hd44780 *chip, u64 now_ns)
{
	if (!chip->half_pending) {
		bool is_data = panel->pins & SIM_PIN(RS);

		chip->half_dropped = is_data && !require_ready(panel, chip, now_ns);
		chip->half = is_data ? chip->read_buffer : status(panel, chip, now_ns);
		if (chip->half_dropped)
			chip->half = sim_random(panel);
	}

	sim_drive_data(panel, lines_in_use(chip), chip->half_pending ? chip->half << 4 : chip->half,
		       now_ns + datasheets[panel->config.chip].read_delay_ns);
}

static void release_bus(struct sim_panel *panel, u64 now_ns)
{
	panel->chip_driven = 0;
	panel->output_off_ns = now_ns + datasheets[panel->config.chip].read_hold_ns;
}

/* Counts off a cycle; returns whether it completes a byte. */
static bool completes_byte(struct sim_hd44780 *chip, bool reading)
{
	chip->half_pending = !chip->reg.eight_bits && !chip->half_pending;
	chip->half_read = reading;
	return !chip->half_pending;
}

static void end_read(struct sim_panel *panel, struct sim_hd44780 *chip, u64 now_ns)
{
	chip->zeros = 0;
	if (!completes_byte(chip, true))
		return;

	panel->counters.reads++;
	if (!(panel->pins & SIM_PIN(RS)))
		panel->counters.status_reads++;
	else if (!chip->half_dropped)
		sim_hd44780_data_was_read(chip, now_ns);
}

static void take_lines(struct sim_panel *panel, struct sim_hd44780 *chip, u8 lines, u64 now_ns)
{
	u32 busy_half = chip->reg.eight_bits ? SIM_BUSY_HALF_DROPS_BYTE : panel->config.busy_half;
	bool is_data = panel->pins & SIM_PIN(RS);

	if (chip->half_pending) {
		/* Both halves of a read must be clocked. */
		if (chip->half_read)
			sim_break(panel, SIM_RULE_PROTOCOL);
		chip->half = (chip->half & 0xf0) | lines >> 4;
		if (busy_half == SIM_BUSY_HALF_KEPT && now_ns >= chip->busy_until_ns)
			chip->half_dropped = false;
	} else {
		chip->half = lines;
		chip->half_dropped = !require_ready(panel, chip, now_ns);
		if (chip->half_dropped && busy_half == SIM_BUSY_HALF_MISSED)
			return;
	}
	if (!completes_byte(chip, false))
		return;

	panel->counters.writes++;
	panel->counters.commands += !is_data;
	if (!chip->half_dropped)
		sim_hd44780_execute(panel, chip, is_data, chip->half, now_ns);
}

static void end_write(struct sim_panel *panel, struct sim_hd44780 *chip, u8 lines, u64 now_ns)
{
	take_lines(panel, chip, lines, now_ns);
	if (sim_is_oled(panel))
		sim_oled_follow_cycle(chip, !lines && !(panel->pins & SIM_PIN(RS)));
}

static void e_rises(struct sim_panel *panel, struct sim_hd44780 *chip, u64 now_ns)
{
	const struct datasheet *sheet = &datasheets[panel->config.chip];

	sim_require(panel, SIM_RULE_ADDRESS_SETUP, chip->address_changed_ns,
		    chip->reg.eight_bits ? sheet->address_setup_ns : sheet->address_setup_4_bit_ns,
		    now_ns);
	sim_require(panel, SIM_RULE_CYCLE_TIME, chip->rose_ns, sheet->cycle_ns, now_ns);
	sim_require(panel, SIM_RULE_PULSE_WIDTH, chip->fell_ns, sheet->e_low_ns, now_ns);
	chip->rose_ns = now_ns;
}

static void e_falls(struct sim_panel *panel, struct sim_hd44780 *chip, u64 now_ns)
{
	const struct datasheet *sheet = &datasheets[panel->config.chip];
	u8 lines;

	chip->fell_ns = now_ns;
	sim_count_strobe(panel, now_ns);
	if (!sim_require(panel, SIM_RULE_PULSE_WIDTH, chip->rose_ns, sheet->e_high_ns, now_ns))
		return;
	if (panel->pins & SIM_PIN(RW)) {
		end_read(panel, chip, now_ns);
		return;
	}

	chip->latched_ns = now_ns;
	lines = sim_latch_data(panel, lines_in_use(chip), sheet->data_setup_ns, now_ns);
	if (!panel->lose_strobe || !faults_reach(panel, chip) || !sim_strobe_lost(panel))
		end_write(panel, chip, lines, now_ns);
}

/* Of changes that come together, as from an expander, E's is taken last. */
static void follow_pins(struct sim_panel *panel, struct sim_hd44780 *chip, u32 old, u64 now_ns)
{
	u32 changed = old ^ panel->pins;

	if (changed & lines_in_use(chip))
		sim_require(panel, SIM_RULE_DATA_HOLD, chip->latched_ns, DATA_HOLD_NS, now_ns);

	if (changed & (SIM_PIN(RS) | SIM_PIN(RW))) {
		if (old & chip->enable ||
		    now_ns - chip->fell_ns < datasheets[panel->config.chip].address_hold_ns)
			sim_break(panel, SIM_RULE_ADDRESS_HOLD);
		chip->address_changed_ns = now_ns;
	}

	if (changed & panel->pins & chip->enable)
		e_rises(panel, chip, now_ns);
	else if (changed & chip->enable)
		e_falls(panel, chip, now_ns);
}

/* The E pins of the controllers that are being read. */
static u32 being_read(const struct sim_panel *panel, u32 pins)
{
	u32 enables = panel->hd44780[0].enable | panel->hd44780[1].enable;

	return pins & SIM_PIN(RW) ? pins & enables : 0;
}

static void follow_reads(struct sim_panel *panel, u32 old, u64 now_ns)
{
	u32 read = being_read(panel, panel->pins), was_read = being_read(panel, old);
	struct sim_hd44780 *chip;

	for (chip = panel->hd44780; sim_is_fitted(panel, chip); chip++)
		if (read & ~was_read & chip->enable)
			begin_read(panel, chip, now_ns);

	if (read != was_read && read == (SIM_PIN(E) | SIM_PIN(E2)))
		sim_break(panel, SIM_RULE_CONTENTION);
	if (was_read && !read)
		release_bus(panel, now_ns);
}

static void pins_changed(struct sim_panel *panel, u32 old, u64 now_ns)
{
	struct sim_hd44780 *chip;

	for (chip = panel->hd44780; sim_is_fitted(panel, chip); chip++)
		follow_pins(panel, chip, old, now_ns);
	if ((old | panel->pins) & SIM_PIN(RW))
		follow_reads(panel, old, now_ns);
}

static int inject_into(struct sim_panel *panel, struct sim_hd44780 *chip, enum sim_fault fault,
		       u32 argument, u64 now_ns)
{
	u64 busy_until_ns = chip->busy_until_ns;

	switch (fault) {
	case SIM_FAULT_STRAY_STROBE:
		if (panel->pins & SIM_PIN(RW))
			end_read(panel, chip, now_ns);
		else
			end_write(panel, chip, panel->pins & lines_in_use(chip), now_ns);
		break;
	case SIM_FAULT_STRAY_COMMAND:
	case SIM_FAULT_STRAY_DATA:
		sim_hd44780_execute(panel, chip, fault == SIM_FAULT_STRAY_DATA, argument, now_ns);
		break;
	case SIM_FAULT_BUS_WIDTH:
		if (argument != 4 && argument != 8)
			return -EINVAL;
		chip->reg.eight_bits = argument == 8;
		chip->half_pending = false;
		break;
	case SIM_FAULT_HALF_BYTE:
		if (argument > 0xf)
			return -EINVAL;
		chip->reg.eight_bits = false;
		chip->half = argument << 4;
		chip->half_pending = true;
		chip->half_dropped = false;
		break;
	default:
		return sim_hd44780_scramble(panel, chip, fault);
	}

	/* The host cannot know of the fault, so it need not wait or send a second half. */
	chip->busy_until_ns = busy_until_ns;
	chip->half_read = false;
	chip->zeros = 0;
	return 0;
}

static int inject(struct sim_panel *panel, enum sim_fault fault, u32 argument, u64 now_ns)
{
	struct sim_hd44780 *chip;
	int error = 0;

	for (chip = panel->hd44780; sim_is_fitted(panel, chip); chip++)
		if (faults_reach(panel, chip))
			error = inject_into(panel, chip, fault, argument, now_ns);
	return error;
}

static const u8 *ram(const struct sim_panel *panel, size_t *size)
{
	*size = SIM_DDRAM_SIZE;
	return sim_hd44780_in_view(panel)->ddram;
}

static const u8 *cgram(const struct sim_panel *panel, size_t *size)
{
	*size = SIM_CGRAM_SIZE;
	return sim_hd44780_in_view(panel)->cgram;
}

const struct sim_chip_ops sim_hd44780_ops = {
	.write_strobes = SIM_PIN(E) | SIM_PIN(E2),
	/* Every input but E has a pull-up; a user ties R/W low. */
	.idle_levels = SIM_DATA_PINS | SIM_PIN(RS),
	.open_levels = SIM_DATA_PINS | SIM_PIN(RS) | SIM_PIN(RW),
	.check = check,
	.configure = configure,
	.power_on = power_on,
	.pins_changed = pins_changed,
	.inject = inject,
	.state = sim_hd44780_state,
	.render = sim_hd44780_render,
	.code = sim_hd44780_code,
	.letter = sim_hd44780_letter,
	.ram = ram,
	.cgram = cgram,
};
