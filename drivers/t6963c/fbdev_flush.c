// SPDX-License-Identifier: GPL-2.0-only
/*
 * How a change to the T6963C framebuffer reaches the worker.
 *
 * Every change takes the same way, through the deferred-IO work, because that
 * is all that fsync() waits for. While the work waits for the worker, it holds
 * a mutex that stores to a mapping need.
 */
#include <linux/console.h>
#include <linux/delay.h>
#include <linux/jiffies.h>
#include <linux/timer.h>
#include <linux/workqueue.h>

#include "../bus/worker.h"
#include "fbdev_priv.h"

/* Changes this close together share a flush. Timers add up to a tick. */
#define GATHER_MS	4

/* How a snapshot waits for drawing to finish. */
#define SETTLE_US	250
#define SETTLE_TRIES	12

/* Unlike mod_delayed_work(), this cannot take the work from a waiting fsync(). */
static void t6963c_fb_end_hold(struct t6963c_fb *fb)
{
	mod_timer_pending(&fb->info->deferred_work.timer, jiffies + 1);
}

/*
 * Ask for an update, from any context. If one run of the work followed another
 * at once, a waiting store would sit through both. So while a run holds up
 * stores, the next is put off until a tick after its end.
 */
void t6963c_fb_changed(struct t6963c_fb *fb)
{
	struct delayed_work *work = &fb->info->deferred_work;

	if (!READ_ONCE(fb->holding)) {
		/* Rounded down: at HZ=100, one tick's delay can last 20 ms. */
		schedule_delayed_work(work, GATHER_MS * HZ / MSEC_PER_SEC);
		return;
	}

	schedule_delayed_work(work, HZ);
	/* Either we see the run end, or it sees the timer. */
	smp_mb();
	if (!READ_ONCE(fb->holding))
		t6963c_fb_end_hold(fb);
}

/* The pages say too little: the worker compares with what the panel holds. */
static void t6963c_fb_deferred_io(struct fb_info *info, struct list_head *pages)
{
	struct t6963c_fb *fb = info->par;
	const bool mapped = READ_ONCE(fb->mapped);

	WRITE_ONCE(fb->holding, mapped);

	mutex_lock(&fb->worker_lock);
	if (fb->registered)
		auxlcd_worker_sync(fb->worker);
	mutex_unlock(&fb->worker_lock);

	if (mapped) {
		/* Pairs with t6963c_fb_changed(). */
		smp_store_mb(fb->holding, false);
		t6963c_fb_end_hold(fb);
	}
}

int t6963c_fb_init_deferred_io(struct t6963c_fb *fb)
{
	int ret;

	fb->defio.delay = msecs_to_jiffies(GATHER_MS);
	fb->defio.deferred_io = t6963c_fb_deferred_io;
	fb->info->fbdefio = &fb->defio;

	ret = fb_deferred_io_init(fb->info);
	if (ret)
		fb->info->fbdefio = NULL;
	return ret;
}

int t6963c_fb_open(struct fb_info *info, int user)
{
	struct t6963c_fb *fb = info->par;

	if (user)
		fb->open_files++;
	return 0;
}

/* A mapping keeps its file open, so none is left after the last. */
int t6963c_fb_close(struct fb_info *info, int user)
{
	struct t6963c_fb *fb = info->par;

	if (user && !--fb->open_files)
		WRITE_ONCE(fb->mapped, false);
	return 0;
}

int t6963c_fb_mmap(struct fb_info *info, struct vm_area_struct *vma)
{
	struct t6963c_fb *fb = info->par;

	WRITE_ONCE(fb->mapped, true);
	return fb_deferred_io_mmap(info, vma);
}

/*
 * The console scrolls by redrawing line after line. Caught halfway, that looks
 * like a new picture and costs a repaint instead of a hardware scroll. So read
 * between drawing calls, as with a seqcount, but give up on a restless writer.
 *
 * Taking the console lock would deadlock: its holders wait for the fb_info
 * lock, under which the last close() waits for the worker.
 */
static bool t6963c_fb_try_reduce(struct t6963c_fb *fb, bool last_try)
{
	int draws = atomic_read_acquire(&fb->draws);

	if (!last_try && (atomic_read(&fb->writers) ||
			  (draws != fb->snapshot_draws && is_console_locked())))
		return false;

	t6963c_pixel_reduce(&fb->format, fb->info->screen_buffer, fb->bitmap);

	/* Pixels first, then the counts; pairs with t6963c_fb_drawn(). */
	smp_rmb();
	if (!last_try && (atomic_read_acquire(&fb->writers) ||
			  atomic_read(&fb->draws) != draws))
		return false;

	fb->snapshot_draws = draws;
	return true;
}

bool t6963c_fb_snapshot(struct t6963c_fb *fb, u8 *frame)
{
	unsigned int tries = 0;

	mutex_lock(&fb->format_lock);
	while (!t6963c_fb_try_reduce(fb, ++tries == SETTLE_TRIES)) {
		mutex_unlock(&fb->format_lock);
		usleep_range(SETTLE_US, SETTLE_US + SETTLE_US / 4);
		mutex_lock(&fb->format_lock);
	}
	t6963c_pixel_pack(&fb->format, fb->bitmap, frame);
	mutex_unlock(&fb->format_lock);

	return !READ_ONCE(fb->blanked);
}
