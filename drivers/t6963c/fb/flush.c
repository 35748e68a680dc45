// SPDX-License-Identifier: GPL-2.0-only
/*
 * How a change to the T6963C framebuffer reaches the worker.
 *
 * Every change takes the same way, through the deferred-IO work, because that
 * is all that fsync() waits for. While the work waits for the worker, it holds
 * a mutex that stores to a mapping need. Only the blink of the console's cursor,
 * which goes on for ever, takes a short cut.
 */
#include <linux/align.h>
#include <linux/delay.h>
#include <linux/errno.h>
#include <linux/jiffies.h>
#include <linux/workqueue.h>

#include "../../bus/worker.h"
#include "../../compat/fb.h"
#include "private.h"

/* Changes this close together share a flush. Timers add up to a tick. */
#define GATHER_MS	4
#define GATHER_JIFFIES	msecs_to_jiffies(GATHER_MS)

/* How long the worker and the starter step aside for a task that draws. */
#define PAUSE_US	250
#define SNAPSHOT_TRIES	12

/* The dither pattern repeats after this many rows. */
#define PATTERN_ROWS	8

static void t6963c_fb_pause(void)
{
	usleep_range(PAUSE_US, PAUSE_US + PAUSE_US / 4);
}

/*
 * Runs the deferred-IO work as fsync() would. If one run followed another at
 * once, a waiting store would sit through both, so each is followed by a pause.
 */
static void t6963c_fb_start(struct work_struct *work)
{
	struct t6963c_fb *fb = container_of(work, struct t6963c_fb, starter.work);
	struct delayed_work *deferred = &fb->info->deferred_work;

	WRITE_ONCE(fb->defio.delay, GATHER_JIFFIES);
	if (flush_work(&deferred->work))
		t6963c_fb_pause();
	/* That run has held the next one back, and has set the starter for it. */
	if (READ_ONCE(fb->defio.delay) != GATHER_JIFFIES)
		return;
	if (flush_delayed_work(deferred))
		t6963c_fb_pause();
}

/* Asks for an update, from any context. */
void t6963c_fb_changed(struct t6963c_fb *fb)
{
	atomic_set_release(&fb->changed, 1);
	/* Pending, so that fsync() finds it; the starter says when it runs. */
	schedule_delayed_work(&fb->info->deferred_work, HZ);
	/* Rounded down: at HZ=100, one tick's delay can last 20 ms. */
	queue_delayed_work(system_long_wq, &fb->starter, GATHER_MS * HZ / MSEC_PER_SEC);
}

/* Only the console calls this, and it has left before the worker goes. */
void t6963c_fb_blinked(struct t6963c_fb *fb, unsigned int row, unsigned int height)
{
	int earlier;

	WRITE_ONCE(fb->blink_height, height);
	earlier = atomic_xchg(&fb->blink_row, 1 + row);
	if (earlier && earlier != 1 + row)
		t6963c_fb_changed(fb);
	else
		auxlcd_worker_kick(fb->worker, GATHER_MS * USEC_PER_MSEC);
}

/* Keeps the work, and so its mutex, from waiting through the worker's rest. */
static void t6963c_fb_hold_back(struct t6963c_fb *fb)
{
	const unsigned long rest = nsecs_to_jiffies(auxlcd_worker_rest_ns(fb->worker));

	if (rest <= GATHER_JIFFIES)
		return;

	/* For stores to a mapping. The starter puts the short delay back. */
	WRITE_ONCE(fb->defio.delay, rest);
	mod_delayed_work(system_long_wq, &fb->starter, rest);
}

void t6963c_fb_set_cpu_limit(struct t6963c_fb *fb, unsigned int percent)
{
	auxlcd_worker_set_cpu_limit(fb->worker, percent);
	/* What is held back may now be due. */
	mod_delayed_work(system_long_wq, &fb->starter, 0);
}

/* The pages say too little: the worker compares with what the panel holds. */
static void t6963c_fb_deferred_io(struct fb_info *info, struct list_head *pages)
{
	struct t6963c_fb *fb = info->par;

	mutex_lock(&fb->worker_lock);
	if (fb->registered) {
		atomic_set_release(&fb->changed, 1);
		auxlcd_worker_sync(fb->worker);
		t6963c_fb_hold_back(fb);
	}
	mutex_unlock(&fb->worker_lock);
}

int t6963c_fb_init_deferred_io(struct t6963c_fb *fb)
{
	int ret;

	INIT_DELAYED_WORK(&fb->starter, t6963c_fb_start);
	fb->defio.delay = GATHER_JIFFIES;
	fb->defio.deferred_io = t6963c_fb_deferred_io;
	fb->info->fbdefio = &fb->defio;

	ret = fb_deferred_io_init(fb->info);
	if (ret)
		fb->info->fbdefio = NULL;
	return ret;
}

void t6963c_fb_end_deferred_io(struct t6963c_fb *fb)
{
	if (!fb->info->fbdefio)
		return;

	cancel_delayed_work_sync(&fb->starter);
	flush_delayed_work(&fb->info->deferred_work);
	auxlcd_fb_deferred_io_cleanup(fb->info);
}

/* The chip gives no sign of its scan. What programs want is to keep in step. */
int t6963c_fb_ioctl(struct fb_info *info, unsigned int command, unsigned long arg)
{
	if (command != FBIO_WAITFORVSYNC)
		return -ENOTTY;

	flush_delayed_work(&info->deferred_work);
	return 0;
}

/*
 * The console scrolls by redrawing line after line. Caught halfway, that looks
 * like a new picture and costs a repaint instead of a hardware scroll. It never
 * says when it has finished, so wait until it has let a whole pause go by. Then
 * read between drawing calls, as with a seqcount, but give up on a writer that
 * never stops.
 */
static bool t6963c_fb_try_reduce(struct t6963c_fb *fb, bool last_try)
{
	const bool console_drew = atomic_xchg(&fb->console_drew, 0);
	const int draws = atomic_read_acquire(&fb->draws);

	if (!last_try && (console_drew || atomic_read(&fb->writers)))
		return false;

	t6963c_pixel_reduce(&fb->format, fb->info->screen_buffer, fb->bitmap);

	/* Pixels first, then the counts; pairs with t6963c_fb_drawn(). */
	smp_rmb();
	return last_try || (!atomic_read_acquire(&fb->writers) &&
			    atomic_read(&fb->draws) == draws);
}

static void t6963c_fb_reduce_all(struct t6963c_fb *fb)
{
	unsigned int tries = 0;

	while (!t6963c_fb_try_reduce(fb, ++tries == SNAPSHOT_TRIES)) {
		mutex_unlock(&fb->format_lock);
		t6963c_fb_pause();
		mutex_lock(&fb->format_lock);
	}
}

/* At a great depth, reducing the other rows would be most of a blink's cost. */
static void t6963c_fb_reduce_rows(struct t6963c_fb *fb, unsigned int row, unsigned int height)
{
	struct t6963c_pixel_format band = fb->format;
	const unsigned int end = min_t(unsigned int, row + height, band.height);
	const unsigned int first = ALIGN_DOWN(min(row, end), PATTERN_ROWS);

	band.height = end - first;
	t6963c_pixel_reduce(&band, fb->info->screen_buffer +
			    first * t6963c_pixel_pitch(band.width, band.depth),
			    fb->bitmap + first * t6963c_pixel_pitch(band.width, 1));
}

bool t6963c_fb_snapshot(struct t6963c_fb *fb, u8 *frame)
{
	int blink_row;

	mutex_lock(&fb->format_lock);
	blink_row = atomic_xchg(&fb->blink_row, 0);
	if (atomic_xchg(&fb->changed, 0) || !blink_row)
		t6963c_fb_reduce_all(fb);
	else
		t6963c_fb_reduce_rows(fb, blink_row - 1, READ_ONCE(fb->blink_height));
	t6963c_pixel_pack(&fb->format, fb->bitmap, frame);
	mutex_unlock(&fb->format_lock);

	return !READ_ONCE(fb->blanked);
}
