// SPDX-License-Identifier: GPL-2.0-only
#include "module.h"

#include <stdio.h>
#include <string.h>

char panel[32];
static const char *chosen;

void module_choose(const char *node)
{
	chosen = node;
	strcpy(panel, sim_panel_of(node));

	guest_set_repair_ms(HD44780_DRIVER, 0);
	guest_write("auto", CHARSET_FILE);
	sim_set(panel, "instruction_ns", 0);
	sim_set(panel, "home_ns", 0);
	sim_set(panel, "clock_hz", 0);
	sim_set(panel, "latch_delay_ns", 0);
	sim_inject(panel, SIM_FAULT_REWIRE, 0);
	sim_inject(panel, SIM_FAULT_PRESENT, 1);
	sim_reset_counters(panel);
	guest_log_mark();
}

static const char *driver(void)
{
	return strstr(chosen, "-stock") ? STOCK_DRIVER : HD44780_DRIVER;
}

int module_bind(void)
{
	return guest_bind(driver(), chosen);
}

int module_unbind(void)
{
	return guest_unbind(driver(), chosen);
}

int module_start(const char *node)
{
	int ret;

	module_choose(node);
	ret = module_bind();
	if (ret)
		return ret;

	module_send(LCD_RESET);
	sim_wait_idle(panel, MODULE_QUIET_MS, 1000);
	sim_reset_traffic(panel);
	return 0;
}

int module_finish(void)
{
	struct sim_state state;
	bool parked;

	module_unbind();
	state = sim_state(panel);
	parked = state.parked && !(state.pins & BIT(SIM_PIN_RW));
	if (!parked)
		printf("# the bus is not parked\n");
	return !parked + sim_rules_broken(panel) + guest_log_warnings();
}

struct sim_counters module_send(const char *bytes)
{
	sim_reset_traffic(panel);
	lcd_write(bytes, strlen(bytes));
	guest_sleep_ms(LCD_LATENCY_MS);
	return sim_counters(panel);
}

static bool redraw(unsigned int page, unsigned int columns, unsigned int rows)
{
	char text[4 * (40 + 1)], *next = text;

	for (unsigned int y = 0; y < rows; y++) {
		for (unsigned int x = 0; x < columns; x++)
			*next++ = '!' + (page * 7 + y * 29 + x * 3) % 90;
		*next++ = '\n';
	}
	next[-1] = '\0';

	lcd_printf("\f%s", text);
	guest_sleep_ms(10);
	return sim_wait_text(panel, text, 500);
}

bool module_draws(unsigned int pages)
{
	struct sim_state state = sim_state(panel);

	while (pages--)
		if (!redraw(pages, state.columns, state.rows))
			return false;
	return true;
}

void module_repair(void)
{
	guest_set_repair_ms(HD44780_DRIVER, 1);
	guest_sleep_ms(2);
	guest_set_repair_ms(HD44780_DRIVER, 0);
	sim_wait_idle(panel, MODULE_QUIET_MS, 1000);
}

bool module_shows_dots(unsigned int column, unsigned int row, const void *dots)
{
	static struct sim_glass glass;
	u8 shown[8];

	sim_read_glass(panel, &glass);
	sim_cell_dots(&glass, column, row, shown);
	return !memcmp(shown, dots, sizeof(shown));
}

bool module_wait_status(const char *status, unsigned int timeout_ms)
{
	return guest_wait_status(chosen, status, timeout_ms);
}
