// SPDX-License-Identifier: GPL-2.0-only
/*
 * How a change to the T6963C framebuffer reaches the worker.
 *
 * Every change takes the same way, through the deferred-IO work, because that
 * is all that fsync() waits for. While the work waits for the worker, it holds
 * a mutex that stores to a mapping need.
 */
#include <linux/delay.h>
#include <linux/errno.h>
#include <linux/jiffies.h>
#include <linux/workqueue.h>

#include "../../bus/worker.h"
#include "../../compat/fb.h"
#include "private.h"

/* Changes this close together share a flush. Timers add up to a tick. */
#define GATHER_MS	4

/* How long the worker and the starter step aside for a task that draws. */
#define PAUSE_US	250
#define SNAPSHOT_TRIES	12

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

	if (flush_work(&deferred->work))
		t6963c_fb_pause();
	if (flush_delayed_work(deferred))
		t6963c_fb_pause();
}

/* Asks for an update, from any context. */
void t6963c_fb_changed(struct t6963c_fb *fb)
{
	/* Pending, so that fsync() finds it; the starter says when it runs. */
	schedule_delayed_work(&fb->info->deferred_work, HZ);
	/* Rounded down: at HZ=100, one tick's delay can last 20 ms. */
	schedule_delayed_work(&fb->starter, GATHER_MS * HZ / MSEC_PER_SEC);
}

/* The pages say too little: the worker compares with what the panel holds. */
static void t6963c_fb_deferred_io(struct fb_info *info, struct list_head *pages)
{
	struct t6963c_fb *fb = info->par;

	mutex_lock(&fb->worker_lock);
	if (fb->registered)
		auxlcd_worker_sync(fb->worker);
	mutex_unlock(&fb->worker_lock);
}

int t6963c_fb_init_deferred_io(struct t6963c_fb *fb)
{
	int ret;

	INIT_DELAYED_WORK(&fb->starter, t6963c_fb_start);
	fb->defio.delay = msecs_to_jiffies(GATHER_MS);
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

bool t6963c_fb_snapshot(struct t6963c_fb *fb, u8 *frame)
{
	unsigned int tries = 0;

	mutex_lock(&fb->format_lock);
	while (!t6963c_fb_try_reduce(fb, ++tries == SNAPSHOT_TRIES)) {
		mutex_unlock(&fb->format_lock);
		t6963c_fb_pause();
		mutex_lock(&fb->format_lock);
	}
	t6963c_pixel_pack(&fb->format, fb->bitmap, frame);
	mutex_unlock(&fb->format_lock);

	return !READ_ONCE(fb->blanked);
}
