// SPDX-License-Identifier: GPL-2.0-only
#include "module.h"

#include <stdio.h>
#include <string.h>

#define BOOT_FLASH_MS	5000
#define POLL_MS		50

char panel[32];
static const char *chosen;

void module_choose(const char *node)
{
	chosen = node;
	snprintf(panel, sizeof(panel), "%.*s", (int)strcspn(node, "-"), node);

	guest_set_repair_ms(HD44780_DRIVER, 0);
	guest_write("auto", CHARSET_FILE);
	sim_set(panel, "instruction_ns", 0);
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

void module_wait_boot_flash(void)
{
	for (int ms = 0; ms < BOOT_FLASH_MS && sim_state(panel).backlight; ms += POLL_MS)
		guest_sleep_ms(POLL_MS);
}

int module_start(const char *node)
{
	int ret;

	module_choose(node);
	ret = module_bind();
	if (ret)
		return ret;

	module_send(LCD_RESET);
	module_wait_boot_flash();
	sim_wait_idle(panel, LCD_LATENCY_MS, 1000);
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
	for (unsigned int ms = 0; ms <= timeout_ms; ms += POLL_MS) {
		char text[16] = "";

		guest_read(text, sizeof(text) - 1, LCD_CLASS_DEVICE "/device/panel_status");
		if (!strncmp(text, status, strlen(status)))
			return true;
		guest_sleep_ms(POLL_MS);
	}
	return false;
}
