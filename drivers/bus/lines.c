// SPDX-License-Identifier: GPL-2.0-only
/* Claiming, setting and sampling the bus's lines with the fewest GPIO calls. */

#include <linux/atomic.h>
#include <linux/bitops.h>
#include <linux/device.h>
#include <linux/err.h>
#include <linux/gpio/consumer.h>

#include "bus.h"
#include "lines.h"

static int auxlcd_lines_claim_one(struct auxlcd_lines *lines, struct device *dev,
				  unsigned int line, const char *name, unsigned int index)
{
	struct gpio_desc *desc;

	desc = devm_gpiod_get_index(dev, name, index, GPIOD_OUT_LOW);
	if (IS_ERR(desc))
		return dev_err_probe(dev, PTR_ERR(desc),
				     "%s-gpios: cannot have entry %u; it must name a free GPIO line\n",
				     name, index);

	lines->desc[line] = desc;
	lines->wired |= BIT(line);
	if (gpiod_cansleep(desc))
		lines->sleeping |= BIT(line);
	return 0;
}

static int auxlcd_lines_claim_control(struct auxlcd_lines *lines, struct device *dev,
				      enum auxlcd_line line, const char *name)
{
	const bool required = line == LINE_SELECT;
	const int count = name ? max(gpiod_count(dev, name), 0) : 0;

	if (!count && !required)
		return 0;
	if (count != 1)
		return dev_err_probe(dev, -EINVAL,
				     "%s-gpios has %d lines; it must have 1\n",
				     name, count);

	return auxlcd_lines_claim_one(lines, dev, line, name, 0);
}

static int auxlcd_lines_claim_strobes(struct auxlcd_lines *lines, struct device *dev,
				      const struct auxlcd_bus_config *config)
{
	const int count = max(gpiod_count(dev, config->strobe), 0);
	int index, ret;

	if (count != 1 && !(count == 2 && config->allow_two_strobes))
		return dev_err_probe(dev, -EINVAL,
				     "%s-gpios has %d lines; it must have %s\n",
				     config->strobe, count,
				     config->allow_two_strobes ? "1 or 2" : "1");

	for (index = 0; index < count; index++) {
		ret = auxlcd_lines_claim_one(lines, dev, LINE_STROBE + index, config->strobe,
					     index);
		if (ret)
			return ret;
	}

	lines->strobe = LINE_STROBE;
	auxlcd_lines_deliver(lines);
	return 0;
}

int auxlcd_lines_claim(struct auxlcd_lines *lines, struct device *dev,
		       const struct auxlcd_bus_config *config)
{
	const char * const controls[LINE_COUNT] = {
		[LINE_SELECT] = config->select,
		[LINE_DIRECTION] = config->direction,
		[LINE_CHIP_ENABLE] = config->chip_enable,
		[LINE_READ_STROBE] = config->read_strobe,
	};
	const int width = max(gpiod_count(dev, "data"), 0);
	int line, ret;

	if (width != 8 && !(width == 4 && config->allow_four_lines))
		return dev_err_probe(dev, -EINVAL,
				     "data-gpios has %d lines; it must have %s\n",
				     width, config->allow_four_lines ? "4 or 8" : "8");

	/* Strobes first: then the chip latches nothing and drives nothing. */
	ret = auxlcd_lines_claim_strobes(lines, dev, config);
	if (ret)
		return ret;

	for (line = LINE_READ_STROBE; line >= LINE_SELECT; line--) {
		ret = auxlcd_lines_claim_control(lines, dev, line, controls[line]);
		if (ret)
			return ret;
		auxlcd_lines_deliver(lines);
	}

	for (line = 0; line < width; line++) {
		ret = auxlcd_lines_claim_one(lines, dev, line, "data", line);
		if (ret)
			return ret;
	}

	lines->known = lines->wired;
	lines->data_out = true;
	return 0;
}

/*
 * An array is one transfer on an expander. Not inlined, so that the fast path
 * does not pay for clearing the array on the stack.
 */
static noinline void auxlcd_lines_set_together(const struct auxlcd_lines *lines, unsigned long mask,
					       unsigned long levels)
{
	struct gpio_desc *descs[LINE_COUNT];
	unsigned long values = 0;
	unsigned int line, count = 0;

	for_each_set_bit(line, &mask, LINE_COUNT) {
		values |= (levels >> line & 1) << count;
		descs[count++] = lines->desc[line];
	}

	gpiod_set_array_value_cansleep(count, descs, NULL, &values);
}

void auxlcd_lines_change(struct auxlcd_lines *lines, unsigned long changed,
			 unsigned long levels)
{
	lines->levels = (lines->levels & ~changed) | (levels & changed);
	lines->known |= changed;

	if (changed & lines->sleeping) {
		auxlcd_lines_set_together(lines, changed, levels);
		return;
	}

	/* No Pi sets several lines at once, and gpiolib's arrays cost more for each. */
	for (; changed; changed &= changed - 1) {
		const unsigned int line = __ffs(changed);

		gpiod_set_value(lines->desc[line], levels >> line & 1);
	}
}

/*
 * A Pi 4 or 5 posts its GPIO writes, and they bunch up on the way. A read from
 * the same GPIO chip returns only when they have reached the pins.
 */
void auxlcd_lines_deliver(const struct auxlcd_lines *lines)
{
	if (!auxlcd_lines_strobe_sleeps(lines))
		gpiod_get_raw_value(lines->desc[lines->strobe]);
}

int auxlcd_lines_sample(const struct auxlcd_lines *lines, u8 mask)
{
	const unsigned long wanted = mask & lines->wired;
	struct gpio_desc *descs[LINE_SELECT];
	unsigned long values = 0;
	unsigned int line, count = 0;
	int ret, sample = 0;

	if (!wanted)
		return 0;

	for_each_set_bit(line, &wanted, LINE_SELECT)
		descs[count++] = lines->desc[line];

	ret = gpiod_get_array_value_cansleep(count, descs, NULL, &values);
	if (ret)
		return ret;

	for_each_set_bit(line, &wanted, LINE_SELECT) {
		sample |= (values & 1) << line;
		values >>= 1;
	}
	return sample;
}

static atomic_t turning;

bool auxlcd_lines_any_turning(void)
{
	return atomic_read(&turning);
}

static int auxlcd_lines_turn(struct auxlcd_lines *lines, unsigned int line, bool out, int level)
{
	/* A slow chip is never used after a panic, and has locks of its own. */
	const int counted = !(lines->sleeping & BIT(line));
	int ret;

	atomic_add(counted, &turning);
	ret = out ? gpiod_direction_output(lines->desc[line], level) :
		    gpiod_direction_input(lines->desc[line]);
	atomic_sub(counted, &turning);
	return ret;
}

int auxlcd_lines_turn_in(struct auxlcd_lines *lines)
{
	unsigned int line;
	int ret;

	lines->data_out = false;
	lines->turned_in = true;
	for_each_set_bit(line, &lines->wired, LINE_SELECT) {
		ret = auxlcd_lines_turn(lines, line, false, 0);
		if (ret)
			return ret;
	}

	lines->data_in = true;
	return 0;
}

/* If this fails, the next write tries again. */
void auxlcd_lines_turn_out(struct auxlcd_lines *lines, u8 value)
{
	unsigned int line;

	lines->data_in = false;
	for_each_set_bit(line, &lines->wired, LINE_SELECT) {
		if (auxlcd_lines_turn(lines, line, true, value >> line & 1))
			return;
	}

	lines->levels = (lines->levels & ~LINES_DATA) | value;
	lines->known |= LINES_DATA;
	lines->data_out = true;
	lines->turned_in = false;
}

/*
 * Unlike setting a level, setting a direction reports errors on every kernel.
 * It also mends an expander that was without power, whose lines are all inputs.
 */
int auxlcd_lines_recover(struct auxlcd_lines *lines)
{
	int line, ret;

	lines->known = 0;
	lines->data_in = false;
	lines->data_out = false;

	for (line = LINE_SECOND_STROBE; line >= LINE_SELECT; line--) {
		ret = auxlcd_lines_turn(lines, line, true, 0);
		if (ret)
			return ret;
	}
	return 0;
}
