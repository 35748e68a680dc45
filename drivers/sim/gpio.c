// SPDX-License-Identifier: GPL-2.0-only
/* The simulated GPIO chip. Like a Raspberry Pi's, it sets one line a call. */
#include <linux/gpio/driver.h>
#include <linux/module.h>
#include <linux/pinctrl/pinconf-generic.h>
#include <linux/property.h>
#include <linux/timekeeping.h>

#include "../compat/gpio_chip.h"
#include "module.h"

#define DEFAULT_LINES	16
#define MAX_COST_NS	1000000
#define POSTED_WRITES	32

/* With a 74HC595: the lines of its inputs, and where its outputs start on the board. */
enum { LINE_SER, LINE_SRCLK, LINE_RCLK, SHIFTER_INPUTS, LINE_QA = SHIFTER_INPUTS };
#define SHIFTER_OUTPUTS	GENMASK_ULL(LINE_QA + 7, LINE_QA)

/* Adafruit's backpack, switched to SPI. */
static const u8 shifter_lines[SIM_PINS] = {
	[0 ... 3] = SIM_TIED,
	LINE_QA + 6, LINE_QA + 5, LINE_QA + 4, LINE_QA + 3,
	[SIM_PIN_RS] = LINE_QA + 1,
	[SIM_PIN_RW] = SIM_TIED,
	[SIM_PIN_E] = LINE_QA + 2,
	[SIM_PIN_E2 ... SIM_PIN_FS] = SIM_TIED,
	[SIM_PIN_BACKLIGHT] = LINE_QA + 7,
};

static const u8 plain_lines[SIM_PINS] = { 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14 };

enum call { CALL_SET, CALL_GET, CALL_DIRECTION, CALLS };

struct sim_gpio {
	struct gpio_chip chip;
	struct sim_board board;
	bool has_shifter;
	/* Under the board's lock. */
	u32 cost_ns[CALLS];
	u32 absent;		/* like an expander that dropped off its bus */
	u32 posted_ns;		/* how long a write may be held back; 0 for not at all */
	unsigned int posted_count;
	struct {
		u8 line;
		bool level;
	} posted[POSTED_WRITES];	/* oldest first */
	struct sim_74hc595 shifter;
};

static void clock_shifter(struct sim_gpio *gpio, u64 now_ns)
{
	struct sim_lines *lines = &gpio->board.lines;
	u64 outputs = sim_74hc595_clock(&gpio->shifter, lines->levels & BIT(LINE_SER),
					lines->levels & BIT(LINE_SRCLK),
					lines->levels & BIT(LINE_RCLK));
	u64 changed = (lines->levels ^ outputs << LINE_QA) & SHIFTER_OUTPUTS;

	lines->levels ^= changed;
	sim_board_update(&gpio->board, changed, now_ns);
}

static void deliver(struct sim_gpio *gpio, unsigned int line, bool level, u64 now_ns)
{
	sim_board_write(&gpio->board, line, level, now_ns);
	if (gpio->has_shifter)
		clock_shifter(gpio, now_ns);
}

/* In order, but with no time between them: the worst that bunching can do. */
static void flush(struct sim_gpio *gpio, u64 now_ns)
{
	unsigned int i;

	for (i = 0; i < gpio->posted_count; i++)
		deliver(gpio, gpio->posted[i].line, gpio->posted[i].level, now_ns);
	gpio->posted_count = 0;
	gpio->board.due_ns = SIM_NOTHING_DUE;
}

static void catch_up(struct sim_board *board, u64 now_ns)
{
	flush(container_of(board, struct sim_gpio, board), board->due_ns);
}

static void post(struct sim_gpio *gpio, unsigned int line, bool level, u64 now_ns)
{
	if (!gpio->posted_count)
		gpio->board.due_ns = now_ns + gpio->posted_ns;
	gpio->posted[gpio->posted_count].line = line;
	gpio->posted[gpio->posted_count].level = level;
	if (++gpio->posted_count == POSTED_WRITES)
		flush(gpio, now_ns);
}

/*
 * One call into the GPIO chip, from begin() to end(). Both are inlined, since
 * on virtual time each instruction here is charged to the driver.
 */
struct access {
	struct sim_gpio *gpio;
	enum call call;
	unsigned long flags;
	u64 now_ns;
	int error;
};

static __always_inline struct sim_board *begin(struct access *access, struct gpio_chip *chip,
					       enum call call)
	__acquires(&board->lock)
{
	struct sim_gpio *gpio = container_of(chip, struct sim_gpio, chip);
	struct sim_board *board = &gpio->board;
	struct sim_socket *socket;

	might_sleep_if(chip->can_sleep);
	access->gpio = gpio;
	access->call = call;
	access->now_ns = sim_board_lock(board, &access->flags);
	access->error = gpio->absent ? -ENXIO : 0;

	sim_for_each_socket(socket, board) {
		struct sim_counters *counters = &socket->panel.counters;

		counters->gpio_calls++;
		counters->gpio_sets += call == CALL_SET;
		counters->gpio_gets += call == CALL_GET;
		counters->gpio_directions += call == CALL_DIRECTION;
	}

	/* Whatever reads a register of the GPIO chip waits for the writes before it. */
	if (call != CALL_SET && gpio->posted_count)
		flush(gpio, access->now_ns);
	return board;
}

/* The time that the models took counts towards the call's cost. */
static __always_inline void end(struct access *access)
	__releases(&access->gpio->board.lock)
{
	struct sim_gpio *gpio = access->gpio;
	u32 cost_ns = gpio->cost_ns[access->call];

	sim_board_unlock(&gpio->board, access->flags);
	if (!cost_ns)
		return;

	if (gpio->chip.can_sleep)
		sim_sleep_until(access->now_ns + cost_ns);
	while (ktime_get_ns() - access->now_ns < cost_ns)
		cpu_relax();
}

static void assign(u64 *lines, unsigned int line, bool value)
{
	*lines = value ? *lines | BIT_ULL(line) : *lines & ~BIT_ULL(line);
}

static int sim_gpio_set(struct gpio_chip *chip, unsigned int line, int value)
{
	struct access access;

	begin(&access, chip, CALL_SET);
	if (!access.error && access.gpio->posted_ns)
		post(access.gpio, line, value, access.now_ns);
	else if (!access.error)
		deliver(access.gpio, line, value, access.now_ns);
	end(&access);
	return access.error;
}

static void sim_gpio_set_silently(struct gpio_chip *chip, unsigned int line, int value)
{
	sim_gpio_set(chip, line, value);
}

static int sim_gpio_get(struct gpio_chip *chip, unsigned int line)
{
	struct access access;
	struct sim_board *board = begin(&access, chip, CALL_GET);
	int level = access.error ?: sim_board_read(board, line, access.now_ns);

	end(&access);
	return level;
}

static int set_direction(struct gpio_chip *chip, unsigned int line, bool output, bool level)
{
	struct access access;
	struct sim_board *board = begin(&access, chip, CALL_DIRECTION);

	if (!access.error) {
		assign(&board->lines.driven, line, output);
		assign(&board->lines.levels, line, level);
		sim_board_update(board, BIT_ULL(line), access.now_ns);
		if (access.gpio->has_shifter)
			clock_shifter(access.gpio, access.now_ns);
	}
	end(&access);
	return access.error;
}

static int sim_gpio_direction_input(struct gpio_chip *chip, unsigned int line)
{
	return set_direction(chip, line, false, false);
}

static int sim_gpio_direction_output(struct gpio_chip *chip, unsigned int line, int value)
{
	return set_direction(chip, line, true, value);
}

static int sim_gpio_get_direction(struct gpio_chip *chip, unsigned int line)
{
	struct sim_board *board = gpiochip_get_data(chip);
	unsigned long flags;
	bool output;

	sim_board_lock(board, &flags);
	output = board->lines.driven & BIT_ULL(line);
	sim_board_unlock(board, flags);
	return output ? GPIO_LINE_DIRECTION_OUT : GPIO_LINE_DIRECTION_IN;
}

static int sim_gpio_set_config(struct gpio_chip *chip, unsigned int line, unsigned long config)
{
	enum pin_config_param bias = pinconf_to_config_param(config);
	struct sim_board *board = gpiochip_get_data(chip);
	unsigned long flags;
	u64 now_ns;

	if (bias != PIN_CONFIG_BIAS_PULL_UP && bias != PIN_CONFIG_BIAS_PULL_DOWN &&
	    bias != PIN_CONFIG_BIAS_DISABLE)
		return -ENOTSUPP;

	now_ns = sim_board_lock(board, &flags);
	flush(container_of(chip, struct sim_gpio, chip), now_ns);
	assign(&board->lines.pull_up, line, bias == PIN_CONFIG_BIAS_PULL_UP);
	assign(&board->lines.pull_down, line, bias == PIN_CONFIG_BIAS_PULL_DOWN);
	sim_board_update(board, BIT_ULL(line), now_ns);
	sim_board_unlock(board, flags);
	return 0;
}

static u32 *find_setting(struct sim_gpio *gpio, const char *name)
{
	if (!strcmp(name, "set_ns"))
		return &gpio->cost_ns[CALL_SET];
	if (!strcmp(name, "get_ns"))
		return &gpio->cost_ns[CALL_GET];
	if (!strcmp(name, "direction_ns"))
		return &gpio->cost_ns[CALL_DIRECTION];
	if (!strcmp(name, "posted_ns"))
		return &gpio->posted_ns;
	if (!strcmp(name, "gpio_absent"))
		return &gpio->absent;
	return NULL;
}

static int change_setting(struct sim_board *board, const char *name, u32 value)
{
	struct sim_gpio *gpio = container_of(board, struct sim_gpio, board);
	const struct sim_lines all_inputs = { .driven = gpio->has_shifter ? SHIFTER_OUTPUTS : 0 };
	u32 *setting = find_setting(gpio, name);
	u64 now_ns = ktime_get_ns();

	if (!setting)
		return -ENOENT;
	if (value > MAX_COST_NS)
		return -EINVAL;

	flush(gpio, now_ns);
	if (setting == &gpio->absent && gpio->absent && !value)
		sim_board_upset(board, &all_inputs, now_ns);
	*setting = value;
	return 0;
}

static int read_time(struct device *dev, const char *property, u32 *ns)
{
	device_property_read_u32(dev, property, ns);
	if (*ns > MAX_COST_NS)
		return dev_err_probe(dev, -EINVAL, "%s may be up to %u\n", property, MAX_COST_NS);
	return 0;
}

static int add_panels(struct sim_gpio *gpio, struct device *dev, unsigned int line_count)
{
	struct sim_board *board = &gpio->board;
	struct fwnode_handle *node;
	int error;

	sim_board_init(board, dev, gpio->has_shifter ? fls64(SHIFTER_OUTPUTS) : line_count);
	board->set = change_setting;
	board->catch_up = catch_up;
	board->lines.driven = gpio->has_shifter ? SHIFTER_OUTPUTS : 0;

	device_for_each_child_node(dev, node) {
		if (!sim_is_panel(node))
			continue;
		error = sim_add_panel(board, node, gpio->has_shifter ? shifter_lines : plain_lines);
		if (error) {
			fwnode_handle_put(node);
			return error;
		}
	}
	return sim_publish_panels(board);
}

int sim_gpio_probe(struct device *dev)
{
	u32 line_count = DEFAULT_LINES;
	const char *label = dev_name(dev);
	struct sim_gpio *gpio;
	int error;

	gpio = devm_kzalloc(dev, sizeof(*gpio), GFP_KERNEL);
	if (!gpio)
		return -ENOMEM;

	device_property_read_string(dev, "label", &label);
	device_property_read_u32(dev, "ngpios", &line_count);
	if (!line_count || line_count > SIM_MAX_LINES)
		return dev_err_probe(dev, -EINVAL, "ngpios may be 1 to %u\n", SIM_MAX_LINES);

	error = read_time(dev, "auxlcd,set-ns", &gpio->cost_ns[CALL_SET]) ?:
		read_time(dev, "auxlcd,get-ns", &gpio->cost_ns[CALL_GET]) ?:
		read_time(dev, "auxlcd,direction-ns", &gpio->cost_ns[CALL_DIRECTION]) ?:
		read_time(dev, "auxlcd,posted-ns", &gpio->posted_ns);
	if (error)
		return error;

	gpio->has_shifter = device_property_present(dev, "auxlcd,shift-register");
	if (gpio->has_shifter)
		line_count = SHIFTER_INPUTS;
	error = add_panels(gpio, dev, line_count);
	if (error)
		return error;

	gpio->chip.label = label;
	gpio->chip.parent = dev;
	gpio->chip.owner = THIS_MODULE;
	gpio->chip.base = -1;
	gpio->chip.ngpio = line_count;
	gpio->chip.can_sleep = device_property_present(dev, "auxlcd,can-sleep");
	gpio->chip.get = sim_gpio_get;
	gpio->chip.set = AUXLCD_GPIO_SET(sim_gpio_set_silently, sim_gpio_set);
	gpio->chip.get_direction = sim_gpio_get_direction;
	gpio->chip.direction_input = sim_gpio_direction_input;
	gpio->chip.direction_output = sim_gpio_direction_output;
	gpio->chip.set_config = sim_gpio_set_config;

	return devm_gpiochip_add_data(dev, &gpio->chip, &gpio->board);
}
