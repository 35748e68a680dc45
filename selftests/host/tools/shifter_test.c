// SPDX-License-Identifier: GPL-2.0-only
/*
 * The probe's diagnosis against the chip models, for every data line and every
 * pair of them, wired straight and through a level shifter. A shifter hides the
 * module's side from the host's pins and pulls; the guest cannot offer one.
 */
#include "auxlcd-probe/steps.h"
#include "kselftest_harness.h"
#include "lib/clock.h"
#include "said.h"
#include "sim/rig.h"

#define GPIO_CALL_NS	700

/* Each line's number is that of the model's pin. */
#define DATA_PINS	"pin_d4=4,pin_d5=5,pin_d6=6,pin_d7=7"
#define LOW_DATA_PINS	"pin_d0=0,pin_d1=1,pin_d2=2,pin_d3=3"

static struct sim_rig *rig;
static bool shifted;

struct gpio_line {
	unsigned int mask;
};

uint64_t clock_now_ns(void)
{
	return rig->now_ns;
}

void clock_wait_until(uint64_t deadline_ns)
{
	if (deadline_ns > rig->now_ns)
		sim_rig_wait(rig, deadline_ns - rig->now_ns);
}

bool gpio_is_busy(struct gpio_controller *controller, unsigned int offset, char *holder)
{
	return false;
}

int gpio_set(struct gpio_line *line, bool high)
{
	sim_rig_wait(rig, GPIO_CALL_NS);
	sim_rig_drive(rig, line->mask, high ? ~0U : 0);

	return 0;
}

struct gpio_line *gpio_claim(struct gpio_controller *controller, unsigned int offset, bool high)
{
	struct gpio_line *line = allocate(1, sizeof(*line));

	line->mask = BIT(offset);
	gpio_set(line, high);

	return line;
}

void gpio_release(struct gpio_line *line)
{
	free(line);
}

int gpio_configure(struct gpio_line *line, enum gpio_mode mode)
{
	/* A shifter's own pull-ups outweigh the host's pulls. */
	bool up = shifted || mode == GPIO_PULL_UP;

	if (mode == GPIO_LOW || mode == GPIO_HIGH)
		return gpio_set(line, mode == GPIO_HIGH);

	rig->host.pull_up = (rig->host.pull_up & ~line->mask) | (up ? line->mask : 0);
	rig->host.pull_down = (rig->host.pull_down & ~line->mask) | (up ? 0 : line->mask);
	sim_rig_wait(rig, GPIO_CALL_NS);
	sim_rig_release(rig, line->mask);

	return 0;
}

int gpio_get(struct gpio_line *line)
{
	sim_rig_wait(rig, GPIO_CALL_NS);
	if (shifted && (rig->host.driven & line->mask))
		return !!(rig->host.levels & line->mask);

	return !!sim_panel_sense(&rig->panel, line->mask, rig->now_ns);
}

FIXTURE(probe) {
	const char *said;
};

FIXTURE_VARIANT(probe) {
	struct sim_config config;
	const struct family *family;
	const char *line;
	int first, last_control;
	int dead_lines_named, shorts_named;	/* as in the manual */
};

FIXTURE_VARIANT_ADD(probe, t6963c) {
	{ SIM_T6963C, 240, 128 }, &family_t6963c,
	"t6963c,pin_cd=8,pin_wr=9,pin_ce=10,pin_rd=11,pin_reset=12," DATA_PINS "," LOW_DATA_PINS,
	0, SIM_PIN_RD, 13, 10,
};

FIXTURE_VARIANT_ADD(probe, eight_lines) {
	{ SIM_SPLC780D, 16, 2 }, &family_hd44780,
	"hd44780,pin_rs=8,pin_rw=9,pin_en=10," DATA_PINS "," LOW_DATA_PINS,
	0, SIM_PIN_E, 21, 21,
};

FIXTURE_VARIANT_ADD(probe, four_lines) {
	{ SIM_SPLC780D, 16, 2 }, &family_hd44780,
	"hd44780,pin_rs=8,pin_rw=9,pin_en=10," DATA_PINS,
	4, SIM_PIN_E, 12, 4,
};

FIXTURE_SETUP(probe)
{
}

FIXTURE_TEARDOWN(probe)
{
}

/* Returns what the probe says of a new module with this fault. */
static const char *examine(const FIXTURE_VARIANT(probe) * variant, enum sim_fault fault,
			   u32 argument)
{
	struct gpio_controller controller = { .line_count = SIM_PINS };
	char *line = strdupa(variant->line), *words[] = { line, NULL };
	struct settings settings;
	struct cycles cycles;
	struct wires wires;

	rig = sim_rig_new(&variant->config);
	sim_rig_inject(rig, fault, argument);
	settings_parse(&settings, words);
	wires_init(&wires, &settings, false);
	cycles_init(&cycles, &wires, variant->family->step_ns(&settings));

	said_begin();
	if (!wires_claim(&wires, &controller) && !levels_check(&wires, variant->family, true) &&
	    !echo_check(&cycles, variant->family))
		printf("no fault\n");
	wires_release(&wires);
	free(rig);

	return said_end();
}

static bool __printf(2, 3) says(const char *said, const char *format, ...)
{
	char wanted[128];
	va_list args;

	va_start(args, format);
	vsnprintf(wanted, sizeof(wanted), format, args);
	va_end(args);
	if (!strstr(said, wanted))
		fprintf(stderr, "# wanted \"%s\" in: %s", wanted, said);

	return strstr(said, wanted);
}

TEST_F(probe, sound_wires_pass_and_no_module_is_silent)
{
	for (int round = 0; round < 2; round++) {
		shifted = round;
		EXPECT_TRUE(says(examine(variant, SIM_FAULT_REWIRE, 0), "no fault"));
		EXPECT_TRUE(says(examine(variant, SIM_FAULT_ABSENT, 0), "does not answer"));
	}
}

TEST_F(probe, straight_wires_name_each_fault)
{
	for (int a = variant->first; a < 8; a++) {
		EXPECT_TRUE(says(examine(variant, SIM_FAULT_STUCK_LOW, a),
				 "D%d (line %d) is stuck low", a, a));
		EXPECT_TRUE(says(examine(variant, SIM_FAULT_STUCK_HIGH, a),
				 "D%d (line %d) is stuck high", a, a));
		EXPECT_TRUE(says(examine(variant, SIM_FAULT_OPEN, a), "D%d (line %d) is open", a,
				 a));
		for (int b = a + 1; b < 8; b++)
			EXPECT_TRUE(says(examine(variant, SIM_FAULT_SHORT, BIT(a) | BIT(b)),
					 "D%d (line %d) is shorted to D%d", a, a, b));
	}
}

TEST_F(probe, each_swap_is_named_through_a_shifter)
{
	shifted = true;
	for (int a = variant->first; a < 8; a++)
		for (int b = a + 1; b < 8; b++)
			EXPECT_TRUE(says(examine(variant, SIM_FAULT_SWAP, BIT(a) | BIT(b)),
					 "D%d (line %d) and D%d (line %d) are swapped", a, a, b,
					 b));
}

/* Returns the data lines that are blamed outright. */
static unsigned int blamed_lines(const char *said)
{
	unsigned int lines = 0;
	char name[32];

	for (int line = 0; line < 8; line++) {
		snprintf(name, sizeof(name), "D%d (line %d)", line, line);
		lines |= strstr(said, name) ? BIT(line) : 0;
	}

	return lines;
}

/* Where a fault spoils the commands too, the reads cannot single it out. */
TEST_F(probe, through_a_shifter_a_dead_line_is_named_or_a_suspect)
{
	static const enum sim_fault faults[] = {
		SIM_FAULT_STUCK_LOW, SIM_FAULT_STUCK_HIGH, SIM_FAULT_OPEN,
	};
	int named = 0;

	shifted = true;
	for (int a = variant->first; a < 8; a++) {
		for (size_t i = 0; i < ARRAY_SIZE(faults); i++) {
			const char *said = examine(variant, faults[i], a);

			EXPECT_TRUE(strstr(said, "and the data lines\n") || says(said, " D%d", a));
			EXPECT_EQ(0, blamed_lines(said) & ~BIT(a)) TH_LOG("D%d: %s", a, said);
			named += !!blamed_lines(said);
		}
	}
	EXPECT_EQ(variant->dead_lines_named, named);
}

TEST_F(probe, through_a_shifter_a_short_is_noticed_and_no_sound_line_blamed)
{
	int named = 0;

	shifted = true;
	for (int a = variant->first; a < 8; a++) {
		for (int b = a + 1; b < 8; b++) {
			const char *said = examine(variant, SIM_FAULT_SHORT, BIT(a) | BIT(b));

			EXPECT_EQ(NULL, strstr(said, "no fault"));
			EXPECT_EQ(0, blamed_lines(said) & ~(BIT(a) | BIT(b)))
				TH_LOG("D%d and D%d: %s", a, b, said);
			named += !!blamed_lines(said);
		}
	}
	EXPECT_EQ(variant->shorts_named, named);
}

TEST_F(probe, through_a_shifter_a_bad_control_line_blames_no_data_line)
{
	shifted = true;
	for (int pin = SIM_PIN_CD; pin <= variant->last_control; pin++) {
		for (enum sim_fault fault = SIM_FAULT_STUCK_LOW; fault <= SIM_FAULT_OPEN; fault++) {
			const char *said = examine(variant, fault, pin);

			EXPECT_TRUE(says(said, "(line %d)", pin));
			EXPECT_EQ(0, blamed_lines(said)) TH_LOG("pin %d: %s", pin, said);
		}
	}
}

TEST_HARNESS_MAIN
