// SPDX-License-Identifier: GPL-2.0-only
/*
 * /dev/ttyLCDn on the tty core. Its line discipline hands a write over in pieces,
 * so they are queued here and reach the grid together. This file knows no escape
 * sequence.
 *
 * A tty's write may not sleep, and the text's lock is a mutex. So the writer only
 * tries that lock. If it fails, a work item or the next edit empties the queue.
 */
#include <linux/device.h>
#include <linux/minmax.h>
#include <linux/sizes.h>
#include <linux/slab.h>
#include <linux/string.h>
#include <linux/workqueue.h>

#include "../compat/tty.h"
#include "display.h"
#include "tty.h"

#define LINES		16

/* The glass never shows a part of a write up to this size. */
#define WHOLE_BYTES	SZ_4K
#define QUEUE_BYTES	(2 * WHOLE_BYTES)

/**
 * struct line - one terminal number
 * @port: It outlives displays. A program may keep a hung-up file for ever, and
 *	the display must still get its number back.
 * @work: empties the queue where the writer could not
 * @lock: guards the fields below, and is taken after a text's lock
 * @text: what the terminal shows, or NULL while the number is free
 * @open: @queue exists and takes bytes
 * @never_hold: for the terminal, from the modes of the last write
 * @len: the bytes in @queue
 * @ready: how many of them are whole writes; the text's lock is enough to read those
 * @queue: what has not reached the grid
 */
struct line {
	struct tty_port port;
	struct work_struct work;
	spinlock_t lock; /* see above */
	struct auxlcd_text *text;
	bool open;
	bool never_hold;
	unsigned int len;
	unsigned int ready;
	u8 *queue;
};

static struct tty_driver *driver;
/* Each is made when its number is first needed, and then stays. */
static struct line *lines[LINES];

static struct line *to_line(struct tty_port *port)
{
	return container_of(port, struct line, port);
}

static void auxlcd_tty_write_text(struct auxlcd_text *text, const u8 *bytes, size_t len)
{
	struct auxlcd_terminal *terminal = &text->terminal;

	terminal->raw = auxlcd_text_is_raw(text);
	terminal->now_ns = ktime_get_ns();
	if (!text->final) {
		auxlcd_text_use(text);
		auxlcd_terminal_write(terminal, bytes, len);
	}

	if (text->cursor_moved)
		text->cursor_moved(&text->grid);
	auxlcd_text_changed(text, auxlcd_hold_written(&text->hold, terminal));
}

/* Takes the whole writes from the queue to the grid. It does not sleep. */
static void auxlcd_tty_catch_up(struct auxlcd_text *text)
{
	struct line *line = lines[text->line];
	unsigned long flags;
	unsigned int ready;

	lockdep_assert_held(&text->lock);
	if (!READ_ONCE(line->ready))
		return;

	spin_lock_irqsave(&line->lock, flags);
	ready = line->ready;
	text->terminal.never_hold = line->never_hold;
	spin_unlock_irqrestore(&line->lock, flags);

	auxlcd_tty_write_text(text, line->queue, ready);

	spin_lock_irqsave(&line->lock, flags);
	line->len -= ready;
	WRITE_ONCE(line->ready, line->ready - ready);
	memmove(line->queue, line->queue + ready, line->len);
	spin_unlock_irqrestore(&line->lock, flags);
}

static struct auxlcd_text *auxlcd_tty_text(struct line *line)
{
	struct auxlcd_text *text;

	spin_lock_irq(&line->lock);
	text = line->text;
	spin_unlock_irq(&line->lock);
	return text;
}

static void auxlcd_tty_work(struct work_struct *work)
{
	struct line *line = container_of(work, struct line, work);
	struct auxlcd_text *text = auxlcd_tty_text(line);

	if (text) {
		auxlcd_text_begin_edit(text);
		mutex_unlock(&text->lock);
	}
	tty_port_tty_wakeup(&line->port);
}

/* Other line disciplines never flush, and wait for a wake-up after each write. */
static bool auxlcd_tty_is_n_tty(const struct tty_struct *tty)
{
	return tty->termios.c_line == N_TTY;
}

/* Ends a write. */
static void auxlcd_tty_flush_chars(struct tty_struct *tty)
{
	struct line *line = to_line(tty->port);
	struct auxlcd_text *locked = NULL;
	unsigned long flags;

	spin_lock_irqsave(&line->lock, flags);
	if (line->text && line->open && line->len) {
		WRITE_ONCE(line->ready, line->len);
		/* Full-screen programs turn ONLCR off, and count on each line feed. */
		line->never_hold = O_OPOST(tty) && !O_ONLCR(tty);

		if (auxlcd_tty_is_n_tty(tty) && in_task() && mutex_trylock(&line->text->lock))
			locked = line->text;
		else
			schedule_work(&line->work);
	}
	spin_unlock_irqrestore(&line->lock, flags);

	if (locked) {
		auxlcd_tty_catch_up(locked);
		mutex_unlock(&locked->lock);
	}
}

/* A write waits before its first byte until it fits, so that no signal can cut it. */
static unsigned int auxlcd_tty_room(const struct line *line)
{
	if (!line->text || !line->open || line->ready > QUEUE_BYTES - WHOLE_BYTES)
		return 0;
	return QUEUE_BYTES - line->len;
}

static AUXLCD_TTY_RESULT auxlcd_tty_write(struct tty_struct *tty, const u8 *bytes,
					  AUXLCD_TTY_COUNT count)
{
	struct line *line = to_line(tty->port);
	unsigned long flags;
	bool too_long;

	spin_lock_irqsave(&line->lock, flags);
	count = min_t(size_t, count, auxlcd_tty_room(line));
	if (count)
		memcpy(line->queue + line->len, bytes, count);
	line->len += count;
	too_long = line->len - line->ready >= WHOLE_BYTES;
	spin_unlock_irqrestore(&line->lock, flags);

	/* Without output processing, a write is one piece and is not flushed. */
	if (too_long || !O_OPOST(tty) || !auxlcd_tty_is_n_tty(tty))
		auxlcd_tty_flush_chars(tty);
	return count;
}

static unsigned int auxlcd_tty_write_room(struct tty_struct *tty)
{
	struct line *line = to_line(tty->port);
	unsigned long flags;
	unsigned int room;

	spin_lock_irqsave(&line->lock, flags);
	room = auxlcd_tty_room(line);
	spin_unlock_irqrestore(&line->lock, flags);
	return room;
}

static unsigned int auxlcd_tty_chars_in_buffer(struct tty_struct *tty)
{
	return READ_ONCE(to_line(tty->port)->ready);
}

/* The size is the glass's. */
static int auxlcd_tty_resize(struct tty_struct *tty, struct winsize *size)
{
	if (size->ws_col != tty->winsize.ws_col || size->ws_row != tty->winsize.ws_row)
		return -EINVAL;
	return 0;
}

static int auxlcd_tty_open(struct tty_struct *tty, struct file *file)
{
	/* Between two parts, a signal could end the write early. */
	set_bit(TTY_NO_WRITE_SPLIT, &tty->flags);
	return tty_port_open(tty->port, tty, file);
}

static void auxlcd_tty_close(struct tty_struct *tty, struct file *file)
{
	tty_port_close(tty->port, tty, file);
}

static void auxlcd_tty_hangup(struct tty_struct *tty)
{
	tty_port_hangup(tty->port);
}

static const struct tty_operations auxlcd_tty_ops = {
	.open = auxlcd_tty_open,
	.close = auxlcd_tty_close,
	.hangup = auxlcd_tty_hangup,
	.write = auxlcd_tty_write,
	.flush_chars = auxlcd_tty_flush_chars,
	.write_room = auxlcd_tty_write_room,
	.chars_in_buffer = auxlcd_tty_chars_in_buffer,
	.resize = auxlcd_tty_resize,
};

static int auxlcd_tty_activate(struct tty_port *port, struct tty_struct *tty)
{
	struct line *line = to_line(port);
	struct winsize size = {};
	u8 *queue;

	queue = kmalloc(QUEUE_BYTES, GFP_KERNEL);
	if (!queue)
		return -ENOMEM;

	spin_lock_irq(&line->lock);
	if (!line->text) {
		spin_unlock_irq(&line->lock);
		kfree(queue);
		return -ENODEV;
	}
	size.ws_col = line->text->format.columns;
	size.ws_row = line->text->format.rows;
	line->queue = queue;
	line->len = 0;
	line->open = true;
	spin_unlock_irq(&line->lock);

	return tty_do_resize(tty, &size);
}

static void auxlcd_tty_shutdown(struct tty_port *port)
{
	struct line *line = to_line(port);

	spin_lock_irq(&line->lock);
	line->open = false;
	spin_unlock_irq(&line->lock);

	/* After this nothing is ready, so nobody reads the queue. */
	flush_work(&line->work);
	kfree(line->queue);
}

static const struct tty_port_operations port_ops = {
	.activate = auxlcd_tty_activate,
	.shutdown = auxlcd_tty_shutdown,
};

/* Gives @text the line, or takes it away with nothing left ready. */
static void auxlcd_tty_connect(struct auxlcd_text *text, bool connected)
{
	struct line *line = lines[text->line];

	mutex_lock(&text->lock);
	spin_lock_irq(&line->lock);
	line->text = connected ? text : NULL;
	spin_unlock_irq(&line->lock);

	auxlcd_tty_catch_up(text);
	text->catch_up = connected ? auxlcd_tty_catch_up : NULL;
	mutex_unlock(&text->lock);
}

static void auxlcd_tty_free_line(struct auxlcd_text *text)
{
	struct line *line = lines[text->line];
	struct tty_struct *tty;

	auxlcd_tty_connect(text, false);
	tty = tty_port_tty_get(&line->port);
	if (tty)
		tty_vhangup(tty);
	tty_kref_put(tty);
	flush_work(&line->work);
}

static struct line *auxlcd_tty_make_line(unsigned int index)
{
	struct line *line = kzalloc(sizeof(*line), GFP_KERNEL);

	if (!line)
		return NULL;

	spin_lock_init(&line->lock);
	INIT_WORK(&line->work, auxlcd_tty_work);
	tty_port_init(&line->port);
	line->port.ops = &port_ops;
	tty_port_link_device(&line->port, driver, index);
	return line;
}

int auxlcd_tty_add(struct auxlcd_text *text)
{
	static const struct attribute_group *groups[] = { &auxlcd_text_group, NULL };
	struct device *dev, *parent = text->display->dev;
	unsigned int index = 0;

	while (index < LINES && lines[index] && lines[index]->text)
		index++;
	if (index == LINES)
		return dev_err_probe(parent, -EBUSY, "all %d terminals are in use\n", LINES);

	if (!lines[index])
		lines[index] = auxlcd_tty_make_line(index);
	if (!lines[index])
		return -ENOMEM;

	text->line = index;
	auxlcd_tty_connect(text, true);

	dev = tty_register_device_attr(driver, index, parent, text, groups);
	if (IS_ERR(dev)) {
		auxlcd_tty_free_line(text);
		return dev_err_probe(parent, PTR_ERR(dev), "cannot register a terminal\n");
	}
	return 0;
}

void auxlcd_tty_remove(struct auxlcd_text *text)
{
	tty_unregister_device(driver, text->line);
	auxlcd_tty_free_line(text);
}

int __init auxlcd_tty_init(void)
{
	int ret;

	driver = tty_alloc_driver(LINES, TTY_DRIVER_DYNAMIC_DEV | TTY_DRIVER_RESET_TERMIOS);
	if (IS_ERR(driver))
		return PTR_ERR(driver);

	driver->driver_name = "auxlcd";
	driver->name = "ttyLCD";
	driver->type = TTY_DRIVER_TYPE_CONSOLE;
	driver->init_termios = tty_std_termios;
	driver->init_termios.c_iflag |= IUTF8;
	driver->init_termios.c_lflag &= ~ECHO;
	tty_set_operations(driver, &auxlcd_tty_ops);

	ret = tty_register_driver(driver);
	if (ret)
		tty_driver_kref_put(driver);
	return ret;
}

void auxlcd_tty_exit(void)
{
	unsigned int i;

	tty_unregister_driver(driver);
	for (i = 0; i < LINES && lines[i]; i++) {
		tty_port_destroy(&lines[i]->port);
		kfree(lines[i]);
	}
	tty_driver_kref_put(driver);
}
