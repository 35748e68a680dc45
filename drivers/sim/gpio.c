// SPDX-License-Identifier: GPL-2.0-only
/* The simulated GPIO controller. Like a Raspberry Pi's, it sets one line a call. */
#include <linux/gpio/driver.h>
#include <linux/module.h>
#include <linux/pinctrl/pinconf-generic.h>
#include <linux/property.h>
#include <linux/timekeeping.h>

#include "../compat/gpio_chip.h"
#include "board.h"

#define DEFAULT_LINES	16
#define MAX_COST_NS	1000000

enum call { CALL_SET, CALL_GET, CALL_DIRECTION, CALLS };

struct sim_gpio {
	struct gpio_chip chip;
	struct sim_board board;
	/* Under the board's lock. */
	u32 cost_ns[CALLS];
	u32 absent;		/* like an expander that dropped off its bus */
};

/* One call into the controller, from begin() to end(). */
struct access {
	struct sim_gpio *gpio;
	enum call call;
	unsigned long flags;
	u64 now_ns;
	int error;
};

static struct sim_board *begin(struct access *access, struct gpio_chip *chip, enum call call)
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

	/* Whatever reads a register of the controller waits for the writes before it. */
	if (call != CALL_SET)
		sim_board_flush(board, access->now_ns);
	return board;
}

/* The time that the models took counts towards the call's cost. */
static void end(struct access *access)
	__releases(&access->gpio->board.lock)
{
	struct sim_gpio *gpio = access->gpio;
	u32 cost_ns = gpio->cost_ns[access->call];

	sim_board_unlock(&gpio->board, access->flags);
	if (!cost_ns)
		return;

	if (gpio->chip.can_sleep)
		sim_sleep_ns(cost_ns);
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
	struct sim_board *board = begin(&access, chip, CALL_SET);

	if (!access.error)
		sim_board_write(board, line, value, access.now_ns);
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
	sim_board_flush(board, now_ns);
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
		return &gpio->board.posted_ns;
	if (!strcmp(name, "gpio_absent"))
		return &gpio->absent;
	return NULL;
}

static int change_setting(struct sim_board *board, const char *name, u32 value)
{
	static const struct sim_lines all_inputs;
	struct sim_gpio *gpio = container_of(board, struct sim_gpio, board);
	u32 *setting = find_setting(gpio, name);
	u64 now_ns = ktime_get_ns();

	if (!setting)
		return -ENOENT;
	if (value > MAX_COST_NS)
		return -EINVAL;

	sim_board_flush(board, now_ns);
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

int sim_gpio_probe(struct device *dev)
{
	u32 default_lines[SIM_PINS], line_count = DEFAULT_LINES;
	const char *label = dev_name(dev);
	struct sim_gpio *gpio;
	int pin, error;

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
		read_time(dev, "auxlcd,posted-ns", &gpio->board.posted_ns);
	if (error)
		return error;

	for (pin = 0; pin < SIM_PINS; pin++)
		default_lines[pin] = pin;
	gpio->board.dev = dev;
	gpio->board.line_count = line_count;
	gpio->board.set = change_setting;
	error = sim_board_init(&gpio->board, default_lines);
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
