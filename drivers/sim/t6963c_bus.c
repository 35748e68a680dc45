// SPDX-License-Identifier: GPL-2.0-only
/* The T6963C's bus interface: read and write cycles, status, and /RESET. */
#include <linux/kernel.h>

#include "chip.h"

#define CD_SETUP_NS		100	/* tCDS */
#define CD_HOLD_NS		10	/* tCDH */
#define PULSE_NS		80	/* tCE, tRD, tWR */
#define DATA_SETUP_NS		80	/* tDS */
#define DATA_HOLD_NS		40	/* tDH */
#define ACCESS_NS		150	/* tACC */
#define OUTPUT_HOLD_NS		50	/* tOH, longest */
#define POWER_UP_NS		1000000
#define RESET_CLOCKS		5
#define MACHINE_CYCLE_CLOCKS	16

#define FRAME_HZ		60
#define CELL_DOTS		8
#define SINGLE_SCAN_LINES	128

/* Toshiba gives no figure for either of these. */
#define WAIT_STATE_CLOCKS	8	/* u8g2, which real panels obey, survives this */
#define RESET_HELD_MS		500
#define NS_PER_MS		1000000

#define STATUS_READY		0x03	/* STA0 and STA1 */
#define STATUS_AUTO_READ	0x04
#define STATUS_AUTO_WRITE	0x08
#define STATUS_RUNNING		0x20
#define STATUS_PEEK_FAILED	0x40
#define STATUS_BLINK		0x80

#define WRITE_STROBES		(SIM_PIN(WR) | SIM_PIN(CE))
#define READ_STROBES		(SIM_PIN(RD) | SIM_PIN(CE))
#define PARKED_HIGH		(SIM_PIN(WR) | SIM_PIN(RD) | SIM_PIN(RESET))

static const char *check(const struct sim_config *config)
{
	u32 ram_size = config->ram_size;

	if (!config->width || config->width > 640 || !config->height || config->height > 256)
		return "size may be up to 640x256 dots";
	if (ram_size && (ram_size < SIM_T6963C_CG_SIZE || ram_size > SIM_T6963C_ADDRESSES ||
			 ram_size & (ram_size - 1)))
		return "ram-size may be a power of two from 2048 to 65536";
	if (config->clock_hz && (config->clock_hz < 10000 || config->clock_hz > 100000000))
		return "clock-hz may be 10000 to 100000000";
	return NULL;
}

/* What MD2 and MD3 must select at the least, which makes the slowest clock. */
static u32 scanned_columns(const struct sim_config *config)
{
	u32 columns = DIV_ROUND_UP(config->width, CELL_DOTS);

	return columns <= 32 ? 32 : columns <= 40 ? 40 : columns <= 64 ? 64 : 80;
}

/* A frame takes a machine cycle for each byte, and text rows are selected in pairs. */
static u32 nominal_clock_hz(const struct sim_config *config)
{
	u32 lines = DIV_ROUND_UP(config->height, 2 * CELL_DOTS) * 2 * CELL_DOTS;

	/* The two halves of a taller glass are scanned together. */
	if (lines > SINGLE_SCAN_LINES)
		lines = DIV_ROUND_UP(lines, 4 * CELL_DOTS) * 2 * CELL_DOTS;
	return FRAME_HZ * lines * scanned_columns(config) * MACHINE_CYCLE_CLOCKS;
}

static void configure(struct sim_panel *panel)
{
	const struct sim_config *config = &panel->config;
	struct sim_t6963c *chip = &panel->t6963c;
	bool tall = config->height > 64;
	u32 clock_hz = config->clock_hz ?: nominal_clock_hz(config);

	panel->power_up_ns = POWER_UP_NS;
	chip->cycle_ns = SIM_NS_PER_S / (clock_hz / MACHINE_CYCLE_CLOCKS);
	chip->reset_ns = chip->cycle_ns * RESET_CLOCKS / MACHINE_CYCLE_CLOCKS;
	chip->scan_line_ns = chip->cycle_ns * scanned_columns(config);
	chip->line_end_ns = chip->cycle_ns * (config->wait_state_clocks ?: WAIT_STATE_CLOCKS) /
			    MACHINE_CYCLE_CLOCKS;
	chip->ram_size = config->ram_size ?: tall ? 8192 : 4096;
}

/* The rule that a byte would break now, or SIM_RULES if the chip is ready. */
static enum sim_rule obstacle(const struct sim_panel *panel, u64 now_ns)
{
	if (now_ns < panel->ready_after_power_ns)
		return SIM_RULE_POWER_UP;
	if (!(panel->pins & SIM_PIN(RESET)))
		return SIM_RULE_RESET_PULSE;
	if (now_ns < panel->t6963c.busy_until_ns)
		return panel->t6963c.in_wait_state ? SIM_RULE_WAIT_STATE : SIM_RULE_BUSY;
	return SIM_RULES;
}

static bool needs_status(const struct sim_panel *panel, bool is_command, u8 byte)
{
	bool in_auto = panel->t6963c.reg.auto_mode;

	/* A host that ends an auto mode it is unsure of has no valid bit to check. */
	if (is_command && byte == SIM_AUTO_RESET && !in_auto)
		return false;
	if (in_auto && !is_command)
		return panel->config.status_check == SIM_STATUS_EACH;
	return panel->config.status_check != SIM_STATUS_NEVER;
}

/* Judges a byte in either direction; returns whether the chip takes it. */
static bool admit(struct sim_panel *panel, bool is_command, u8 byte, u64 now_ns)
{
	struct sim_t6963c *chip = &panel->t6963c;
	enum sim_rule rule = obstacle(panel, now_ns);

	if (!chip->seen_ready && needs_status(panel, is_command, byte))
		sim_break(panel, SIM_RULE_NO_STATUS);
	chip->seen_ready = false;

	if (rule != SIM_RULES) {
		sim_break(panel, rule);
		return false;
	}
	chip->in_wait_state = false;
	return true;
}

/* STA0 and STA1 are invalid in auto mode, so they may mislead. */
static u8 invalid_ready_bits(struct sim_panel *panel)
{
	if (panel->config.auto_status == SIM_AUTO_STATUS_NOISE)
		return sim_random(panel) & STATUS_READY;
	return panel->config.auto_status == SIM_AUTO_STATUS_HIGH ? STATUS_READY : 0;
}

static u8 read_status(struct sim_panel *panel, u64 now_ns)
{
	struct sim_t6963c *chip = &panel->t6963c;
	enum sim_rule rule = obstacle(panel, now_ns);
	u8 status = 0, ready_bits = STATUS_READY;

	if (rule == SIM_RULE_POWER_UP || rule == SIM_RULE_RESET_PULSE)
		return 0;

	if (chip->reg.auto_mode) {
		status = invalid_ready_bits(panel);
		ready_bits = chip->reg.auto_mode == SIM_AUTO_READ ? STATUS_AUTO_READ :
								    STATUS_AUTO_WRITE;
	}
	chip->seen_ready = rule == SIM_RULES;
	chip->loses_next_write = false;

	return status | STATUS_RUNNING | (chip->seen_ready ? ready_bits : 0) |
	       (chip->peek_failed ? STATUS_PEEK_FAILED : 0) |
	       (sim_blink_phase(now_ns) ? STATUS_BLINK : 0);
}

static void begin_read(struct sim_panel *panel, u64 now_ns)
{
	u8 byte;

	panel->counters.reads++;
	if (panel->pins & SIM_PIN(CD)) {
		panel->counters.status_reads++;
		byte = read_status(panel, now_ns);
	} else if (admit(panel, false, 0, now_ns)) {
		byte = sim_t6963c_read_data(panel, now_ns);
	} else {
		byte = sim_random(panel);
	}
	sim_drive_data(panel, SIM_DATA_PINS, byte, now_ns + ACCESS_NS);
}

/* Returns whether the pulse was long enough to count. */
static bool end_cycle(struct sim_panel *panel, u64 now_ns)
{
	struct sim_t6963c *chip = &panel->t6963c;

	chip->ended_ns = now_ns;
	sim_count_strobe(panel, now_ns);
	sim_require(panel, SIM_RULE_ADDRESS_SETUP, chip->cd_changed_ns, CD_SETUP_NS, now_ns);
	return sim_require(panel, SIM_RULE_PULSE_WIDTH, chip->began_ns, PULSE_NS, now_ns);
}

static void end_read(struct sim_panel *panel, u64 now_ns)
{
	end_cycle(panel, now_ns);
	panel->chip_driven = 0;
	panel->output_off_ns = now_ns + OUTPUT_HOLD_NS;
}

static void take(struct sim_panel *panel, bool is_command, u8 byte, u64 now_ns)
{
	if (is_command)
		sim_t6963c_command(panel, byte, now_ns);
	else
		sim_t6963c_data(panel, byte, now_ns);
}

static void end_write(struct sim_panel *panel, u64 now_ns)
{
	bool is_command = panel->pins & SIM_PIN(CD);
	bool admitted;
	u8 byte;

	panel->counters.writes++;
	panel->counters.commands += is_command;
	if (!end_cycle(panel, now_ns))
		return;

	panel->t6963c.latched_ns = now_ns;
	byte = sim_latch_data(panel, SIM_DATA_PINS, DATA_SETUP_NS, now_ns);
	admitted = admit(panel, is_command, byte, now_ns) && !sim_strobe_lost(panel);
	if (panel->t6963c.loses_next_write) {
		panel->t6963c.loses_next_write = false;
		panel->counters.lost_writes++;
	} else if (admitted) {
		take(panel, is_command, byte, now_ns);
	}
}

static void judge_held_reset(struct sim_panel *panel, u64 now_ns)
{
	struct sim_t6963c *chip = &panel->t6963c;
	u32 held_ns = (panel->config.reset_held_ms ?: RESET_HELD_MS) * NS_PER_MS;

	if (!chip->reset_held && now_ns - chip->reset_fell_ns > held_ns) {
		chip->reset_held = true;
		sim_break(panel, SIM_RULE_RESET_HELD);
	}
}

static void advance(struct sim_panel *panel, u64 now_ns)
{
	if (!(panel->pins & SIM_PIN(RESET)))
		judge_held_reset(panel, now_ns);
}

static void reset_changed(struct sim_panel *panel, u64 now_ns)
{
	struct sim_t6963c *chip = &panel->t6963c;

	if (!(panel->pins & SIM_PIN(RESET))) {
		chip->reset_fell_ns = now_ns;
		chip->reset_held = false;
		panel->counters.resets++;
		sim_t6963c_reset(panel, now_ns);
		return;
	}

	judge_held_reset(panel, now_ns);
	sim_require(panel, SIM_RULE_RESET_PULSE, chip->reset_fell_ns, chip->reset_ns, now_ns);
	if (now_ns < panel->ready_after_power_ns)
		sim_break(panel, SIM_RULE_POWER_UP);
}

static void pins_changed(struct sim_panel *panel, u32 old, u64 now_ns)
{
	bool was_writing = !(old & WRITE_STROBES), writing = !(panel->pins & WRITE_STROBES);
	bool was_reading = !(old & READ_STROBES), reading = !(panel->pins & READ_STROBES);
	struct sim_t6963c *chip = &panel->t6963c;
	u32 changed = old ^ panel->pins;

	if (changed & SIM_DATA_PINS)
		sim_require(panel, SIM_RULE_DATA_HOLD, chip->latched_ns, DATA_HOLD_NS, now_ns);
	if (changed & SIM_PIN(CD)) {
		if (was_reading || now_ns - chip->ended_ns < CD_HOLD_NS)
			sim_break(panel, SIM_RULE_ADDRESS_HOLD);
		chip->cd_changed_ns = now_ns;
	}
	if (changed & SIM_PIN(RESET))
		reset_changed(panel, now_ns);
	if (changed & SIM_PIN(FS) && chip->reg.display & (SIM_SHOW_TEXT | SIM_SHOW_GRAPHIC))
		sim_t6963c_judge_view(panel, now_ns);

	if (was_writing && !writing)
		end_write(panel, now_ns);
	if (was_reading && !reading)
		end_read(panel, now_ns);

	if (writing > was_writing || reading > was_reading) {
		chip->began_ns = now_ns;
		if (writing && reading)
			sim_break(panel, SIM_RULE_PROTOCOL);
	}
	if (reading && !was_reading)
		begin_read(panel, now_ns);
}

static int inject(struct sim_panel *panel, enum sim_fault fault, u32 argument, u64 now_ns)
{
	struct sim_t6963c *chip = &panel->t6963c;
	u64 busy_until_ns = chip->busy_until_ns;

	switch (fault) {
	case SIM_FAULT_STRAY_STROBE:
		take(panel, panel->pins & SIM_PIN(CD), panel->pins & SIM_DATA_PINS, now_ns);
		break;
	case SIM_FAULT_STRAY_COMMAND:
	case SIM_FAULT_STRAY_DATA:
		take(panel, fault == SIM_FAULT_STRAY_COMMAND, argument, now_ns);
		break;
	case SIM_FAULT_AUTO_MODE:
		chip->reg.auto_mode = argument ? SIM_AUTO_READ : SIM_AUTO_WRITE;
		break;
	default:
		return sim_t6963c_scramble(panel, fault);
	}

	/* The host cannot know of the fault, so it need not wait. */
	chip->busy_until_ns = busy_until_ns;
	return 0;
}

static void state(const struct sim_panel *panel, struct sim_state *state)
{
	/* /CE does not matter: it may be tied low. */
	state->parked = (panel->pins & PARKED_HIGH) == PARKED_HIGH;
	state->reset_asserted = !(panel->pins & SIM_PIN(RESET));
	sim_t6963c_state(panel, state);
}

static const u8 *ram(const struct sim_panel *panel, size_t *size)
{
	*size = panel->t6963c.ram_size;
	return panel->t6963c.ram;
}

static const u8 *cgram(const struct sim_panel *panel, size_t *size)
{
	const struct sim_t6963c *chip = &panel->t6963c;

	*size = SIM_T6963C_CG_SIZE;
	return &chip->ram[chip->reg.cg_offset * SIM_T6963C_CG_SIZE % chip->ram_size];
}

const struct sim_chip_ops sim_t6963c_ops = {
	.write_strobes = WRITE_STROBES,
	.idle_levels = SIM_PIN(CD) | PARKED_HIGH,
	.open_levels = SIM_ALL_PINS & ~SIM_PIN(BACKLIGHT),
	.check = check,
	.configure = configure,
	.power_on = sim_t6963c_power_on,
	.pins_changed = pins_changed,
	.advance = advance,
	.inject = inject,
	.state = state,
	.render = sim_t6963c_render,
	.code = sim_t6963c_code,
	.letter = sim_t6963c_letter,
	.ram = ram,
	.cgram = cgram,
};
