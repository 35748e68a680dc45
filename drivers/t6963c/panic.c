// SPDX-License-Identifier: GPL-2.0-only
/*
 * The kernel's last words, on a panel that has the console.
 *
 * After a panic no worker runs, and ours may have stopped anywhere. So this
 * takes the bus and the worker's buffers, and trusts nothing that was sent.
 * It must not sleep, allocate or wait for a lock.
 */
#include <linux/bitrev.h>
#include <linux/ctype.h>
#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/preempt.h>
#include <linux/string.h>
#include <linux/timekeeping.h>

#include "../bus/bus.h"
#include "../compat/panic.h"
#include "../text/portable/glyphs.h"
#include "chip/commands.h"
#include "chip/pixel.h"
#include "fb/fbdev.h"
#include "panel.h"

/* For all panels together. With the slowest row that may follow, it is below 200 ms. */
#define BUDGET_NS	(170 * NSEC_PER_MSEC)

#define CELL_WIDTH	(AUXLCD_LETTER_WIDTH + 1)
#define RULE_Y		3
#define PANIC_PREFIX	"Kernel panic - not syncing: "
#define HEADING		"Kernel panic: "
/* A backtrace, and whatever else is logged after the reason. */
#define MAX_RECORDS_AFTER_REASON	2000

/* Only one CPU panics. The log leaves out a record that does not fit. */
static char record[1200];

/**
 * struct t6963c_sheet - a bitmap to write on
 * @format: its size, and how it becomes a frame
 * @bitmap: its dots
 * @columns: letters in a row
 * @rows: rows of letters
 */
struct t6963c_sheet {
	struct t6963c_pixel_format format;
	u8 *bitmap;
	int columns;
	int rows;
};

static void t6963c_sheet_put(const struct t6963c_sheet *sheet, int column, int row, char letter)
{
	const unsigned int pitch = t6963c_pixel_pitch(sheet->format.width, 1);
	const unsigned int x = column * CELL_WIDTH;
	u8 *byte = sheet->bitmap + row * AUXLCD_GLYPH_ROWS * pitch + x / 8;
	struct auxlcd_glyph glyph;
	unsigned int y, dots;

	if (!auxlcd_glyph_draw(isascii(letter) ? letter : '?', AUXLCD_LETTER_WIDTH, &glyph))
		return;

	for (y = 0; y < AUXLCD_GLYPH_ROWS; y++, byte += pitch) {
		dots = bitrev8(glyph.rows[y]) >> (8 - AUXLCD_LETTER_WIDTH) << x % 8;
		byte[0] |= dots;
		if (dots >> 8)
			byte[1] |= dots >> 8;
	}
}

/* Wraps @text from row @top on, and leaves out what is not within rows @first to @end. */
static void t6963c_sheet_write(const struct t6963c_sheet *sheet, const char *text, int top,
			       int first, int end)
{
	int i, row;

	for (i = 0; text[i]; i++) {
		row = top + i / sheet->columns;
		if (row >= first && row < end)
			t6963c_sheet_put(sheet, i % sheet->columns, row, text[i]);
	}
}

static int t6963c_sheet_rows_for(const struct t6963c_sheet *sheet, const char *text)
{
	return DIV_ROUND_UP(strlen(text), sheet->columns);
}

/* Without its time, which would take a third of a row. */
static char *t6963c_log_read(const struct kmsg_dump_iter *log, u64 seq)
{
	struct kmsg_dump_iter iter = { .cur_seq = seq, .next_seq = log->next_seq };
	size_t length = 0;
	char *time_end;

	kmsg_dump_get_line(&iter, false, record, sizeof(record) - 1, &length);
	record[length] = '\0';
	time_end = record[0] == '[' ? strstr(record, "] ") : NULL;

	return strim(time_end ? time_end + 1 : record);
}

/* Returns the heading, and ends @log before it. Older kernels tell a dumper no reason. */
static const char *t6963c_log_take_reason(struct kmsg_dump_iter *log)
{
	u64 seq = log->next_seq;
	char *text;

	while (seq > log->cur_seq && log->next_seq - seq < MAX_RECORDS_AFTER_REASON) {
		text = t6963c_log_read(log, --seq);
		if (!str_has_prefix(text, PANIC_PREFIX))
			continue;

		log->next_seq = seq;
		text += strlen(PANIC_PREFIX) - strlen(HEADING);
		return memcpy(text, HEADING, strlen(HEADING));
	}

	return "Kernel panic";
}

/* The reason at the top, then a rule, and the lines that led up to it. */
static void t6963c_sheet_fill(const struct t6963c_sheet *sheet)
{
	const size_t pitch = t6963c_pixel_pitch(sheet->format.width, 1);
	struct kmsg_dump_iter log;
	const char *text;
	int rule, top;
	u64 seq;

	kmsg_dump_rewind(&log);
	text = t6963c_log_take_reason(&log);
	rule = min(t6963c_sheet_rows_for(sheet, text), DIV_ROUND_UP(sheet->rows, 2));

	memset(sheet->bitmap, 0, pitch * sheet->format.height);
	t6963c_sheet_write(sheet, text, 0, 0, rule);
	if (rule < sheet->rows)
		memset(sheet->bitmap + pitch * (rule * AUXLCD_GLYPH_ROWS + RULE_Y), 0xff, pitch);

	for (seq = log.next_seq, top = sheet->rows; seq > log.cur_seq && top > rule + 1;) {
		text = t6963c_log_read(&log, --seq);
		top -= t6963c_sheet_rows_for(sheet, text);
		t6963c_sheet_write(sheet, text, top, rule + 1, sheet->rows);
	}
}

static void t6963c_panic_write(void *bus, bool command, u8 value)
{
	auxlcd_bus_panic_write(bus, command, value);
}

static void t6963c_panic_pause(void *bus, u32 pause_ns)
{
	auxlcd_bus_panic_delay(pause_ns);
}

/* It never reads: turning the data lines round takes locks in gpiolib. */
static const struct t6963c_pins_ops t6963c_panic_pins_ops = {
	.write = t6963c_panic_write,
	.pause = t6963c_panic_pause,
};

static u32 t6963c_panic_period_ns(const struct t6963c_link *link, unsigned int height)
{
	const u32 period_ns = max(link->period_ns, t6963c_default_period_ns(height));

	if (link->pacing != T6963C_HANDSHAKE)
		return period_ns;

	/* The status may have hidden a slow chip. But reading it may be what was slow. */
	return clamp(link->costs.byte_ns, period_ns, 3 * period_ns);
}

static void t6963c_panic_send(struct t6963c_link *link, const struct t6963c_layout *layout,
			      const u8 *frame, bool upside_down, u64 deadline_ns)
{
	unsigned int row, address;

	t6963c_link_resync(link);
	t6963c_link_set(link, T6963C_SET_GRAPHIC_HOME, 0);
	t6963c_link_set(link, T6963C_SET_GRAPHIC_PITCH, layout->pitch);
	t6963c_link_command(link, T6963C_MIX_OR);
	t6963c_link_command(link, T6963C_DISPLAY | T6963C_DISPLAY_GRAPHIC);

	/* The reason goes first, in case the time runs out. */
	for (row = 0; row < layout->height && ktime_get_mono_fast_ns() < deadline_ns; row++) {
		address = (upside_down ? layout->height - 1 - row : row) * layout->pitch;
		if (upside_down || !row)
			t6963c_link_set(link, T6963C_SET_POINTER, address);
		t6963c_link_burst(link, frame + address, layout->pitch);
	}
}

static void t6963c_panic_show(struct t6963c_panel *panel, u64 deadline_ns)
{
	const struct t6963c_layout *layout = &panel->refresh.layout;
	struct auxlcd_bus *bus = panel->gpio.bus;
	struct t6963c_sheet sheet;
	struct t6963c_link link;

	sheet.bitmap = t6963c_fb_panic_bitmap(panel->fb, &sheet.format);
	if (!sheet.bitmap || auxlcd_worker_error(&panel->worker) ||
	    ktime_get_mono_fast_ns() >= deadline_ns)
		return;

	t6963c_link_init(&link, &t6963c_panic_pins_ops, bus, T6963C_TIMED,
			 t6963c_panic_period_ns(&panel->gpio.link, layout->height), layout->height);
	if (!auxlcd_bus_panic_take(bus, max(link.wait_state_ns, T6963C_RESET_US * 1000U)))
		return;

	/* Letters are driven dots on clear glass, of whichever kind that is. */
	sheet.format.invert = 0;
	sheet.columns = sheet.format.width / CELL_WIDTH;
	sheet.rows = sheet.format.height / AUXLCD_GLYPH_ROWS;
	t6963c_sheet_fill(&sheet);
	t6963c_pixel_pack(&sheet.format, sheet.bitmap, panel->frame);

	t6963c_panic_send(&link, layout, panel->frame, sheet.format.rotation == 180, deadline_ns);
	auxlcd_bus_park(bus);
	t6963c_fb_panic_light(panel->fb);
}

static void t6963c_panic(struct kmsg_dumper *dumper, AUXLCD_DUMP_CAUSE cause)
{
	struct t6963c_panel *panel = container_of(dumper, struct t6963c_panel, dumper);
	struct gpio_desc *reset = panel->gpio.reset;
	static u64 deadline_ns;
	static bool entered;

	/* A fault in here panics again, and must then get past. */
	if (entered)
		return;
	entered = true;
	if (!deadline_ns)
		deadline_ns = ktime_get_mono_fast_ns() + BUDGET_NS;

	/* On every panel: a reset that was under way would leave DC across the glass. */
	if (reset && !gpiod_cansleep(reset))
		gpiod_set_value(reset, 0);

	/* Not every kernel counts panic()'s preempt_disable(), so might_sleep() could yield. */
	preempt_count_inc();
	t6963c_panic_show(panel, deadline_ns);
	preempt_count_dec();
	entered = false;
}

static void t6963c_panic_remove(void *dumper)
{
	kmsg_dump_unregister(dumper);
}

int devm_t6963c_panic_add(struct device *dev, struct t6963c_panel *panel)
{
	panel->dumper.dump = t6963c_panic;
	panel->dumper.max_reason = KMSG_DUMP_PANIC;

	/* It fails only on a kernel that has no log. */
	if (kmsg_dump_register(&panel->dumper))
		return 0;

	return devm_add_action_or_reset(dev, t6963c_panic_remove, &panel->dumper);
}
